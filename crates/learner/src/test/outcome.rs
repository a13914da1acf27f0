//! What is known before a test, and what after.

use refute_events::{Covers, Reason};

use crate::bits::Bits;

/// What a program's sub-programs have already shown.
#[derive(Clone)]
pub struct Known {
    /// It covers no positive outside these.
    pub positives: Bits,
    /// It proves no negative before this one.
    pub first_negative: usize,
    /// Nor any outside these, in a noisy run.
    pub negatives: Option<Bits>,
    /// The body literals that are sure to hold on both of those sets.
    pub settled: u32,
}

impl Known {
    pub fn within(positives: Bits) -> Self {
        Self { positives, first_negative: 0, negatives: None, settled: 0 }
    }
}

pub struct Outcome {
    pub proved: Bits,
    /// The positives that a specialisation may still cover: all but those that failed outright.
    pub may_cover: Bits,
    /// A positive that failed outright.
    pub missed: Option<usize>,
    pub undecided: bool,
    /// It ran out of budget on a positive.
    pub looped: bool,
    pub negatives_tested: bool,
    pub wrongly_proved: Option<usize>,
    /// No specialisation proves a negative before this one.
    pub first_negative: usize,
    /// All the negatives that it proves, in a noisy run.
    pub false_positives: Option<Bits>,
    /// It ran out of budget on a negative.
    pub may_loop: bool,
    pub not_functional: Option<usize>,
    /// Under `combo`: why no specialisation can help, if that is so.
    pub hopeless: Option<Reason>,
}

impl Outcome {
    pub fn new(known: &Known, positives: usize) -> Self {
        Self {
            proved: Bits::empty(positives),
            may_cover: known.positives.clone(),
            missed: known.positives.first_gap(positives),
            undecided: false,
            looped: false,
            negatives_tested: false,
            wrongly_proved: None,
            first_negative: known.first_negative,
            false_positives: None,
            may_loop: false,
            not_functional: None,
            hopeless: None,
        }
    }

    pub fn covers(&self, positives: usize) -> Covers {
        match self.proved.count() {
            0 => Covers::None,
            count if count == positives => Covers::All,
            _ => Covers::Some,
        }
    }

    pub fn is_consistent(&self) -> bool {
        self.negatives_tested && self.wrongly_proved.is_none() && self.not_functional.is_none()
    }

    pub fn errors(&self) -> Option<usize> {
        self.false_positives.as_ref().map(Bits::count)
    }
}
