//! Removes the specialisations of a piece that proves so few negatives that another literal costs as
//! much as mending them would save.

use refute_events::{Kind, Reason};

use super::{Cause, Evidence, Pruning};
use crate::plan::Plan;
use crate::trial::Trial;

pub const FEW_ERRORS: Pruning = Pruning {
    name: "few_errors",
    removes: Kind::Specialisation,
    // Another literal may also be what makes a program functional.
    sound_if: |plan| !plan.cost.is_exact() && !plan.language.bias.functional,
    evidence: &[Evidence::Test(few_errors)],
};

fn few_errors(plan: &Plan, trial: &Trial) -> Option<Cause> {
    let errors = trial.outcome.errors().filter(|&it| it > 0 && !plan.cost.is_worth_mending(it))?;
    trial.is_conclusive().then(|| Reason::FewErrors { errors: errors as u32 }.into())
}
