//! `:- table`: the calls of a predicate are rerun until none has a new answer.
//!
//! The first call of a predicate leads its evaluation. Inner calls only register themselves and
//! read the answers so far, so left recursion and cycles end.

use refute_logic::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cell::Functor;
use crate::halt::Halt;
use crate::heap::Cells;
use crate::machine::Machine;

struct Subgoal {
    goal: Term,
    clauses: Functor,
    answers: Vec<Term>,
    printed: FxHashSet<String>,
    doubtful: bool,
}

#[derive(Default)]
pub(crate) struct Tables {
    by_goal: FxHashMap<String, usize>,
    subgoals: Vec<Subgoal>,
    complete: Vec<bool>,
    /// The predicates being evaluated, outermost first.
    leaders: Vec<Functor>,
    /// The oldest incomplete subgoal whose answers were read.
    oldest_read: usize,
    changes: u64,
}

impl Machine {
    pub fn call_tabled(&mut self, functor: Functor, clauses: Functor) -> Result<bool, Halt> {
        let (cell, goal) = self.current_goal(functor)?;
        let tables = &mut self.tables;
        let count = tables.subgoals.len();
        let at = *tables.by_goal.entry(goal.to_string()).or_insert(count);
        if at == count {
            let (answers, printed) = Default::default();
            tables.subgoals.push(Subgoal { goal, clauses, answers, printed, doubtful: false });
            tables.complete.push(false);
            tables.changes += 1;
            if !tables.leaders.contains(&functor) {
                tables.leaders.push(functor);
                if let Err(halt) = self.lead(at) {
                    self.tables = Tables::default();
                    return Err(halt);
                }
                self.tables.leaders.pop();
            }
        }
        if !self.tables.complete[at] {
            self.tables.oldest_read = self.tables.oldest_read.min(at);
        }
        self.doubtful |= self.tables.subgoals[at].doubtful;
        let answers = self.tables.subgoals[at].answers.clone();
        self.offer(cell, &answers)
    }

    fn lead(&mut self, first: usize) -> Result<(), Halt> {
        let outer_read = std::mem::replace(&mut self.tables.oldest_read, first);
        let outer_doubt = std::mem::take(&mut self.doubtful);
        loop {
            let changes = self.tables.changes;
            // Forwards finds the subgoals; backwards carries their answers up.
            let mut next = first;
            while next < self.tables.subgoals.len() {
                self.rerun(next)?;
                next += 1;
            }
            (first..next).rev().try_for_each(|at| self.rerun(at))?;
            if changes == self.tables.changes {
                break;
            }
        }
        // If these depend on an outer evaluation, its leader goes on rerunning them.
        if self.tables.oldest_read >= first {
            self.tables.complete[first..].fill(true);
        }
        self.tables.subgoals[first..].iter_mut().for_each(|it| it.doubtful |= self.doubtful);
        self.tables.oldest_read = self.tables.oldest_read.min(outer_read);
        self.doubtful |= outer_doubt;
        Ok(())
    }

    fn rerun(&mut self, at: usize) -> Result<(), Halt> {
        if self.tables.complete[at] {
            return Ok(());
        }
        let Subgoal { goal, clauses, .. } = &self.tables.subgoals[at];
        let (goal, clauses) = (self.heap.import_fresh(goal), *clauses);
        let args = if goal.is_compound() { self.heap.args(goal) } else { Cells::new() };
        let mut record = |machine: &mut Self| {
            let answer = machine.heap.export(goal, &mut Vec::new())?;
            let subgoal = &mut machine.tables.subgoals[at];
            if subgoal.printed.insert(answer.to_string()) {
                subgoal.answers.push(answer);
                machine.tables.changes += 1;
            }
            Ok(false)
        };
        self.search(clauses, &args, &mut record).map(drop)
    }
}
