//! Prolog terms and their text, and the traits through which the core meets clingo and Scryer.

pub mod asp;
pub mod fallback;
mod term;

pub use term::{Clause, Indicator, Name, Term};
