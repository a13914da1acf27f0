//! Constraints in the vocabulary of `asp/generate.lp`, for people to read and for stock clingo to
//! run. The search's solver gets their ground instances.

use std::collections::BTreeSet;
use std::fmt::Write;

use refute_events::Kind;

use super::Scope;
use super::encoding::{self, all_different, tuple};
use crate::{
    Clause, FIRST_UNKNOWN, Language, Literal, PredicateId, Sort, each, unknown_name, variable_name,
};

/// How far a constraint goes, where its kind does not say.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Extent {
    #[default]
    Usual,
    /// It removes programs of this size or more.
    Bound(u32),
    /// It removes only programs of one clause.
    SingleRules,
    /// An elimination that also removes programs whose clauses call one another.
    Wide,
    /// A pattern that makes these two variables equal.
    SameValue(u8, u8),
    /// A pattern whose facts hold both ways round.
    Symmetric,
}

/// The name of the rules that recognise a constraint's clauses.
const RECOGNISER: &str = "has_literals_of";

/// `name` sets its rules apart from those of other constraints.
pub fn constraint_as_asp(
    language: &Language,
    (kind, extent): (Kind, Extent),
    program: &[Clause],
    name: &str,
) -> String {
    let has = &format!("{RECOGNISER}_{name}");
    let condition = match extent {
        Extent::Usual => condition(language, kind, program, has),
        Extent::Bound(bound) => format!("#sum {{ N+1,Cl : body_size(Cl,N) }} >= {bound}"),
        Extent::SingleRules => format!("{has}(0,1), not clause(1)"),
        Extent::Wide if !language.bias.recursion => format!("{has}(_,_)"),
        Extent::Wide => format!(
            "{has}(_,_), _separable.\n_useless(Cl) :- {has}(Cl,_).\n\
             :- not _separable, _useless(Cl) : _calls(Cl,_), _head(Cl,P), _target(P)"
        ),
        Extent::SameValue(one, other) => {
            return same_value(language, &program[0], [one, other], has);
        }
        Extent::Symmetric => {
            return "% This has no ASP. Of a rule and its mirror images, the rule search keeps one.".into();
        }
    };
    format!("{}:- {condition}.", recognisers(language, kind, program, has))
}

/// An encoding whose only models spell this program.
pub fn only(language: &Language, program: &[Clause]) -> String {
    let space = encoding::program(language, program.len(), Scope::Programs);
    let rules = recognisers(language, Kind::Banish, program, RECOGNISER);
    format!(
        "{space}{rules}_wanted :- {}.\n:- not _wanted.\n",
        condition(language, Kind::Banish, program, RECOGNISER)
    )
}

/// A rule for each clause of the constraint, true of the clauses that contain it.
fn recognisers(language: &Language, kind: Kind, program: &[Clause], has: &str) -> String {
    let mut text = String::new();
    for (clause, number) in program.iter().zip(1..) {
        let body = containing(language, kind, clause).join(",\n    ");
        _ = writeln!(text, "{has}(Cl,{number}) :-\n    {body}.");
    }
    text
}

/// It spares a clause that has both variables in a literal which may hold of equal values, or in which
/// they could not become one.
fn same_value(language: &Language, pattern: &Clause, vars: [u8; 2], has: &str) -> String {
    let [one, other] = vars.map(variable_name);
    let mut body = containing(language, Kind::Pattern, pattern);
    let types = language.type_names.iter().zip(0..);
    let types =
        Vec::from_iter(types.filter(|it| language.allows_merging(Some(it.1))).map(|it| &**it.0));
    if !types.is_empty() {
        let types = types.join(";");
        body.push(format!("var_type(Cl,{one},Type), var_type(Cl,{other},Type), Type = ({types})"));
    } else if !language.type_names.is_empty() || !language.allows_merging(None) {
        return "% Under this bias the two variables cannot become one, so this removes nothing."
            .into();
    }
    let both = format!("_var_at(Vars,_,{one}), _var_at(Vars,_,{other})");
    let never_equal =
        language.predicates.iter().zip(language.linkers()).filter(|it| !it.1 && it.0.arity > 1);
    let but = String::from_iter(
        never_equal.map(|(it, _)| format!(", (Name,Arity) != ({},{})", it.asp_name, it.arity)),
    );
    let apart = [
        format!("#false : _body(Cl,Used,Vars), _predicate(Used,Name,Arity), {both}{but}"),
        format!("#false : _form(Cl,Vars), {both}"),
    ];
    body.push(apart.join(";\n    "));
    format!("{has}(Cl,1) :-\n    {}.\n:- {has}(_,1).", body.join(",\n    "))
}

