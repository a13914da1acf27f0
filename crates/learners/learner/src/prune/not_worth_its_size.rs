//! Removes the pieces that cover too few positives to pay for their literals. Leaving such a piece
//! out of a union never costs more.

use refute_events::{Kind, Reason};

use super::{Evidence, Prospect, Pruning};
use crate::combine::Combiner;

pub const NOT_WORTH_ITS_SIZE: Pruning = Pruning {
    name: "not_worth_its_size",
    removes: Kind::Specialisation,
    sound_if: |plan| !plan.cost.is_exact(),
    evidence: &[Evidence::Prospect(not_worth_its_size)],
};

fn not_worth_its_size(prospect: &Prospect, combiner: &Combiner) -> Option<Reason> {
    let covered = prospect.may_cover.count();
    let is_worth_it = combiner.plan.cost.is_worth_its_size(prospect.size, covered);
    (!is_worth_it).then_some(Reason::NotWorthItsSize { covered: covered as u32 })
}
