//! One turn of the loop, revealed a stage at a time.

use std::ops::Range;

use leptos::prelude::*;
use refute_events::{Fault, Place, Step};
use refute_replay::{Cursor, Shared, Shown, has_stage, stages_of};
use refute_share::Stage;

use super::figure::save_menu;
use super::parts::{aside, button, link, live, nothing, paged, prose};
use super::program::{RULES_A_PAGE, program};
use super::{
    classic, combine, constraint, encoding, examples, lattice, pictures, predict, proof, values,
};
use crate::glue;
use crate::reactive::effect;
use crate::state::{ASP, App, Saved};
use crate::words::rulings::rulings;
use crate::words::{number, steps};

pub fn step(app: App) -> AnyView {
    let player = &app.player;
    let stage = Memo::new(move |_| player.revealed.get().stage);
    let is_classic = move || app.panels.learner.get().is_some();
    let exact_step = move || player.step.get().filter(|_| !is_classic());
    let number_shown = move || player.step.read().as_ref().map(|step| step.number);
    let stage_shown = move || number_shown().map(|_| stage_name(stage.get()).to_ascii_lowercase());
    let shows_proof = move || player.proof.read().is_some() && stage.get() != Stage::Generate;
    // On a phone, the user may be a screen away at the editors. One who watches Play may be at the map,
    // and an author at the form.
    effect(move || {
        let is_busy = untrack(|| player.playing.get() || app.form.is_open());
        if player.step.read().is_some() && !is_busy {
            glue::reveal(".step .hypothesis");
        }
    });
    effect(move || {
        if matches!(player.shown.get(), Shown::At(_)) {
            glue::reveal_below(".step .sentence");
        }
    });
    let stale = move || {
        view! {
            <p class="stale" data-testid="stale">
                "The task has changed. What you see is from before. "
                {link("", "Learn it afresh", move || app.player.run_to(Cursor::End))}
            </p>
        }
    };
    view! {
        {live(move || app.task.stale.get().then(stale))}
        <section
            class="step"
            class:shows-proof=shows_proof
            aria-label="The current step"
            data-testid="step"
            data-step=number_shown
            data-stage=stage_shown
            hidden=move || player.shown.get() == Shown::End
        >
            {live(move || if is_classic() { classic::top(app) } else { diagram(app) })}
            {live(move || exact_step().map(|step| hypothesis(app, step)))}
            <div class="telling" class:sentence-leads=is_classic aria-live=move || if player.playing.get() { "off" } else { "polite" }>
                {predict::question(app)}
                <p class="sentence" data-testid="sentence">{live(move || prose(&app.reading.plainly(&sentence(app))))}</p>
            </div>
            {live(move || if is_classic() { classic::detail(app) } else { lattice::lattice(app) })}
            {live(move || exact_step().map(|step| detail(app, step, stage.get())))}
            {pictures::gallery(app)}
        </section>
    }
    .into_any()
}

fn stage_name(stage: Stage) -> &'static str {
    ["Generate", "Test", "Explain", "Combine", "Constrain"][stage as usize]
}

/// The stages that this strategy has, as a loop, with the current one lit.
fn diagram(app: App) -> AnyView {
    let player = &app.player;
    let node = move |stage: Stage| {
        let happened =
            move || player.step.get().is_some_and(|step| stages_of(&step).contains(&stage));
        let current = move || matches!(player.shown.get(), Shown::At(at) if at.stage == stage);
        let absent = move || {
            let stale = app.task.stale.get();
            let settings = if stale {
                app.search.run.read().settings.clone()
            } else {
                app.task.settings.read().settings()
            };
            let is_skipped = stage > Stage::Test && app.search.run.read().aim.is_list();
            is_skipped || !has_stage(settings.strategy, stage) && !happened()
        };
        view! {
            <li hidden=absent>
                <button
                    aria-current=move || current().then_some("step")
                    disabled=move || !happened()
                    on:click=move |_| app.player.go_to(player.revealed.get_untracked().step, stage)
                >
                    {stage_name(stage)}
                </button>
            </li>
        }
    };
    let stages = [Stage::Generate, Stage::Test, Stage::Explain, Stage::Combine, Stage::Constrain];
    view! { <ol class="loop" aria-label="The loop">{stages.map(node)}</ol> }.into_any()
}

fn sentence(app: App) -> String {
    let player = &app.player;
    let Some(step) = player.step.get() else {
        return match player.shown.get() {
            Shown::Awaited(_) if app.engines.progress.get() < 1.0 => "Loading the engines…".into(),
            Shown::Awaited(step) => format!("Searching for step {}…", number(step)),
            _ if let Some(learner) = app.panels.learner.get() => format!(
                "{} learns a clause at a time, until the positives are covered. Press Step to see how it starts.",
                learner.name()
            ),
            _ => {
                "Refute guesses a program, tests it on these examples, and learns from each failure. \
                 Press Step to see its first guess.".into()
            }
        };
    };
    if app.panels.learner.get().is_some() {
        return classic::panel(app).map_or(String::new(), |it| it.sentence.clone());
    }
    if player.question.get().is_some() {
        return String::new();
    }
    let run = app.search.run.read_untracked();
    match player.revealed.get().stage {
        Stage::Generate => steps::generate(&step, &*run),
        Stage::Test => test_sentence(app),
        Stage::Explain => steps::explain(&step, player.explanation.get(), &*run),
        Stage::Combine => steps::combine(&step, &*run),
        Stage::Constrain => {
            let map = app.map.through(step.number);
            let sentences = rulings(&step, &*run, map.as_deref()).into_iter().map(|it| it.sentence);
            Vec::from_iter(sentences).join(" ")
        }
    }
}

