//! The tests that have been deferred, smallest program first.
//!
//! Until the search is over they get a share of its work, so that a program which needs long proofs
//! has its turn. Most of them loop, so the share is small for those that show no promise.

use std::collections::{BTreeMap, BTreeSet};

use refute_space::{Bits, Clause, Orders, size};
use refute_tester::Outcome;

use crate::scheduler::Outlook;

/// Roughly, with its program and its orders.
const BYTES_A_TEST: usize = 900;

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
pub struct Deferred {
    /// By outlook, then by size and age. Each has the step that first tested its program.
    queues: [BTreeMap<(usize, u64), (u64, Work)>; 3],
    added: u64,
    /// The first steps of the programs that ran out of the whole budget on a positive.
    pub out_of_budget: BTreeSet<u64>,
}

impl Deferred {
    /// Its outlook is poor if it has proved no positive, or some order of it proves a negative.
    pub fn add(&mut self, first_tested: u64, work: Work, is_poor: bool) {
        let size = match &work {
            Work::Orders(reordering) => size(reordering.orders.program()),
            Work::Proofs(program, _) => size(program),
        };
        let outlook = if is_poor { Outlook::Poor } else { Outlook::Fair };
        self.added += 1;
        self.queues[outlook as usize].insert((size, self.added), (first_tested, work));
    }

    pub fn take(&mut self, outlook: Outlook) -> Option<(u64, Work)> {
        self.queues[outlook as usize].pop_first().map(|it| it.1)
    }

    #[inline]
    pub fn has(&self, outlook: Outlook) -> bool {
        !self.queues[outlook as usize].is_empty()
    }

    /// The size of the smallest program whose test is unfinished.
    pub fn smallest(&self) -> Option<usize> {
        self.queues.iter().filter_map(|queue| Some(queue.keys().next()?.0)).min()
    }

    pub fn bytes(&self) -> usize {
        self.queues.iter().map(|queue| queue.len() * BYTES_A_TEST).sum()
    }
}
