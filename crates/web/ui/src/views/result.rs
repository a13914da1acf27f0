//! The best program so far, which at the end of the timeline opens into the result.

use leptos::prelude::*;
use refute_events::{Best, Check, Confusion, Outcome, Status, program_text};
use refute_replay::{Phase, Run};
use refute_share::Stage;

use super::figure::save_menu;
use super::headline::headline;
use super::list::list as as_list;
use super::parts::{
    aside, button, copy_button, folded, link, live, message, nothing, paged, problem, prose,
};
use super::program::program;
use super::{cost, editors, examples, guidance, pictures, proof, tally, uses};
use crate::glue::json;
use crate::state::{App, Dialog, Saved};
use crate::words::{code, count, duration, list, number};

/// `open` has it fill the pane.
pub fn result(app: App, open: Memo<bool>) -> AnyView {
    let content = move || match (open.get(), app.search.phase.get()) {
        (false, _) => strip(app),
        (true, Phase::Ended) => view! { {ended(app)} {proof::proof(app)} }.into_any(),
        (true, _) => view! { {live(move || searching(app))} {guidance::advice(app)} }.into_any(),
    };
    let of_outcome = move |read: fn(&Run, &Outcome) -> Option<String>| {
        move || app.search.run.with(|run| read(run, run.outcome.as_ref()?))
    };
    view! {
        <section
            class="result"
            class:open=move || open.get()
            aria-label="Result"
            data-testid="result"
            data-status=of_outcome(|_, outcome| Some(json(&outcome.status).replace('"', "")))
            data-size=of_outcome(|run, _| Some(run.best().map_or(0, |best| best.size).to_string()))
            data-check=of_outcome(|run, _| run.check.as_ref().map(|check| check_name(check).into()))
            data-program=of_outcome(|run, _| Some(program_text(&run.best()?.program)))
            data-programs-tested=of_outcome(|run, _| Some(json(&run.progress.programs_tested)))
            data-seconds=of_outcome(|run, _| Some(json(&run.progress.seconds)))
            data-stages=of_outcome(|run, _| Some(json(&run.progress.stages)))
            data-memory=of_outcome(|run, _| Some(json(&run.measures.memory_bytes)))
            data-first-step-ms=of_outcome(|run, _| run.measures.since_asked(run.measures.first_step))
            data-answer-ms=of_outcome(|run, _| run.measures.since_asked(run.measures.last_improved))
            data-wall-ms=of_outcome(|run, _| run.measures.since_asked(run.measures.ended))
        >
            {content}
            <p class="unseen" role="status">
                {live(move || open.get().then(|| of_outcome(|run, outcome| Some(headline(run, outcome).0.into()))()))}
            </p>
        </section>
    }
    .into_any()
}

fn check_name(check: &Check) -> &'static str {
    match check {
        Check::Agreed => "agreed",
        Check::Disagreed { .. } => "disagreed",
        Check::Failed { .. } => "failed",
    }
}

fn standing(best: &Best, run: &Run) -> String {
    let Confusion { tp, fn_, fp, .. } = best.confusion;
    match fn_ + fp {
        0 => format!("size {}, fits every example", best.size),
        _ if fp == 0 && !run.aim.is_list() => {
            format!("size {}, covers {} of {}", best.size, number(tp), count(tp + fn_, "positive"))
        }
        errors => format!("size {}, {}", best.size, count(errors, "error")),
    }
}

/// The best as of the moment on show, which gives nothing away.
fn strip(app: App) -> AnyView {
    let best =
        Memo::new(move |_| app.search.run.read().best_at(app.player.revealed.get()).cloned());
    let content = move || {
        match best.get() {
        None => {
            view! { <h2>"Best so far " <span class="aside">"nothing yet"</span></h2> }.into_any()
        }
        Some(best) => view! {
            <h2>"Best so far " <span class="aside">{standing(&best, &app.search.run.read_untracked())}</span></h2>
            <code class="one-line">{program_text(&best.program)}</code>
        }
        .into_any(),
    }
    };
    content.into_any()
}

