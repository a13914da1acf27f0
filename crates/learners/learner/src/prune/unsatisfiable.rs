//! Removes the clauses with two literals that the BK never makes true together, such as
//! `odd(A), even(A)`. They prove nothing.

use refute_events::{Kind, Reason};
use refute_prover::Property;

use super::{Evidence, Pruning};

pub const UNSATISFIABLE: Pruning = Pruning {
    name: "unsatisfiable",
    removes: Kind::Pattern,
    sound_if: |plan| !plan.language.may_need_idle_clauses() && !plan.language.may_negate_calls(),
    evidence: &[Evidence::Pair(|_, _, property| {
        (property == Property::Unsatisfiable).then_some(Reason::Unsatisfiable)
    })],
};
