//! What the command line and the Python package share: reading a task from disk, and following a run
//! in a process of its own to a [`Summary`]. Not a public interface.

mod files;
mod follower;
mod grid;
mod guidance;
mod located;
mod measure;
mod scores;
mod summary;
mod watchdog;

use std::io::Write;

pub use crate::files::{
    find, read, read_sources, read_with_lesson, read_within, read_work, unpacked,
};
pub use crate::follower::{Follower, Outlets, TakeModel};
pub use crate::grid::aligned;
pub use crate::located::{Located, locate};
pub use crate::summary::Summary;
pub use crate::watchdog::Watchdog;

const NO_SOLUTION: u8 = 1;
pub const BAD_INPUT: u8 = 2;

/// As `println!`, but a reader that has gone away is no crash.
pub fn print(text: &str) {
    _ = writeln!(std::io::stdout(), "{text}");
}