fn searching(app: App) -> AnyView {
    let run = app.search.run.read();
    let doing = match run.sizes.last() {
        _ if app.engines.progress.get() < 1.0 => "Loading the engines.".into(),
        None if run.is_inferring => {
            format!("Trying biases, from the smallest up: {} so far.", run.biases_tried)
        }
        None if run.classic.is_some() => {
            format!("{} tested.", count(run.programs_tested(), "clause"))
        }
        None if run.aim.is_list() => "Looking for a better list.".into(),
        None if !run.improvements.is_empty() => "Looking for a better program.".into(),
        None => "Reading the task.".into(),
        Some((size, _)) => {
            format!("{} tested, now at size {size}.", count(run.programs_tested(), "program"))
        }
    };
    let best = run.best().map(|best| {
        view! {
            <figure class="hypothesis">
                <figcaption>{format!("Best so far · {}", standing(best, &run))}</figcaption>
                {as_list(&run).unwrap_or_else(|| program(&best.program, &[]))}
            </figure>
        }
    });
    view! {
        <h2 class="searching">"Searching"</h2>
        <p class="sentence">{doing}</p>
        {best}
        {cost::plot(&run)}
        {aside("Stop ends the search and keeps the best program so far.")}
        {summary_note(&run)}
    }
    .into_any()
}

fn summary_note(run: &Run) -> AnyView {
    let why = match run.has_gap {
        true => "The next one was lost on its way to the page, so after it".into(),
        false => format!("Past {} steps and constraints,", number(refute_messages::DETAIL)),
    };
    let text = format!(
        "Only the first {} can be stepped through. {why} the page keeps just the totals and each \
         new best.",
        count(run.last_step(), "step"),
    );
    run.summarised.then(|| aside(text)).into_any()
}

/// Scryer's check comes late and may change the status. Only the lines that it bears on are drawn
/// again, so that a list which the user has opened meanwhile stays open.
fn ended(app: App) -> AnyView {
    let content = move || {
        drop(app.search.settled.read());
        untrack(|| findings(app))
    };
    view! { {live(move || verdict(&app.search.run.read()))} {content} }.into_any()
}

fn verdict(run: &Run) -> AnyView {
    let Some(outcome) = &run.outcome else { return nothing() };
    let (title, meaning) = headline(run, outcome);
    let meaning = match run.inferred {
        Some(_) => meaning.replace("the bias", "the inferred bias"),
        None => meaning.into(),
    };
    view! { <h2>{title}</h2> <p class="meaning">{meaning}</p> }.into_any()
}

fn findings(app: App) -> AnyView {
    let run = app.search.run.read();
    let Some(outcome) = &run.outcome else { return nothing() };
    let breakdown = run
        .effort_through(u64::MAX)
        .breakdown()
        .filter(|_| !run.summarised && !run.cut_off && !run.aim.is_list() && run.classic.is_none());
    let effort = format!(
        "{} tested in {}{}. ",
        count(
            outcome.progress.programs_tested,
            if run.classic.is_some() { "clause" } else { "program" }
        ),
        duration(outcome.progress.seconds),
        breakdown.map_or(String::new(), |it| format!(": {it}"))
    );
    let replay = link("", "See how, from step 1", move || app.player.go_to(1, Stage::Generate));
    let is_solved = outcome.best.as_ref().is_some_and(|it| it.solution);
    let suggest_budget = outcome.status == Status::NoSolution && outcome.undecided.programs > 0;
    let undecided = undecided(outcome);
    let reasons = || {
        view! {
            <ul class="advice" hidden=outcome.advice.is_empty() && undecided.is_none()>
                {outcome.advice.iter().map(|text| view! { <li>{message(text)}</li> }).collect_view()}
                {undecided.as_ref().map(|text| view! { <li>{prose(text)}</li> })}
            </ul>
        }
    };
    // A wider bias might only hide an error in the BK.
    let errors_lead = !is_solved && outcome.undecided.threw > 0;
    view! {
        {run.death.as_ref().map(|cause| problem(format!("The worker died: {cause}.")))}
        {(!run.errors.is_empty()).then(|| editors::diagnostic_list(app, run.errors.clone()))}
        {run.gave_up.then(|| button("small go-on", "Go on searching", move || app.player.go_on()))}
        {errors_lead.then(reasons)}
        {(!is_solved).then(|| guidance::advice(app))}
        {outcome.best.as_ref().map(|best| answer(app, &run, outcome, best))}
        {(!errors_lead).then(reasons)}
        {suggest_budget.then(|| button("", "Change the budget", move || app.screen.dialog.set(Some(Dialog::Settings))))}
        {guidance::about_the_bias(app)}
        {(!run.steps.is_empty()).then(|| view! { <p class="aside">{effort} {replay}</p> })}
        {summary_note(&run)}
    }
    .into_any()
}

