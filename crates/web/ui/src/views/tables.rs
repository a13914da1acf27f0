//! The dialogs that take tables in: a place to paste one, and the preview.

use leptos::prelude::*;
use refute_events::tables::{Choices, ColumnPreview, DateOrder, Kind, Preview, TablePreview};

use super::parts::{aside, button, live, message, paged, problem};
use crate::state::App;
use crate::words::{count, number};

const KINDS: [(Kind, &str); 6] = [
    (Kind::Category, "Category"),
    (Kind::Number, "Number"),
    (Kind::Date, "Date or time"),
    (Kind::Identifier, "Identifier"),
    (Kind::Reference, "Reference"),
    (Kind::Ignored, "Leave out"),
];
/// The usual shares of rows to hold out.
const PERCENTS: [u8; 4] = [0, 10, 25, 50];
/// Each has a menu, and thousands of those would hold the page up.
const COLUMNS_A_PAGE: usize = 100;

pub fn paste(app: App) -> AnyView {
    let typed = RwSignal::new(String::new());
    let go_on = move || {
        let rows = typed.get_untracked().into_bytes();
        app.importer.import(vec![("table.csv".into(), Some(rows))]);
    };
    // The notice itself is behind the dialog.
    app.notices.dismiss("task");
    let trouble = move || {
        let notices = app.notices.list.read();
        let notice = notices.iter().find(|it| it.topic == "task" && !app.importer.is_busy.get());
        notice.map(|it| it.text.clone())
    };
    let input = move |event| typed.set(event_target_value(&event));
    view! {
        <label class="stacked">
            "Rows from a spreadsheet, with their headings"
            <textarea rows="10" spellcheck="false" on:input=input />
        </label>
        {live(move || trouble().map(problem))}
        {button("strong", "Preview", go_on)}
    }
    .into_any()
}

fn select(
    label: String,
    options: Vec<String>,
    chosen: usize,
    choose: Box<dyn Fn(usize)>,
) -> AnyView {
    let option = |(at, text): (usize, String)| view! { <option prop:selected={at == chosen}>{text}</option> };
    let change = move |event| {
        choose(event_target::<web_sys::HtmlSelectElement>(&event).selected_index() as usize)
    };
    let options = options.into_iter().enumerate().map(option).collect_view();
    view! { <select aria-label=label on:change=change>{options}</select> }.into_any()
}

fn labelled(
    label: &'static str,
    options: Vec<String>,
    chosen: usize,
    choose: Box<dyn Fn(usize)>,
) -> AnyView {
    view! { <label>{label} {select(label.into(), options, chosen, choose)}</label> }.into_any()
}

pub fn date_order(chosen: Option<DateOrder>, choose: Box<dyn Fn(Option<DateOrder>)>) -> AnyView {
    const ORDERS: [Option<DateOrder>; 3] =
        [None, Some(DateOrder::DayFirst), Some(DateOrder::MonthFirst)];
    let options = ["Choose…", "01/02 is 1 February", "01/02 is January 2"].map(String::from).into();
    let chosen = ORDERS.iter().position(|it| *it == chosen).unwrap_or(0);
    labelled("Order of dates", options, chosen, Box::new(move |at| choose(ORDERS[at])))
}

fn change(app: App, edit: impl FnOnce(&mut Choices)) {
    app.importer.choices.update(edit);
    app.importer.ask_for_import(false);
}

