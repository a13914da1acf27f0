//! Removes the programs that are too large to beat the best one.
//!
//! Under either cost, a program costs at least its size, and so does any union that holds it.

use refute_events::{Kind, Reason};

use super::{Evidence, Pruning};

pub const BOUND: Pruning = Pruning {
    name: "bound",
    removes: Kind::Size,
    sound_if: |_| true,
    evidence: &[Evidence::Bound(|bound| Reason::Bound { bound: bound as u32 })],
};
