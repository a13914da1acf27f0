//! Notices when the program under test repeats a call, so that a loop need not spend the budget.
//!
//! A call that repeats an ancestor which has no answer yet would loop for ever in Prolog. We fail
//! it. If the ancestor then fails too, the goal is false and pruning may rely on that. If it
//! succeeds, Prolog would never have got there, and the proof is out of budget.

use crate::cell::{Cell, Functor, Tag};
use crate::halt::Halt;
use crate::heap::{Cells, Heap};
use crate::open::MAX_UNKNOWNS;

/// Calls with more built cells than this are not compared.
const MAX_CELLS: usize = 24;
/// Nor are deeper calls than this. They seldom repeat, and comparing them slows a long loop.
const MAX_DEPTH_COMPARED: u32 = 4_096;

#[derive(Clone, Copy, Default)]
struct Call {
    fingerprint: Option<u64>,
    depth: u32,
    /// The ancestor at the last depth that was a power of two, as in Brent's cycle detection.
    landmark: u32,
    answered: bool,
    repeated: bool,
}

#[derive(Default)]
pub(crate) struct Loops {
    calls: Vec<Call>,
    max_depth: u32,
    /// Every proof is wanted, and not just the first. A ground call has none that repeats it and
    /// asks less of the unknowns than a shorter one, so it may always fail there.
    pub wants_every_proof: bool,
}

impl Loops {
    pub fn reset(&mut self, max_depth: u32) {
        self.calls.clear();
        self.calls.push(Call::default());
        (self.max_depth, self.wants_every_proof) = (max_depth, false);
    }

    /// Numbers the call, or returns `None` if it is to fail as a repeat.
    #[inline]
    pub fn enter(
        &mut self,
        heap: &Heap,
        caller: u32,
        functor: Functor,
        args: &[Cell],
    ) -> Result<Option<u32>, Halt> {
        let parent = self.calls[caller as usize];
        if parent.depth >= self.max_depth {
            return Err(Halt::Budget);
        }
        let is_compared = parent.depth < MAX_DEPTH_COMPARED;
        let seen = if is_compared { fingerprint(heap, functor, args) } else { None };
        let fingerprint = seen.map(|it| it.0);
        let is_ground = self.wants_every_proof && seen.is_some_and(|it| it.1);
        for ancestor in [caller, parent.landmark] {
            let ancestor = &mut self.calls[ancestor as usize];
            let repeats = fingerprint.is_some() && ancestor.fingerprint == fingerprint;
            if repeats && (is_ground || !ancestor.answered) {
                ancestor.repeated = !is_ground;
                return Ok(None);
            }
        }
        let landmark = if parent.depth.is_power_of_two() { caller } else { parent.landmark };
        self.calls.push(Call { fingerprint, depth: parent.depth + 1, landmark, ..Call::default() });
        Ok(Some(self.calls.len() as u32 - 1))
    }

    #[inline]
    pub fn exit(&mut self, call: u32) -> Result<(), Halt> {
        let call = &mut self.calls[call as usize];
        call.answered = true;
        if call.repeated { Err(Halt::Loop) } else { Ok(()) }
    }
}

/// The same for two calls that differ only in the names of their variables. It comes with whether
/// they have none, unknowns aside.
#[inline]
fn fingerprint(heap: &Heap, functor: Functor, args: &[Cell]) -> Option<(u64, bool)> {
    let mut walk = Walk { heap, hash: 0, variables: Cells::new(), cells_left: MAX_CELLS };
    walk.add(functor.0);
    args.iter().try_for_each(|&arg| walk.visit(arg))?;
    Some((walk.hash, walk.variables.is_empty()))
}

struct Walk<'a> {
    heap: &'a Heap,
    hash: u64,
    variables: Cells,
    cells_left: usize,
}

impl Walk<'_> {
    /// Spelt out, because library hashers are only as wide as the platform and runs must agree.
    fn add(&mut self, word: u32) {
        self.hash =
            (self.hash.rotate_left(23) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    #[inline(always)]
    fn visit(&mut self, cell: Cell) -> Option<()> {
        if cell.is_interned() {
            self.add(cell.0);
            return Some(());
        }
        self.visit_open(cell)
    }

    fn visit_open(&mut self, cell: Cell) -> Option<()> {
        match cell.tag() {
            Tag::Ref if cell.index() >= MAX_UNKNOWNS => {
                let seen = self.variables.iter().position(|&variable| variable == cell);
                self.add(Cell::new(Tag::Local, seen.unwrap_or(self.variables.len())).0);
                self.variables.push(cell);
            }
            Tag::Built => {
                let heap = self.heap;
                self.cells_left = self.cells_left.checked_sub(heap.arity(cell))?;
                self.add(Cell::new(Tag::Built, heap.functor(cell).index()).0);
                (0..heap.arity(cell)).try_for_each(|at| self.visit(heap.arg(cell, at)))?;
            }
            _ => self.add(cell.0),
        }
        Some(())
    }
}
