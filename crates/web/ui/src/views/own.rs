//! A program that the user types, on every example, beside the learner's answer.

use leptos::prelude::*;
use refute_events::query::Mark;
use refute_events::sorting::sorted_by;
use refute_messages::{Marks, OwnMarks, Request};
use refute_replay::{Cursor, Shared, Verdict};

use super::parts::{answered, aside, button, paged};
use crate::reactive::effect;
use crate::state::{App, Tab};
use crate::words::{self, count, number};
use crate::workers::Lane;

/// On a page: as many as the test stage shows of both kinds.
const ROWS: usize = 12;

pub fn own(app: App) -> AnyView {
    let (typed, asked) = (app.task.program, RwSignal::new(None::<String>));
    effect(move || {
        app.task.opened.track();
        asked.set(None);
    });
    let is_on_show = Memo::new(move |_| {
        let run = app.search.run.read();
        app.screen.tab.get() == Tab::Own && (run.positives > 0 || !run.errors.is_empty())
    });
    let yours = app.search.query::<OwnMarks>(Lane::Proofs, "own", move || {
        Some(Request::Own { text: asked.get().filter(|_| is_on_show.get())? })
    });
    let best =
        Memo::new(move |_| app.search.run.read().best().map(|it| (it.program.clone(), it.size)));
    let learned = app.search.query::<Vec<Marks>>(Lane::Proofs, "answer", move || {
        asked.get().filter(|_| is_on_show.get())?;
        Some(Request::Marks { programs: vec![best.get()?.0] })
    });
    let test = move || {
        if !app.search.is_current() {
            app.player.run_to(Cursor::End);
            app.screen.tab.set(Tab::Own);
        }
        asked.set(Some(typed.get()).filter(|text| !text.trim().is_empty()));
    };
    let reply = move || {
        asked.read().as_ref()?;
        let learned = learned.get().and_then(Result::ok).zip(best.get().map(|it| it.1));
        let stale = app.task.stale.get().then(|| aside("The task has changed since this test."));
        Some(view! { {stale} {answered(yours.get(), |yours| table(app, yours.clone(), learned))} })
    };
    view! {
        <section class="own" aria-label="Your program">
            <label for="own-program" class="aside">
                "Write any Prolog for the target, and see what it does with each example."
            </label>
            <div class="field">
                {program_area(app, "own-program", "Your program")}
                {button("", "Test it", test)}
            </div>
            <div data-testid="own-program" aria-live="polite">{reply}</div>
        </section>
    }
    .into_any()
}

/// Every one of these shows the work's one program.
pub fn program_area(app: App, id: &'static str, label: &'static str) -> AnyView {
    view! {
        <textarea
            id=id
            class="program-area"
            aria-label=label
            rows="3"
            spellcheck="false"
            autocapitalize="off"
            prop:value=move || app.task.program.get()
            on:input=move |event| app.editing.write(app.task.program, event_target_value(&event))
        />
    }
    .into_any()
}

fn table(app: App, yours: OwnMarks, learned: Option<(Shared<Vec<Marks>>, u32)>) -> AnyView {
    let run = app.search.run.read_untracked();
    let mut columns = vec![("Yours", yours.size, yours.marks)];
    columns
        .extend(learned.and_then(|(marks, size)| Some(("Refute’s", size, marks.first()?.clone()))));
    let examples = sorted_by(run.examples(), |&example| {
        let ranks = columns
            .iter()
            .map(|it| Verdict::Wrong as u64 - Verdict::of(example, &it.2, &run) as u64);
        ranks.fold(0, |key, rank| 3 * key + rank)
    });
    let headings = columns.iter().map(|(name, size, marks)| {
        let untried = marks.count(run.examples(), Mark::NotTried);
        let decided = [Mark::Proved, Mark::Failed].map(|it| marks.count(run.examples(), it));
        let undecided = run.examples().len() - untried - decided.iter().sum::<usize>();
        let score = match (run.errors_in(marks).iter().sum::<u32>(), untried) {
            (0, 0) if undecided > 0 => format!("{} undecided", number(undecided)),
            (0, 0) => "no errors".into(),
            (errors, 0) => count(errors, "error"),
            _ => format!("{} not tried", number(untried)),
        };
        (*name, format!("size {size}, {score}"))
    });
    let headings = Vec::from_iter(headings);
    paged("examples", (examples.len(), ROWS, 0), move |range| {
        let run = app.search.run.read_untracked();
        let rows = examples[range].iter().map(|&example| {
            let is_positive = run.is_positive(example);
            let cells = columns.iter().map(|(_, _, marks)| {
                let said = words::steps::mark(marks.get(example), is_positive);
                let class = format!("verdict {}", Verdict::of(example, marks, &run).name());
                view! { <td title=said><span class=class aria-hidden="true" /> " " {said.split(':').next()}</td> }
            });
            let text = format!("{}({})", if is_positive { "pos" } else { "neg" }, run.example(example));
            view! { <tr><th scope="row"><code title=text.clone()>{text.clone()}</code></th> {cells.collect_view()}</tr> }
        });
        let heading = |(name, score): &(&'static str, String)| {
            view! { <th scope="col">{*name} <br /> <span class="aside">{score.clone()}</span></th> }
        };
        view! {
            <table>
                <thead><tr><th scope="col">"Example" <br /> <span class="aside">"errors first"</span></th> {headings.iter().map(heading).collect_view()}</tr></thead>
                <tbody>{rows.collect_view()}</tbody>
            </table>
        }
        .into_any()
    })
}
