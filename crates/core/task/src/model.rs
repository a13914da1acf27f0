//! A task as the learner sees it. Whatever is here has been checked.

use refute_events::Rule;
use refute_logic::{Clause, Clauses, Indicator, Name, Term};

use crate::background::is_accessor;

pub struct Task {
    pub background: Background,
    pub bias: Bias,
    pub examples: Examples,
    /// From `test.pl`; never seen by the search.
    pub held_out: Option<HeldOut>,
}

impl Task {
    /// The support that this program needs, as Prolog: all but the accessors and the numerical
    /// predicates that neither it nor the BK calls.
    pub fn support_for(&self, program: &[Rule]) -> String {
        let is_called = |name: &Name| {
            let literals = program.iter().flat_map(|rule| &rule.body);
            let mut literals = literals.map(|it| it.trim_start_matches(['\\', '+', ' ']));
            literals.any(|it| it.strip_prefix(&**name).is_some_and(|rest| rest.starts_with('(')))
        };
        let is_unused = |it: &&Predicate| {
            it.numerical.is_some_and(|it| !it.serves_the_bk) && !is_called(&it.name)
        };
        let unused: Vec<&Name> =
            self.bias.predicates.iter().filter(is_unused).map(|it| &it.name).collect();
        let has_accessors = self.bias.asp.contains("enable_accessors");
        let is_needed = |Clause { head, body }: &&Clause| {
            head.as_goal().is_none_or(|(name, _)| match has_accessors && is_accessor(head, body) {
                true => is_called(name),
                false => !unused.contains(&name),
            })
        };
        self.background
            .support
            .iter()
            .filter(is_needed)
            .map(|clause| format!("{clause}\n"))
            .collect()
    }
}

pub struct HeldOut {
    pub examples: Examples,
    /// For these examples only, their predicates replace the BK's.
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Default)]
pub struct Background {
    /// In source order, with `support` at the end. Shared, as there may be megabytes of them.
    pub clauses: Clauses,
    /// The clauses that `more_context_predicate` derives, the accessors, and those of the numerical
    /// predicates.
    pub support: Vec<Clause>,
    /// Predicates that fail rather than throw when they have no clauses.
    pub dynamic: Vec<Indicator>,
    pub tabled: Vec<Indicator>,
}

impl Background {
    /// `support` as Prolog, a clause to a line.
    pub fn support_text(&self) -> String {
        self.support.iter().map(|clause| format!("{clause}\n")).collect()
    }
}

#[derive(Clone, Default)]
pub struct Examples {
    pub positive: Vec<Example>,
    pub negative: Vec<Example>,
}

impl Examples {
    /// The positives first.
    pub fn atoms(&self) -> impl Iterator<Item = &Term> + Clone {
        self.positive.iter().chain(&self.negative).map(|it| &it.atom)
    }
}

#[derive(Clone)]
pub struct Example {
    /// A goal of a target, or of a predicate that calls one. Its only variables are anonymous.
    pub atom: Term,
    pub line: u32,
}

#[derive(Clone)]
pub struct Bias {
    /// Targets first. At most 4,096, each of arity at most 12.
    pub predicates: Vec<Predicate>,
    /// At most 16, and no less than the arity of any target.
    pub max_vars: usize,
    pub max_body: usize,
    pub max_clauses: usize,
    pub recursion: bool,
    pub invention: bool,
    /// An invented predicate may be negated.
    pub negated_invention: bool,
    /// A variable may occur twice in a literal or a head.
    pub repeated_variables: bool,
    /// The most constants in a clause, not counting the numbers of numerical literals.
    pub max_constants: usize,
    /// The most numerical literals in a clause.
    pub max_numerical: usize,
    /// Every head variable must occur in the body.
    pub datalog: bool,
    /// Given its inputs, a program may give a positive example's outputs and no others.
    pub functional: bool,
    /// When there are any, every clause is an instance of one.
    pub metarules: Vec<Metarule>,
    /// The user's bias as valid ASP, on its original lines and without `#show`.
    pub asp: String,
    /// All that `asp` says about programs, or `None` when only clingo can honour it.
    pub restrictions: Option<Restrictions>,
    /// Set in that case.
    pub free_form: Option<FreeForm>,
    /// Some constraint may hold of each rule of a program and not of the whole, or the reverse.
    pub constrains_whole_programs: bool,
    /// Its text, if the user gave none and it was inferred.
    pub inferred: Option<String>,
    /// Some example has a `_`, or is of a predicate that calls a target. So a target's arguments may
    /// be unbound, which the prunings do not allow for: the search is then no proof.
    pub has_open_calls: bool,
}

