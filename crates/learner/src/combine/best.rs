//! The best program so far.

use refute_events::{Best, Confusion};

use super::union::Union;
use crate::bits::Bits;

pub struct Champion {
    pub union: Union,
    pub step: u64,
    /// The positives and the negatives that it proves.
    pub coverage: (Bits, Bits),
    pub confusion: Confusion,
}

pub fn confusion((proved, wrong): &(Bits, Bits), positives: usize, negatives: usize) -> Confusion {
    let (tp, fp) = (proved.count() as u32, wrong.count() as u32);
    Confusion { tp, fn_: positives as u32 - tp, tn: negatives as u32 - fp, fp }
}

impl Champion {
    pub fn errors(&self) -> usize {
        (self.confusion.fn_ + self.confusion.fp) as usize
    }

    /// Lower is better: the cost in a noisy run, and otherwise errors before size.
    pub fn rank(&self, noisy: bool) -> (usize, usize) {
        rank(self.union.size(), self.errors(), noisy)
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

pub fn rank(size: usize, errors: usize, noisy: bool) -> (usize, usize) {
    if noisy { (size + errors, 0) } else { (errors, size) }
}
