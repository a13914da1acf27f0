//! Collects, for each proof of an example, what it needs of the program's unknowns.

use refute_logic::Term;
use rustc_hash::FxHashMap;

use crate::cell::{Cell, Tag};
use crate::halt::Halt;
use crate::machine::Machine;
use crate::open::{NOTED, Role, Sighting};
use crate::{Budget, Mission, Prover, Query};

/// Beyond this an integer is not sure to be the float that it is compared as.
const MAX_EXACT_INTEGER: f64 = (1u64 << 53) as f64;

/// What one proof needs of one unknown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Nothing,
    /// This number among the [`Values`].
    Value(u32),
    /// As a threshold it must let this through, and then all the others pass too.
    Passing(f64),
}

/// Ground terms by number, with one number for each term.
#[derive(Default)]
pub struct Values {
    terms: Vec<Term>,
    by_key: FxHashMap<Key, u32>,
    /// Only the cells that stay.
    by_cell: FxHashMap<Cell, u32>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Int(i64),
    Float(u64),
    Text(String),
}

impl Key {
    fn of(term: &Term) -> Self {
        match term {
            Term::Int(value) => Self::Int(*value),
            Term::Float(value) => Self::Float(value.to_bits()),
            _ => Self::Text(term.to_string()),
        }
    }
}

impl Values {
    pub fn get(&self, number: u32) -> &Term {
        &self.terms[number as usize]
    }

    pub fn contains(&self, term: &Term) -> bool {
        self.by_key.contains_key(&Key::of(term))
    }

    pub fn count(&self) -> usize {
        self.terms.len()
    }

    pub fn number(&mut self, term: Term) -> u32 {
        *self.by_key.entry(Key::of(&term)).or_insert_with(|| {
            self.terms.push(term);
            self.terms.len() as u32 - 1
        })
    }

    /// `None` if it has a variable in it.
    fn of_cell(&mut self, machine: &mut Machine, cell: Cell) -> Result<Option<u32>, Halt> {
        if let Some(&number) = self.by_cell.get(&cell) {
            return Ok(Some(number));
        }
        let term = machine.heap.export(cell, &mut Vec::new())?;
        let number = term.is_ground().then(|| self.number(term));
        if matches!(cell.tag(), Tag::Atom | Tag::Int | Tag::Ground) {
            self.by_cell.extend(number.map(|number| (cell, number)));
        }
        Ok(number)
    }
}

#[derive(Default)]
pub struct Collected {
    /// Whatever values prove the example meet the needs of one of the proofs.
    pub is_complete: bool,
    /// Whatever values meet the needs of a proof do prove it.
    pub is_exact: bool,
    /// A non-logical step met a variable, so with values it might have gone either way.
    pub is_doubtful: bool,
    pub ran_out: bool,
    /// An unknown, and a number among the [`Values`].
    pub sightings: Vec<(usize, Sighting, Option<u32>)>,
}

impl Machine {
    pub(crate) fn begin_collecting(&mut self) {
        (self.past_errors, self.open.collecting, self.loops.wants_every_proof) = (true, true, true);
    }

    fn needs(&mut self, values: &mut Values, needs: &mut Vec<Need>) -> Result<(), Halt> {
        let mut is_settled = true;
        needs.clear();
        for unknown in 0..self.open.unknowns() {
            let cell = self.heap.deref(Cell::new(Tag::Ref, unknown));
            let is_free = cell.unknown() == Some(unknown);
            let value = if is_free { None } else { values.of_cell(self, cell)? };
            self.open.is_lenient |= !is_free && value.is_none();
            is_settled &= is_free || self.heap.cells[unknown].is_interned();
            needs.push(value.map_or(Need::Nothing, Need::Value));
        }
        for at in 0..self.notes().len() {
            let note = self.notes()[at];
            let Some(number) = self.heap.number(note.number) else { continue };
            let (is_float, mut number) = (number.is_float(), number.float());
            self.doubtful |= !is_float && number.abs() >= MAX_EXACT_INTEGER;
            if let Need::Passing(other) = needs[note.unknown] {
                let is_upper = self.open.roles[note.unknown] == Role::UpperLimit;
                number = if is_upper { number.max(other) } else { number.min(other) };
            }
            needs[note.unknown] = Need::Passing(number);
        }
        // The proofs that part from this one after its last need would only repeat its needs.
        if is_settled && self.nesting() == 1 && !self.open.is_lenient {
            let last = self.heap.trail.iter().rposition(|&address| address <= NOTED);
            self.drop_choices_from_trail(last.map_or(0, |at| at + 1));
        }
        Ok(())
    }

    /// A goal under a negation has just been proved.
    pub(crate) fn note_negated_values(&mut self) -> Result<(), Halt> {
        let unknowns = (0..self.open.unknowns()).map(|it| (it, Cell::new(Tag::Ref, it)));
        let mut cells: Vec<(usize, Cell)> = unknowns.collect();
        cells.extend(self.notes().iter().map(|note| (note.unknown, note.number)));
        for (unknown, cell) in cells {
            let cell = self.heap.deref(cell);
            if cell.unknown() != Some(unknown) {
                let term = self.heap.export(cell, &mut Vec::new())?;
                self.doubtful |= !term.is_ground();
                self.open.negated.extend(term.is_ground().then_some((unknown, term)));
            }
        }
        Ok(())
    }
}

impl Prover {
    /// Shows `found` the needs of each proof, one for each unknown.
    pub fn collect(
        &mut self,
        query: &Query,
        budget: Budget,
        values: &mut Values,
        found: &mut dyn FnMut(&[Need]),
    ) -> Collected {
        let mut needs = Vec::new();
        let result = self.search(query, Mission::Collect, budget, &mut |machine, _| {
            machine.needs(values, &mut needs)?;
            found(&needs);
            Ok(false)
        });
        let machine = &mut self.machine;
        if matches!(result, Err(Halt::Unbound | Halt::Delayed | Halt::Unsupported)) {
            machine.open.note_obstacle();
        }
        let negated = machine.open.negated.drain(..);
        let mut sightings: Vec<_> = negated
            .map(|(unknown, it)| (unknown, Sighting::Negated, Some(values.number(it))))
            .collect();
        machine.heap.fuel = i64::MAX;
        for args in std::mem::take(&mut machine.open.obstacles) {
            for unknown in args.iter().filter_map(|arg| arg.unknown()) {
                sightings.push((unknown, Sighting::Beside, None));
                for &other in args.iter().filter(|it| it.is_interned()) {
                    let value = values.of_cell(machine, other).ok().flatten();
                    sightings.push((unknown, Sighting::Beside, value));
                }
            }
        }
        Collected {
            is_complete: result.is_ok() && !machine.doubtful,
            is_exact: !machine.open.is_lenient,
            is_doubtful: machine.doubtful,
            ran_out: matches!(result, Err(Halt::Budget)),
            sightings,
        }
    }
}
