//! Removes the longer rules that contain a template, if for each choice of its values they could not
//! cover enough to be of use. One value that could keeps them all.
//!
//! It is asked once the template's instances have been tested, so that those count against it. A
//! program may hold several such rules with different values, so only single rules are removed.

use refute_events::Kind;

use super::Pruning;

pub const NO_USEFUL_VALUES: Pruning = Pruning {
    name: "no_useful_values",
    removes: Kind::Specialisation,
    // Under a constraint on whole programs, a rule is also proposed for being part of one.
    sound_if: |plan| !plan.strategy.combines() || plan.unites_freely(),
    evidence: &[],
};
