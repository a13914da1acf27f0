//! Plain data that crosses between the core, the terminal and the page.

pub mod enclosed;
pub mod guidance;
mod input;
pub mod map;
pub mod notes;
pub mod query;
mod run;
pub mod sorting;
pub mod tables;

pub use input::*;
pub use run::*;
