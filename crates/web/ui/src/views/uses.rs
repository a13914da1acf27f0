//! Using an answer: its scores by row, cross-validation and predictions. A worker writes their HTML.

use leptos::prelude::*;
use refute_events::tables::CHOOSE_DATES;
use refute_messages::Part;
use refute_replay::Shared;

use super::parts::{answered, aside, button, copy_button, live, markup, nothing, paged, problem};
use super::tables::date_order;
use crate::reactive::spawn_local;
use crate::state::App;

const ROWS_A_PAGE: usize = 12;

fn actions(buttons: Vec<AnyView>) -> AnyView {
    view! { <div class="card-actions">{buttons}</div> }.into_any()
}

/// Under the answer for a table.
pub fn scores(app: App) -> AnyView {
    live(move || {
        answered(app.uses.usage.get(), |usage| {
            let copies = [
                ("Copy as sentences", usage.sentences.clone()),
                ("Copy as SQL", usage.sql.clone()),
            ];
            let mut buttons = vec![
                button("strong", "Predict for new rows…", move || app.uses.open_predictions()),
                button("", "Cross-validate", move || app.uses.cross_validate()),
            ];
            for (label, text) in copies {
                buttons.extend(text.map(|text| copy_button(label, move || text.clone())));
            }
            vec![actions(buttons), markup("confusions", &usage.scores)].into_any()
        })
    })
}

pub fn folds(app: App) -> AnyView {
    on_cleanup(move || app.helpers.folds.close());
    let result = move || {
        answered(app.uses.folds.get().map(|it| it.map(Shared::new)), |it| markup("report", &it.1))
    };
    let about = "The examples are split into folds, each with its share of every class. Each fold is then \
                 predicted by a program that is learned from the others alone.";
    vec![aside(about), live(result)].into_any()
}

pub fn predictions(app: App) -> AnyView {
    let uses = app.uses;
    let pick = || {
        let input = document().query_selector("[data-testid=import]").ok().flatten();
        input.inspect(|it| wasm_bindgen::JsCast::unchecked_ref::<web_sys::HtmlElement>(it).click());
    };
    live(move || {
        let (heard, mut parts) = (uses.predictions.get(), Vec::new());
        let mut buttons =
            vec![button(if uses.has_files() { "" } else { "strong" }, "Choose files…", pick)];
        match &heard {
            Some(Ok(_)) if !uses.has_files() => parts.push(aside(match app.search.run.read_untracked().is_of_a_table {
                true => "Drop or paste new rows here, with their headings. They need only the columns that the rules use.",
                false => "Drop Prolog files here, with new facts and with goals such as “?- f(a).”",
            })),
            Some(Ok((rows, overview))) => {
                parts.extend([markup("report", overview), paged("rows", (*rows, ROWS_A_PAGE, 0), move |range| page(app, Part::Rows(range.start, range.end)))]);
                buttons.insert(0, button("strong", "Download the CSV", move || uses.download_predictions()));
            }
            Some(Err(text)) => {
                parts.push(problem(text.clone()));
                let choose = move |order| {
                    uses.dates.set_value(order);
                    uses.predict_again();
                };
                parts.extend(text.contains(CHOOSE_DATES).then(|| date_order(None, Box::new(choose))));
            }
            None => parts.push(answered::<()>(None, |_| nothing())),
        }
        buttons.extend(
            uses.has_files().then(|| {
                button("", "Learn from them instead", move || app.importer.learn_instead())
            }),
        );
        parts.push(actions(buttons));
        parts
    })
}

fn page(app: App, part: Part) -> AnyView {
    let html = RwSignal::new(String::new());
    spawn_local(async move {
        if let Some(Ok(text)) = app.uses.ask("rows", part).await {
            html.try_set(text);
        }
    });
    live(move || markup("page-of-predictions", &html.read()))
}
