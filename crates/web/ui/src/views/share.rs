//! The dialogs that pass a task on: Share, its QR code alone, and Hand in.

use leptos::prelude::*;
use refute_share::lesson::Outline;
use refute_share::{MAX_NOTE_CHARACTERS, MAX_TITLE_CHARACTERS, Role, Work, link};

use super::parts::{Field, answered, aside, button, copy_button, live, nothing, problem};
use super::writing;
use crate::browser::storage::{STUDENT, prefer, preference};
use crate::reactive::spawn_local;
use crate::state::App;
use crate::words::number;

const THE_START: &str = "the starting task, and not the version in the editors";

pub fn share(app: App) -> AnyView {
    let work = app.sharing.work_on_show();
    let handout = work.handout();
    let opens = match handout.position() {
        Some(at) if at.step > app.search.run.read_untracked().last_step() => {
            " It opens at the answer.".into()
        }
        Some(at) => format!(" It opens at step {}, as you see it now.", number(at.step)),
        None => String::new(),
    };
    let own = work.exercise();
    let outline =
        Outline::parse(own.lesson.as_deref().filter(|_| own.is_private()).unwrap_or_default());
    let leaves_out = match (outline.has_model_answer(), outline.has_secret_goals()) {
        (true, true) => " It leaves out the model answer and the secret goals, as does the file.",
        (true, false) => " It leaves out the model answer, as does the file.",
        (false, true) => " It leaves out the secret goals, as does the file.",
        (false, false) => "",
    };
    let gives =
        if work.hands_out_its_start() { THE_START } else { "the whole task and its settings" };
    app.writing.review_lesson();
    let faults = (work.role == Role::Author).then(|| writing::faults(app));
    let content = live(move || {
        let handout = handout.clone().with_note(app.task.note.get());
        let url = app.sharing.link_for_students(handout.clone());
        let more = url.as_ref().ok().map(|url| {
            let frame = format!(
                r#"<iframe src="{}&amp;view=embed" title="Refute" width="100%" height="640" allow="clipboard-write"></iframe>"#,
                url.replace('&', "&amp;")
            );
            view! { {copyable("Embed in a page", "Copy iframe", frame)} {qr_code(app, url)} }
        });
        view! { {link_or_file(app, url, handout.into_work())} {more} }
    });
    let note = Field {
        most: Some(MAX_NOTE_CHARACTERS),
        ..Field::named("Note for the reader (optional)", 2)
    };
    view! {
        <p>{format!("The link gives {gives}. Nothing is uploaded.{opens}{leaves_out}")}</p>
        {faults}
        {note.with(app.task.note.get(), move |text| app.editing.write(app.task.note, text))}
        {content}
    }
    .into_any()
}

/// As large as the screen allows, for a room to scan.
pub fn for_the_room(app: App) -> AnyView {
    let work = app.sharing.work_on_show();
    let code = app
        .sharing
        .link_for_students(work.handout())
        .map_or_else(problem, |url| qr_code(app, &url));
    (work.hands_out_its_start().then(|| aside(format!("It gives {THE_START}."))), code).into_any()
}

pub fn hand_in(app: App) -> AnyView {
    let own = Some(app.task.student.get()).filter(|it| !it.is_empty());
    let name = RwSignal::new(own.or(preference(STUDENT)).unwrap_or_default());
    let rename = move |text: String| {
        prefer(STUDENT, &text);
        name.set(text);
    };
    let work = StoredValue::new(app.task.work().hand_in());
    let content = live(move || match name.read().trim() {
        "" => aside("Give your name, and the link and the file appear here."),
        name => {
            let work =
                Work { student: name.into(), answer: app.task.answer.get(), ..work.get_value() };
            link_or_file(app, app.sharing.link_to(&work), work)
        }
    });
    let answer = Field {
        most: Some(MAX_NOTE_CHARACTERS),
        ..Field::named("Your written answer, if one is asked for", 4)
    };
    view! {
        <p>"Nothing is sent from here. Give your lecturer the link or the file: each holds your name, your task and program as they are now, and what you write below."</p>
        {Field { most: Some(MAX_TITLE_CHARACTERS), ..Field::named("Your name", 0) }.with(name.get(), rename)}
        {answer.with(app.task.answer.get(), move |text| app.editing.write(app.task.answer, text))}
        {content}
    }
    .into_any()
}

/// The file is offered where a link may not do, and for homework.
fn link_or_file(app: App, url: Result<String, String>, work: Work) -> AnyView {
    let trouble = match &url {
        Err(text) => Some(text.clone()),
        Ok(url) => (url.len() > link::TRAVELS_UP_TO).then(|| {
            format!(
                "At {} characters, this link is too long to travel: mail and chat programs may \
                 cut it. Send a file instead.",
                number(url.len())
            )
        }),
    };
    let file = match trouble.is_some() || work.lesson.is_some() || !work.student.is_empty() {
        true => button("", "Save as a file", move || app.sharing.export_work(work.clone())),
        false => nothing(),
    };
    view! { {url.ok().map(|url| copyable("Link", "Copy link", url))} {trouble.map(problem)} {file} }
        .into_any()
}

fn copyable(label: &'static str, action: &'static str, text: String) -> AnyView {
    let select =
        |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    view! {
        <div class="field">
            <label class="stacked">{label} <input readonly prop:value=text.clone() on:focus=select /></label>
            {copy_button(action, move || text.clone())}
        </div>
    }
    .into_any()
}

/// A worker makes it, which keeps the first download small.
fn qr_code(app: App, url: &str) -> AnyView {
    let (code, url) = (RwSignal::new(None), url.to_owned());
    spawn_local(async move { _ = code.try_set(app.sharing.qr_code(url).await) });
    let draw = |(side, path): &(usize, String)| {
        view! {
            <svg class="qr" role="img" aria-label="QR code of the link" viewBox=format!("0 0 {side} {side}")>
                <path d=path.clone() />
            </svg>
        }
        .into_any()
    };
    live(move || match code.get() {
        Some(Err(text)) => aside(text),
        answer => answered(answer, draw),
    })
}
