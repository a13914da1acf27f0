//! The bias and the constraints as ASP.

use std::collections::BTreeSet;
use std::fmt::Write;

use refute_events::Kind;
use refute_task::{MetaLiteral, MetaPredicate, Metarule};

use super::Scope;
use crate::{Clause, Language, Literal, Sort, each, variable_name};

const GENERATE: &str = include_str!("../../../../asp/generate.lp");

/// A bias that uses none of these cannot tell one body variable from another.
const NAMES_VARIABLES: [&str; 5] = ["bad_body", "vars(", "body_literal", "body_var", "clause_var"];

pub fn tuple<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("({}{})", items.join(","), if items.len() == 1 { "," } else { "" })
}

/// The user's bias comes first, so that clingo's messages give the user's own lines.
pub fn program(language: &Language, max_clauses: usize, scope: Scope) -> String {
    let bias = language.bias;
    let mut facts = vec![
        format!("_max_clauses({max_clauses})"),
        format!("_max_body({})", language.longest_body()),
    ];
    let text = bias.asp.replace("max_vars(", "");
    let any_numbering =
        bias.restrictions.is_some() || !NAMES_VARIABLES.iter().any(|it| text.contains(it));
    let flags = [
        ("_datalog", bias.datalog),
        ("_non_separable", scope == Scope::Pieces),
        ("_any_numbering", any_numbering),
        ("_has_metarules", !bias.metarules.is_empty()),
    ];
    facts.extend(flags.iter().filter(|flag| flag.1).map(|flag| flag.0.to_string()));
    let mut tuples = BTreeSet::new();
    for id in language.ids() {
        describe(language, id, &mut facts, &mut tuples);
    }
    for vars in tuples {
        let text = tuple(&vars);
        facts.push(format!("vars({},{text})", vars.len()));
        facts
            .extend(vars.iter().enumerate().map(|(at, var)| format!("_var_at({text},{at},{var})")));
    }
    facts.extend(bias.metarules.iter().map(metarule));
    format!("{}\n#program base.\n{GENERATE}\n{}.\n", bias.asp, facts.join(".\n"))
}

fn describe(language: &Language, id: u16, facts: &mut Vec<String>, tuples: &mut BTreeSet<Vec<u8>>) {
    let (predicate, head) = (language.get(id), language.head(id));
    facts.push(format!("_predicate({id},{},{})", predicate.asp_name, predicate.arity));
    match predicate.sort {
        Sort::Target => facts.push(format!("_target({id})")),
        Sort::Invented(number) => facts.push(format!("_invented({id},{number})")),
        _ => facts.extend(predicate.arguments.iter().map(|it| format!("_argument_of({id},{it})"))),
    }
    for (at, of_type) in predicate.types.iter().enumerate() {
        let name = of_type.map(|it| &language.type_names[usize::from(it)]);
        facts.extend(name.map(|name| format!("_type({id},{at},{name})")));
    }
    facts.extend(each(predicate.inputs.unwrap_or(0)).map(|at| format!("_input({id},{at})")));
    if !(predicate.sort == Sort::Target || predicate.is_auxiliary())
        || predicate.arity > language.bias.max_vars
    {
        return;
    }
    facts.push(format!("_head_vars({id},{})", tuple(head.args())));
    tuples.insert(head.args().collect());
    if !matches!(predicate.sort, Sort::Invented(_)) {
        facts.extend(each(language.given(head)).map(|at| format!("_given({id},{at})")));
    }
    let callees: Vec<u16> = language.ids().filter(|&it| language.may_call(id, it)).collect();
    facts.extend(callees.iter().map(|callee| format!("_may_call({id},{callee})")));
    for arity in callees.iter().map(|&it| language.get(it).arity).collect::<BTreeSet<_>>() {
        arrangements(language.most_vars() as u8, arity, &mut Vec::new(), tuples);
    }
}

fn arrangements(vars: u8, arity: usize, so_far: &mut Vec<u8>, out: &mut BTreeSet<Vec<u8>>) {
    if so_far.len() == arity {
        out.insert(so_far.clone());
        return;
    }
    for var in 0..vars {
        if !so_far.contains(&var) {
            so_far.push(var);
            arrangements(vars, arity, so_far, out);
            so_far.pop();
        }
    }
}

