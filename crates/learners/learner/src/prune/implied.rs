//! Removes the clauses with a literal that follows from another, such as `parent(A,B)` beside
//! `mother(A,B)`. Without it they do the same, and are smaller.
//!
//! It stays if it may be what binds an input of the other, or what keeps some literal from throwing.

use refute_events::{Kind, Reason};
use refute_prover::Property;
use refute_space::store::Pair;

use super::{Analysis, Evidence, Pruning};

pub const IMPLIED: Pruning = Pruning {
    name: "implied",
    removes: Kind::Pattern,
    sound_if: |plan| plan.language.allows_shortening(),
    evidence: &[Evidence::Pair(implied)],
};

fn implied(bk: &mut Analysis, pair: Pair, property: Property) -> Option<Reason> {
    let Property::Implied(at) = property else { return None };
    let (language, dropped, kept) = (bk.language, pair[at], pair[1 - at]);
    let waits_for = language.needs(kept) & !language.needs(dropped);
    let is_needless = match language.may_need_guards() {
        // Then the one that stays must be able to run in the other's place, and guard as it did.
        true => waits_for == 0 && language.of(kept).total,
        false => waits_for & dropped.vars() == 0,
    };
    (is_needless && bk.is_logical(kept.predicate()))
        .then(|| Reason::Implied { literal: language.text(dropped) })
}
