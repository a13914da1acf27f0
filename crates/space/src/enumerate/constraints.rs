//! Constraints in the vocabulary of `asp/generate.lp`, for people to read. The solver gets their
//! ground instances.

use std::fmt::Write;

use refute_events::Kind;

use super::Scope;
use super::encoding::{self, all_different, tuple};
use crate::{Clause, FIRST_UNKNOWN, Language, Literal, each, unknown_name, variable_name};

/// How far a constraint goes, where its kind does not say.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Extent {
    #[default]
    Usual,
    /// It removes programs of this size or more.
    Bound(u32),
    /// It removes only programs of one clause.
    SingleRules,
}

pub fn constraint_as_asp(
    language: &Language,
    kind: Kind,
    program: &[Clause],
    extent: Extent,
) -> String {
    let condition = match extent {
        Extent::Usual => condition(language, kind, program),
        Extent::Bound(bound) => format!("#sum {{ N+1,Cl : body_size(Cl,N) }} >= {bound}"),
        Extent::SingleRules => "has_literals_of(0,1), not clause(1)".into(),
    };
    format!("{}:- {condition}.", recognisers(language, kind, program))
}

/// An encoding whose only models spell this program.
pub fn only(language: &Language, program: &[Clause]) -> String {
    let space = encoding::program(language, program.len(), Scope::Programs);
    let rules = recognisers(language, Kind::Banish, program);
    format!(
        "{space}{rules}_wanted :- {}.\n:- not _wanted.\n",
        condition(language, Kind::Banish, program)
    )
}

/// A rule for each clause of the constraint, true of the clauses that contain it.
fn recognisers(language: &Language, kind: Kind, program: &[Clause]) -> String {
    let mut text = String::new();
    for (clause, number) in program.iter().zip(1..) {
        let head = (kind != Kind::Pattern).then_some(clause.head);
        let literals = || head.iter().chain(&clause.body);
        let unknowns = literals().fold(0, |set, it| set | it.unknowns());
        let name = |var: u8| match unknowns >> var & 1 {
            0 => variable_name(var),
            _ => unknown_name(usize::from(FIRST_UNKNOWN - var)),
        };
        let atom = |kind: &str, literal: Literal| {
            let predicate = language.of(literal);
            let vars = tuple(literal.args().map(name));
            format!("{kind}(Cl,{},{},{vars})", predicate.asp_name, predicate.arity)
        };
        let mut body: Vec<String> = head.iter().map(|&it| atom("head_literal", it)).collect();
        for &literal in &clause.body {
            body.push(atom(
                if literal.is_negated() { "negated_literal" } else { "body_literal" },
                literal,
            ));
            if language.of(literal).negatable && !literal.is_negated() {
                body.push(atom("not negated_literal", literal));
            }
        }
        // A variable is no unknown, which needs saying only where there could be one.
        let in_doubt = literals().fold(0, |set, &it| set | it.vars_at(language.of(it).constants));
        if clause.is_truism() && head.is_some() && language.heads(clause.head.predicate()).len() > 1
        {
            let predicate = language.of(clause.head);
            body = vec![format!("head_literal(Cl,{},{},_)", predicate.asp_name, predicate.arity)];
        } else {
            let sort = |var: usize| {
                let not = if unknowns >> var & 1 == 1 { "" } else { "not " };
                format!("{not}magic_var(Cl,{})", name(var as u8))
            };
            let vars = each(literals().fold(0, |set, it| set | it.vars()));
            let vars: Vec<String> = vars.map(|var| name(var as u8)).collect();
            let lines = [Vec::from_iter(each(in_doubt).map(sort)), all_different(&vars).collect()];
            body.extend(lines.iter().filter(|it| !it.is_empty()).map(|it| it.join(", ")));
        }
        _ = writeln!(text, "has_literals_of(Cl,{number}) :-\n    {}.", body.join(",\n    "));
    }
    text
}

/// What the constraint forbids.
fn condition(language: &Language, kind: Kind, program: &[Clause]) -> String {
    let all = (1 << program.len()) - 1;
    let is_signed = program.iter().flat_map(|it| &it.body).any(|&it| language.negates_a_call(it));
    match kind {
        Kind::Specialisation | Kind::Generalisation if is_signed => {
            let polarity = language.polarity(program);
            let (longer, kept) = match kind {
                Kind::Specialisation => (polarity.positive, polarity.negative),
                _ => (polarity.negative, polarity.positive),
            };
            signed_condition(language, program, longer, kept)
        }
        Kind::Generalisation => has_exactly(program, all).join(", "),
        Kind::Banish => {
            // The same template twice must be two clauses.
            let clauses = Vec::from_iter((1..=program.len()).map(|n| format!("Cl{n}")));
            let has_twins = (1..program.len()).any(|at| program[..at].contains(&program[at]));
            let mut parts = has_exactly(program, all);
            parts.extend(all_different(&clauses).filter(|_| has_twins));
            format!("{}, not clause({})", parts.join(", "), program.len())
        }
        Kind::Specialisation => {
            format!("{}, has_literals_of(Cl,_) : clause(Cl)", has_literals(all).join(", "))
        }
        Kind::Elimination => {
            "has_literals_of(_,_), #false : head_literal(_,P,N,_), body_literal(_,P,N,_)".into()
        }
        Kind::Pattern | Kind::Size => "has_literals_of(_,1)".into(),
    }
}

/// It has each of the clauses that are `kept`, and for the predicates of those that may be `longer`
/// no clause that lacks their literals.
fn signed_condition(language: &Language, program: &[Clause], longer: u32, kept: u32) -> String {
    let mut parts = [has_exactly(program, kept), has_literals(longer & !kept)].concat();
    for at in each(longer) {
        let predicate = language.of(program[at].head);
        let (name, arity) = (&predicate.asp_name, predicate.arity);
        parts.push(format!("has_literals_of(Cl,_) : head_literal(Cl,{name},{arity},_)"));
    }
    parts.dedup();
    parts.join(";\n   ")
}

fn has_exactly(program: &[Clause], clauses: u32) -> Vec<String> {
    let part = |at: usize| {
        let (n, length) = (at + 1, program[at].body.len());
        format!("has_literals_of(Cl{n},{n}), body_size(Cl{n},{length})")
    };
    each(clauses).map(part).collect()
}

fn has_literals(clauses: u32) -> Vec<String> {
    each(clauses).map(|at| format!("has_literals_of(_,{})", at + 1)).collect()
}
