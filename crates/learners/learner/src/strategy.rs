//! The four strategies. A run chooses one, once.

use refute_space::enumerate::Scope;

use crate::prune::{self, Pruning};

/// A choice of stages and prunings.
pub struct Strategy {
    /// Whole programs, or pieces for the combine stage to unite.
    pub generates: Scope,
    /// Whether a failure is traced to sub-programs, which the prunings then act on too.
    pub explains: bool,
    /// Where two would add the same kind of constraint, the earlier one gives the reason.
    prunings: &'static [&'static [Pruning]],
}

const FROM_FAILURES: &[Pruning] = &[
    prune::BOUND,
    prune::NOT_FUNCTIONAL,
    prune::PROVES_NEGATIVE,
    prune::TOO_MANY_ERRORS,
    prune::MISSES_EVERY_POSITIVE,
    prune::ELIMINATION,
    prune::NO_USEFUL_VALUES,
];

/// A piece need not cover every positive, so missing one is a fault only of a whole program.
const OF_PROGRAMS: &[Pruning] =
    &[prune::MISSES_POSITIVE, prune::TOO_MANY_MISSES, prune::NO_CONSISTENT_VALUES];

const OF_PIECES: &[Pruning] = &[
    prune::WIDE_ELIMINATION,
    prune::CONSISTENT,
    prune::FEW_ERRORS,
    prune::NOT_WORTH_ITS_SIZE,
    prune::TOO_COSTLY_ALONE,
    prune::COVERS_TOO_FEW,
    prune::DOMINATED,
    prune::INDISCRIMINATE,
    prune::NO_FACTS,
    prune::SAME_FACTS,
    prune::SYMMETRIC,
    prune::UNSATISFIABLE,
    prune::IMPLIED,
    prune::SAME_VALUE,
    prune::JOINED,
    prune::SEARCHED_ASIDE,
];

const ENUMERATE: Strategy =
    Strategy { generates: Scope::Programs, explains: false, prunings: &[&[prune::BOUND]] };
const POPPER: Strategy = Strategy { prunings: &[FROM_FAILURES, OF_PROGRAMS], ..ENUMERATE };
const HEMPEL: Strategy = Strategy {
    explains: true,
    prunings: &[FROM_FAILURES, OF_PROGRAMS, &[prune::UNSATISFIABLE]],
    ..POPPER
};
const COMBO: Strategy =
    Strategy { generates: Scope::Pieces, explains: true, prunings: &[FROM_FAILURES, OF_PIECES] };

impl Strategy {
    pub fn named(name: refute_events::Strategy) -> &'static Self {
        match name {
            refute_events::Strategy::Enumerate => &ENUMERATE,
            refute_events::Strategy::Popper => &POPPER,
            refute_events::Strategy::Hempel => &HEMPEL,
            refute_events::Strategy::Combo => &COMBO,
        }
    }

    pub fn prunings(&self) -> impl Iterator<Item = &'static Pruning> {
        self.prunings.iter().copied().flatten()
    }

    pub fn combines(&self) -> bool {
        self.generates == Scope::Pieces
    }
}
