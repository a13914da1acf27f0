//! The last work of a search that was killed before it could do it.

use refute_events::{Outcome, Settings};
use refute_logic::fallback::Fallback;
use refute_space::Language;
use refute_task::Task;
use refute_tester::{Effort, Tester, held_out_score, prover_for};

use crate::proofs::runnable;

pub fn complete(
    mut outcome: Outcome,
    task: &Task,
    settings: &Settings,
    tester: &mut Tester,
    fallback: Box<dyn Fallback>,
) -> Result<Outcome, String> {
    let Some(best) = &outcome.best else { return Ok(outcome) };
    let program = runnable(tester.language, &mut tester.prover, &best.program)?;
    tester.load_rules(program, Effort::Answer);
    let coverage = tester.coverage();
    outcome.misclassified = coverage.misclassified(tester.positives);
    outcome.unfinished = coverage.unfinished();
    outcome.support = task.support_for(&best.program);
    // Scoring uses up a prover, and the tester's is still needed.
    if task.held_out.is_some() {
        let mut prover = prover_for(task, settings, fallback);
        let language = Language::new(&task.bias, &mut prover);
        let program = runnable(&language, &mut prover, &best.program)?;
        outcome.held_out = held_out_score(task, settings, &language, prover, program);
    }
    Ok(outcome)
}
