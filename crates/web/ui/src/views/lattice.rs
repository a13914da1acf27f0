//! The subsumption lattice around the step's program. Once opened, it stays open from step to step.

use leptos::prelude::*;
use refute_events::query::Figure;
use refute_messages::{Request, Subject};
use refute_replay::{Shown, moment};
use refute_share::Stage;

use super::figure::{figure, save_menu};
use super::parts::{answered, icon_button, live, term};
use crate::glue;
use crate::state::{App, Saved};
use crate::workers::Lane;

fn is_on_offer(app: App) -> bool {
    app.map.answer.get().and_then(Result::ok).is_some_and(|map| map.has_lattice())
}

/// For the map's pane.
pub fn switch(app: App) -> AnyView {
    let is_open = app.player.shows_lattice;
    let toggle = move |_| {
        is_open.update(|open| *open = !*open);
        if app.player.shown.get_untracked() == Shown::End {
            app.player.previous_hypothesis();
        }
        if app.player.shown.get_untracked() == Shown::Start {
            app.player.next_stage();
        }
        glue::reveal(".lattice");
    };
    view! {
        <button class="small inline" hidden=move || !is_on_offer(app) aria-expanded=move || is_open.get().to_string() on:click=toggle>
            "Lattice"
        </button>
    }
    .into_any()
}

pub fn lattice(app: App) -> AnyView {
    let player = &app.player;
    let is_open = Memo::new(move |_| {
        player.shows_lattice.get() && player.step.read().is_some() && is_on_offer(app)
    });
    let at = Memo::new(move |_| {
        (moment(player.revealed.get()), player.revealed.get().stage >= Stage::Explain)
    });
    let subject = move || {
        let (moment, is_explained) = at.get();
        let step = player.step.get().filter(|_| is_explained);
        let blamed = step.iter().flat_map(|it| &it.explanations).map(|it| it.program.clone());
        Subject::Lattice(moment, player.program.get(), blamed.collect())
    };
    let panel = move || {
        let drawn = app
            .search
            .query::<Figure>(Lane::Map, "lattice", move || Some(Request::Figure(subject())));
        // The last one stays up while the next is on its way.
        let shown =
            Memo::new(move |last: Option<&Option<_>>| drawn.get().or(last.cloned().flatten()));
        view! {
            <section class="panel lattice" aria-label="Lattice" data-testid="lattice">
                <h3>
                    <span>"Lines lead down from a program to those that it " {term(app, "subsumption", "subsumes")}</span>
                    {save_menu(app, "lattice", move || Saved::Subject(subject()))}
                    {icon_button("close", "Close the lattice", move || player.shows_lattice.set(false))}
                </h3>
                <div class="scrolls" tabindex="0">{live(move || answered(shown.get(), figure))}</div>
            </section>
        }
    };
    (move || is_open.get().then(panel)).into_any()
}
