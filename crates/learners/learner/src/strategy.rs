//! The four strategies and the two costs. A run chooses one of each, once.

use refute_space::enumerate::Scope;

use crate::prune::{self, Pruning};

/// A choice of stages and prunings.
pub struct Strategy {
    /// Whole programs, or pieces for the combine stage to unite.
    pub generates: Scope,
    /// Whether a failure is traced to sub-programs, which the prunings then act on too.
    pub explains: bool,
    /// Whether the BK is asked about two literals before they are first put together.
    pub studies_pairs: bool,
    /// Where two would add the same kind of constraint, the earlier one gives the reason.
    pub prunings: &'static [Pruning],
}

const ENUMERATE: Strategy = Strategy {
    generates: Scope::Programs,
    explains: false,
    studies_pairs: false,
    prunings: &[prune::BOUND],
};

const POPPER: Strategy = Strategy {
    prunings: &[
        prune::BOUND,
        prune::NOT_FUNCTIONAL,
        prune::PROVES_NEGATIVE,
        prune::TOO_MANY_ERRORS,
        prune::MISSES_EVERY_POSITIVE,
        prune::MISSES_POSITIVE,
        prune::TOO_MANY_MISSES,
        prune::ELIMINATION,
        prune::NO_CONSISTENT_VALUES,
        prune::NO_USEFUL_VALUES,
    ],
    ..ENUMERATE
};

const HEMPEL: Strategy = Strategy {
    explains: true,
    prunings: &[
        prune::BOUND,
        prune::NOT_FUNCTIONAL,
        prune::PROVES_NEGATIVE,
        prune::TOO_MANY_ERRORS,
        prune::MISSES_EVERY_POSITIVE,
        prune::MISSES_POSITIVE,
        prune::TOO_MANY_MISSES,
        prune::ELIMINATION,
        prune::NO_CONSISTENT_VALUES,
        prune::NO_USEFUL_VALUES,
        prune::UNSATISFIABLE,
    ],
    ..POPPER
};

/// A piece need not cover every positive, so missing one is no fault here.
const COMBO: Strategy = Strategy {
    generates: Scope::Pieces,
    explains: true,
    studies_pairs: true,
    prunings: &[
        prune::BOUND,
        prune::NOT_FUNCTIONAL,
        prune::PROVES_NEGATIVE,
        prune::TOO_MANY_ERRORS,
        prune::MISSES_EVERY_POSITIVE,
        prune::ELIMINATION,
        prune::WIDE_ELIMINATION,
        prune::CONSISTENT,
        prune::FEW_ERRORS,
        prune::NOT_WORTH_ITS_SIZE,
        prune::TOO_COSTLY_ALONE,
        prune::COVERS_TOO_FEW,
        prune::DOMINATED,
        prune::NO_USEFUL_VALUES,
        prune::INDISCRIMINATE,
        prune::NO_FACTS,
        prune::SAME_FACTS,
        prune::SYMMETRIC,
        prune::UNSATISFIABLE,
        prune::IMPLIED,
        prune::SAME_VALUE,
        prune::JOINED,
        prune::SEARCHED_ASIDE,
    ],
};

impl Strategy {
    pub fn named(name: refute_events::Strategy) -> &'static Self {
        match name {
            refute_events::Strategy::Enumerate => &ENUMERATE,
            refute_events::Strategy::Popper => &POPPER,
            refute_events::Strategy::Hempel => &HEMPEL,
            refute_events::Strategy::Combo => &COMBO,
        }
    }

    pub fn combines(&self) -> bool {
        self.generates == Scope::Pieces
    }
}

/// What the answer has the least of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    /// Size, among the programs that make no error.
    Size,
    /// Size + false negatives + false positives, for noisy examples.
    SizePlusErrors,
}

/// All that a cost depends on.
#[derive(Clone, Copy)]
pub struct Score {
    pub size: usize,
    pub errors: usize,
    /// It does not end on some example.
    pub loops: bool,
}

/// Lower is better.
pub type Rank = (usize, usize, bool);

impl Cost {
    /// Whether a solution may make this many errors.
    pub fn tolerates(self, errors: usize) -> bool {
        self == Self::SizePlusErrors || errors == 0
    }

    pub fn rank(self, Score { size, errors, loops }: Score) -> Rank {
        match self {
            // Until there is a solution, the program with the fewest errors stands in for one.
            Self::Size => (errors, size, loops),
            Self::SizePlusErrors => (size + errors, 0, false),
        }
    }

    /// The size from which no program can beat one with this score.
    pub fn bound(self, Score { size, errors, loops }: Score) -> Option<usize> {
        match self {
            // A solution that loops leaves its own size open, for one that ends.
            Self::Size => (errors == 0).then_some(size + usize::from(loops)),
            Self::SizePlusErrors => Some(size + errors),
        }
    }
}
