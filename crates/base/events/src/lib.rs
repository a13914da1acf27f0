//! Plain data that crosses between the core, the terminal and the page.

pub mod classic;
pub mod enclosed;
pub mod guidance;
mod input;
pub mod map;
pub mod notes;
pub mod query;
mod run;
mod setup;
pub mod sorting;
pub mod tables;

pub use input::*;
pub use run::*;
pub use setup::*;
