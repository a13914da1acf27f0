//! What is known before a test, and what after.

use refute_events::{Confusion, Covers};
use refute_logic::fallback::{Doubt, Proof};
use refute_prover::Attempt;
use refute_space::Bits;

/// What a program's sub-programs have already shown.
#[derive(Clone)]
pub struct Known {
    /// It covers no positive outside these.
    pub positives: Bits,
    /// It proves no negative before this one.
    pub first_negative: usize,
    /// Nor any outside these, if errors were counted.
    pub negatives: Option<Bits>,
    /// The body literals of a join that are sure to hold on both of those sets.
    pub settled: u32,
}

impl Known {
    pub fn within(positives: Bits) -> Self {
        Self { positives, first_negative: 0, negatives: None, settled: 0 }
    }
}

/// The examples that a program proves.
pub struct Coverage {
    pub positives: Bits,
    pub negatives: Bits,
    /// The examples on which it does not end, in order.
    pub loops_on: Vec<usize>,
    pub throws_on: Vec<usize>,
}

impl Coverage {
    pub fn new(positives: Bits, negatives: Bits) -> Self {
        Self { positives, negatives, loops_on: Vec::new(), throws_on: Vec::new() }
    }

    /// The examples that it gets wrong, in order.
    pub fn misclassified(&self, positives: usize) -> Vec<u32> {
        let missed = Bits::full(positives).minus(&self.positives);
        let proved = self.negatives.iter().map(|negative| positives + negative);
        missed.iter().chain(proved).map(|example| example as u32).collect()
    }

    /// The examples on which it neither succeeds nor fails, in order.
    pub fn unfinished(&self) -> Vec<u32> {
        let mut all: Vec<u32> =
            self.loops_on.iter().chain(&self.throws_on).map(|&it| it as u32).collect();
        all.sort_unstable();
        all
    }

    pub fn confusion(&self, positives: usize, negatives: usize) -> Confusion {
        let (tp, fp) = (self.positives.count() as u32, self.negatives.count() as u32);
        Confusion { tp, fn_: positives as u32 - tp, tn: negatives as u32 - fp, fp }
    }
}

#[derive(Clone)]
pub struct Outcome {
    pub proved: Bits,
    /// The positives that a specialisation may still cover: all but those that failed outright.
    pub may_cover: Bits,
    /// A positive that failed outright.
    pub missed: Option<usize>,
    /// The positives on which it throws or loops, and so would hide a clause after it.
    pub halts_on_positives: Bits,
    /// The positives that it has not been tried on, or not for long enough. Blank for a join.
    pub unsettled: Bits,
    pub undecided: bool,
    /// Few of its specialisations will prove every positive. It ran out of budget on one that it may
    /// cover, or it is a template and no one choice of values proves them all.
    pub bodes_ill: bool,
    pub negatives_tested: bool,
    pub wrongly_proved: Option<usize>,
    /// No specialisation proves a negative before this one.
    pub first_negative: usize,
    /// All the negatives that it proves, if errors were counted.
    pub false_positives: Option<Bits>,
    /// It ran out of budget on a negative.
    pub may_loop: bool,
    /// The negatives on which it throws or runs out, by their numbers among all examples.
    pub halts_on_negatives: Vec<usize>,
    pub not_functional: Option<usize>,
    /// It is one rule over facts, and was run as a join.
    pub is_join: bool,
}

impl Outcome {
    pub fn new(known: &Known, positives: usize, is_join: bool) -> Self {
        Self {
            proved: Bits::empty(positives),
            may_cover: known.positives.clone(),
            missed: known.positives.first_gap(positives),
            halts_on_positives: Bits::empty(positives),
            unsettled: if is_join { Bits::default() } else { known.positives.clone() },
            undecided: false,
            bodes_ill: false,
            negatives_tested: false,
            wrongly_proved: None,
            first_negative: known.first_negative,
            false_positives: None,
            may_loop: false,
            halts_on_negatives: Vec::new(),
            not_functional: None,
            is_join,
        }
    }

    #[inline]
    pub fn note_positive(&mut self, example: usize, attempt: Attempt) {
        let Attempt { proof, refuted, unsettled, .. } = attempt;
        if !self.is_join && !unsettled {
            self.unsettled.remove(example);
            self.halts_on_positives.remove(example);
        }
        if attempt.halts() {
            self.halts_on_positives.insert(example);
        }
        match proof {
            Proof::Proved => self.proved.insert(example),
            Proof::Failed => {}
            Proof::Undecided(doubt) => {
                self.undecided = true;
                self.bodes_ill |= doubt == Doubt::Budget && !refuted;
            }
        }
        if refuted {
            self.may_cover.remove(example);
            self.missed.get_or_insert(example);
        }
    }

    /// For a join, and the positives of one word of their set.
    #[inline]
    pub(crate) fn note_block(&mut self, word: usize, tried: u64, proved: u64) {
        let missed = tried & !proved;
        self.proved.words_mut()[word] |= proved;
        self.may_cover.words_mut()[word] &= !missed;
        if missed != 0 {
            self.missed.get_or_insert(64 * word + missed.trailing_zeros() as usize);
        }
    }

    /// For a positive that no order and no budget would prove.
    pub fn note_refuted(&mut self, example: usize) {
        self.may_cover.remove(example);
        self.unsettled.remove(example);
        self.missed.get_or_insert(example);
    }

    /// The positives that it proves in this order, or may yet.
    pub fn at_best(&self) -> Bits {
        let mut at_best = self.proved.clone();
        at_best.unite(&self.unsettled);
        at_best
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
