//! A second opinion on the answer, from another Prolog.

use refute_events::{Check, Outcome, program_text};
use refute_logic::fallback::{Fallback, Proof};
use refute_logic::{Term, read_clauses};
use refute_task::Task;

/// Scryer counts steps in its own way, so it gets more of them than the search had.
const MARGIN: u64 = 5;
const LEAST_BUDGET: u64 = 1_000_000;

/// Has Scryer try the answer, as printed, on every example.
pub fn recheck(task: &Task, outcome: &Outcome, scryer: &mut dyn Fallback) -> Check {
    let text = outcome.best.as_ref().map(|best| program_text(&best.program)).unwrap_or_default();
    let examples = &task.examples;
    let goals: Vec<&Term> =
        examples.positive.iter().chain(&examples.negative).map(|it| &it.atom).collect();
    let budget = outcome.undecided.budget.saturating_mul(MARGIN).max(LEAST_BUDGET);
    let proofs = read_clauses(&text).map_err(|error| error.to_string()).and_then(|program| {
        scryer.prove(&program, &goals, budget).map_err(|error| error.to_string())
    });
    let proofs = match proofs {
        Ok(proofs) => proofs,
        Err(message) => return Check::Failed { message },
    };
    let differs = |&at: &u32| {
        let is_positive = (at as usize) < examples.positive.len();
        let we_proved = outcome.best.is_some()
            && is_positive != outcome.misclassified.binary_search(&at).is_ok();
        we_proved != (proofs[at as usize] == Proof::Proved)
    };
    match (0..proofs.len() as u32).filter(differs).collect::<Vec<_>>() {
        examples if examples.is_empty() => Check::Agreed,
        examples => Check::Disagreed { examples },
    }
}
