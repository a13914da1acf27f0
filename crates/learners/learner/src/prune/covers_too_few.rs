//! Removes the pieces that leave positives which cost too much to cover. With what those take, no
//! union that holds such a piece is smaller than the best solution.
//!
//! The other positives take one more rule at least. They are known to take more than that only
//! when the pool has every useful piece that would fit.

use refute_events::{Kind, Reason};
use refute_space::Bits;

use super::{COVER_FUEL, Evidence, Prospect, Pruning};
use crate::combine::{Combiner, Search};

pub const COVERS_TOO_FEW: Pruning = Pruning {
    name: "covers_too_few",
    removes: Kind::Specialisation,
    sound_if: |plan| plan.cost.is_exact() && plan.strategy.combines(),
    evidence: &[Evidence::Prospect(covers_too_few)],
};

fn covers_too_few(prospect: &Prospect, combiner: &Combiner) -> Option<Reason> {
    prospect.may_cover.first_gap(combiner.pool.positives())?;
    if combiner.plan.wants_wholes() {
        return Some(Reason::MissesPositive);
    }
    let limit = combiner.size_limit()?;
    let room = limit.saturating_sub(prospect.size);
    let too_few = room <= combiner.plan.language.smallest_rule
        || rest_fills(prospect.may_cover, room, combiner);
    too_few.then_some(Reason::CoversTooFew { bound: limit as u32 })
}

/// Whether covering the other positives is known to take at least `room` literals.
fn rest_fills(covered: &Bits, room: usize, combiner: &Combiner) -> bool {
    if !combiner.knows_all_below(room) {
        return false;
    }
    let pool = &combiner.pool;
    let rest = || Bits::full(pool.positives()).minus(covered);
    !pool.uncovered_below(room).is_subset(covered)
        || matches!(pool.cover(&rest(), room - 1, COVER_FUEL), Search::Impossible)
}
