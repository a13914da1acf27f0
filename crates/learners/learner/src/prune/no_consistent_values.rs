//! Removes the programs that hold a template rule which proves a negative with any values that let
//! it prove a positive. With other values it is idle, and the program is smaller without it.

use refute_events::{Kind, Reason};

use super::{Cause, Evidence, Pruning};
use crate::plan::Plan;
use crate::trial::Trial;

pub const NO_CONSISTENT_VALUES: Pruning = Pruning {
    name: "no_consistent_values",
    removes: Kind::Generalisation,
    sound_if,
    evidence: &[Evidence::Test(no_consistent_values)],
};

fn sound_if(plan: &Plan) -> bool {
    // A rule that proves no positive by itself may yet be a base case.
    let needs_idle_rules = plan.language.bias.recursion || plan.language.may_need_idle_clauses();
    plan.cost.is_exact() && !needs_idle_rules && plan.language.max_clauses > 1
}

fn no_consistent_values(_: &Plan, trial: &Trial) -> Option<Cause> {
    let applies = trial.values.as_ref()?.none_is_consistent;
    applies.then(|| Reason::NoConsistentValues.into())
}
