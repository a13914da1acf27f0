//! The task: its name, its editors and what is wrong with it.

use leptos::html::{Div, Input};
use leptos::prelude::*;
use refute_events::{Diagnostic, File, Severity};

use super::parts::{button, link, live, message, nothing, paged};
use super::writing;
use crate::glue::{self, callback};
use crate::state::{App, IMPORTED, Origin};

pub fn editors(app: App) -> AnyView {
    let about = move || app.reading.lesson.get().map(|lesson| lesson.about.clone());
    let is_draft = Memo::new(move |_| matches!(*app.task.origin.read(), Origin::Draft(_)));
    let has_original = Memo::new(move |_| app.task.has_original());
    let actions = live(move || match is_draft.get() {
        true => vec![
            if has_original.get() {
                button("small", "Reset", move || app.opener.reset())
            } else {
                nothing()
            },
            button("small", "Delete", move || app.opener.delete_draft()),
        ],
        false => {
            let course = app.task.example().filter(|it| it.name.starts_with(IMPORTED));
            Vec::from_iter(course.map(|it| {
                button("small", "Remove course", move || app.courses.remove(&it.lesson.group))
            }))
        }
    });
    let problems = move || {
        let diagnostics = app.task.diagnostics.get();
        (!diagnostics.is_empty()).then(|| {
            view! {
                <section class="problems" aria-label="Problems" data-testid="problems">
                    {diagnostic_list(app, diagnostics)}
                </section>
            }
        })
    };
    view! {
        <div class="task-pane">
            <div class="task-name">
                {name(app)}
                {actions}
                <p class="aside">{live(about)}</p>
                {writing::switch(app)}
            </div>
            <div class="editors">{File::ALL.map(|file| editor(app, file))}</div>
            {problems}
        </div>
    }
    .into_any()
}

/// A bundled task is renamed only once it is the user's own.
fn name(app: App) -> AnyView {
    let is_renaming = RwSignal::new(false);
    let field = move || {
        let input = NodeRef::<Input>::new();
        input.on_load(|input| {
            request_animation_frame(move || {
                _ = input.focus();
                input.select();
            })
        });
        let finish = move |event: web_sys::FocusEvent| {
            if is_renaming.get_untracked() {
                app.editing.rename(event_target_value(&event));
                is_renaming.set(false);
            }
        };
        let key = move |event: web_sys::KeyboardEvent| match event.key().as_str() {
            "Enter" => _ = event_target::<web_sys::HtmlElement>(&event).blur(),
            "Escape" => is_renaming.set(false),
            _ => {}
        };
        view! { <input aria-label="New name" prop:value=app.task.title.get_untracked() node_ref=input on:blur=finish on:keydown=key /> }
    };
    let is_own =
        Memo::new(move |_| matches!(*app.task.origin.read(), Origin::Draft(_) | Origin::Link(_)));
    let rename = move || {
        (is_own.get() && !is_renaming.get())
            .then(|| button("small", "Rename", move || is_renaming.set(true)))
    };
    view! {
        <h2 data-testid="task-name" hidden=move || is_renaming.get()>{live(move || app.drafts.task_name())}</h2>
        {live(move || is_renaming.get().then(field))}
        {rename}
    }
    .into_any()
}

fn editor(app: App, file: File) -> AnyView {
    let (label, about) = match file {
        File::Bk => ("Background", "what is known"),
        File::Bias => ("Bias", "what a program may use"),
        File::Examples => ("Examples", "what it must get right"),
        File::Test => ("Held-out", "never seen by the search"),
    };
    let edited = callback::<dyn Fn()>(Box::new(|| app.editing.text_edited()));
    let pick = callback::<dyn Fn(usize)>(Box::new(|line| app.verdicts.open_proof_at_line(line)));
    let code_mirror = glue::create_editor(file.name(), label, edited, pick);
    let host = NodeRef::<Div>::new();
    host.on_load(move |host| _ = host.append_child(&code_mirror));
    view! {
        <div class="editor" data-file=file.name() hidden=move || file == File::Test && !app.task.has_test.get()>
            <h3>{label} <span class="aside">{about}</span> <code>{file.name()}</code></h3>
            <div class="editor-host" node_ref=host></div>
        </div>
    }
    .into_any()
}

pub fn diagnostic_list(app: App, diagnostics: Vec<Diagnostic>) -> AnyView {
    paged("problems", (diagnostics.len(), 8, 0), move |range| {
        let items = diagnostics[range].iter().map(|diagnostic| {
            let &Diagnostic { severity, file, line, column, .. } = diagnostic;
            let severity = if severity == Severity::Error { "error" } else { "warning" };
            let visit = move || {
                app.screen.editors_open.set(true);
                glue::go_to_place(file.name(), line, column);
            };
            view! {
                <li class=severity>
                    <strong>{severity}</strong>
                    " "
                    {link("", format!("{}:{line}:{column}", file.name()), visit)}
                    " "
                    {message(&diagnostic.message)}
                </li>
            }
        });
        view! { <ul class="diagnostics">{items.collect_view()}</ul> }.into_any()
    })
}
