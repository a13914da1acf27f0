//! SLD resolution: depth first, left to right, within a budget.
//!
//! A failed search sets `doubtful` if a non-logical step saw a variable that the program under
//! test had left unbound, since a program that bound it first might have got further.

use std::ops::Range;
use std::rc::Rc;

use refute_events::Place;

use crate::Budget;
use crate::allowance::Allowance;
use crate::cell::{Cell, Functor, Tag};
use crate::compile::{Instruction, Manner, SUCCEED};
use crate::database::{Compiled, Database, Definition};
use crate::halt::Halt;
use crate::heap::{Cells, Heap};
use crate::loops::Loops;
use crate::open::Open;
use crate::remote::Remote;
use crate::stalls::Reach;
use crate::table::{self, Index, Positions};
use crate::tabling::Tables;
use crate::trace::Tracer;

/// How deep `findall/3` and tabled calls may nest, since they use the host's stack.
const MAX_NESTING: u32 = 100;
/// Each of these is about 150 MB.
const MAX_HEAP_CELLS: usize = 1 << 25;
const MAX_FRAMES: usize = 1 << 23;
const MAX_CHOICES: usize = 1 << 21;
/// The work that a step may do on average, in unifying, copying and backtracking.
pub(crate) const FUEL_A_STEP: u64 = 16;
/// How far into a built term we look for an interned twin to index on.
const KEY_DEPTH: usize = 4;

/// Where execution is: an instruction, and the frame of its clause.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub address: u32,
    pub frame: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub caller: Point,
    /// The heap address of the clause's variables.
    pub base: u32,
    choices: u32,
    /// The innermost call to the program under test.
    call: u32,
}

enum Clauses {
    Background(Rc<[Compiled]>),
    Hypothesis { call: u32 },
}

enum Alternative {
    Resume,
    /// Left by a soft cut, and at the bottom of each search.
    None,
    Clauses(Clauses, Range<u32>),
    Rows(Rc<Index>, Range<u32>),
}

struct Choice {
    alternative: Alternative,
    point: Point,
    heap: u32,
    trail: u32,
    frames: u32,
    saved_args: u32,
    node: u32,
    open_call: bool,
}

pub(crate) struct Machine {
    pub heap: Heap,
    pub database: Database,
    pub remote: Remote,
    pub tables: Tables,
    pub loops: Loops,
    pub open: Open,
    pub tracer: Option<Tracer>,
    pub frames: Vec<Frame>,
    pub point: Point,
    pub args: Vec<Cell>,
    pub allowance: Allowance,
    pub reach: Reach,
    pub doubtful: bool,
    /// Treat an error as the failure of its branch, to see whether all the others fail too.
    pub past_errors: bool,
    /// Where Prolog would have stopped: the first error, or a repeated call.
    pub first_halt: Option<Halt>,
    /// The BK calls back into the program, so any variable may be the program's.
    pub higher_order: bool,
    /// The predicate of the literal that was called last.
    literal: Functor,
    /// The literal being solved was called with an unbound variable.
    open_call: bool,
    choices: Vec<Choice>,
    saved_args: Vec<Cell>,
    nesting: u32,
}

impl Machine {
    pub fn new(heap: Heap, database: Database, remote: Remote) -> Self {
        Self {
            heap,
            database,
            remote,
            tables: Tables::default(),
            loops: Loops::default(),
            open: Open::default(),
            tracer: None,
            frames: Vec::new(),
            point: Point { address: SUCCEED, frame: 0 },
            args: Vec::new(),
            allowance: Allowance::default(),
            literal: Functor(0),
            reach: Reach::default(),
            doubtful: false,
            past_errors: false,
            first_halt: None,
            higher_order: false,
            open_call: false,
            choices: Vec::new(),
            saved_args: Vec::new(),
            nesting: 0,
        }
    }

