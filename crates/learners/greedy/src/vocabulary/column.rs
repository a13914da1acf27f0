//! A variable, with its value in each row of a frame.

use refute_prover::{Cell, Prover};
use refute_space::{Bits, TypeId};
use refute_tester::plain;
use rustc_hash::FxHashMap;

use super::{FrameId, NodeId};

/// Enough of a column's numbers to tell how many decimals it is written with.
const SAMPLE: usize = 32;

pub struct Column {
    pub frame: FrameId,
    /// The literal that binds it. `None` for the head.
    pub node: Option<NodeId>,
    pub position: usize,
    pub of_type: Option<TypeId>,
    /// The bias lets a constant stand in its place.
    pub takes_constant: bool,
    /// Other literals may use it,
    pub is_argument: bool,
    /// and as an input too.
    pub is_bound: bool,
    pub values: Values,
}

/// A value's *code* is its place among the distinct ones. The numbers come first, in order.
pub struct Values {
    pub distinct: Vec<Cell>,
    pub numbers: Vec<f64>,
    pub decimals: i32,
    /// For each row. One with no value has the code after the last.
    pub codes: Vec<u32>,
}

impl Values {
    pub fn new(cells: impl Iterator<Item = Option<Cell>>, prover: &Prover) -> Self {
        let (mut seen, mut found) = (FxHashMap::default(), Vec::new());
        let mut code_of = |cell: Cell| {
            *seen.entry(cell).or_insert_with(|| {
                found.push((prover.number(cell), cell, found.len()));
                found.len() as u32 - 1
            })
        };
        let mut codes = Vec::from_iter(cells.map(|it| it.map_or(u32::MAX, &mut code_of)));
        let key = |number: Option<f64>| number.unwrap_or(f64::NAN);
        found.sort_by(|one, other| key(one.0).total_cmp(&key(other.0)));
        let mut ranks = vec![0; found.len()];
        (0..).zip(&found).for_each(|(rank, it)| ranks[it.2] = rank);
        for code in &mut codes {
            *code = ranks.get(*code as usize).copied().unwrap_or(found.len() as u32);
        }
        let numbers = Vec::from_iter(found.iter().filter_map(|it| it.0));
        let sample = numbers.iter().step_by(numbers.len() / SAMPLE + 1);
        let decimals = sample.map(|&it| plain::decimals(it)).max().unwrap_or(0);
        Self { distinct: found.iter().map(|it| it.1).collect(), numbers, decimals, codes }
    }

    #[inline]
    pub fn at(&self, row: usize) -> Option<Cell> {
        self.distinct.get(self.codes[row] as usize).copied()
    }

    /// The rows whose code is at least `from` and below `below`.
    pub fn rows_within(&self, from: u32, below: u32) -> Bits {
        let mut rows = Bits::empty(self.codes.len());
        for (word, codes) in rows.words_mut().iter_mut().zip(self.codes.chunks(64)) {
            let is_within = |code: u32| u64::from(code.wrapping_sub(from) < below - from);
            *word = codes.iter().rev().fold(0, |word, &code| word << 1 | is_within(code));
        }
        rows
    }
}
