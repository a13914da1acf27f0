//! Removes the clauses that call a predicate with just the facts of an earlier one. With the
//! earlier one in its place they do the same.
//!
//! That clause must be in the bias, so the two have the same declarations and nothing else limits
//! their use. It is shorter if it had both.

use refute_events::{Kind, Reason};
use refute_space::PredicateId;
use rustc_hash::FxHashMap;

use super::{Analysis, Evidence, Pruning};

pub const SAME_FACTS: Pruning = Pruning {
    name: "same_facts",
    removes: Kind::Pattern,
    sound_if: |plan| plan.language.allows_shortening(),
    evidence: &[Evidence::Predicates(same_facts)],
};

fn same_facts(bk: &Analysis) -> Vec<(PredicateId, Reason)> {
    let (language, mut first_with, mut found) = (bk.language, FxHashMap::default(), Vec::new());
    let unrestricted = bk.predicates().filter(|&id| language.is_unrestricted(id));
    let prints = Vec::from_iter(unrestricted.filter_map(|id| Some((id, bk.fingerprint(id)?))));
    // Listing a table's facts is dear, so only those that look like another's are listed.
    let has_likeness = |own: &&(_, u64)| prints.iter().any(|it| it.1 == own.1 && it.0 != own.0);
    for &(id, _) in prints.iter().filter(has_likeness) {
        let Some(facts) = bk.facts(id) else { continue };
        let predicate = language.get(id);
        let uses = (&predicate.types, predicate.inputs, predicate.constants, predicate.negatable);
        let first = *first_with.entry((facts, uses)).or_insert(id);
        if first != id {
            found.push((id, Reason::SameFacts { literal: language.text(language.head(first)) }));
        }
    }
    found
}
