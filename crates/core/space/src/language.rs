//! The bias, with its predicates numbered and the invented ones added.

use refute_logic::{Name, is_comparison};
use refute_prover::{Functor, Goal, Prover, Sensitivity};
use refute_task::{Bias, Direction, Numerical, Operation, Restrictions, Role};
use smallvec::SmallVec;

use crate::bits::each;
use crate::clause::Clause;
use crate::literal::{Literal, MAX_MARKED_ARITY, MAX_PREDICATES, MAX_VARS, PredicateId, Vars};
use crate::store::Symmetry;

/// Body positions are bit sets.
const MAX_BODY: usize = 31;
/// So are a program's clauses.
const MAX_CLAUSES: usize = 31;

pub type TypeId = u16;
/// The type of each variable, where it has one.
pub type VarTypes = [Option<TypeId>; MAX_VARS];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Target,
    Background,
    HigherOrder,
    Argument,
    /// The nth invented predicate, from 1. There is one for each arity; a program uses one of them.
    Invented(usize),
}

#[derive(Clone)]
pub struct Predicate {
    pub name: Name,
    pub asp_name: String,
    pub arity: usize,
    pub sort: Sort,
    pub functor: Functor,
    /// The predicates that a higher-order instance is given.
    pub arguments: Vec<PredicateId>,
    pub types: SmallVec<[Option<TypeId>; 4]>,
    /// The argument positions declared `in`, if it has a direction.
    pub inputs: Option<u32>,
    /// The argument positions that may hold an unknown.
    pub constants: u32,
    pub negatable: bool,
    pub numerical: Option<Numerical>,
    /// False for a higher-order predicate that negates or commits to what it is given, and for one
    /// that reads or changes what a proof has asserted.
    pub monotone: bool,
    /// It is of the BK, and surely ends without throwing.
    pub total: bool,
    /// It is all ground facts, and a rule of such predicates can run as a join.
    pub is_table: bool,
    /// The argument positions at which it cannot succeed on a variable.
    pub strict: u32,
    /// What calling it with no more bound than those and its inputs may do.
    pub sensitivity: Sensitivity,
    /// Whether it may be needed before anything links it to the head, to supply an input.
    pub source: bool,
    /// Canonical forms may turn this argument and the next round. See [`Language::up_to_symmetry`].
    pub symmetric: Option<u8>,
    /// It may hold with one value for two arguments that could be of one type.
    pub may_repeat: bool,
    /// It is written between its two arguments.
    pub is_infix: bool,
}

#[derive(Clone)]
pub struct Language<'a> {
    pub bias: &'a Bias,
    pub predicates: Vec<Predicate>,
    pub type_names: Vec<Name>,
    pub max_body: usize,
    pub max_clauses: usize,
    /// The least that a clause adds to a program: a head and one literal, unless a head can do alone.
    pub smallest_rule: usize,
    /// As [`Bias::extends_literals`].
    pub(crate) is_extended: bool,
    /// As the bias says, unless [`Self::assume_fit`] found that it cannot matter.
    pub(crate) constrains_whole_programs: bool,
    /// See [`Self::of_components`].
    pub(crate) is_of_components: bool,
}

impl Predicate {
    /// Defined by the program, to help with a target.
    pub fn is_auxiliary(&self) -> bool {
        matches!(self.sort, Sort::Argument | Sort::Invented(_))
    }

    pub fn takes(&self, position: usize, wanted: Option<TypeId>) -> bool {
        self.types[position].zip(wanted).is_none_or(|(own, wanted)| own == wanted)
    }
}

impl<'a> Language<'a> {
    pub fn new(bias: &'a Bias, prover: &mut Prover) -> Self {
        let mut language = Self {
            bias,
            predicates: Vec::new(),
            type_names: Vec::new(),
            max_body: bias.max_body.min(MAX_BODY),
            max_clauses: bias.max_clauses.min(MAX_CLAUSES),
            smallest_rule: 2,
            is_extended: bias.extends_literals(),
            constrains_whole_programs: bias.constrains_whole_programs,
            is_of_components: false,
        };
        bias.predicates.iter().for_each(|declared| language.declare(declared, prover));
        if bias.invention {
            language.invent(prover);
        }
        language.find_sources();
        language.smallest_rule -= usize::from(language.has_special_heads());
        language
    }

