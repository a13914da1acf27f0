//! Removes the non-separable pieces whose size and false negatives reach the best cost.

use refute_events::{Kind, Reason};

use super::{Evidence, Prospect, Pruning, too_costly};
use crate::combine::Combiner;

pub const TOO_COSTLY_ALONE: Pruning = Pruning {
    name: "too_costly_alone",
    removes: Kind::Specialisation,
    // Under this cost such a piece is an answer only by itself, so no other covers what it misses.
    sound_if: |plan| !plan.cost.is_exact(),
    evidence: &[Evidence::Prospect(too_costly_alone)],
};

fn too_costly_alone(prospect: &Prospect, combiner: &Combiner) -> Option<Reason> {
    let bound = combiner.bound().filter(|_| !prospect.single_rule)?;
    let misses = combiner.pool.positives() - prospect.may_cover.count();
    combiner.plan.cost.rules_out_misses(prospect.size, misses, bound).then(|| too_costly(bound))
}
