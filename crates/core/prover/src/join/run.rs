//! Follows the plan of a join for one example.

use super::{Action, Join, Lookup, Step};
use crate::cell::Cell;
use crate::table::{self, each};

/// How many answers a step remembers.
const REMEMBERED: usize = 64;
/// As many as a clause can have. A power of two spares the check of an index.
const MAX_VARS: usize = 16;

impl Join {
    /// Whether it has a solution, or `None` if it takes more than `fuel` rows to tell.
    #[inline]
    pub fn holds(&mut self, bound: &[Cell], fuel: i64) -> Option<bool> {
        let mut run = Run::of(self, fuel);
        bound.iter().zip(&mut run.values).for_each(|(given, value)| *value = *given);
        let holds = run.all(0, run.steps.len());
        (run.fuel >= 0).then_some(holds)
    }
}

pub(super) struct Run<'j> {
    pub steps: &'j [Step],
    answers: &'j mut Vec<(u64, bool)>,
    values: [Cell; MAX_VARS],
    pub fuel: i64,
}

impl<'j> Run<'j> {
    #[inline]
    pub fn of(join: &'j mut Join, fuel: i64) -> Self {
        Self { steps: &join.steps, answers: &mut join.answers, values: [Cell(0); _], fuel }
    }

    #[inline]
    fn value(&self, var: u8) -> Cell {
        self.values[usize::from(var) % MAX_VARS]
    }

    #[inline(always)]
    pub fn key(&self, known: &[(u8, u8)]) -> u64 {
        match *known {
            [(_, var)] => self.value(var).0.into(),
            _ => table::key(known.iter().map(|&(_, var)| self.value(var))),
        }
    }

    #[inline(always)]
    pub fn all(&mut self, mut at: usize, end: usize) -> bool {
        while at < end {
            let step = &self.steps[at];
            let holds = match &step.action {
                Action::Differ(one, other) => self.value(*one) != self.value(*other),
                Action::Lookup(it) if it.is_test => !it.index.rows(self.key(&it.known)).is_empty(),
                Action::Lookup(lookup) if step.remembers => self.recall(at, lookup),
                Action::Lookup(lookup) => self.look_up(at, step.end, lookup),
            };
            if !holds {
                return false;
            }
            at = step.end;
        }
        true
    }

    fn recall(&mut self, at: usize, lookup: &Lookup) -> bool {
        if self.answers.is_empty() {
            self.answers.resize(self.steps.len() * REMEMBERED, (0, false));
        }
        let Step { reads, end, .. } = self.steps[at];
        let key = table::key(each(reads).map(|var| self.values[var])).wrapping_add(1);
        let slot =
            at * REMEMBERED + (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize % REMEMBERED;
        if self.answers[slot].0 != key {
            let holds = self.look_up(at, end, lookup);
            self.answers[slot] = (if self.fuel < 0 { 0 } else { key }, holds);
        }
        self.answers[slot].1
    }

    fn look_up(&mut self, at: usize, end: usize, lookup: &Lookup) -> bool {
        let Lookup { index, known, new, again, negated, .. } = lookup;
        let (known, new, again) = (&known[..], &new[..], &again[..]);
        let rows = index.rows(self.key(known));
        if at + 1 == end && known.len() <= 2 && again.is_empty() {
            return rows.is_empty() == *negated;
        }
        for row in rows {
            self.fuel -= 1;
            if self.fuel < 0 {
                return false;
            }
            if self.take_row(index.row(row), [known, new, again]) && self.all(at + 1, end) {
                return !negated;
            }
        }
        *negated
    }

    /// Binds the new variables, and says whether the row matches. It was found by its key.
    #[inline(always)]
    pub fn take_row(&mut self, row: &[Cell], [known, new, again]: [&[(u8, u8)]; 3]) -> bool {
        for &(position, var) in new {
            self.values[usize::from(var) % MAX_VARS] = row[usize::from(position)];
        }
        let agrees = |&(position, var): &(u8, u8)| row[usize::from(position)] == self.value(var);
        (known.len() <= 2 || known.iter().all(agrees)) && again.iter().all(agrees)
    }
}