/// What holds of a clause `Cl` that contains this one.
fn containing(language: &Language, kind: Kind, clause: &Clause) -> Vec<String> {
    if let (Kind::Pattern, &[literal]) = (kind, &clause.body[..]) {
        let predicate = language.of(literal);
        return vec![format!("body_literal(Cl,{},{},_)", predicate.asp_name, predicate.arity)];
    }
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
    if clause.is_truism() && head.is_some() && language.heads(clause.head.predicate()).len() > 1 {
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
    body
}

/// What the constraint forbids.
fn condition(language: &Language, kind: Kind, program: &[Clause], has: &str) -> String {
    let all = (1 << program.len()) - 1;
    let is_signed = program.iter().flat_map(|it| &it.body).any(|&it| language.negates_a_call(it));
    // The same template twice must be two clauses.
    let has_twins = (1..program.len()).any(|at| {
        program[..at].iter().any(|it| language.canonical(it) == language.canonical(&program[at]))
    });
    let exactly = || {
        let clauses = Vec::from_iter((1..=program.len()).map(|n| format!("Cl{n}")));
        let apart = all_different(&clauses).filter(|_| has_twins);
        Vec::from_iter(has_exactly(program, all, has).into_iter().chain(apart))
    };
    let banished = || format!("{}, not clause({})", exactly().join(", "), program.len());
    match kind {
        Kind::Specialisation | Kind::Generalisation if is_signed => {
            let polarity = language.polarity(program);
            let (longer, kept) = match kind {
                Kind::Specialisation => (polarity.positive, polarity.negative),
                _ => (polarity.negative, polarity.positive),
            };
            signed_condition(language, program, [longer, kept], has)
        }
        Kind::Generalisation => exactly().join(", "),
        Kind::Banish => banished(),
        // The store lets a clause stand for only one of the twins.
        Kind::Specialisation if has_twins => banished(),
        Kind::Specialisation => {
            let mut parts = has_literals(all, has);
            parts.extend((program.len() > 1).then(|| format!("clause({})", program.len() - 1)));
            if language.predicates.iter().any(|it| it.is_auxiliary()) {
                let targets = language.ids().filter(|&id| language.get(id).sort == Sort::Target);
                let heads = program.iter().map(|it| it.head.predicate());
                parts.extend(no_other_clause(language, targets.chain(heads), has));
                return parts.join(";\n   ");
            }
            format!("{}, {has}(Cl,_) : clause(Cl)", parts.join(", "))
        }
        Kind::Elimination => {
            format!("{has}(_,_), _separable")
        }
        Kind::Pattern | Kind::Size | Kind::Rest => format!("{has}(_,1)"),
    }
}

/// It has each of the clauses that are `kept`, and for the predicates of those that may be `longer`
/// no clause that lacks their literals.
fn signed_condition(
    language: &Language,
    program: &[Clause],
    [longer, kept]: [u32; 2],
    has: &str,
) -> String {
    let mut parts = [has_exactly(program, kept, has), has_literals(longer & !kept, has)].concat();
    parts.extend(no_other_clause(
        language,
        each(longer).map(|at| program[at].head.predicate()),
        has,
    ));
    parts.join(";\n   ")
}

/// Every clause for these predicates contains one of the constraint's.
fn no_other_clause(
    language: &Language,
    predicates: impl Iterator<Item = PredicateId>,
    has: &str,
) -> Vec<String> {
    let part = |id| {
        let predicate = language.get(id);
        format!("{has}(Cl,_) : head_literal(Cl,{},{},_)", predicate.asp_name, predicate.arity)
    };
    BTreeSet::from_iter(predicates).into_iter().map(part).collect()
}

fn has_exactly(program: &[Clause], clauses: u32, has: &str) -> Vec<String> {
    let part = |at: usize| {
        let (n, length) = (at + 1, program[at].body.len());
        format!("{has}(Cl{n},{n}), body_size(Cl{n},{length})")
    };
    each(clauses).map(part).collect()
}

fn has_literals(clauses: u32, has: &str) -> Vec<String> {
    each(clauses).map(|at| format!("{has}(_,{})", at + 1)).collect()
}
