//! The hypothesis space: what a program is, and which programs a bias allows.

mod admit;
mod canonical;
mod clause;
mod language;
mod obstacle;
mod order;
mod print;
mod refine;
mod subsume;

pub use admit::Objection;
pub use clause::{Body, Clause, Literal, PredicateId, SMALLEST_RULE, Vars, each, size};
pub use language::{Language, Linker, Predicate, Sort};
pub use order::Orderer;
pub use print::variable_name;
pub use refine::Refiner;
pub use subsume::{Renaming, embed, embeddings};
