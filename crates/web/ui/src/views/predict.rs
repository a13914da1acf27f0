//! Predict mode: a question stands in for a stage until the student has guessed. Under it is what
//! they need to work the answer out.

use leptos::prelude::*;
use refute_events::Rule;
use refute_messages::Request;

use super::parts::{answered, button, live, nothing, prose};
use super::pictures::pictures;
use super::program::program;
use super::step::test_sentence;
use crate::state::App;
use crate::words::quiz::{Evidence, Quiz};
use crate::workers::Lane;

pub fn switch(app: App) -> AnyView {
    let player = &app.player;
    let toggle = move |event| {
        // What is on show already cannot be predicted.
        player.guess.set(Some((player.revealed.get_untracked(), None)));
        player.predicting.set(event_target_checked(&event));
        player.answers.set(Vec::new());
    };
    let score = move || {
        let answers = player.answers.read();
        let right = answers.iter().filter(|it| it.1).count();
        (!answers.is_empty()).then(|| format!("{right} of {} right", answers.len()))
    };
    view! {
        <span class="aside score" data-testid="score">{score}</span>
        <label class="switch" title="Guess each outcome before it is shown">
            <input type="checkbox" prop:checked=move || player.predicting.get() on:change=toggle />
            "Predict"
        </label>
    }
    .into_any()
}

pub fn question(app: App) -> AnyView {
    let player = &app.player;
    let quiz = Memo::new(move |_| app.quiz.on_show());
    let ask = move || {
        player.question.get()?;
        let Some(quiz @ Quiz { question, choices, .. }) = &quiz.get() else {
            return Some(answered(None, |(): &()| nothing()));
        };
        let choice = |(index, label): (usize, &String)| {
            let quiz = quiz.clone();
            button("", app.reading.plainly(label), move || app.quiz.answer(&quiz, index))
        };
        let (before, after) = evidence(app, quiz);
        // It is about the hypothesis above, so it comes before any other program.
        let test = matches!(quiz.evidence, Evidence::Test | Evidence::Program(_)).then(
            || view! { <p>{live(move || prose(&app.reading.plainly(&test_sentence(app))))}</p> },
        );
        Some(
            view! {
                <div class="question" role="group" aria-label="Question" data-testid="question">
                    {test}
                    <p class="sentence">{prose(question)}</p>
                    {before}
                    {choices.iter().enumerate().map(choice).collect_view()}
                    {after}
                </div>
            }
            .into_any(),
        )
    };
    let feedback = move || {
        let (_, answer) = player.guess.get().filter(|(at, _)| *at == player.revealed.get())?;
        let (verdict, text) = match answer? {
            (true, _) => ("right", "Right.".into()),
            (false, right) => {
                ("wrong", app.reading.plainly(&format!("Not quite. The answer is “{right}”.")))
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

/// What goes above the choices, and what below.
fn evidence(app: App, quiz: &Quiz) -> (AnyView, AnyView) {
    match quiz.evidence.clone() {
        Evidence::Examples(examples) => {
            (nothing(), pictures(app, "question", None, examples.collect()))
        }
        Evidence::Test | Evidence::Panel => (nothing(), nothing()),
        Evidence::Program(index) => {
            let rules = app.search.query::<Option<Vec<Rule>>>(Lane::Map, "question", move || {
                Some(Request::Program { index })
            });
            let rules =
                move || answered(rules.get(), |it| program(it.as_deref().unwrap_or_default(), &[]));
            (live(rules), nothing())
        }
    }
}
