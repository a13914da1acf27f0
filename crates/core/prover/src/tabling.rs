//! `:- table`: calls are rerun until none has a new answer, so left recursion and cycles end.
//!
//! An *evaluation* starts at one call. Inner calls join it and read the answers so far, and are
//! rerun when what they read has grown. A caller that will negate, cut or collect the answers needs
//! them all at once, so its call starts an evaluation of its own.

use std::collections::BTreeSet;
use std::rc::Rc;

use refute_logic::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cell::Functor;
use crate::database::Definition;
use crate::halt::Halt;
use crate::heap::Cells;
use crate::machine::Machine;

/// Evaluations nest on the host's stack. One that would be deeper than this is done first instead.
const MAX_NESTED: usize = 16;

#[derive(Clone)]
struct Call {
    goal: Term,
    /// The same for calls that differ only in the names of their variables.
    key: Rc<str>,
    clauses: Functor,
}

#[derive(Clone, Default)]
struct Answers {
    instances: Rc<Vec<Term>>,
    /// A non-logical step met a variable on the way to them.
    doubtful: bool,
}

struct Subgoal {
    call: Call,
    answers: Answers,
    printed: FxHashSet<String>,
    readers: BTreeSet<usize>,
}

#[derive(Default)]
struct Evaluation {
    /// The call that started it comes first.
    subgoals: Vec<Subgoal>,
    by_key: FxHashMap<Rc<str>, usize>,
    stale: BTreeSet<usize>,
    running: usize,
    /// How deep searches are nested while a subgoal runs.
    nesting: u32,
}

#[derive(Default)]
pub(crate) struct Tables {
    complete: FxHashMap<Rc<str>, Answers>,
    /// An evaluation has called the program under test.
    pub depend_on_program: bool,
    /// Outermost first.
    evaluations: Vec<Evaluation>,
    /// The calls that wait for a deeper one to be done first, and that one.
    waiting: Vec<Call>,
    too_deep: Option<Call>,
}

impl Evaluation {
    fn join(&mut self, call: Call) -> usize {
        *self.by_key.entry(call.key.clone()).or_insert_with(|| {
            let (answers, printed, readers) = Default::default();
            self.subgoals.push(Subgoal { call, answers, printed, readers });
            self.stale.insert(self.subgoals.len() - 1);
            self.subgoals.len() - 1
        })
    }

    fn read(&mut self, call: Call) -> Answers {
        let at = self.join(call);
        self.subgoals[at].readers.insert(self.running);
        self.subgoals[at].answers.clone()
    }

    /// New subgoals go first. The others are swept backwards, which carries answers up.
    fn next(&mut self, known: usize) -> Option<usize> {
        let new = self.stale.range(known..).next_back();
        let earlier = || self.stale.range(..self.running).next_back();
        self.running = *new.or_else(earlier).or(self.stale.last())?;
        self.stale.take(&self.running)
    }

    fn add(&mut self, answer: Term) {
        let subgoal = &mut self.subgoals[self.running];
        if subgoal.printed.insert(answer.to_string()) {
            Rc::make_mut(&mut subgoal.answers.instances).push(answer);
            self.stale.extend(&subgoal.readers);
        }
    }
}

impl Tables {
    #[inline]
    pub fn note_call_of_program(&mut self) {
        self.depend_on_program |= !self.evaluations.is_empty();
    }

    fn roots(&self) -> impl Iterator<Item = &Call> {
        self.evaluations.iter().map(|evaluation| &evaluation.subgoals[0].call)
    }

    fn current(&mut self) -> &mut Evaluation {
        self.evaluations.last_mut().expect("a subgoal runs within an evaluation")
    }
}

