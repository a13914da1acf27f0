//! What the result offers: edits that have been tried, a question about an example, the inferred bias.

use leptos::prelude::*;
use refute_events::File;
use refute_events::guidance::{Change, ClosedWorld, Line, Question, Remedy, Rivals, append_lines};
use refute_replay::Shared;

use super::parts::{aside, button, message, nothing, paged, problem, prose};
use super::program::program;
use crate::glue;
use crate::state::{Answer, App};
use crate::words::{code, count, number};

/// Each takes several lines, under an answer that must stay in view.
const RIVALS_A_PAGE: usize = 3;

/// An offer is about the text that was run, so it goes when that changes.
fn current<T>(app: App, answer: Answer<T>) -> Option<Shared<T>> {
    answer?.ok().filter(|_| !app.task.stale.get())
}

pub fn advice(app: App) -> AnyView {
    let content = move || {
        match app.guidance.advice.get() {
        _ if app.task.stale.get() => nothing(),
        None if app.guidance.seeks_a_cure.get() => {
            view! { <p class="aside waiting">"Trying what might help…"</p> }.into_any()
        }
        Some(Err(text)) if app.guidance.seeks_a_cure.get() => problem(text),
        Some(Ok(advice)) => view! {
            {advice.remedies.iter().map(|it| remedy(app, it)).collect_view()}
            {advice.notes.iter().map(|it| view! { <p data-testid="advice-note">{message(it)}</p> }).collect_view()}
        }
        .into_any(),
        _ => nothing(),
    }
    };
    content.into_any()
}

fn remedy(app: App, Remedy { allows, change, program: rules, size, errors }: &Remedy) -> AnyView {
    let (fits, label) = match *errors {
        0 => ("fits every example".into(), "Make this change and run"),
        errors => {
            (format!("fits all but {}", count(errors, "example")), "Allow for mislabelled examples")
        }
    };
    let run = app.search.run.read_untracked();
    let is_solved = run.best().is_some_and(|it| it.solution);
    let why = match run.outcome.as_ref().map_or(0, |it| it.unfinished.len()) {
        stuck @ 1.. if is_solved => {
            format!("The answer above throws or does not end on {}. ", count(stuck, "example"))
        }
        _ => String::new(),
    };
    view! {
        <section class="offer" data-testid="remedy">
            <p>{message(&format!("{why}With {allows}, this program of size {size} {fits}."))}</p>
            {program(rules, &[])}
            {edit(app, change, label)}
        </section>
    }
    .into_any()
}

/// What a change writes, and the button that makes it.
pub fn edit(app: App, change: &Change, label: &'static str) -> AnyView {
    let lines = change.lines.chunk_by(|one, other| one.file == other.file).map(|lines| {
        let line = |Line { text, replaces, .. }: &Line| {
            view! { " " {replaces.clone().map(|old| view! { <del>{old}</del> " " })} <ins>{text.clone()}</ins> }
        };
        view! { <code>{lines[0].file.name()} ":" {lines.iter().map(line).collect_view()}</code> }
    });
    let run = app.search.run.read_untracked();
    let raises_a_setting =
        change.settings.as_ref().is_some_and(|it| it.noisy == run.settings.noisy);
    let own = change.clone();
    view! {
        <div class="edit">
            {button("strong", label, move || app.guidance.make_change(&own))}
            <div>{lines.collect_view()} {raises_a_setting.then(|| aside("It raises the limit in Settings."))}</div>
        </div>
    }
    .into_any()
}

/// What to do about an answer that the examples do not pin down.
pub fn doubts(app: App) -> AnyView {
    let negatives = move || {
        let offers = current(app, app.guidance.offers.get())?;
        offers.closed_world.as_ref().map(|it| closed_world(app, it))
    };
    let others = move || current(app, app.guidance.rivals.get()).map(|it| rivals(app, it));
    view! { {negatives} {others} }.into_any()
}

