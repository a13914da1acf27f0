//! What is said of a template, its unknowns and their values.

use refute_events::query::{NumberLine, ValueChoice};
use refute_events::{Reason, Step, Strategy, ValueSearch};

use crate::{Record, code, count, list, number};

/// The digits after the point that a computed number is shown with, which hides rounding errors.
const ROUNDING: f64 = 1e6;

pub const ABOUT_UNKNOWNS: &str =
    " It has unknowns where constants belong, and the examples will supply their values.";

pub fn test(step: &Step, search: ValueSearch, run: &dyn Record) -> String {
    let needs_every_positive = run.settings().strategy != Strategy::Combo && !run.settings().noisy;
    let doubt = if search.exhaustive { "" } else { " Not every value could be tried." };
    let mut own = step.constraints.iter().filter(|it| it.program == step.program);
    let proves_nothing = own.any(|it| it.reason == Reason::MissesEveryPositive);
    let is_sure = !step.test.undecided;
    match (search.kept, step.test.missed) {
        (0, _) if proves_nothing => {
            "Whatever its values, it proves none of the positive examples.".into()
        }
        (0, Some(missed)) if needs_every_positive && is_sure && search.exhaustive => format!(
            "Too specific: whatever its values, it misses the positive example {}.",
            code(run.example(missed))
        ),
        _ if step.partial => {
            "Its values are not looked for yet. With some, it may grow into an answer.".into()
        }
        (0, _) => format!("No values that were found make it worth a test of its own.{doubt}"),
        (1, _) => format!(
            "The positives offer values, and the negatives sift them. One choice is kept.{doubt}"
        ),
        (kept, _) => format!(
            "The positives offer values, and the negatives sift them. {} choices are kept.{doubt}",
            number(kept)
        ),
    }
}

/// The class of its mark, and the words. If it `was_tested`, a link to that step follows them.
pub fn fate(choice: &ValueChoice, was_tested: bool, run: &dyn Record) -> (&'static str, String) {
    let mut negatives: Vec<String> =
        choice.wrongly_proved.iter().map(|&it| code(run.example(it))).collect();
    let more = choice.negatives as usize - negatives.len();
    negatives.extend((more > 0).then(|| format!("{} more", number(more))));
    let needs_every_positive = run.settings().strategy != Strategy::Combo && !run.settings().noisy;
    match (choice.negatives, choice.missed) {
        (0, _) if was_tested => ("right", "Proves no negative. Kept for ".into()),
        (errors, _) if was_tested => {
            ("undecided", format!("Proves {}. Kept for ", count(errors, "negative")))
        }
        (1.., _) if run.settings().noisy => {
            ("wrong", format!("Wrongly proves {}", list(negatives)))
        }
        (1.., _) => ("wrong", format!("Thrown out by {}", list(negatives))),
        (0, Some(missed)) if needs_every_positive => {
            ("wrong", format!("Does not prove {}", code(run.example(missed))))
        }
        (0, _) => ("undecided", "Proves no negative, but was not needed".into()),
    }
}

pub fn threshold(line: &NumberLine, run: &dyn Record) -> String {
    let passes = |number: f64| if line.is_upper { number <= line.at } else { number >= line.at };
    let nearest = |is_positive: bool| {
        let side = line
            .points
            .iter()
            .filter(|it| (it.0 < run.positives()) == is_positive && passes(it.1) == is_positive);
        side.map(|it| it.1)
            .min_by(|one, other| (one - line.at).abs().total_cmp(&(other - line.at).abs()))
    };
    let side = if line.is_upper { "less" } else { "more" };
    let mut text = format!("{} lets through {} or {side}.", code(&line.unknown), code(&line.value));
    let last = nearest(true).map(|it| format!("the nearest positive inside is at {}", decimal(it)));
    let first =
        nearest(false).map(|it| format!("the nearest negative outside is at {}", decimal(it)));
    let edges = list(last.into_iter().chain(first).collect());
    if let Some(rest) = edges.strip_prefix('t') {
        text += &format!(" T{rest}.");
    }
    text
}

pub fn decimal(number: f64) -> String {
    let rounded = if (0.001..1e9).contains(&number.abs()) {
        (number * ROUNDING).round() / ROUNDING
    } else {
        number
    };
    let text = serde_json::to_string(&rounded).unwrap_or_default();
    text.strip_suffix(".0").unwrap_or(&text).into()
}
