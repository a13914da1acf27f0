//! Edits that need no search: the declarations that a bias lacks, and the negatives that a task lacks.

use refute_events::guidance::{Change, ClosedWorld, Line, Offers, append_lines};
use refute_events::{File, Outcome, program_text};
use refute_logic::Term;
use refute_task::infer::{Goals, Survey};

use crate::needs::admits;
use crate::{Case, Tools};

/// They go into the editor, and every later search tests them.
const MAX_NEGATIVES: usize = 5_000;
/// Enough to show their form.
const NEGATIVES_SHOWN: usize = 3;

pub fn offers(case: Case, outcome: &Outcome, tools: &mut Tools) -> Offers {
    let (bias, lacks_negatives) = (&case.task.bias, case.task.examples.negative.is_empty());
    let lacks_signatures = bias.inferred.is_none() && bias.lacks_signatures();
    if !lacks_signatures && !lacks_negatives {
        return Offers::default();
    }
    let survey = &Survey::of(case.task);
    Offers {
        declarations: lacks_signatures
            .then(|| declarations(case, survey, outcome, tools))
            .flatten(),
        closed_world: lacks_negatives.then(|| closed_world(case, survey)).flatten(),
    }
}

/// The first that keep the answer in the space.
fn declarations(
    case: Case,
    survey: &Survey,
    outcome: &Outcome,
    tools: &mut Tools,
) -> Option<Change> {
    let answer = outcome.best.as_ref().filter(|it| it.solution).map(|it| program_text(&it.program));
    let changes = survey.narrowings(&case.task.bias).into_iter().map(|narrowing| {
        let mut bias = case.sources.bias.clone();
        append_lines(&mut bias, &format!("\n{}\n", narrowing.lines.join("\n")));
        let line = |text| Line { file: File::Bias, text, replaces: None };
        Change {
            lines: narrowing.lines.into_iter().map(line).collect(),
            bias: Some(bias),
            ..Change::default()
        }
    });
    changes
        .into_iter()
        .find(|it| answer.as_ref().is_none_or(|answer| admits(case, it, answer, tools)))
}

fn closed_world(case: Case, survey: &Survey) -> Option<ClosedWorld> {
    let (goals, is_sample) = Goals::new(case.task, survey).mentioned(MAX_NEGATIVES);
    // A held-out example must stay unseen, and may be true.
    let held_out = case.task.held_out.iter().map(|it| &it.examples);
    let held_out = Vec::from_iter(held_out.flat_map(|it| it.positive.iter().chain(&it.negative)));
    let goals = goals.into_iter().filter(|goal| held_out.iter().all(|it| it.atom != *goal));
    let lines = Vec::from_iter(goals.map(|goal| format!("{}.", Term::apply("neg", vec![goal]))));
    let shown = lines.iter().take(NEGATIVES_SHOWN).cloned();
    let change = Change {
        lines: shown.map(|text| Line { file: File::Examples, text, replaces: None }).collect(),
        examples: lines.join("\n") + "\n",
        ..Change::default()
    };
    (!lines.is_empty()).then_some(ClosedWorld { change, added: lines.len() as u32, is_sample })
}