    fn declare(&mut self, declared: &refute_task::Predicate, prover: &mut Prover) {
        let (name, arity) = (&declared.name, declared.arity);
        let (sort, arguments) = match &declared.role {
            Role::Target => (Sort::Target, &[][..]),
            Role::Background => (Sort::Background, &[][..]),
            Role::HigherOrder { arguments } => (Sort::HigherOrder, &arguments[..]),
            Role::Argument => (Sort::Argument, &[][..]),
        };
        let functor = match sort {
            Sort::Target | Sort::Argument => prover.reserve(name, arity),
            _ => prover.functor(name, arguments.len() + arity),
        };
        let types = (0..arity).map(|at| Some(self.intern_type(&declared.types.as_ref()?[at])));
        let types: SmallVec<_> = types.collect();
        let mut pairs = (0..arity).flat_map(|second| (0..second).map(move |first| [first, second]));
        let may_repeat = sort != Sort::Background
            || pairs
                .any(|pair| types[pair[0]] == types[pair[1]] && prover.may_repeat(functor, pair));
        let inputs = declared.directions.as_ref().map(|directions| {
            let is_input = directions.iter().map(|&it| u32::from(it == Direction::In));
            is_input.enumerate().fold(0, |set, (at, bit)| set | bit << at)
        });
        let is_stateful =
            matches!(sort, Sort::Background | Sort::HigherOrder) && prover.is_stateful(functor);
        let is_plain = sort == Sort::Background && !is_stateful;
        let strict = if is_plain { prover.strict_arguments(functor) } else { 0 };
        let passes_openly =
            sort != Sort::HigherOrder || prover.is_monotone(functor, arguments.len());
        let sensitivity = match sort {
            _ if is_stateful => Sensitivity::MayPass,
            _ if !passes_openly => Sensitivity::MayFail,
            Sort::Background => prover.sensitivity(functor, strict | inputs.unwrap_or(0)),
            _ => Sensitivity::None,
        };
        let checks_its_inputs = declared.numerical.is_some_and(|it| {
            it.is_standard && (!it.on_variables || it.operation == Operation::Add)
        });
        self.predicates.push(Predicate {
            name: name.clone(),
            asp_name: declared.asp_name.clone(),
            arity,
            sort,
            functor,
            arguments: arguments.iter().map(|&it| it as PredicateId).collect(),
            types,
            inputs,
            constants: declared.constants | u32::from(declared.numerical.is_some()) << 1,
            negatable: declared.negatable,
            numerical: declared.numerical,
            monotone: passes_openly && !is_stateful,
            total: checks_its_inputs || is_plain && prover.is_total(functor),
            is_table: sort == Sort::Background && prover.is_table(functor),
            strict,
            sensitivity,
            source: false,
            symmetric: None,
            may_repeat,
            is_infix: sort == Sort::Background && arity == 2 && is_comparison(name),
        });
    }

    /// One predicate for each spare clause, at each arity up to the widest in the bias.
    fn invent(&mut self, prover: &mut Prover) {
        let widest = self.predicates.iter().map(|it| it.arity).max().unwrap_or(0);
        let arities = 1..=widest.min(self.bias.max_vars);
        let mut suffix = 0;
        for number in 1..self.max_clauses {
            let name = self.unused_name("inv", &mut suffix, prover);
            for arity in arities.clone().take(MAX_PREDICATES - self.predicates.len()) {
                self.predicates.push(Predicate {
                    name: name.as_str().into(),
                    asp_name: name.clone(),
                    arity,
                    sort: Sort::Invented(number),
                    functor: prover.reserve(&name, arity),
                    arguments: Vec::new(),
                    types: SmallVec::from_elem(None, arity),
                    inputs: None,
                    constants: 0,
                    negatable: self.bias.negated_invention && arity <= MAX_MARKED_ARITY,
                    numerical: None,
                    monotone: true,
                    total: false,
                    is_table: false,
                    strict: 0,
                    sensitivity: Sensitivity::None,
                    source: false,
                    symmetric: None,
                    may_repeat: true,
                    is_infix: false,
                });
            }
        }
    }

