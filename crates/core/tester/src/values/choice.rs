//! One choice of values in the terms of the proofs' needs, and how it becomes a [`Fit`].

use refute_logic::Term;
use refute_prover::Values;
use refute_space::{Bits, Value};

use super::proofs::{ANY, Proofs};
use super::select::Scored;
use super::{Fit, NumberLine, plain};

pub struct Choice {
    /// One for each unknown. [`ANY`] for a constant is one that no proof needs.
    pub keys: Vec<f64>,
    pub positives: Bits,
    pub negatives: Bits,
    pub is_complete: bool,
}

impl Scored for Choice {
    fn examples(&self) -> (&Bits, &Bits) {
        (&self.positives, &self.negatives)
    }

    fn is_complete(&self) -> bool {
        self.is_complete
    }
}

impl Choice {
    /// The positives that it proves, or may.
    pub fn at_best(&self, proofs: &Proofs) -> Bits {
        let mut at_best = proofs.unsure.clone();
        at_best.unite(&self.positives);
        at_best
    }

    /// Moves each of these thresholds to its best place, until none of them gains by that.
    pub fn improve(&mut self, thresholds: &[usize], proofs: &Proofs, tolerates_errors: bool) {
        while thresholds.iter().any(|&unknown| self.improve_one(unknown, proofs, tolerates_errors))
        {
        }
    }

    fn improve_one(&mut self, unknown: usize, proofs: &Proofs, tolerates_errors: bool) -> bool {
        let mut needs = self.least_needs(unknown, proofs);
        needs.sort_by(|one, other| one.1.total_cmp(&other.1));
        let (mut gain, mut best) = (0, (self.gain(), None));
        for run in needs.chunk_by(|one, other| one.1 == other.1) {
            let errors = run.iter().filter(|it| it.0 >= proofs.positives).count();
            if errors > 0 && !tolerates_errors {
                break;
            }
            gain += run.len() as isize - 2 * errors as isize;
            if gain > best.0 {
                best = (gain, Some(run[0].1));
            }
        }
        let Some(key) = best.1 else { return false };
        let proved = || needs.iter().filter(|it| it.1 <= key).map(|it| it.0);
        self.keys[unknown] = key;
        self.positives = Bits::of(proofs.positives, proved().filter(|&it| it < proofs.positives));
        self.negatives =
            Bits::of(proofs.negatives, proved().filter_map(|it| it.checked_sub(proofs.positives)));
        true
    }

    /// With terms for values, and each threshold moved to the plainest number that does the same.
    pub fn spelt(
        mut self,
        proofs: &Proofs,
        guessed: &[Option<Term>],
        known: &Values,
        with_lines: bool,
    ) -> Fit {
        let mut values = Vec::new();
        for (at, column) in proofs.columns.iter().enumerate() {
            values.push(Value::new(match (&guessed[at], column.sign) {
                (Some(guess), _) => guess.clone(),
                (None, Some(sign)) => {
                    self.keys[at] = plain::within(self.gap(at, proofs), column.bounds);
                    plain::term(sign * self.keys[at])
                }
                (None, None) if self.keys[at] == ANY => plain::unused(column.bounds, known),
                (None, None) => known.get(self.keys[at] as u32).clone(),
            }));
        }
        let line = |unknown: usize| {
            let sign = proofs.columns[unknown]
                .sign
                .filter(|_| with_lines && guessed[unknown].is_none())?;
            let needs = self.least_needs(unknown, proofs).into_iter().filter(|it| it.1 != ANY);
            Some(NumberLine {
                unknown,
                points: needs.map(|it| (it.0, sign * it.1 + 0.0)).collect(),
            })
        };
        let lines = (0..values.len()).filter_map(line).collect();
        let Self { positives, negatives, is_complete, .. } = self;
        Fit { values, positives, negatives, is_complete, lines }
    }

    /// From where the threshold keeps its positives up to where it would gain a negative.
    fn gap(&self, unknown: usize, proofs: &Proofs) -> (f64, f64) {
        let (mut from, mut below) = (ANY, f64::INFINITY);
        for (example, need) in self.least_needs(unknown, proofs) {
            match example.checked_sub(proofs.positives) {
                None if self.positives.contains(example) => from = from.max(need),
                Some(negative) if !self.negatives.contains(negative) => below = below.min(need),
                _ => {}
            }
        }
        (from, below)
    }

    /// For each example that the other values allow, the least that it needs of this threshold.
    fn least_needs(&self, unknown: usize, proofs: &Proofs) -> Vec<(usize, f64)> {
        let mut least: Vec<(usize, f64)> = Vec::new();
        for row in 0..proofs.count() as u32 {
            let (example, needs) = (proofs.example(row), proofs.row(row));
            let is_met =
                |at: usize| at == unknown || proofs.columns[at].meets(self.keys[at], needs[at]);
            match least.last_mut() {
                _ if !(0..needs.len()).all(is_met) => {}
                Some(last) if last.0 == example => last.1 = last.1.min(needs[unknown]),
                _ => least.push((example, needs[unknown])),
            }
        }
        least
    }
}
