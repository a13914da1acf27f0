//! The union to find when errors have a price: the one with the least cost.

use refute_tester::Coverage;

use super::pool::{Choice, Pool, Promising};
use crate::cost::Score;

/// Past this many, a program must pay for its own errors to be kept.
const LARGE_POOL: usize = 4_000;
/// About 100 MB. Near this size, few programs gain enough to be kept.
const MAX_POOL: usize = 150_000;
/// A pool of more (program, example) pairs than this gets to clingo only at the end.
const MAX_PAIRS: usize = 5_000;

/// Whether there is room for a piece with this score of its own. The fuller the pool, the more it has to gain.
pub fn has_room(pool: &Pool, own: Score, covered: usize) -> bool {
    let (count, saved) = (pool.programs().len(), pool.cost.false_negative * covered);
    count < LARGE_POOL || saved > pool.cost.of(own) + (count * own.size / MAX_POOL).pow(2)
}

pub fn is_small(pool: &Pool) -> bool {
    let pairs = pool.programs().iter().map(|it| it.positives.count() + it.negatives.count());
    pairs.sum::<usize>() <= MAX_PAIRS
}

/// Leaves out each rule for which another always does as well, because what that one
/// misses and wrongly proves besides costs no more than it saves in size.
pub fn irreplaceable(pool: &Pool, mut usable: Vec<usize>) -> Vec<usize> {
    for place in (0..usable.len()).rev() {
        let index = usable.remove(place);
        let rule = &pool.programs()[index];
        let replaces = |other: &Promising| {
            let instead = || Score {
                size: other.size,
                fn_: rule.positives.count_outside(&other.positives),
                fp: other.negatives.count_outside(&rule.negatives),
            };
            other.size <= rule.size
                && !other.undecided
                && pool.cost.of(instead()) <= pool.cost.literal * rule.size
        };
        if !usable.iter().any(|&at| replaces(&pool.programs()[at])) {
            usable.insert(place, index);
        }
    }
    usable
}

/// Lowers the cost by adding, dropping and exchanging rules.
pub struct Descent<'p> {
    pub pool: &'p Pool,
    pub usable: &'p [usize],
}

impl Descent<'_> {
    fn cost(&self, choice: &[usize]) -> usize {
        self.pool.cost.of(self.pool.score(choice))
    }

    /// The better of starting afresh and starting from `current`.
    pub fn best(&self, current: &[usize]) -> Choice {
        let starts = [
            current.to_vec(),
            self.fill(Choice::new(), None, 1),
            self.fill(Choice::new(), None, 2),
        ];
        let ends = starts.map(|start| self.exchange(self.fill(start, None, 1)));
        ends.into_iter().min_by_key(|choice| self.cost(choice)).unwrap_or_default()
    }

    fn exchange(&self, mut choice: Choice) -> Choice {
        let (mut at, mut unchanged) = (0, 0);
        while unchanged < choice.len() {
            at %= choice.len();
            let mut other = choice.clone();
            let dropped = other.remove(at);
            let other = self.fill(other, Some(dropped), 1);
            if self.cost(&other) < self.cost(&choice) {
                (choice, unchanged) = (other, 0);
            } else {
                (at, unchanged) = (at + 1, unchanged + 1);
            }
        }
        choice
    }

    /// Adds the rule that gains most, while any does. `caution` weighs false positives.
    fn fill(&self, mut choice: Choice, barred: Option<usize>, caution: usize) -> Choice {
        let cost = self.pool.cost;
        let mut candidates: Vec<usize> =
            self.usable.iter().copied().filter(|&it| Some(it) != barred).collect();
        loop {
            let Coverage { positives: covered, negatives: wrong, .. } = self.pool.coverage(&choice);
            let mut best = (0, None);
            candidates.retain(|&at| {
                let Promising { positives, negatives, size, .. } = &self.pool.programs()[at];
                let saved = cost.false_negative * positives.count_outside(&covered);
                let new = saved.saturating_sub(cost.literal * size);
                if new > best.0 {
                    let lost = caution * cost.false_positive * negatives.count_outside(&wrong);
                    let gain = new.saturating_sub(lost);
                    if gain > best.0 {
                        best = (gain, Some(at));
                    }
                }
                new > 0
            });
            let Some(at) = best.1 else { return choice };
            choice.push(at);
        }
    }
}
