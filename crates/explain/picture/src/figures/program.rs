//! A program for a slide or a paper.

use refute_events::query::Figure;
use refute_events::{Rule, program_text};

use crate::sketch::{INK, Sketch};

const SIZE: f64 = 16.0;
const WIDTH: f64 = 760.0;
const SPACE: f64 = 0.6 * SIZE;

pub fn program(rules: &[Rule]) -> Figure {
    let clause = |rule: &Rule| {
        let neck = if rule.body.is_empty() { "." } else { ":-" };
        let literal =
            |(at, text)| format!("{text}{}", if at + 1 == rule.body.len() { '.' } else { ',' });
        let body = rule.body.iter().enumerate().map(literal).map(|it| Sketch::line(&it, SIZE, INK));
        let head = Sketch::line(&format!("{}{neck}", rule.head), SIZE, INK);
        let body = Sketch::wrapped(
            body.collect(),
            (SPACE, 2.0),
            (WIDTH - head.width).max(WIDTH / 2.0),
            0.0,
        );
        Sketch::row(vec![head, body], SPACE, 0.0)
    };
    Sketch::column(rules.iter().map(clause).collect(), 4.0, 0.0).finish(program_text(rules))
}

/// It needs no package.
pub fn latex(rules: &[Rule]) -> String {
    let literal = |text: &String| match text.strip_prefix("\\+ ") {
        Some(atom) => format!("\\mathrm{{not}}\\ {}", typewritten(atom)),
        None => typewritten(text),
    };
    let clause = |rule: &Rule| match Vec::from_iter(rule.body.iter().map(literal)).join(",\\ ") {
        body if body.is_empty() => format!("  {}", typewritten(&rule.head)),
        body => format!("  {} \\leftarrow {body}", typewritten(&rule.head)),
    };
    let clauses = Vec::from_iter(rules.iter().map(clause)).join(" \\\\\n");
    format!("\\[\n\\begin{{array}}{{l}}\n{clauses}\n\\end{{array}}\n\\]\n")
}

fn typewritten(text: &str) -> String {
    let escaped = |symbol: char| match symbol {
        '\\' | '{' | '}' | '_' | '^' | '~' | '#' | '$' | '%' | '&' | '"' => {
            format!("\\symbol{{{}}}", u32::from(symbol))
        }
        _ => symbol.into(),
    };
    format!("\\texttt{{{}}}", text.chars().map(escaped).collect::<String>())
}
