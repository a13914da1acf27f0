//! Questions about the predicates that are all ground facts.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::Prover;
use crate::cell::{Cell, Functor};
use crate::database::Definition;
use crate::modes::all_of;
use crate::table::{self, Index, Positions, Table};

/// Finds the facts of a table by the same arguments, again and again.
pub struct Lookup(Rc<Index>);

impl Lookup {
    /// `call` has a value at each of those positions, and at no other.
    #[inline]
    pub fn each(&self, call: &[Option<Cell>], mut found: impl FnMut(&[Cell])) {
        for row in self.0.rows(table::key(call.iter().flatten().copied())) {
            let fact = self.0.row(row);
            if call.iter().zip(fact).all(|(given, own)| given.is_none_or(|it| it == *own)) {
                found(fact);
            }
        }
    }
}

impl Prover {
    /// For calls that leave these positions open, if the predicate is a table.
    pub fn lookup(&self, functor: Functor, open: Positions) -> Option<Lookup> {
        self.table(functor).map(|table| Lookup(table.index(all_of(table.arity) & !open)))
    }

    /// A value of an example or a fact, if it is a number.
    pub fn number(&self, cell: Cell) -> Option<f64> {
        self.machine.heap.number(cell).map(|it| it.float())
    }

    /// Whether the predicate is all ground facts, so that a [`crate::Join`] can use it.
    pub fn is_table(&self, functor: Functor) -> bool {
        !self.always_fall_back && self.table(functor).is_some()
    }

    /// Whether the predicate is a table with no rows.
    pub fn has_no_facts(&self, functor: Functor) -> bool {
        self.table(functor).is_some_and(|table| table.len == 0)
    }

    /// Tables that differ in this have different rows. `None` unless it is a table with some.
    pub fn fingerprint(&self, functor: Functor) -> Option<u64> {
        self.table(functor)?.fingerprint(None)
    }

    /// The distinct rows of a table.
    pub fn facts(&self, functor: Functor) -> Option<BTreeSet<Box<[Cell]>>> {
        let table = self.table(functor)?;
        Some((0..table.len).map(|row| table.row(row).into()).collect())
    }

    /// The first rows of a table that have this value at this position, end to end.
    pub fn facts_with(
        &self,
        functor: Functor,
        position: usize,
        value: Cell,
        most: usize,
    ) -> Vec<Cell> {
        let Some(index) = self.table(functor).map(|it| it.index(1 << position)) else {
            return Vec::new();
        };
        index.rows(value.0.into()).take(most).flat_map(|row| index.row(row)).copied().collect()
    }

    /// How many rows a table has for some values at these positions: on average, and at most.
    pub fn fan_out(&self, functor: Functor, positions: Positions) -> (f64, f64) {
        let index = self.table(functor).expect("it is asked of tables").index(positions);
        (index.mean_bucket.into(), index.largest_bucket as f64)
    }

    /// Whether each row of a table is there with this argument and the next the other way round too.
    pub fn is_symmetric(&self, functor: Functor, position: usize) -> bool {
        let may_be =
            |it: &&Table| it.len > 0 && it.fingerprint(Some(position)) == it.fingerprint(None);
        self.table(functor).filter(may_be).is_some_and(|table| {
            let index = table.index(all_of(table.arity));
            (0..table.len).map(|row| table.turned(row, Some(position))).all(|turned| {
                index
                    .rows(table::key(turned.clone()))
                    .any(|row| turned.clone().eq(index.row(row).iter().copied()))
            })
        })
    }

    /// Whether it may hold with one value for both arguments. Only a table can show that it does not.
    pub fn may_repeat(&self, functor: Functor, [one, other]: [usize; 2]) -> bool {
        self.table(functor).is_none_or(|table| {
            (0..table.len).map(|row| table.row(row)).any(|row| row[one] == row[other])
        })
    }

    pub(crate) fn table(&self, functor: Functor) -> Option<&Table> {
        match self.machine.database.get(functor) {
            Definition::Facts(table) => Some(table),
            _ => None,
        }
    }
}