    /// Readies the machine for a new proof.
    pub fn reset(&mut self, budget: Budget) {
        self.allowance.reset(budget);
        self.reach = Reach::default();
        self.heap.fuel = budget.steps.saturating_mul(FUEL_A_STEP) as i64;
        (self.doubtful, self.open_call) = (false, true);
        (self.past_errors, self.first_halt) = (false, None);
        self.point = Point { address: SUCCEED, frame: 0 };
        self.frames.clear();
        self.frames.push(Frame { caller: self.point, base: 0, choices: 0, call: 0 });
        self.loops.reset(budget.depth);
        self.open.reset();
    }

    /// Notes that a non-logical step met an unbound variable.
    pub fn doubt(&mut self) {
        self.doubtful |= self.open_call || self.higher_order;
        self.open.note_obstacle();
    }

    /// Calls `found` at each answer until it returns true, and says whether it did. Leaves no
    /// bindings behind.
    pub fn search(
        &mut self,
        functor: Functor,
        args: &[Cell],
        found: &mut dyn FnMut(&mut Self) -> Result<bool, Halt>,
    ) -> Result<bool, Halt> {
        if self.nesting == MAX_NESTING {
            return Err(Halt::Budget);
        }
        self.nesting += 1;
        let bottom = self.choices.len();
        self.args.clear();
        self.push_choice(Alternative::None);
        self.args.extend(args.iter().map(|&arg| self.heap.deref(arg)));
        self.point.address = SUCCEED;
        let result = self.run(functor, bottom + 1, found);
        self.drop_choices(bottom + 1);
        self.restore();
        self.nesting -= 1;
        if self.heap.fuel < 0 { Err(Halt::Budget) } else { result }
    }

    /// A search whose result owes nothing to the calls that led to it. It `is_open` if it has an
    /// unbound argument.
    pub fn search_afresh(
        &mut self,
        functor: Functor,
        args: &[Cell],
        is_open: bool,
        found: &mut dyn FnMut(&mut Self) -> Result<bool, Halt>,
    ) -> Result<bool, Halt> {
        let outer = (self.point, self.open_call);
        (self.point.frame, self.open_call) = (0, is_open);
        let result = self.search(functor, args, found);
        (self.point, self.open_call) = outer;
        result
    }

    /// How many searches are under way, one within another.
    pub fn nesting(&self) -> u32 {
        self.nesting
    }

    fn run(
        &mut self,
        functor: Functor,
        floor: usize,
        found: &mut dyn FnMut(&mut Self) -> Result<bool, Halt>,
    ) -> Result<bool, Halt> {
        let mut going = self.call(functor)?;
        loop {
            while !going {
                if self.choices.len() == floor {
                    return Ok(false);
                }
                going = self.backtrack()?;
            }
            let instruction = self.database.code[self.point.address as usize];
            let frame = self.frames[self.point.frame as usize];
            let base = frame.base as usize;
            self.point.address += 1;
            match instruction {
                Instruction::Call { functor, args } => {
                    self.load_args(functor, args, base);
                    // A last call returns straight to the caller, however deep the recursion.
                    if let Instruction::Return = self.database.code[self.point.address as usize] {
                        self.point = frame.caller;
                    }
                    going = self.call(functor)?;
                }
                Instruction::Literal { functor, args, place } => {
                    self.load_args(functor, args, base);
                    self.select(functor, place)?;
                    going = self.call(functor)?;
                }
                Instruction::Special { functor, args, place, manner } => {
                    self.load_args(functor, args, base);
                    self.args.iter_mut().for_each(|arg| *arg = self.heap.deref(*arg));
                    self.select(functor, place)?;
                    going = match manner {
                        Manner::Negated => self.call_negated(functor, args)?,
                        Manner::Open(role) => self.call_open(functor, args, role)?,
                    };
                }
                Instruction::Try(address) => {
                    let next = std::mem::replace(&mut self.point.address, address);
                    self.args.clear();
                    self.push_choice(Alternative::Resume);
                    self.point.address = next;
                }
                Instruction::Jump(address) => self.point.address = address,
                Instruction::Mark(slot) => {
                    self.heap.cells[base + slot as usize] = Cell::new(Tag::Int, self.choices.len());
                }
                Instruction::CutTo(slot) => self.cut(self.heap.cells[base + slot as usize].index()),
                Instruction::SoftCutTo(slot) => {
                    let choice = self.heap.cells[base + slot as usize].index();
                    self.doubt_bindings_since(choice);
                    self.choices[choice].alternative = Alternative::None;
                }
                Instruction::Cut => self.cut(frame.choices as usize),
                Instruction::Return => {
                    self.heap.burn()?;
                    self.point = frame.caller;
                }
                Instruction::Exit => {
                    self.heap.burn()?;
                    self.loops.exit(frame.call)?;
                    self.point = frame.caller;
                }
                Instruction::Succeed if found(self)? => return Ok(true),
                Instruction::Succeed => going = false,
            }
        }
    }

