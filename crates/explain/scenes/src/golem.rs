//! A step of Golem: two clauses, the table of their pairs of terms, and their lgg.

use maud::{Markup, html};
use refute_classic::MAX_LITERALS;
use refute_events::classic::Lgg;
use refute_words::{code, count, number};

use crate::parts::{ask_whether, clause, covers, figure, hypothesis, table};
use crate::{Shot, Story};

pub fn pairs(rows: &[[String; 3]]) -> Markup {
    let rows = html! {
        @for [one, other, variable] in rows {
            tr { td { code { (one) } } td { code { (other) } } td { code.variable { (variable) } } }
        }
    };
    table("pairs", &["First", "Second", "Variable"], rows)
}

pub fn lgg(step: &Lgg, story: &Story, is_over: bool) -> Shot {
    let Some((&new, old)) = step.examples.split_last() else { return Shot::default() };
    let first = match old {
        [_] => "The first positive, with the facts about it".into(),
        many => format!("The lgg of {} so far", count(many.len(), "positive")),
    };
    let source = |at: usize, caption: &str| {
        let (shown, size) = (step.clauses[at].body.len(), step.sizes[at]);
        let cut = if shown < size as usize {
            format!(" (the first {shown} of {})", count(size, "literal"))
        } else {
            String::new()
        };
        figure(&format!("{caption}{cut}"), clause(&step.clauses[at]))
    };
    let second = if old.len() == 1 {
        "The second, with the facts about it"
    } else {
        "Another positive, with the facts about it"
    };
    let sources = html! { (source(0, &first)) (source(1, second)) };
    if !is_over {
        let newcomer = code(&(story.example)(new));
        let sentence = match old {
            [only] => format!(
                "Golem asks what {} and {newcomer} have in common, given the background knowledge.",
                code(&(story.example)(*only))
            ),
            _ => format!("Golem tries to stretch its best clause over {newcomer} too."),
        };
        return Shot {
            phase: "Generalise",
            clause: html! { div.hypothesis.pair data-testid="hypothesis" { (sources) } },
            sentence,
            question: ask_whether(
                "Will their lgg cover a negative example?",
                step.covers.negative > 0,
            )
            .filter(|_| !step.is_too_long),
            pictures: old[..1].iter().chain([&new]).copied().collect(),
            ..Shot::default()
        };
    }
    let caption = match step.is_determinate {
        _ if step.is_too_long => "The start of their relative lgg",
        true => "Their relative lgg, with its determinate literals",
        false => "Their relative lgg, with all its literals",
    };
    let table = html! { @if !step.table.is_empty() { (figure("From pairs of terms to variables", pairs(&step.table))) } };
    Shot {
        phase: "Generalise",
        clause: hypothesis(caption, clause(&step.lgg)),
        sentence: outcome(step, story.is_noisy),
        detail: html! { div.side-by-side { (table) div.sources { (sources) } } },
        is_tested: !step.is_too_long,
        ..Shot::default()
    }
}

fn outcome(step: &Lgg, is_noisy: bool) -> String {
    let verdict = match step.covers.negative {
        _ if step.is_too_long => {
            return format!(
                "It grows past the limit of {} literals, so Golem cannot use it.",
                number(MAX_LITERALS)
            );
        }
        _ if step.is_best => "It is the best so far.",
        1.. if !is_noisy => "So no clause that is more general will do, and Golem drops it.",
        _ => "That is no better than what Golem has.",
    };
    format!(
        "Where the two differ, each pair of terms gets one variable. The lgg covers {}. {verdict}",
        covers(step.covers, "")
    )
}
