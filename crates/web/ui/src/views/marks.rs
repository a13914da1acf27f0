//! The table of marks, by student and goal.

use leptos::prelude::*;
use refute_share::marks::{Row, USUAL_SECONDS};

use super::dialogs::whole_number;
use super::markdown::markdown;
use super::parts::{aside, button, live, message, nothing, problem, tick};
use crate::reactive::spawn_local;
use crate::state::App;
use crate::words::{count, number};

/// An hour for each hand-in already makes a class take days.
const MOST_SECONDS: usize = 3_600;
/// Of a text in the table. The whole is in the CSV, and in the student's work.
const SHOWN_CHARACTERS: usize = 240;

pub fn marks(app: App) -> AnyView {
    let marking = &app.marking;
    let seconds = (marking.seconds.get(), USUAL_SECONDS.to_string());
    let exercise = match app.marking.exercise_to_mark() {
        Ok((exercise, _)) => exercise,
        Err(text) => return problem(text),
    };
    let title = exercise.title.clone();
    let status = live(move || {
        let table = marking.table.read();
        let marked = table.rows.iter().filter(|it| it.is_marked);
        let complete = marked.clone().filter(|it| it.met() == table.goals.len()).count();
        match (marking.progress.get(), table.rows.len()) {
            (Some(_), 0) => "Reading the files…".into(),
            (Some(done), total) => {
                format!("Marking {} of {}…", number(total.min(done + 1)), number(total))
            }
            (None, 0) => String::new(),
            (None, total) if table.goals.is_empty() => format!("{}.", count(total, "hand-in")),
            (None, total) => format!(
                "{}: {} with every goal met, {} not marked.",
                count(total, "hand-in"),
                number(complete),
                number(total - marked.count())
            ),
        }
    });
    let is_finished = Memo::new(move |_| {
        marking.progress.get().is_none() && !marking.table.read().rows.is_empty()
    });
    let stale = live(move || {
        (is_finished.get() && app.marking.are_marks_stale(&exercise)).then(|| {
            let text = "These marks are stale: the exercise has changed since. “Mark again” brings them up to date.";
            view! { <p class="stale" data-testid="stale-marks">{text}</p> }
        })
    });
    let actions = live(move || {
        marking.round.track();
        match is_finished.get() {
            true => vec![
                button("strong", "Export CSV", move || app.marking.export_marks()),
                button("", "Mark again", move || app.marking.mark_again()),
                button("", "Clear", move || app.marking.clear_marks()),
            ],
            false if marking.table.read_untracked().rows.is_empty() => Vec::new(),
            false => vec![button("", "Stop and clear", move || app.marking.clear_marks())],
        }
    });
    view! {
        <div class="marking" data-testid="marking">
            <p>{format!("Each hand-in is run again here, against the goals of your “{title}”. Hand-ins and marks stay in this browser until you clear them.")}</p>
            <div class="drop-zone">
                <p>"Drop hand-ins here, or paste their links. Zips, text files of links, and a zip of those will all do."</p>
                <label class="file-button">"Choose files" <input class="unseen" type="file" multiple data-testid="hand-ins" /></label>
                {whole_number("Seconds for each", seconds, MOST_SECONDS, Box::new(move |value| marking.seconds.set(value)))}
            </div>
            {live(move || problem(marking.problem.get()))}
            <div class="card-actions"><p role="status" data-testid="marking-status">{status}</p> {actions}</div>
            {stale}
            {live(move || table(app))}
        </div>
    }
    .into_any()
}

/// A row is drawn when it is marked, and the others are left alone.
fn table(app: App) -> AnyView {
    let marking = &app.marking;
    marking.round.track();
    let table = marking.table.read_untracked();
    let (goals, total) = (table.goals.len(), table.rows.len());
    if total == 0 {
        return nothing();
    }
    let rows = (0..total).map(|index| {
        let is_done = Memo::new(move |_| marking.progress.get().is_none_or(|done| index < done));
        live(move || {
            _ = is_done.get();
            marking
                .table
                .read_untracked()
                .rows
                .get(index)
                .map_or(nothing(), |it| row(app, it, index, goals))
        })
    });
    let heading = |text: String| view! { <th scope="col">{text}</th> }.into_any();
    let headings = ["Student".into()]
        .into_iter()
        .chain((1..=goals).map(|it| format!("Goal {it}")))
        .chain(["Met".into(), "Remarks and written answer".into()]);
    let goal = |text: &String| view! { <li>{markdown(app, text)}</li> }.into_any();
    view! {
        {Vec::from_iter(table.warnings.iter().map(problem))}
        <ol>{Vec::from_iter(table.goals.iter().map(goal))}</ol>
        <table data-testid="marks">
            <thead><tr>{Vec::from_iter(headings.map(heading))}</tr></thead>
            <tbody>{Vec::from_iter(rows)}</tbody>
        </table>
    }
    .into_any()
}

fn shortened(text: &str) -> String {
    let more = text.chars().nth(SHOWN_CHARACTERS).map(|_| '…');
    text.chars().take(SHOWN_CHARACTERS).chain(more).collect()
}

fn row(app: App, row: &Row, index: usize, goals: usize) -> AnyView {
    let name = match (row.is_readable, row.student.as_str()) {
        (false, _) => nothing(),
        (true, name) => button(
            "inline",
            if name.is_empty() { "No name".into() } else { shortened(name) },
            move || spawn_local(app.homework.check_hand_in(index)),
        ),
    };
    let cell = |content: AnyView| view! { <td>{content}</td> }.into_any();
    let ticks =
        (0..goals).map(|goal| cell(row.verdicts.get(goal).map_or(nothing(), |it| tick(it.met))));
    let met =
        if row.is_marked && goals > 0 { format!("{} of {goals}", row.met()) } else { "–".into() };
    let remark =
        |text: &String| view! { <p class="aside">{message(&shortened(text))}</p> }.into_any();
    let learned = (goals == 0).then(|| view! { <pre>{shortened(&row.learned)}</pre> });
    view! {
        <tr>
            <th scope="row">{name} {aside(shortened(&row.source))}</th>
            {Vec::from_iter(ticks)}
            {cell(met.into_any())}
            <td>{learned} {Vec::from_iter(row.all_remarks().iter().map(remark))} <p>{shortened(&row.answer)}</p></td>
        </tr>
    }
    .into_any()
}