fn answer(app: App, run: &Run, outcome: &Outcome, best: &Best) -> AnyView {
    let caption = match (best.solution, run.settings.noisy) {
        (_, true) => cost::caption(best, run),
        (true, _) => cost::size_and_bits(best, run),
        (false, _) => format!("The best partial program · {}", standing(best, run)),
    };
    let is_list = run.aim.is_list();
    let rules = match as_list(run) {
        Some(list) => list,
        None if run.settings.noisy && tally::stand_alone(&best.program) => {
            tally::tallied(app, &best.program)
        }
        None => program(&best.program, &[]),
    };
    let as_prolog = is_list.then(|| {
        folded(
            "As Prolog".into(),
            &format!("{}\n{}", program_text(&best.program), outcome.support),
            false,
        )
    });
    let support = outcome.support.trim().to_owned();
    let (wrong, is_of_a_table) = (outcome.misclassified.clone(), run.is_of_a_table);
    let wrong = live(move || match is_of_a_table {
        true => Some(errors(app, app.uses.usage.get()?.ok()?.wrong_rows.clone(), &wrong)),
        false => Some(errors(app, None, &wrong)),
    });
    let scores = match is_of_a_table {
        true => uses::scores(app),
        false => view! {
            <div class="confusions">
                {confusion("Training", best.confusion)}
                {outcome.held_out.map(|held_out| confusion("Held-out", held_out))}
            </div>
        }
        .into_any(),
    };
    view! {
        <figure class="hypothesis answer">
            <figcaption>
                {caption}
                {save_menu(app, "program", move || Saved::Program(app.player.program.get_untracked()))}
                {copy_button("Copy", move || app.exports.program_file().unwrap_or_default())}
            </figcaption>
            {rules}
            {as_prolog.or_else(|| (!support.is_empty()).then(|| view! { {aside("It needs these library clauses too:")} <pre>{support}</pre> }.into_any()))}
        </figure>
        {best.solution.then(|| (cost::consequences(run), guidance::advice(app), guidance::doubts(app)))}
        {scores}
        {cost::plot(run)}
        {live(move || second_opinion(&app.search.run.read()))}
        {wrong}
        {on_examples(app, run, best)}
    }
    .into_any()
}

/// Where rows have classes, each is listed once, with the class that it gets.
fn errors(app: App, rows: Option<Vec<(u32, String)>>, examples: &[u32]) -> AnyView {
    let wrong = rows.unwrap_or_else(|| examples.iter().map(|&it| (it, String::new())).collect());
    if wrong.is_empty() {
        return nothing();
    }
    let amount = number(wrong.len());
    let rows = paged("errors", (wrong.len(), 6, 0), move |range| {
        let marks = app.verdicts.marks.get().and_then(Result::ok);
        let marks = marks.as_ref().and_then(|marks| marks.first());
        let row = |(example, class): &(u32, String)| match class.is_empty() {
            true => examples::row(app, *example, marks),
            false => examples::row_that_says(app, *example, "wrong", class),
        };
        view! { <ul>{wrong[range].iter().map(row).collect_view()}</ul> }.into_any()
    });
    view! {
        <div class="misclassified" data-testid="misclassified">
            <h3>"It gets these wrong " <span class="aside">{amount}</span></h3>
            {rows}
        </div>
    }
    .into_any()
}

