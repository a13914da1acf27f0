//! Removes the programs that are too large to beat the best one. A program costs at least what its
//! literals do, and so does any union that holds it.

use refute_events::Kind;

use super::Pruning;

pub const BOUND: Pruning =
    Pruning { name: "bound", removes: Kind::Size, sound_if: |_| true, evidence: &[] };
