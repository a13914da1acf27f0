//! The values that the examples have, and those that share a fact with one of them. They are the
//! guesses for a constant that its literal needs bound.

use refute_logic::Term;
use refute_prover::Cell;
use refute_space::{Sort, TypeId};
use rustc_hash::FxHashSet;

use crate::Tester;

/// Each is guessed in turn.
const MAX_VALUES: usize = 500;
/// How many values of the examples are followed into the facts, and into how many rows each.
const MAX_FOLLOWED: usize = 200;
const MAX_ROWS: usize = 50;

impl Tester<'_> {
    /// Those that may have this type.
    pub(super) fn nearby_values(&mut self, wanted: Option<TypeId>) -> &[Term] {
        if !self.nearby.contains_key(&wanted) {
            let cells = self.nearby_cells(wanted);
            let terms = cells.into_iter().filter_map(|cell| self.prover.term(cell)).collect();
            self.nearby.insert(wanted, terms);
        }
        &self.nearby[&wanted]
    }

    fn nearby_cells(&self, wanted: Option<TypeId>) -> Vec<Cell> {
        let predicates = &self.language.predicates;
        let examples = self.queries.iter().flat_map(|query| {
            let target = predicates.iter().find(|it| it.functor == query.functor);
            target
                .into_iter()
                .flat_map(|it| query.args().iter().copied().zip(it.types.iter().copied()))
        });
        let mut seen = FxHashSet::default();
        let mut found: Vec<(Cell, Option<TypeId>)> =
            examples.filter(|it| seen.insert(*it)).collect();
        for (cell, of_type) in found.clone().into_iter().take(MAX_FOLLOWED) {
            for table in predicates.iter().filter(|it| it.sort == Sort::Background) {
                for at in (0..table.arity).filter(|&at| table.takes(at, of_type)) {
                    let rows = self.prover.facts_with(table.functor, at, cell, MAX_ROWS);
                    let cells = rows.into_iter().zip(table.types.iter().copied().cycle());
                    found.extend(cells.filter(|it| seen.insert(*it)));
                }
            }
        }
        found.retain(|it| it.1.zip(wanted).is_none_or(|(own, wanted)| own == wanted));
        found.into_iter().map(|it| it.0).take(MAX_VALUES).collect()
    }
}
