//! Runs a program that has *unknowns*: constants and numbers that are yet to be found.
//!
//! Such a run proves all that any values could, and more where it cannot tell: a threshold passes
//! every number. When values are collected, an unknown is one variable for the whole proof, so a
//! recursion carries it along. Otherwise it is new at each call, since a program may hold a clause
//! several times with different values.

use crate::cell::{Cell, Functor, Tag};
use crate::database::Definition;
use crate::halt::Halt;
use crate::heap::Cells;
use crate::machine::Machine;
use crate::program::{Rule, Slot};

/// Unknowns have the heap's first addresses. There are at most 15 to a clause, in 31 clauses.
pub(crate) const MAX_UNKNOWNS: usize = 15 * 31;
/// The address after theirs. It stands in the trail for each note, so that backtracking undoes it.
pub(crate) const NOTED: u32 = MAX_UNKNOWNS as u32;

/// What an unknown is to its literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Constant,
    /// The number of `leq(A,X)`.
    UpperLimit,
    /// The number of `geq(A,X)`.
    LowerLimit,
    /// The number of `add(A,X,B)`.
    Addend,
    /// The number of `mult(A,X,B)`.
    Factor,
}

/// Something that a run has seen of an unknown, short of a proof that fixes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sighting {
    /// It had this value in a proof under a negation.
    Negated,
    /// A literal needed it bound, and had this among its other arguments.
    Beside,
}

/// A number that a threshold has let through.
#[derive(Clone, Copy)]
pub(crate) struct Note {
    pub trail: usize,
    pub unknown: usize,
    pub number: Cell,
}

#[derive(Default)]
pub(crate) struct Open {
    pub roles: Vec<Role>,
    /// Some may have been undone. See [`Machine::notes`].
    notes: Vec<Note>,
    pub collecting: bool,
    /// The arguments of the literal that was called last, if one of them was an unknown.
    last_call: Cells,
    /// Those of the literals that then needed more bound.
    pub obstacles: Vec<Cells>,
    /// A literal was let through that some values would stop.
    pub is_lenient: bool,
    /// How often an unknown has been met, so that a negation can tell if it depends on one.
    pub uses: u64,
    /// What the unknowns were in the proofs under a negation.
    pub negated: Vec<(usize, refute_logic::Term)>,
}

impl Cell {
    /// The unknown that this is, if it has no value yet. It must have been dereferenced.
    pub(crate) fn unknown(self) -> Option<usize> {
        (self.tag() == Tag::Ref && self.index() < MAX_UNKNOWNS).then(|| self.index())
    }
}

impl Open {
    pub fn prepare(&mut self, rules: &[Rule]) {
        self.roles.clear();
        for (_, slot) in rules.iter().flat_map(|rule| &rule.slots) {
            if let &Slot::Unknown(number, role) = slot {
                self.roles.resize(self.roles.len().max(number + 1), Role::Constant);
                self.roles[number] = role;
            }
        }
    }

    #[inline]
    pub fn unknowns(&self) -> usize {
        self.roles.len()
    }

    #[inline]
    pub fn reset(&mut self) {
        (self.collecting, self.is_lenient) = (false, false);
        self.notes.clear();
        self.last_call.clear();
    }

    #[inline]
    pub fn is_collecting(&self) -> bool {
        self.collecting
    }

    /// Whether a call goes straight to these clauses, past their table.
    pub fn bypasses(&self, clauses: &Definition) -> bool {
        self.unknowns() > 0 && matches!(clauses, Definition::Hypothesis(..))
    }

    pub fn note_call(&mut self, args: &[Cell]) {
        self.last_call.clear();
        if args.iter().any(|arg| arg.unknown().is_some()) {
            let lasts = |arg: &&Cell| arg.is_interned() || arg.unknown().is_some();
            self.last_call.extend(args.iter().filter(lasts).copied());
        }
    }

    /// The literal being solved has met a variable where it needs a value.
    #[inline]
    pub fn note_obstacle(&mut self) {
        if !self.last_call.is_empty() {
            self.obstacles.push(std::mem::take(&mut self.last_call));
        }
    }
}

impl Machine {
    /// Runs a literal with an unknown. `templates` is where its arguments are written.
    pub fn call_open(
        &mut self,
        functor: Functor,
        templates: u32,
        role: Role,
    ) -> Result<bool, Halt> {
        self.open.uses += 1;
        if role == Role::Constant && !self.open.collecting {
            for arg in self.args.iter_mut().filter(|arg| arg.unknown().is_some()) {
                *arg = Cell::new(Tag::Ref, self.heap.fresh(1));
            }
        }
        if role == Role::Constant || self.args[1].tag() != Tag::Ref {
            return self.call(functor);
        }
        let (input, unknown) = (self.args[0], self.heap.templates[templates as usize + 1]);
        if self.heap.number(input).is_none() {
            if input.tag() == Tag::Ref {
                self.doubt();
            }
            return Ok(false);
        }
        if matches!(role, Role::UpperLimit | Role::LowerLimit) {
            self.note(unknown.index(), input);
            return Ok(true);
        }
        self.solve(functor, role)
    }

    fn note(&mut self, unknown: usize, number: Cell) {
        self.notes();
        self.open.notes.push(Note { trail: self.heap.trail.len(), unknown, number });
        self.heap.trail.push(NOTED);
    }

    /// The numbers that thresholds have let through on this branch.
    pub fn notes(&mut self) -> &[Note] {
        let is_undone = |note: &mut Note| self.heap.trail.get(note.trail) != Some(&NOTED);
        while self.open.notes.pop_if(is_undone).is_some() {}
        &self.open.notes
    }

    /// Works the unknown of a sum or a product out from its result, where that is known.
    fn solve(&mut self, functor: Functor, role: Role) -> Result<bool, Halt> {
        let [input, unknown, result] = self.args[..] else { return Ok(false) };
        if result.tag() != Tag::Ref && self.heap.number(result).is_none() {
            return Ok(false);
        }
        if !self.open.collecting {
            self.doubtful |= result.tag() == Tag::Ref;
            return Ok(true);
        }
        // Rounding may hide other values that give this result, or keep this one from giving it.
        let are_integers = input.tag() == Tag::Int && result.tag() == Tag::Int;
        let is_exact = are_integers && (role == Role::Addend || input.int() != 0);
        let inverse = self.heap.symbols.named(if role == Role::Addend { "-" } else { "/" }, 2);
        let expression = self.heap.compound(inverse, &[result, input]);
        let value = self.heap.evaluate(expression);
        self.doubtful |= !is_exact;
        let Ok(value) = value else {
            self.doubt();
            return Ok(true);
        };
        self.args[1] = self.heap.number_cell(value);
        self.heap.bind(unknown, self.args[1]);
        self.call(functor)
    }
}
