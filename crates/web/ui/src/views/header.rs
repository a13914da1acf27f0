//! The top bar: which task, which strategy, the transport and the menu.

use leptos::html::Input;
use leptos::prelude::*;
use refute_events::Method;
use refute_replay::Phase;

use super::parts::{button, icon, live, mark_root};
use super::transport;
use crate::browser::storage::{THEME, prefer, preference};
use crate::state::{App, Dialog, Example, Layout, Origin, exercise_key};
use crate::{glue, words};

pub fn header(app: App) -> AnyView {
    let noisy =
        move |event| app.editing.change_settings(|s| s.noisy = event_target_checked(&event));
    let progress = move || {
        view! {
            <progress class="engines" aria-label="Loading the engines" max="100" value=move || (app.engines.progress.get() * 100.0) as u32 />
        }
    };
    let loading = Memo::new(move |_| app.engines.progress.get() < 1.0);
    let fold = move |_| app.screen.editors_open.update(|open| *open = !*open);
    let away = move |event: web_sys::MouseEvent| {
        let url =
            app.sharing.link_for_students(app.sharing.work_on_show().handout()).unwrap_or_default();
        event_target::<web_sys::HtmlAnchorElement>(&event).set_href(&url);
    };
    view! {
        <header>
            <h1>"Refute"</h1>
            <div class="choices">
                {picker(app)}
                {strategy(app)}
                <label class="switch" title="Allow for mislabelled examples">
                    <input
                        type="checkbox"
                        prop:checked=move || app.task.settings.read().noisy
                        on:change=noisy
                    />
                    "Noisy"
                </label>
            </div>
            {transport::controls(app)}
            <div class="actions">
                <button
                    class="quiet fold"
                    aria-expanded=move || app.screen.editors_open.get().to_string()
                    on:click=fold
                >
                    "Editors"
                </button>
                <a class="away" href="./" target="_blank" rel="noopener" on:click=away>
                    "Open in Refute"
                </a>
                {button("quiet leave", "QR code", move || app.screen.dialog.set(Some(Dialog::QrCode)))}
                {button("quiet leave", "Leave", move || app.address.set_layout(Layout::Desk))}
                {button("desk-only", "New task", move || app.opener.open_template())}
                {button("quiet desk-only", "Settings", move || app.screen.dialog.set(Some(Dialog::Settings)))}
                {button("quiet desk-only", "Share", move || app.screen.dialog.set(Some(Dialog::Share)))}
                {menu(app)}
            </div>
            {live(move || loading.get().then(progress))}
        </header>
    }
    .into_any()
}

fn picker(app: App) -> AnyView {
    let option = move |origin: Origin, label: String, about: String, exercise: &str| {
        let is_listed = matches!(origin, Origin::Example(_) | Origin::Draft(_));
        let value = if is_listed { origin.fragment() } else { String::new() };
        let label = if app.homework.is_done(exercise) { format!("{label} ✓") } else { label };
        let selected = move || *app.task.origin.read() == origin;
        view! { <option value=value title=about prop:selected=selected>{label}</option> }.into_any()
    };
    let group = |label: String, options: Vec<AnyView>| {
        view! { <optgroup label=label>{options}</optgroup> }.into_any()
    };
    let listed = live(move || {
        let all = app.catalogue.all();
        let groups = all
            .chunk_by(|a, b| a.lesson.group == b.lesson.group && a.is_bundled() == b.is_bundled());
        let option = |it: &&Example| {
            let exercise =
                exercise_key(it.work().and_then(|it| it.lesson.as_deref()), Some(&it.name));
            option(Origin::Example(it.name.clone()), it.label(), it.lesson.about.clone(), &exercise)
        };
        Vec::from_iter(
            groups.map(|it| group(it[0].lesson.group.clone(), it.iter().map(option).collect())),
        )
    });
    let own = live(move || {
        let drafts = app.drafts.list.get();
        let origin = app.task.origin.get();
        let listed = drafts.iter().any(|draft| origin == Origin::Draft(draft.id.clone()));
        let unlisted =
            (!listed && !matches!(origin, Origin::Nothing | Origin::Example(_))).then(|| {
                option(origin, app.drafts.task_name(), String::new(), &app.task.exercise_key())
            });
        let options = drafts.into_iter().map(|draft| {
            let name = app.drafts.name_of(&draft.id, &draft.name);
            let label = format!("{name} · {}", glue::local_time(draft.created()));
            option(Origin::Draft(draft.id), label, String::new(), &draft.exercise)
        });
        let options: Vec<_> = unlisted.into_iter().chain(options).collect();
        (!options.is_empty()).then(|| group("Your work".into(), options))
    });
    let choose = move |event| {
        if let Err(problem) = app.opener.open_fragment(&event_target_value(&event)) {
            app.notices.say("task", problem);
        }
    };
    view! {
        <select class="picker" aria-label="Task" on:change=choose>
            {own}
            {listed}
        </select>
    }
    .into_any()
}

