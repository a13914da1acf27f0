//! The declarations of a bias, each with its place, and the checks on their names.

use refute_logic::Span;
use refute_logic::asp::Clingo;
use rustc_hash::{FxHashMap, FxHashSet};

use super::first_syntax;
use crate::asp::syntax::{Expr, Signature, Statement};
use crate::asp::{ENCODING, Program, place};
use crate::report::{Place, Report};
use crate::saturation;
use crate::spelling::is_misspelling;

/// Each declaration, with a sample of it.
const KNOWN: &[(Signature, &str)] = &[
    (("head_pred", 2), "head_pred(name,2)"),
    (("body_pred", 2), "body_pred(name,2)"),
    (("body_pred", 3), "body_pred(map,3,ho)"),
    (("type", 2), "type(name,(list,element))"),
    (("direction", 2), "direction(name,(in,out))"),
    (("max_vars", 1), "max_vars(6)"),
    (("max_body", 1), "max_body(6)"),
    (("max_clauses", 1), "max_clauses(2)"),
    (("enable_recursion", 0), "enable_recursion"),
    (("enable_pi", 0), "enable_pi"),
    (("non_datalog", 0), "non_datalog"),
    (("allow_singletons", 0), "allow_singletons"),
    (("functional", 0), "functional"),
    (("metarule", 1), "metarule(\"P(A,B) :- Q(A,C), R(C,B)\")"),
    (("metarule", 2), "metarule(chain,\"P(A,B) :- Q(A,C), R(C,B)\")"),
];

/// Those that add to what a literal may be, or that change the answer's form or cost.
const EXTENSIONS: &[(Signature, &str)] = &[
    (("magic_value", 2), "magic_value(name,1)"),
    (("magic_value_type", 1), "magic_value_type(colour)"),
    (("magic_value_all", 0), "magic_value_all"),
    (("max_magic", 1), "max_magic(2)"),
    (("numerical_pred", 2), "numerical_pred(leq,2)"),
    (("bounds", 3), "bounds(leq,1,(0,100))"),
    (("max_numeric", 1), "max_numeric(2)"),
    (("enable_negation", 0), "enable_negation"),
    (("enable_nepi", 0), "enable_nepi"),
    (("neg_bk", 1), "neg_bk((first,second))"),
    (("allow_repeated_variables", 0), "allow_repeated_variables"),
    (("enable_accessors", 0), "enable_accessors"),
    (("prefer_specific", 0), "prefer_specific"),
    (("class_argument", 2), "class_argument(name,1)"),
    (("error_weights", 2), "error_weights(5,1)"),
    (("class_weight", 2), "class_weight(yes,5)"),
];

fn signatures<'a>() -> impl Iterator<Item = Signature<'a>> {
    KNOWN.iter().chain(EXTENSIONS).map(|known| known.0)
}

/// What other systems, and other versions of Popper, call our declarations.
const FOREIGN: &[(&str, &str)] = &[
    ("modeh", "head_pred"),
    ("modeb", "body_pred"),
    ("max_rules", "max_clauses"),
    ("max_literals", "max_body"),
    ("max_variables", "max_vars"),
    ("recursion", "enable_recursion"),
    ("enable_invention", "enable_pi"),
    ("magic_type", "magic_value_type"),
    ("allow_negation", "enable_negation"),
];

pub(super) struct Declaration {
    pub atom: Expr,
    /// The fact that states it; for a derived one, the first mention of its subject.
    pub place: Place,
}

pub(super) struct Declarations {
    /// In source order.
    all: Vec<Declaration>,
    /// False when the rules could not be evaluated, so that only the facts are here.
    pub complete: bool,
}

impl Declaration {
    pub fn args(&self) -> &[Expr] {
        self.atom.children()
    }

    pub fn is(&self, (name, arity): Signature) -> bool {
        self.atom.args_of(name).is_some_and(|args| args.len() == arity)
    }
}

impl Declarations {
    pub fn evaluate(program: &Program, clingo: &mut dyn Clingo, report: &mut Report) -> Self {
        let plain = |statement: &Statement| statement.fact().is_some_and(Expr::is_plain);
        let mut places = FxHashMap::<&Expr, Span>::default();
        for statement in program.statements.iter().filter(|it| plain(it)) {
            places.entry(statement.fact().expect("it is a fact")).or_insert(statement.span());
        }
        let signatures: Vec<_> = signatures().chain(first_syntax::signatures(program)).collect();
        let only_facts = program.fixed_statements().all(plain);
        let derived = (!only_facts && program.grounds_in_time(None, report))
            .then(|| program.evaluate("", &signatures, clingo, report))
            .flatten();
        let complete = only_facts || derived.is_some();
        let atoms = derived.unwrap_or_else(|| places.keys().copied().cloned().collect());

        let mut mentions = FxHashMap::<&str, Span>::default();
        for token in program.statements.iter().flat_map(|statement| &statement.tokens) {
            mentions.entry(&token.text).or_insert(token.span);
        }
        let locate = |atom: Expr| {
            let Expr::Fun(name, args) = &atom else { return None };
            let subject = || mentions.get(&*args.first()?.to_string());
            let span = places.get(&atom).or_else(subject).or(mentions.get(&**name))?;
            signatures.contains(&(name, args.len())).then_some(())?;
            Some(Declaration { place: place(*span), atom })
        };
        let mut all: Vec<_> = atoms.into_iter().filter_map(locate).collect();
        all.sort_by(|a, b| (a.place.span.start, &a.atom).cmp(&(b.place.span.start, &b.atom)));
        Self { all: first_syntax::translate(all, report), complete }
    }

