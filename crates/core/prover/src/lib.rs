//! Runs programs on examples: indexed facts, SLD resolution within a step budget, and traces.
//!
//! It covers everyday Prolog and hands the rest to a [`Fallback`]. An example is
//! [`Attempt::refuted`] only if no more specific program could prove it either.

mod allowance;
mod arithmetic;
mod builtins;
mod cell;
mod chase;
mod clpfd;
mod collect;
mod compile;
mod context;
mod convert;
mod database;
mod facts;
mod halt;
mod heap;
mod join;
mod least_model;
mod loops;
mod machine;
mod modes;
mod negation;
mod open;
mod program;
mod remote;
mod sensitivity;
mod solutions;
mod stalls;
mod state;
mod strict;
mod symbols;
mod table;
mod tabling;
mod total;
mod trace;

use std::rc::Rc;

use refute_events::Undecided;
use refute_logic::fallback::{Doubt, EngineError, Fallback, Proof};
use refute_logic::{Clause, Clauses, Indicator, Term};
use rustc_hash::FxHashMap;

pub use crate::cell::{Cell, Functor};
pub use crate::chase::Property;
pub use crate::collect::{Collected, Need, Values};
use crate::convert::Into;
use crate::database::{Database, Definition};
pub use crate::facts::Lookup;
use crate::halt::Halt;
use crate::heap::{Cells, Heap};
pub use crate::join::{Atom, Block, Condition, Join, ParallelJoin, Spreads};
use crate::machine::{FUEL_A_STEP, Machine};
pub use crate::modes::Mode;
pub use crate::open::{Role, Sighting};
use crate::program::Program;
pub use crate::program::{Goal, Rule, Slot};
use crate::remote::Remote;
pub use crate::sensitivity::Sensitivity;
use crate::stalls::Stalls;
pub use crate::table::Positions;
pub use crate::trace::TraceNode;
use crate::trace::Tracer;

/// Computed floats and large integers are freed once there are this many.
const MAX_SPARE_BOXES: usize = 10_000;
/// The fallback cannot limit depth or spot loops, so it gets this many steps for each level allowed.
const FALLBACK_STEPS_A_LEVEL: u64 = 200;

/// An example, interned.
#[derive(Clone)]
pub struct Query {
    pub functor: Functor,
    /// One that has variables stands here as `_`.
    args: Cells,
    /// The whole goal, if it has variables. They are made afresh for each proof.
    open: Option<Rc<Term>>,
}

impl Query {
    pub fn args(&self) -> &[Cell] {
        &self.args
    }
}

/// What a proof in the fallback is taken to have cost, if it ended.
const FALLBACK_STEPS: u64 = 2_000;

#[derive(Clone, Copy)]
pub struct Budget {
    /// Calls of any predicate.
    pub steps: u64,
    /// What a proof gets of those when it looks like earlier ones that never ended.
    pub usual_steps: u64,
    /// How deep the program's calls of its own predicates may nest.
    pub depth: u32,
    /// Whether the proof matters in itself. If not, it is left out of [`Prover::undecided`], and a
    /// constraint on unbound variables is not worth a trip to the fallback.
    pub thorough: bool,
}

impl Budget {
    /// This many steps, to spend in any way.
    pub const fn of(steps: u64) -> Self {
        Self { steps, usual_steps: steps, depth: u32::MAX, thorough: true }
    }

    /// If not, a proof that runs out has been cut short, and might yet end.
    fn is_whole(self) -> bool {
        self.depth == u32::MAX && self.usual_steps == self.steps
    }
}

/// What came of trying an example.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// What Prolog would do.
    pub proof: Proof,
    /// No more specific program proves it either. That can be so even where Prolog would throw or
    /// loop, if every branch of the search ends in failure, an error or a repeated call.
    pub refuted: bool,
    /// It spent its whole budget.
    pub exhausted: bool,
    /// It was cut short, and with the whole budget Prolog might prove it or fail.
    pub unsettled: bool,
    /// Prolog would stop with an error.
    pub threw: bool,
}

impl Attempt {
    /// One that ended in plain success or failure.
    #[inline]
    pub fn decided(holds: bool) -> Self {
        let proof = if holds { Proof::Proved } else { Proof::Failed };
        Self { proof, refuted: !holds, exhausted: false, unsettled: false, threw: false }
    }

