//! All that differs between a terminal and a browser.

use refute_guide::Tools;
use refute_learner::Limits;
use refute_logic::asp::Clingo;
use refute_logic::fallback::Fallback;
use refute_task::Background;

use super::deadline::TimedHost;

/// Scryer recurses along lists. Pages that are never touched cost nothing.
pub const STACK_BYTES: usize = 1 << 30;
/// A tab shares its memory between several workers, and a phone gives it little.
pub const BROWSER_MEMORY_BYTES: usize = 400 << 20;

#[derive(Clone, Copy, Debug)]
pub struct Platform {
    pub first_clingo: fn() -> Box<dyn Clingo>,
    /// For the combine stage, which solves while the first is still generating.
    pub second_clingo: fn() -> Box<dyn Clingo>,
    /// Scryer with this BK. It boots on first need.
    pub fallback: fn(&Background) -> Box<dyn Fallback>,
    /// In seconds, from any moment.
    pub clock: fn() -> f64,
    /// A search stops, with its best program, when its tables reach about this size.
    pub memory_bytes: usize,
}

impl Platform {
    pub(super) fn with_tools<T>(
        &self,
        host: &mut TimedHost,
        work: impl FnOnce(&mut Tools) -> T,
    ) -> T {
        let limits = Limits { detail: host.observer.detail(), memory_bytes: self.memory_bytes };
        work(&mut Tools {
            generate: &mut *(self.first_clingo)(),
            combine: &mut *(self.second_clingo)(),
            fallback: &self.fallback,
            host,
            limits,
        })
    }
}
