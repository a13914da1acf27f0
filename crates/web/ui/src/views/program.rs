//! A program set as Prolog, literal by literal.

use leptos::prelude::*;
use refute_events::{Place, Rule, infix, nesting};

/// More than a generator puts in a program. Most decision lists are shorter too.
pub const RULES_A_PAGE: usize = 32;

/// The literals at `marked` are highlighted.
pub fn program(rules: &[Rule], marked: &[Place]) -> AnyView {
    let clauses = rules.iter().zip(0..).map(|(rule, clause)| {
        let literal = |text: &str, literal| {
            if marked.contains(&Place { clause, literal }) {
                view! { <mark>{tokens(text)}</mark> }.into_any()
            } else {
                view! { <span class="literal">{tokens(text)}</span> }.into_any()
            }
        };
        let has_head = !rule.head.is_empty();
        let body = rule.body.iter().zip(1..).map(|(text, at)| {
            view! { {(at > 1).then_some(", ")} {literal(text, at)} }
        });
        let neck = (has_head && !rule.body.is_empty()).then_some(":- ");
        view! {
            <code class="clause">
                {has_head.then(|| literal(&rule.head, 0))}
                <span class="keyword">{neck}</span>
                {body.collect_view()}
                {has_head.then_some(".\n")}
            </code>
        }
    });
    view! { <div class="program">{clauses.collect_view()}</div> }.into_any()
}

/// Sets a literal's negation, variables, unknowns and constants each in their own way.
fn tokens(literal: &str) -> AnyView {
    let (sign, atom) = literal.split_at(if literal.starts_with("\\+ ") { "\\+ ".len() } else { 0 });
    let token = |(at, text): (usize, &str)| match text.split_at(text.len().saturating_sub(1)) {
        _ if at == 0 => text.to_owned().into_any(),
        (name, rest) => view! { {argument(name)} {rest.to_owned()} }.into_any(),
    };
    let sign = (!sign.is_empty())
        .then(|| view! { <span class="negation" title="not">{sign.to_owned()}</span> });
    let atom = match infix(atom) {
        Some([left, name, right]) => {
            view! { {argument(left)} {format!(" {name} ")} {argument(right)} }.into_any()
        }
        None => pieces(atom).enumerate().map(token).collect_view().into_any(),
    };
    view! { {sign} {atom} }.into_any()
}

fn argument(text: &str) -> AnyView {
    let class = match text.as_bytes() {
        [b'X', b'1'..=b'9', ..] => "unknown",
        [b'A'..=b'Z'] => "variable",
        _ => "constant",
    };
    view! { <span class=class>{text.to_owned()}</span> }.into_any()
}

/// The name and each argument, with the bracket or comma that follows it.
fn pieces(atom: &str) -> impl Iterator<Item = &str> {
    let mut depth = nesting();
    atom.split_inclusive(move |symbol| depth(symbol) == Some(1) && matches!(symbol, '(' | ','))
}

/// "{A → A, C → D}".
pub fn mapping(pairs: &[(String, String)]) -> String {
    let pair = |(from, to): &(String, String)| format!("{from}\u{a0}→\u{a0}{to}");
    format!("{{{}}}", pairs.iter().map(pair).collect::<Vec<_>>().join(", "))
}

/// A clause at a time.
pub fn substitution(clauses: &[Vec<(String, String)>]) -> AnyView {
    let text = clauses.iter().map(|pairs| mapping(pairs)).collect::<Vec<_>>().join(" ");
    let shown = clauses.iter().any(|pairs| !pairs.is_empty());
    shown
        .then(|| view! { <p class="aside substitution">"by the substitution " <code>{text}</code></p> })
        .into_any()
}