    /// `stem` and the next number after `suffix` that makes a name which the task does not use.
    pub fn unused_name(&self, stem: &str, suffix: &mut usize, prover: &mut Prover) -> String {
        loop {
            *suffix += 1;
            let name = format!("{stem}{suffix}");
            let declared = self.predicates.iter().any(|it| *it.name == name && !it.is_auxiliary());
            if !declared && (0..=MAX_VARS).all(|arity| !prover.defines(&name, arity)) {
                return name;
            }
        }
    }

    /// The same language, in which a literal with one of these symmetries equals its mirror image.
    pub fn up_to_symmetry(&self, symmetries: &[Symmetry]) -> Self {
        let mut language = self.clone();
        for &Symmetry { predicate, position, .. } in symmetries {
            language.predicates[usize::from(predicate)].symmetric = Some(position);
        }
        language
    }

    fn intern_type(&mut self, name: &Name) -> TypeId {
        self.type_id(name).unwrap_or_else(|| {
            self.type_names.push(name.clone());
            self.type_names.len() as TypeId - 1
        })
    }

    pub fn type_id(&self, name: &str) -> Option<TypeId> {
        self.type_names.iter().position(|known| &**known == name).map(|at| at as TypeId)
    }

    pub(crate) fn in_bodies(&self, predicate: &Predicate) -> bool {
        match predicate.sort {
            Sort::Target => self.bias.recursion,
            Sort::Argument => false,
            _ => true,
        }
    }

    #[inline]
    pub fn get(&self, id: PredicateId) -> &Predicate {
        &self.predicates[usize::from(id)]
    }

    #[inline]
    pub fn of(&self, literal: Literal) -> &Predicate {
        self.get(literal.predicate())
    }

    pub fn ids(&self) -> impl Iterator<Item = PredicateId> + use<> {
        0..self.predicates.len() as PredicateId
    }

    pub fn targets(&self) -> impl Iterator<Item = PredicateId> {
        self.ids().filter(|&id| self.get(id).sort == Sort::Target)
    }

    pub fn head(&self, id: PredicateId) -> Literal {
        Literal::new(id, 0..self.get(id).arity as u8)
    }

    /// Whether a clause for `head` may have `callee` in its body.
    pub fn may_call(&self, head: PredicateId, callee: PredicateId) -> bool {
        match (self.get(head).sort, self.get(callee).sort) {
            (Sort::Invented(own), Sort::Invented(other)) => {
                own < other || head == callee && self.bias.recursion
            }
            _ => self.in_bodies(self.get(callee)),
        }
    }

    /// Whether the literal calls into the program itself.
    #[inline]
    pub fn is_call(&self, literal: Literal) -> bool {
        self.of(literal).sort != Sort::Background
    }

    pub fn has_call(&self, clause: &Clause) -> bool {
        clause.body.iter().any(|&literal| self.is_call(literal))
    }

    /// Whether a program may have clauses for it.
    pub(crate) fn may_define(&self, id: PredicateId) -> bool {
        let predicate = self.get(id);
        (predicate.sort == Sort::Target || predicate.is_auxiliary())
            && predicate.arity <= self.bias.max_vars
    }

    /// Whether the clause proves a target from the BK alone.
    pub fn stands_alone(&self, clause: &Clause) -> bool {
        self.of(clause.head).sort == Sort::Target && !self.has_call(clause)
    }

    pub fn is_separable(&self, program: &[Clause]) -> bool {
        !program.iter().any(|clause| self.has_call(clause))
    }

    /// Whether a more general clause can only make the program prove more.
    pub fn is_monotone(&self, program: &[Clause]) -> bool {
        let is_monotone = |&it: &Literal| self.of(it).monotone && !self.negates_a_call(it);
        program.iter().flat_map(|clause| &clause.body).all(is_monotone)
    }

    /// Whether it is monotone but for the invented predicates that it negates, for which
    /// subsumption runs backwards.
    pub fn obeys_subsumption(&self, program: &[Clause]) -> bool {
        program.iter().flat_map(|clause| &clause.body).all(|&literal| {
            let predicate = self.of(literal);
            predicate.monotone && !(predicate.sort == Sort::HigherOrder && literal.is_negated())
        })
    }

