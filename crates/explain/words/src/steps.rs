//! What happened at each stage of a step, and why.

use refute_events::notes::Aim;
use refute_events::query::Mark;
use refute_events::{Covers, Detour, Explanation, Fault, Proposer, Reason, Rule, Step, Strategy};

use crate::{Record, code, count, list, lists, number, step_list, values};

pub fn generate(step: &Step, run: &dyn Record) -> String {
    match (step.template, step.values) {
        (Some(template), _) => {
            format!(
                "This is the template of step {}, with values that were kept there.",
                number(template)
            )
        }
        (None, Some(_)) => arrival(step, run) + values::ABOUT_UNKNOWNS,
        (None, None) => arrival(step, run),
    }
}

fn arrival(step: &Step, run: &dyn Record) -> String {
    let size = step.size;
    if run.aim().is_list() {
        return lists::arrival(step).into();
    }
    if step.is_greedy() && run.aim() == Aim::Specific {
        return "This one comes ahead of its turn. A quicker search found it, without showing the \
                steps."
            .into();
    }
    if step.is_greedy() {
        return "A heuristic found this one, ahead of its turn. It adds the condition that best tells \
                positives from negatives, again and again, and then tries small changes. That is \
                quick, but does not show that nothing is better."
            .into();
    }
    if let Some(heuristic) = step.detour {
        return format!(
            "This one comes ahead of its turn. {}, without showing the steps.",
            how(heuristic)
        );
    }
    if step.generator == Some(Proposer::Joiner) {
        return "This rule joins shorter ones that share only the head's variables. It covers what \
                all of them cover, so Refute tests only the joins that should prove no negative."
            .into();
    }
    if step.partial && step.promising {
        return "The bias allows this rule only beside others. It is tested alone, to be combined \
                with them."
            .into();
    }
    if step.partial {
        return "This is only the start of a hypothesis. It is worth a test: a positive example that \
                it misses is missed by all that grows from it."
            .into();
    }
    if let Some(first) = step.first_tested {
        return format!(
            "The program of step {} is back. In another order, or with the whole budget, it does \
             better.",
            number(first)
        );
    }
    match run.numbered_step(step.number - 1) {
        None => "The search starts small. Here is its first guess.".into(),
        Some(last)
            if last.size < size
                && last.first_tested.is_none()
                && last.detour.is_none()
                && run.settings().strategy != Strategy::Combo =>
        {
            format!(
                "No smaller program is left, so the search moves on to programs of size {size}."
            )
        }
        Some(_) if run.settings().strategy == Strategy::Enumerate => {
            format!("Next comes a program of size {size} that has not been tried.")
        }
        Some(_) => format!("Next comes a program of size {size} that has not been ruled out."),
    }
}

fn how(heuristic: Detour) -> &'static str {
    match heuristic {
        Detour::WellTyped => {
            "The bias lacks some types or directions, so Refute guessed them and searched that part \
             of the space first"
        }
        Detour::Filtered => {
            "Refute searched with a faster generator and had clingo check what it found against \
             the bias's constraints"
        }
        Detour::Helpers => "Refute built the helpers first and then looked for rules to call them",
        Detour::Joins => "Refute joined short rules that each keep out some negative examples",
    }
}

/// `missed` is what the program does with the positive that the step names, if that is known.
pub fn test(step: &Step, missed: Option<Mark>, run: &dyn Record) -> String {
    if let Some(search) = step.values {
        return values::test(step, search, run);
    }
    if run.aim().is_list() {
        return lists::test(step, run);
    }
    let test = &step.test;
    let example = |index| code(run.example(index));
    let does = shortfall(missed.or((!test.undecided).then_some(Mark::Failed)));
    let is_stuck = matches!(missed, Some(Mark::OutOfBudget | Mark::Threw));
    // A test may end at an undecided proof, with other positives still untried.
    let has_tried_all = !test.undecided
        || step
            .constraints
            .iter()
            .any(|it| it.program == step.program && it.reason == Reason::MissesEveryPositive);
    let misses = match (test.covers, test.missed) {
        (Covers::All, _) => None,
        (Covers::None, _) if run.positives() > 1 && !is_stuck && has_tried_all => {
            Some("proves none of the positive examples".into())
        }
        (_, Some(missed)) => Some(format!("{does} the positive example {}", example(missed))),
        (_, None) => Some(format!("{does} a positive example")),
    };
    let proves =
        test.wrongly_proved.map(|wrong| format!("proves the negative example {}", example(wrong)));
    let mut sentence = match (misses, proves, test.not_functional) {
        (misses, proves, None) if test.put_off && (misses.is_some() || proves.is_some()) => {
            format!("At first sight it {}.", list(misses.into_iter().chain(proves).collect()))
        }
        (misses, proves, _) if is_stuck && misses.is_some() => {
            format!("It {}.", list(misses.into_iter().chain(proves).collect()))
        }
        (Some(misses), Some(proves), _) => {
            format!("Too specific and too general at once: it {misses}, and it {proves}.")
        }
        (Some(misses), None, _) => format!("Too specific: it {misses}."),
        (None, Some(proves), _) => format!("Too general: it {proves}."),
        (None, None, Some(wrong)) => {
            format!("Too general: for the inputs of {} it has other outputs too.", example(wrong))
        }
        _ if step.partial => {
            "It proves every positive example, so it may grow into an answer.".into()
        }
        _ if !test.negatives_tested => "It proves every positive example.".into(),
        _ if run.aim() == Aim::Specific => {
            "It fits: it proves every positive example and no negative one. The more other goals it \
             proves, the more it costs."
                .into()
        }
        _ => "It fits: it proves every positive example and no negative one.".into(),
    };
    if test.put_off {
        sentence += " Another order, or longer proofs, might do better. Those will be tried, and \
                     it comes back if they do.";
    } else if test.undecided {
        sentence += " Some proof was undecided, and the search concludes less from that.";
    }
    if let Some(cost) = test.cost {
        sentence += &format!(
            " Its cost is {}.",
            crate::cost(step.size, cost.saturating_sub(step.size), run.aim())
        );
    }
    sentence
}

