//! Plain data that crosses between the core, the terminal and the page.

mod input;
pub mod query;
mod run;

pub use input::*;
pub use run::*;
