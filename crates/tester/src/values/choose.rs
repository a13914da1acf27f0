//! Reads the values worth a test off the proofs' needs, an unknown at a time.
//!
//! A constant takes each value that a positive needs. A threshold is swept from tight to loose, and
//! stops only where going on would let a negative's proof through.

use refute_logic::Term;
use refute_prover::Values;
use refute_space::{Bits, Unknown, Value};
use rustc_hash::FxHashSet;

use super::proofs::{ANY, Proofs};
use super::select::Scored;
use super::{Fit, NumberLine, Purpose, Wish, plain};

/// The rows that one choice of values may look at, beside so many looks at each.
const FUEL: usize = 2_000_000;
const FUEL_A_ROW: usize = 16;
const MAX_CHOICES: usize = 20_000;

pub struct Choice {
    /// In the terms of the needs. [`ANY`] for a constant is one that no proof needs.
    keys: Vec<f64>,
    pub positives: Bits,
    negatives: Bits,
    is_complete: bool,
}

/// What the rows that the values so far allow add up to.
#[derive(Clone)]
struct Tally {
    /// These may be proved.
    positives: Bits,
    /// These are, whatever the other values.
    negatives: Bits,
}

pub struct Chooser<'c> {
    proofs: &'c Proofs,
    wish: Wish<'c>,
    /// The unknowns to choose, a clause at a time and its constants first.
    order: Vec<usize>,
    /// For each row, how many of those it takes to meet all its needs.
    depths: Vec<usize>,
    keys: Vec<f64>,
    choices: Vec<Choice>,
    seen: FxHashSet<(Bits, Bits)>,
    /// `None` once it has run out.
    fuel: Option<usize>,
}

impl<'c> Chooser<'c> {
    pub fn new(
        proofs: &'c Proofs,
        unknowns: &[Unknown],
        mut order: Vec<usize>,
        wish: Wish<'c>,
    ) -> Self {
        order.sort_by_key(|&at| (unknowns[at].clause, proofs.columns[at].sign.is_some()));
        let depth =
            |row| order.iter().rposition(|&at| proofs.row(row)[at] != ANY).map_or(0, |at| at + 1);
        Self {
            proofs,
            wish,
            depths: (0..proofs.count() as u32).map(depth).collect(),
            order,
            keys: vec![ANY; unknowns.len()],
            choices: Vec::new(),
            seen: FxHashSet::default(),
            fuel: Some(FUEL + FUEL_A_ROW * proofs.count()),
        }
    }

    /// Also says whether it got through all of them.
    pub fn run(mut self) -> (Vec<Choice>, bool) {
        let rows: Vec<u32> = (0..self.proofs.count() as u32).collect();
        let mut tally = self.blank();
        self.count(&rows, 0, &mut tally);
        self.choose(0, &rows, &tally);
        (self.choices, self.fuel.is_some())
    }

    fn blank(&self) -> Tally {
        Tally {
            positives: Bits::empty(self.proofs.positives),
            negatives: Bits::empty(self.proofs.negatives),
        }
    }

    /// `depth` unknowns have their values.
    fn count(&self, rows: &[u32], depth: usize, tally: &mut Tally) {
        for &row in rows {
            match self.negative(row) {
                None => tally.positives.insert(self.proofs.example(row)),
                Some(negative) if self.depths[row as usize] <= depth => {
                    tally.negatives.insert(negative)
                }
                Some(_) => {}
            }
        }
    }

    #[inline]
    fn negative(&self, row: u32) -> Option<usize> {
        self.proofs.example(row).checked_sub(self.proofs.positives)
    }

    fn is_wanted(&self, tally: &Tally) -> bool {
        let errors = tally.negatives.count();
        if errors > 0 && !self.wish.tolerates_errors {
            return false;
        }
        let mut at_best = self.proofs.unsure.clone();
        at_best.unite(&tally.positives);
        !at_best.is_empty() && (self.wish.wants)(&at_best, errors)
    }

