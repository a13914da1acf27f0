//! The page's one modal dialog, and its smaller contents.

use leptos::prelude::*;
use refute_events::{Engine, Generator, MAX_BUDGET, Setup};
use refute_replay::Shared;
use refute_share::lesson;

use super::markdown::markdown;
use super::parts::{answered, aside, button, icon_button, link, live};
use super::{course, header, keys, marks, share, tables, uses};
use crate::reactive::{effect, spawn_local};
use crate::state::{App, Dialog, EXPIRY};

/// The largest number that a setting takes, unless it has a limit of its own.
const MOST: usize = 1_000_000;

type Field = fn(&mut Setup) -> &mut Option<usize>;

pub fn dialog(app: App) -> AnyView {
    let element = NodeRef::<leptos::html::Dialog>::new();
    effect(move || match (element.get(), app.screen.dialog.read().is_some()) {
        (Some(element), true) if !element.open() => _ = element.show_modal(),
        (Some(element), false) => element.close(),
        _ => {}
    });
    let close = move || app.screen.dialog.set(None);
    let title = move || match app.screen.dialog.get() {
        Some(Dialog::Share) => "Share",
        Some(Dialog::QrCode) => "Scan to open this task",
        Some(Dialog::HandIn) => "Hand in",
        Some(Dialog::Marks) => "Mark hand-ins",
        Some(Dialog::Course) => "Make a course",
        Some(Dialog::Settings) => "Settings",
        Some(Dialog::Keys) => "Keyboard shortcuts",
        Some(Dialog::Imported) => "Which task?",
        Some(Dialog::Paste) => "Paste a table",
        Some(Dialog::Tables) => "Learn from a table",
        Some(Dialog::Folds) => "Cross-validation",
        Some(Dialog::Predictions) => "Predictions",
        Some(Dialog::Glossary(_)) | None => "Glossary",
    };
    let content = move || {
        let dialog = app.screen.dialog.get()?;
        Some(untrack(|| match dialog {
            Dialog::Share => share::share(app),
            Dialog::QrCode => share::for_the_room(app),
            Dialog::HandIn => share::hand_in(app),
            Dialog::Marks => marks::marks(app),
            Dialog::Course => course::course(app),
            Dialog::Settings => settings(app),
            Dialog::Keys => keys::list(),
            Dialog::Imported => imported(app),
            Dialog::Paste => tables::paste(app),
            Dialog::Tables => tables::preview(app),
            Dialog::Folds => uses::folds(app),
            Dialog::Predictions => uses::predictions(app),
            Dialog::Glossary(term) => glossary(app, term),
        }))
    };
    let width = move || match app.screen.dialog.get() {
        Some(Dialog::Tables) => "wide",
        Some(Dialog::Folds | Dialog::Predictions) => "wider",
        Some(Dialog::Marks) => "widest",
        Some(Dialog::QrCode) => "for-the-room",
        _ => "",
    };
    // Its content fills the dialog, so only the backdrop has the dialog as its target.
    let on_backdrop = move |event: web_sys::MouseEvent| {
        if event_target::<web_sys::Element>(&event).tag_name() == "DIALOG" {
            close();
        }
    };
    view! {
        <dialog node_ref=element class=width aria-labelledby="dialog-title" on:close=move |_: web_sys::Event| close() on:mousedown=on_backdrop>
            <div class="dialog-bar">
                <h2 id="dialog-title">{title}</h2>
                {icon_button("close", "Close", close)}
            </div>
            <div class="dialog-content" tabindex="0">{content}</div>
        </dialog>
    }
    .into_any()
}

