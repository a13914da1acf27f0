//! Shares the work of a run between the exact search and the jobs beside it.
//!
//! Work is counted, and never timed: a unit is a step of a proof, or about as much of anything else.
//! The exact search runs whenever no job is due. A job that has spent `s` is next due after the search
//! has done `s / share` more, and its share is that of its [`Outlook`].

use crate::cost::Bound;
use crate::heuristics::Heuristics;
use crate::plan::Plan;
use crate::subsearch::{Goal, Subsearch, WORK_A_SECOND};

const MILLISECOND: u64 = WORK_A_SECOND / 1_000;

/// All that the scheduler goes by.
#[derive(Clone, Copy)]
pub struct Schedule {
    /// Roughly what a turn of the loop takes beside its proofs.
    pub turn: u64,
    /// What a generator does between two pauses in which it has nothing to show.
    pub pause: u64,
    /// For clingo to check a program against the bias.
    pub check: u64,
    /// No heuristic is due before this, so that an easy task shows every step.
    pub first_heuristic: u64,
    /// A heuristic is charged at least this, so that one with little to do is not asked every turn.
    least_run: u64,
    /// A heuristic that can go on where it stopped runs for so long at a time.
    pub slice: u64,
    /// One whose runs grow with its age starts with this, and gets to so many slices at most.
    first_slice: u64,
    most_slices: u64,
    /// A search that may give up does so after this much work with nothing better, or after this
    /// for each example if that is more.
    pub patience: (u64, u64),
    /// The same under `prefer_specific`, where its program already fits every example.
    pub patience_with_a_fit: u64,
    /// One that starts afresh each time gets this, which is enough for most textbook tasks,
    pub first_budget: u64,
    /// and so many times the last after that. Its repeats then add only a third.
    pub growth: u64,
    /// Deferred tests are due as if the search had done this much more, so a small task seldom waits.
    head_start: u64,
    /// What resolving joins may spend before its share counts. Only large graphs use it up.
    free_resolving: u64,
    /// A subsearch for [`Goal::Soon`] goes on after a solution for this, or an eighth of its work.
    least_polish: u64,
    /// With more examples than this a step takes less of a subsearch's budget, so that the budget
    /// goes about as far. Many tests end early, so it is by the root.
    ordinary_examples: u64,
}

pub const SCHEDULE: Schedule = Schedule {
    turn: 120,
    pause: 1_500,
    check: 10 * MILLISECOND,
    first_heuristic: 20 * MILLISECOND,
    least_run: MILLISECOND,
    slice: 30 * MILLISECOND,
    first_slice: 2 * MILLISECOND,
    most_slices: 10,
    patience: (3 * WORK_A_SECOND, 200),
    patience_with_a_fit: 3 * WORK_A_SECOND / 10,
    first_budget: WORK_A_SECOND,
    growth: 4,
    head_start: 200 * MILLISECOND,
    free_resolving: 400 * MILLISECOND,
    least_polish: 10 * MILLISECOND,
    ordinary_examples: 60,
};

impl Schedule {
    /// A quarter of what a job has spent, so that it reports often at first and seldom later.
    pub fn slice_after(&self, spent: u64) -> u64 {
        (spent / 4).clamp(self.first_slice, self.most_slices * self.slice)
    }

    pub fn patience(&self, examples: usize) -> u64 {
        self.patience.0.max(self.patience.1 * examples as u64)
    }
}

/// How likely a job is to bring a better answer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outlook {
    /// Likelier than the search itself.
    Good,
    Fair,
    /// Most tasks get nothing from it, so they should hardly notice it.
    Poor,
}

impl Outlook {
    /// So much work for the job, to so much for the search.
    fn share(self) -> (u64, u64) {
        match self {
            Self::Good => (3, 1),
            Self::Fair => (1, 3),
            Self::Poor => (1, 16),
        }
    }

    fn wait(self, spent: u64) -> i64 {
        (spent * self.share().1).div_ceil(self.share().0) as i64
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Heuristic(usize),
    DeferredTest(Outlook),
    /// Running a join as Prolog would. It is done within a test, as far as its allowance goes.
    Resolving,
}

pub struct Scheduler {
    schedule: Schedule,
    /// When each job is next due, the most urgent first.
    due: Vec<(Job, i64)>,
    /// It has yet to run, and does so before any deferred test.
    urgent: Option<Job>,
    /// The prover's count of steps at the start, and now.
    steps: (u64, u64),
    /// All the work that is no step.
    pub counted: u64,
    /// What turns the work so far into that of the exact search, with its deferred tests.
    offset: i64,
    subsearch: Option<Subsearch>,
    /// How many examples a test is taken to try.
    examples: u64,
    /// The cost to beat, and how much of the budget was spent when it was reached.
    record: (Option<Bound>, Option<u64>),
    /// The same for all the work of a run.
    last_gain: (Option<Bound>, u64),
}

impl Scheduler {
    pub fn new(plan: &Plan, heuristics: &Heuristics, steps: u64, bound: Option<Bound>) -> Self {
        let Plan { schedule, subsearch, .. } = *plan;
        let first = |(at, &due): (usize, &u64)| (Job::Heuristic(at), due as i64);
        let due = heuristics.first_due.iter().enumerate().map(first).chain([
            (Job::DeferredTest(Outlook::Fair), -(schedule.head_start as i64)),
            (Job::DeferredTest(Outlook::Poor), -(schedule.head_start as i64)),
            (Job::Resolving, -Outlook::Poor.wait(schedule.free_resolving)),
        ]);
        let (ordinary, all) = (schedule.ordinary_examples, plan.positives() + plan.negatives());
        let examples = (ordinary * ordinary.max(all as u64)).isqrt();
        let (due, steps, record) = (due.collect(), (steps, steps), (bound, None));
        let urgent = heuristics.avoids_loops.then_some(Job::Heuristic(0));
        Self {
            schedule,
            due,
            urgent,
            steps,
            counted: 0,
            offset: 0,
            subsearch,
            examples,
            record,
            last_gain: (bound, 0),
        }
    }

