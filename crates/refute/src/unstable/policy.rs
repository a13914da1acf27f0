//! Which help a run gets, and how long each stage may take. All times are in seconds.

use refute_events::{Outcome, Status};
use refute_learner::subsearch::WORK_A_SECOND;

use super::Deadline;

/// Few would wait longer without saying so, and a script that forgets to say still ends.
pub const USUAL_TIMEOUT: f64 = 600.0;
/// A fold gets the work of so long. That lets a search on a table end by itself, and ten folds of a
/// task that does not end still take only minutes.
pub const USUAL_SECONDS_A_FOLD: f64 = 30.0;
/// Advice that holds up the answer gets no more than someone would wait for unasked.
const SECONDS_FOR_ADVICE: f64 = 1.5;
/// Enough for Scryer to boot and try a sample, even if the search used all the time.
const LEAST_SECONDS_TO_CHECK: f64 = 5.0;
/// For a stage whose work is bounded anyway, and only a very large task or a very slow machine gets
/// this far: the re-check, and help that comes while the answer is already on show.
pub const LONGEST_STAGE: f64 = 30.0;
/// Nobody asked for these rivals, so they come soon or not at all.
pub const WORK_FOR_UNASKED_RIVALS: u64 = WORK_A_SECOND / 2;
/// With more, a task does not have too few, and a second search would be felt.
const FEW_EXAMPLES: usize = 2_000;

/// The counted work that a laptop does in about so long.
pub fn work_in(seconds: f64) -> u64 {
    (seconds * WORK_A_SECOND as f64) as u64
}

/// How a run has fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// The search goes on, and has long found no solution.
    StillEmptyHanded,
    Unsolved,
    Solved,
}

impl Standing {
    /// `None` if the search broke down, which no edit of the task would cure.
    pub fn after(outcome: &Outcome) -> Option<Self> {
        match outcome.status {
            Status::Optimal | Status::Solution => Some(Self::Solved),
            Status::NoSolution | Status::Timeout => Some(Self::Unsolved),
            Status::Error => None,
        }
    }
}

/// The kinds of help that a client wants, or that it is to get.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Help {
    pub advice: bool,
    pub offers: bool,
    pub rivals: bool,
}

impl Help {
    /// What is worth seeking for a user's own task, though they have not asked.
    pub fn unasked(examples: usize) -> Self {
        let is_small = examples <= FEW_EXAMPLES;
        Self { advice: is_small, offers: is_small, rivals: is_small }
    }

    /// What to seek now. A run with no solution always gets advice.
    pub fn due(self, standing: Standing) -> Self {
        Self {
            advice: self.advice || standing != Standing::Solved,
            offers: self.offers && standing != Standing::StillEmptyHanded,
            rivals: self.rivals && standing == Standing::Solved,
        }
    }
}

/// Advice may outlast the search's deadline only if there is no solution to show.
pub(super) fn advice_deadline(search: Deadline, standing: Standing) -> Deadline {
    let overtime = if standing == Standing::Solved { 0.0 } else { SECONDS_FOR_ADVICE };
    let now = search.stopwatch.seconds();
    search.stopwatch.until((now + SECONDS_FOR_ADVICE).min(search.until + overtime))
}

/// The re-check gets what the search has left, within limits.
pub(super) fn recheck_deadline(search: Deadline) -> Deadline {
    let now = search.stopwatch.seconds();
    search.stopwatch.until(search.until.clamp(now + LEAST_SECONDS_TO_CHECK, now + LONGEST_STAGE))
}
