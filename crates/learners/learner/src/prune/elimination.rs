//! Removes the separable programs that have an idle clause: one that specialises a clause which
//! proves no positive from the BK alone. Without it they cover as much, and are smaller.
//!
//! In a non-separable program such a clause may be a base case, so those stay.

use refute_events::{Fault, Kind, Reason};
use refute_space::Clause;

use super::misses_every_positive::misses_every_positive;
use super::{Cause, Evidence, Pruning};
use crate::plan::Plan;
use crate::trial::{Blame, Trial};

pub const ELIMINATION: Pruning = Pruning {
    name: "elimination",
    removes: Kind::Elimination,
    sound_if: |plan| !plan.language.may_need_idle_clauses(),
    evidence: &[
        Evidence::Test(after_test),
        Evidence::Blame(Fault::MissesEveryPositive, after_blame),
    ],
};

fn after_test(plan: &Plan, trial: &Trial) -> Option<Cause> {
    let cause = misses_every_positive(plan, trial)?;
    (plan.obeys_max_clauses() && has_lone_clause(plan, trial.program())).then_some(cause)
}

fn after_blame(plan: &Plan, blame: &Blame) -> Option<Reason> {
    let applies = plan.language.max_clauses > 1 && has_lone_clause(plan, &blame.program);
    applies.then_some(Reason::MissesEveryPositive)
}

/// The constraint is about these clauses only.
fn has_lone_clause(plan: &Plan, program: &[Clause]) -> bool {
    program.iter().any(|clause| plan.language.stands_alone(clause))
}
