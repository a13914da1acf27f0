//! A *subsearch*: a run of the whole loop that nobody watches, with a budget of counted work.

use refute_events::{Outcome, Rule};

use crate::combine::Union;
use crate::cost::Bound;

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
    Best,
    /// The same, but it ends soon after a solution.
    Soon,
    /// The same as `Best`, for a search whose verdict is to stand for that of another.
    Proof,
    /// Every solution, and not the best. The strategy must be `combo`, with no noise.
    All {
        max_clauses: usize,
    },
}

pub struct Found {
    pub outcome: Outcome,
    /// It got to the end of the space within its budget.
    pub is_exhausted: bool,
    /// For [`Goal::All`].
    pub solutions: Vec<Vec<Rule>>,
    pub(crate) best: Option<Union>,
    pub(crate) bound: Option<Bound>,
    /// What it did beside the steps of its proofs.
    pub(crate) work: u64,
}
