//! What the three learners share: reducing a clause, adding it to the program, and what is left.

use std::collections::BTreeSet;

use maud::{Markup, html};
use refute_events::classic::{Counts, Need, Scene};
use refute_events::{Classic, Rule};
use refute_words::{code, count, number};

use crate::parts::{
    Style, ask, ask_number, clause, covers, figure, hypothesis, literal, styled, table, with_code,
};
use crate::{Shot, Story};

/// So many fit beside a step.
const CLAUSES_SHOWN: usize = 8;
const EXAMPLES_SHOWN: usize = 20;

pub fn reduction(long: &Rule, fates: &[Need], story: &Story, is_over: bool) -> Shot {
    let (name, phase) =
        (story.learner.name(), if story.learner == Classic::Foil { "Prune" } else { "Reduce" });
    let with =
        |is_kept| long.body.iter().zip(fates).filter(move |it| (*it.1 != Need::Dropped) == is_kept);
    if !is_over {
        let dropped = with(false).map(|it| it.0);
        return Shot {
            phase,
            clause: hypothesis("The clause", clause(long)),
            sentence: format!(
                "The clause has {}. {name} looks for those that rule out no negative example.",
                count(long.body.len(), "literal")
            ),
            question: with(true).next_back().and_then(|it| {
                ask("Which of these literals stays?", it.0, dropped, |it| it.to_string())
            }),
            ..Shot::default()
        };
    }
    let short = Rule { head: long.head.clone(), body: with(true).map(|it| it.0.clone()).collect() };
    let rows = html! {
        @for (text, need) in with(true) {
            tr {
                th scope="row" { code { (literal(text)) } }
                td.words { @match need {
                    Need::RulesOut(example) => { "Without it, the clause covers " code { ((story.example)(*example)) } "." },
                    _ => "It binds a variable that is needed.",
                } }
            }
        }
    };
    let style = |at| if fates[at] == Need::Dropped { Style::Struck } else { Style::Plain };
    Shot {
        phase,
        clause: hypothesis("The reduced clause", clause(&short)),
        sentence: format!(
            "It drops {}. The clause is more general now, and covers no more negatives.",
            count(with(false).count(), "literal")
        ),
        detail: html! {
            @if !short.body.is_empty() { (table("needs", &["Literal", "Why it stays"], rows)) }
            (figure("As it was", styled(long, style)))
        },
        is_tested: true,
        ..Shot::default()
    }
}

fn covered(scenes: &[Scene]) -> BTreeSet<u32> {
    let each = scenes.iter().filter_map(|it| {
        if let Scene::Cover { positives, .. } = it { Some(positives) } else { None }
    });
    each.flatten().copied().collect()
}

pub fn cover(
    rule: &Rule,
    positives: &[u32],
    negative: u32,
    (earlier, story): (&[Scene], &Story),
    is_over: bool,
) -> Shot {
    let left = story.positives as usize - covered(earlier).len() - positives.len();
    let counts = covers(Counts { positive: positives.len() as u32, negative }, "");
    let sentence = match left {
        _ if !is_over => format!(
            "This is the clause that {} has settled on. It joins the program.",
            story.learner.name()
        ),
        _ if story.is_list => format!(
            "Of the rows that were left, it takes {} of its class and {} of others.",
            number(positives.len()),
            number(negative)
        ),
        0 => format!(
            "Of the examples that were left, it covers {counts}. Now every positive is covered."
        ),
        _ => format!(
            "Of the examples that were left, it covers {counts}. The search starts again, with {} left.",
            count(left, "positive")
        ),
    };
    Shot {
        phase: "Cover",
        clause: hypothesis("A new clause", clause(rule)),
        sentence,
        question: ask_number(
            "How many of the positives that are left does it cover?",
            positives.len(),
            earlier.len(),
        ),
        is_tested: true,
        ..Shot::default()
    }
}

pub fn no_clause(seed: Option<u32>, why: &str, story: &Story, is_over: bool) -> Shot {
    let name = story.learner.name();
    let sentence = match (seed.map(|it| code(&(story.example)(it))), is_over) {
        (Some(seed), false) => format!("{name} has no clause for {seed}. {}", with_code(why)),
        (Some(_), true) => "It sets that positive aside. A later clause may still cover it.".into(),
        (None, false) => with_code(why),
        (None, true) => format!(
            "{name} drops the clause and stops. The positives that are left stay uncovered."
        ),
    };
    Shot { phase: "Cover", sentence, pictures: Vec::from_iter(seed), ..Shot::default() }
}

pub fn redundant(rule: &Rule, is_over: bool) -> Shot {
    let sentence = match is_over {
        false => "The other clauses cover every positive that this one does.",
        true => "So it leaves the program.",
    };
    Shot {
        phase: "Cover",
        clause: hypothesis("An earlier clause", clause(rule)),
        sentence: sentence.into(),
        ..Shot::default()
    }
}

/// The program and the positives after these steps.
pub fn side(scenes: &[Scene], story: &Story) -> Markup {
    let mut program = Vec::new();
    for scene in scenes {
        match scene {
            Scene::Cover { clause, positives, .. } => program.push((clause, positives.len())),
            Scene::Redundant { clause } => program.retain(|it| it.0 != clause),
            _ => {}
        }
    }
    let (covered, hidden) = (covered(scenes), program.len().saturating_sub(CLAUSES_SHOWN));
    let (total, left) = (story.positives as usize, story.positives as usize - covered.len());
    // Where they all fit, the covered ones stay in their places.
    let shown = (0..story.positives).filter(|it| total <= EXAMPLES_SHOWN || !covered.contains(it));
    html! {
        h2 { "The program so far" }
        @if program.is_empty() { p.aside { "No clause yet." } }
        @if hidden > 0 { p.aside { (count(hidden, "earlier clause")) ", and then:" } }
        ol.clauses data-testid="clauses" {
            @for (rule, positives) in &program[hidden..] { li { (clause(rule)) p.aside { "Took " (count(*positives, "positive")) "." } } }
        }
        @if story.is_list { p.aside { "The list ends with a default: the commonest class." } }
        h2 { @if story.is_list { "Rows with no rule of their class " } @else { "Positives left " } span.aside data-testid="left" { (number(left)) " of " (number(total)) } }
        div.bar aria-hidden="true" { span style=(format!("width:{}%", 100 * left / total.max(1))) {} }
        ul.left {
            @for example in shown.take(EXAMPLES_SHOWN) {
                li { code { @if covered.contains(&example) { del { ((story.example)(example)) } } @else { ((story.example)(example)) } } }
            }
        }
        @if left > EXAMPLES_SHOWN { p.aside { "And " (number(left - EXAMPLES_SHOWN)) " more." } }
    }
}
