//! Warns of the arithmetic functions that the background knowledge uses and Refute lacks.

use refute_logic::{Indicator, Term, dialect};
use rustc_hash::FxHashSet;

use crate::report::{Place, Report};

/// `goal` is one of the library's. Each function is reported once, and is then among the `missing`.
pub(super) fn check(
    goal: &Term,
    place: Place,
    missing: &mut FxHashSet<Indicator>,
    report: &mut Report,
) {
    let mut pending = expressions(goal);
    while let Some(term) = pending.pop() {
        let Some(function) = term.indicator() else { continue };
        if dialect::is_function(&function.name, function.arity) {
            pending.extend(term.children());
        } else if missing.insert(function.clone()) {
            let fault = match dialect::why_left_out(&function.name) {
                Some(why) => format!("The function `{function}` is not available: {why}."),
                None => format!("`{function}` is neither a number nor an arithmetic function."),
            };
            let message = format!("{fault} Evaluating it throws an error.");
            report.warn(report.narrow(place, &function.name), message);
        }
    }
}

/// The terms that the goal evaluates.
fn expressions(goal: &Term) -> Vec<&Term> {
    match goal.as_goal().map(|(name, args)| (&**name, args)) {
        Some(("is", [_, expression])) => vec![expression],
        Some(("=:=" | "=\\=" | "<" | ">" | "=<" | ">=", [left, right])) => vec![left, right],
        Some(("aggregate_all", [template, _, _])) => {
            let aggregates = [template].into_iter().chain(template.children());
            let operand =
                |it| ["sum", "max", "min"].iter().find_map(|name| Term::args_of(it, name));
            aggregates.filter_map(|it| operand(it)?.first()).collect()
        }
        _ => Vec::new(),
    }
}
