//! A threshold on a number line, with the positive examples above it and the negative ones below.

use leptos::prelude::*;
use refute_events::query::NumberLine;
use refute_replay::Run;

use super::parts::{percent, prose};
use crate::words::values::{decimal, threshold};

/// Examples closer together than one part in this many share a dot.
const RESOLUTION: f64 = 150.0;
/// The share of the line that is left free at each end, for the labels.
const MARGIN: f64 = 0.05;

pub fn number_line(line: &NumberLine, run: &Run) -> AnyView {
    let numbers = || line.points.iter().map(|point| point.1).chain([line.at]);
    let (least, most) = (numbers().fold(line.at, f64::min), numbers().fold(line.at, f64::max));
    let share = |number: f64| match most > least {
        true => {
            MARGIN
                + (1.0 - 2.0 * MARGIN) * (number / 2.0 - least / 2.0) / (most / 2.0 - least / 2.0)
        }
        false => 0.5,
    };
    let mut taken = [[false; RESOLUTION as usize + 1]; 2];
    let dots = line.points.iter().filter_map(|&(example, number)| {
        let is_positive = run.is_positive(example);
        let place = (share(number) * RESOLUTION).clamp(0.0, RESOLUTION) as usize;
        (!std::mem::replace(&mut taken[usize::from(is_positive)][place], true)).then(|| {
            let class = if is_positive { "dot positive" } else { "dot negative" };
            let title = format!("{}: {}", run.example(example), decimal(number));
            view! { <span class=class title=title style:left=percent(share(number), 1.0) /> }
        })
    });
    let dots = dots.collect_view();
    let limit = share(line.at);
    let (from, width) = if line.is_upper { (0.0, limit) } else { (limit, 1.0 - limit) };
    // A label at an end would run into the threshold's own.
    let end = |number: f64| {
        let label = ((share(number) - limit).abs() > 2.0 * MARGIN).then(|| decimal(number));
        view! { <span class="tick" style:left=percent(share(number), 1.0)>{label}</span> }
    };
    view! {
        <figure class="number-line" data-testid="number-line">
            <div class="sides" aria-hidden="true"><span>"positive"</span><span>"negative"</span></div>
            <div class="line" aria-hidden="true">
                <span class="passes" style:left=percent(from, 1.0) style:width=percent(width, 1.0) />
                {dots}
                <span class="limit" style:left=percent(limit, 1.0) />
                {end(least)}
                {end(most)}
                <span class="tick chosen" style:left=percent(limit, 1.0)>{line.value.clone()}</span>
            </div>
            <figcaption>{prose(&threshold(line, run))}</figcaption>
        </figure>
    }
    .into_any()
}
