//! Removes the specialisations of a piece that proves no negative. They are larger, have no error
//! left to mend, and can only lose positives.
//!
//! Under `prefer_specific` they can also lose hits. So those must cost no more than a literal does.

use refute_events::{Kind, Reason};
use refute_tester::Hits;

use super::{Cause, Evidence, Pruning};
use crate::plan::Plan;
use crate::trial::Trial;

pub const CONSISTENT: Pruning = Pruning {
    name: "consistent",
    removes: Kind::Specialisation,
    sound_if: |_| true,
    evidence: &[Evidence::Test(consistent)],
};

fn consistent(plan: &Plan, trial: &Trial) -> Option<Cause> {
    let is_specific_enough = plan.specific.is_none_or(|specific| {
        let spared = |hits: &Hits| specific.generality(hits.goals.count()) <= specific.literal;
        trial.hits.as_ref().is_some_and(spared)
    });
    let is_done = trial.outcome.is_consistent() && trial.is_conclusive() && is_specific_enough;
    is_done.then(|| Reason::Consistent.into())
}
