//! Prolog terms and their text, and the traits through which the core meets clingo and Scryer.

pub mod asp;
mod clauses;
pub mod dialect;
pub mod fallback;
mod operators;
mod place;
mod read;
mod term;
mod write;

pub use clauses::{Clauses, Packed};
pub use place::{Lines, Span};
pub use read::{MAX_DEPTH, Reader, Sentence, SyntaxError, read_clauses, read_term};
pub use term::{Clause, Indicator, Name, Term};
pub use write::{is_comparison, quote_atom, variable_name};
