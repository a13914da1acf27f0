//! "Why not this program?", answered for the moment on show.

use leptos::prelude::*;
use refute_events::Best;
use refute_events::guidance::Change;
use refute_events::query::{Mark, WhyNot};
use refute_messages::{OwnMarks, Request};
use refute_replay::{Cursor, Phase, Run, Shown};
use refute_share::{Position, Stage};

use super::constraint::removed;
use super::guidance::edit;
use super::parts::{answered, aside, link, live, problem, prose, shape};
use super::program::program;
use crate::glue;
use crate::reactive::effect;
use crate::state::App;
use crate::words::{code, constraints, cost, list, number, steps};
use crate::workers::Lane;

pub fn why_not(app: App) -> AnyView {
    let typed = RwSignal::new(String::new());
    let asked = RwSignal::new(None::<String>);
    effect(move || {
        app.task.opened.track();
        typed.set(String::new());
        asked.set(None);
    });
    let has_no_bias_yet = Memo::new(move |_| {
        app.search.run.with(|run| run.positives == 0 && run.phase == Phase::Searching)
    });
    // While the search runs ahead, the answer is for the moment of asking.
    let known =
        Memo::new(move |_| (app.player.revealed.get(), app.search.phase.get() == Phase::Ended));
    let text = move || asked.get().filter(|_| !has_no_bias_yet.get());
    let answer = app.search.query::<WhyNot>(Lane::Map, "why not", move || {
        Some(Request::WhyNot { text: text()?, at: known.get().0 })
    });
    let is_noisy = Memo::new(move |_| app.search.run.read().settings.noisy);
    let own = app.search.query::<OwnMarks>(Lane::Proofs, "cost", move || {
        Some(Request::Own { text: text().filter(|_| is_noisy.get())? })
    });
    let costs = live(move || {
        let is_best = |why: &WhyNot| matches!(why, WhyNot::Best { .. });
        answer.get()?.ok().filter(|it| !is_best(it))?;
        Some(
            view! { <p>{costs(&*own.get()?.ok()?, known.get().0, &app.search.run.read_untracked())?}</p> },
        )
    });
    let is_outside =
        Memo::new(move |_| answer.get().and_then(Result::ok).is_some_and(|it| is_outside(&it)));
    let change = app.search.query::<Option<Change>>(Lane::Map, "admit", move || {
        Some(Request::Admit { text: asked.get().filter(|_| is_outside.get())? })
    });
    let offer = move || {
        let change = change.get()?.ok().filter(|_| !app.task.stale.get())?;
        glue::reveal(".why-not:focus-within");
        change.as_ref().map(|change| edit(app, change, "Allow it and run"))
    };
    let ask = move || {
        if !app.search.is_current() {
            let was_at_end = app.player.shown.get() == Shown::End;
            app.player.run_to(if was_at_end { Cursor::End } else { Cursor::Start });
        }
        asked.set(Some(typed.get()).filter(|text| !text.trim().is_empty()));
    };
    let key = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Enter" && !event.shift_key() {
            event.prevent_default();
            ask();
        }
    };
    let reply = move || {
        let reply = asked.read().is_some().then(|| answered(answer.get(), |why| story(app, why)));
        // Only while the user is here, and not at each step that changes the answer.
        glue::reveal(".why-not:focus-within");
        reply
    };
    view! {
        <section class="why-not">
            <h2><label for="why-not">"Why not this program?"</label></h2>
            <div class="field">
                <textarea
                    id="why-not"
                    rows="1"
                    spellcheck="false"
                    autocapitalize="off"
                    placeholder="Type any program"
                    prop:value=move || typed.get()
                    on:input=move |event| typed.set(event_target_value(&event))
                    on:keydown=key
                />
                <button on:click=move |_| ask()>"Ask"</button>
            </div>
            <div data-testid="why-not" aria-live="polite">{reply} {costs} {offer}</div>
        </section>
    }
    .into_any()
}

fn is_outside(why: &WhyNot) -> bool {
    match why {
        WhyNot::Union { rules, .. } => rules.iter().any(|it| is_outside(&it.1)),
        _ => matches!(why, WhyNot::OutsideBias { .. }),
    }
}

/// With noise, a program need not fit: it loses by its cost.
fn costs(own: &OwnMarks, at: Position, run: &Run) -> Option<String> {
    if own.marks.count(run.examples(), Mark::NotTried) > 0 {
        return None;
    }
    let cost =
        |size, [missed, proved]: [u32; 2]| cost(size, run.aim.weigh(missed, proved), run.aim);
    let yours = format!("Its cost is {}.", cost(own.size, run.errors_in(&own.marks)));
    let is_known = |best: &&Best| (best.step, Stage::Combine) <= (at.step, at.stage);
    Some(match run.improvements.iter().rfind(is_known) {
        Some(Best { size, confusion, .. }) => {
            let best = cost(*size, [confusion.fn_, confusion.fp]);
            format!("{yours} That of the best program by this point is {best}.")
        }
        None => yours,
    })
}

