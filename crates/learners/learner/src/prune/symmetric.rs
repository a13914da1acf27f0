//! Of the rules that differ only in which way round they use a symmetric predicate, removes all but
//! one. They do the same. A wider predicate may be symmetric in two neighbouring arguments, as
//! `add(A,B,C)` is.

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
    let finding = |id| {
        let arity = bk.language.get(id).arity;
        let mut positions = 0..arity.saturating_sub(1);
        let at = positions.find(|&at| can_turn(bk.language, id, at) && bk.is_symmetric(id, at))?;
        Some((
            id,
            if arity == 2 {
                Reason::Symmetric
            } else {
                Reason::Interchangeable { position: at as u8 }
            },
        ))
    };
    bk.predicates().filter_map(finding).collect()
}

/// Whether a rule stays in the bias when this argument of such a literal and the next are turned round,
/// and has that literal linked to the head before it is used.
fn can_turn(language: &Language, id: PredicateId, at: usize) -> bool {
    let predicate = language.get(id);
    let ends_are_alike = predicate.types[at] == predicate.types[at + 1]
        && predicate.inputs.unwrap_or(0) | predicate.constants == 0;
    let is_linked = !predicate.source && language.targets().all(|it| language.get(it).arity > 0);
    ends_are_alike && is_linked && language.is_unrestricted(id)
}
