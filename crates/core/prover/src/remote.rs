//! Calls to library predicates that only the fallback has, remembered by goal.

use std::rc::Rc;

use refute_logic::Term;
use refute_logic::fallback::{Doubt, Fallback, Route};
use rustc_hash::FxHashMap;

use crate::cell::{Cell, Functor};
use crate::halt::Halt;
use crate::machine::Machine;

/// A call may have endless answers.
const MAX_ANSWERS: usize = 2_000;
/// To bound the memory. A call that is forgotten is only asked again.
const MAX_REMEMBERED: usize = 200_000;

pub(crate) struct Remote {
    pub fallback: Box<dyn Fallback>,
    remembered: FxHashMap<String, Result<Rc<[Term]>, Doubt>>,
}

impl Remote {
    pub fn new(fallback: Box<dyn Fallback>) -> Self {
        Self { fallback, remembered: FxHashMap::default() }
    }

    fn answers(&mut self, goal: &Term) -> Result<Rc<[Term]>, Halt> {
        let key = goal.to_string();
        if !self.remembered.contains_key(&key) {
            if self.remembered.len() == MAX_REMEMBERED {
                self.remembered.clear();
            }
            let found = self.fallback.answers(goal, MAX_ANSWERS).map_err(Halt::Engine)?;
            let answers = found.cut_short.map_or_else(|| Ok(found.instances.into()), Err);
            self.remembered.insert(key.clone(), answers);
        }
        self.remembered[&key].clone().map_err(|doubt| match doubt {
            // The proof may need only the first of endless answers.
            Doubt::Budget => Halt::Unsupported,
            Doubt::Exception => Halt::threw(format!("{key} threw an error")),
            Doubt::Unbound => Halt::Unbound,
        })
    }
}

impl Machine {
    pub fn call_remote(&mut self, functor: Functor) -> Result<bool, Halt> {
        let predicate = self.heap.symbols.indicator(functor);
        match self.remote.fallback.route(&predicate) {
            None => Err(Halt::threw(format!("{predicate} is not defined"))),
            Some(Route::ByHypothesis) => Err(Halt::Unsupported),
            Some(Route::ByCall) => {
                let (cell, goal) = self.current_goal(functor)?;
                let answers = self.remote.answers(&goal)?;
                // We cannot see whether it tested a variable, but then it would bind none.
                if !goal.is_ground() && !answers.first().is_some_and(Term::is_ground) {
                    self.doubt();
                }
                self.offer(cell, &answers)
            }
        }
    }

    /// The goal being called, on the heap and as a term.
    pub fn current_goal(&mut self, functor: Functor) -> Result<(Cell, Term), Halt> {
        let cell = match self.args[..] {
            [] => self.heap.symbols.name_atom(functor),
            _ => self.heap.compound(functor, &self.args),
        };
        Ok((cell, self.heap.export(cell, &mut Vec::new())?))
    }

    /// Goes on as if `goal` had exactly these answers.
    pub fn offer(&mut self, goal: Cell, answers: &[Term]) -> Result<bool, Halt> {
        self.heap.fuel -= answers.len() as i64;
        let answers: Vec<Cell> = answers.iter().map(|it| self.heap.import_fresh(it)).collect();
        self.args = vec![goal, self.heap.list(&answers)];
        let member = self.heap.symbols.named("member", 2);
        self.call(self.database.library[&member])
    }
}
