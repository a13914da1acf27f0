//! The union to find when errors have a price: the one with the least size + errors.

use refute_tester::Coverage;

use super::objective::{Admission, Objective, Occasion};
use super::pool::{Choice, Pool, Promising, Search};
use super::solver::Rejection;
use crate::trial::Trial;

/// Past this many, a program must pay for its own errors to be kept.
const LARGE_POOL: usize = 4_000;
const MAX_POOL: usize = 150_000;
/// A pool of more (program, example) pairs than this gets to clingo only at the end.
const MAX_PAIRS: usize = 5_000;

pub struct Tradeoff;

impl Objective for Tradeoff {
    fn unites_non_separable(&self) -> bool {
        false
    }

    fn admit(&self, trial: &Trial, pool: &Pool) -> Admission {
        let (size, count) = (trial.size(), pool.programs().len());
        let cost = size + trial.outcome.errors().unwrap_or(0);
        // The fuller the pool, the more a newcomer has to gain.
        let margin = count * size / MAX_POOL;
        if trial.bound.is_some_and(|bound| cost >= bound) {
            Admission::Useless
        } else if count >= LARGE_POOL && trial.outcome.proved.count() <= cost + margin * margin {
            Admission::NoRoom
        } else {
            Admission::Keep
        }
    }

    /// Comparing each pair is left to the last [`Self::shortlist`].
    fn is_superseded(&self, _: &Pool, _: usize) -> bool {
        false
    }

    fn quick_union(&self, pool: &Pool, usable: &[usize], current: &[usize]) -> Choice {
        Descent { pool, usable }.best(current)
    }

    fn search_below(&self, _: &Pool, _: Option<usize>, _: &[Rejection]) -> Search {
        Search::GaveUp
    }

    fn shortlist(&self, pool: &Pool, usable: Vec<usize>, occasion: Occasion) -> Option<Vec<usize>> {
        if occasion == Occasion::EndOfSearch {
            return Some(irreplaceable(pool, usable));
        }
        let pairs = pool.programs().iter().map(|it| it.positives.count() + it.negatives.count());
        (pairs.sum::<usize>() <= MAX_PAIRS).then_some(usable)
    }

    /// A proof may take hours, and finds nothing on the way.
    fn final_conflicts(&self) -> Option<u32> {
        Some(30_000)
    }
}

/// Leaves out each rule for which another always does as well, because what that one
/// misses and wrongly proves besides costs no more than it saves in size.
fn irreplaceable(pool: &Pool, mut usable: Vec<usize>) -> Vec<usize> {
    for place in (0..usable.len()).rev() {
        let index = usable.remove(place);
        let rule = &pool.programs()[index];
        let replaces = |other: &Promising| {
            let missed = || rule.positives.count_outside(&other.positives);
            let wrong = || other.negatives.count_outside(&rule.negatives);
            other.size <= rule.size
                && !other.undecided
                && other.size + missed() + wrong() <= rule.size
        };
        if !usable.iter().any(|&at| replaces(&pool.programs()[at])) {
            usable.insert(place, index);
        }
    }
    usable
}

/// Lowers size + false negatives + false positives by adding, dropping and exchanging rules.
struct Descent<'p> {
    pool: &'p Pool,
    usable: &'p [usize],
}

impl Descent<'_> {
    fn cost(&self, choice: &[usize]) -> usize {
        self.pool.size_of(choice) + self.pool.coverage(choice).errors(self.pool.positives())
    }

    /// The better of starting afresh and starting from `current`.
    fn best(&self, current: &[usize]) -> Choice {
        let starts = [
            current.to_vec(),
            self.fill(Choice::new(), None, 1.0),
            self.fill(Choice::new(), None, 2.0),
        ];
        let ends = starts.map(|start| self.exchange(self.fill(start, None, 1.0)));
        ends.into_iter().min_by_key(|choice| self.cost(choice)).unwrap_or_default()
    }

    fn exchange(&self, mut choice: Choice) -> Choice {
        let (mut at, mut unchanged) = (0, 0);
        while unchanged < choice.len() {
            at %= choice.len();
            let mut other = choice.clone();
            let dropped = other.remove(at);
            let other = self.fill(other, Some(dropped), 1.0);
            if self.cost(&other) < self.cost(&choice) {
                (choice, unchanged) = (other, 0);
            } else {
                (at, unchanged) = (at + 1, unchanged + 1);
            }
        }
        choice
    }

    /// Adds the rule that gains most, while any does. `caution` weighs false positives.
    fn fill(&self, mut choice: Choice, barred: Option<usize>, caution: f64) -> Choice {
        let mut candidates: Vec<usize> =
            self.usable.iter().copied().filter(|&it| Some(it) != barred).collect();
        loop {
            let Coverage { positives: covered, negatives: wrong, .. } = self.pool.coverage(&choice);
            let mut best = (0.0, None);
            candidates.retain(|&at| {
                let Promising { positives, negatives, size, .. } = &self.pool.programs()[at];
                let new = positives.count_outside(&covered) as f64 - *size as f64;
                if new > best.0 {
                    let gain = new - caution * negatives.count_outside(&wrong) as f64;
                    if gain > best.0 {
                        best = (gain, Some(at));
                    }
                }
                new > 0.0
            });
            let Some(at) = best.1 else { return choice };
            choice.push(at);
        }
    }
}
