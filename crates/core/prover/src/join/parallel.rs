//! Follows the plan of a join for a block of examples at once.
//!
//! The head variables get no values. Instead each row comes with the examples that it is true of, and
//! a branch goes on with those that all its rows share. That pays where examples have their other
//! values in common, as the states of a game have its cells and players.

use std::rc::Rc;

use super::run::Run;
use super::spread::{Block, Shape, Spread, Spreads};
use super::{Action, Join, Lookup, Places, Vars, positions};
use crate::Prover;
use crate::table::Index;

/// What a join needs for that: for each step, how it is spread if it has a head variable.
pub struct ParallelJoin(Vec<Option<SpreadLookup>>);

struct SpreadLookup {
    spread: Rc<Spread>,
    index: Rc<Index>,
    /// Without the head variables.
    known: Places,
}

impl Prover {
    /// `None` if the join is better run on one example at a time.
    pub fn parallel_join(&self, join: &Join, spreads: &mut Spreads) -> Option<ParallelJoin> {
        let is_given = |var: u8| join.given >> var & 1 == 1;
        let mut lookups = Vec::with_capacity(join.steps.len());
        for (at, step) in join.steps.iter().enumerate() {
            let Action::Lookup(Lookup { functor, known, new, again, .. }) = &step.action else {
                return None;
            };
            let (mut given, mut others) = (Places::new(), Places::new());
            for &place in known {
                if is_given(place.1) { &mut given } else { &mut others }.push(place);
            }
            if given.is_empty() {
                lookups.push(None);
                continue;
            }
            let read = join.steps[at + 1..step.end].iter().fold(0, |vars, it| vars | it.reads);
            let matters = |place: &&(u8, u8)| read >> place.1 & 1 == 1 || !again.is_empty();
            let kept = positions(new.iter().filter(matters).chain(again).chain(&others));
            let shape = Shape { functor: *functor, given, kept };
            let spread = spreads.of(shape, self.table(*functor)?)?;
            let index = spread.rows.index(positions(&others));
            lookups.push(Some(SpreadLookup { spread, index, known: others }));
        }
        Some(ParallelJoin(lookups))
    }
}

impl Join {
    /// Those of the examples that have a solution, or `None` if it takes more than `fuel` rows to tell.
    #[inline]
    pub fn holds_on(
        &mut self,
        parallel: &ParallelJoin,
        block: Block,
        among: u64,
        fuel: i64,
    ) -> Option<u64> {
        let (given, end) = (self.given, self.steps.len());
        let mut pass = Pass { run: Run::of(self, fuel), lookups: &parallel.0, given, block };
        let found = pass.all(0, end, among);
        (pass.run.fuel >= 0).then_some(found)
    }
}

struct Pass<'j> {
    run: Run<'j>,
    lookups: &'j [Option<SpreadLookup>],
    given: Vars,
    block: Block<'j>,
}

impl Pass<'_> {
    #[inline(always)]
    fn all(&mut self, mut at: usize, end: usize, mut among: u64) -> u64 {
        while at < end && among != 0 {
            let step = &self.run.steps[at];
            among = match &step.action {
                Action::Lookup(lookup) if step.reads & self.given != 0 => {
                    self.look_up(at, step.end, lookup, among)
                }
                _ if self.run.all(at, step.end) => among,
                _ => 0,
            };
            at = step.end;
        }
        among
    }

    fn look_up(&mut self, at: usize, end: usize, lookup: &Lookup, among: u64) -> u64 {
        let (index, known, examples) = match &self.lookups[at] {
            Some(SpreadLookup { spread, index, known }) => {
                (index, known, Some((spread.examples(self.block), spread.numbered_at())))
            }
            None => (&lookup.index, &lookup.known, None),
        };
        let (places, mut left) = ([&known[..], &lookup.new[..], &lookup.again[..]], among);
        for row in index.rows(self.run.key(known)) {
            self.run.fuel -= 1;
            if self.run.fuel < 0 || left == 0 {
                break;
            }
            let row = index.row(row);
            let here = examples.map_or(left, |(examples, at)| left & examples[row[at].0 as usize]);
            if here != 0 && self.run.take_row(row, places) {
                left &= !self.all(at + 1, end, here);
            }
        }
        if lookup.negated { left } else { among & !left }
    }
}
