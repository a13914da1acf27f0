//! Tells which goals a recursive program cannot prove in any order, though Prolog would loop on them.
//!
//! It runs the program as if each of its predicates were tabled. For a program of plain logic, that
//! finds all that follows from it.

use crate::database::Definition;
use crate::{Budget, Mission, Prover, Query};

impl Prover {
    /// For each goal in turn, whether it surely does not follow from the program last defined. The
    /// goals share their tables, and it gives up at the first that runs out of steps.
    pub fn disproves<'q>(
        &mut self,
        queries: impl Iterator<Item = &'q Query>,
        steps: u64,
    ) -> Vec<bool> {
        let mut heads = Vec::from_iter(self.program.rules.iter().map(|rule| rule.head.functor));
        heads.retain(|&head| !self.is_tabled(head));
        heads.sort_unstable();
        heads.dedup();
        let machine = &mut self.machine;
        for &head in &heads {
            let twin =
                *self.twins.entry(head).or_insert_with(|| machine.heap.symbols.private_twin(head));
            machine.database.set(twin, machine.database.get(head).clone());
            machine.database.set(head, Definition::Tabled(twin));
        }
        let tables = std::mem::take(&mut machine.tables);
        let disproves = |query| {
            let budget = Budget { thorough: false, ..Budget::of(steps) };
            let follows = self.search(query, Mission::Decide, budget, &mut |_, _| Ok(true)).ok()?;
            Some(!follows && !self.machine.doubtful && self.machine.first_halt.is_none())
        };
        let verdicts = queries.map_while(disproves).collect();
        self.machine.tables = tables;
        for head in heads {
            let database = &mut self.machine.database;
            database.set(head, database.get(self.twins[&head]).clone());
        }
        verdicts
    }
}
