//! Removes the clauses with a literal that follows from another, such as `parent(A,B)` beside
//! `mother(A,B)`. Without it they do the same, and are smaller.

use refute_events::{Kind, Reason};
use refute_prover::Property;
use refute_space::Language;
use refute_space::store::Pair;

use super::{Evidence, Pruning};

pub const IMPLIED: Pruning = Pruning {
    name: "implied",
    removes: Kind::Pattern,
    sound_if: |plan| plan.language.allows_shortening(),
    evidence: &[Evidence::Pair(implied)],
};

fn implied(language: &Language, pair: Pair, property: Property) -> Option<Reason> {
    let Property::Implied(at) = property else { return None };
    let (dropped, kept) = (pair[at], pair[1 - at]);
    // What stays must still be able to run.
    let binds_an_input = language.needs(kept) & !language.needs(dropped) & dropped.vars() != 0;
    (!binds_an_input).then(|| Reason::Implied { literal: language.text(dropped) })
}