fn all_different(terms: &[String]) -> impl Iterator<Item = String> {
    let pairs = (0..terms.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    pairs.map(|(first, second)| format!("{} != {}", terms[first], terms[second]))
}

fn metarule(metarule: &Metarule) -> String {
    let parts = |shape: &MetaLiteral| {
        let vars = tuple(shape.vars.iter().map(|var| format!("V{var}")));
        match shape.predicate {
            MetaPredicate::Any(any) => (format!("P{any}"), vars),
            MetaPredicate::Named(id) => (id.to_string(), vars),
        }
    };
    let (head, head_vars) = parts(&metarule.head);
    let mut body = vec![
        format!("_head(C,{head}), _head_vars({head},{head_vars})"),
        format!("body_size(C,{})", metarule.body.len()),
    ];
    let literals = metarule.body.iter().map(parts).map(|(id, vars)| format!("{id},{vars}"));
    body.extend(literals.clone().map(|literal| format!("_body(C,{literal})")));
    body.extend(all_different(&literals.map(|it| format!("({it})")).collect::<Vec<_>>()));
    let vars = metarule.body.iter().chain([&metarule.head]).flat_map(|it| &it.vars);
    let vars: BTreeSet<String> = vars.map(|var| format!("V{var}")).collect();
    body.extend(all_different(&Vec::from_iter(vars)));
    format!("_shaped(C) :- {}", body.join(", "))
}

/// A constraint in the vocabulary of `asp/generate.lp`, for people to read. The solver gets its
/// ground instances. For [`Kind::Size`], `program` is empty and `bound` counts.
pub fn constraint_as_asp(
    language: &Language,
    kind: Kind,
    program: &[Clause],
    bound: u32,
) -> String {
    let (rules, condition) = constraint_parts(language, kind, program, bound);
    format!("{rules}:- {condition}.")
}

/// An encoding whose only models spell this program.
pub fn only(language: &Language, program: &[Clause]) -> String {
    let (rules, condition) = constraint_parts(language, Kind::Banish, program, 0);
    let space = self::program(language, program.len(), Scope::Programs);
    format!("{space}{rules}_wanted :- {condition}.\n:- not _wanted.\n")
}

/// The rules that recognise the constraint's clauses, and the condition that it forbids.
fn constraint_parts(
    language: &Language,
    kind: Kind,
    program: &[Clause],
    bound: u32,
) -> (String, String) {
    let atom = |name: &str, literal: Literal| {
        let (predicate, vars) = (language.of(literal), tuple(literal.args().map(variable_name)));
        format!("{name}(Cl,{},{},{vars})", predicate.asp_name, predicate.arity)
    };
    let mut text = String::new();
    for (clause, number) in program.iter().zip(1..) {
        let head = (kind != Kind::Pattern).then_some(clause.head);
        let mut body: Vec<String> = head.iter().map(|&it| atom("head_literal", it)).collect();
        body.extend(clause.body.iter().map(|&literal| atom("body_literal", literal)));
        let vars = each(head.map_or(0, Literal::vars) | clause.body_vars());
        let vars: Vec<String> = vars.map(|var| variable_name(var as u8)).collect();
        let distinct = all_different(&vars).collect::<Vec<_>>().join(", ");
        body.extend((!distinct.is_empty()).then_some(distinct));
        _ = writeln!(text, "has_literals_of(Cl,{number}) :-\n    {}.", body.join(",\n    "));
    }
    let each_clause = |exact: bool| {
        let part = |(clause, n): (&Clause, u32)| match exact {
            true => format!("has_literals_of(Cl{n},{n}), body_size(Cl{n},{})", clause.body.len()),
            false => format!("has_literals_of(_,{n})"),
        };
        program.iter().zip(1..).map(part).collect::<Vec<_>>().join(", ")
    };
    let condition = match kind {
        Kind::Generalisation => each_clause(true),
        Kind::Banish => format!("{}, not clause({})", each_clause(true), program.len()),
        Kind::Specialisation => {
            format!("{}, has_literals_of(Cl,_) : clause(Cl)", each_clause(false))
        }
        Kind::Elimination => {
            "has_literals_of(_,_), #false : head_literal(_,P,N,_), body_literal(_,P,N,_)"
                .to_string()
        }
        Kind::Pattern => "has_literals_of(_,1)".to_string(),
        Kind::Size => format!("#sum {{ N+1,Cl : body_size(Cl,N) }} >= {bound}"),
    };
    (text, condition)
}
