//! Removes the generalisations of a program whose size and false positives leave no room below the
//! best cost. They are larger, and prove those negatives too.

use refute_events::Kind;

use super::{Cause, Evidence, Pruning, has_generalisations, too_costly};
use crate::plan::Plan;
use crate::trial::Trial;

pub const TOO_MANY_ERRORS: Pruning = Pruning {
    name: "too_many_errors",
    removes: Kind::Generalisation,
    sound_if: |plan| !plan.cost.is_exact(),
    evidence: &[Evidence::Test(too_many_errors)],
};

fn too_many_errors(plan: &Plan, trial: &Trial) -> Option<Cause> {
    if trial.outcome.wrongly_proved.is_none() || !has_generalisations(plan, trial) {
        return None;
    }
    let (errors, bound) = (trial.outcome.errors()?, trial.bound?);
    plan.cost
        .rules_out_generalisations(trial.size(), errors, bound)
        .then(|| too_costly(bound).into())
}
