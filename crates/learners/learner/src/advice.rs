//! Why a run did not end with a proved solution. What would help is for `refute-guide` to try.

use refute_events::{Generator, Rule, Undecided, program_text};
use refute_space::Bits;
use refute_task::{Bias, Example, Examples, find_declaration};
use refute_tester::Tester;

use crate::combine::{Combiner, Incumbent};
use crate::conclude::Ending;
use crate::plan::Plan;
use crate::report::Reporter;
use crate::trial::Stop;

/// More would not be read.
const EXAMPLES_NAMED: usize = 3;

const NOT_WORTH_IT: &str = "No rule covers enough positive examples to be worth its size.";
const TOO_MANY_UNIONS: &str = "Every rule has been considered, but there are too many promising \
                               ones to prove that no union of them costs less.";
const OPEN_CALLS: &str = "The search got to its end. But that is a proof only if every example is \
                          a goal of a target, with no `_` in it.";
const HITS_IN_DOUBT: &str = "The search got to its end. But that is no proof, since some program might \
                             prove less of the sample with other constants, or with more steps.";
const ALLOW_MORE_TIME: &str =
    "Allow more time, or make the space smaller with types, directions or a lower max_vars.";

pub fn advice(
    plan: &Plan,
    combiner: &Combiner,
    tester: &Tester,
    reporter: &Reporter,
    Ending { stop, doubt }: &Ending,
) -> Vec<String> {
    let (mut advice, incumbent, exhausted) = (Vec::new(), combiner.incumbent(), stop.is_none());
    let (missing, lacks_solution) = (uncovered(plan, combiner), combiner.bound().is_none());
    advice.extend(lacks_solution.then(|| errors(plan, &missing, tester)).flatten());
    match stop {
        Some(Stop::Broken(message)) => return vec![message.clone()],
        Some(Stop::OutOfMemory) => advice.push(format!(
            "The search stopped at its memory limit of {} MB. A lower max_vars or max_body, or \
             types and directions, make the space smaller.",
            plan.limits.memory_bytes >> 20
        )),
        Some(Stop::Fruitless(work)) => advice.push(gave_up(*work)),
        _ => {}
    }
    advice.extend(slow_line(plan).filter(|_| *stop == Some(Stop::Requested)));
    let doubt = doubt.filter(|_| exhausted);
    advice.extend(doubt.map(|it| {
        format!(
            "Every program was considered, but not with every value. Some were left untried for {}",
            program_text(&plan.language.rules(&it.template)).replace('\n', " ")
        )
    }));
    advice.extend((exhausted && plan.task.bias.has_open_calls).then(|| OPEN_CALLS.into()));
    advice.extend(
        (exhausted && combiner.doubts_hits && !lacks_solution).then(|| HITS_IN_DOUBT.into()),
    );
    let is_proved = exhausted && doubt.is_none() && !plan.task.bias.has_open_calls;
    if is_proved && !plan.cost.is_exact() && incumbent.is_none() {
        advice.push(NOT_WORTH_IT.into());
    }
    if exhausted && !combiner.is_proved() {
        advice.push(combiner.too_slow().map_or(TOO_MANY_UNIONS.into(), too_slow));
    }
    if let Some(Incumbent { coverage, union, .. }) = incumbent {
        advice.extend(past_max_clauses(plan, union.rules.len()));
        advice.extend(unfinished(plan, "does not end within the budget", &coverage.loops_on));
        advice.extend(unfinished(plan, "throws an error", &coverage.throws_on));
    }
    advice.extend(out_of_budget(&tester.prover.undecided));
    if !lacks_solution {
        return advice;
    }
    let is_empty = exhausted && !reporter.saw_hypothesis();
    match is_empty.then(|| plan.language.obstacle()).flatten() {
        Some(limit) => advice.push(format!("The bias allows no program at all. {limit}")),
        None => {
            advice.extend(about_uncovered(plan, &missing, incumbent.is_some(), is_proved));
            advice.extend((*stop == Some(Stop::Requested)).then(|| ALLOW_MORE_TIME.into()));
        }
    }
    advice
}

pub fn gave_up(work: u64) -> String {
    format!(
        "The search stopped by itself, after {} million steps of work had brought nothing better. \
         A better program may exist.",
        work / 1_000_000
    )
}

