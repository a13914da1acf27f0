//! Constraints: those of the step in full, and all so far as a list.

use leptos::prelude::*;
use refute_events::query::{ConstraintDetail, Removed};
use refute_events::sorting::sorted_by;
use refute_events::{Constraint, Step, program_text};
use refute_messages::Request;
use refute_replay::Shared;
use refute_share::Stage;

use super::parts::{answered, aside, button, live, paged, prose, shape, term};
use super::program::{program, substitution};
use crate::glue;
use crate::state::{ASP, App};
use crate::words::rulings::rulings;
use crate::words::{constraints, count, number};
use crate::workers::Lane;

/// So many fit under a step without scrolling.
const CARDS: usize = 3;

/// Those that the stage's sentences speak of come first. The others wait for a click.
pub fn of_step(app: App, step: Shared<Step>) -> AnyView {
    let (opened, total) = (app.player.constraint, step.constraints.len());
    let spoken_of = Memo::new({
        let step = step.clone();
        move |_| {
            let map = app.map.through(step.number);
            let rulings = rulings(&step, &*app.search.run.read_untracked(), map.as_deref());
            Vec::from_iter(rulings.iter().flat_map(|it| &it.constraints).map(|it| it.number))
        }
    });
    let wants_all = RwSignal::new(false);
    let order = Memo::new({
        let step = step.clone();
        move |_| {
            let mut order = spoken_of.get();
            if wants_all.get() || opened.get().is_some_and(|it| !order.contains(&it)) {
                let sorted = sorted_by(order.clone(), |&it| it);
                order.extend(
                    step.constraints
                        .iter()
                        .map(|it| it.number)
                        .filter(|it| sorted.binary_search(it).is_err()),
                );
                wants_all.update_untracked(|it| *it = true);
            }
            order
        }
    });
    // It stays on its page when the open card is closed.
    let page = Memo::new(move |earlier: Option<&usize>| {
        let index = order.read().iter().position(|&it| Some(it) == opened.get());
        index.map(|index| index / CARDS).or(earlier.copied()).unwrap_or(0)
    });
    let cards = move || {
        let (step, order) = (step.clone(), order.get());
        paged("constraints", (order.len(), CARDS, page.get() * CARDS), move |range| {
            let run = app.search.run.read_untracked();
            let cards =
                order[range].iter().filter_map(|&it| Some(card(app, run.constraint(it)?, &step)));
            view! { <ul class="cards" data-testid="constraints">{cards.collect_view()}</ul> }
                .into_any()
        })
    };
    let more = move || {
        let rest = Some(total - order.read().len())
            .filter(|&rest| rest > 0 && app.reading.knows("constraint"))?;
        Some(
            view! { <div>{button("small inline", format!("Show {}", count(rest, "more constraint")), move || wants_all.set(true))}</div> },
        )
    };
    view! { {cards} {more} }.into_any()
}

fn card(app: App, constraint: &Constraint, step: &Step) -> AnyView {
    let own = constraint.program == step.program;
    let (id, kind) = (constraint.number, constraints::term(constraint.kind));
    let opened = app.player.constraint;
    let is_open = Memo::new(move |_| opened.get() == Some(id));
    let toggle = move |_| opened.update(|open| *open = (*open != Some(id)).then_some(id));
    let added_at = constraint.step;
    let on_map = move || {
        let pruned = app.map.through(added_at)?.pruned_by(id);
        Some(match pruned {
            0 => "nothing further goes from the map".into(),
            _ => format!("{} gone from the map", count(pruned, "program")),
        })
    };
    let formal = app.reading.knows("pruning").then(|| (" · ", term(app, kind, kind)));
    view! {
        <li class=format!("card constraint {kind}")>
            <h3>
                {shape(kind)}
                <span>{app.reading.plainly(&constraints::removes(constraint, own))}</span>
                <span class="aside">{app.reading.knows("constraint").then(|| format!("c{id}"))} {formal}</span>
            </h3>
            {(!own).then(|| program(&constraint.program, &[]))}
            <p>{prose(&app.reading.plainly(&constraints::cause(constraint, &*app.search.run.read_untracked())))}</p>
            <div class="card-actions">
                <button class="small inline" aria-expanded=move || is_open.get().to_string() on:click=toggle>
                    {if app.reading.knows(ASP) { "What it removes, and its ASP" } else { "What it removes" }}
                </button>
                <span class="aside">{on_map}</span>
            </div>
            {live(move || is_open.get().then(|| detail(app, id)))}
        </li>
    }
    .into_any()
}

fn detail(app: App, number: u64) -> AnyView {
    let answer = app.search.query::<Option<ConstraintDetail>>(Lane::Map, "constraint", move || {
        Some(Request::Constraint { number })
    });
    let show = move |detail: &Option<ConstraintDetail>| {
        let Some(ConstraintDetail { asp, removes }) = detail else {
            return aside("No detail is kept for this constraint.");
        };
        glue::reveal(".constraint-detail");
        let examples = match removes.is_empty() {
            true => aside("No program of that kind was still on the map."),
            false => view! {
                <h4>"It removes, for instance"</h4>
                <ul class="removed">
                    {removes.iter().map(|found| view! { <li>{removed(app, found)}</li> }).collect_view()}
                </ul>
            }
            .into_any(),
        };
        let asp = app.reading.knows(ASP).then(|| view! { <h4>"As " {term(app, ASP, "ASP")}</h4> <pre class="asp">{asp.clone()}</pre> });
        view! { {examples} {asp} }.into_any()
    };
    view! { <div class="constraint-detail">{live(move || answered(answer.get(), show))}</div> }
        .into_any()
}

pub fn removed(app: App, found: &Removed) -> AnyView {
    view! { {program(&found.program, &found.places)} {app.reading.knows("subsumption").then(|| substitution(&found.substitution))} }
        .into_any()
}

/// Newest first.
pub fn constraint_list(app: App) -> AnyView {
    let total = Memo::new(move |_| {
        let at = app.player.revealed.get();
        let last = if at.stage == Stage::Constrain { at.step } else { at.step.saturating_sub(1) };
        app.search.run.read().constraints_through(last)
    });
    let rows = move || {
        app.search.run_id.track();
        let total = total.get();
        if total == 0 {
            return aside("None yet. Each failure will add some.");
        }
        paged("in the list", (total, 5, 0), move |range| {
            let run = app.search.run.read_untracked();
            let rows = range.filter_map(|back| run.constraint((total - back) as u64));
            view! { <ul>{rows.map(|constraint| row(app, constraint)).collect_view()}</ul> }
                .into_any()
        })
    };
    view! {
        <section class="constraint-list" data-testid="constraint-list" hidden=move || !app.reading.knows("constraint")>
            <h2>"Constraints " <span class="aside">{live(move || (total.get() > 0).then(|| number(total.get())))}</span></h2>
            {rows}
        </section>
    }
    .into_any()
}

fn row(app: App, constraint: &Constraint) -> AnyView {
    let (id, kind) = (constraint.number, constraints::term(constraint.kind));
    let (heading, about) = (constraints::heading(constraint), program_text(&constraint.program));
    view! {
        <li>
            <button title=format!("{kind} {about}") on:click=move |_| app.player.go_to_constraint(id)>
                {shape(kind)}
                <span class="aside">{format!("c{id} · {heading}")}</span>
                <code>{about.clone()}</code>
            </button>
        </li>
    }
    .into_any()
}
