//! Removes the generalisations of a program that proves a negative: they prove it too.

use refute_events::{Fault, Kind, Reason};

use super::{Cause, Evidence, Pruning, has_generalisations};
use crate::plan::Plan;
use crate::trial::Trial;

pub const PROVES_NEGATIVE: Pruning = Pruning {
    name: "proves_negative",
    removes: Kind::Generalisation,
    sound_if: |plan| plan.cost.is_exact(),
    evidence: &[
        Evidence::Test(proves_negative),
        Evidence::Blame(Fault::ProvesNegative, |_, _| Some(Reason::ProvesNegative)),
    ],
};

fn proves_negative(plan: &Plan, trial: &Trial) -> Option<Cause> {
    let example = trial.outcome.wrongly_proved.filter(|_| has_generalisations(plan, trial))?;
    Some(Cause { reason: Reason::ProvesNegative, example: Some(example) })
}
