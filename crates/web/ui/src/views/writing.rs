//! The form in which a lesson is written. The lesson above the step is its preview.

use leptos::prelude::*;
use refute_share::lesson::{self, Outline, pages};
use refute_share::{MAX_TITLE_CHARACTERS, Role};

use super::goals::goals;
use super::parts::{Field, answered, aside, button, icon_button, live, problem, tick};
use crate::glue;
use crate::state::{App, Dialog};

const TEXT: &str = "lesson-text";

pub fn form(app: App) -> AnyView {
    let form = Memo::new(move |_| app.form.is_open().then(|| app.form.version.get()));
    live(move || form.get().map(|_| frame(app)))
}

fn frame(app: App) -> AnyView {
    let is_raw = RwSignal::new(false);
    let switch = live(move || {
        let label = if is_raw.get() { "Back to the form" } else { "Edit as lesson.md" };
        button("small inline", label, move || {
            app.writing.edit_model_answer(false);
            is_raw.set(!is_raw.get_untracked());
        })
    });
    let content = live(move || match is_raw.get() {
        true => {
            // Leaving the model answer writes it into the text.
            app.task.opened.track();
            untrack(|| source(app))
        }
        false => untrack(|| fields(app)),
    });
    view! {
        <section class="writing" aria-label="Write a lesson" data-testid="writing">
            <div class="writing-bar">
                <h2>"Write a lesson"</h2>
                {switch}
                {icon_button("close", "Close the form", move || app.form.is_hidden.set(true))}
            </div>
            <div class="writing-fields">{content}</div>
            <div class="writing-end">
                {faults(app)}
                <div class="card-actions">
                    {button("strong", "Share with students", move || app.screen.dialog.set(Some(Dialog::Share)))}
                    {button("", "Export my copy", move || app.sharing.export_task())}
                    {button("", "Mark", move || app.marking.open_marks())}
                </div>
            </div>
        </section>
    }
    .into_any()
}

fn fields(app: App) -> AnyView {
    let outline = app.writing.outline();
    let line = |label: &str, key: &'static str| {
        let set = move |text: String| {
            app.writing.edit_lesson(&|it| {
                it.set(key, Some(text.clone()).filter(|it| !it.trim().is_empty()))
            })
        };
        Field::named(label, 0).with(outline.values(key).concat(), set)
    };
    let retitle = move |title: String| {
        app.editing.rename(title);
        app.writing.edit_lesson(&|it| it.set("title", [app.task.title.get_untracked()]));
    };
    // Both are set each time, since a heading typed in the one would move text to the other.
    let texts = StoredValue::new([outline.text.clone(), outline.exercise.clone()]);
    let write = move |part: usize, text: String| {
        texts.write_value()[part] = text;
        app.writing.edit_lesson(&|it: &mut Outline| [it.text, it.exercise] = texts.get_value());
        match part {
            0 => {
                app.reading.page.set(pages(&glue::text_before_caret(TEXT)).len().saturating_sub(1))
            }
            _ => app.reading.turn_to_end(),
        }
    };
    let refusal = RwSignal::new(String::new());
    let link_moment = move || {
        let name = app.writing.add_moment();
        refusal.set(name.clone().err().unwrap_or_default());
        name.into_iter().for_each(|name| {
            glue::wrap_selection(TEXT, "[", "this step", &format!("](moment:{name})"))
        });
    };
    let set_hints = move |text: String| {
        app.writing.edit_lesson(&|it| {
            it.set("hint", text.lines().filter(|it| !it.trim().is_empty()).map(String::from))
        });
    };
    let (text, exercise) = (
        Field {
            id: Some(TEXT),
            example: "Optional. Markdown: *emphasis*, `code`, and ## for a new page.",
            ..Field::named("Lesson text", 4)
        },
        Field {
            example: "What the student is to do. Leave it empty for a lesson with no exercise.",
            ..Field::named("Exercise", 3)
        },
    );
    view! {
                {Field { most: Some(MAX_TITLE_CHARACTERS), ..Field::named("Title", 0) }.with(app.task.title.get(), retitle)}
                {faults_of(app, lesson::Field::Title)}
                {text.with(outline.text.clone(), move |text| write(0, text))}
                {faults_of(app, lesson::Field::Text)}
                <div class="card-actions">
                    {button("small", "Link to the moment on show", link_moment)}
                    {live(move || problem(refusal.get()))}
                </div>
                {exercise.with(outline.exercise.clone(), move |text| write(1, text))}
                {faults_of(app, lesson::Field::Exercise)}
                {goals(app)}
                {Field::named("Hints, one to a line", 2).with(outline.values("hint").join("\n"), set_hints)}
                <h3>"Model answer"</h3>
                {live(move || model_answer(app))}
                {faults_of(app, lesson::Field::ModelAnswer)}
                <details>
                    <summary>"Its place in a course"</summary>
                    {line("Name of the course", "group")}
                    {line("Number in the course", "order")}
                    {faults_of(app, lesson::Field::Order)}
                    {line("Summary, in a line", "about")}
                </details>
    }
    .into_any()
}

fn model_answer(app: App) -> AnyView {
    let is_on_show = app.task.start.read().is_some();
    let text = match is_on_show {
        true => "The editors hold the model answer. Solve the exercise there, as a student would.",
        false => {
            "Switch the editors to “Model answer”, and solve the exercise there. Students do not get it."
        }
    };
    aside(text)
}

/// The whole file, for the keys that the form has no field for.
fn source(app: App) -> AnyView {
    let set = move |text| app.writing.set_lesson(text);
    Field { is_code: true, ..Field::named("lesson.md", 24) }.with(app.writing.lesson_text(), set)
}

/// What the editors hold, for an author.
pub fn switch(app: App) -> AnyView {
    live(move || {
        let is_on_answer = app.task.start.read().is_some();
        let choice = |label: &'static str, is_answer: bool| {
            let pressed = (is_answer == is_on_answer).to_string();
            view! { <button class="small" aria-pressed=pressed on:click=move |_| app.writing.edit_model_answer(is_answer)>{label}</button> }
        };
        (app.task.role.get() == Role::Author).then(|| {
            view! {
                <div class="versions" role="group" aria-label="What the editors hold">
                    {choice("Starting task", false)}
                    {choice("Model answer", true)}
                </div>
            }
        })
    })
}

/// To stand beside the field.
pub fn faults_of(app: App, field: lesson::Field) -> AnyView {
    live(move || {
        let review = app.writing.review.get().and_then(Result::ok);
        let faults = review.iter().flat_map(|it| &it.faults).filter(|it| it.field == field);
        Vec::from_iter(faults.map(|it| problem(&it.sentence)))
    })
}

/// Whether the lesson is fit to hand out.
pub fn faults(app: App) -> AnyView {
    let content = live(move || {
        answered(app.writing.review.get(), |review| {
            match (&review.faults[..], &review.model) {
            ([], Some(_)) => view! { <p>{tick(true)} " Ready. The model answer meets every goal, and the starting task does not."</p> }.into_any(),
            ([], None) => aside("With no goals, there is nothing to check or to count."),
            (faults, _) => Vec::from_iter(faults.iter().map(|it| problem(&it.sentence))).into_any(),
        }
        })
    });
    view! { <div class="faults" role="status" data-testid="review">{content}</div> }.into_any()
}
