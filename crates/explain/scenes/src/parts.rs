//! Small pieces that several views use.

use maud::{Markup, html};
use refute_events::Rule;
use refute_events::classic::Counts;
use refute_events::query::Question;
use refute_words::{CODE_MARK, count, number, tokens};

/// A longer body is set smaller, and scrolls.
const LONG: usize = 8;

/// How a literal of a body stands out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    Marked,
    Faint,
    Struck,
}

pub fn literal(text: &str) -> Markup {
    html! { @for (class, piece) in tokens(text) { @if class.is_empty() { (piece) } @else { span class=(class) { (piece) } } } }
}

/// `style` is asked of the body's literals, from 0.
pub fn styled(Rule { head, body }: &Rule, style: impl Fn(usize) -> Style) -> Markup {
    let is_long = body.len() > LONG;
    html! {
        div.program.long[is_long] tabindex=[is_long.then_some("0")] { code.clause {
            span.literal { (literal(head)) }
            @if !body.is_empty() { span.keyword { ":- " } }
            @for (at, text) in body.iter().enumerate() {
                @if at > 0 { ", " }
                @match style(at) {
                    Style::Plain => span.literal { (literal(text)) },
                    Style::Marked => mark { (literal(text)) },
                    Style::Faint => span.literal.unused { (text) },
                    Style::Struck => del { (text) },
                }
            }
            ".\n"
        } }
    }
}

pub fn clause(rule: &Rule) -> Markup {
    styled(rule, |_| Style::Plain)
}

pub fn figure(caption: &str, content: Markup) -> Markup {
    html! { figure { figcaption { (caption) } (content) } }
}

/// The clause that a step is about.
pub fn hypothesis(caption: &str, content: Markup) -> Markup {
    html! { figure.hypothesis data-testid="hypothesis" { figcaption { (caption) } (content) } }
}

pub fn table(name: &str, headings: &[&str], rows: Markup) -> Markup {
    html! {
        div.figures tabindex="0" { table data-testid=(name) {
            thead { tr { @for heading in headings { th scope="col" { (heading) } } } }
            tbody { (rows) }
        } }
    }
}

/// A sentence of the core, as one of `refute_words`.
pub fn with_code(message: &str) -> String {
    let is_paired = message.matches('`').count().is_multiple_of(2);
    if is_paired { message.replace('`', &CODE_MARK.to_string()) } else { message.into() }
}

/// "3 positives and no negative".
pub fn covers(Counts { positive, negative }: Counts, noun: &str) -> String {
    let amount = |amount: u32, sign: &str| match amount {
        0 => format!("no {sign}{noun}"),
        _ => count(amount, &format!("{sign}{noun}")),
    };
    format!("{} and {}", amount(positive, "positive"), amount(negative, "negative"))
}

pub fn signed(value: i64) -> String {
    format!("{}{}", if value < 0 { "−" } else { "" }, number(value.unsigned_abs()))
}

/// The choices are put in order, so their places give nothing away.
pub fn ask<T: Ord + Clone>(
    text: &str,
    right: T,
    wrong: impl IntoIterator<Item = T>,
    spell: impl Fn(&T) -> String,
) -> Option<Question> {
    let mut choices = vec![right.clone()];
    for choice in wrong {
        choices.extend((choices.len() < 4 && !choices.contains(&choice)).then_some(choice));
    }
    choices.sort();
    let right = choices.iter().position(|it| *it == right).filter(|_| choices.len() > 1)?;
    Some(Question { text: text.into(), choices: choices.iter().map(spell).collect(), right })
}

/// `turn` varies how many of the wrong numbers are lower.
pub fn ask_number(text: &str, right: usize, turn: usize) -> Option<Question> {
    let gap = 1 + right / 5;
    let first = right - gap * (turn % 4).min(right / gap);
    ask(text, right, (0..4).map(|at| first + at * gap), |it| number(*it))
}

pub fn ask_whether(text: &str, is_so: bool) -> Option<Question> {
    ask(text, !is_so, [is_so], |is_not| if *is_not { "No" } else { "Yes" }.into())
}
