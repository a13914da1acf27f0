//! Removes the specialisations of a piece that proves no negative. They are larger, have no error
//! left to mend, and can only lose positives.

use refute_events::{Kind, Reason};

use super::{Cause, Evidence, Pruning};
use crate::plan::Plan;
use crate::trial::Trial;

pub const CONSISTENT: Pruning = Pruning {
    name: "consistent",
    removes: Kind::Specialisation,
    sound_if: |_| true,
    evidence: &[Evidence::Test(consistent)],
};

fn consistent(_: &Plan, trial: &Trial) -> Option<Cause> {
    (trial.outcome.is_consistent() && trial.is_conclusive()).then(|| Reason::Consistent.into())
}
