//! Removes the rules for which consistent rules, found already and no larger together, cover all
//! that they could. In any union those would do as well.

use refute_events::{Kind, Reason};

use super::{COVER_FUEL, Evidence, Prospect, Pruning};
use crate::combine::{Combiner, Search};

pub const DOMINATED: Pruning = Pruning {
    name: "dominated",
    removes: Kind::Specialisation,
    // A rule that others could stand in for is still some solution's.
    sound_if: |plan| plan.unites_freely() && plan.may_stand_in(),
    evidence: &[Evidence::Prospect(dominated)],
};

fn dominated(prospect: &Prospect, combiner: &Combiner) -> Option<Reason> {
    // Other pieces may share clauses, and so add less than their size to a union.
    if !prospect.single_rule {
        return None;
    }
    let pool = &combiner.pool;
    let Search::Found(rules) = pool.cover(prospect.may_cover, prospect.size, COVER_FUEL) else {
        return None;
    };
    Some(Reason::Dominated { steps: pool.steps(&rules) })
}