/// Follows "it".
fn faults(missed: Option<(u32, Mark)>, wrongly_proved: Option<u32>, run: &Run) -> Option<String> {
    let missed = missed.map(|(example, mark)| (steps::shortfall(Some(mark)), example));
    let faults =
        missed.into_iter().chain(wrongly_proved.map(|example| ("wrongly proves", example)));
    let faults = faults.map(|(verb, example)| format!("{verb} {}", code(run.example(example))));
    Some(list(faults.collect())).filter(|text| !text.is_empty())
}

fn story(app: App, why: &WhyNot) -> AnyView {
    let run = app.search.run.read_untracked();
    let visit = |step: u64, stage| {
        link("", format!("step {}", number(step)), move || app.player.go_to(step, stage))
    };
    let best = |lead: &str, step| {
        let is_at_end = run.phase == Phase::Ended && app.player.shown.get_untracked() == Shown::End;
        let title = format!("{lead} the {}", if is_at_end { "answer" } else { "best so far" });
        view! { <p><strong>{title}</strong> ", found at " {visit(step, Stage::Combine)} "."</p> }
            .into_any()
    };
    match why {
        WhyNot::Unreadable { message } => problem(message.clone()),
        WhyNot::OutsideBias { message } => {
            view! { <p><strong>"Outside the bias. "</strong> {super::parts::message(message)}</p> }
                .into_any()
        }
        &WhyNot::Best { step } => best("It is", step),
        WhyNot::InBest { step, alone } => {
            (best("It is part of", *step), aside("By itself:"), story(app, alone)).into_any()
        }
        &WhyNot::Tested { step, missed, wrongly_proved, promising } => {
            let verdict = match faults(missed, wrongly_proved, &run) {
                Some(faults) if promising => {
                    format!(", and kept to be combined with others. By itself it {faults}.")
                }
                Some(faults) => format!(": it {faults}."),
                None => ", and no example refuted it.".into(),
            };
            view! { <p><strong>"Tested"</strong> " at " {visit(step, Stage::Test)} {prose(&verdict)}</p> }.into_any()
        }
        &WhyNot::Values { step, missed, wrongly_proved } => {
            let verdict = faults(missed, wrongly_proved, &run)
                .map_or(". No example refutes yours.".into(), |it| format!(". Yours {it}."));
            view! { <p><strong>"Its values were looked for"</strong> " at " {visit(step, Stage::Test)} {prose(&verdict)}</p> }.into_any()
        }
        &WhyNot::Pruned { step, constraint: id, ref matched } => {
            let cause = run.constraint(id).map(|constraint| {
                let kind = constraints::term(constraint.kind);
                view! {
                    <p>{shape(kind)} " " {constraints::removes(constraint, false)}</p>
                    {program(&constraint.program, &[])}
                    <p>{prose(&constraints::cause(constraint, &*run))}</p>
                }
            });
            let visit = link("", format!("c{id}"), move || app.player.go_to_constraint(id));
            view! {
                <p><strong>"Pruned"</strong> {format!(" at step {} by ", number(step))} {visit} "."</p>
                {cause}
                <h4>"In yours"</h4>
                {removed(app, matched)}
            }
            .into_any()
        }
        WhyNot::Union { rules, past_max_clauses } => {
            let limit = past_max_clauses.map(|limit| format!(" So it may have more clauses than max_clauses({limit}), which limits what is generated."));
            let rules = rules.iter().map(|(rule, why)| {
                view! { <li>{program(std::slice::from_ref(rule), &[])} {story(app, why)}</li> }
            });
            view! {
                <p><strong>"A union. "</strong> "Combo never generates one whole, so each rule has its own story." {limit}</p>
                <ul class="removed">{rules.collect_view()}</ul>
            }
            .into_any()
        }
        WhyNot::NotReached { size } => {
            let rest =
                if run.summarised { "within the steps that were kept" } else { "by this point" };
            let text = format!(
                "It has size {size}, and the search had neither tested nor pruned it {rest}."
            );
            let onwards = (app.player.shown.get_untracked() != Shown::End).then(|| {
                link("", "See what becomes of it".to_owned(), move || app.player.go(Cursor::End))
            });
            view! { <p><strong>"Not reached. "</strong> {text} " " {onwards}</p> }.into_any()
        }
    }
}