    /// Prolog would neither succeed nor fail, and so would not get to the next clause.
    pub fn halts(self) -> bool {
        self.threw || self.proof == Proof::Undecided(Doubt::Budget)
    }
}

enum Mission {
    Decide,
    /// Run as Prolog does, with these arguments replaced by variables.
    AskFor(Positions),
    /// Go on past each proof, for what it needs of the unknowns.
    Collect,
}

pub struct Prover {
    machine: Machine,
    program: Program,
    modes: modes::Memo,
    sensitivities: FxHashMap<(Functor, Positions), Sensitivity>,
    /// Where a program's clauses go while a table stands before them.
    twins: FxHashMap<Functor, Functor>,
    stalls: Stalls,
    kept_boxes: usize,

    /// How much work all proofs have done, in steps.
    pub steps_taken: u64,
    /// Send every proof to the fallback.
    pub always_fall_back: bool,
    pub undecided: Undecided,
    /// The fallback's first breakdown. Proofs since then are undecided.
    pub broken: Option<EngineError>,
}

impl Prover {
    pub fn new(
        clauses: &[Clause],
        dynamic: &[Indicator],
        tabled: &[Indicator],
        fallback: Box<dyn Fallback>,
    ) -> Self {
        let mut heap = Heap::new();
        let database = Database::new(&mut heap, clauses, dynamic, tabled);
        Self::with(heap, database, fallback)
    }

    /// The same, without unpacking facts where they can go straight into a table.
    pub fn of(
        clauses: &Clauses,
        dynamic: &[Indicator],
        tabled: &[Indicator],
        fallback: Box<dyn Fallback>,
    ) -> Self {
        let mut heap = Heap::new();
        let mut database = Database::new(&mut heap, clauses.loose(), dynamic, tabled);
        match database.add_packed(&mut heap, clauses) {
            Some(()) => Self::with(heap, database, fallback),
            None => Self::new(clauses, dynamic, tabled, fallback),
        }
    }

    fn with(heap: Heap, database: Database, fallback: Box<dyn Fallback>) -> Self {
        Self {
            program: Program::after(&heap, &database),
            kept_boxes: heap.symbols.box_count(),
            machine: Machine::new(heap, database, Remote::new(fallback)),
            modes: modes::Memo::default(),
            sensitivities: FxHashMap::default(),
            twins: FxHashMap::default(),
            stalls: Stalls::default(),
            steps_taken: 0,
            always_fall_back: false,
            undecided: Undecided::default(),
            broken: None,
        }
    }

    pub fn functor(&mut self, name: &str, arity: usize) -> Functor {
        self.machine.heap.symbols.named(name, arity)
    }

    /// Whether the BK or our own library defines it.
    pub fn defines(&mut self, name: &str, arity: usize) -> bool {
        let functor = self.functor(name, arity);
        let definition = self.machine.database.get(self.machine.database.behind_table(functor));
        !matches!(definition, Definition::Unknown | Definition::Hypothesis(..))
    }

    pub fn is_tabled(&self, functor: Functor) -> bool {
        self.machine.database.behind_table(functor) != functor
    }

    /// Whether it may read or change what a proof has asserted.
    pub fn is_stateful(&self, functor: Functor) -> bool {
        self.machine.database.stateful.contains(self.machine.heap.symbols.name(functor))
    }

    /// The next proof pays for each table that it fills, whatever was proved before it.
    pub fn forget_tables(&mut self) {
        self.machine.tables = Default::default();
    }

    /// `atom` must be a goal.
    pub fn query(&mut self, atom: &Term) -> Query {
        let heap = &mut self.machine.heap;
        let (name, args) = atom.as_goal().expect("an example is a goal");
        let functor = heap.symbols.named(name, args.len());
        let blank = &Term::atom("_");
        let args = args.iter().map(|arg| if arg.is_ground() { arg } else { blank });
        let args = args.map(|arg| heap.import(arg, Into::Template)).collect();
        self.kept_boxes = heap.symbols.box_count();
        Query { functor, args, open: (!atom.is_ground()).then(|| Rc::new(atom.clone())) }
    }

