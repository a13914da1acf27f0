//! How well an answer does, as JSON and as lines of text.

use refute_events::Confusion;
use refute_model::report::percent;
use refute_model::{Score, Scores};
use serde::Serialize;

use crate::grid::aligned;

/// The same for the training examples and, if there are any, the held-out ones.
#[derive(Clone, Serialize)]
pub struct Both<T> {
    training: T,
    held_out: Option<T>,
}

pub fn accuracy(scores: &Scores) -> Both<Option<f64>> {
    Both {
        training: scores.training.accuracy(),
        held_out: scores.held_out.as_ref().map(Score::accuracy),
    }
}

pub fn by_class(scores: &Scores) -> Both<Score> {
    Both { training: scores.training.clone(), held_out: scores.held_out.clone() }
}

/// For a table. The matrix is of the held-out rows if there are any.
pub fn about_rows(Scores { training, held_out, .. }: &Scores) -> Vec<String> {
    let line = |name, score: &Score| {
        format!("{name}: {}. {}", score.share_right("row"), score.about_guessing())
    };
    let mut lines = vec![line("Training", training)];
    lines.extend(held_out.iter().map(|it| line("Held out", it)));
    lines.push(aligned(&held_out.as_ref().unwrap_or(training).grid()));
    lines
}

pub fn about_examples(name: &str, Confusion { tp, fn_, tn, fp }: Confusion) -> String {
    let (positives, negatives) = (tp + fn_, tn + fp);
    let share = f64::from(tp + tn) / f64::from((positives + negatives).max(1));
    format!(
        "{name}: covers {tp} of {positives} positives and {fp} of {negatives} negatives, accuracy {}.",
        percent(Some(share))
    )
}
