//! The tests that have been put off, and when to take them up.
//!
//! Until the search is over they get a share of its steps, so that a program which needs long proofs
//! has its turn. Most of them loop, so the share is small for those that show no promise.

use std::collections::{BTreeMap, BTreeSet};

use refute_space::{Bits, Clause, Orders, size};
use refute_tester::Outcome;

/// The shares are of the steps so far and this many more, so that a small task seldom waits.
const HEAD_START: u64 = 2_000_000;
/// What a test is taken to cost, beside the steps of its proofs.
pub const STEPS_A_TEST: u64 = 100;
const BYTES_A_JOB: usize = 900;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outlook {
    Fair,
    /// It has proved no positive, or some order of it proves a negative.
    Bleak,
}

impl Outlook {
    /// Such jobs get one step in this many.
    fn one_step_in(self) -> u64 {
        if self == Self::Fair { 3 } else { 16 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Rationed,
    ToTheEnd,
}

pub struct Job {
    pub first_tested: u64,
    pub outlook: Outlook,
    pub work: Work,
}

pub enum Work {
    Orders(Box<Reordering>),
    /// An order whose unsettled positives want the whole budget.
    Proofs(Vec<Clause>, Box<Outcome>),
}

pub struct Reordering {
    /// Its program is the order that had the bounded test.
    pub orders: Orders,
    pub may_cover: Bits,
    /// What the orders that the combine stage has seen did.
    pub shown: Vec<Outcome>,
    /// A negative that some order proves, and so the first to try.
    pub trap: Option<usize>,
}

#[derive(Default)]
pub struct Backlog {
    /// By outlook.
    queues: [Queue; 2],
    added: u64,
    /// The first steps of the programs that ran out of the whole budget on a positive.
    pub out_of_budget: BTreeSet<u64>,
}

#[derive(Default)]
struct Queue {
    /// By size, then by age.
    jobs: BTreeMap<(usize, u64), Job>,
    spent: u64,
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
        self.added += 1;
        self.queues[job.outlook as usize].jobs.insert((size(job.program()), self.added), job);
    }

    /// `worked` is the steps of the whole search so far.
    pub fn take(&mut self, pace: Pace, worked: u64) -> Option<Job> {
        [Outlook::Fair, Outlook::Bleak].into_iter().find_map(|outlook| {
            let queue = &mut self.queues[outlook as usize];
            let is_due = queue.spent * outlook.one_step_in() <= HEAD_START + worked;
            (is_due || pace == Pace::ToTheEnd).then(|| queue.jobs.pop_first())?.map(|it| it.1)
        })
    }

    pub fn charge(&mut self, outlook: Outlook, steps: u64) {
        self.queues[outlook as usize].spent += steps;
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.queues.iter().all(|queue| queue.jobs.is_empty())
    }

    pub fn smallest(&self) -> Option<usize> {
        self.queues.iter().filter_map(|queue| Some(queue.jobs.keys().next()?.0)).min()
    }

    pub fn bytes(&self) -> usize {
        self.queues.iter().map(|queue| queue.jobs.len() * BYTES_A_JOB).sum()
    }
}
