//! The bias as ASP.

use std::collections::BTreeSet;

use refute_task::{MetaLiteral, MetaPredicate, Metarule};

use super::Scope;
use crate::{FIRST_UNKNOWN, Language, Sort, each};

pub const GENERATE: &str = include_str!("../../../../../asp/generate.lp");

/// A bias that uses none of these cannot tell one body variable from another.
const NAMES_VARIABLES: [&str; 6] =
    ["negated_literal", "bad_body", "vars(", "body_literal", "body_var", "clause_var"];

pub fn tuple<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("({}{})", items.join(","), if items.len() == 1 { "," } else { "" })
}

/// The user's bias comes first, so that clingo's messages give the user's own lines.
pub fn program(language: &Language, max_clauses: usize, scope: Scope) -> String {
    let facts = facts(language, max_clauses, scope).join(".\n");
    format!("{}\n#program base.\n{GENERATE}\n{facts}.\n", language.bias.asp)
}

/// What [`GENERATE`] reads, without full stops.
pub fn facts(language: &Language, max_clauses: usize, scope: Scope) -> Vec<String> {
    let bias = language.bias;
    let mut facts = vec![
        format!("_max_clauses({max_clauses})"),
        format!("_max_body({})", language.longest_body()),
        format!("_max_constants({})", bias.max_constants),
        format!("_max_numerical({})", bias.max_numerical),
    ];
    let text = bias.asp.replace("max_vars(", "");
    let any_numbering =
        bias.free_form.is_none() || !NAMES_VARIABLES.iter().any(|it| text.contains(it));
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
        for (at, &var) in vars.iter().enumerate() {
            let kind = if usize::from(var) < bias.max_vars { "var" } else { "unknown" };
            facts.push(format!("_{kind}_at({text},{at},{var})"));
        }
    }
    facts.extend(bias.metarules.iter().map(metarule));
    facts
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
    facts.extend(each(predicate.constants).map(|at| format!("_may_be_unknown({id},{at})")));
    let properties = [
        ("_negatable", predicate.negatable),
        ("_numerical", predicate.numerical.is_some()),
        ("_threshold", predicate.numerical.is_some_and(|it| it.operation.is_threshold())),
        ("_needs_number", predicate.numerical.is_some_and(|it| !it.on_variables)),
    ];
    facts.extend(properties.iter().filter(|it| it.1).map(|it| format!("{}({id})", it.0)));
    if !language.may_define(id) {
        return;
    }
    facts.push(format!("_head_vars({id},{})", tuple(head.args())));
    for form in language.heads(id) {
        tuples.insert(form.args().collect());
        facts.extend((form != head).then(|| format!("_special_head({id},{})", tuple(form.args()))));
    }
    if !matches!(predicate.sort, Sort::Invented(_)) {
        facts.extend(each(language.given(head)).map(|at| format!("_given({id},{at})")));
    }
    let callees: Vec<u16> = language.ids().filter(|&it| language.may_call(id, it)).collect();
    facts.extend(callees.iter().map(|callee| format!("_may_call({id},{callee})")));
    let shapes = callees.iter().map(|&it| (language.get(it).arity, language.get(it).constants));
    for shape in shapes.collect::<BTreeSet<_>>() {
        arrangements(language, shape, &mut Vec::new(), tuples);
    }
}

/// The arguments that a predicate of this arity, with unknowns allowed at these positions, may have.
fn arrangements(
    language: &Language,
    (arity, constants): (usize, u32),
    so_far: &mut Vec<u8>,
    out: &mut BTreeSet<Vec<u8>>,
) {
    if so_far.len() == arity {
        out.insert(so_far.clone());
        return;
    }
    let repeats = language.bias.repeated_variables;
    let vars = (0..language.most_vars() as u8).filter(|var| repeats || !so_far.contains(var));
    let unknowns = (0..language.most_unknowns() as u8).map(|number| FIRST_UNKNOWN - number);
    let is_in_order = |unknown: &u8| {
        so_far.iter().all(|it| it > unknown || usize::from(*it) < language.bias.max_vars)
    };
    let unknowns = unknowns.filter(is_in_order).filter(|_| constants >> so_far.len() & 1 == 1);
    for var in Vec::from_iter(vars.chain(unknowns)) {
        so_far.push(var);
        arrangements(language, (arity, constants), so_far, out);
        so_far.pop();
    }
}

pub(super) fn all_different(terms: &[String]) -> impl Iterator<Item = String> {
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
        format!("_head(C,{head}), _form(C,{head_vars})"),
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
