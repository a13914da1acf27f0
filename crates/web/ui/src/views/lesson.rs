//! What stands above the step: a note, a hand-in's answer, and the lesson, a page at a time.

use leptos::prelude::*;
use refute_replay::Shared;
use refute_share::Role;
use refute_share::lesson::Lesson;

use super::exercise::exercise;
use super::markdown::markdown;
use super::parts::{icon, link, live, nothing, problem};
use crate::reactive::effect;
use crate::state::{App, Layout};

pub fn note(app: App) -> AnyView {
    live(move || {
        let (note, student) = (app.task.note.get(), app.task.student.get());
        let (heading, text, id) = match student.is_empty() {
            true if note.trim().is_empty() => return nothing(),
            true => ("A note came with this task".into(), note, "note"),
            false => (format!("Handed in by {student}"), app.task.answer.get(), "hand-in"),
        };
        view! {
            <section class="lesson note" aria-label="Note" data-testid=id tabindex="0">
                <h2>{heading}</h2>
                <p>{text}</p>
            </section>
        }
        .into_any()
    })
}

pub fn lesson(app: App) -> AnyView {
    let has_mistake = move || app.reading.whole.get().is_some_and(|it| !it.mistakes.is_empty());
    live(move || match app.reading.lesson.get() {
        Some(lesson) if lesson.page_count() > 0 || has_mistake() => untrack(|| band(app, lesson)),
        _ => nothing(),
    })
}

pub fn way_back(app: App) -> AnyView {
    live(move || {
        let way = app
            .reading
            .way_back
            .get()
            .filter(|it| app.task.example.read().as_deref() == Some(it.from));
        let back = match way {
            Some(way) => link("", (icon("left"), format!("Back to {}", way.to)), move || {
                app.opener.go_back(&way)
            }),
            None if app.marking.is_on_marked_hand_in() => {
                link("", (icon("left"), "Back to the marks".to_owned()), move || {
                    app.marking.back_to_marks()
                })
            }
            None => return nothing(),
        };
        view! { <p class="way-back">{back}</p> }.into_any()
    })
}

fn band(app: App, lesson: Shared<Lesson>) -> AnyView {
    let (total, is_own) = (lesson.page_count(), app.task.lesson.read().is_some());
    let (page, open) = (app.reading.page, RwSignal::new(true));
    effect(move || {
        let is_the_point = is_own || app.task.note.read().is_empty();
        open.set(app.screen.layout.get() == Layout::Desk && is_the_point);
    });
    let number = Memo::new(move |_| page.get().min(total.saturating_sub(1)));
    let next_lesson = app.task.example().and_then(|it| app.catalogue.lesson_after(it));
    let is_last = move || number.get() + 1 >= total;
    let turn = move |_| match next_lesson {
        _ if !is_last() => app.reading.turn_to(number.get() + 1),
        Some(next) => app.opener.open_example(next),
        None => {}
    };
    let title = match app.reading.numbered_example() {
        Some(_) => format!("Lesson {} · {}", lesson.order, lesson.title),
        None if app.task.role.get() == Role::Author => "What students see".into(),
        None if is_own && !lesson.title.is_empty() => lesson.title.clone(),
        None => "About this task".into(),
    };
    // Its author is told in the form. A mistake may quote a secret, so the room is not.
    let mistake = live(move || {
        let is_told = !app.form.is_open() && app.screen.layout.get() == Layout::Desk;
        app.reading.mistake().filter(|_| is_told).map(problem)
    });
    let content = live(move || match (lesson.pages.get(number.get()), &lesson.exercise) {
        (Some(page), _) => markdown(app, &page.text),
        (None, Some(found)) => untrack(|| exercise(app, found)),
        (None, None) => nothing(),
    });
    view! {
        <section class="lesson" class:own-lesson=is_own aria-label="Lesson" data-testid="lesson">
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
                <div class="pager" hidden=move || !open.get() || total < 2 && next_lesson.is_none()>
                    <button
                        class="quiet square"
                        aria-label="Previous page"
                        aria-disabled=move || (number.get() == 0).to_string()
                        on:click=move |_| app.reading.turn_to(number.get().saturating_sub(1))
                    >
                        {icon("left")}
                    </button>
                    <span>{live(move || format!("{} of {total}", number.get() + 1))}</span>
                    <button
                        class="small"
                        aria-disabled=move || (is_last() && next_lesson.is_none()).to_string()
                        on:click=turn
                    >
                        {live(move || if is_last() && next_lesson.is_some() { "Next lesson" } else { "Continue" })}
                    </button>
                </div>
            </div>
            <div class="lesson-text" tabindex="0" aria-live="polite" hidden=move || !open.get()>{mistake} {content}</div>
        </section>
    }
    .into_any()
}
