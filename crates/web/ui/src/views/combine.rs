//! The combine stage: the programs kept so far, against the positive examples.

use std::ops::Range;

use leptos::prelude::*;
use refute_events::Step;
use refute_events::query::Mark;
use refute_events::sorting::sorted_by;
use refute_messages::{Marks, Request};
use refute_replay::{Run, Shared};
use refute_share::Stage;

use super::parts::{answered, aside, link};
use super::program::program;
use crate::state::App;
use crate::words::{count, number};
use crate::workers::Lane;

/// With more of either, the matrix would not fit under a step.
const ROWS: usize = 10;
const COLUMNS: u32 = 16;

pub fn matrix(app: App, step: &Step) -> AnyView {
    let run = app.search.run.read_untracked();
    let so_far = || run.steps[..step.number as usize].iter().rev();
    let combination = so_far().find_map(|step| step.combination.as_ref());
    let chosen = combination.map(|found| found.chosen.clone()).unwrap_or_default();
    let bound = combination.and_then(|found| found.bound);
    let kept = so_far().filter(|step| step.promising).count();

    // The union and the newest of the others.
    let mut rows: Vec<Shared<Step>> = chosen.iter().filter_map(|&n| run.step(n)).cloned().collect();
    let others = so_far().filter(|step| step.promising && !chosen.contains(&step.number));
    rows.extend(others.take(ROWS.saturating_sub(rows.len()).max(1)).cloned());
    let rows = sorted_by(rows, |step| step.number);

    let programs: Vec<_> = rows.iter().map(|step| step.program.clone()).collect();
    let marks = app.search.query::<Vec<Marks>>(Lane::Proofs, "matrix", move || {
        Some(Request::Marks { programs: programs.clone() })
    });
    let width = run.positives.div_ceil(COLUMNS).max(1);
    let mut notes =
        vec!["A filled square is a positive example that the program covers.".to_owned()];
    if width > 1 {
        notes[0] = format!(
            "Each square stands for {width} positive examples, and fills as they are covered."
        );
    }
    if kept > rows.len() {
        notes.push(format!(
            "Of {} kept, these are the union and the newest.",
            count(kept, "program")
        ));
    }
    let table =
        move || answered(marks.get(), |marks| table(app, &rows, marks, &chosen, (width, bound)));
    view! { <div class="matrix" data-testid="matrix">{table} {aside(notes.join(" "))}</div> }
        .into_any()
}

fn table(
    app: App,
    rows: &[Shared<Step>],
    marks: &[Marks],
    chosen: &[u64],
    (width, bound): (u32, Option<u32>),
) -> AnyView {
    let run = app.search.run.read_untracked();
    let body = rows.iter().zip(marks).map(|(step, marks)| {
        let (id, is_chosen) = (step.number, chosen.contains(&step.number));
        view! {
            <tr class:chosen=is_chosen>
                <td>{link("", number(id), move || app.player.go_to(id, Stage::Test))}</td>
                <th scope="row">{program(&step.program, &[])}</th>
                <td>{step.size}</td>
                <td>{squares(&run, width, &[marks])}</td>
                <td>{is_chosen.then_some("chosen")}</td>
            </tr>
        }
    });
    let in_union = rows.iter().zip(marks).filter(|(step, _)| chosen.contains(&step.number));
    let in_union: Vec<_> = in_union.map(|(_, marks)| marks).collect();
    let measure = if run.settings.noisy { "cost" } else { "size" };
    let union = (!in_union.is_empty()).then(|| {
        let label = match bound {
            Some(bound) => format!("Union: now seeking {measure} below {bound}"),
            None => "Union".into(),
        };
        view! {
            <tr class="union">
                <td></td>
                <th scope="row" colspan="2">{label}</th>
                <td>{squares(&run, width, &in_union)}</td>
                <td></td>
            </tr>
        }
    });
    view! {
        <table>
            <thead>
                <tr>
                    <th scope="col">"Step"</th>
                    <th scope="col">"Kept program"</th>
                    <th scope="col">"Size"</th>
                    <th scope="col">"Positives"</th>
                    <th scope="col"><span class="unseen">"In the union"</span></th>
                </tr>
            </thead>
            <tbody>{body.collect_view()} {union}</tbody>
        </table>
    }
    .into_any()
}

/// A square for each `width` positives, filled by the share of them that some program covers.
fn squares(run: &Run, width: u32, programs: &[&Marks]) -> AnyView {
    let is_covered =
        |&example: &u32| programs.iter().any(|marks| marks.get(example) == Mark::Proved);
    let covered = |examples: Range<u32>| examples.filter(is_covered).count();
    let mut total = 0;
    let squares = (0..run.positives).step_by(width as usize).map(|start| {
        let examples = start..run.positives.min(start + width);
        let (some, all) = (covered(examples.clone()), examples.len());
        total += some;
        let title = if all == 1 { run.example(start).into() } else { format!("{some} of {all}") };
        view! { <span title=title style=format!("--filled:{}%", 100 * some / all) /> }
    });
    let squares = squares.collect_view();
    let label = format!("covers {} of {}", number(total), number(run.positives));
    view! { <span class="squares" role="img" aria-label=label>{squares}</span> }.into_any()
}
