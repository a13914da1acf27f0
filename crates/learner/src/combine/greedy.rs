//! Quick unions, which set the bound that clingo then has to beat.

use super::pool::{Choice, Pool, Promising};
use crate::test::Coverage;

/// Covers all that the pool can, taking the most new positives for each literal first.
pub fn cover(pool: &Pool, usable: &[usize]) -> Choice {
    let mut choice = Choice::new();
    loop {
        let covered = pool.coverage(&choice, 0).positives;
        let worth = |&at: &usize| {
            let program = &pool.programs[at];
            let shared =
                |rule: &&u32| choice.iter().any(|&it| pool.programs[it].rules.contains(rule));
            let new_rules = program.rules.iter().filter(|rule| !shared(rule));
            let size: usize = new_rules.map(|&rule| pool.rule_sizes[rule as usize]).sum();
            (program.positives.count_outside(&covered) as f64 / (size as f64 + 0.01), at)
        };
        let best = usable.iter().map(worth).max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
        match best {
            Some((worth, at)) if worth > 0.0 => choice.push(at),
            _ => break,
        }
    }
    let covered = pool.coverage(&choice, 0).positives;
    for at in (0..choice.len()).rev() {
        let dropped = choice.remove(at);
        if pool.coverage(&choice, 0).positives != covered {
            choice.insert(at, dropped);
        }
    }
    choice
}

/// Lowers size + false negatives + false positives by adding, dropping and exchanging rules.
pub struct Descent<'p> {
    pub pool: &'p Pool,
    pub usable: &'p [usize],
    pub positives: usize,
    pub negatives: usize,
}

impl Descent<'_> {
    pub fn cost(&self, choice: &[usize]) -> usize {
        self.pool.size_of(choice)
            + self.pool.coverage(choice, self.negatives).errors(self.positives)
    }

    /// The better of starting afresh and starting from `current`.
    pub fn best(&self, current: &[usize]) -> Choice {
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
            let Coverage { positives: covered, negatives: wrong, .. } =
                self.pool.coverage(&choice, self.negatives);
            let mut best = (0.0, None);
            candidates.retain(|&at| {
                let Promising { positives, negatives, size, .. } = &self.pool.programs[at];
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
