//! Removes all that is left, once a heuristic has a lower bound that the best program meets. The
//! heuristic says in its own file why that is sound.

use refute_events::Kind;

use super::Pruning;

pub const SEARCHED_ASIDE: Pruning = Pruning {
    name: "searched_aside",
    removes: Kind::Rest,
    sound_if: |plan| {
        !plan.task.bias.has_open_calls && plan.may_take_shortcuts() && plan.specific.is_none()
    },
    evidence: &[],
};