    /// A literal of the program is about to run, with its arguments loaded.
    #[inline(always)]
    fn select(&mut self, functor: Functor, place: Place) -> Result<(), Halt> {
        self.literal = functor;
        let reach = &mut self.reach[usize::from(place.clause) % size_of::<Reach>()];
        *reach = place.literal.max(*reach);
        self.open_call = !self.args.iter().all(|&arg| self.is_plainly_ground(arg));
        if self.open.is_collecting() {
            self.open.note_call(&self.args);
        }
        if self.tracer.is_some() { self.trace(Some(place)) } else { Ok(()) }
    }

    #[inline(always)]
    fn load_args(&mut self, functor: Functor, start: u32, base: usize) {
        let arity = self.heap.symbols.arity(functor);
        self.args.resize(arity, Cell(0));
        for (arg, at) in self.args.iter_mut().zip(start as usize..) {
            *arg = self.heap.build(self.heap.templates[at], base);
        }
    }

    /// Looks one level deep, so it may say no of a ground term.
    #[inline]
    fn is_plainly_ground(&self, cell: Cell) -> bool {
        cell.is_interned()
            || cell.tag() == Tag::Built
                && (0..self.heap.arity(cell)).all(|at| self.heap.arg(cell, at).is_interned())
    }

    pub fn call(&mut self, mut functor: Functor) -> Result<bool, Halt> {
        self.allowance.spend((self.literal, self.open_call))?;
        let is_full = self.heap.cells.len() > MAX_HEAP_CELLS
            || self.frames.len() > MAX_FRAMES
            || self.choices.len() > MAX_CHOICES;
        if self.heap.fuel < 0 || is_full {
            return Err(Halt::Budget);
        }
        loop {
            return match self.database.get(functor) {
                // Most of the BK is like this, and needs no choice point.
                Definition::Rules(rules) if rules.clauses.len() == 1 => {
                    let (clause, call) =
                        (rules.clauses[0], self.frames[self.point.frame as usize].call);
                    Ok(self.enter(clause, self.choices.len() as u32, call))
                }
                Definition::Rules(rules) => {
                    let (clauses, count) = match rules.narrowed(&self.heap, &self.args) {
                        Some(few) => (few.clone(), few.len()),
                        None => (rules.clauses.clone(), rules.clauses.len()),
                    };
                    let clauses = Clauses::Background(clauses);
                    Ok(self.try_clauses(clauses, 0..count as u32))
                }
                Definition::Facts(facts) => {
                    let mut bound: Positions = 0;
                    let values = self.args.iter().enumerate().filter_map(|(position, &arg)| {
                        let value = self.heap.find_interned(arg, KEY_DEPTH)?;
                        bound |= 1 << position;
                        Some(value)
                    });
                    let key = table::key(values);
                    let index = facts.index(bound);
                    let rows = index.rows(key);
                    Ok(self.try_rows(index, rows))
                }
                &Definition::Hypothesis(start, end) => {
                    self.tables.note_call_of_program();
                    let caller = self.frames[self.point.frame as usize].call;
                    Ok(match self.loops.enter(&self.heap, caller, functor, &self.args)? {
                        Some(call) => self.try_clauses(Clauses::Hypothesis { call }, start..end),
                        None => {
                            self.first_halt.get_or_insert(Halt::Loop);
                            false
                        }
                    })
                }
                Definition::Builtin(builtin) => match (builtin.run)(self) {
                    Ok(holds) => Ok(holds),
                    Err(halt) => self.recover(halt),
                },
                Definition::Call => {
                    self.heap.burn()?;
                    functor = self.unpack_closure()?;
                    continue;
                }
                // A table would not tell the answers for one value of an unknown from another's.
                &Definition::Tabled(clauses) if self.open.bypasses(self.database.get(clauses)) => {
                    functor = clauses;
                    continue;
                }
                &Definition::Tabled(clauses) => self.call_tabled(functor, clauses),
                Definition::Unknown => self.call_remote(functor),
            };
        }
    }

