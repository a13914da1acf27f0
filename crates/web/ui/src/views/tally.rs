//! Beside each rule of a noisy answer, the examples that it gets right and wrong by itself.

use leptos::prelude::*;
use refute_events::Rule;
use refute_events::query::Mark;
use refute_messages::{Marks, Request};

use super::parts::{live, paged, prose};
use super::program::program;
use crate::state::App;
use crate::words::number;
use crate::workers::Lane;

/// On a page, so that the program stays in view above them.
const ROWS: usize = 6;

/// Whether no rule calls another, or cuts the later ones off.
pub fn stand_alone(rules: &[Rule]) -> bool {
    let name =
        |literal: &'_ str| literal.trim_start_matches("\\+ ").split('(').next().map(str::to_owned);
    let is_head = |literal: &String| rules.iter().any(|it| name(&it.head) == name(literal));
    !rules.iter().flat_map(|it| &it.body).any(|it| it == "!" || is_head(it))
}

pub fn tallied(app: App, rules: &[Rule]) -> AnyView {
    let programs = Vec::from_iter(rules.iter().map(|it| vec![it.clone()]));
    let marks = app.search.query::<Vec<Marks>>(Lane::Proofs, "rules", move || {
        Some(Request::Marks { programs: programs.clone() })
    });
    // A rule's number, and whether its right examples are on show or its wrong ones.
    let open = RwSignal::new(None::<(usize, bool)>);
    let proved = move |rule: usize, is_right: bool| {
        let (marks, run) = (marks.get()?.ok()?, app.search.run.read_untracked());
        let examples = if is_right { 0..run.positives } else { run.positives..run.examples().end };
        Some(marks.get(rule)?.with(examples, Mark::Proved))
    };
    let rule = |(at, rule): (usize, &Rule)| {
        let tally = move |is_right: bool| {
            let (amount, own) = (proved(at, is_right)?.len(), Some((at, is_right)));
            let toggle = move |_| open.update(|it| *it = own.filter(|_| *it != own));
            Some(view! {
                <button class="small" disabled={amount == 0} aria-expanded=move || (open.get() == own).to_string() on:click=toggle>
                    {format!("{} {}", number(amount), if is_right { "right" } else { "wrong" })}
                </button>
            })
        };
        let reading = app.search.run.read_untracked().reading.get(at).cloned();
        let words = reading.as_ref().and_then(|it| it.split_once('\n')).map(|(class, conditions)| {
            view! { <p class="in-words">{prose(&format!("if {} then {class}", conditions.replace('\n', " and ")))}</p> }
        });
        let list = move || Some(rows(app, proved(at, open.get().filter(|it| it.0 == at)?.1)?));
        view! {
            <div class="tallied" data-testid="tallied-rule">
                {program(std::slice::from_ref(rule), &[])}
                <span class="tally">{live(move || (tally(true), tally(false)))}</span>
                {words}
                <div class="tallied-rows">{list}</div>
            </div>
        }
    };
    rules.iter().enumerate().map(rule).collect_view().into_any()
}

fn rows(app: App, examples: Vec<u32>) -> AnyView {
    paged("rows", (examples.len(), ROWS, 0), move |range| {
        let shown = examples[range].to_vec();
        let asked = shown.clone();
        let facts = app.search.query::<Vec<String>>(Lane::Proofs, "facts", move || {
            Some(Request::Facts { examples: asked.clone() })
        });
        let row = |(at, example): (usize, u32)| {
            let said = move || facts.get()?.ok()?.get(at).cloned();
            view! { <li><code>{app.search.run.read_untracked().example(example).to_owned()}</code> " " <span class="aside">{said}</span></li> }
        };
        view! { <ul>{shown.into_iter().enumerate().map(row).collect_view()}</ul> }.into_any()
    })
}
