//! Removes the rules that were passed over for being joins, once all the components are known.
//!
//! A join covers what all its components cover, so each that could be of use has been proposed. That
//! holds for rules over facts, which have no order. And a component must never be needed only to keep
//! a rule in the bias, unless to use a head variable.

use refute_events::Kind;
use refute_space::Bits;

use super::Pruning;
use crate::plan::{Generator, Plan};

pub const JOINED: Pruning =
    Pruning { name: "joined", removes: Kind::Rest, sound_if, evidence: &[] };

fn sound_if(plan: &Plan) -> bool {
    let wants_one_fit = plan.cost.is_exact() && !plan.task.bias.functional && plan.may_stand_in();
    let unites_rules = plan.generator == Generator::Rules && plan.unites_freely();
    wants_one_fit && unites_rules && plan.language.splits_into_components()
}

/// Whether a rule covers at least its share of the positives, as one must in a union below the limit.
pub fn is_dense(covers: &Bits, size: usize, positives: usize, limit: usize) -> bool {
    covers.count() as u64 * (limit as u64 - 1) >= positives as u64 * size as u64
}
