//! The dialog that makes a course of the user's own lessons.

use leptos::prelude::*;
use refute_events::sorting::sorted_by;
use refute_share::Role;
use refute_share::lesson::Lesson;

use super::parts::{Field, aside, button, icon_button, live, nothing, problem, switch};
use crate::state::{App, Draft};

#[derive(Clone)]
struct Entry {
    id: String,
    name: String,
    group: String,
    order: u32,
    is_chosen: bool,
}

pub fn course(app: App) -> AnyView {
    app.drafts.save();
    let drafts = &app.drafts;
    let entry = |Draft { id, name, .. }: Draft| {
        let Lesson { group, order, .. } = Lesson::read(&drafts.read(&id).ok()?.lesson?);
        Some(Entry { name: drafts.name_of(&id, &name), id, group, order, is_chosen: false })
    };
    let own = drafts.list.get().into_iter().rev().filter(|it| it.role == Role::Author);
    let own = Vec::from_iter(own.filter_map(entry));
    let [.., _, Entry { group, .. }] = &own[..] else {
        return aside(
            "A course is two or more lessons of your own. To write one, open a task and choose \
             “Write a lesson or an exercise” from the menu.",
        );
    };
    let name = RwSignal::new(group.clone());
    let own = own.iter().map(|it| Entry { is_chosen: it.group == *group, ..it.clone() });
    // Those with no number yet come last.
    let entries = RwSignal::new(sorted_by(own, |it| it.order.wrapping_sub(1).into()));
    let row = move |(at, entry): (usize, Entry)| {
        let choose = move |is_chosen| entries.write()[at].is_chosen = is_chosen;
        let raise = move || entries.write().swap(at - 1, at);
        let raise = if at > 0 { icon_button("left", "Move up", raise) } else { nothing() };
        view! { <li>{switch(entry.name, entry.is_chosen, choose)} {raise}</li> }.into_any()
    };
    let refusal = RwSignal::new(String::new());
    let export = move |is_own| {
        let chosen = entries.get_untracked().into_iter().filter(|it| it.is_chosen);
        let chosen = Vec::from_iter(chosen.map(|it| it.id));
        let made = match name.get_untracked().trim() {
            "" => Err("Give the course a name.".into()),
            _ if chosen.len() < 2 => Err("Tick two or more lessons.".into()),
            name => app.writing.make_course(name, &chosen, is_own),
        };
        refusal.set(made.err().unwrap_or_default());
    };
    view! {
        <p>"A course is one zip. A student drops it on the page, and has its lessons in the task picker."</p>
        {Field::named("Name of the course", 0).with(name.get(), move |text| name.set(text))}
        <ol class="course-lessons" aria-label="Its lessons, in order">
            {live(move || Vec::from_iter(entries.get().into_iter().enumerate().map(row)))}
        </ol>
        {live(move || problem(refusal.get()))}
        <div class="card-actions">
            {button("strong", "Save for students", move || export(false))}
            {button("", "Export my copies", move || export(true))}
        </div>
        {aside("The students' file leaves out model answers and secret goals.")}
    }
    .into_any()
}
