//! Two typed clauses, and what a worker says of them: subsumption, their lgg and their refinements.

use std::time::Duration;

use leptos::prelude::*;
use refute_messages::Request;
use refute_replay::Shared;

use super::parts::{Field, answered, live, markup};
use crate::reactive::{effect, spawn_local};
use crate::state::{Answer, App};

/// Its own searches give up long before.
const PATIENCE: Duration = Duration::from_secs(30);
const START: [(&str, &str); 2] = [
    ("First clause", "daughter(X,Y):- parent(Y,X)."),
    ("Second clause", "daughter(mary,ann):- female(mary), parent(ann,mary)."),
];

pub fn workbench(app: App) -> AnyView {
    let (is_open, clauses) = (RwSignal::new(false), START.map(|it| RwSignal::new(it.1.to_owned())));
    let answer = RwSignal::<Answer<String>>::default();
    effect(move || {
        app.task.opened.track();
        if is_open.get() {
            let (job, request) = (
                untrack(|| app.task.job()),
                Request::Workbench { clauses: clauses.map(|it| it.get()) },
            );
            spawn_local(async move {
                if let Some(reply) =
                    app.helpers.checker.ask("workbench", job, request, PATIENCE).await
                {
                    answer.set(Some(reply.map(Shared::new)));
                }
            });
        }
    });
    let field = move |at: usize| {
        let (label, text) = START[at];
        Field { is_code: true, ..Field::named(label, 2) }
            .with(text.into(), move |text| clauses[at].set(text))
    };
    view! {
        <details class="workbench" data-testid="workbench" on:toggle=move |_: web_sys::Event| is_open.set(true)>
            <summary>"Workbench: subsumption, lgg and refinements of two clauses"</summary>
            {live(move || is_open.get().then(|| view! { <div class="side-by-side">{field(0)} {field(1)}</div> }))}
            {live(move || answered(answer.get(), |html| markup("classic", html)))}
        </details>
    }
    .into_any()
}
