//! A *subsearch*: a run of the whole loop that nobody watches, with a budget of counted work.

use refute_events::notes::Appraisal;
use refute_events::{Outcome, Rule};

use crate::combine::Union;
use crate::cost::Bound;
pub use crate::heuristics::Hint;
pub use crate::specific::A_BIT;

/// A laptop does about this much work in a second, on a task of ordinary size.
pub const WORK_A_SECOND: u64 = 10_000_000;

#[derive(Clone, Copy)]
pub struct Subsearch {
    pub work: u64,
    /// Only programs of a lower cost are wanted.
    pub below: Option<usize>,
    pub goal: Goal,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The least size, or size and errors, even under `prefer_specific`.
    Best,
    /// The same, but it ends soon after a solution.
    Soon,
    /// The same as `Best`, for a search whose verdict is to stand for that of another.
    Proof,
    /// Every solution, and not the best. The strategy must be `combo`, with no noise.
    All { max_clauses: usize },
    /// The least cost of `prefer_specific`, among the pieces that cover every positive by themselves
    /// and what a heuristic makes of the smallest union. That too is for `combo`, with no noise.
    Whole,
    /// The same, and those that cost less than so much more.
    Near { slack: usize },
}

impl Goal {
    pub(crate) fn is_of_wholes(self) -> bool {
        matches!(self, Self::Whole | Self::Near { .. })
    }
}

pub struct Found {
    pub outcome: Outcome,
    /// It got to the end of the space within its budget.
    pub is_exhausted: bool,
    /// How much of that budget it used.
    pub spent: u64,
    /// For [`Goal::All`].
    pub solutions: Vec<Vec<Rule>>,
    /// For [`Goal::Near`], each with its cost.
    pub near: Vec<(usize, Vec<Rule>)>,
    /// Of the best program.
    pub appraisal: Option<Appraisal>,
    pub hint: Option<Hint>,
    pub(crate) best: Option<Union>,
    pub(crate) bound: Option<Bound>,
    /// What it did beside the steps of its proofs.
    pub(crate) work: u64,
}
