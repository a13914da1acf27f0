//! The screen: task on the left, step in the middle, hypothesis space on the right, time below.

mod classic;
mod combine;
mod compare;
mod console;
mod constraint;
mod cost;
mod course;
mod dialogs;
mod editors;
mod encoding;
mod examples;
mod exercise;
mod figure;
mod goals;
mod guidance;
mod header;
mod headline;
mod keys;
mod lattice;
mod lesson;
mod list;
mod map;
mod markdown;
mod marks;
mod number_line;
mod own;
mod parts;
mod pictures;
mod predict;
mod program;
mod proof;
mod result;
mod share;
mod step;
mod tables;
mod tally;
mod transport;
mod uses;
mod values;
mod why_not;
mod workbench;
mod writing;

use leptos::prelude::*;
use refute_replay::Shown;

use crate::reactive::effect;
use crate::state::{App, Tab};
use crate::words::quiz::Evidence;
use parts::{icon_button, live, mark_root};

pub fn page(app: App) -> impl IntoView {
    keys::watch(app);
    effect(move || mark_root("data-layout", app.screen.layout.get().name()));
    let ready = Memo::new(move |_| app.engines.progress.get() >= 1.0);
    effect(move || mark_root("data-engines", if ready.get() { "ready" } else { "loading" }));
    effect(move || match app.task.title.read().as_str() {
        "" => {}
        title => document().set_title(&format!("{title} · Refute")),
    });
    let asks_about_many = Memo::new(move |_| {
        app.quiz
            .on_show()
            .is_some_and(|it| matches!(it.evidence, Evidence::Examples(all) if all.len() > 2))
    });
    let is_list = Memo::new(move |_| app.search.run.read().aim.is_list());
    view! {
        <div class="page" class:editors-open=move || app.screen.editors_open.get() class:asks-about-many=move || asks_about_many.get() class:is-writing=move || app.form.is_open()>
            {header::header(app)}
            {notices(app)}
            <main>
                {editors::editors(app)}
                {middle(app)}
                <div class="space-pane" class:is-for-a-list=move || is_list.get() class:is-for-covering=move || app.panels.learner.get().is_some()>
                    {live(move || app.panels.learner.get().map(|_| classic::side(app)))}
                    {map::map(app)}
                    {why_not::why_not(app)}
                    {constraint::constraint_list(app)}
                </div>
                {writing::form(app)}
            </main>
            {transport::footer(app)}
            {dialogs::dialog(app)}
        </div>
    }
}

fn middle(app: App) -> AnyView {
    let hidden = move |tab| move || app.screen.tab.get() != tab;
    let switch = move |tab, label: &'static str| {
        let pressed = move || (app.screen.tab.get() == tab).to_string();
        view! { <button aria-pressed=pressed on:click=move |_| app.screen.tab.set(tab)>{label}</button> }
    };
    let shows_result = Memo::new(move |_| {
        app.player.shown.get() == Shown::End && app.screen.tab.get() == Tab::Search
    });
    view! {
        <div class="middle-pane">
            <p class="on-paper">{live(move || app.task.title.get())} " · " {live(move || transport::place(app))}</p>
            {lesson::way_back(app)}
            {lesson::note(app)}
            {lesson::lesson(app)}
            <div class="tabs">
                <div role="group" aria-label="View">
                    {switch(Tab::Search, "Search")}
                    {switch(Tab::Compare, "Compare")}
                    {switch(Tab::Console, "Console")}
                    {switch(Tab::Own, "Your program")}
                </div>
                {predict::switch(app)}
            </div>
            <div class="stage-pane" class:shows-result=move || shows_result.get()>
                <div class="tab" hidden=hidden(Tab::Search)>{step::step(app)}</div>
                <div class="tab" hidden=hidden(Tab::Compare)>{compare::compare(app)}</div>
                <div class="tab" hidden=hidden(Tab::Console)>{console::console(app)} {workbench::workbench(app)}</div>
                <div class="tab" hidden=hidden(Tab::Own)>{own::own(app)}</div>
                {result::result(app, shows_result)}
            </div>
        </div>
    }
    .into_any()
}

fn notices(app: App) -> AnyView {
    let items = move || {
        let notices = app.notices.list.get().into_iter();
        notices
            .map(|notice| {
                let dismiss = move || app.notices.dismiss(notice.topic);
                let action = notice.action.map(|(label, action)| {
                    let act = move |_| {
                        dismiss();
                        action();
                    };
                    view! { <button on:click=act>{label}</button> }
                });
                view! {
                    <div class="notice" data-testid="notice">
                        <p>{notice.text}</p>
                        {action}
                        {icon_button("close", "Dismiss", dismiss)}
                    </div>
                }
            })
            .collect_view()
    };
    view! { <div class="notices" role="status">{items}</div> }.into_any()
}
