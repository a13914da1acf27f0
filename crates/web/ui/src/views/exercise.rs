//! A lesson's last page: what to do, hints, and the checklist.

use leptos::prelude::*;
use refute_share::Role;
use refute_share::lesson::{Exercise, Verdict};
use refute_share::marks::USUAL_SECONDS;

use super::markdown::markdown;
use super::own;
use super::parts::{answered, aside, button, live, message, nothing, tick};
use crate::glue;
use crate::reactive::spawn_local;
use crate::state::{App, Dialog};
use crate::words::count;

pub fn exercise(app: App, exercise: &Exercise) -> AnyView {
    let (hints, given) = (exercise.hints.clone(), RwSignal::new(0_usize));
    let total = hints.len();
    let has_answer = app
        .reading
        .whole
        .get()
        .is_some_and(|it| it.exercise.as_ref().is_some_and(Exercise::has_model_answer));
    let help = live(move || match given.get() {
        so_far if so_far < total => {
            button("small", if so_far == 0 { "Hint" } else { "Another hint" }, move || {
                given.set(so_far + 1)
            })
        }
        // An author is shown what students get, which has no model answer.
        _ if has_answer && app.task.role.get() != Role::Author => {
            button("small", "Show me", move || spawn_local(app.homework.show_model_answer()))
        }
        _ => nothing(),
    });
    let hints = live(move || {
        let hint =
            |text: &String| view! { <div class="hint">{markdown(app, text)}</div> }.into_any();
        Vec::from_iter(hints.iter().take(given.get()).map(hint))
    });
    let is_homework = app.task.lesson.read().is_some() && app.task.student.read().is_empty();
    let check = (!exercise.goals.is_empty())
        .then(|| button("small strong", "Check my answer", move || app.homework.check_answer()));
    let hand_in = is_homework
        .then(|| button("small", "Hand in", move || app.screen.dialog.set(Some(Dialog::HandIn))));
    let is_timed = is_homework && exercise.needs_run();
    let checklist = live(move || match app.homework.is_checked.get() {
        true => answered(app.homework.checklist.get(), |verdicts| {
            let withheld =
                app.homework.checked_lesson().and_then(|it| Some(it.exercise.as_ref()?.withheld));
            checklist(app, verdicts, withheld.unwrap_or(0), is_timed)
        }),
        false => nothing(),
    });
    view! {
        <h3>"Exercise"</h3>
        {markdown(app, &exercise.text)}
        {exercise.needs_program().then(|| view! { <label class="aside" for="exercise-program">"Write it here"</label> {own::program_area(app, "exercise-program", "Write it here")} })}
        {hints}
        <div class="card-actions">{check} {help} {hand_in}</div>
        {checklist}
    }
    .into_any()
}

fn checklist(app: App, verdicts: &[Verdict], withheld: u32, is_timed: bool) -> AnyView {
    let solved = verdicts.iter().all(|verdict| verdict.met);
    let item = |Verdict { met, wanted, why }: &Verdict| {
        view! { <li>{tick(*met)} <div>{markdown(app, wanted)} <p class="aside">{message(why)}</p></div></li> }.into_any()
    };
    let secret = (withheld > 0).then(|| {
        aside(format!(
            "The marking has {} that this page cannot check.",
            count(withheld, "more goal")
        ))
    });
    let is_slow = is_timed
        && app.search.run.read_untracked().progress.seconds > f64::from(USUAL_SECONDS) / 2.0;
    let slow = is_slow.then(|| {
        aside(format!(
            "This search is slow. Marking usually stops one after {USUAL_SECONDS} seconds."
        ))
    });
    glue::reveal(".checklist");
    view! {
        <div class="checklist" class:solved=solved data-testid="checklist">
            <strong>{if solved { "Solved." } else { "Not yet." }}</strong>
            <div><ul>{Vec::from_iter(verdicts.iter().map(item))}</ul> {secret} {slow}</div>
        </div>
    }
    .into_any()
}
