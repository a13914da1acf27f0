//! A program set as Prolog, literal by literal.

use leptos::prelude::*;
use refute_events::{Place, Rule};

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

fn tokens(literal: &str) -> AnyView {
    let token = |(class, text): (&'static str, &str)| {
        match class {
        "" => text.to_owned().into_any(),
        _ => view! { <span class=class title=(class == "negation").then_some("not")>{text.to_owned()}</span> }.into_any(),
    }
    };
    crate::words::tokens(literal).into_iter().map(token).collect_view().into_any()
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