    /// Takes in the prover's count of steps and some other work, and returns all the work so far.
    #[inline]
    pub fn count(&mut self, steps: u64, other: u64) -> u64 {
        (self.steps.1, self.counted) = (steps, self.counted + other);
        steps - self.steps.0 + self.counted
    }

    /// For work of the search that brings the jobs nearer, but takes nothing from its budget.
    #[inline]
    pub fn advance(&mut self, work: u64) {
        self.offset += work as i64;
    }

    #[inline]
    fn now(&self) -> i64 {
        (self.steps.1 - self.steps.0 + self.counted) as i64 + self.offset
    }

    /// The most urgent job that is due, and has something to do.
    #[inline]
    pub fn next(&self, has_deferred: impl Fn(Outlook) -> bool) -> Option<Job> {
        let now = self.now();
        let is_ready = |job| match job {
            Job::Heuristic(_) => true,
            Job::DeferredTest(outlook) => has_deferred(outlook),
            Job::Resolving => false,
        };
        let next = self.due.iter().find(|&&(job, due)| due <= now && is_ready(job));
        next.map(|it| self.urgent.unwrap_or(it.0))
    }

    /// A job with no outlook is never due again.
    pub fn charge(&mut self, job: Job, mut spent: u64, outlook: Option<Outlook>) {
        if let Job::Heuristic(_) = job {
            (self.offset, self.urgent) = (self.offset - spent as i64, None);
            spent = spent.max(self.schedule.least_run);
        }
        for (_, due) in self.due.iter_mut().filter(|it| it.0 == job) {
            *due = outlook.map_or(i64::MAX, |it| *due + it.wait(spent));
        }
    }

    /// What the job could spend now, and still be due.
    pub fn allowance(&self, job: Job, outlook: Outlook) -> u64 {
        let lead = self.due.iter().find(|it| it.0 == job).map_or(0, |it| self.now() - it.1);
        lead.max(0) as u64 * outlook.share().0 / outlook.share().1
    }

    /// The generators have ended, so the deferred tests have nothing more to wait for.
    pub fn release_deferred_tests(&mut self) {
        let deferred = self.due.iter_mut().filter(|it| matches!(it.0, Job::DeferredTest(_)));
        deferred.for_each(|it| it.1 = i64::MIN);
    }

    pub fn has_heuristics_left(&self) -> bool {
        self.due.iter().any(|&(job, due)| matches!(job, Job::Heuristic(_)) && due != i64::MAX)
    }

    pub fn budget_spent(&self) -> u64 {
        (self.steps.1 - self.steps.0) * self.schedule.ordinary_examples / self.examples
            + self.counted
    }

    pub fn budget_left(&self) -> u64 {
        self.subsearch.map_or(u64::MAX, |it| it.work.saturating_sub(self.budget_spent()))
    }

    /// A budget is checked between turns. One turn may overdraw it, but only up to this step.
    pub fn last_step(&self) -> u64 {
        let Some(Subsearch { work, .. }) = self.subsearch else { return u64::MAX };
        let steps = work.saturating_mul(self.examples) / self.schedule.ordinary_examples;
        steps.saturating_add(steps / 2).saturating_add(self.steps.0)
    }

    /// The work since the bound last fell, if that is past its patience and more than it took to get there.
    pub fn fruitless_work(&mut self, bound: Option<Bound>, patience: u64) -> Option<u64> {
        let now = self.steps.1 - self.steps.0 + self.counted;
        if bound != self.last_gain.0 {
            self.last_gain = (bound, now);
        }
        Some(now - self.last_gain.1).filter(|&it| it > patience.max(self.last_gain.1))
    }

    /// Whether a subsearch has had all the work that it is to have.
    pub fn is_over(&mut self, bound: Option<Bound>) -> bool {
        let Some(Subsearch { work, goal, .. }) = self.subsearch else { return false };
        let spent = self.budget_spent();
        if bound != self.record.0 {
            self.record = (bound, Some(spent));
        }
        let is_polished = |since: u64| spent - since > self.schedule.least_polish.max(since / 8);
        spent > work || goal == Goal::Soon && self.record.1.is_some_and(is_polished)
    }
}
