//! How the prover meets a full Prolog system, for the BK that it does not cover itself.

use crate::{Clause, Indicator, Term};

/// What came of trying one example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    Proved,
    /// The whole search failed, and so would that of any more specific program.
    Failed,
    /// Not proved, which says nothing about more specific programs.
    Undecided(Doubt),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// Out of steps, or in a loop.
    Budget,
    Exception,
    /// A non-logical test met an unbound argument.
    Unbound,
}

/// How a library predicate can be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// Its answers depend on its arguments alone, so a call can be sent over and remembered.
    ByCall,
    /// It keeps state, leaves constraints or calls goals, so the whole proof must run there.
    ByHypothesis,
}

pub struct Answers {
    /// Instances of the goal, in order.
    pub instances: Vec<Term>,
    /// Why there may be more.
    pub cut_short: Option<Doubt>,
}

/// A Prolog system that knows the task's BK and boots on first need.
pub trait Fallback {
    /// `None` for a predicate that its library lacks. Never boots it.
    fn route(&self, predicate: &Indicator) -> Option<Route>;

    /// At most `limit` answers to a [`Route::ByCall`] goal.
    fn answers(&mut self, goal: &Term, limit: usize) -> Result<Answers, EngineError>;

    /// Tries each goal once on the BK plus `program`, within `budget` inferences each.
    fn prove(
        &mut self,
        program: &[Clause],
        goals: &[&Term],
        budget: u64,
    ) -> Result<Vec<Proof>, EngineError>;
}

/// The engine itself broke; a goal that throws is no such error.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct EngineError(pub String);
