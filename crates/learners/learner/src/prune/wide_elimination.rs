//! Lets elimination constraints remove non-separable programs too: those that can get to their
//! recursion or their helpers only through idle clauses. No proof of a positive starts there, so
//! the other clauses cover as much by themselves.
//!
//! It adds no constraint of its own. It widens what the store matches, and has the explain stage
//! check each clause that makes a call for being idle before that call.

use refute_events::Kind;

use super::Pruning;

pub const WIDE_ELIMINATION: Pruning = Pruning {
    name: "wide_elimination",
    removes: Kind::Elimination,
    // The other clauses are then pieces, which the combine stage will unite.
    sound_if: |plan| plan.unites_freely() && !plan.language.may_need_idle_clauses(),
    evidence: &[],
};