fn too_slow(union: &[Rule]) -> String {
    format!(
        "A better program ran out of steps, and may need only a higher budget: {}",
        program_text(union).replace('\n', " ")
    )
}

fn slow_line(plan: &Plan) -> Option<String> {
    let is_forced = plan.settings.generator == Generator::Auto;
    let line = plan.task.bias.free_form.as_ref().filter(|_| is_forced)?.line;
    Some(format!(
        "Line {line} of bias.pl is of a kind that only clingo can honour, which slows the search."
    ))
}

/// Only a limit that the user has set needs explaining.
fn past_max_clauses(plan: &Plan, clauses: usize) -> Option<String> {
    let Bias { max_clauses, asp, inferred, .. } = &plan.task.bias;
    let is_declared = || inferred.is_none() && find_declaration(asp, "max_clauses").is_some();
    (clauses > *max_clauses && (plan.settings.max_clauses.is_some() || is_declared())).then(|| {
        format!(
            "It has {clauses} clauses, though `max_clauses` is {max_clauses}. Combo holds each \
             program that it generates to that limit, and then unites as many as it needs."
        )
    })
}

fn out_of_budget(&Undecided { programs, budget, .. }: &Undecided) -> Option<String> {
    let (programs, they_loop) = match programs {
        0 => return None,
        1 => ("1 program was".into(), "It may loop"),
        many => (format!("{} programs were", with_commas(many)), "They may loop"),
    };
    Some(format!(
        "{programs} left undecided by the budget of {} steps a proof. {they_loop}, or need a \
         higher budget.",
        with_commas(budget)
    ))
}

fn with_commas(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", with_commas(thousands), number % 1000),
    }
}

/// The positives that nothing found so far covers.
fn uncovered(plan: &Plan, combiner: &Combiner) -> Bits {
    let all = Bits::full(plan.positives());
    match combiner.incumbent() {
        _ if plan.strategy.combines() => all.minus(&combiner.pool.covered),
        Some(best) => all.minus(&best.coverage.positives),
        None => all,
    }
}

/// An error on such a positive is the likeliest cause, and one that no wider bias would cure.
fn errors(plan: &Plan, uncovered: &Bits, tester: &Tester) -> Option<String> {
    let examples = Vec::from_iter(uncovered.iter().filter(|&it| tester.threw_on.contains(it)));
    let first = tester.prover.undecided.first_exception.as_ref();
    (!examples.is_empty()).then(|| {
        format!(
            "Calls of the background knowledge threw errors on {}, and a proof that throws proves \
             nothing.{}",
            named(plan, &examples),
            first.map_or(String::new(), |it| format!(" The first error of the run: {it}."))
        )
    })
}

fn about_uncovered(
    plan: &Plan,
    uncovered: &Bits,
    has_best: bool,
    is_proved: bool,
) -> Option<String> {
    let by = match (plan.strategy.combines(), is_proved) {
        (true, false) => "No rule was found that avoids the negatives and covers",
        (true, true) => "No rule that avoids the negative examples covers",
        _ if has_best => "The best program found does not cover",
        (false, false) => "No program was found that avoids the negatives and covers",
        (false, true) => "No program that avoids the negative examples covers",
    };
    (!uncovered.is_empty())
        .then(|| format!("{by} {}.", named(plan, &Vec::from_iter(uncovered.iter()))))
}

fn unfinished(plan: &Plan, does: &str, examples: &[usize]) -> Option<String> {
    let (&first, &last) = (examples.first()?, examples.last()?);
    let kind = match (first < plan.positives(), last < plan.positives()) {
        (true, true) => "positive ",
        (false, false) => "negative ",
        _ => "",
    };
    let (noun, pronoun) = if first == last { ("example", "it") } else { ("examples", "them") };
    Some(format!(
        "This program {does} on the {kind}{noun} {}, which counts as not proving {pronoun}.",
        named(plan, examples)
    ))
}

/// The first few, with their lines.
pub fn named(plan: &Plan, examples: &[usize]) -> String {
    let Examples { positive, negative } = &plan.task.examples;
    let name = |&at: &usize| {
        let Example { atom, line } =
            positive.get(at).unwrap_or_else(|| &negative[at - positive.len()]);
        format!("{atom} (line {line})")
    };
    let names: Vec<String> = examples.iter().take(EXAMPLES_NAMED).map(name).collect();
    match examples.len().saturating_sub(EXAMPLES_NAMED) {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}
