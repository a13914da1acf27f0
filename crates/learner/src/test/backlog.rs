//! The tests that have been put off, and when to take them up.
//!
//! Most of them are of programs that loop. So until the search is over they get about as many steps
//! as first looks have had, and a program that needs long proofs still has its turn.

use std::collections::{BTreeMap, BTreeSet};

use refute_space::{Bits, Clause, Orders, size};
use refute_tester::Outcome;

/// Enough for a small task never to wait.
const FIRST_RATION: u64 = 2_000_000;
/// What a test is taken to cost, beside the steps of its proofs.
pub const STEPS_A_TEST: u64 = 100;
const BYTES_A_JOB: usize = 900;
/// A program that has proved nothing yet waits as if it were this much larger.
const HANDICAP: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Rationed,
    ToTheEnd,
}

pub struct Job {
    pub first_tested: u64,
    pub work: Work,
}

pub enum Work {
    Orders(Box<Reordering>),
    /// An order whose unsettled positives want the whole budget.
    Proofs(Vec<Clause>, Box<Outcome>),
}

pub struct Reordering {
    /// Its program is the order that had the first look.
    pub orders: Orders,
    pub may_cover: Bits,
    /// What the orders that the combine stage has seen did.
    pub shown: Vec<Outcome>,
    /// A negative that some order proves, and so the first to try.
    pub trap: Option<usize>,
}

#[derive(Default)]
pub struct Backlog {
    /// By urgency, then by age.
    jobs: BTreeMap<(usize, u64), Job>,
    /// How many jobs are about programs of each size.
    sizes: BTreeMap<usize, usize>,
    added: u64,
    /// The steps that jobs have taken.
    pub spent: u64,
    /// The first steps of the programs that ran out of the whole budget on a positive.
    pub out_of_budget: BTreeSet<u64>,
}

impl Job {
    pub fn program(&self) -> &[Clause] {
        match &self.work {
            Work::Orders(reordering) => reordering.orders.program(),
            Work::Proofs(program, _) => program,
        }
    }
}

impl Backlog {
    pub fn add(&mut self, job: Job) {
        let size = size(job.program());
        let is_bleak = matches!(&job.work, Work::Proofs(_, outcome) if outcome.proved.is_empty());
        *self.sizes.entry(size).or_default() += 1;
        self.added += 1;
        self.jobs.insert((size + HANDICAP * usize::from(is_bleak), self.added), job);
    }

    /// `worked` is the steps of the whole search so far.
    pub fn take(&mut self, pace: Pace, worked: u64) -> Option<Job> {
        if pace == Pace::Rationed && 2 * self.spent > FIRST_RATION + worked {
            return None;
        }
        let (_, job) = self.jobs.pop_first()?;
        self.sizes.entry(size(job.program())).and_modify(|count| *count -= 1);
        self.sizes.retain(|_, count| *count > 0);
        Some(job)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.jobs.is_empty()
    }

    pub fn smallest(&self) -> Option<usize> {
        self.sizes.keys().next().copied()
    }

    pub fn bytes(&self) -> usize {
        self.jobs.len() * BYTES_A_JOB
    }
}
