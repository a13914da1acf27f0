//! Tuples: every way to give a clause's variables values that make its body true of some example.

use std::rc::Rc;

use refute_prover::Cell;
use refute_space::Bits;

use crate::clause::{Draft, EXAMPLE, Literal};
use crate::world::{Call, World};

/// The most values in a set of tuples, which a tab can hold twice over.
pub const MAX_VALUES: usize = 10_000_000;

pub struct Tuples {
    /// The variable of each column.
    pub vars: Vec<u32>,
    /// The example that each tuple comes from, in order.
    pub examples: Vec<u32>,
    values: Vec<Cell>,
}

/// A literal, ready to be called on each tuple.
pub struct Probe {
    call: Rc<Call>,
    columns: Vec<usize>,
    /// Its variables that have no column.
    pub new: Vec<u32>,
}

impl Tuples {
    /// One for each of the examples that matches the head.
    pub fn of_head(clause: &Draft, examples: &Bits, world: &mut World) -> Self {
        let numbers = Self {
            vars: vec![EXAMPLE],
            examples: examples.iter().map(|it| it as u32).collect(),
            values: examples.iter().map(|it| world.numbers[it]).collect(),
        };
        numbers.within(usize::MAX, &clause.head.matcher, world).expect("there is no limit")
    }

    /// `None` if there are too many.
    pub fn of(clause: &Draft, examples: &Bits, world: &mut World) -> Option<Self> {
        let first = Self::of_head(clause, examples, world);
        clause.body.iter().try_fold(first, |tuples, literal| tuples.extended(literal, world))
    }

    pub fn len(&self) -> usize {
        self.examples.len()
    }

    pub fn row(&self, at: usize) -> &[Cell] {
        &self.values[at * self.vars.len()..][..self.vars.len()]
    }

    pub fn column_of(&self, var: u32) -> Option<usize> {
        self.vars.iter().position(|&it| it == var)
    }

    pub fn probe(&self, literal: &Literal, world: &mut World) -> Probe {
        let columns = Vec::from_iter(literal.vars.iter().map(|&it| self.column_of(it)));
        Probe {
            call: world.call(literal.relation, columns.iter().map(Option::is_some).collect(), None),
            new: literal
                .vars
                .iter()
                .zip(&columns)
                .filter(|it| it.1.is_none())
                .map(|it| *it.0)
                .collect(),
            columns: columns.into_iter().flatten().collect(),
        }
    }

    /// Counts the literal's answers on one tuple, and leaves their new values in `rows`.
    pub fn ask(&self, probe: &Probe, at: usize, rows: &mut Vec<Cell>, world: &mut World) -> usize {
        rows.clear();
        let row = self.row(at);
        world.answers(&probe.call, probe.columns.iter().map(|&it| row[it]), rows)
    }

    /// Each tuple once for each of the literal's answers on it. `None` if that is too many.
    pub fn extended(&self, literal: &Literal, world: &mut World) -> Option<Self> {
        self.within(MAX_VALUES, literal, world)
    }

    fn within(&self, most: usize, literal: &Literal, world: &mut World) -> Option<Self> {
        let (probe, mut rows) = (self.probe(literal, world), Vec::new());
        let (mut examples, mut values, width) = (Vec::new(), Vec::new(), probe.new.len());
        for at in 0..self.len() {
            for answer in 0..self.ask(&probe, at, &mut rows, world) {
                examples.push(self.examples[at]);
                values.extend(self.row(at).iter().chain(&rows[answer * width..][..width]));
            }
            (values.len() <= most).then_some(())?;
        }
        Some(Self { vars: [&self.vars[..], &probe.new].concat(), examples, values })
    }
}
