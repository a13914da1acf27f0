//! Removes the specialisations of a program that fails outright on a positive: they fail too.
//!
//! An undecided proof is no such failure.

use refute_events::{Fault, Kind, Reason};

use super::{Cause, Evidence, Pruning};
use crate::plan::Plan;
use crate::trial::Trial;

pub const MISSES_POSITIVE: Pruning = Pruning {
    name: "misses_positive",
    removes: Kind::Specialisation,
    // In a union, another piece could cover what it misses.
    sound_if: |plan| plan.cost.is_exact() && !plan.strategy.combines(),
    evidence: &[
        Evidence::Test(misses_positive),
        Evidence::Blame(Fault::MissesPositive, |_, _| Some(Reason::MissesPositive)),
    ],
};

fn misses_positive(_: &Plan, trial: &Trial) -> Option<Cause> {
    Some(Cause { reason: Reason::MissesPositive, example: Some(trial.outcome.missed?) })
}