    /// A built-in has stopped. Fails its branch, where the search is to go on.
    #[cold]
    fn recover(&mut self, halt: Halt) -> Result<bool, Halt> {
        match halt {
            Halt::Threw(_) if self.past_errors && self.nesting == 1 => {
                self.first_halt.get_or_insert(halt);
                Ok(false)
            }
            Halt::Unbound if self.open.is_collecting() && self.nesting == 1 => {
                self.open_call = true;
                self.doubt();
                Ok(false)
            }
            // The literal was ground, so the variable is the BK's own and no program could bind it.
            Halt::Unbound if !self.open_call && !self.higher_order => {
                self.recover(Halt::threw("a goal needs the value of a variable that nothing binds"))
            }
            _ => Err(halt),
        }
    }

    /// Turns the arguments of `call/N` into those of the goal that it calls.
    fn unpack_closure(&mut self) -> Result<Functor, Halt> {
        let closure = self.args[0];
        let (name, own_args) = match closure.tag() {
            Tag::Atom => (closure, Cells::new()),
            Tag::Ref => return Err(Halt::Unbound),
            Tag::Built | Tag::Ground => {
                (self.heap.symbols.name_atom(self.heap.functor(closure)), self.heap.args(closure))
            }
            _ => return Err(Halt::threw("a number or a string was called as a goal")),
        };
        self.args.splice(..1, own_args);
        Ok(self.heap.symbols.functor(name, self.args.len()))
    }

    #[inline(always)]
    fn may_match(&self, clause: &Compiled) -> bool {
        clause.guard.is_none_or(|(position, wanted)| {
            let value = self.args[usize::from(position)];
            match value.is_compound() {
                true => Cell::new(Tag::Built, self.heap.functor(value).index()) == wanted,
                false => value == wanted || value.tag() == Tag::Ref,
            }
        })
    }

