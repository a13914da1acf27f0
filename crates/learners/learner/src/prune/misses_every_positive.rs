//! Removes the specialisations of a program that fails outright on every positive. They cover none
//! either, so they are no answer and add nothing to a union.

use refute_events::{Fault, Kind, Reason};

use super::{Cause, Evidence, Prospect, Pruning};
use crate::combine::Combiner;
use crate::plan::Plan;
use crate::trial::Trial;

pub const MISSES_EVERY_POSITIVE: Pruning = Pruning {
    name: "misses_every_positive",
    removes: Kind::Specialisation,
    sound_if: |_| true,
    evidence: &[
        Evidence::Test(misses_every_positive),
        Evidence::Blame(Fault::MissesEveryPositive, |_, _| Some(Reason::MissesEveryPositive)),
        Evidence::Prospect(can_cover_nothing),
    ],
};

pub(super) fn misses_every_positive(_: &Plan, trial: &Trial) -> Option<Cause> {
    let example = trial.outcome.missed.filter(|_| trial.outcome.may_cover.is_empty())?;
    Some(Cause { reason: Reason::MissesEveryPositive, example: Some(example) })
}

fn can_cover_nothing(prospect: &Prospect, _: &Combiner) -> Option<Reason> {
    prospect.may_cover.is_empty().then_some(Reason::MissesEveryPositive)
}
