//! Small pieces that several views use.

use std::ops::Range;
use std::time::Duration;

use leptos::prelude::*;

use crate::browser::after;
use crate::glue;
use crate::reactive::spawn_local;
use crate::state::{Answer, App, Dialog};
use crate::words::{CODE_MARK, number};

/// How long a button says what it has done.
const TIME_TO_READ: Duration = Duration::from_secs(2);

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

/// HTML that a worker has written.
pub fn markup(class: &'static str, html: &str) -> AnyView {
    view! { <div class=class inner_html=html.to_owned() /> }.into_any()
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

/// Leptos compiles a view again for each type of closure in it, so these take boxes.
type Action = Box<dyn Fn()>;

/// A part that is drawn again whenever a signal that it reads changes.
pub fn live<V: IntoAny>(mut draw: impl FnMut() -> V + Send + 'static) -> AnyView {
    let draw: Box<dyn FnMut() -> AnyView + Send> = Box::new(move || draw().into_any());
    draw.into_any()
}

pub fn icon_button(name: &str, label: &'static str, action: impl Fn() + 'static) -> AnyView {
    fn boxed(name: &str, label: &'static str, action: Action) -> AnyView {
        view! {
            <button class="quiet square" aria-label=label title=label on:click=move |_| action()>
                {icon(name)}
            </button>
        }
        .into_any()
    }
    boxed(name, label, Box::new(action))
}

pub fn button(
    class: &'static str,
    label: impl Into<String>,
    action: impl Fn() + 'static,
) -> AnyView {
    fn boxed(class: &'static str, label: String, action: Action) -> AnyView {
        view! { <button class=class on:click=move |_| action()>{label}</button> }.into_any()
    }
    boxed(class, label.into(), Box::new(action))
}

/// A link within the page, which leaves the address alone.
pub fn link(class: &'static str, content: impl IntoView, action: impl Fn() + 'static) -> AnyView {
    fn boxed(class: &'static str, content: AnyView, action: Action) -> AnyView {
        let follow = move |event: web_sys::MouseEvent| {
            event.prevent_default();
            action();
        };
        view! { <a class=class href="#" on:click=follow>{content}</a> }.into_any()
    }
    boxed(class, content.into_any(), Box::new(action))
}

/// Its state is a property. An attribute is only the first state, and the input may be drawn again for
/// another item of a list.
pub fn switch(label: impl Into<String>, is_on: bool, set: impl Fn(bool) + 'static) -> AnyView {
    fn boxed(label: String, is_on: bool, set: Box<dyn Fn(bool)>) -> AnyView {
        view! {
            <label class="switch">
                <input type="checkbox" prop:checked=is_on on:change=move |event| set(event_target_checked(&event)) />
                {label}
            </label>
        }
        .into_any()
    }
    boxed(label.into(), is_on, Box::new(set))
}

/// A tick or a cross, for a goal.
pub fn tick(is_met: bool) -> AnyView {
    let (class, said) =
        if is_met { ("verdict right", "met") } else { ("verdict wrong", "not met") };
    view! { <span class=class role="img" aria-label=said /> }.into_any()
}

/// A labelled place to type. It is given its text once, so that typing is never disturbed.
#[derive(Default)]
pub struct Field {
    pub label: String,
    pub id: Option<&'static str>,
    /// With none, it takes one line.
    pub rows: u8,
    pub is_code: bool,
    pub example: &'static str,
    pub most: Option<usize>,
}

impl Field {
    pub fn named(label: impl Into<String>, rows: u8) -> Self {
        Self { label: label.into(), rows, ..Self::default() }
    }

    pub fn with(self, text: String, typed: impl Fn(String) + 'static) -> AnyView {
        self.boxed(text, Box::new(typed))
    }

    fn boxed(self, text: String, typed: Box<dyn Fn(String)>) -> AnyView {
        let Self { label, id, rows, is_code, example, most } = self;
        let class = if is_code { "stacked typed code" } else { "stacked typed" };
        let (most, spelling) = (most.map(|it| it.to_string()), (!is_code).to_string());
        let input = match rows {
            0 => view! { <input id=id maxlength=most placeholder=example prop:value=text /> }.into_any(),
            _ => view! { <textarea id=id maxlength=most placeholder=example rows=rows.to_string() prop:value=text /> }.into_any(),
        };
        let capitals = if is_code { "off" } else { "sentences" };
        view! {
            <label class=class spellcheck=spelling autocapitalize=capitals on:input=move |event| typed(event_target_value(&event))>
                {label}
                {input}
            </label>
        }
        .into_any()
    }
}

/// A formal term, linked to the glossary where that has it.
pub fn term(app: App, id: &str, content: impl IntoView) -> AnyView {
    match app.catalogue.terms.iter().find(|term| term.id == id) {
        Some(term) => link("term", content, move || {
            app.screen.dialog.set(Some(Dialog::Glossary(Some(term.id.clone()))))
        }),
        None => content.into_any(),
    }
}

pub fn copy_button(label: &'static str, text: impl Fn() -> String + 'static) -> AnyView {
    copier(label, Box::new(text))
}

fn copier(label: &'static str, text: Box<dyn Fn() -> String>) -> AnyView {
    let said = RwSignal::new(label);
    let copy = move |_| {
        let text = text();
        spawn_local(async move {
            let copied = glue::copy_text(&text).await.is_ok();
            said.try_set(if copied { "Copied" } else { "Blocked: select and copy by hand" });
            after(TIME_TO_READ, move || _ = said.try_set(label));
        });
    };
    view! { <button aria-live="polite" on:click=copy>{live(move || said.get())}</button> }
        .into_any()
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
        {live(move || items(range()))}
        <div class="pager">
            {turn("left", format!("Earlier {noun}"), pages - 1)}
            <span>{place}</span>
            {turn("right", format!("Later {noun}"), 1)}
        </div>
    }
    .into_any()
}

/// The area under a line, whose points lie within 1000 by 100.
pub fn curve(label: &'static str, outline: Box<dyn FnMut() -> String + Send>) -> AnyView {
    view! {
        <svg class="curve" viewBox="0 0 1000 100" preserveAspectRatio="none" role="img" aria-label=label>
            <polygon points=outline />
        </svg>
    }
    .into_any()
}

pub fn percent(part: f64, whole: f64) -> String {
    let thousandths = (part / whole.max(f64::MIN_POSITIVE) * 100_000.0) as u32;
    format!("{}.{:03}%", thousandths / 1000, thousandths % 1000)
}

pub fn folded(title: String, text: &str, is_open: bool) -> AnyView {
    view! { <details open=is_open><summary>{title}</summary><pre class="asp scrolls" tabindex="0">{text.trim_end().to_owned()}</pre></details> }.into_any()
}