/// What is known of a bias with a constraint that is of none of the usual kinds.
#[derive(Clone)]
pub struct FreeForm {
    /// That of the first.
    pub line: u32,
    /// What its other constraints say, if leaving statements out can only widen its space.
    pub others: Option<Box<Restrictions>>,
}

#[derive(Clone)]
pub struct Predicate {
    /// The name in Prolog. For a higher-order instance it is that of the definition (`fold`).
    pub name: Name,
    /// The term that stands for it in the bias (`fold_a`, `"pH value"`).
    pub asp_name: String,
    /// Counts first-order arguments only.
    pub arity: usize,
    pub role: Role,
    pub types: Option<Vec<Name>>,
    pub directions: Option<Vec<Direction>>,
    /// The argument positions that may hold a constant, a bit each.
    pub constants: u32,
    pub negatable: bool,
    pub numerical: Option<Numerical>,
}

/// A predicate whose argument 1 is a number that the learner finds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Numerical {
    pub operation: Operation,
    /// The least and the greatest that the number may be.
    pub bounds: (f64, f64),
    /// False if the BK has its own definition, which may mean something else.
    pub is_standard: bool,
    /// A rule of the BK calls it.
    pub serves_the_bk: bool,
    /// A variable may stand there too.
    pub on_variables: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    AtLeast,
    AtMost,
    Add,
    Multiply,
}

impl Operation {
    pub fn is_threshold(self) -> bool {
        matches!(self, Self::AtLeast | Self::AtMost)
    }
}

impl Bias {
    /// The same without its free-form constraints, if it has some and that holds all its programs.
    pub fn relaxed(&self) -> Option<Self> {
        let restrictions = *self.free_form.as_ref()?.others.clone()?;
        Some(Self {
            constrains_whole_programs: restrictions.bear_on_whole_programs(self.datalog),
            restrictions: Some(restrictions),
            free_form: None,
            ..self.clone()
        })
    }

    /// Whether a target's head may have a constant, or a variable twice.
    pub fn extends_heads(&self) -> bool {
        self.repeated_variables
            || self.predicates.iter().any(|it| it.role == Role::Target && it.constants != 0)
    }

    /// Whether a literal or a head may be more than a predicate with distinct variables.
    pub fn extends_literals(&self) -> bool {
        let is_extended =
            |it: &Predicate| it.constants != 0 || it.negatable || it.numerical.is_some();
        self.repeated_variables || self.negated_invention || self.predicates.iter().any(is_extended)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    Target,
    Background,
    /// One instance of a higher-order definition, called as `name(p1, ..., A, ...)`.
    HigherOrder {
        /// The indices of its [`Role::Argument`] predicates, which come first in a call.
        arguments: Vec<usize>,
    },
    /// A predicate that the learner defines to pass to one instance. Its name (`p1`) is unused
    /// by the BK.
    Argument,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    In,
    Out,
}

/// A clause shape such as `P(A,B) :- Q(A,C), R(C,B)`. Distinct variables stay distinct.
#[derive(Clone)]
pub struct Metarule {
    pub name: String,
    pub head: MetaLiteral,
    pub body: Vec<MetaLiteral>,
}

#[derive(Clone)]
pub struct MetaLiteral {
    pub predicate: MetaPredicate,
    /// Numbered by first occurrence in the metarule.
    pub vars: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MetaPredicate {
    /// Any predicate; the same number means the same one.
    Any(u8),
    /// An index into [`Bias::predicates`].
    Named(usize),
}

/// The usual kinds of user constraint, in a form that needs no solver. Predicates are indices
/// into [`Bias::predicates`].
#[derive(Clone, Default)]
pub struct Restrictions {
    /// `:- clause(C), #count{V : var_type(C,V,T)} != 1.` and the like: the least and the most
    /// variables of a type in each clause.
    pub type_counts: Vec<(Name, std::ops::RangeInclusive<usize>)>,
    /// `:- clause(C), #count{Vars : body_literal(C,P,_,Vars)} > N.`
    pub max_uses: Vec<(usize, usize)>,
    /// `:- not body_var(_,N).` for a head variable: some clause's body must use it.
    pub used_head_vars: Vec<u8>,
    /// `:- body_literal(C,P,_,_).`: the clause number, or `None` for any, and the predicate.
    pub banned_predicates: Vec<(Option<usize>, usize)>,
    /// The facts of `bad_body/2`. Renaming variables that are in no head maps this set to itself.
    pub banned_literals: Vec<(usize, Vec<u8>)>,
}

impl Restrictions {
    pub(crate) fn bear_on_whole_programs(&self, datalog: bool) -> bool {
        !datalog && !self.used_head_vars.is_empty()
            || self.banned_predicates.iter().any(|ban| ban.0.is_some())
    }
}
