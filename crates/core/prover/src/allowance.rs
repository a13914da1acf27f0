//! The steps that a proof may take.
//!
//! Most proofs that run long are loops. So in a bounded test, a proof gets a usual allowance. Past
//! that it gets the rest of its budget, unless the literal that it is in has wasted that more often
//! than it has used it well. A proof that is cut short so is unsettled, and no more.

use rustc_hash::FxHashMap;

use crate::Budget;
use crate::cell::Functor;
use crate::halt::Halt;

/// A wary proof's reserve is at most this many times the longest proof that has ended.
const RESERVE_A_STEP: i64 = 4;
/// One wasted reserve may be bad luck.
const STRIKES: i32 = 2;
/// How many wasted reserves good use can make up for in advance.
const MAX_CREDIT: i32 = 8;

/// A literal's predicate, and whether it was called with an unbound argument.
pub(crate) type Culprit = (Functor, bool);

#[derive(Default)]
pub(crate) struct Allowance {
    steps: i64,
    left: i64,
    reserve: i64,
    /// The literal for which the reserve was opened.
    opened_for: Option<Culprit>,
    strikes: FxHashMap<Culprit, i32>,
    longest_ended: i64,
    /// The program is likely to loop, and what is cut short will be tried again.
    pub is_wary: bool,
}

impl Allowance {
    pub fn reset(&mut self, budget: Budget) {
        self.left = budget.usual_steps as i64;
        let most = if self.is_wary {
            RESERVE_A_STEP * self.left.max(self.longest_ended)
        } else {
            i64::MAX
        };
        self.reserve = most.min(budget.steps.saturating_sub(budget.usual_steps) as i64);
        self.steps = self.left + self.reserve;
        self.opened_for = None;
    }

    #[inline]
    pub fn spend(&mut self, literal: Culprit) -> Result<(), Halt> {
        self.left -= 1;
        if self.left < 0 { self.open_reserve(literal) } else { Ok(()) }
    }

    #[cold]
    fn open_reserve(&mut self, literal: Culprit) -> Result<(), Halt> {
        if self.reserve == 0 || self.strikes.get(&literal).is_some_and(|&count| count >= STRIKES) {
            return Err(Halt::Budget);
        }
        self.left = std::mem::take(&mut self.reserve);
        self.opened_for = Some(literal);
        Ok(())
    }

    /// The proof is over. It `ended` if it succeeded or failed within the budget. Returns the
    /// steps that it took.
    pub fn settle(&mut self, ended: bool) -> u64 {
        if let Some(literal) = self.opened_for {
            let strikes = self.strikes.entry(literal).or_default();
            *strikes = (*strikes + if ended { -1 } else { 1 }).max(-MAX_CREDIT);
        }
        let taken = self.steps - self.left - self.reserve;
        if ended {
            self.longest_ended = self.longest_ended.max(taken);
        }
        taken as u64
    }
}