    #[inline(always)]
    fn next_match(&self, clauses: &[Compiled], mut at: usize) -> usize {
        while at < clauses.len() && !self.may_match(&clauses[at]) {
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn try_clauses(&mut self, clauses: Clauses, range: Range<u32>) -> bool {
        let own_call = self.frames[self.point.frame as usize].call;
        let (all, call) = match &clauses {
            Clauses::Background(all) => (&all[..], own_call),
            &Clauses::Hypothesis { call } => (&self.database.hypothesis[..], call),
        };
        let all = &all[..range.end as usize];
        let first = self.next_match(all, range.start as usize);
        let Some(&clause) = all.get(first) else { return false };
        let (second, choices) = (self.next_match(all, first + 1) as u32, self.choices.len() as u32);
        if second < range.end {
            self.push_choice(Alternative::Clauses(clauses, second..range.end));
        }
        self.enter(clause, choices, call)
    }

    /// A cut in it keeps so many choice points.
    #[inline(always)]
    fn enter(&mut self, clause: Compiled, choices: u32, call: u32) -> bool {
        let base = self.heap.fresh(clause.variables as usize);
        for (position, &arg) in self.args.iter().enumerate() {
            let template = self.heap.templates[clause.head as usize + position];
            if !self.heap.take_argument(template, base, arg) {
                return false;
            }
        }
        if let Some(address) = clause.body {
            // A last call returns to its caller's caller, or each answer would climb every frame.
            let caller = match self.database.code[self.point.address as usize] {
                Instruction::Return => self.frames[self.point.frame as usize].caller,
                _ => self.point,
            };
            self.frames.push(Frame { caller, base: base as u32, choices, call });
            self.point = Point { address, frame: self.frames.len() as u32 - 1 };
        }
        true
    }

    #[inline(always)]
    fn try_rows(&mut self, index: Rc<Index>, mut rows: Range<u32>) -> bool {
        let Some(row) = rows.next() else { return false };
        if !rows.is_empty() {
            self.push_choice(Alternative::Rows(index.clone(), rows));
        }
        self.args.iter().zip(index.row(row)).all(|(&arg, &value)| self.heap.unify(arg, value))
    }

    #[inline(always)]
    fn push_choice(&mut self, alternative: Alternative) {
        let choice = || Choice {
            alternative,
            point: self.point,
            heap: self.heap.cells.len() as u32,
            trail: self.heap.trail.len() as u32,
            frames: self.frames.len() as u32,
            saved_args: self.saved_args.len() as u32,
            node: self.tracer.as_ref().map_or(0, |tracer| tracer.current),
            open_call: self.open_call,
        };
        // This builds it in place. `push` would build it first, and stall on copying it.
        self.choices.extend(std::iter::once_with(choice));
        // For so few, a loop is quicker than a call that copies memory.
        self.args.iter().for_each(|&arg| self.saved_args.push(arg));
    }

    /// Goes back to the newest choice point and removes it.
    #[inline(always)]
    fn restore(&mut self) -> Alternative {
        let choice = self.choices.pop().expect("each search starts with a choice point");
        self.heap.undo(choice.trail as usize, choice.heap as usize);
        self.frames.truncate(choice.frames as usize);
        self.args.clear();
        self.saved_args[choice.saved_args as usize..].iter().for_each(|&arg| self.args.push(arg));
        self.saved_args.truncate(choice.saved_args as usize);
        (self.point, self.open_call) = (choice.point, choice.open_call);
        if let Some(tracer) = &mut self.tracer {
            tracer.current = choice.node;
        }
        choice.alternative
    }

    fn backtrack(&mut self) -> Result<bool, Halt> {
        self.heap.burn()?;
        Ok(match self.restore() {
            Alternative::Resume => true,
            Alternative::None => false,
            Alternative::Clauses(clauses, range) => self.try_clauses(clauses, range),
            Alternative::Rows(index, rows) => self.try_rows(index, rows),
        })
    }

    /// Drops the choice points that were made once the trail was this long. The search's own stays.
    pub fn drop_choices_from_trail(&mut self, length: usize) {
        let older = self.choices.partition_point(|it| (it.trail as usize) < length);
        self.drop_choices(older.max(1));
    }

    fn cut(&mut self, keep: usize) {
        if keep < self.choices.len() {
            self.doubt_bindings_since(keep);
            self.drop_choices(keep);
        }
    }

    fn drop_choices(&mut self, keep: usize) {
        if let Some(first) = self.choices.get(keep) {
            self.saved_args.truncate(first.saved_args as usize);
            self.choices.truncate(keep);
        }
    }

    /// Committing to bindings loses the answers that other values would have given.
    fn doubt_bindings_since(&mut self, choice: usize) {
        let Choice { trail, heap, .. } = self.choices[choice];
        if !self.doubtful && self.heap.trail[trail as usize..].iter().any(|&bound| bound < heap) {
            self.doubt();
        }
    }
}
