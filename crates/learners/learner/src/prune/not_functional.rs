//! Removes the generalisations of a program that gives a second output for a positive's inputs:
//! they give it too.

use refute_events::{Kind, Reason};

use super::{Cause, Evidence, Pruning, has_generalisations};
use crate::plan::Plan;
use crate::trial::Trial;

pub const NOT_FUNCTIONAL: Pruning = Pruning {
    name: "not_functional",
    removes: Kind::Generalisation,
    sound_if: |plan| plan.language.bias.functional,
    evidence: &[Evidence::Test(not_functional)],
};

fn not_functional(plan: &Plan, trial: &Trial) -> Option<Cause> {
    let example = trial.outcome.not_functional.filter(|_| has_generalisations(plan, trial))?;
    Some(Cause { reason: Reason::NotFunctional, example: Some(example) })
}
