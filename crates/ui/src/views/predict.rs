//! Predict mode: a question stands in for a stage until the student has guessed.

use leptos::prelude::*;
use refute_events::query::Mark;
use refute_events::{Kind, Step};
use refute_share::Stage;

use super::parts::button;
use crate::state::App;

/// A choice's index has one bit for "specific" and one for "general".
const TEST_CHOICES: [&str; 4] = [
    "It fits all the examples",
    "Too specific: it misses a positive",
    "Too general: it proves a negative",
    "Both too specific and too general",
];
const CONSTRAIN_CHOICES: [&str; 4] = [
    "Neither more specific nor more general ones",
    "More specific ones, with more literals",
    "More general ones, with more clauses",
    "Both more specific and more general ones",
];

fn wording(stage: Stage) -> (&'static str, [&'static str; 4]) {
    match stage {
        Stage::Test => ("What will the test find?", TEST_CHOICES),
        _ => ("Which other programs will the search rule out?", CONSTRAIN_CHOICES),
    }
}

/// `None` until the marks are here.
fn right_choice(app: App, step: &Step, stage: Stage) -> Option<usize> {
    let (specific, general) = if stage == Stage::Test {
        let run = app.run.read_untracked();
        app.with_marks(|marks| {
            let proved = |example| marks.get(example) == Mark::Proved;
            (!(0..run.positives).all(proved), (run.positives..run.examples().end).any(proved))
        })?
    } else {
        let has = |kind| step.constraints.iter().any(|constraint| constraint.kind == kind);
        let specific = [Kind::Specialisation, Kind::Elimination, Kind::Pattern];
        (specific.into_iter().any(has), has(Kind::Generalisation))
    };
    Some(usize::from(specific) + 2 * usize::from(general))
}

pub fn switch(app: App) -> AnyView {
    let player = &app.player;
    let toggle = move |event| {
        // What is on show already cannot be predicted.
        player.guess.set(Some((player.revealed.get_untracked(), None)));
        player.predicting.set(event_target_checked(&event));
    };
    view! {
        <label class="switch" title="Guess each outcome before it is shown">
            <input type="checkbox" prop:checked=move || player.predicting.get() on:change=toggle />
            "Predict"
        </label>
    }
    .into_any()
}

pub fn question(app: App) -> AnyView {
    let player = &app.player;
    let ask = move || {
        let at = player.question.get()?;
        let (question, choices) = wording(at.stage);
        let choice =
            |index| button("", choices[index], move || player.guess.set(Some((at, Some(index)))));
        Some(view! {
            <div class="question" role="group" aria-label=question data-testid="question">
                <p class="sentence">{question}</p>
                {[1, 2, 3, 0].map(choice)}
            </div>
        })
    };
    let feedback = move || {
        let (at, guess) = player.guess.get().filter(|&(at, _)| at == player.revealed.get())?;
        let (guess, step) = (guess?, player.step.get()?);
        let right = right_choice(app, &step, at.stage)?;
        let (verdict, text) = match guess == right {
            true => ("right", "Right.".into()),
            false => {
                ("wrong", format!("Not quite. The answer is “{}”.", wording(at.stage).1[right]))
            }
        };
        Some(view! {
            <p class=format!("feedback {verdict}") data-testid="feedback">
                <span class=format!("verdict {verdict}") />
                {text}
            </p>
        })
    };
    view! { {ask} {feedback} }.into_any()
}
