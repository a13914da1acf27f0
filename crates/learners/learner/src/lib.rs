//! Learning from failures: generate, test, explain, combine, constrain.
//!
//! Read `learner.rs` for the loop, `strategy.rs` for what each strategy makes of it, `prune/` for the
//! constraints, and `scheduler.rs` for what runs beside it. No stage knows of the loop.

mod advice;
mod combine;
mod components;
mod conclude;
mod constrain;
mod cost;
mod explain;
mod generate;
mod heuristics;
mod learner;
mod list;
mod plan;
mod prune;
mod report;
mod run;
mod scheduler;
mod specific;
mod strategy;
pub mod subsearch;
mod test;
mod trial;

use refute_events::notes::Note;
use refute_events::{Event, Interim};
use refute_logic::asp::Clingo;
use refute_logic::fallback::Fallback;
pub use refute_tester::{recheck, recheck_within_reason};

pub use crate::run::{attempt, learn, learn_from};

/// The clock, and where events go.
pub trait Host {
    fn seconds(&self) -> f64;
    fn stop_requested(&mut self) -> bool;
    fn emit(&mut self, event: Event);
    /// Follows each [`Event::Progress`], for a host that can stop a search only by killing it.
    fn interim(&mut self, _interim: Interim) {}
    /// A host with no use for [`Self::interim`] says no, and spares the search that work.
    fn wants_interim(&self) -> bool {
        true
    }
    fn note(&mut self, _note: Note) {}
    /// Whether a search that is unlikely to end may stop, once it has long found nothing better.
    fn may_give_up(&self) -> bool {
        false
    }
    /// The counted work after which a search stops. Unlike a time, it is the same on every machine.
    fn work_limit(&self) -> u64 {
        u64::MAX
    }
}

pub struct Engines<'a> {
    pub generate: &'a mut dyn Clingo,
    pub combine: &'a mut dyn Clingo,
    pub fallback: Box<dyn Fallback>,
}

#[derive(Clone, Copy)]
pub struct Limits {
    /// How many steps and constraints to report before [`Event::Summarised`].
    pub detail: u64,
    /// The search stops, with its best program, when its tables reach about this size.
    pub memory_bytes: usize,
}

/// For tests and the benchmark: runs a strategy with something switched off.
#[cfg(feature = "ablation")]
pub mod ablation {
    pub use crate::plan::Ablation;
    pub use crate::run::learn_with;
    use crate::strategy::Strategy;

    /// What can be switched off beside the prunings: the heuristics, and two short cuts.
    pub const SHORTCUTS: &[&str] =
        &["greedy", "well_typed", "helpers", "joins", "own_bias", "urgent_rules", "union_search"];

    /// The names of the strategy's prunings.
    pub fn prunings(strategy: refute_events::Strategy) -> impl Iterator<Item = &'static str> {
        Strategy::named(strategy).prunings().map(|pruning| pruning.name)
    }
}
