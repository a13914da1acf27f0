//! Scryer Prolog behind the prover's [`Fallback`](refute_logic::fallback::Fallback), and the console.
//!
//! Scryer never sees the user's text. Clauses are compiled so that each goal names either one of
//! the user's predicates or one of [`refute_logic::dialect`], and `call/N` does the same at run
//! time. So BK cannot reach files, the network or JavaScript, whatever names it builds.

mod compile;
mod console;
mod image;
#[cfg(feature = "engine")]
mod machine;
mod pieces;
mod session;
mod text;

pub use console::Transcript;
#[cfg(feature = "engine")]
pub use machine::Machine;
use refute_logic::fallback::EngineError;
use refute_task::Task;
pub use session::Scryer;

/// A Scryer that speaks text, so that it can live in a WebAssembly module of its own.
pub trait Engine {
    /// Boots a fresh machine in place of any earlier one, and consults `program`.
    fn start(&mut self, program: &str) -> Result<(), EngineError>;

    /// Runs `goal` once and returns the characters that it binds to `Reply`.
    fn ask(&mut self, goal: &str) -> Result<String, EngineError>;
}

/// False when the search is sure to run without Scryer.
pub fn may_need(task: &Task) -> bool {
    let is_library =
        |it: &refute_task::Predicate| refute_logic::dialect::lookup(&it.name, it.arity).is_some();
    task.background.clauses.loose().iter().any(|clause| !clause.body.is_empty())
        || task.bias.predicates.iter().any(is_library)
}