    fn choose(&mut self, depth: usize, rows: &[u32], tally: &Tally) {
        if self.fuel.is_none() || !self.is_wanted(tally) {
            return;
        }
        let Some(&unknown) = self.order.get(depth) else { return self.keep(tally) };
        self.fuel = self.fuel.and_then(|fuel| fuel.checked_sub(rows.len()));
        let proofs = self.proofs;
        let need = |row: u32| proofs.row(row)[unknown];
        let mut rows = rows.to_vec();
        rows.sort_unstable_by(|&one, &other| {
            need(one).total_cmp(&need(other)).then(one.cmp(&other))
        });
        let (easy, others) = rows.split_at(rows.partition_point(|&row| need(row) == ANY));
        let mut tally = self.blank();
        self.count(easy, depth + 1, &mut tally);
        let runs = others.chunk_by(|&one, &other| need(one) == need(other));
        match proofs.columns[unknown].sign {
            Some(_) => self.sweep(depth, &rows, easy.len(), runs, tally),
            None => self.try_each(depth, easy, runs.collect(), &tally),
        }
    }

    /// `easy` are the rows that need nothing of this constant, and each run needs one value.
    fn try_each(&mut self, depth: usize, easy: &[u32], mut runs: Vec<&[u32]>, tally: &Tally) {
        let unknown = self.order[depth];
        runs.retain(|run| self.negative(run[0]).is_none());
        runs.sort_unstable_by_key(|run| run[0]);
        let is_harmless = |run: &&[u32]| self.negative(run[run.len() - 1]).is_none();
        let wants_other = !runs.iter().any(is_harmless);
        let is_last = depth + 1 == self.order.len();
        for run in runs {
            let mut tally = tally.clone();
            self.count(run, depth + 1, &mut tally);
            self.keys[unknown] = self.proofs.row(run[0])[unknown];
            let rows = if is_last { Vec::new() } else { [easy, run].concat() };
            self.fuel = self.fuel.and_then(|fuel| fuel.checked_sub(rows.len()));
            self.choose(depth + 1, &rows, &tally);
        }
        if wants_other {
            self.keys[unknown] = ANY;
            self.choose(depth + 1, easy, tally);
        }
    }

    /// `rows` are in order of need, and the first `passed` need nothing of this threshold.
    fn sweep<'r>(
        &mut self,
        depth: usize,
        rows: &[u32],
        mut passed: usize,
        runs: impl Iterator<Item = &'r [u32]>,
        mut tally: Tally,
    ) {
        let (unknown, is_last) = (self.order[depth], depth + 1 == self.order.len());
        // The loosest place so far that gained something, if it is yet to be tried.
        let mut stop = Some((passed, ANY));
        for run in runs {
            let is_new =
                |&row: &u32| self.negative(row).is_some_and(|it| !tally.negatives.contains(it));
            if let Some((end, key)) = stop.take_if(|_| run.iter().any(is_new)) {
                self.keys[unknown] = key;
                self.choose(depth + 1, &rows[..end], &tally);
            }
            let gains = |&row: &u32| {
                self.negative(row).is_none()
                    && !(is_last && tally.positives.contains(self.proofs.example(row)))
            };
            passed += run.len();
            if run.iter().any(gains) {
                stop = Some((passed, self.proofs.row(run[0])[unknown]));
            }
            self.count(run, depth + 1, &mut tally);
            if !self.wish.tolerates_errors && !tally.negatives.is_empty() {
                return;
            }
        }
        if let Some((end, key)) = stop {
            self.keys[unknown] = key;
            self.choose(depth + 1, &rows[..end], &tally);
        }
    }

    fn keep(&mut self, Tally { positives, negatives }: &Tally) {
        let is_complete = self.proofs.unsure.is_empty();
        let stands_for_others = is_complete && self.wish.purpose != Purpose::Show;
        if stands_for_others && !self.seen.insert((positives.clone(), negatives.clone())) {
            return;
        }
        let (keys, positives, negatives) =
            (self.keys.clone(), positives.clone(), negatives.clone());
        self.choices.push(Choice { keys, positives, negatives, is_complete });
        self.fuel = self.fuel.filter(|_| self.choices.len() < MAX_CHOICES);
    }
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
