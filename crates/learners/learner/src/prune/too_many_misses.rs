//! Removes the specialisations of a program whose size and false negatives leave no room below the
//! best cost. They are larger, and miss those positives too.

use refute_events::Kind;

use super::{Cause, Evidence, Pruning, one_more_is_too_costly};
use crate::plan::Plan;
use crate::strategy::Cost;
use crate::trial::Trial;

pub const TOO_MANY_MISSES: Pruning = Pruning {
    name: "too_many_misses",
    removes: Kind::Specialisation,
    // In a union, another piece could cover what it misses.
    sound_if: |plan| plan.cost == Cost::SizePlusErrors && !plan.strategy.combines(),
    evidence: &[Evidence::Test(too_many_misses)],
};

fn too_many_misses(plan: &Plan, trial: &Trial) -> Option<Cause> {
    trial.outcome.missed?;
    let misses = plan.positives() - trial.outcome.may_cover.count();
    one_more_is_too_costly(trial.size() + misses, trial.bound)
}
