//! A step of FOIL: the tuples, and the table of literals with their gains.

use maud::{Markup, html};
use refute_events::classic::{Bar, Choice, Gain, Ground};
use refute_events::query::Question;
use refute_words::{code, count, list, number};

use crate::Shot;
use crate::parts::{Style, ask, covers, figure, hypothesis, literal, styled, table};

/// More determinate literals are counted, and not named.
const NAMED: usize = 3;

fn bits(value: f64, decimals: usize) -> String {
    // Adding zero keeps a gain of nothing from getting a sign.
    format!("{:.decimals$}", value + 0.0).replace('-', "−")
}

pub fn gain(step: &Gain, is_over: bool) -> Shot {
    let (mut clause, length) = (step.clause.clone(), step.clause.body.len());
    clause.body.extend(step.added.iter().filter(|_| is_over).cloned());
    let style = |at| if at < length { Style::Plain } else { Style::Marked };
    Shot {
        phase: "Grow",
        clause: hypothesis("The clause so far", styled(&clause, style)),
        sentence: if is_over { outcome(step) } else { situation(step) },
        detail: html! { div.side-by-side { (options(step, is_over)) (tuples(step)) } },
        question: question(step),
        is_tested: true,
        ..Shot::default()
    }
}

fn situation(Gain { tuples, tried, .. }: &Gain) -> String {
    format!(
        "The clause has {}. To say that one is positive takes log₂({}/{}) = {} bits. FOIL counts what \
         each of {} would leave.",
        covers(*tuples, " tuple"),
        number(tuples.positive + tuples.negative),
        number(tuples.positive),
        bits(tuples.information(), 2),
        count(*tried, "literal")
    )
}

fn outcome(Gain { options, added, ground, .. }: &Gain) -> String {
    let first = added.first().map_or(String::new(), |it| code(it));
    let chosen = options.iter().find(|it| added.first() == Some(&it.literal));
    match (ground, chosen) {
        (Ground::Gain, Some(Choice { tuples, gain, .. })) => {
            let is_passed_over = options.first().is_some_and(|it| it.bar.is_some());
            let among = if is_passed_over { " of those that are allowed" } else { "" };
            let end = if tuples.negative == 0 { ", so the clause is done" } else { "" };
            format!(
                "{first} has the most gain{among}, {} bits. It leaves {}{end}.",
                bits(*gain, 1),
                covers(*tuples, " tuple")
            )
        }
        (Ground::Gain, None) => {
            format!("Of the literals that are allowed, {first} has the most gain.")
        }
        (Ground::Determinate, _) => {
            let named = match added.len() {
                ..=NAMED => list(added.iter().map(|it| code(it)).collect()),
                many => count(many, "literal"),
            };
            format!(
                "No literal gains nearly all that it could, so FOIL adds {named}. Such a literal is \
                 determinate: it gives each positive tuple one new value, which a later literal can test."
            )
        }
        (Ground::NewVariable, _) => format!(
            "No literal that is allowed has any gain. FOIL adds {first} for its new variable, in the hope that a \
             test of that will."
        ),
        (Ground::Stuck, _) => {
            "No literal that is allowed has any gain or brings a new variable. FOIL \
                               never looks two literals ahead, so it can go no further."
                .into()
        }
    }
}

/// Before the outcome they are in alphabetical order, and have no gains.
fn options(step: &Gain, is_over: bool) -> Markup {
    let mut rows = Vec::from_iter(&step.options);
    if !is_over {
        rows.sort_by_key(|it| &it.literal);
    }
    let before = bits(step.tuples.information(), 2);
    let rows = html! {
        @for Choice { literal: text, tuples, kept, gain, bar } in rows {
            tr.chosen[is_over && step.added.contains(text)] {
                th scope="row" {
                    code { (literal(text)) }
                    @if let Some(bar) = bar { " " span.aside { (objection(*bar)) } }
                }
                td { (number(tuples.positive)) }
                td { (number(tuples.negative)) }
                td { (number(*kept)) }
                @if is_over {
                    td { span.aside { (number(*kept)) " × (" (before) " − " (bits(tuples.information(), 2)) ") =" } " " (bits(*gain, 1)) }
                }
            }
        }
    };
    let headings = ["Literal", "Positive", "Negative", "Kept", "Gain"];
    let caption = match step.tried as usize - step.options.len() {
        0 => "The tuples that each literal would leave".into(),
        _ => format!(
            "The tuples that a literal would leave: {} of the {} tried",
            step.options.len(),
            number(step.tried)
        ),
    };
    let content = html! {
        (table("gains", &headings[..4 + usize::from(is_over)], rows))
        p.aside.key {
            "Kept: the present positive tuples that lead to one of them."
            @if is_over { " Gain: kept × (bits before − bits after)." }
        }
    };
    html! { @if !step.options.is_empty() { (figure(&caption, content)) } }
}

fn objection(bar: Bar) -> &'static str {
    match bar {
        Bar::CouldLoop => "could loop",
        Bar::TooManyBits => "costs too many bits",
        Bar::TooManyTuples => "too many tuples",
    }
}

fn tuples(Gain { variables, sample, tuples, .. }: &Gain) -> Markup {
    let headings = Vec::from_iter(["Sign"].into_iter().chain(variables.iter().map(String::as_str)));
    let rows = html! {
        @for (is_positive, values) in sample {
            tr { th scope="row" { @if *is_positive { "+" } @else { "−" } } @for value in values { td { code { (value) } } } }
        }
    };
    let is_all = sample.len() as u32 == tuples.positive + tuples.negative;
    figure(if is_all { "The tuples" } else { "Some tuples" }, table("tuples", &headings, rows))
}

fn question(Gain { options, added, ground, .. }: &Gain) -> Option<Question> {
    let chosen = options.iter().find(|it| *ground == Ground::Gain && added.contains(&it.literal));
    let which = chosen.and_then(|chosen| {
        let worse = options.iter().filter(|it| it.gain < chosen.gain || it.bar.is_some());
        ask("Which literal will FOIL add?", &chosen.literal, worse.map(|it| &it.literal), |it| {
            it.to_string()
        })
    });
    let moves = [
        "Add the literal with the most gain",
        "Add the determinate literals",
        "Add a literal only for its new variable",
        "Give up on this clause",
    ];
    which.or_else(|| {
        ask("What will FOIL do?", *ground as usize, 0..moves.len(), |it| moves[*it].into())
    })
}
