//! Plain data that crosses between the core, the terminal and the page.

pub mod guidance;
mod input;
pub mod query;
mod run;

pub use input::*;
pub use run::*;
