//! Reads the values worth a test off the proofs' needs, an unknown at a time.
//!
//! A constant takes each value that a positive needs. A threshold is swept from tight to loose, and
//! stops only where going on would let a negative's proof through. Where several make too many
//! such stops, it takes a few of them, and then improves the best choices a threshold at a time.

use refute_space::{Bits, Unknown};
use rustc_hash::FxHashSet;

use super::choice::Choice;
use super::proofs::{ANY, Proofs};
use super::{Purpose, Wish, select};

/// The rows that one choice of values may look at, beside so many looks at each.
const FUEL: usize = 2_000_000;
const FUEL_A_ROW: usize = 16;
/// Past so many, the template is left in doubt.
const MAX_CHOICES: usize = 20_000;
/// Where there is no fuel for every value of a threshold, it is tried at so many.
const FEWEST_STOPS: usize = 3;
const MOST_STOPS: usize = 32;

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
    /// For each of those, whether a threshold of the same clause follows.
    is_followed: Vec<bool>,
    /// About how many stops such a threshold may make, if there is a limit.
    stops: Option<usize>,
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
        let clause = |depth: usize| order.get(depth).map(|&at| unknowns[at].clause);
        Self {
            is_followed: (0..order.len()).map(|depth| clause(depth) == clause(depth + 1)).collect(),
            stops: None,
            proofs,
            wish,
            depths: (0..proofs.count() as u32).map(depth).collect(),
            order,
            keys: vec![ANY; unknowns.len()],
            choices: Vec::new(),
            seen: FxHashSet::default(),
            fuel: None,
        }
    }

    /// Also says whether it got through all of them.
    pub fn run(mut self) -> (Vec<Choice>, bool) {
        if self.choose_all() {
            return (self.choices, true);
        }
        let is_threshold = |&depth: &usize| self.proofs.columns[self.order[depth]].sign.is_some();
        let thresholds = Vec::from_iter((0..self.order.len()).filter(is_threshold));
        let nested = thresholds.iter().filter(|&&depth| self.is_followed[depth]).count() as u32;
        if nested > 0 {
            let rounds =
                |stops: usize| stops.saturating_pow(nested).saturating_mul(self.proofs.count());
            self.stops =
                (FEWEST_STOPS..=MOST_STOPS).rfind(|&it| rounds(it) <= FUEL).or(Some(FEWEST_STOPS));
            self.choose_all();
            select::best(&mut self.choices, Wish { tolerates_errors: true, ..self.wish });
            let thresholds = Vec::from_iter(thresholds.iter().map(|&depth| self.order[depth]));
            for choice in &mut self.choices {
                choice.improve(&thresholds, self.proofs, self.wish.tolerates_errors);
            }
        }
        (self.choices, false)
    }

    /// False if the fuel runs out.
    fn choose_all(&mut self) -> bool {
        self.choices.clear();
        self.seen.clear();
        self.fuel = Some(FUEL + FUEL_A_ROW * self.proofs.count());
        let rows: Vec<u32> = (0..self.proofs.count() as u32).collect();
        let mut tally = self.blank();
        self.count(&rows, 0, &mut tally);
        self.choose(0, &rows, &tally);
        self.fuel.is_some()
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
        let stride =
            self.stops.filter(|_| self.is_followed[depth]).map_or(0, |stops| rows.len() / stops);
        let mut earliest = stride;
        for run in runs {
            let is_new =
                |&row: &u32| self.negative(row).is_some_and(|it| !tally.negatives.contains(it));
            if let Some((end, key)) = stop.take_if(|it| it.0 >= earliest && run.iter().any(is_new))
            {
                earliest = end + stride;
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
