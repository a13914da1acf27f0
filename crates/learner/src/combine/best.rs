//! The best program so far.

use refute_events::{Best, Confusion};

use super::union::Union;
use crate::test::Coverage;

pub struct Champion {
    pub union: Union,
    pub step: u64,
    pub coverage: Coverage,
    pub confusion: Confusion,
}

/// Lower is better: the cost in a noisy run, and otherwise errors before size. Between equals, one
/// that ends on every example wins.
pub type Rank = (usize, usize, bool);

impl Champion {
    pub fn errors(&self) -> usize {
        (self.confusion.fn_ + self.confusion.fp) as usize
    }

    pub fn rank(&self, noisy: bool) -> Rank {
        let (first, second, _) = rank(self.union.size(), self.errors(), noisy);
        (first, second, !noisy && self.is_looping_solution())
    }

    pub fn is_looping_solution(&self) -> bool {
        self.errors() == 0 && self.coverage.loops_on.is_some()
    }

    pub fn summary(&self, noisy: bool) -> Best {
        Best {
            step: self.step,
            program: self.union.text.clone(),
            size: self.union.size() as u32,
            confusion: self.confusion,
            solution: noisy || self.errors() == 0,
        }
    }
}

/// The best rank that a program of this size with these errors can have.
pub fn rank(size: usize, errors: usize, noisy: bool) -> Rank {
    if noisy { (size + errors, 0, false) } else { (errors, size, false) }
}