fn closed_world(app: App, ClosedWorld { change, added, is_sample }: &ClosedWorld) -> AnyView {
    let which = match (added, is_sample) {
        (_, true) => format!("a sample of {} others", number(*added)),
        (1, _) => "the one other example".into(),
        _ => format!("the {} other examples", number(*added)),
    };
    let text = format!(
        "There is no negative example to rule out a program that proves too much. If you have \
         listed all that is true, {which} that can be made of the same names can be taken as false."
    );
    view! {
        <section class="offer" class:abridged={*added as usize > change.lines.len()} data-testid="closed-world">
            <p>{text}</p>
            {edit(app, change, "Treat the others as negative")}
        </section>
    }
    .into_any()
}

fn rivals(app: App, rivals: Shared<Rivals>) -> AnyView {
    let Some(Question { goal, answer_proves_it }) = rivals.question.clone() else {
        return nothing();
    };
    let reply = |label: &'static str, wrapper: &str| {
        let change = Change { examples: format!("{wrapper}({goal}).\n"), ..Change::default() };
        button("strong", label, move || app.guidance.make_change(&change))
    };
    let total = rivals.programs.len();
    let fit = if total == 1 { "fits them too, and behaves" } else { "fit them too, and behave" };
    let lead = format!(
        "The examples do not settle it: at least {} {fit} differently.",
        count(total, "other program")
    );
    let list = paged("programs", (total, RIVALS_A_PAGE, 0), move |range| {
        let items = rivals.programs[range].iter().map(|rival| {
            let does = if rival.proves_it { "It proves" } else { "It does not prove" };
            let note = format!("{does} {}, unlike the answer.", code(&rival.differs_on));
            view! { <li>{program(&rival.program, &[])} <p class="aside">{prose(&note)}</p></li> }
        });
        view! { <ul class="rivals">{items.collect_view()}</ul> }.into_any()
    });
    view! {
        <section class="offer" data-testid="rivals">
            <p>{lead}</p>
            <div class="card-actions">
                <strong data-testid="question">{prose(&format!("Is {} true?", code(&goal)))}</strong>
                {reply("Yes", "pos")}
                {reply("No", "neg")}
                {aside(if answer_proves_it { "The answer above says yes." } else { "The answer above says no." })}
            </div>
            {list}
        </section>
    }
    .into_any()
}

/// The bias that was inferred, or the declarations that the user's own lacks.
pub fn about_the_bias(app: App) -> AnyView {
    let inferred = Memo::new(move |_| app.search.run.read().inferred.clone());
    let whole = move || {
        let bias = inferred.get()?;
        let shown = bias.split("\n\n").map(|it| declarations(it.lines())).collect_view();
        let put = move || {
            let mut text = String::from(glue::editor_text(File::Bias.name()));
            append_lines(&mut text, &bias);
            app.guidance.make_change(&Change { bias: Some(text), ..Change::default() });
        };
        let put = (!app.task.stale.get()).then(|| button("small", "Put it in the editor", put));
        Some(view! {
            <section class="bias-used" data-testid="inferred-bias">
                <h3>"The inferred bias " <span class="aside">"what a program could use"</span> {put}</h3>
                <pre>{shown}</pre>
            </section>
        })
    };
    let lacking = move || {
        let change = current(app, app.guidance.offers.get())?.declarations.clone()?;
        let shown = declarations(change.lines.iter().map(|it| it.text.as_str()));
        Some(view! {
            <section class="bias-used" data-testid="declarations">
                <h3>
                    "Inferred declarations " <span class="aside">"they make the space smaller"</span>
                    {button("small", "Add them to the bias", move || app.guidance.make_change(&change))}
                </h3>
                <pre>{shown}</pre>
            </section>
        })
    };
    view! { {whole} {lacking} }.into_any()
}

/// One paragraph, which wraps between them.
fn declarations<'a>(lines: impl Iterator<Item = &'a str>) -> AnyView {
    let lines = lines.map(|line| view! { <span>{line.to_owned()}</span> " " });
    view! { {lines.collect_view()} "\n" }.into_any()
}
