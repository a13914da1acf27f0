//! Says how a search ended.

use refute_events::{Outcome, Status, Undecided};
use refute_tester::Tester;

use crate::advice::advice;
use crate::combine::Combiner;
use crate::plan::Plan;
use crate::report::Reporter;
use crate::test::Doubt;
use crate::trial::Stop;

/// With neither, the search has been through all that could beat its best program.
pub struct Ending<'e> {
    pub stop: Option<Stop>,
    pub doubt: Option<&'e Doubt>,
}

/// It leaves the held-out score to the caller.
pub fn conclude(
    plan: &Plan,
    ending @ Ending { stop, doubt }: &Ending,
    combiner: &Combiner,
    tester: &Tester,
    reporter: &Reporter,
) -> Outcome {
    let incumbent = combiner.incumbent();
    let best = incumbent.map(|it| it.summary());
    let solved = best.as_ref().is_some_and(|best| best.solution);
    let open_calls = stop.is_none() && plan.task.bias.has_open_calls;
    let is_in_doubt = doubt.is_some() || open_calls || solved && combiner.doubts_hits;
    let exhausted =
        stop.is_none() && !is_in_doubt && !tester.was_interrupted() && combiner.is_proved();
    let status = match (stop, solved, exhausted) {
        (Some(Stop::Broken(_)), false, _) => Status::Error,
        (_, true, true) => Status::Optimal,
        (_, true, false) => Status::Solution,
        (_, false, true) => Status::NoSolution,
        (_, false, false) => Status::Timeout,
    };
    let values = stop.is_none() && doubt.is_some();
    let undecided = Undecided { values, open_calls, ..tester.prover.undecided.clone() };
    let advice = advice(plan, combiner, tester, reporter, ending);
    Outcome {
        status,
        support: plan.task.support_for(best.as_ref().map_or(&[], |it| &it.program)),
        best,
        misclassified: incumbent
            .map_or_else(Vec::new, |it| it.coverage.misclassified(plan.positives())),
        unfinished: incumbent.map_or_else(Vec::new, |it| it.coverage.unfinished()),
        held_out: None,
        undecided,
        advice,
        progress: reporter.progress(),
        bias: plan.task.bias.inferred.clone(),
    }
}
