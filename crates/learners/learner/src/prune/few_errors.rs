//! Removes the specialisations of a piece that proves just one negative. Another literal costs as
//! much as mending that would save.

use refute_events::{Kind, Reason};

use super::{Cause, Evidence, Pruning};
use crate::plan::Plan;
use crate::strategy::Cost;
use crate::trial::Trial;

pub const FEW_ERRORS: Pruning = Pruning {
    name: "few_errors",
    removes: Kind::Specialisation,
    // Another literal may also be what makes a program functional.
    sound_if: |plan| plan.cost == Cost::SizePlusErrors && !plan.language.bias.functional,
    evidence: &[Evidence::Test(few_errors)],
};

fn few_errors(_: &Plan, trial: &Trial) -> Option<Cause> {
    let applies = trial.outcome.errors() == Some(1) && trial.is_conclusive();
    applies.then(|| Reason::FewErrors { errors: 1 }.into())
}