    #[inline]
    pub fn negates_a_call(&self, literal: Literal) -> bool {
        self.is_call(literal) && literal.is_negated()
    }

    pub fn may_negate_calls(&self) -> bool {
        self.predicates.iter().any(|it| it.negatable && it.sort != Sort::Background)
    }

    /// Whether a clause that proves nothing may be of use: under a negation, for what it asserts, or
    /// to meet a constraint.
    pub fn may_need_idle_clauses(&self) -> bool {
        self.constrains_whole_programs && self.max_clauses > 1
            || self.may_owe_a_type_to_a_clause()
            || self.predicates.iter().any(|it| !it.monotone)
    }

    /// Whether a literal may be needed only to keep a later one from throwing or looping.
    pub fn may_need_guards(&self) -> bool {
        let may_halt = |it: &Predicate| self.in_bodies(it) && !it.total;
        self.predicates.iter().any(may_halt)
    }

    /// The predicates that the clause needs the program to define.
    pub fn callees(&self, clause: &Clause) -> impl Iterator<Item = PredicateId> {
        clause.body.iter().flat_map(|&literal| {
            let predicate = self.of(literal);
            let direct = matches!(predicate.sort, Sort::Target | Sort::Invented(_));
            direct
                .then_some(literal.predicate())
                .into_iter()
                .chain(predicate.arguments.iter().copied())
        })
    }

    pub fn has_auxiliaries(&self) -> bool {
        self.predicates.iter().any(Predicate::is_auxiliary)
    }

    /// Whether any program has clauses that depend on each other.
    pub fn has_non_separable(&self) -> bool {
        self.max_clauses > 1 && (self.bias.recursion || self.has_auxiliaries())
    }

    /// The head variables that a call supplies: the inputs, or all when there is no direction.
    pub fn given(&self, head: Literal) -> Vars {
        self.of(head).inputs.map_or(head.vars(), |inputs| head.vars_at(inputs))
    }

    /// The variables that must be bound before the literal runs.
    #[inline]
    pub fn needs(&self, literal: Literal) -> Vars {
        let inputs = self.of(literal).inputs.unwrap_or(0);
        if self.is_extended { literal.needs(inputs) } else { literal.vars_at(inputs) }
    }

    /// Whether some order of the body binds every input before it is used.
    pub fn is_safe(&self, clause: &Clause) -> bool {
        self.runs_given(clause, self.given(clause.head))
    }

    /// The same, if a call supplies these variables.
    pub fn runs_given(&self, clause: &Clause, given: Vars) -> bool {
        self.runs_with(clause, given, |literal| self.needs(literal))
    }

    pub(crate) fn runs_with(
        &self,
        clause: &Clause,
        mut bound: Vars,
        needs: impl Fn(Literal) -> Vars,
    ) -> bool {
        let mut waiting = (1 << clause.body.len()) - 1;
        while let Some(ready) = each(waiting).find(|&at| needs(clause.body[at]) & !bound == 0) {
            bound |= clause.body[ready].vars();
            waiting &= !(1 << ready);
        }
        waiting == 0
    }

    /// The declared types of the clause's variables; the first wins where they clash.
    pub fn var_types(&self, clause: &Clause) -> VarTypes {
        let mut types = VarTypes::default();
        for &literal in [clause.head].iter().chain(&clause.body) {
            for (var, &declared) in literal.args().zip(&self.of(literal).types) {
                types[usize::from(var)] = types[usize::from(var)].or(declared);
            }
        }
        types
    }

    pub fn restrictions(&self) -> Option<&'a Restrictions> {
        self.bias.restrictions.as_ref()
    }

    pub fn goal(&self, literal: Literal) -> Goal {
        self.goal_with(literal, &|id| self.get(id).functor)
    }

    /// `functor` may give other names to the auxiliary predicates.
    pub fn goal_with(&self, literal: Literal, functor: &dyn Fn(PredicateId) -> Functor) -> Goal {
        Goal {
            functor: functor(literal.predicate()),
            closures: self.of(literal).arguments.iter().map(|&id| functor(id)).collect(),
            vars: literal.args().collect(),
            negated: literal.is_negated(),
        }
    }
}
