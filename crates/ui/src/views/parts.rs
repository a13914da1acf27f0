//! Small pieces that several views use.

use std::ops::Range;
use std::time::Duration;

use leptos::prelude::*;

use crate::glue;
use crate::reactive::spawn_local;
use crate::state::{Answer, App, Dialog};
use crate::words::{CODE_MARK, number};

/// A sentence from `words`, with its code set as code.
pub fn prose(sentence: &str) -> AnyView {
    let piece = |(index, text): (usize, &str)| match index % 2 {
        0 => text.to_owned().into_any(),
        _ => view! { <code>{text.to_owned()}</code> }.into_any(),
    };
    sentence.split(CODE_MARK).enumerate().map(piece).collect_view().into_any()
}

/// A message from the core, which puts code in backquotes.
pub fn message(text: &str) -> AnyView {
    let paired = text.matches('`').count().is_multiple_of(2);
    if paired { prose(&text.replace('`', &CODE_MARK.to_string())) } else { prose(text) }
}

pub fn aside(text: impl Into<String>) -> AnyView {
    view! { <p class="aside">{text.into()}</p> }.into_any()
}

pub fn problem(text: impl Into<String>) -> AnyView {
    view! { <p class="problem">{message(&text.into())}</p> }.into_any()
}

/// Sets an attribute of the `html` element.
pub fn mark_root(attribute: &str, value: &str) {
    if let Some(root) = document().document_element() {
        let _ = root.set_attribute(attribute, value);
    }
}

pub fn nothing() -> AnyView {
    ().into_any()
}

pub fn answered<T>(answer: Answer<T>, show: impl FnOnce(&T) -> AnyView) -> AnyView {
    match answer {
        None => view! { <p class="aside waiting">"Working it out…"</p> }.into_any(),
        Some(Err(text)) => problem(text),
        Some(Ok(value)) => show(&value),
    }
}

/// The style sheet draws it.
pub fn icon(name: &str) -> AnyView {
    view! { <span class=format!("icon {name}") aria-hidden="true"></span> }.into_any()
}

/// The shape and colour of a kind of constraint, or of a state on the map.
pub fn shape(name: &str) -> AnyView {
    view! { <span class=format!("shape {name}") aria-hidden="true"></span> }.into_any()
}

pub fn icon_button(name: &str, label: &'static str, action: impl Fn() + 'static) -> AnyView {
    view! {
        <button class="quiet square" aria-label=label title=label on:click=move |_| action()>
            {icon(name)}
        </button>
    }
    .into_any()
}

pub fn button(
    class: &'static str,
    label: impl Into<String>,
    action: impl Fn() + 'static,
) -> AnyView {
    view! { <button class=class on:click=move |_| action()>{label.into()}</button> }.into_any()
}

/// A link within the page, which leaves the address alone.
pub fn link(class: &'static str, content: impl IntoView, action: impl Fn() + 'static) -> AnyView {
    let follow = move |event: web_sys::MouseEvent| {
        event.prevent_default();
        action();
    };
    view! { <a class=class href="#" on:click=follow>{content}</a> }.into_any()
}

/// A formal term, linked to the glossary where that has it.
pub fn term(app: App, id: &str, content: impl IntoView) -> AnyView {
    match app.catalogue.glossary.iter().find(|term| term.id == id) {
        Some(term) => link("term", content, move || {
            app.dialog.set(Some(Dialog::Glossary(Some(term.id.clone()))))
        }),
        None => content.into_any(),
    }
}

pub fn copy_button(label: &'static str, text: impl Fn() -> String + 'static) -> AnyView {
    let said = RwSignal::new(label);
    let copy = move |_| {
        let text = text();
        spawn_local(async move {
            let copied = glue::copy_text(&text).await.is_ok();
            said.try_set(if copied { "Copied" } else { "Blocked: select and copy by hand" });
            set_timeout(move || _ = said.try_set(label), Duration::from_secs(2));
        });
    };
    view! { <button aria-live="polite" on:click=copy>{move || said.get()}</button> }.into_any()
}

/// A long list, a page at a time, so that the page's size never depends on the run's. It opens at
/// the item `start`.
pub fn paged(
    noun: &'static str,
    (total, per_page, start): (usize, usize, usize),
    items: impl Fn(Range<usize>) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    if total <= per_page {
        return items(0..total);
    }
    let page = RwSignal::new(start / per_page);
    let pages = total.div_ceil(per_page);
    let range = move || page.get() * per_page..total.min((page.get() + 1) * per_page);
    let turn = move |name, label: String, by: usize| {
        let turn = move |_| page.update(|page| *page = (*page + by) % pages);
        view! { <button class="quiet square" aria-label=label on:click=turn>{icon(name)}</button> }
    };
    let place = move || {
        format!("{}–{} of {}", number(range().start + 1), number(range().end), number(total))
    };
    view! {
        {move || items(range())}
        <div class="pager">
            {turn("left", format!("Earlier {noun}"), pages - 1)}
            <span>{place}</span>
            {turn("right", format!("Later {noun}"), 1)}
        </div>
    }
    .into_any()
}

pub fn percent(part: f64, whole: f64) -> String {
    let thousandths = (part / whole.max(f64::MIN_POSITIVE) * 100_000.0) as u32;
    format!("{}.{:03}%", thousandths / 1000, thousandths % 1000)
}