    /// A value of an example or a fact. `None` if it is too deep.
    pub fn term(&mut self, cell: Cell) -> Option<Term> {
        self.machine.heap.fuel = i64::MAX;
        self.machine.heap.export(cell, &mut Vec::new()).ok()
    }

    /// Tries the example on the program last given to [`Self::define`].
    pub fn prove(&mut self, query: &Query, budget: Budget) -> Attempt {
        let may_recall = Stalls::apply_to(&self.program.rules, query, budget);
        if may_recall && let Some(attempt) = self.stalls.recall(&self.program.rules, query, budget)
        {
            self.undecided.out_of_budget += u64::from(!attempt.unsettled);
            return attempt;
        }
        // The fallback knows nothing of unknowns.
        let is_open = self.machine.open.unknowns() > 0;
        let mut result = match self.always_fall_back && !is_open {
            true => Err(Halt::Unsupported),
            false => self.search(query, Mission::Decide, budget, &mut |_, _| Ok(true)),
        };
        let all_failed = matches!(result, Ok(false)) && !self.machine.doubtful;
        let spent = matches!(result, Err(Halt::Budget));
        let has_halted = self.machine.first_halt.is_some();
        result = self.machine.first_halt.take().map_or(result, Err);
        let first_exception = self.undecided.first_exception.is_none();
        let hands_over = match result {
            _ if is_open => false,
            Err(Halt::Unsupported) => true,
            Err(Halt::Delayed) => budget.thorough,
            _ => false,
        };
        let (proof, threw) = if hands_over {
            self.fall_back(query, budget)
        } else {
            let threw = matches!(result, Err(Halt::Threw(_) | Halt::Unbound));
            (self.verdict(result), threw)
        };
        let exhausted = spent || hands_over && proof == Proof::Undecided(Doubt::Budget);
        let unsettled = exhausted && !has_halted && !budget.is_whole();
        match proof {
            _ if !budget.thorough => {
                _ = self.undecided.first_exception.take_if(|_| first_exception)
            }
            _ if unsettled => {}
            Proof::Undecided(Doubt::Budget) => self.undecided.out_of_budget += 1,
            Proof::Undecided(Doubt::Exception) => self.undecided.threw += 1,
            Proof::Undecided(Doubt::Unbound) => self.undecided.unbound += 1,
            Proof::Proved | Proof::Failed => {}
        }
        let refuted = all_failed || proof == Proof::Failed;
        let attempt = Attempt { proof, refuted, exhausted, unsettled, threw };
        // With tables, the steps depend on what earlier proofs have filled in.
        if may_recall
            && spent
            && proof == Proof::Undecided(Doubt::Budget)
            && !self.machine.database.has_tables()
        {
            self.stalls.note(&self.program.rules, (query, budget), self.machine.reach, attempt);
        }
        attempt
    }

