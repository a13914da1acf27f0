//! The lesson above the step, a page at a time, with its exercise last.

use leptos::prelude::*;
use refute_share::lesson::{self, Exercise};

use super::markdown::markdown;
use super::parts::{button, icon, link, nothing};
use crate::reactive::{effect, spawn_local};
use crate::state::{App, Cursor, Example, Layout};

pub fn numbered_title(Example { lesson, .. }: &Example) -> String {
    if lesson.is_course() {
        format!("{}. {}", lesson.order, lesson.title)
    } else {
        lesson.title.clone()
    }
}

pub fn note(app: App) -> AnyView {
    let note = move || {
        let note = app.task.note.get();
        (!note.trim().is_empty()).then(|| {
            view! {
                <section class="lesson note" aria-label="Note" data-testid="note" tabindex="0">
                    <h2>"A note came with this task"</h2>
                    <p>{note}</p>
                </section>
            }
        })
    };
    note.into_any()
}

pub fn lesson(app: App) -> AnyView {
    let name = Memo::new(move |_| app.task.example.get());
    let content = move || match name.read().as_deref().and_then(|name| app.catalogue.example(name))
    {
        Some(example) if !example.lesson.text.is_empty() || example.lesson.exercise.is_some() => {
            band(app, example)
        }
        _ => nothing(),
    };
    content.into_any()
}

pub fn way_back(app: App) -> AnyView {
    let content = move || {
        let way = app
            .course
            .way_back
            .get()
            .filter(|it| app.task.example.read().as_deref() == Some(it.from))?;
        let label = format!("Back to {}", numbered_title(way.to));
        Some(
            view! { <p class="way-back">{link("", (icon("left"), label), move || app.go_back(&way))}</p> },
        )
    };
    content.into_any()
}

fn band(app: App, example: &'static Example) -> AnyView {
    let lesson = &example.lesson;
    let pages = &lesson.pages;
    let total = pages.len() + usize::from(lesson.exercise.is_some());
    let (page, open) = (app.course.page, RwSignal::new(true));
    effect(move || open.set(app.layout.get() == Layout::Desk && app.task.note.read().is_empty()));
    let number = Memo::new(move |_| page.get());
    let content = move || match (pages.get(number.get()), &lesson.exercise) {
        (Some(page), _) => markdown(app, &page.text),
        (None, Some(found)) => exercise(app, example, found),
        (None, None) => nothing(),
    };
    let next_lesson = app.catalogue.lesson_after(example).filter(|_| lesson.is_course());
    let is_last = move || page.get() + 1 == total;
    let turn = move |_| match next_lesson {
        _ if !is_last() => app.turn_to(page.get() + 1),
        Some(next) => app.open_example(next),
        None => {}
    };
    let title = match lesson.is_course() {
        true => format!("Lesson {} · {}", lesson.order, lesson.title),
        false => "About this task".into(),
    };
    view! {
        <section class="lesson" aria-label="Lesson" data-testid="lesson">
            <div class="lesson-bar">
                <h2>
                    <button
                        class="quiet"
                        aria-expanded=move || open.get().to_string()
                        on:click=move |_| open.update(|open| *open = !*open)
                    >
                        {icon("right")}
                        {title}
                    </button>
                </h2>
                <div class="pager" hidden=move || !open.get() || total < 2>
                    <button
                        class="quiet square"
                        aria-label="Previous page"
                        aria-disabled=move || (page.get() == 0).to_string()
                        on:click=move |_| app.turn_to(page.get().saturating_sub(1))
                    >
                        {icon("left")}
                    </button>
                    <span>{move || format!("{} of {total}", page.get() + 1)}</span>
                    <button
                        class="small"
                        aria-disabled=move || (is_last() && next_lesson.is_none()).to_string()
                        on:click=turn
                    >
                        {move || if is_last() && next_lesson.is_some() { "Next lesson" } else { "Continue" }}
                    </button>
                </div>
            </div>
            <div class="lesson-text" tabindex="0" aria-live="polite" hidden=move || !open.get()>{content}</div>
        </section>
    }
    .into_any()
}

fn exercise(app: App, example: &'static Example, exercise: &'static Exercise) -> AnyView {
    // While the student steps, the run's end must not be given away.
    let verdicts = Memo::new(move |_| {
        let at_end = app.is_current() && app.player.shown.get() == crate::state::Shown::End;
        let run = app.run.read();
        let outcome = run.outcome.as_ref().filter(|_| at_end)?;
        Some(exercise.check(&lesson::Run { settings: &run.settings, outcome }))
    });
    let checklist = move || {
        let verdicts = verdicts.get()?;
        let solved = verdicts.iter().all(|verdict| verdict.met);
        let items = verdicts.into_iter().map(|lesson::Verdict { met, wanted }| {
            let (verdict, said) = if met { ("verdict right", "met") } else { ("verdict wrong", "not met") };
            view! { <li><span class=verdict role="img" aria-label=said /> {markdown(app, &wanted)}</li> }
        });
        Some(view! {
            <div class="checklist" class:solved=solved data-testid="checklist">
                <strong>{if solved { "Solved." } else { "Not yet." }}</strong>
                <ul>{items.collect_view()}</ul>
            </div>
        })
    };
    let hinted = RwSignal::new(false);
    let show_answer = move || spawn_local(apply_model_answer(app, example, exercise));
    let help = move || match hinted.get() || exercise.hint.is_empty() {
        true => button("small", "Show me", show_answer),
        false => button("small", "Hint", move || hinted.set(true)),
    };
    view! {
        <h3>"Exercise"</h3>
        {markdown(app, &exercise.text)}
        {move || hinted.get().then(|| view! { <div class="hint">{markdown(app, &exercise.hint)}</div> })}
        <div class="card-actions">
            {button("small strong", "Check my answer", move || app.run_to(Cursor::End))}
            {help}
        </div>
        {checklist}
    }
    .into_any()
}

/// The student's own attempt is saved first, and stays a draft of its own.
async fn apply_model_answer(app: App, example: &'static Example, exercise: &Exercise) {
    let sources = match example.sources().await {
        Ok(sources) => sources,
        Err(problem) => return app.notices.say("task", problem),
    };
    let mut work = example.work(sources);
    exercise.solve(&mut work.sources, &mut work.settings);
    work.title += " (model answer)";
    app.open_new(work);
    app.run_to(Cursor::End);
}
