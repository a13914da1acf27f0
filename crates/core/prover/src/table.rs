//! Predicates that are all ground facts, indexed on demand by any set of arguments.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::cell::Cell;

/// A set of argument positions, a bit each.
pub type Positions = u32;

/// The positions in a set, in order.
pub(crate) fn each(mut positions: Positions) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = positions.trailing_zeros() as usize;
        positions &= positions.checked_sub(1)?;
        Some(position)
    })
}

pub(crate) struct Table {
    pub arity: usize,
    pub len: usize,
    cells: Vec<Cell>,
    indexes: RefCell<Vec<(Positions, Rc<Index>)>>,
}

/// Where the rows with each key start and end.
enum Buckets {
    Hashed(FxHashMap<u64, (u32, u32)>),
    /// For keys that are cells of one kind and close together, as a column's atoms mostly are.
    Dense {
        first: u64,
        ranges: Vec<(u32, u32)>,
    },
}

/// How far apart neighbouring cells of one kind are.
const STRIDE: u64 = 8;

impl Buckets {
    fn new(hashed: FxHashMap<u64, (u32, u32)>) -> Self {
        let (Some(&first), Some(&last)) = (hashed.keys().min(), hashed.keys().max()) else {
            return Self::Hashed(hashed);
        };
        let span = (last - first) / STRIDE;
        if span > 4_096 + 16 * hashed.len() as u64
            || hashed.keys().any(|key| !(key - first).is_multiple_of(STRIDE))
        {
            return Self::Hashed(hashed);
        }
        let mut ranges = vec![(0, 0); span as usize + 1];
        hashed
            .into_iter()
            .for_each(|(key, range)| ranges[((key - first) / STRIDE) as usize] = range);
        Self::Dense { first, ranges }
    }

    #[inline]
    fn get(&self, key: u64) -> Option<&(u32, u32)> {
        match self {
            Self::Hashed(ranges) => ranges.get(&key),
            // The rotation sends a cell of another kind far out of range.
            Self::Dense { first, ranges } => ranges
                .get(usize::try_from(key.wrapping_sub(*first).rotate_right(STRIDE.ilog2())).ok()?),
        }
    }
}

pub(crate) struct Index {
    pub arity: usize,
    /// The rows again, those with one key together and in source order.
    cells: Vec<Cell>,
    buckets: Buckets,
    pub largest_bucket: usize,
    pub mean_bucket: f32,
}

/// Exact for up to two values; for more, a row that is found must still be compared.
#[inline]
pub(crate) fn key(values: impl Iterator<Item = Cell>) -> u64 {
    values.fold(0, |key: u64, value| {
        (key << 32 | u64::from(value.0)) ^ (key >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}

impl Table {
    pub fn new(arity: usize, len: usize, cells: Vec<Cell>) -> Self {
        Self { arity, len, cells, indexes: RefCell::default() }
    }

    /// Adds rows, end to end. It must have no index yet.
    pub fn extend(&mut self, cells: impl Iterator<Item = Cell>) {
        self.cells.extend(cells);
        self.len = self.cells.len() / self.arity;
    }

    /// The same for tables with the same rows, in whatever order and however often.
    pub fn fingerprint(&self, turned_at: Option<usize>) -> Option<u64> {
        let mix = |hash: u64, it: Cell| {
            (hash.rotate_left(29) ^ u64::from(it.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        (0..self.len).map(|row| self.turned(row, turned_at).fold(1, mix)).min()
    }

    /// The row, with the argument at this position and the next the other way round.
    #[inline]
    pub fn turned(&self, row: usize, at: Option<usize>) -> impl Iterator<Item = Cell> + Clone {
        let row = self.row(row);
        (0..row.len()).map(move |position| match at {
            Some(at) if position == at || position == at + 1 => row[2 * at + 1 - position],
            _ => row[position],
        })
    }

    pub fn row(&self, row: usize) -> &[Cell] {
        &self.cells[row * self.arity..][..self.arity]
    }

    #[inline]
    pub fn index(&self, positions: Positions) -> Rc<Index> {
        let made = self.indexes.borrow().iter().find(|it| it.0 == positions).map(|it| it.1.clone());
        made.unwrap_or_else(|| self.add_index(positions))
    }

    #[cold]
    fn add_index(&self, positions: Positions) -> Rc<Index> {
        let index = Rc::new(self.build_index(positions));
        self.indexes.borrow_mut().push((positions, index.clone()));
        index
    }

    /// How many rows a lookup by these arguments finds, on average.
    #[inline]
    pub fn fan_out(&self, positions: Positions) -> f32 {
        let made =
            self.indexes.borrow().iter().find(|it| it.0 == positions).map(|it| it.1.mean_bucket);
        made.unwrap_or_else(|| self.add_index(positions).mean_bucket)
    }

    fn build_index(&self, positions: Positions) -> Index {
        let key_of = |row| key(each(positions).map(|position| self.row(row)[position]));
        let mut order: Vec<(u64, usize)> = (0..self.len).map(|row| (key_of(row), row)).collect();
        order.sort_unstable();
        let (mut buckets, mut start, mut largest_bucket) = (FxHashMap::default(), 0, 0);
        for bucket in order.chunk_by(|one, other| one.0 == other.0) {
            buckets.insert(bucket[0].0, (start as u32, (start + bucket.len()) as u32));
            start += bucket.len();
            largest_bucket = largest_bucket.max(bucket.len());
        }
        Index {
            arity: self.arity,
            cells: order.iter().flat_map(|&(_, row)| self.row(row)).copied().collect(),
            mean_bucket: self.len as f32 / buckets.len().max(1) as f32,
            buckets: Buckets::new(buckets),
            largest_bucket,
        }
    }
}

impl Index {
    #[inline]
    pub fn rows(&self, key: u64) -> Range<u32> {
        self.buckets.get(key).map_or(0..0, |&(start, end)| start..end)
    }

    #[inline]
    pub fn row(&self, row: u32) -> &[Cell] {
        &self.cells[row as usize * self.arity..][..self.arity]
    }
}
