//! FOIL, Progol and Golem. Each finds one clause at a time, and `covering.rs` is the loop around them.
//!
//! Read `foil/mod.rs`, `bottom.rs` with `progol.rs`, and `golem.rs` beside their papers. `logic/` has
//! Plotkin's subsumption and lgg, and needs no task. The rest is what the three stand on.

mod bottom;
mod clause;
mod cover;
mod covering;
mod foil;
mod golem;
pub mod logic;
mod modes;
mod progol;
mod prolog;
mod recursion;
mod reduce;
mod remarks;
mod report;
mod search;
mod tuples;
mod world;

use refute_events::{Event, classic};

pub use crate::covering::{bottom_clause, learn};
pub use crate::prolog::Prolog;

/// The most literals in a bottom clause or an lgg. A test of a longer one could take minutes.
pub const MAX_LITERALS: usize = 2_000;

/// The clock, and where events go.
pub trait Audience {
    fn seconds(&self) -> f64;
    /// `work` is counted in steps of a proof, so it is the same on every machine.
    fn must_stop(&mut self, work: u64) -> bool;
    /// How many steps it wants among the events.
    fn detail(&self) -> u64;
    fn event(&mut self, event: Event);
    fn classic(&mut self, event: classic::Event);
}
