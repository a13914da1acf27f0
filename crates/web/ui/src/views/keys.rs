//! Keyboard shortcuts, and their list.

use leptos::prelude::*;
use refute_replay::Cursor;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, HtmlSelectElement, KeyboardEvent};

use crate::browser::{closest, intercept, on};
use crate::state::{App, Dialog, Layout};

const SHORTCUTS: [(&str, &str); 11] = [
    ("→ ←", "One stage on, or back"),
    ("Shift+→ Shift+←", "One hypothesis on, or back"),
    ("Space", "Play or pause"),
    ("+ -", "Play faster, or slower"),
    ("B", "To the next new best"),
    ("Home End", "To the start, or the answer"),
    ("Ctrl+Enter", "Run, also from an editor"),
    ("Esc", "Stop"),
    ("P", "Presenter view"),
    ("PageDown PageUp", "One stage on or back, as a clicker sends them"),
    ("?", "This list"),
];

/// After a click on one of these, the keys move through the run again.
const CONTROLS: &str = "header > * > button, .choices select, footer :is(button, select, input), \
                        .switch input, .loop button, .lesson-bar button";

pub fn watch(app: App) {
    release_pointer_focus();
    on("keydown", move |event| {
        let event = event.unchecked_ref::<KeyboardEvent>();
        if !event.default_prevented()
            && app.screen.dialog.read_untracked().is_none()
            && obey(app, event)
        {
            event.prevent_default();
        }
    });
}

/// A control that was clicked or chosen from would go on taking the keys that move through a run.
/// One that was reached by keyboard keeps the focus.
fn release_pointer_focus() {
    let is_by_keyboard = StoredValue::new(false);
    intercept("keydown", move |_| is_by_keyboard.set_value(true));
    intercept("pointerdown", move |_| is_by_keyboard.set_value(false));
    let release = move |event: &Event| {
        let Some(control) = closest(event, CONTROLS) else { return };
        let is_opening = event.type_() == "click" && control.has_type::<HtmlSelectElement>();
        if !is_by_keyboard.get_value() && !is_opening {
            let _ = control.unchecked_ref::<HtmlElement>().blur();
        }
    };
    intercept("click", release);
    intercept("change", release);
}

/// Whether the key was ours.
fn obey(app: App, event: &KeyboardEvent) -> bool {
    let within = |selector| closest(event, selector).is_some();
    let command = event.ctrl_key() || event.meta_key();
    let typing = within("input:not([type=checkbox]), textarea, select, .cm-editor");
    let menu_open = matches!(document().query_selector(":popover-open"), Ok(Some(_)));
    let layout = app.screen.layout.get_untracked();
    let scrolls =
        document().document_element().is_some_and(|it| it.scroll_height() > it.client_height());
    let pages_text = layout != Layout::Presenter && (scrolls || within("[tabindex='0']"));
    let takes_clicker = within("header, footer") || !typing && !pages_text;
    match event.key().as_str() {
        "Enter" if command => app.player.run_to(Cursor::End),
        _ if command || event.alt_key() || menu_open => return false,
        // An editor has used it, to close its completions.
        "Escape" if event.default_prevented() => return false,
        "Escape" => app.player.stop(),
        // What a presenter's clicker sends. The picker would take it for another choice.
        "PageDown" if takes_clicker => app.player.next_stage(),
        "PageUp" if takes_clicker => app.player.previous_stage(),
        _ if typing => return false,
        "ArrowRight" if event.shift_key() => app.player.next_hypothesis(),
        "ArrowLeft" if event.shift_key() => app.player.previous_hypothesis(),
        "ArrowRight" => app.player.next_stage(),
        "ArrowLeft" => app.player.previous_stage(),
        " " if !within("button, summary, input") => app.player.toggle_play(),
        "+" | "=" => app.player.change_speed(1),
        "-" => app.player.change_speed(-1),
        "Home" => app.player.go(Cursor::Start),
        "End" => app.player.advance_to(Cursor::End),
        "b" | "B" => app.player.next_best(),
        "p" | "P" if layout == Layout::Desk => app.address.set_layout(Layout::Presenter),
        "p" | "P" if layout == Layout::Presenter => app.address.set_layout(Layout::Desk),
        "?" => app.screen.dialog.set(Some(Dialog::Keys)),
        _ => return false,
    }
    true
}

pub fn list() -> AnyView {
    let rows = SHORTCUTS.map(|(keys, action)| {
        let keys = keys.split(' ').map(|key| view! { <kbd>{key}</kbd> }).collect_view();
        view! { <dt>{keys}</dt> <dd>{action}</dd> }
    });
    view! { <dl class="keys">{rows}</dl> }.into_any()
}
