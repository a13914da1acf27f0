//! The steps of Progol: the bottom clause as it grows, and each candidate as a part of it.

use maud::html;
use refute_events::Rule;
use refute_events::classic::{Candidate, Outlook, Scene};
use refute_words::{code, count, list};

use crate::Shot;
use crate::parts::{
    Style, ask, ask_number, ask_whether, clause, covers, figure, hypothesis, signed, styled,
};

/// More terms are counted, and not named.
const NAMED: usize = 5;
/// Of the pairs of a term and its variable.
const PAIRS_SHOWN: usize = 40;

/// The last seed, and the facts of its layers so far.
fn ground(earlier: &[Scene]) -> (Option<u32>, Rule) {
    let start = earlier.iter().rposition(|it| matches!(it, Scene::Seed { .. })).unwrap_or(0);
    let (mut seed, mut clause) = (None, Rule { head: String::new(), body: Vec::new() });
    for scene in &earlier[start..] {
        match scene {
            Scene::Seed { example, atom } => (seed, clause.head) = (Some(*example), atom.clone()),
            Scene::Layer { facts, .. } => clause.body.extend(facts.iter().cloned()),
            _ => {}
        }
    }
    (seed, clause)
}

pub fn seed(example: u32, atom: &str, is_over: bool) -> Shot {
    let sentence = match is_over {
        false => format!("Progol picks a seed: {}, the first positive that no clause covers yet.", code(atom)),
        true => "It will saturate the seed: gather every fact about it that the modes allow. They make its \
                 bottom clause, the most specific clause that covers it."
            .into(),
    };
    let clause = hypothesis("The seed", clause(&Rule { head: atom.into(), body: Vec::new() }));
    Shot { phase: "Seed", clause, sentence, pictures: vec![example], ..Shot::default() }
}

pub fn layer(
    depth: u32,
    inputs: &[String],
    facts: &[String],
    earlier: &[Scene],
    is_over: bool,
) -> Shot {
    let (seed, mut clause) = ground(earlier);
    let length = clause.body.len();
    clause.body.extend(facts.iter().filter(|_| is_over).cloned());
    let terms = match inputs.len() {
        1..=NAMED => list(inputs.iter().map(|it| code(it)).collect()),
        many => count(many, "term"),
    };
    let source = if depth == 1 { "the seed gives as input" } else { "the last layer brought" };
    let sentence = match (is_over, facts.len()) {
        (false, _) => {
            format!("Layer {depth} asks the background knowledge about {terms}, which {source}.")
        }
        (true, 0) => format!("Layer {depth} finds nothing new."),
        (true, found) => format!("Layer {depth} adds {}.", count(found, "fact")),
    };
    let style = |at| if at < length { Style::Plain } else { Style::Marked };
    Shot {
        phase: "Saturate",
        clause: hypothesis("The bottom clause, ground", styled(&clause, style)),
        sentence,
        question: ask_number("How many facts will this layer add?", facts.len(), earlier.len()),
        pictures: Vec::from_iter(seed),
        ..Shot::default()
    }
}

pub fn bottom(
    lifted: &Rule,
    variables: &[(String, String)],
    earlier: &[Scene],
    is_over: bool,
) -> Shot {
    let (seed, facts) = ground(earlier);
    let question =
        ask_number("How many variables will the clause have?", variables.len(), earlier.len());
    if !is_over {
        return Shot {
            phase: "Saturate",
            clause: hypothesis("The bottom clause, ground", clause(&facts)),
            sentence: "The layers are done. Each term will now become a variable, the same one wherever it \
                       occurs. Only what the bias makes a constant stays."
                .into(),
            question,
            pictures: Vec::from_iter(seed),
            ..Shot::default()
        };
    }
    let pairs = html! {
        ul.pairs data-testid="variables" {
            @for (term, variable) in variables.iter().take(PAIRS_SHOWN) { li { code { (term) " → " span.variable { (variable) } } } }
            @if variables.len() > PAIRS_SHOWN { li { "and " (variables.len() - PAIRS_SHOWN) " more" } }
        }
    };
    Shot {
        phase: "Saturate",
        clause: hypothesis("The bottom clause", clause(lifted)),
        sentence: format!(
            "The bottom clause has {} in its body. Progol will try only parts of it, the shortest first. \
             Each of them covers the seed.",
            count(lifted.body.len(), "literal")
        ),
        detail: html! { (figure("From terms to variables", pairs)) (figure("As it was", clause(&facts))) },
        ..Shot::default()
    }
}

pub fn candidate(step: &Candidate, earlier: &[Scene], is_noisy: bool, is_over: bool) -> Shot {
    let bottom = earlier
        .iter()
        .rev()
        .find_map(|it| if let Scene::Bottom { clause, .. } = it { Some(clause) } else { None });
    let Some(bottom) = bottom else { return Shot::default() };
    let body = Vec::from_iter(
        step.literals.iter().filter_map(|&it| bottom.body.get(it as usize).cloned()),
    );
    let sentence = match body.last() {
        _ if is_over => format!("It covers {}. {}", covers(step.covers, ""), fate(step, is_noisy)),
        None => {
            "The search starts from the most general clause: the head, with nothing in its body."
                .into()
        }
        Some(last) => {
            format!("Progol refines an earlier clause with {}, from the bottom clause.", code(last))
        }
    };
    let (positive, negative) = (i64::from(step.covers.positive), i64::from(step.covers.negative));
    let (compression, length) =
        (i64::from(step.compression), positive - negative - i64::from(step.compression));
    let style =
        |at| if step.literals.contains(&(at as u32)) { Style::Marked } else { Style::Faint };
    let detail = html! {
        @if is_over {
            p.arithmetic data-testid="compression" {
                "Compression = " (count(positive, "positive")) " − " (count(negative, "negative")) " − "
                (count(length, "literal")) " = " strong { (signed(compression)) }
                @if let Some(best) = step.to_beat { span.aside { " It has to beat " (signed(best.into())) "." } }
            }
        }
        (figure("As a part of the bottom clause", styled(bottom, style)))
    };
    let question = match earlier.len() % 2 {
        0 => ask_whether("Does this clause cover a negative example?", negative > 0),
        _ => {
            let text = format!("It covers {}. What is its compression?", covers(step.covers, ""));
            let wrong = [
                positive - negative,
                positive + negative - length,
                compression - 1,
                compression + 1,
                compression - 2,
            ];
            ask(&text, compression, wrong, |it| signed(*it))
        }
    };
    let clause = hypothesis("A candidate", clause(&Rule { head: bottom.head.clone(), body }));
    Shot { phase: "Search", clause, sentence, detail, question, is_tested: true, ..Shot::default() }
}

fn fate(
    &Candidate { covers, compression, to_beat, is_best, outlook, .. }: &Candidate,
    is_noisy: bool,
) -> String {
    let verdict = match () {
        _ if is_best => "It is the best so far.",
        _ if outlook == Outlook::CouldLoop => {
            return "Its recursion could loop, so it is dropped.".into();
        }
        _ if covers.negative > 0 && !is_noisy => "It is too general to keep.",
        _ if to_beat.is_some_and(|it| compression <= it) => "It does not compress enough.",
        _ if covers.negative > 0 => "It makes too many errors, or leaves an output unbound.",
        _ => "It leaves an output of the head unbound.",
    };
    let next = match outlook {
        Outlook::Open => "It goes in the queue to be refined.",
        Outlook::Full => "It is as long as the bias allows.",
        Outlook::Hopeless | Outlook::CouldLoop => {
            "No refinement of it could do better than the best."
        }
    };
    format!("{verdict} {next}")
}
