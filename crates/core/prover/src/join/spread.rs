//! A literal with head variables, *spread* over the examples: for each value of its other arguments,
//! the examples on which it holds.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Places, positions};
use crate::Query;
use crate::cell::{Cell, Functor};
use crate::heap::Cells;
use crate::modes::all_of;
use crate::table::{self, Index, Positions, Table, each};

/// A spread pays if it has at most this many rows for each that one example would try.
const ROWS_A_ROW: f32 = 32.0;
/// Most rows of a larger table than this belong to no example.
const FACTS_AN_EXAMPLE: usize = 64;
/// For all tables together, since a tab has little memory. The rest are joined an example at a time.
const MOST_BYTES: usize = 48 << 20;

/// Up to 64 examples. A set of them is a word, with the first in its lowest bit.
#[derive(Clone, Copy)]
pub struct Block<'q> {
    pub number: usize,
    pub queries: &'q [Query],
}

pub struct Spreads {
    blocks: usize,
    /// `None` where spreading does not pay.
    made: FxHashMap<Shape, Option<Rc<Spread>>>,
    /// Once every block has been asked about.
    bytes: usize,
}

/// All that a spread depends on.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Shape {
    pub functor: Functor,
    /// The places of the head variables.
    pub given: Places,
    /// The arguments that matter, of the others.
    pub kept: Positions,
}

pub(super) struct Spread {
    /// The facts, by their arguments for the head variables.
    facts: Rc<Index>,
    given: Places,
    /// The distinct values of the kept arguments. Each row has its number in the first given place.
    pub rows: Table,
    /// For each of the facts, the number of its row.
    numbers: Vec<u32>,
    /// For each block, made on first need.
    examples: Vec<OnceCell<Box<[u64]>>>,
}

impl Spreads {
    pub fn new(blocks: usize) -> Self {
        Self { blocks, made: FxHashMap::default(), bytes: 0 }
    }

    pub(super) fn of(&mut self, shape: Shape, table: &Table) -> Option<Rc<Spread>> {
        let Self { blocks, made, bytes } = self;
        let make = |shape: &Shape| {
            let spread = Spread::new(table, shape, *blocks)?;
            let own = 4 * table.len + *blocks * (16 + 8 * spread.rows.len);
            *bytes = Some(*bytes + own).filter(|&total| total <= MOST_BYTES)?;
            Some(Rc::new(spread))
        };
        made.entry(shape).or_insert_with_key(make).clone()
    }
}

impl Spread {
    fn new(table: &Table, Shape { given, kept, .. }: &Shape, blocks: usize) -> Option<Self> {
        if table.len > FACTS_AN_EXAMPLE * 64 * blocks {
            return None;
        }
        let facts = table.index(positions(given));
        let most = (ROWS_A_ROW * (facts.mean_bucket + 1.0)) as usize;
        let (mut distinct, mut cells) = (FxHashMap::default(), Vec::new());
        let mut number = |fact: u32| {
            let (mut row, next) = (Cells::from_slice(facts.row(fact)), distinct.len() as u32);
            each(all_of(table.arity) & !kept).for_each(|position| row[position] = Cell(0));
            let number = *distinct.entry(row).or_insert_with_key(|row| {
                let start = cells.len();
                cells.extend_from_slice(row);
                cells[start + usize::from(given[0].0)] = Cell(next);
                next
            });
            (distinct.len() <= most).then_some(number)
        };
        let numbers = (0..table.len as u32).map(&mut number).collect::<Option<_>>()?;
        let rows = Table::new(table.arity, distinct.len(), cells);
        Some(Self {
            facts,
            given: given.clone(),
            rows,
            numbers,
            examples: vec![OnceCell::new(); blocks],
        })
    }

    /// Where a row has its number.
    #[inline]
    pub fn numbered_at(&self) -> usize {
        self.given[0].0.into()
    }

    /// For each row, the examples of the block on which the literal holds with its values.
    #[inline]
    pub fn examples(&self, block: Block) -> &[u64] {
        self.examples[block.number].get_or_init(|| self.find_examples(block.queries))
    }

    #[cold]
    fn find_examples(&self, queries: &[Query]) -> Box<[u64]> {
        let (mut examples, given) = (vec![0; self.rows.len], &self.given[..]);
        for (bit, args) in queries.iter().map(Query::args).enumerate() {
            // An example of another target may have fewer arguments, and is never asked about.
            let value = |var: u8| args.get(usize::from(var)).copied().unwrap_or_default();
            for fact in self.facts.rows(table::key(given.iter().map(|place| value(place.1)))) {
                let agrees =
                    |&(at, var): &(u8, u8)| self.facts.row(fact)[usize::from(at)] == value(var);
                if given.len() <= 2 || given.iter().all(agrees) {
                    examples[self.numbers[fact as usize] as usize] |= 1 << bit;
                }
            }
        }
        examples.into()
    }
}
