//! Keeps a recursion from looping, as FOIL does: at one argument, every recursive call of the program
//! must go down some order. There is such an order if the steps from a head's value to its call's never
//! lead back to where they began.
//!
//! Only the calls that the examples lead to directly are seen, so this is no proof for other goals.

use refute_logic::Term;
use refute_prover::Cell;
use refute_space::Bits;
use rustc_hash::FxHashMap;

use crate::clause::Draft;
use crate::logic::{substitute, variables};
use crate::tuples::Tuples;
use crate::world::World;

/// For each argument, the steps that the program's calls take. `None` once one of them may not descend.
#[derive(Clone)]
pub struct Descent(Vec<Option<Vec<(Cell, Cell)>>>);

impl Descent {
    pub fn new(arity: usize) -> Self {
        Self(vec![Some(Vec::new()); arity])
    }

    /// That of the program with this clause too, unless it could loop.
    pub fn with(&self, clause: &Draft, examples: &Bits, world: &mut World) -> Option<Self> {
        let mut calls = (0..clause.body.len()).filter(|&at| clause.body[at].is_recursive);
        calls.try_fold(self.clone(), |descent, at| descent.with_call(clause, at, examples, world))
    }

    /// The same for one literal of it.
    pub fn with_call(
        &self,
        clause: &Draft,
        at: usize,
        examples: &Bits,
        world: &mut World,
    ) -> Option<Self> {
        let before = clause.leading_to(at);
        let (tuples, bound) = (Tuples::of(&before, examples, world)?, before.bound());
        let arguments = clause.head.term.children().zip(clause.body[at].term.children());
        let longer = |(steps, (from, to)): (&Option<Vec<_>>, _)| {
            variables(to).iter().all(|it| bound.contains(it)).then_some(())?;
            let mut steps = steps.clone()?;
            steps.extend(
                (0..tuples.len())
                    .map(|row| (value(from, &tuples, row, world), value(to, &tuples, row, world))),
            );
            steps.sort_unstable();
            steps.dedup();
            is_acyclic(&steps).then_some(steps)
        };
        let all = Vec::from_iter(self.0.iter().zip(arguments).map(longer));
        all.iter().any(Option::is_some).then_some(Self(all))
    }
}

fn value(term: &Term, tuples: &Tuples, row: usize, world: &mut World) -> Cell {
    let own = |var| tuples.row(row)[tuples.column_of(var).expect("it is in the head, or bound")];
    if let Term::Var(var) = term {
        return own(*var);
    }
    let ground = substitute(term, &mut |var| world.term(own(var)));
    world.cell(&ground)
}

/// Takes away the values that no step leads to, with their steps, until none is left or none can go.
fn is_acyclic(steps: &[(Cell, Cell)]) -> bool {
    let mut values = FxHashMap::<Cell, (usize, Vec<Cell>)>::default();
    for &(from, to) in steps {
        values.entry(from).or_default().1.push(to);
        values.entry(to).or_default().0 += 1;
    }
    let mut free = Vec::from_iter(values.iter().filter(|it| it.1.0 == 0).map(|it| *it.0));
    while let Some((_, below)) = free.pop().and_then(|it| values.remove(&it)) {
        for value in below {
            let ways_in = &mut values.entry(value).or_default().0;
            *ways_in -= 1;
            free.extend((*ways_in == 0).then_some(value));
        }
    }
    values.is_empty()
}
