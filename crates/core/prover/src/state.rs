//! Finds the predicates whose answers may depend on what ran before them, or that change what
//! later goals answer. It goes by names, so it may find too many and never too few.

use refute_logic::dialect::WRITERS;
use refute_logic::{Clause, Indicator, Name, Term};
use rustc_hash::FxHashSet;

const GLOBALS: [&str; 4] = ["nb_setval", "nb_getval", "b_setval", "b_getval"];

pub(crate) fn stateful_names(clauses: &[Clause], dynamic: &[Indicator]) -> FxHashSet<Name> {
    let mut names: FxHashSet<Name> = WRITERS.into_iter().chain(GLOBALS).map(Name::from).collect();
    let mut rules: Vec<&Clause> = clauses.iter().filter(|it| !it.body.is_empty()).collect();
    for goal in rules.iter().flat_map(|rule| &rule.body) {
        add_written(goal, dynamic, &mut names);
    }
    loop {
        let before = rules.len();
        rules.retain(|rule| {
            let is_stateful = rule.body.iter().any(|goal| mentions(goal, &names));
            names.extend(rule.head.as_goal().filter(|_| is_stateful).map(|it| it.0.clone()));
            !is_stateful
        });
        if rules.len() == before {
            return names;
        }
    }
}

fn add_written(term: &Term, dynamic: &[Indicator], names: &mut FxHashSet<Name>) {
    let Some((_, args)) = term.as_goal().filter(|it| WRITERS.contains(&&**it.0)) else {
        return term.children().for_each(|child| add_written(child, dynamic, names));
    };
    match args.first().and_then(written_name) {
        Some(name) => _ = names.insert(name.clone()),
        None => names.extend(dynamic.iter().map(|it| it.name.clone())),
    }
}

fn written_name(clause: &Term) -> Option<&Name> {
    match clause.as_goal()? {
        (name, [head, _]) if &**name == ":-" => written_name(head),
        (name, [_, clause]) if &**name == ":" => written_name(clause),
        (name, _) => Some(name),
    }
}

fn mentions(term: &Term, names: &FxHashSet<Name>) -> bool {
    term.as_goal().is_some_and(|goal| names.contains(goal.0))
        || term.children().any(|child| mentions(child, names))
}
