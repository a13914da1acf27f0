//! A program set as Prolog, literal by literal.

use leptos::prelude::*;
use refute_events::{Place, Rule};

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

/// A literal of a hypothesis has only names and variables for arguments.
fn tokens(literal: &str) -> AnyView {
    let token = |text: &str| {
        let name = text.trim_end_matches(['(', ',', ')']);
        if name.starts_with(|letter: char| letter.is_ascii_uppercase()) {
            let rest = text[name.len()..].to_owned();
            view! { <span class="variable">{name.to_owned()}</span> {rest} }.into_any()
        } else {
            text.to_owned().into_any()
        }
    };
    literal.split_inclusive(['(', ',', ')']).map(token).collect_view().into_any()
}

/// "A ↦ A, C ↦ D", a clause at a time.
pub fn substitution(clauses: &[Vec<(String, String)>]) -> AnyView {
    let pair = |(from, to): &(String, String)| format!("{from}\u{a0}→\u{a0}{to}");
    let clause =
        |pairs: &Vec<_>| format!("{{{}}}", pairs.iter().map(pair).collect::<Vec<_>>().join(", "));
    let text = clauses.iter().map(clause).collect::<Vec<_>>().join(" ");
    let shown = clauses.iter().any(|pairs| !pairs.is_empty());
    shown
        .then(|| view! { <p class="aside substitution">"by the substitution " <code>{text}</code></p> })
        .into_any()
}
