//! The hypothesis space: what a program is, which programs a bias admits, how to list them, and
//! which of them a constraint removes.
//!
//! The learner searches this space and the inspector maps it. Nothing here knows of examples, beyond
//! their numbers, or decides that a constraint should be added.

mod admit;
mod bits;
mod canonical;
mod clause;
mod edits;
pub mod enumerate;
mod implied;
mod interner;
mod language;
mod literal;
mod obstacle;
mod order;
mod orders;
mod part;
mod print;
mod refine;
pub mod store;
mod subsume;

pub use admit::Objection;
pub use bits::{Bits, each};
pub use clause::{Body, Clause, SMALLEST_RULE, size};
pub use interner::Interner;
pub use language::{Language, Predicate, Sort};
pub use literal::{Literal, PredicateId, Vars};
pub use order::Orderer;
pub use orders::{Orders, Which};
pub use part::Part;
pub use print::variable_name;
pub use refine::Refiner;
pub use subsume::{Renaming, embed, embeddings};