    pub fn named(&self, name: &'static str, arity: usize) -> impl Iterator<Item = &Declaration> {
        self.all.iter().filter(move |it| it.is((name, arity)))
    }

    pub fn has(&self, switch: &'static str) -> bool {
        self.named(switch, 0).next().is_some()
    }
}

/// Reports what the bias defines to no effect, and what it reads that nothing defines.
pub(super) fn check_names(program: &Program, report: &mut Report) {
    let uses: Vec<_> = program.statements.iter().map(Statement::defines_and_reads).collect();
    let older = first_syntax::signatures(program);
    let ours = || signatures().chain([("bad_body", 2)]).chain(ENCODING);
    let mut read: FxHashSet<_> =
        uses.iter().flat_map(|it| it.1.iter().copied()).chain(ours()).chain(older).collect();
    read.extend(saturation::DECLARATIONS.map(|it| it.0));
    let mut defined: FxHashSet<_> =
        uses.iter().flat_map(|it| it.0.iter().copied()).chain(ours()).collect();
    for (statement, (defines, reads)) in program.statements[..program.own_count].iter().zip(&uses) {
        let whole = place(statement.span());
        for &(name, arity) in defines {
            if name.starts_with('_') {
                let message =
                    format!("`{name}` starts with `_`, which is kept for Refute's own predicates.");
                report.error(report.narrow(whole, name), message);
            } else if read.insert((name, arity)) {
                report_unread((name, arity), report.narrow(whole, name), report);
            } else if signatures().any(|it| it == (name, arity))
                && program.is_varying((name, arity))
                && (statement.definite_head().is_none()
                    || reads.iter().any(|&it| program.is_varying(it)))
            {
                let message = format!(
                    "`{name}/{arity}` is a declaration, so it cannot depend on the hypothesis or on a choice."
                );
                report.error(whole, message);
            }
        }
        // A rule about constants is often there before any constant is.
        for &(name, arity) in reads.iter().filter(|it| it.0 != "constant") {
            if defined.insert((name, arity)) {
                let offered: Vec<_> =
                    ENCODING.iter().map(|(name, arity)| format!("{name}/{arity}")).collect();
                let message = format!(
                    "Nothing defines `{name}/{arity}`, so it is always false. A hypothesis is described by {}.",
                    offered.join(", ")
                );
                report.warn(report.narrow(whole, name), message);
            }
        }
    }
}

fn report_unread((name, arity): Signature, place: Place, report: &mut Report) {
    // A bias may well have `bounds` of its own, with another number of arguments.
    let is_everyday = |known: &Signature| known.0 == "bounds" && known.1 != arity;
    let sample_of = |like: &dyn Fn(&str) -> bool| {
        let mut all = KNOWN.iter().chain(EXTENSIONS).filter(|it| !is_everyday(&it.0));
        all.find(|it| like(it.0.0)).map(|it| it.1)
    };
    let foreign = FOREIGN.iter().find(|it| it.0 == name);
    let unused =
        format!("`{name}/{arity}` is no declaration and no rule reads it, so it has no effect.");
    if [("functional", 2), ("type", 1)].contains(&(name, arity)) {
        report.warn(place, unused);
    } else if (name, arity) == ("directions", 2) {
        // NumSynth's manual has this word, though NumSynth does not read it.
        let advice =
            "A `numerical_pred` needs no direction. For any other predicate, write `direction`.";
        report.warn(place, format!("{unused} {advice}"));
    } else if let Some(sample) = sample_of(&|known| known == name) {
        report.error(
            place,
            format!("`{name}` has the wrong number of arguments. Write it as in `{sample}.`"),
        );
    } else if let Some(sample) = sample_of(&|known| is_misspelling(name, known)) {
        report.error(place, format!("`{name}` is no declaration. Did you mean `{sample}.`?"));
    } else if let Some(sample) = sample_of(&|known| foreign.is_some_and(|it| it.1 == known)) {
        report.warn(place, format!("{unused} Write it as in `{sample}.`"));
    } else if name == "bounds" {
        report.warn(place, format!("{unused} A range is written as in `bounds(leq,1,(0,100)).`"));
    } else if (name, arity) == ("constant", 2) {
        report.warn(
            place,
            format!("{unused} To use constants, add `body_pred(C,1):- constant(C,_).`"),
        );
    } else {
        report.warn(place, unused);
    }
}
