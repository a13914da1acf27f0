//! A search that nobody watches, with a work budget. Work is counted, and never timed.

use refute_events::{Event, Outcome, Rule};

use crate::Host;

/// A laptop does about this much work in a second, on a task of ordinary size.
pub const WORK_A_SECOND: u64 = 10_000_000;

const WORK_A_TURN: u64 = 120;
/// For clingo to check a program against the bias.
pub(crate) const WORK_A_CHECK: u64 = 100_000;
const WORK_A_PAUSE: u64 = 1_500;
/// With more examples than this a step counts for less. Many tests end early, so it is by the root.
const ORDINARY_EXAMPLES: u64 = 60;
/// How long a hasty search goes on after a solution, at least.
const LEAST_POLISH: u64 = WORK_A_SECOND / 100;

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
}

/// Counts a search's work.
pub(crate) struct Meter {
    /// How many a test is taken to try.
    examples: u64,
    first_step: u64,
    /// How often the generator has had nothing to show.
    pub pauses: u64,
    /// The cost to beat, and the work by which it had been reached.
    record: (Option<usize>, Option<u64>),
}

impl Meter {
    pub fn new(examples: usize, steps: u64, bound: Option<usize>) -> Self {
        let examples = (ORDINARY_EXAMPLES * ORDINARY_EXAMPLES.max(examples as u64)).isqrt();
        Self { examples, first_step: steps, pauses: 0, record: (bound, None) }
    }

    pub fn work(&self, steps: u64, turns: u64) -> u64 {
        (steps - self.first_step) * ORDINARY_EXAMPLES / self.examples
            + WORK_A_TURN * turns
            + WORK_A_PAUSE * self.pauses
    }

    /// A budget is checked between turns. One turn may overdraw it, but only up to this step.
    pub fn last_step(&self, subsearch: Subsearch) -> u64 {
        let steps = subsearch.work.saturating_mul(self.examples) / ORDINARY_EXAMPLES;
        steps.saturating_add(steps / 2).saturating_add(self.first_step)
    }

    pub fn ends(&mut self, subsearch: Subsearch, work: u64, bound: Option<usize>) -> bool {
        if bound != self.record.0 {
            self.record = (bound, Some(work));
        }
        let is_polished = |since: u64| work - since > LEAST_POLISH.max(since / 8);
        work > subsearch.work
            || subsearch.goal == Goal::Soon && self.record.1.is_some_and(is_polished)
    }
}

/// Has a host's clock and its wish to stop, and shows it nothing.
pub(crate) struct Unwatched<'h> {
    pub seconds: &'h dyn Fn() -> f64,
    pub stop_requested: &'h dyn Fn() -> bool,
}

impl Host for Unwatched<'_> {
    fn seconds(&self) -> f64 {
        (self.seconds)()
    }

    fn stop_requested(&mut self) -> bool {
        (self.stop_requested)()
    }

    fn emit(&mut self, _: Event) {}

    fn wants_interim(&self) -> bool {
        false
    }
}
