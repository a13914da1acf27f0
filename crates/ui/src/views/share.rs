//! The share dialog: a link to this task at this step, its QR code, and an iframe.

use std::fmt::Write;

use leptos::prelude::*;
use qrcode::{Color, EcLevel, QrCode};
use refute_share::{Work, link};

use super::parts::{aside, button, copy_button, problem};
use crate::state::{App, page_url};
use crate::words::number;

/// Larger tasks make no link that a browser would open, so they are not even compressed.
const LINKABLE_BYTES: usize = 2 << 20;
/// The blank border that scanners need, in modules.
const QUIET_ZONE: usize = 4;

pub fn url(work: &Work) -> Result<String, String> {
    if work.sources.bk.len() + work.sources.examples.len() > LINKABLE_BYTES {
        return Err("This task is too large for a link. Send it as a file.".into());
    }
    let fragment = link::encode(work).map_err(|error| error.to_string())?;
    Ok(format!("{}#{fragment}", page_url()))
}

pub fn share(app: App) -> AnyView {
    let work = StoredValue::new(app.shared_work());
    let note = RwSignal::new(app.task.note.get_untracked());
    let with_note = move || Work { note: note.get(), ..work.get_value() };
    let opens = match work.read_value().position {
        Some(at) if at.step > app.run.read_untracked().last_step() => {
            " It opens at the answer.".into()
        }
        Some(at) => format!(" It opens at step {}, as you see it now.", number(at.step)),
        None => String::new(),
    };
    let as_file = move || button("", "Save as a file", move || app.export_zip(&with_note()));
    let content = move || match url(&with_note()) {
        Err(text) => view! { {problem(text)} {as_file()} }.into_any(),
        Ok(url) => {
            let too_long = (url.len() > link::TRAVELS_UP_TO).then(|| {
                let text = format!(
                    "At {} characters, this link is too long to travel: mail and chat programs may \
                     cut it. Send a file instead.",
                    number(url.len())
                );
                view! { {problem(text)} {as_file()} }
            });
            let frame = format!(
                r#"<iframe src="{url}&amp;view=embed" title="Refute" width="100%" height="640" allow="clipboard-write"></iframe>"#
            );
            view! {
                {copyable("Link", "Copy link", url.clone())}
                {too_long}
                {copyable("Embed in a page", "Copy iframe", frame)}
                {qr_code(&url)}
            }
            .into_any()
        }
    };
    view! {
        <p>"The link holds the whole task and its settings. Nothing is uploaded." {opens}</p>
        <label class="stacked">
            "Note for the reader (optional)"
            <textarea rows="2" prop:value=note.get_untracked() on:input=move |event| note.set(event_target_value(&event)) />
        </label>
        {content}
    }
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
        return aside("The link is too long for a QR code.");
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
