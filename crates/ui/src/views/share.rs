//! The dialogs that pass a task on: Share, its QR code alone, and Hand in.

use std::fmt::Write;

use leptos::prelude::*;
use qrcode::{Color, EcLevel, QrCode};
use refute_share::lesson::Outline;
use refute_share::{MAX_NOTE_CHARACTERS, MAX_TITLE_CHARACTERS, Role, Work, link};

use super::parts::{Field, aside, button, copy_button, live, nothing, problem};
use super::writing;
use crate::state::{App, OF_SITE, STUDENT, page_url, prefer, preference};
use crate::words::number;

/// The blank border that scanners need, in modules.
const QUIET_ZONE: usize = 4;

pub fn url(app: App, work: &Work) -> Result<String, String> {
    Ok(format!("{}#{}", page_url(), app.fragment_for(work)?))
}

pub fn share(app: App) -> AnyView {
    let work = StoredValue::new(app.work_on_show().handout());
    let opens = match work.read_value().position {
        Some(at) if at.step > app.run.read_untracked().last_step() => {
            " It opens at the answer.".into()
        }
        Some(at) => format!(" It opens at step {}, as you see it now.", number(at.step)),
        None => String::new(),
    };
    // What is in the site's course, anyone can open there.
    let (own, is_private) = (
        Outline::parse(&app.lesson_text()),
        app.example().is_none_or(|it| !it.name.starts_with(OF_SITE)),
    );
    let withheld = [("solve", "the model answer"), ("secret", "the secret goals")];
    let withheld = Vec::from_iter(
        withheld.iter().filter(|it| is_private && !own.values(it.0).is_empty()).map(|it| it.1),
    );
    let for_students = match withheld.join(" and ").as_str() {
        "" => String::new(),
        parts => format!(" It leaves out {parts}, as does the file."),
    };
    app.review_lesson();
    let faults = (app.task.role.get() == Role::Author).then(|| writing::faults(app));
    let content = live(move || {
        let work = Work { note: app.task.note.get(), ..work.get_value() };
        let more = url(app, &work).ok().map(|url| {
            let frame = format!(
                r#"<iframe src="{}&amp;view=embed" title="Refute" width="100%" height="640" allow="clipboard-write"></iframe>"#,
                url.replace('&', "&amp;")
            );
            view! { {copyable("Embed in a page", "Copy iframe", frame)} {qr_code(&url)} }
        });
        view! { {link_or_file(app, work)} {more} }
    });
    let note = Field {
        most: Some(MAX_NOTE_CHARACTERS),
        ..Field::named("Note for the reader (optional)", 2)
    };
    view! {
        <p>{format!("The link gives the whole task and its settings. Nothing is uploaded.{opens}{for_students}")}</p>
        {faults}
        {note.with(app.task.note.get(), move |text| app.write(app.task.note, text))}
        {content}
    }
    .into_any()
}

/// As large as the screen allows, for a room to scan.
pub fn for_the_room(app: App) -> AnyView {
    match url(app, &app.work_on_show().handout()) {
        Ok(url) => qr_code(&url),
        Err(text) => problem(text),
    }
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
        name => link_or_file(
            app,
            Work { student: name.into(), answer: app.task.answer.get(), ..work.get_value() },
        ),
    });
    let answer = Field {
        most: Some(MAX_NOTE_CHARACTERS),
        ..Field::named("Your written answer, if one is asked for", 4)
    };
    view! {
        <p>"Nothing is sent from here. Give your lecturer the link or the file: each holds your name, your task and program as they are now, and what you write below."</p>
        {Field { most: Some(MAX_TITLE_CHARACTERS), ..Field::named("Your name", 0) }.with(name.get(), rename)}
        {answer.with(app.task.answer.get(), move |text| app.write(app.task.answer, text))}
        {content}
    }
    .into_any()
}

/// The file is offered where a link may not do, and for homework.
fn link_or_file(app: App, work: Work) -> AnyView {
    let url = url(app, &work);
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
        true => button("", "Save as a file", move || app.export_zip(work.clone())),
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

fn qr_code(url: &str) -> AnyView {
    let Ok(code) = QrCode::with_error_correction_level(url, EcLevel::L) else {
        return aside(
            "The link is too long for a QR code. One to an unedited task of the picker is short.",
        );
    };
    let (width, mut path) = (code.width(), String::new());
    for (at, _) in code.to_colors().iter().enumerate().filter(|(_, color)| **color == Color::Dark) {
        let _ = write!(path, "M{},{}h1v1h-1z", at % width + QUIET_ZONE, at / width + QUIET_ZONE);
    }
    let side = width + 2 * QUIET_ZONE;
    view! {
        <svg class="qr" role="img" aria-label="QR code of the link" viewBox=format!("0 0 {side} {side}")>
            <path d=path />
        </svg>
    }
    .into_any()
}
