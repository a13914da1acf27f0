//! What the best program costs, and a plot of how that fell.

use leptos::prelude::*;
use refute_events::notes::Appraisal;
use refute_events::{Best, Confusion};
use refute_replay::Run;

use super::parts::{aside, curve, nothing, prose};
use crate::words::{code, count, number};

fn whole(appraisal: &Appraisal) -> u64 {
    (appraisal.cost + 0.5) as u64
}

/// For the best program of a noisy run.
pub fn caption(best: &Best, run: &Run) -> String {
    let (size, Confusion { fn_, fp, .. }) = (best.size, best.confusion);
    let cost = size + run.aim.weigh(fn_, fp);
    match (run.aim.weights(), run.appraisal()) {
        (_, Some(it)) if run.aim.is_list() => format!(
            "{} and {}, at a cost of {} bits",
            count(it.conditions, "condition"),
            count(fn_, "error"),
            number(whole(it))
        ),
        _ if run.classic.is_some() => format!("Size {size}, with {}", count(fn_ + fp, "error")),
        (Some([missed, proved]), _) => {
            format!(
                "Size {size} + {missed} × {fn_} missed + {proved} × {fp} wrongly covered = cost {cost}"
            )
        }
        _ => format!("Size {size} + {} = cost {cost}", count(fn_ + fp, "error")),
    }
}

/// For the solution of a run with no noise.
pub fn size_and_bits(best: &Best, run: &Run) -> String {
    let bits =
        run.appraisal().and_then(|it| Some((whole(it), it.generality.as_ref()?.description)));
    let Some((all, text)) = bits.map(|it| (it.0, (it.1 + 0.5) as u64)) else {
        return format!("Size {}", best.size);
    };
    format!("Size {} · {text} bits to write + {} for how much it proves", best.size, all - text)
}

/// Under `prefer_specific`, goals by which to see at a glance whether it is the wrong concept.
pub fn consequences(run: &Run) -> AnyView {
    let generality = run.appraisal().and_then(|it| it.generality.as_ref());
    let Some(generality) = generality.filter(|it| it.sample > 0) else { return nothing() };
    let goals = Vec::from_iter(generality.goals.iter().map(|it| code(it))).join(", ");
    let text = prose(&format!("{} {goals}", generality.summary()));
    view! { <p data-testid="consequences">{text}</p> }.into_any()
}

/// A stair with a step for each better program. It starts from 0, so a small gain looks small.
pub fn plot(run: &Run) -> AnyView {
    let known = run.appraisals.iter().take(run.improvements.len());
    let costs = Vec::from_iter(known.map(whole));
    let ([first, .., last], true) = (&costs[..], run.settings.noisy) else { return nothing() };
    let mut outline = String::from("0,100 ");
    for (at, cost) in costs.iter().enumerate() {
        let height = 100 - 100 * cost / first.max(&1);
        outline += &format!(
            "{},{height} {},{height} ",
            1000 * at / costs.len(),
            1000 * (at + 1) / costs.len()
        );
    }
    outline += "1000,100";
    let text = format!(
        "Over {}, the cost fell from {} to {}.",
        count(costs.len(), "best program"),
        number(*first),
        number(*last)
    );
    let stair =
        curve("The cost, falling with each better program", Box::new(move || outline.clone()));
    view! { <div class="cost-plot" data-testid="cost-plot">{stair} {aside(text)}</div> }.into_any()
}
