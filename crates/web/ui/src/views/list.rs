//! A decision list as it reads: "if … then …; otherwise …", with the rows that each rule decides.

use leptos::prelude::*;
use refute_replay::Run;

use super::parts::{paged, prose};
use super::program::RULES_A_PAGE;
use crate::words::number;

/// The best of a run, if that is for a list.
pub fn list(run: &Run) -> Option<AnyView> {
    let tallies = run.appraisal().filter(|_| run.aim.is_list())?.tallies.clone();
    let (total, rules) = (run.reading.len().min(tallies.len()), run.reading.clone());
    let line = move |at: usize| {
        let (opening, then, closing) = match (at == 0, at + 1 == total) {
            (true, true) => ("always", "", "."),
            (false, true) => ("otherwise", "", "."),
            (true, false) => ("if", " then ", ";"),
            (false, false) => ("else if", " then ", ";"),
        };
        let (mut lines, mut words) = (rules[at].split('\n'), Vec::new());
        let class = lines.next().unwrap_or_default();
        for condition in lines {
            words.extend((!words.is_empty()).then(|| word("keyword", " and ")));
            words.push(view! { <span class="condition">{prose(condition)}</span> }.into_any());
        }
        words.extend([word("keyword", then), word("class", class), word("", closing)]);
        let counts = format!("{} right, {} wrong", number(tallies[at][0]), number(tallies[at][1]));
        view! {
            <div class="list-rule" data-testid="list-rule">
                {word("keyword", opening)} <p>{words}</p> {word("aside", &counts)}
            </div>
        }
        .into_any()
    };
    Some(paged("rules", (total, RULES_A_PAGE, 0), move |range| {
        range.map(&line).collect_view().into_any()
    }))
}

fn word(class: &'static str, text: &str) -> AnyView {
    view! { <span class=class>{text.to_owned()}</span> }.into_any()
}