impl Machine {
    pub fn call_tabled(&mut self, functor: Functor, clauses: Functor) -> Result<bool, Halt> {
        let (cell, goal) = self.current_goal(functor)?;
        let call = Call { key: goal.to_string().into(), goal, clauses };
        let answers = match self.tables.complete.get(&call.key) {
            Some(answers) => answers.clone(),
            None if self.may_read_early(clauses) => self.tables.current().read(call),
            None => self.complete(call)?,
        };
        if answers.doubtful {
            // Within the program under test, the variable may have been any of its own.
            self.doubtful |= matches!(self.database.get(clauses), Definition::Hypothesis(..));
            self.doubt();
        }
        self.offer(cell, &answers.instances)
    }

    /// Whether the call is part of a recursion that is being evaluated, and more answers can only
    /// add to what its caller finds.
    fn may_read_early(&self, clauses: Functor) -> bool {
        let in_no_findall =
            self.tables.evaluations.last().is_some_and(|it| it.nesting == self.nesting());
        in_no_findall && self.tables.roots().any(|it| it.clauses == clauses) && !self.will_commit()
    }

    fn complete(&mut self, call: Call) -> Result<Answers, Halt> {
        if self.tables.roots().chain(&self.tables.waiting).any(|it| it.key == call.key) {
            // It needs its own answers before it has them all. Other Prologs go on with some.
            return Err(Halt::Unsupported);
        }
        // To those who watch, a table answers in one step.
        let tracer = self.tracer.take();
        let answers = match self.tables.evaluations.len() {
            0 => self.evaluate_deepest_first(call),
            MAX_NESTED => {
                self.tables.too_deep = Some(call);
                Err(Halt::Budget)
            }
            _ => self.evaluate(call),
        };
        self.tracer = tracer;
        answers
    }

    fn evaluate_deepest_first(&mut self, mut call: Call) -> Result<Answers, Halt> {
        loop {
            let result = self.evaluate(call.clone());
            let tables = &mut self.tables;
            if let Some(deeper) = tables.too_deep.take() {
                tables.waiting.push(std::mem::replace(&mut call, deeper));
            } else if let (Ok(_), Some(outer)) = (&result, tables.waiting.pop()) {
                call = outer;
            } else {
                tables.waiting.clear();
                return result;
            }
        }
    }

    fn evaluate(&mut self, call: Call) -> Result<Answers, Halt> {
        let mut evaluation = Evaluation { nesting: self.nesting() + 1, ..Evaluation::default() };
        evaluation.join(call);
        self.tables.evaluations.push(evaluation);
        let outer = (std::mem::take(&mut self.doubtful), self.first_halt.take());
        let result = self.run_to_fixed_point();
        let (doubtful, first_halt) = (self.doubtful, self.first_halt.take());
        (self.doubtful, self.first_halt) = outer;
        let subgoals = self.tables.evaluations.pop().expect("it was pushed above").subgoals;
        // Where an untabled call repeated itself, Prolog would never have filled these tables.
        first_halt.map_or(result, Err)?;
        let first = Answers { doubtful, ..subgoals[0].answers.clone() };
        let done = |it: Subgoal| (it.call.key, Answers { doubtful, ..it.answers });
        self.tables.complete.extend(subgoals.into_iter().map(done));
        Ok(first)
    }

    fn run_to_fixed_point(&mut self) -> Result<(), Halt> {
        let mut known = 0;
        while let Some(at) = self.tables.current().next(known) {
            let subgoals = &self.tables.evaluations.last().expect("it is running").subgoals;
            known = subgoals.len();
            let Call { goal, clauses, .. } = &subgoals[at].call;
            let (is_open, clauses) = (!goal.is_ground(), *clauses);
            let goal = self.heap.import_fresh(goal);
            let args = if goal.is_compound() { self.heap.args(goal) } else { Cells::new() };
            self.search_afresh(clauses, &args, is_open, &mut |machine| {
                let answer = machine.heap.export(goal, &mut Vec::new())?;
                machine.tables.current().add(answer);
                Ok(false)
            })?;
        }
        Ok(())
    }
}