/// Follows "This part".
pub fn fault(explanation: &Explanation, run: &dyn Record) -> String {
    let example = explanation.example.map(|example| code(run.example(example)));
    match explanation.fault {
        Fault::MissesPositive => {
            format!("alone does not prove {}", example.unwrap_or("a positive example".into()))
        }
        Fault::MissesEveryPositive => "alone proves no positive example".into(),
        Fault::ProvesNegative => {
            format!("alone wrongly proves {}", example.unwrap_or("a negative example".into()))
        }
        Fault::Unsatisfiable => "is never true in the background knowledge".into(),
        Fault::Redundant => {
            let last = explanation.program.last().and_then(|rule| rule.body.last());
            format!(
                "says too much, as {} adds nothing to the rest of it",
                code(last.map_or("", |l| l))
            )
        }
    }
}

pub fn explain(step: &Step, highlighted: usize, run: &dyn Record) -> String {
    let Some(explanation) = step.explanations.get(highlighted) else { return String::new() };
    let mut sentence = format!("What is to blame? The marked part {}.", fault(explanation, run));
    if let Some(missed) = step.test.missed.filter(|_| blames_the_base_case(step, explanation)) {
        sentence += &format!(
            " It is the base case, and it holds for none of the goals that the recursion leads to from {}.",
            code(run.example(missed))
        );
    }
    sentence
}

/// Whether the part is all but the clauses that end by calling themselves. Had it held for any goal that
/// those lead to, the example would have been proved.
fn blames_the_base_case(
    step: &Step,
    Explanation { fault, program: part, .. }: &Explanation,
) -> bool {
    let predicate = |literal: &str| literal.split('(').next().map(str::to_owned);
    let target = part.first().and_then(|it| predicate(&it.head));
    let calls_target = |literal: &String| predicate(literal) == target;
    let (recursive, base): (Vec<_>, Vec<_>) =
        step.program.iter().partition(|it| it.body.iter().any(calls_target));
    let ends_with_its_call =
        |rule: &&Rule| rule.body.iter().position(calls_target) == Some(rule.body.len() - 1);
    matches!(fault, Fault::MissesPositive | Fault::MissesEveryPositive)
        && !step.test.undecided
        && step.program.iter().all(|it| calls_target(&it.head))
        && !recursive.is_empty()
        && recursive.iter().all(ends_with_its_call)
        && base.into_iter().eq(part)
}

pub fn combine(step: &Step, run: &dyn Record) -> String {
    let kept = match (step.promising, run.settings().noisy) {
        (false, _) => "",
        (true, false) => "It proves positive examples and no negative one, so it is kept. ",
        (true, true) => "It gets enough right to be worth its size, so it is kept. ",
    };
    let Some(combination) = &step.combination else {
        return format!("{kept}It will be combined with others later.");
    };
    let measure = if run.settings().noisy { "cost" } else { "size" };
    let steps = step_list(&combination.chosen);
    let union = match combination.bound {
        _ if combination.chosen.is_empty() => {
            "No union of the kept programs covers every positive example yet.".into()
        }
        Some(bound) if run.aim() == Aim::Specific => format!(
            "The best union is from {steps}. Only a program below size {bound} could cost less."
        ),
        Some(bound) => format!(
            "The best union, from {steps}, has {measure} {bound}: only a lower {measure} is of \
             interest now."
        ),
        None => {
            format!("The best union so far, from {steps}, does not cover every positive example.")
        }
    };
    let rejected = match combination.rejected {
        0 => String::new(),
        unions => format!(" {} failed when tested as a whole.", count(unions, "union")),
    };
    format!("{kept}{union}{rejected}")
}

/// What a program does with a positive example that it does not prove. The example follows.
pub fn shortfall(mark: Option<Mark>) -> &'static str {
    match mark {
        Some(Mark::Failed) => "misses",
        Some(Mark::OutOfBudget) => "loops or runs out of steps on",
        Some(Mark::Threw) => "throws an error on",
        _ => "does not prove",
    }
}

/// Which generator the step's program came from.
pub fn proposer(step: &Step) -> &'static str {
    match step.generator {
        Some(Proposer::Clingo) => "clingo generated this program.",
        Some(Proposer::Assembler) => {
            "clingo did not generate this program. Refute's assembler did, which lists the same \
             space faster by building programs a literal at a time."
        }
        Some(Proposer::RuleSearch) => {
            "clingo did not generate this program. Refute's rule search did, which lists rules \
             faster by adding a literal to those that are still open."
        }
        Some(Proposer::Joiner) => {
            "clingo did not generate this program. Refute joined it from rules that it had tested."
        }
        None if step.detour.is_some() || step.is_greedy() => {
            "clingo did not generate this program. A search of its own found it."
        }
        None => "No generator ran for this step: its program comes from an earlier one.",
    }
}

pub fn mark(mark: Mark, positive: bool) -> &'static str {
    match (mark, positive) {
        (Mark::Proved, true) => "covered",
        (Mark::Proved, false) => "wrongly covered",
        (Mark::Failed, true) => "missed",
        (Mark::Failed, false) => "not covered",
        (Mark::OutOfBudget, _) => "undecided: too many steps",
        (Mark::Threw, _) => "undecided: an exception",
        (Mark::Unbound, _) => "undecided: an unbound argument",
        (Mark::NotTried, _) => "not tried here, as many before it ran out of steps",
    }
}
