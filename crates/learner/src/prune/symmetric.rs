//! Of the rules that differ only in which way round they use a symmetric predicate, removes all but
//! one. They do the same.

use refute_events::{Kind, Reason};
use refute_space::{Language, PredicateId};

use super::{Analysis, Evidence, Pruning};
use crate::plan::Generator;

pub const SYMMETRIC: Pruning = Pruning {
    name: "symmetric",
    removes: Kind::Pattern,
    // The store tells a literal from its mirror image, so it would not see what is skipped.
    sound_if: |plan| plan.generator == Generator::Rules,
    evidence: &[Evidence::Predicates(symmetric)],
};

fn symmetric(bk: &Analysis) -> Vec<(PredicateId, Reason)> {
    let found = bk.predicates().filter(|&id| can_turn(bk.language, id) && bk.is_symmetric(id));
    found.map(|id| (id, Reason::Symmetric)).collect()
}

/// Whether a rule stays in the bias when a literal of this predicate is turned round, and has that
/// literal linked to the head before it is used.
fn can_turn(language: &Language, id: PredicateId) -> bool {
    let predicate = language.get(id);
    let ends_are_alike = matches!(predicate.types[..], [one, other] if one == other)
        && predicate.inputs.unwrap_or(0) | predicate.constants == 0;
    let is_linked = !predicate.source && language.targets().all(|it| language.get(it).arity > 0);
    ends_are_alike && is_linked && language.is_unrestricted(id)
}