fn glossary(app: App, only: Option<String>) -> AnyView {
    let text = RwSignal::new(None);
    spawn_local(
        async move { _ = text.try_set(Some(app.catalogue.glossary().await.map(Shared::new))) },
    );
    let all = only.as_ref().map(|_| {
        link("", "All terms", move || app.screen.dialog.set(Some(Dialog::Glossary(None))))
    });
    let list = move |text: &String| {
        let terms = lesson::glossary(text);
        let terms = terms.iter().filter(|term| only.as_ref().is_none_or(|id| *id == term.id));
        let entries = terms.map(
            |term| view! { <dt>{term.name.clone()}</dt> <dd>{markdown(app, &term.text)}</dd> },
        );
        view! { <dl class="glossary">{entries.collect_view()}</dl> }.into_any()
    };
    (live(move || answered(text.get(), &list)), all).into_any()
}

fn imported(app: App) -> AnyView {
    let tasks = app.importer.imported.read();
    let choices = tasks.iter().enumerate().map(|(index, task)| {
        let choose = move || {
            let mut tasks = std::mem::take(&mut *app.importer.imported.write());
            app.screen.dialog.set(None);
            if index < tasks.len() {
                app.importer.open_imported(tasks.swap_remove(index));
            }
        };
        let is_alone = tasks.iter().filter(|it| it.work.title == task.work.title).count() == 1;
        let mark =
            if is_alone { String::new() } else { format!(" ({}, {})", index + 1, task.folder) };
        button("", format!("{}{mark}", task.work.title), choose)
    });
    view! {
        <p>"These files hold several tasks."</p>
        <div class="card-actions">{choices.collect_view()}</div>
    }
    .into_any()
}

pub fn whole_number(
    label: &'static str,
    (value, otherwise): (Option<usize>, String),
    most: usize,
    set: Box<dyn Fn(Option<usize>)>,
) -> AnyView {
    let input = move |event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        if input.report_validity() {
            set(input.value().parse().ok());
        }
    };
    let value = value.map(|value| value.to_string()).unwrap_or_default();
    view! {
        <label>{label} <input type="number" min="1" max=most.to_string() prop:value=value placeholder=otherwise on:input=input /></label>
    }
    .into_any()
}

fn settings(app: App) -> AnyView {
    let task = &app.task;
    let number = move |label, otherwise: &str, most, field: Field| {
        let set = move |value| app.editing.change_settings(|settings| *field(settings) = value);
        whole_number(
            label,
            (*field(&mut task.settings.get()), otherwise.into()),
            most,
            Box::new(set),
        )
    };
    let limit = move |label, field: Field| number(label, "as in the bias", MOST, field);
    let engine = move |event| {
        let engine = if event_target_checked(&event) { Engine::Scryer } else { Engine::Auto };
        app.editing.change_settings(|settings| settings.engine = engine);
    };
    let generator = move |event| {
        let generator =
            if event_target_checked(&event) { Generator::Clingo } else { Generator::Auto };
        app.editing.change_settings(|settings| settings.generator = generator);
    };
    let seconds = (task.time_limit.get(), crate::state::DEFAULT_SECONDS.to_string());
    view! {
        <div class="settings">
            <label>
                "Name of the task"
                <input prop:value=task.title.get() on:change=move |event| app.editing.rename(event_target_value(&event)) />
            </label>
            {limit("Most variables in a clause", |settings| &mut settings.max_vars)}
            {limit("Most literals in a body", |settings| &mut settings.max_body)}
            {limit("Most clauses", |settings| &mut settings.max_clauses)}
            {number("Budget: most steps in a proof", "automatic", MAX_BUDGET, |settings| &mut settings.budget)}
            <label>
                "Generate everything with clingo"
                <input type="checkbox" prop:checked={task.settings.read().generator == Generator::Clingo} on:change=generator />
            </label>
            <label>
                "Test everything in Scryer Prolog"
                <input type="checkbox" prop:checked={task.settings.read().engine == Engine::Scryer} on:change=engine />
            </label>
            {aside("Those above belong to the task and travel with it. These two stay here.")}
            {whole_number("Time limit in seconds", seconds, MOST, Box::new(move |value| task.time_limit.set(value)))}
            {header::theme_choice()}
            {aside(EXPIRY)}
        </div>
    }
    .into_any()
}
