//! A step of FOIL, Progol or Golem, and beside it the program and the positives that are left.

use leptos::prelude::*;
use refute_events::query::Panel;
use refute_replay::{Phase, Shared};

use super::parts::{aside, live, markup, nothing, problem};
use super::{examples, pictures, proof};
use crate::state::App;

/// That of the step on show, or of one just before.
pub fn panel(app: App) -> Option<Shared<Panel>> {
    app.panels.shown().filter(|it| it.step > 0 && app.player.step.read().is_some())
}

pub fn top(app: App) -> AnyView {
    live(move || match app.panels.answer.get() {
        Some(Err(text)) => problem(text),
        _ => panel(app).map_or_else(nothing, |it| markup("classic", &it.top)),
    })
}

pub fn detail(app: App) -> AnyView {
    live(move || {
        let (panel, step) = (panel(app)?, app.player.step.get()?);
        let mut parts = vec![markup("classic", &panel.detail)];
        if !panel.pictures.is_empty() {
            parts.push(pictures::pictures(app, "test", None, panel.pictures.clone()));
        }
        if panel.is_tested && panel.step == step.number {
            let what = match step.program.len() {
                1 => "What Prolog makes of this clause, on all the examples:",
                _ => {
                    "The learner looks a recursive call up among the positives. Prolog runs it, with the earlier clauses:"
                }
            };
            parts.extend([
                aside(what),
                pictures::of_test(app, &step),
                examples::examples(app),
                proof::proof(app),
            ]);
        }
        Some(parts)
    })
}

pub fn side(app: App) -> AnyView {
    let content = live(move || match (app.panels.shown(), app.search.phase.get()) {
        (Some(panel), _) => markup("classic", &panel.side),
        (_, Phase::Ended) if app.search.run.read().summarised => {
            aside("The run had too many steps to follow here to its end.")
        }
        _ => aside("The clauses so far, and the positives that are left, will be here."),
    });
    view! { <section class="so-far" aria-label="Covering" data-testid="covering">{content}</section> }.into_any()
}