pub fn test_sentence(app: App) -> String {
    let Some(step) = app.player.step.get() else { return String::new() };
    let missed =
        step.test.missed.and_then(|example| app.verdicts.with_marks(|marks| marks.get(example)));
    steps::test(&step, missed, &*app.search.run.read_untracked())
}

/// The literals that the highlighted explanation blames, once that stage has come.
pub fn blamed(app: App, step: &Step) -> Vec<Place> {
    let explained = app.player.revealed.get().stage >= Stage::Explain;
    let explanation = step.explanations.get(app.player.explanation.get()).filter(|_| explained);
    explanation.map(|explanation| explanation.places.clone()).unwrap_or_default()
}

fn hypothesis(app: App, step: Shared<Step>) -> AnyView {
    let what = match step.values {
        _ if step.partial => "Start of a hypothesis",
        Some(_) => "Template",
        None => "Hypothesis",
    };
    let caption = format!("{what} {} · size {}", number(step.number), step.size);
    let save =
        save_menu(app, "program", move || Saved::Program(app.player.program.get_untracked()));
    let shown = step.clone();
    // Only a heuristic's program fills a page, and nothing in that is blamed.
    let clauses = move |range: Range<usize>| {
        let step = shown.clone();
        live(move || program(&step.program[range.clone()], &blamed(app, &step)))
    };
    view! {
        <figure class="hypothesis" data-testid="hypothesis">
            <figcaption>{caption} {save}</figcaption>
            {paged("rules", (step.program.len(), RULES_A_PAGE, 0), clauses)}
        </figure>
    }
    .into_any()
}

/// The evidence for the current stage's sentence, and under it the test, which all of them rest on.
fn detail(app: App, step: Shared<Step>, stage: Stage) -> AnyView {
    let evidence = match stage {
        Stage::Generate
            if app.player.question.get().is_none()
                && app.reading.knows(ASP)
                && !app.search.run.read_untracked().aim.is_list() =>
        {
            return encoding::encoding(app, step);
        }
        Stage::Generate => return nothing(),
        _ if app.player.question.get().is_some() => nothing(),
        Stage::Test if step.values.is_some() && !step.partial => values::values(app, step.clone()),
        Stage::Test => pictures::of_test(app, &step),
        Stage::Explain => {
            (explanations(app, step.clone()), pictures::of_test(app, &step)).into_any()
        }
        Stage::Combine => combine::matrix(app, &step),
        Stage::Constrain => constraint::of_step(app, step.clone()),
    };
    let skipped = !step.test.negatives_tested
        && step.values.is_none()
        && app.search.run.read_untracked().negatives > 0;
    let note = skipped.then(|| {
        aside("The search had no need to try the negatives here. They are tried only to show you.")
    });
    let alone = (stage == Stage::Combine && app.player.question.get().is_none())
        .then(|| aside("This step's hypothesis, by itself:"));
    let examples = match step.values {
        // A negative that it proves with some values is no error yet, so these start out of sight.
        Some(_) => view! {
            <details class="any-values" open=step.partial || stage == Stage::Explain>
                <summary>"What it proves if any values will do"</summary>
                {examples::examples(app)}
            </details>
        }
        .into_any(),
        None => view! { {alone} {examples::examples(app)} }.into_any(),
    };
    view! { {evidence} {examples} {note} {proof::proof(app)} }.into_any()
}

fn explanations(app: App, step: Shared<Step>) -> AnyView {
    let player = &app.player;
    let start = player.explanation.get_untracked();
    paged("parts", (step.explanations.len(), 4, start), move |range| {
        let run = app.search.run.read_untracked();
        let items = range.map(|index| {
            let explanation = &step.explanations[index];
            let example = explanation.example.or(match explanation.fault {
                Fault::ProvesNegative => step.test.wrongly_proved,
                Fault::Redundant => None,
                _ => step.test.missed,
            });
            let show_branch = move || {
                player.explanation.set(index);
                player.proof.set(example);
            };
            let mark = (step.explanations.len() > 1)
                .then(|| button("small inline", "Mark it", move || player.explanation.set(index)));
            // For a lone part, the stage's own sentence has said it.
            let sentence = (step.explanations.len() > 1)
                .then(|| prose(&format!("This part {}.", steps::fault(explanation, &*run))));
            view! {
                <li class="card" class:chosen=move || player.explanation.get() == index>
                    {program(&explanation.program, &[])}
                    {sentence.map(|sentence| view! { <p>{sentence}</p> })}
                    <div class="card-actions">
                        {mark}
                        {example.map(|_| button("small inline", "Show its branch", show_branch))}
                    </div>
                </li>
            }
        });
        view! { <ul class="cards" data-testid="explanations">{items.collect_view()}</ul> }
            .into_any()
    })
}
