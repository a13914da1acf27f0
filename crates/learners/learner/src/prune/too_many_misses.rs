//! Removes the specialisations of a program whose size and false negatives leave no room below the
//! best cost. They are larger, and miss those positives too.

use refute_events::Kind;

use super::{Cause, Evidence, Pruning, too_costly};
use crate::plan::Plan;
use crate::trial::Trial;

pub const TOO_MANY_MISSES: Pruning = Pruning {
    name: "too_many_misses",
    removes: Kind::Specialisation,
    // In a union, another piece could cover what it misses.
    sound_if: |plan| !plan.cost.is_exact() && !plan.strategy.combines(),
    evidence: &[Evidence::Test(too_many_misses)],
};

fn too_many_misses(plan: &Plan, trial: &Trial) -> Option<Cause> {
    trial.outcome.missed?;
    let (misses, bound) = (plan.positives() - trial.outcome.may_cover.count(), trial.bound?);
    plan.cost.rules_out_misses(trial.size() + 1, misses, bound).then(|| too_costly(bound).into())
}
