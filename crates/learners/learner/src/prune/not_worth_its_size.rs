//! Removes the pieces that cover no more positives than they have literals. Leaving such a piece
//! out of a union never costs more.

use refute_events::{Kind, Reason};

use super::{Evidence, Prospect, Pruning};
use crate::combine::Combiner;
use crate::strategy::Cost;

pub const NOT_WORTH_ITS_SIZE: Pruning = Pruning {
    name: "not_worth_its_size",
    removes: Kind::Specialisation,
    sound_if: |plan| plan.cost == Cost::SizePlusErrors,
    evidence: &[Evidence::Prospect(not_worth_its_size)],
};

fn not_worth_its_size(prospect: &Prospect, _: &Combiner) -> Option<Reason> {
    let covered = prospect.may_cover.count();
    (covered <= prospect.size).then_some(Reason::NotWorthItsSize { covered: covered as u32 })
}
