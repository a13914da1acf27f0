//! What the proofs of each example need of a template's unknowns: a row for each proof.
//!
//! A need is a number. For a constant it is the value's number among the [`Values`]. For a
//! threshold it is what must get through, negated for a lower one, so that more always lets more pass.

use refute_logic::Term;
use refute_prover::{Need, Role, Sighting, Values};
use refute_space::{Bits, Unknown};
use rustc_hash::FxHashSet;

use crate::Tester;

/// The need of a proof that any value will do for.
pub const ANY: f64 = f64::NEG_INFINITY;
/// A row is compared with so many of its example's others, to see if it adds anything.
const MAX_COMPARED: usize = 32;

#[derive(Clone, Copy)]
pub struct Column {
    /// 1 for an upper threshold and -1 for a lower one.
    pub sign: Option<f64>,
    /// A threshold's are in the terms of its needs.
    pub bounds: (f64, f64),
}

pub struct Proofs {
    pub columns: Vec<Column>,
    pub positives: usize,
    pub negatives: usize,
    needs: Vec<f64>,
    examples: Vec<u32>,
    /// The positives that may have other proofs too.
    pub unsure: Bits,
    /// Those that surely have none.
    pub failed: Bits,
    last_failed: bool,
    /// Some negative may have other proofs too.
    pub lacks_negatives: bool,
    /// Some of a negative's may be no proofs once the values are in.
    pub doubts_negatives: bool,
    /// Each once, in the order in which they came.
    pub sightings: Vec<(usize, Sighting, Option<u32>)>,
    seen: FxHashSet<(usize, Sighting, Option<u32>)>,
}

impl Column {
    fn of(unknown: &Unknown) -> Self {
        let (least, most) = unknown.bounds;
        match unknown.role {
            Role::UpperLimit => Self { sign: Some(1.0), bounds: (least, most) },
            Role::LowerLimit => Self { sign: Some(-1.0), bounds: (-most, -least) },
            _ => Self { sign: None, bounds: (least, most) },
        }
    }

    /// `None` if no value within the bounds will do.
    fn need(&self, need: Need, values: &Values) -> Option<f64> {
        let (least, most) = self.bounds;
        match need {
            Need::Nothing => Some(ANY),
            Need::Value(number) => {
                let is_within =
                    as_number(values.get(number)).is_none_or(|it| least <= it && it <= most);
                is_within.then_some(number.into())
            }
            Need::Passing(number) => match number * self.sign? + 0.0 {
                need if need <= least => Some(ANY),
                need => (need <= most).then_some(need),
            },
        }
    }

    #[inline]
    pub fn meets(&self, value: f64, need: f64) -> bool {
        if self.sign.is_some() { need <= value } else { need == value || need == ANY }
    }
}

pub fn as_number(term: &Term) -> Option<f64> {
    match *term {
        Term::Int(value) => Some(value as f64),
        Term::Float(value) => Some(value),
        _ => None,
    }
}

impl Proofs {
    pub fn new(unknowns: &[Unknown], positives: usize, negatives: usize) -> Self {
        Self {
            columns: unknowns.iter().map(Column::of).collect(),
            positives,
            negatives,
            needs: Vec::new(),
            examples: Vec::new(),
            unsure: Bits::empty(positives),
            failed: Bits::empty(positives),
            last_failed: false,
            lacks_negatives: false,
            doubts_negatives: false,
            sightings: Vec::new(),
            seen: FxHashSet::default(),
        }
    }

    /// With nothing to choose from, as what it may prove is too little.
    pub fn abandoned(self) -> Self {
        let unsure = Bits::empty(self.positives);
        Self { needs: Vec::new(), examples: Vec::new(), unsure, ..self }
    }

    pub fn count(&self) -> usize {
        self.examples.len()
    }

    #[inline]
    pub fn row(&self, row: u32) -> &[f64] {
        &self.needs[row as usize * self.columns.len()..][..self.columns.len()]
    }

    #[inline]
    pub fn example(&self, row: u32) -> usize {
        self.examples[row as usize] as usize
    }

    pub fn has_just_failed(&self) -> bool {
        self.last_failed
    }

    /// Runs the loaded template on the example. Returns how many needs its proofs had in all.
    pub fn add(&mut self, example: usize, tester: &mut Tester) -> usize {
        let (width, mut raw) = (self.columns.len(), Vec::new());
        let collected = tester.collect(example, &mut |needs| {
            raw.extend((0..width).map(|at| needs.get(at).copied().unwrap_or(Need::Nothing)));
        });
        let (is_positive, before) = (example < self.positives, self.count());
        // A proof that may be none must not throw a value out.
        if is_positive || collected.is_exact {
            let mut needs = Vec::with_capacity(raw.len());
            for row in raw.chunks(width) {
                needs.extend(
                    self.columns.iter().zip(row).map_while(|it| it.0.need(*it.1, &tester.values)),
                );
                needs.truncate(needs.len() / width * width);
            }
            self.add_rows(example, &needs);
        }
        let is_new = |it: &_| self.seen.insert(*it);
        self.sightings.extend(collected.sightings.into_iter().filter(is_new));
        let has_rows = self.count() > before;
        self.last_failed = is_positive && collected.is_complete && !has_rows;
        if self.last_failed {
            self.failed.insert(example);
        } else if is_positive && !collected.is_complete {
            self.unsure.insert(example);
        } else if !is_positive {
            self.lacks_negatives |= !collected.is_complete;
            self.doubts_negatives |= collected.is_doubtful && has_rows;
        }
        raw.len()
    }

    /// Leaves out rows that need all that another does, and keeps the rest in their order.
    fn add_rows(&mut self, example: usize, needs: &[f64]) {
        let width = self.columns.len();
        let row = |at: usize| &needs[at * width..][..width];
        let constants_first = |at: usize| {
            let cells = self.columns.iter().zip(row(at));
            let of_kind = move |is_threshold| {
                cells.clone().filter(move |it| it.0.sign.is_some() == is_threshold)
            };
            of_kind(false).chain(of_kind(true)).map(|it| *it.1)
        };
        let mut order: Vec<usize> = (0..needs.len() / width).collect();
        order.sort_by(|&one, &other| {
            constants_first(one)
                .partial_cmp(constants_first(other))
                .unwrap_or(std::cmp::Ordering::Equal)
        });
        let mut kept: Vec<usize> = Vec::new();
        for at in order {
            let asks_less = |&other: &usize| {
                let mut cells = self.columns.iter().zip(row(at).iter().zip(row(other)));
                cells.all(|(column, (&own, &other))| column.meets(own, other))
            };
            let recent =
                if self.columns.iter().any(|it| it.sign.is_some()) { MAX_COMPARED } else { 1 };
            if !kept.iter().rev().take(recent).any(asks_less) {
                kept.push(at);
            }
        }
        kept.sort_unstable();
        self.needs.extend(kept.iter().flat_map(|&at| row(at)));
        self.examples.extend(kept.iter().map(|_| example as u32));
    }
}
