//! Removes all that is left, once a detour has been through the whole space and found nothing better.
//!
//! Each detour that can show this says in its own file why it is sound.

use refute_events::{Kind, Reason};

use super::{Evidence, Pruning};

pub const SEARCHED_ASIDE: Pruning = Pruning {
    name: "searched_aside",
    removes: Kind::Rest,
    sound_if: |plan| !plan.task.bias.has_open_calls && plan.may_take_shortcuts(),
    evidence: &[Evidence::LowerBound(|detour, lower_bound, bound| {
        (lower_bound >= bound).then_some(Reason::SearchedAside { detour, bound: bound as u32 })
    })],
};
