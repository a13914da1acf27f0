//! Removes the clauses that call a predicate with no facts and no rules. They prove nothing.

use refute_events::{Kind, Reason};
use refute_space::PredicateId;

use super::{Analysis, Evidence, Pruning};

pub const NO_FACTS: Pruning = Pruning {
    name: "no_facts",
    removes: Kind::Pattern,
    sound_if: |plan| !plan.language.may_need_idle_clauses() && !plan.language.may_negate_calls(),
    evidence: &[Evidence::Predicates(no_facts)],
};

fn no_facts(bk: &Analysis) -> Vec<(PredicateId, Reason)> {
    let empty = bk.predicates().filter(|&id| bk.has_no_facts(id) && !bk.language.get(id).negatable);
    empty.map(|id| (id, Reason::Unsatisfiable)).collect()
}
