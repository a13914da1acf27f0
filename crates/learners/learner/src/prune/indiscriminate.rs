//! Removes the specialisations of a rule over facts in which one literal excludes no negative that
//! the others let through. Each is as good without that literal, and smaller.

use refute_events::{Fault, Kind, Reason};
use refute_tester::{Known, Tester};

use super::{Evidence, Pruning};
use crate::plan::{Generator, Plan};
use crate::trial::{Blame, Trial};

pub const INDISCRIMINATE: Pruning = Pruning {
    name: "indiscriminate",
    removes: Kind::Specialisation,
    sound_if,
    evidence: &[Evidence::Blame(Fault::Redundant, name_literal)],
};

fn sound_if(plan: &Plan) -> bool {
    // In a recursion the rule meets other goals than the examples.
    let meets_only_examples = plan.generator == Generator::Rules;
    // A literal that excludes no negative may still exclude a second output, or guard another.
    let has_no_other_use = !plan.language.bias.functional && !plan.language.may_need_guards();
    let may_exclude_hits = plan.specific.is_some();
    meets_only_examples
        && has_no_other_use
        && !may_exclude_hits
        && plan.language.allows_shortening()
}

/// The position of a suspect that is to blame.
pub fn redundant_literal(trial: &Trial, suspects: &[usize], tester: &mut Tester) -> Option<usize> {
    let Trial { candidate, outcome, .. } = trial;
    let will_grow = !candidate.is_final && trial.hopeless.is_none();
    let proves_the_same = outcome.negatives_tested
        && outcome.first_negative == candidate.known.first_negative
        && outcome.false_positives == candidate.known.negatives;
    if !(outcome.is_join && will_grow && proves_the_same) {
        return None;
    }
    let (rule, known) = (&candidate.program[0], Known { settled: 0, ..candidate.known.clone() });
    suspects.iter().copied().find(|&at| tester.is_indiscriminate(rule, at, &known))
}

fn name_literal(plan: &Plan, blame: &Blame) -> Option<Reason> {
    let last = *blame.program[0].body.last()?;
    Some(Reason::Indiscriminate { literal: plan.language.text(last) })
}
