//! What the answer has the least of, and the inequalities that follow from that.
//!
//! ```text
//! cost = L × size + FN × false negatives + FP × false positives
//! ```
//!
//! An *exact* cost forbids errors, and is then the size, or that of `specific.rs`. Its errors only rank
//! partial answers.

/// The weights are positive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cost {
    pub literal: usize,
    pub false_negative: usize,
    pub false_positive: usize,
    is_exact: bool,
}

/// All that a cost depends on.
#[derive(Clone, Copy, Default)]
pub struct Score {
    pub size: usize,
    pub fn_: usize,
    pub fp: usize,
}

/// The cost to beat. It is no size: [`Cost::size_limit`] gives that.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bound(pub usize);

/// Lower is better. Until there is a solution, the program with the fewest errors stands in for one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    forbidden_errors: usize,
    cost: usize,
    loops: bool,
}

impl Rank {
    /// That of a solution which sets this bound.
    pub fn at(Bound(cost): Bound) -> Self {
        Self { forbidden_errors: 0, cost, loops: false }
    }

    pub fn plus(self, surcharge: usize) -> Self {
        Self { cost: self.cost + surcharge, ..self }
    }

    pub fn is_solution(self) -> bool {
        self.forbidden_errors == 0
    }

    /// A solution that loops leaves its own cost open, for one that ends.
    pub fn bound(self) -> Option<Bound> {
        self.is_solution().then_some(Bound(self.cost + usize::from(self.loops)))
    }
}

impl Cost {
    pub const fn exact(literal: usize) -> Self {
        Self { is_exact: true, ..Self::weighing([literal, 1, 1]) }
    }

    pub const fn weighing([literal, false_negative, false_positive]: [usize; 3]) -> Self {
        Self { literal, false_negative, false_positive, is_exact: false }
    }

    pub fn is_exact(self) -> bool {
        self.is_exact
    }

    /// Whether a solution may make this many errors.
    pub fn tolerates(self, errors: usize) -> bool {
        !self.is_exact || errors == 0
    }

    pub fn of(self, Score { size, fn_, fp }: Score) -> usize {
        self.literal * size + self.false_negative * fn_ + self.false_positive * fp
    }

    /// `loops` says that the program does not end on some example.
    pub fn rank(self, score: Score, loops: bool) -> Rank {
        match self.is_exact {
            true => Rank {
                forbidden_errors: score.fn_ + score.fp,
                cost: self.literal * score.size,
                loops,
            },
            false => Rank::at(Bound(self.of(score))),
        }
    }

    pub fn is_below(self, score: Score, bound: Option<Bound>) -> bool {
        bound.is_none_or(|Bound(bound)| self.of(score) < bound)
    }

    /// The least size with `L × size ≥ bound`.
    pub fn size_limit(self, Bound(bound): Bound) -> usize {
        bound.div_ceil(self.literal)
    }

    /// `L × (size + 1) + FP × fp ≥ bound`: each generalisation is larger, and proves those negatives.
    pub fn rules_out_generalisations(self, size: usize, fp: usize, bound: Bound) -> bool {
        !self.is_below(Score { size: size + 1, fn_: 0, fp }, Some(bound))
    }

    /// `L × size + FN × fn ≥ bound`, for programs that are no smaller and miss those positives.
    pub fn rules_out_misses(self, size: usize, fn_: usize, bound: Bound) -> bool {
        !self.is_below(Score { size, fn_, fp: 0 }, Some(bound))
    }

    /// `FP × fp > L`: another literal could save more than it costs.
    pub fn is_worth_mending(self, fp: usize) -> bool {
        self.false_positive * fp > self.literal
    }

    /// `FN × covered > L × size`: a piece saves more than it costs.
    pub fn is_worth_its_size(self, size: usize, covered: usize) -> bool {
        self.false_negative * covered > self.literal * size
    }
}
