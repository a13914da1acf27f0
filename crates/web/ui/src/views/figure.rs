//! A drawing from the worker, and the menu that saves one.

use leptos::prelude::*;
use refute_events::query::Figure;

use super::parts::{button, icon, live};
use crate::state::{App, Format, Saved};

/// The worker has written the task's text into the SVG as text, and nothing else of the task's.
pub fn figure(Figure { svg, width, description }: &Figure) -> AnyView {
    let width = format!("width:calc({width}rem / 16)");
    view! { <div class="drawing" role="img" aria-label=description.clone() style=width><div aria-hidden="true" inner_html=svg.clone() /></div> }.into_any()
}

/// `noun` names the file too.
pub fn save_menu(app: App, noun: &'static str, what: impl Fn() -> Saved + 'static) -> AnyView {
    let (what, is_open) =
        (StoredValue::new_local(Box::new(what) as Box<dyn Fn() -> Saved>), RwSignal::new(false));
    let choices = move || {
        let formats = [(Format::Svg, "SVG"), (Format::Png, "PNG"), (Format::Latex, "LaTeX")];
        let is_program = matches!(untrack(|| what.read_value()()), Saved::Program(_));
        let choice = move |(format, label): (Format, &'static str)| {
            button("small", label, move || app.exports.figure(noun, what.read_value()(), format))
        };
        formats
            .into_iter()
            .filter(|it| is_program || it.0 != Format::Latex)
            .map(choice)
            .collect_view()
    };
    let label = format!("Save the {noun}");
    view! {
        <span class="save">
            <button
                class="quiet square"
                aria-label=label.clone()
                title=label
                aria-expanded=move || is_open.get().to_string()
                on:click=move |_| is_open.update(|open| *open = !*open)
            >
                {icon("save")}
            </button>
            {live(move || is_open.get().then(choices))}
        </span>
    }
    .into_any()
}