    /// Whether the program, asked for the example's `outputs`, can give any but the example's.
    pub fn has_other_answer(&mut self, query: &Query, outputs: Positions, budget: Budget) -> bool {
        let mut differs = |machine: &mut Machine, args: &[Cell]| {
            for (&given, &wanted) in args.iter().zip(&query.args) {
                if machine.heap.compare(given, wanted)?.0.is_ne() {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        matches!(self.search(query, Mission::AskFor(outputs), budget, &mut differs), Ok(true))
    }

    /// The SLD tree up to the first success or `limit` nodes. `None` if the proof is one that only
    /// the fallback can run. Below the root, a tabled call is answered in one step.
    pub fn trace(
        &mut self,
        query: &Query,
        budget: Budget,
        limit: usize,
        with_goals: bool,
    ) -> Option<Vec<TraceNode>> {
        let query =
            &Query { functor: self.machine.database.behind_table(query.functor), ..query.clone() };
        self.machine.tracer = Some(Tracer::new(limit, with_goals, self.machine.open.unknowns()));
        let result = self
            .search(query, Mission::AskFor(0), budget, &mut |it, _| it.trace(None).map(|()| true));
        let tracer = self.machine.tracer.take();
        let ours = !matches!(result, Err(Halt::Unsupported | Halt::Delayed));
        tracer.filter(|_| ours).map(|tracer| tracer.nodes)
    }

    fn search(
        &mut self,
        query: &Query,
        mission: Mission,
        budget: Budget,
        found: &mut impl FnMut(&mut Machine, &[Cell]) -> Result<bool, Halt>,
    ) -> Result<bool, Halt> {
        let machine = &mut self.machine;
        if machine.heap.symbols.box_count() > self.kept_boxes + MAX_SPARE_BOXES {
            machine.heap.symbols.forget_boxes_from(self.kept_boxes);
        }
        machine.reset(budget);
        let floor = machine.heap.cells.len();
        let mut args = query.args.clone();
        if let Some(goal) = &query.open {
            let variables = Into::Heap(machine.heap.fresh(goal.var_count() as usize));
            for (at, arg) in goal.children().enumerate().filter(|it| !it.1.is_ground()) {
                args[at] = machine.heap.import(arg, variables);
            }
        }
        match mission {
            Mission::Decide => machine.past_errors = !budget.is_whole(),
            Mission::Collect => machine.begin_collecting(),
            Mission::AskFor(outputs) => {
                table::each(outputs)
                    .for_each(|at| args[at] = Cell::new(cell::Tag::Ref, machine.heap.fresh(1)));
            }
        }
        let result = machine.search(query.functor, &args, &mut |machine| found(machine, &args));
        let steps = machine.allowance.settle(!matches!(result, Err(Halt::Budget)));
        self.steps_taken += steps.max(budget.steps - machine.heap.fuel.max(0) as u64 / FUEL_A_STEP);
        machine.heap.cells.truncate(floor);
        result
    }

    fn verdict(&mut self, result: Result<bool, Halt>) -> Proof {
        Proof::Undecided(match result {
            Ok(true) => return Proof::Proved,
            Ok(false) if !self.machine.doubtful => return Proof::Failed,
            Ok(false) | Err(Halt::Unbound | Halt::Delayed | Halt::Unsupported) => Doubt::Unbound,
            Err(Halt::Budget | Halt::Loop) => Doubt::Budget,
            Err(Halt::Threw(message)) => {
                self.undecided.first_exception.get_or_insert_with(|| message.into());
                Doubt::Exception
            }
            Err(Halt::Engine(error)) => {
                self.broken.get_or_insert(error);
                Doubt::Exception
            }
        })
    }

    /// The proof, and whether it threw.
    fn fall_back(&mut self, query: &Query, budget: Budget) -> (Proof, bool) {
        match self.ask_fallback(query, budget) {
            // The fallback does not say whether a test met a variable, so the modes must.
            Ok(Proof::Failed) if !self.is_well_moded() => (Proof::Undecided(Doubt::Unbound), false),
            Ok(proof) => {
                (proof, matches!(proof, Proof::Undecided(Doubt::Exception | Doubt::Unbound)))
            }
            Err(halt) => (self.verdict(Err(halt)), false),
        }
    }

    fn ask_fallback(&mut self, query: &Query, budget: Budget) -> Result<Proof, Halt> {
        if let Some(error) = &self.broken {
            return Err(Halt::Engine(error.clone()));
        }
        let heap = &mut self.machine.heap;
        heap.fuel = i64::MAX;
        let args = query.args.iter().map(|&arg| heap.export(arg, &mut Vec::new()));
        let args = args.collect::<Result<_, _>>()?;
        let goal = Term::apply(heap.symbols.name(query.functor).clone(), args);
        let goal = query.open.as_deref().cloned().unwrap_or(goal);
        let steps = match self.program.calls_itself() {
            true => budget.steps.min(u64::from(budget.depth) * FALLBACK_STEPS_A_LEVEL),
            false => budget.steps,
        };
        let clauses = self.program.clauses(&heap.symbols);
        let proofs = self.machine.remote.fallback.prove(&clauses, &[&goal], steps);
        let proof = proofs.map_err(Halt::Engine)?[0];
        let ran_out = proof == Proof::Undecided(Doubt::Budget);
        self.steps_taken += FALLBACK_STEPS + if ran_out { 10 * steps } else { 0 };
        Ok(proof)
    }
}
