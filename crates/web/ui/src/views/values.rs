//! The test of a template: the candidates for its unknowns, and what the examples made of each.

use leptos::prelude::*;
use refute_events::Step;
use refute_events::query::{ValueChoice, Values};
use refute_messages::Request;
use refute_replay::{Run, Shared};
use refute_share::Stage;

use super::number_line::number_line;
use super::parts::{answered, aside, link, prose};
use crate::state::App;
use crate::words::{self, number};
use crate::workers::Lane;

pub fn values(app: App, step: Shared<Step>) -> AnyView {
    let template = step.program.clone();
    let answer = app.search.query::<Values>(Lane::Proofs, "values", move || {
        Some(Request::Values { template: template.clone() })
    });
    let show = move || answered(answer.get(), |values| candidates(app, &step, values));
    view! { <div class="values" data-testid="values">{show}</div> }.into_any()
}

fn candidates(app: App, step: &Step, values: &Values) -> AnyView {
    let run = app.search.run.read_untracked();
    if values.choices.is_empty() {
        return aside("No positive example gives the unknowns a value.");
    }
    let heading =
        |name: &String| view! { <th scope="col"><code class="unknown">{name.clone()}</code></th> };
    let rows = values.choices.iter().map(|choice| row(app, &run, step, choice));
    view! {
        {values.lines.iter().map(|line| number_line(line, &run)).collect_view()}
        <table>
            <thead>
                <tr>
                    {values.unknowns.iter().map(heading).collect_view()}
                    <th scope="col">"Positives"</th>
                    <th scope="col">"What the examples say"</th>
                </tr>
            </thead>
            <tbody>{rows.collect_view()}</tbody>
        </table>
        {values.has_more.then(|| aside("Only the best few candidates are shown."))}
    }
    .into_any()
}

fn row(app: App, run: &Run, template: &Step, choice: &ValueChoice) -> AnyView {
    let is_instance = |step: &&Shared<Step>| {
        step.template.or(step.first_tested.map(|_| template.number)) == Some(template.number)
    };
    let mut later = run.steps.iter().skip(template.number as usize).take_while(is_instance);
    let tested = later.find(|step| step.program == choice.program).map(|step| step.number);
    let (verdict, said) = words::values::fate(choice, tested.is_some(), run);
    let visit = tested.map(|at| {
        link("", format!("step {}", number(at)), move || app.player.go_to(at, Stage::Test))
    });
    let cell = |value: &String| view! { <td><code class="constant" title=value.clone()>{value.clone()}</code></td> };
    view! {
        <tr class:kept=tested.is_some()>
            {choice.values.iter().map(cell).collect_view()}
            <td>{format!("{} of {}", number(choice.positives), number(run.positives))}</td>
            <td><span class=format!("verdict {verdict}") /> " " {prose(&said)} {visit}</td>
        </tr>
    }
    .into_any()
}
