//! Constraints: those of the step in full, and all so far as a list.

use leptos::prelude::*;
use refute_events::query::{ConstraintDetail, Removed};
use refute_events::{Constraint, Step, program_text};
use refute_messages::Request;
use refute_share::Stage;

use super::parts::{answered, aside, paged, prose, shape, term};
use super::program::{program, substitution};
use crate::glue;
use crate::state::{App, Lane, Shared, SpaceMap};
use crate::words::{constraints, count, number};

pub fn of_step(app: App, step: Shared<Step>) -> AnyView {
    let opened = app.player.constraint;
    // What the explain stage blamed goes first, since that is what removes the most.
    let mut order: Vec<usize> = (0..step.constraints.len()).collect();
    order.sort_by_key(|&at| {
        !step.explanations.iter().any(|blame| blame.program == step.constraints[at].program)
    });
    let order = Shared::new(order);
    let index_of = {
        let (step, order) = (step.clone(), order.clone());
        move |number| order.iter().position(|&at| Some(step.constraints[at].number) == number)
    };
    const CARDS: usize = 3;
    // It stays on its page when the open card is closed.
    let page = Memo::new(move |earlier: Option<&usize>| {
        index_of(opened.get()).map(|index| index / CARDS).or(earlier.copied()).unwrap_or(0)
    });
    let cards = move || {
        let (step, order) = (step.clone(), order.clone());
        paged("constraints", (step.constraints.len(), CARDS, page.get() * CARDS), move |range| {
            let cards = order[range].iter().map(|&at| card(app, &step.constraints[at], &step));
            view! { <ul class="cards" data-testid="constraints">{cards.collect_view()}</ul> }
                .into_any()
        })
    };
    cards.into_any()
}

fn card(app: App, constraint: &Constraint, step: &Step) -> AnyView {
    let own = constraint.program == step.program;
    let (id, kind) = (constraint.number, constraints::term(constraint.kind));
    let opened = app.player.constraint;
    let is_open = Memo::new(move |_| opened.get() == Some(id));
    let toggle = move |_| opened.update(|open| *open = (*open != Some(id)).then_some(id));
    let on_map = move || {
        let pruned = app.map.get()?.ok()?.pruned_by(id);
        Some(match pruned {
            0 => "nothing further goes from the map".into(),
            _ => format!("{} gone from the map", count(pruned, "program")),
        })
    };
    view! {
        <li class=format!("card constraint {kind}")>
            <h3>
                {shape(kind)}
                <span>{constraints::removes(constraint, own)}</span>
                <span class="aside">{format!("c{id} · ")} {term(app, kind, kind)}</span>
            </h3>
            {(!own).then(|| program(&constraint.program, &[]))}
            <p>{prose(&constraints::cause(constraint, &app.run.read_untracked()))}</p>
            <div class="card-actions">
                <button class="small inline" aria-expanded=move || is_open.get().to_string() on:click=toggle>
                    "What it removes, and its ASP"
                </button>
                <span class="aside">{on_map}</span>
            </div>
            {move || is_open.get().then(|| detail(app, id))}
        </li>
    }
    .into_any()
}

fn detail(app: App, number: u64) -> AnyView {
    let answer = app.query::<Option<ConstraintDetail>>(Lane::Map, "constraint", move || {
        Some(Request::Constraint { number })
    });
    let show = |detail: &Option<ConstraintDetail>| {
        let Some(ConstraintDetail { asp, removes }) = detail else {
            return aside("No detail is kept for this constraint.");
        };
        glue::reveal(".constraint-detail");
        let examples = match removes.is_empty() {
            true => aside("Within this bias, no other program on the map is of that kind."),
            false => view! {
                <h4>"It removes, for instance"</h4>
                <ul class="removed">
                    {removes.iter().map(|found| view! { <li>{removed(found)}</li> }).collect_view()}
                </ul>
            }
            .into_any(),
        };
        view! { {examples} <h4>"As ASP"</h4> <pre class="asp">{asp.clone()}</pre> }.into_any()
    };
    view! { <div class="constraint-detail">{move || answered(answer.get(), show)}</div> }.into_any()
}

pub fn removed(found: &Removed) -> AnyView {
    view! { {program(&found.program, &found.places)} {substitution(&found.substitution)} }
        .into_any()
}

/// Newest first.
pub fn constraint_list(app: App) -> AnyView {
    let total = Memo::new(move |_| {
        let at = app.player.revealed.get();
        let last = if at.stage == Stage::Constrain { at.step } else { at.step.saturating_sub(1) };
        app.run.read().constraints_through(last)
    });
    let rows = move || {
        app.run_id.track();
        let total = total.get();
        if total == 0 {
            return aside("None yet. Each failure will add some.");
        }
        paged("in the list", (total, 5, 0), move |range| {
            let run = app.run.read_untracked();
            let rows = range.filter_map(|back| run.constraint((total - back) as u64));
            view! { <ul>{rows.map(|constraint| row(app, constraint)).collect_view()}</ul> }
                .into_any()
        })
    };
    view! {
        <section class="constraint-list" data-testid="constraint-list">
            <h2>"Constraints " <span class="aside">{move || (total.get() > 0).then(|| number(total.get()))}</span></h2>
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
            <button title=format!("{kind} {about}") on:click=move |_| app.go_to_constraint(id)>
                {shape(kind)}
                <span class="aside">{format!("c{id} · {heading}")}</span>
                <code>{about.clone()}</code>
            </button>
        </li>
    }
    .into_any()
}
