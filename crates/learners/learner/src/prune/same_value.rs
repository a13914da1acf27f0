//! Removes the clauses with two variables that the BK makes equal, as in `head(A,B), head(A,C)`.
//! With one variable for both they do the same, and are no larger.
//!
//! Whether that clause is in the bias depends on the rest of it, so the store decides as it
//! matches. It spares a clause with both variables in one literal, and one in which they are of a
//! type whose variables the bias does not let merge.

use refute_events::{Kind, Reason};
use refute_prover::Property;
use refute_space::store::Pair;
use refute_space::variable_name;

use super::{Analysis, Evidence, Pruning};

pub const SAME_VALUE: Pruning = Pruning {
    name: "same_value",
    removes: Kind::Pattern,
    sound_if: |plan| plan.language.allows_shortening(),
    evidence: &[Evidence::Pair(same_value)],
};

fn same_value(_: &mut Analysis, _: Pair, property: Property) -> Option<Reason> {
    let Property::Same(one, other) = property else { return None };
    Some(Reason::SameValue { first: variable_name(one), second: variable_name(other) })
}