pub fn preview(app: App) -> AnyView {
    let state = &app.importer;
    let Some(first) = state.preview.get_untracked() else { return ().into_any() };
    // Each part is drawn again only if it must be, since that would take the focus from it.
    let classes = Memo::new(|_| {
        state.preview.read().as_ref().map(|it| it.classes.clone()).unwrap_or_default()
    });
    let positive = Memo::new(|_| state.choices.read().positive.clone());
    let class = move || {
        let (classes, positive) = (classes.get(), positive.get());
        let chosen = classes.iter().position(|it| Some(&it.0) == positive.as_ref());
        let options =
            classes.iter().map(|(value, rows)| format!("{value} ({})", count(*rows, "row")));
        let options = ["All of them".into()].into_iter().chain(options).collect();
        labelled(
            "Class to learn",
            options,
            chosen.map_or(0, |at| at + 1),
            Box::new(move |at| {
                change(app, |it| it.positive = at.checked_sub(1).map(|at| classes[at].0.clone()));
            }),
        )
    };
    let share =
        |percent: u8| if percent == 0 { "None".into() } else { format!("{percent}% of them") };
    let held_out =
        PERCENTS.iter().position(|&it| it == state.choices.read_untracked().held_out_percent);
    let hold_out = labelled(
        "Rows to hold out for testing",
        PERCENTS.map(share).into(),
        held_out.unwrap_or(0),
        Box::new(move |at| state.choices.update(|it| it.held_out_percent = PERCENTS[at])),
    );
    let hold_out = (!first.has_test).then_some(hold_out);
    let asks_for_dates =
        Memo::new(|_| state.preview.read().as_ref().is_some_and(|it| it.has_ambiguous_dates));
    let dates = live(move || {
        let choose = Box::new(move |order| change(app, |it| it.dates = order));
        asks_for_dates.get().then(|| date_order(state.choices.read_untracked().dates, choose))
    });
    let remarks = move || {
        let Preview { notes, problem: trouble, .. } = state.preview.get()?;
        let notes = notes.iter().map(|it| view! { <p class="aside">{message(it)}</p> });
        Some((notes.collect_view(), trouble.map(problem)))
    };
    let cannot = move || {
        state.is_busy.get() || state.preview.read().as_ref().is_none_or(|it| it.problem.is_some())
    };
    view! {
        <div class="settings table-choices" data-testid="table-preview">
            {target(app, &first)} {class} {hold_out} {dates}
        </div>
        {first.tables.into_iter().enumerate().map(|(at, table)| columns(app, at, table)).collect_view()}
        <div class="table-remarks" role="status">{remarks}</div>
        <div class="table-actions">
            <button class="primary" disabled=cannot on:click=move |_| app.importer.ask_for_import(true)>"Make the task"</button>
            {aside("Each cell becomes a fact. Noisy is turned on, so a rule may get a few rows wrong.")}
        </div>
    }
    .into_any()
}

fn target(app: App, Preview { tables, target, .. }: &Preview) -> AnyView {
    let (mut names, mut chosen) = (Vec::from_iter(target.is_none().then(String::new)), 0);
    for (number, table) in tables.iter().enumerate() {
        for (at, ColumnPreview { heading, .. }) in table.columns.iter().enumerate() {
            if *target == Some((number, at)) {
                chosen = names.len();
            }
            names.push(if tables.len() > 1 {
                format!("{}.{heading}", table.name)
            } else {
                heading.clone()
            });
        }
    }
    // Named, so that it stays the target when the kinds change.
    let name_at =
        move |names: &[String], at: usize| Some(names[at].clone()).filter(|it| !it.is_empty());
    app.importer.choices.update(|it| it.target = name_at(&names, chosen));
    labelled(
        "Column to predict",
        names.clone(),
        chosen,
        Box::new(move |at| {
            change(app, |it| (it.target, it.positive) = (name_at(&names, at), None));
        }),
    )
}

fn columns(app: App, table: usize, TablePreview { name, rows, columns }: TablePreview) -> AnyView {
    let caption = format!("{} rows", number(rows));
    let list = paged("columns", (columns.len(), COLUMNS_A_PAGE, 0), move |range| {
        let row = |at: usize| {
            let ColumnPreview { heading, sample, .. } = columns[at].clone();
            let label = format!("Kind of {heading}");
            let kind = Memo::new(move |_| {
                let preview = app.importer.preview.read();
                let preview = preview.as_ref().filter(|it| it.target != Some((table, at)))?;
                Some(preview.tables.get(table)?.columns.get(at)?.kind)
            });
            let choose = move |chosen: usize| {
                change(app, |it| {
                    it.kinds.retain(|it| (it.0, it.1) != (table, at));
                    it.kinds.push((table, at, KINDS[chosen].0));
                });
            };
            let control = move || match KINDS.iter().position(|it| Some(it.0) == kind.get()) {
                Some(chosen) => select(
                    label.clone(),
                    KINDS.map(|it| it.1.into()).into(),
                    chosen,
                    Box::new(choose),
                ),
                None => view! { <strong>"To predict"</strong> }.into_any(),
            };
            view! { <tr><th scope="row">{heading}</th><td class="aside">{sample}</td><td>{control}</td></tr> }
        };
        view! { <table><tbody>{range.map(row).collect_view()}</tbody></table> }.into_any()
    });
    view! { <section class="table-columns"><h3>{name} " " <span class="aside">{caption}</span></h3> {list}</section> }.into_any()
}
