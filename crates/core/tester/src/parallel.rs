//! Tests the loaded rule on a block of examples at a time, if it is a join that allows that.

use std::ops::ControlFlow;

use refute_prover::Attempt;

use crate::facts::{Context, Facts, Scan};
use crate::{Known, Outcome, Tester};

impl Tester<'_> {
    #[inline]
    pub(crate) fn loaded_join(&mut self) -> Option<(&mut Facts, Context<'_>, &mut Scan)> {
        let Self { language, prover, queries, positives, budgets, facts, scan, .. } = self;
        let context =
            Context { language, prover, queries, positives: *positives, steps: budgets.steps };
        Some((facts, context, scan.as_mut()?))
    }

    /// As [`Self::test_positives`].
    pub(crate) fn positives_in_parallel(
        &mut self,
        known: &Known,
        stops_at_a_miss: bool,
    ) -> Option<Outcome> {
        let (facts, context, scan) = self.loaded_join()?;
        let mut outcome = Outcome::new(known, context.positives, true);
        let (mut decided, mut some_may) = (false, false);
        for (word, &tried) in known.positives.words().iter().enumerate().filter(|it| *it.1 != 0) {
            let block = context.positive_block(word);
            let proved = facts.holds_on(&context, scan, (block, tried), known.settled)?;
            outcome.note_block(word, tried, proved);
            decided |= stops_at_a_miss && tried & !proved != 0;
            some_may |= proved != 0;
            if decided && some_may {
                break;
            }
        }
        Some(outcome)
    }

    /// Visits the negatives that are proved. Returns the first of any that must be tried singly.
    pub(crate) fn negatives_in_parallel(
        &mut self,
        known: &Known,
        visit: &mut impl FnMut(usize, Attempt) -> ControlFlow<()>,
    ) -> Option<usize> {
        let (first, count) = (known.first_negative, self.negatives);
        let Some((facts, context, scan)) = self.loaded_join() else { return Some(first) };
        let settled = known.negatives.as_ref().map_or(0, |_| known.settled);
        let mut from = first;
        while from < count {
            // Most rules prove the very negative that their sub-rules do.
            let (word, end) = (from / 64, if from == first { from + 1 } else { (from | 63) + 1 });
            let mut tried = u64::MAX << (from % 64) & u64::MAX >> (63 - (end.min(count) - 1) % 64);
            tried &= known.negatives.as_ref().map_or(u64::MAX, |it| it.words()[word]);
            let block = context.negative_block(word);
            let Some(mut proved) = facts.holds_on(&context, scan, (block, tried), settled) else {
                return Some(from);
            };
            while proved != 0 {
                let negative = 64 * word + proved.trailing_zeros() as usize;
                visit(negative, Attempt::decided(true)).continue_value()?;
                proved &= proved - 1;
            }
            from = end;
        }
        None
    }
}
