//! Learning from failures: generate, test, explain, combine, constrain. Start at `learner.rs`.

mod advice;
mod combine;
mod constrain;
mod explain;
mod generate;
mod learner;
mod report;
mod run;
mod test;

use refute_events::{Event, Interim};
use refute_logic::asp::Clingo;
use refute_logic::fallback::Fallback;

pub use crate::run::{learn, recheck};

/// The clock, and where events go.
pub trait Host {
    fn seconds(&self) -> f64;
    fn stop_requested(&mut self) -> bool;
    fn emit(&mut self, event: Event);
    /// Follows each [`Event::Progress`], for a host that can stop a search only by killing it.
    fn interim(&mut self, _interim: Interim) {}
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

/// The parts that `refute-inspect` and the tests share with the loop. Not a public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::explain::branches;
    pub use crate::generate::Generator;
    pub use crate::run::{held_out_tester, learn_with, prover_for};
    pub use crate::test::{Effort, Tester};
}
