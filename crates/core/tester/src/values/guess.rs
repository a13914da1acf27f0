//! The values to try for an unknown that running the template cannot fix: one under a negation, one
//! that a literal needs bound, and the number of a sum or a product whose result is yet to be used.

use std::collections::VecDeque;

use refute_logic::Term;
use refute_prover::{Sighting, Values};
use refute_space::Unknown;
use rustc_hash::FxHashSet;

use super::plain;
use super::proofs::{ANY, Proofs, as_number};

const USUAL_SCALES: [f64; 13] =
    [1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 50.0, 100.0, 0.5, 0.2, 0.1, 1000.0, 0.01];
/// How often a scale is closed in on with no gain, before that is given up.
const PATIENCE: usize = 12;
/// Each guess is a run of the template, so they are few.
const LARGEST_COUNTED: i32 = 100;
const MAX_CONSTANTS: usize = 600;

/// The values that proofs gave the unknown, in or outside the negation, and one that none gave it.
/// For a threshold, a number in each gap between those that it met.
pub fn under_negation(at: usize, unknown: &Unknown, proofs: &Proofs, values: &Values) -> Vec<Term> {
    let inside = proofs.sightings.iter().filter(|it| (it.0, it.1) == (at, Sighting::Negated));
    let inside = inside.filter_map(|it| Some(values.get(it.2?)));
    let outside = (0..proofs.count() as u32).map(|row| proofs.row(row)[at]).filter(|&it| it != ANY);
    let column = proofs.columns[at];
    let Some(sign) = column.sign else {
        let (least, most) = unknown.bounds;
        let seen = inside.chain(outside.map(|it| values.get(it as u32))).cloned();
        let seen = seen.filter(|it| as_number(it).is_none_or(|it| least <= it && it <= most));
        return distinct(seen.chain([plain::unused(unknown.bounds, values)])).collect();
    };
    let (least, most) = column.bounds;
    let needs = inside.filter_map(as_number).map(|it| sign * it).chain(outside);
    let mut edges: Vec<f64> = needs.filter(|&it| least < it && it <= most).collect();
    edges.extend([f64::NEG_INFINITY, f64::INFINITY]);
    edges.sort_by(f64::total_cmp);
    edges.dedup();
    let gaps = edges.windows(2).map(|gap| plain::within((gap[0], gap[1]), column.bounds));
    gaps.map(|it| plain::term(sign * it)).collect()
}

fn distinct(terms: impl Iterator<Item = Term>) -> impl Iterator<Item = Term> {
    let mut seen = FxHashSet::default();
    terms.filter(move |it| seen.insert(it.to_string()))
}

pub enum Guesses {
    Constants(VecDeque<Term>),
    Scales(Scales),
}

/// Round numbers first, then those around the best so far, then the other small integers.
pub struct Scales {
    bounds: (f64, f64),
    usual: VecDeque<f64>,
    /// Each with the gain that it had.
    tried: Vec<(f64, Option<isize>)>,
    patience: usize,
}

impl Guesses {
    pub fn scales(bounds: (f64, f64)) -> Self {
        let (least, most) = bounds;
        let signed = USUAL_SCALES.into_iter().flat_map(|it| [it, -it]);
        let usual = signed.chain([least, most, plain::within(bounds, bounds)]);
        let usual = usual.filter(|it| it.is_finite() && (least..=most).contains(it)).collect();
        Self::Scales(Scales { bounds, usual, tried: Vec::new(), patience: PATIENCE })
    }

    /// `like` are values of the kind that is wanted.
    pub fn constants(like: &[&Term]) -> Self {
        Self::Constants(distinct(related(like)).take(MAX_CONSTANTS).collect())
    }

    /// Whether it picks each guess by how the last ones did.
    pub fn is_guided(&self) -> bool {
        matches!(self, Self::Scales(_))
    }

    pub fn next(&mut self) -> Option<Term> {
        match self {
            Self::Constants(left) => left.pop_front(),
            Self::Scales(scales) => scales.next().map(plain::term),
        }
    }

    /// How the last guess did.
    pub fn learn(&mut self, gain: Option<isize>) {
        let Self::Scales(Scales { tried, patience, .. }) = self else { return };
        if tried.iter().all(|it| it.1 < gain) {
            *patience = PATIENCE;
        }
        tried.last_mut().into_iter().for_each(|last| last.1 = gain);
    }
}

/// What base cases start from, the values themselves, their parts, and more small integers.
fn related<'t>(values: &'t [&'t Term]) -> impl Iterator<Item = Term> {
    let lists = values
        .iter()
        .filter_map(|it| if let Term::List(items, _) = it { Some(items) } else { None });
    let is_numeric = values.is_empty() || values.iter().any(|it| as_number(it).is_some());
    let integers =
        move |range: std::ops::Range<i64>| range.filter(move |_| is_numeric).map(Term::Int);
    let empty =
        (values.is_empty() || lists.clone().next().is_some()).then(|| Term::List(Vec::new(), None));
    let ends = lists.clone().flat_map(|items| {
        (1..items.len()).flat_map(|at| [&items[..at], &items[items.len() - at..]])
    });
    (empty
        .into_iter()
        .chain(integers(0..3))
        .chain(values.iter().copied().cloned())
        .chain(integers(3..11)))
    .chain(lists.flatten().cloned())
    .chain(ends.map(|items| Term::List(items.to_vec(), None)))
    .chain(integers(-1..101))
}

impl Scales {
    fn next(&mut self) -> Option<f64> {
        while self.usual.pop_front_if(|it| self.tried.iter().any(|tried| tried.0 == *it)).is_some()
        {
        }
        let next =
            self.usual.pop_front().or_else(|| self.near_the_best()).or_else(|| self.integer())?;
        self.tried.push((next, None));
        Some(next)
    }

    /// Halves the widest gap that a best guess has on either side.
    fn near_the_best(&mut self) -> Option<f64> {
        self.patience = self.patience.checked_sub(1)?;
        let mut tried = self.tried.clone();
        tried.sort_by(|one, other| one.0.total_cmp(&other.0));
        let best = tried.iter().map(|it| it.1).max()?;
        if tried.iter().all(|it| it.1 == best) {
            return None;
        }
        let gaps = tried.windows(2).filter(|gap| gap[0].1 == best || gap[1].1 == best);
        let width = |gap: &[(f64, Option<isize>)]| {
            (gap[1].0 - gap[0].0) / gap[0].0.abs().max(gap[1].0.abs())
        };
        let widest = gaps.max_by(|one, other| width(one).total_cmp(&width(other)))?;
        let (from, below) = (widest[0].0, widest[1].0);
        Some(plain::between(from, below, 1 + plain::decimals(from).max(plain::decimals(below))))
    }

    fn integer(&self) -> Option<f64> {
        let (least, most) = self.bounds;
        let mut integers = (0..=LARGEST_COUNTED).flat_map(|it| [it, -it]).map(f64::from);
        integers
            .find(|it| (least..=most).contains(it) && self.tried.iter().all(|tried| tried.0 != *it))
    }
}
