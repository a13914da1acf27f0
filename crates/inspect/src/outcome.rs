//! The last work of a search that was killed before it could do it.

use refute_events::{Outcome, Settings};
use refute_learner::internal::{Effort, Tester, held_out_tester, prover_for};
use refute_logic::fallback::Fallback;
use refute_space::Language;
use refute_task::Task;

use crate::proofs::load;

/// Adds what follows from the outcome's best program: its errors, support and held-out score.
pub fn complete(
    mut outcome: Outcome,
    task: &Task,
    settings: &Settings,
    fallback: Box<dyn Fallback>,
) -> Result<Outcome, String> {
    let Some(best) = &outcome.best else { return Ok(outcome) };
    let mut prover = prover_for(task, settings, fallback);
    let language = Language::new(&task.bias, &mut prover);
    let mut tester = Tester::new(task, &language, prover);
    load(&mut tester, &best.program, Effort::Review)?;
    outcome.misclassified = tester.coverage().misclassified(tester.positives);
    outcome.support = task.background.support_text();
    if let Some(mut tester) = held_out_tester(task, &language, tester.prover) {
        load(&mut tester, &best.program, Effort::Answer)?;
        outcome.held_out = Some(tester.coverage().confusion(tester.positives, tester.negatives));
    }
    Ok(outcome)
}
