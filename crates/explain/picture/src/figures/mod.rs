//! Figures of a run, for the page and for saving.

mod cells;
mod lattice;
mod map;
mod program;
mod tree;

pub use lattice::{LatticeNode, Standing, lattice};
pub use map::map;
pub use program::{latex, program};
pub use tree::tree;
