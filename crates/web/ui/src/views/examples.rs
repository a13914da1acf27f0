//! What the program on show does with each example. Each opens its proof.

use std::ops::Range;

use leptos::prelude::*;
use refute_events::query::Mark;
use refute_messages::Marks;
use refute_replay::{Shared, Verdict};

use super::parts::{paged, problem};
use crate::state::App;
use crate::words::{self, number};

/// Of each kind on a page, so that both kinds fit under a step.
const ROWS: usize = 6;

pub fn examples(app: App) -> AnyView {
    let columns = move || {
        let marks = match app.verdicts.marks.get().transpose() {
            Ok(marks) => marks,
            Err(text) => return problem(text),
        };
        let run = app.search.run.read_untracked();
        let negatives = run.positives..run.examples().end;
        view! {
            {column(app, "Positive", 0..run.positives, marks.clone())}
            {(run.negatives > 0).then(|| column(app, "Negative", negatives, marks))}
        }
        .into_any()
    };
    view! { <div class="examples" data-testid="examples">{columns}</div> }.into_any()
}

/// Until the marks are here the rows stand unmarked, so that nothing jumps.
fn column(
    app: App,
    name: &str,
    examples: Range<u32>,
    marks: Option<Shared<Vec<Marks>>>,
) -> AnyView {
    let total = examples.len();
    let mut summary = String::new();
    if let Some(marks) = marks.as_ref().and_then(|marks| marks.first()) {
        let covered = marks.count(examples.clone(), Mark::Proved);
        summary = format!("{} of {} covered", number(covered), number(total));
        let undecided = total - covered - marks.count(examples.clone(), Mark::Failed);
        if undecided > 0 {
            summary += &format!(", {} undecided", number(undecided));
        }
    }
    let (noun, right) = match app.search.run.read_untracked().is_positive(examples.start) {
        true => ("positives", Mark::Proved),
        false => ("negatives", Mark::Failed),
    };
    let rows = paged(noun, (total, ROWS, 0), move |places| {
        let marks = marks.as_ref().and_then(|marks| marks.first());
        let shown = match marks {
            // When not all fit, the errors come first.
            Some(marks) if total > ROWS => marks.wrong_first(examples.clone(), right, places),
            _ => places.map(|place| examples.start + place as u32).collect(),
        };
        let rows = shown.into_iter().map(|example| row(app, example, marks));
        view! { <ul>{rows.collect_view()}</ul> }.into_any()
    });
    view! {
        <div>
            <h3>{name.to_owned()} " " <span class="aside">{summary}</span></h3>
            {rows}
        </div>
    }
    .into_any()
}

pub fn row(app: App, example: u32, marks: Option<&Marks>) -> AnyView {
    let run = app.search.run.read_untracked();
    let verdict = marks.map_or("", |marks| Verdict::of(example, marks, &run).name());
    let said =
        marks.map_or("", |marks| words::steps::mark(marks.get(example), run.is_positive(example)));
    row_that_says(app, example, verdict, said)
}

pub fn row_that_says(app: App, example: u32, verdict: &str, said: &str) -> AnyView {
    let run = app.search.run.read_untracked();
    let short = said.split(':').next().unwrap_or_default().to_owned();
    let text = run.example(example).to_owned();
    let proof = app.player.proof;
    let toggle = move |_| proof.update(|open| *open = (*open != Some(example)).then_some(example));
    view! {
        <li>
            <button
                class="example"
                title=format!("{text}: {said}. Click for its proof.")
                aria-expanded=move || (proof.get() == Some(example)).to_string()
                on:click=toggle
            >
                <span class=format!("verdict {verdict}") aria-hidden="true"></span>
                <code>{text.clone()}</code>
                <span class="aside">{short}</span>
            </button>
        </li>
    }
    .into_any()
}
