//! The generate stage as ASP: the hypothesis as an answer set, the encoding, and the constraints so far.

use leptos::prelude::*;
use refute_events::Step;
use refute_events::query::Encoded;
use refute_messages::Request;
use refute_replay::Shared;

use super::parts::{answered, aside, button, folded, live, term};
use crate::state::{ASP, App};
use crate::words::{count, steps};
use crate::workers::Lane;

pub fn encoding(app: App, step: Shared<Step>) -> AnyView {
    let is_open = app.player.shows_asp;
    let panel = move || is_open.get().then(|| panel(app, step.clone()));
    view! {
        <div class="card-actions">
            <button class="small inline" aria-expanded=move || is_open.get().to_string() on:click=move |_| is_open.update(|open| *open = !*open)>
                "See it as an answer set"
            </button>
        </div>
        {panel}
    }
    .into_any()
}

fn panel(app: App, step: Shared<Step>) -> AnyView {
    let (number, size, program) = (step.number, step.size, step.program.clone());
    let answer = app.search.query::<Encoded>(Lane::Map, "encoded", move || {
        Some(Request::Encoded { step: number, program: program.clone() })
    });
    let proposer = steps::proposer(&step);
    let about = if step.partial {
        "By itself it is no program of the bias, and so no answer set. These would be its atoms."
    } else if step.values.is_some() || step.template.is_some() {
        "Clauses and variables are numbered from 0, so A is 0 and B is 1. Unknowns count down from 15."
    } else {
        "Clauses and variables are numbered from 0, so A is 0 and B is 1."
    };
    let show = move |Encoded { answer_set, encoding, bias, constraints, constraints_left_out }: &Encoded| {
        let atoms = Vec::from_iter(answer_set.iter().map(|clause| clause.join("  "))).join("\n");
        let total = app.search.run.read_untracked().constraints_through(number - 1);
        let latest = if *constraints_left_out > 0 { ", the latest of them" } else { "" };
        view! {
            <pre class="asp" data-testid="answer-set">{atoms}</pre>
            {aside(about)}
            <div class="card-actions">
                {button("small", "Download for clingo", move || app.exports.remaining(number, size))}
                {aside(format!("It lists the programs of size {size} that are left."))}
            </div>
            {(total > 0).then(|| folded(format!("{} so far{latest}", count(total, "constraint")), constraints, true))}
            {folded("The encoding".into(), encoding, false)}
            {folded("The bias, and its facts for the encoding".into(), bias, false)}
        }
        .into_any()
    };
    view! {
        <section class="panel encoding" aria-label="ASP" data-testid="encoding">
            <p data-testid="generator">{proposer} " " <span class="aside">{term(app, ASP, "About ASP")}</span></p>
            {live(move || answered(answer.get(), show))}
        </section>
    }
    .into_any()
}
