//! A Prolog console on Scryer, over the background knowledge and the program on show.

use std::time::Duration;

use leptos::prelude::*;
use refute_events::program_text;
use refute_messages::{Request, Transcript};
use refute_replay::Shared;

use super::parts::{answered, aside};
use super::program::program;
use crate::glue;
use crate::reactive::{effect, spawn_local};
use crate::state::{Answer, App};

/// Scryer cannot be interrupted, so a query that loops costs its worker.
const PATIENCE: Duration = Duration::from_secs(60);
/// Each new entry draws them all again.
const ENTRIES_KEPT: usize = 30;

pub fn console(app: App) -> AnyView {
    let typed = RwSignal::new(String::new());
    let entries = RwSignal::new(Vec::<(String, Answer<Transcript>)>::new());
    let busy = move || entries.read().last().is_some_and(|(_, answer)| answer.is_none());
    effect(move || {
        app.task.opened.track();
        entries.set(Vec::new());
    });
    let ask = move || {
        let query = typed.get().trim().trim_start_matches("?-").trim().to_owned();
        if query.is_empty() || busy() {
            return;
        }
        typed.set(String::new());
        entries.update(|entries| {
            entries.drain(..entries.len().saturating_sub(ENTRIES_KEPT));
            entries.push((query.clone(), None));
        });
        let request = Request::Console { program: program_text(&app.player.program.read()), query };
        let (job, opened) = (app.task.job(), app.task.opened.get());
        spawn_local(async move {
            let reply = app.helpers.console.ask("console", job, request, PATIENCE).await;
            if opened == app.task.opened.get_untracked()
                && let Some((_, answer)) = entries.write().last_mut()
            {
                *answer = reply.map(|reply| reply.map(Shared::new));
            }
            glue::reveal(".console .field");
        });
    };
    let key = move |event: web_sys::KeyboardEvent| match event.key().as_str() {
        "Enter" => ask(),
        "ArrowUp" => {
            let entries = entries.read();
            let shown = entries.iter().rposition(|(query, _)| *query == *typed.read());
            if let Some((query, _)) = entries[..shown.unwrap_or(entries.len())].last() {
                event.prevent_default();
                typed.set(query.clone());
            }
        }
        _ => {}
    };
    let loaded = move || match &app.player.program.read()[..] {
        [] => aside(
            "Ask Scryer Prolog about the background knowledge. Step to a hypothesis to query that too.",
        ),
        rules => view! {
            <figure class="hypothesis">
                <figcaption>"Loaded beside the background knowledge"</figcaption>
                {program(rules, &[])}
            </figure>
        }
        .into_any(),
    };
    let log = move || {
        let entry = |(query, answer): (String, Answer<Transcript>)| {
            view! { <div><p class="query">"?- " {query}</p> {answered(answer, transcript)}</div> }
        };
        entries.get().into_iter().map(entry).collect_view()
    };
    view! {
        <section class="console" aria-label="Console">
            {loaded}
            <div role="log" data-testid="console">{log}</div>
            <div class="field">
                <span aria-hidden="true">"?-"</span>
                <input
                    aria-label="Query"
                    spellcheck="false"
                    autocapitalize="off"
                    autocomplete="off"
                    placeholder="member(X, [a,b])."
                    prop:value=move || typed.get()
                    on:input=move |event| typed.set(event_target_value(&event))
                    on:keydown=key
                />
                <button on:click=move |_| ask()>"Solve"</button>
            </div>
        </section>
    }
    .into_any()
}

fn transcript(Transcript { output, answers, cut_short }: &Transcript) -> AnyView {
    let answers = match (answers.is_empty(), cut_short) {
        (true, None) => "false.".into(),
        (false, None) => answers.join(" ;\n") + ".",
        (_, Some(_)) => answers.join(" ;\n"),
    };
    let text = format!("{}\n{answers}", output.trim_end());
    let cut_short = cut_short.clone().map(|text| view! { <p class="cut-short">{text}</p> });
    view! { <pre>{text.trim().to_owned()}</pre> {cut_short} }.into_any()
}