/// The first two positives, and the first two negatives.
fn on_examples(app: App, run: &Run, best: &Best) -> AnyView {
    let (is_open, program) = (RwSignal::new(false), best.program.clone());
    let examples = Vec::from_iter(
        (0..run.positives).take(2).chain((run.positives..run.examples().end).take(2)),
    );
    let content = move || {
        is_open.get().then(|| {
            pictures::pictures(app, "answer on examples", Some(program.clone()), examples.clone())
        })
    };
    view! {
        <details class="on-examples" on:toggle=move |_: web_sys::Event| is_open.set(true)>
            <summary>"See it on some examples"</summary>
            {content}
        </details>
    }
    .into_any()
}

fn confusion(name: &'static str, Confusion { tp, fn_, tn, fp }: Confusion) -> AnyView {
    // Rounded down, so that 100% means all.
    let tenths = 1000 * u64::from(tp + tn) / u64::from(tp + fn_ + tn + fp).max(1);
    let accuracy = match tenths % 10 {
        0 => format!("{}% right", tenths / 10),
        digit => format!("{}.{digit}% right", tenths / 10),
    };
    let cell = |amount: u32, wrong: bool| view! { <td class:wrong={wrong && amount > 0}>{number(amount)}</td> };
    view! {
        <table class="confusion" data-testid=name.to_ascii_lowercase()>
            <caption>{name} " " <span class="aside">{accuracy}</span></caption>
            <tbody>
                <tr><td></td><th scope="col">"covered"</th><th scope="col">"not covered"</th></tr>
                <tr><th scope="row">"positive"</th>{cell(tp, false)}{cell(fn_, true)}</tr>
                <tr><th scope="row">"negative"</th>{cell(fp, true)}{cell(tn, false)}</tr>
            </tbody>
        </table>
    }
    .into_any()
}

fn second_opinion(run: &Run) -> AnyView {
    let Some(outcome) = &run.outcome else { return nothing() };
    let (verdict, mut text) = match &run.check {
        None => ("", "Scryer Prolog is checking this program…".into()),
        Some(Check::Agreed) if !outcome.unfinished.is_empty() => (
            "undecided",
            format!(
                "Scryer Prolog agrees on which examples it proves. But on {} it throws or does not end.",
                count(outcome.unfinished.len(), "example")
            ),
        ),
        Some(Check::Agreed) if run.sample_checked.is_some() => {
            ("right", "Scryer Prolog agrees.".into())
        }
        Some(Check::Agreed) => {
            ("right", "Scryer Prolog checked it on every example, and agrees.".into())
        }
        Some(Check::Failed { message }) => {
            ("undecided", format!("Scryer Prolog could not check it: {message}"))
        }
        Some(Check::Disagreed { examples }) => {
            let some = list(examples.iter().take(3).map(|&at| code(run.example(at))).collect());
            let is_undecided_here = examples.iter().all(|it| outcome.unfinished.contains(it));
            let steps = if is_undecided_here { ", which has more steps," } else { "" };
            (
                "wrong",
                format!(
                    "Scryer Prolog{steps} disagrees on {}, such as {some}.",
                    count(examples.len(), "example")
                ),
            )
        }
    };
    if let Some(size) = run.sample_checked {
        text += &format!(" It checked a sample of {}.", count(size as usize, "example"));
    }
    view! { <p class="second-opinion"><span class=format!("verdict {verdict}") /> <span>{prose(&text)}</span></p> }
        .into_any()
}

fn undecided(outcome: &Outcome) -> Option<String> {
    let undecided = &outcome.undecided;
    let causes = [
        (undecided.out_of_budget, "looped or ran out of steps"),
        (undecided.threw, "threw an exception"),
        (undecided.unbound, "tested an unbound argument"),
    ];
    let total: u64 = causes.iter().map(|(amount, _)| amount).sum();
    let causes = causes.iter().filter(|(amount, _)| *amount > 0);
    let causes =
        list(causes.map(|(amount, cause)| format!("{} {cause}", number(*amount))).collect());
    let is_news = |error: &&String| !outcome.advice.iter().any(|it| it.contains(*error));
    let first = undecided.first_exception.as_ref().filter(is_news);
    let first =
        first.map(|text| format!(" The first exception was {}.", code(text))).unwrap_or_default();
    (total > 0).then(|| {
        format!("Along the way, {} went undecided: {causes}.{first}", count(total, "proof"))
    })
}