fn strategy(app: App) -> AnyView {
    let options = Method::ALL.map(|strategy| {
        let (name, about) = words::strategy(strategy);
        let selected = move || app.task.settings.read().strategy == strategy;
        view! { <option value=name.to_ascii_lowercase() title=about prop:selected=selected>{name}</option> }
    });
    let choose = move |event| {
        let index = event_target::<web_sys::HtmlSelectElement>(&event).selected_index();
        if let Some(&strategy) = Method::ALL.get(index as usize) {
            app.editing.change_settings(|settings| settings.strategy = strategy);
        }
    };
    view! { <select aria-label="Strategy" on:change=choose>{options}</select> }.into_any()
}

fn item(label: &'static str, enabled: Signal<bool>, action: impl Fn() + 'static) -> AnyView {
    boxed_item(label, enabled, Box::new(action))
}

fn boxed_item(label: &'static str, enabled: Signal<bool>, action: Box<dyn Fn()>) -> AnyView {
    view! {
        <button
            popovertarget="menu"
            popovertargetaction="hide"
            disabled=move || !enabled.get()
            on:click=move |_| action()
        >
            {label}
        </button>
    }
    .into_any()
}

fn menu(app: App) -> AnyView {
    let (files, folder) = (NodeRef::<Input>::new(), NodeRef::<Input>::new());
    folder.on_load(|input| _ = input.set_attribute("webkitdirectory", ""));
    let pick = |input: NodeRef<Input>| move || _ = input.get_untracked().map(|input| input.click());
    let open = |dialog: Dialog| move || app.screen.dialog.set(Some(dialog.clone()));
    let always = Signal::stored(true);
    let has_program = Signal::derive(move || app.search.run.read().best().is_some());
    let has_answer = Signal::derive(move || {
        app.search.settled.read().1.as_ref().is_some_and(|it| it.best.is_some())
    });
    let has_run = Signal::derive(move || app.search.phase.get() != Phase::Idle);
    let has_lesson = Memo::new(move |_| app.task.lesson.read().is_some());
    let add_test = move || app.task.has_test.set(true);
    mark_root("data-theme", &preference(THEME).unwrap_or_default());
    view! {
        <button class="quiet square desk-only" popovertarget="menu" aria-label="Menu" title="Menu">
            {icon("menu")}
        </button>
        <div id="menu" popover="auto">
            {item("Import files or a zip…", always, pick(files))}
            {item("Import a folder…", always, pick(folder))}
            {item("Import tables or Aleph files…", always, pick(files))}
            {item("Paste a table…", always, open(Dialog::Paste))}
            {item("Add held-out examples", Signal::derive(move || !app.task.has_test.get()), add_test)}
            {item("Cross-validate", always, move || app.uses.cross_validate())}
            {item("Predict for new data…", has_answer, move || app.uses.open_predictions())}
            <hr />
            {item("Export the task as a zip", always, move || app.sharing.export_task())}
            {item("Export the program", has_program, move || app.exports.program())}
            {item("Export the model", has_answer, move || app.uses.export_model())}
            {item("Export the trace", has_run, move || app.exports.trace())}
            <hr />
            {live(move || item(if has_lesson.get() { "Edit the lesson" } else { "Write a lesson or an exercise" }, always, move || app.writing.write_lesson()))}
            {item("Make a course…", always, open(Dialog::Course))}
            {item("Hand in…", always, open(Dialog::HandIn))}
            {item("Mark hand-ins…", always, move || app.marking.open_marks())}
            <hr />
            {item("Presenter view", always, move || app.address.set_layout(Layout::Presenter))}
            {item("Glossary", always, open(Dialog::Glossary(None)))}
            {item("Keyboard shortcuts", always, open(Dialog::Keys))}
            <a href="NOTICES.txt" target="_blank">"Licences"</a>
        </div>
        <input type="file" multiple hidden data-testid="import" node_ref=files />
        <input type="file" hidden data-testid="import-folder" node_ref=folder />
    }
    .into_any()
}

pub fn theme_choice() -> AnyView {
    let root = document().document_element();
    let current = root.and_then(|root| root.get_attribute("data-theme")).unwrap_or_default();
    let options = [("", "As the system"), ("light", "Light"), ("dark", "Dark")].map(
        |(value, label)| view! { <option value=value prop:selected={value == current}>{label}</option> },
    );
    let choose = |event| {
        let theme = event_target_value(&event);
        mark_root("data-theme", &theme);
        prefer(THEME, &theme);
    };
    view! { <label>"Theme" <select on:change=choose>{options}</select></label> }.into_any()
}
