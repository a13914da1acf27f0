//! Keyboard shortcuts, and their list.

use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

use crate::glue;
use crate::state::{App, Cursor, Dialog, Layout};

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
    glue::release_pointer_focus(CONTROLS);
    window_event_listener(leptos::ev::keydown, move |event| {
        if !event.default_prevented() && app.dialog.read_untracked().is_none() && obey(app, &event)
        {
            event.prevent_default();
        }
    });
}

/// Whether the key was ours.
fn obey(app: App, event: &KeyboardEvent) -> bool {
    let within = |selector| matches!(event_target::<Element>(event).closest(selector), Ok(Some(_)));
    let command = event.ctrl_key() || event.meta_key();
    let typing = within("input:not([type=checkbox]), textarea, select, .cm-editor");
    let menu_open = matches!(document().query_selector(":popover-open"), Ok(Some(_)));
    let layout = app.layout.get_untracked();
    let scrolls =
        document().document_element().is_some_and(|it| it.scroll_height() > it.client_height());
    let pages_text = layout != Layout::Presenter && (scrolls || within("[tabindex='0']"));
    let takes_clicker = within("header, footer") || !typing && !pages_text;
    match event.key().as_str() {
        "Enter" if command => app.run_to(Cursor::End),
        _ if command || event.alt_key() || menu_open => return false,
        // An editor has used it, to close its completions.
        "Escape" if event.default_prevented() => return false,
        "Escape" => app.stop(),
        // What a presenter's clicker sends. The picker would take it for another choice.
        "PageDown" if takes_clicker => app.next_stage(),
        "PageUp" if takes_clicker => app.previous_stage(),
        _ if typing => return false,
        "ArrowRight" if event.shift_key() => app.next_hypothesis(),
        "ArrowLeft" if event.shift_key() => app.previous_hypothesis(),
        "ArrowRight" => app.next_stage(),
        "ArrowLeft" => app.previous_stage(),
        " " if !within("button, summary, input") => app.toggle_play(),
        "+" | "=" => app.player.change_speed(1),
        "-" => app.player.change_speed(-1),
        "Home" => app.go(Cursor::Start),
        "End" => app.advance_to(Cursor::End),
        "b" | "B" => app.next_best(),
        "p" | "P" if layout == Layout::Desk => app.set_layout(Layout::Presenter),
        "p" | "P" if layout == Layout::Presenter => app.set_layout(Layout::Desk),
        "?" => app.dialog.set(Some(Dialog::Keys)),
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
