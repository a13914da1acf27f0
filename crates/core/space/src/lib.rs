//! The hypothesis space: what a program is, which programs a bias admits, how to list them, and
//! which of them a constraint removes.
//!
//! The learner searches this space and the inspector maps it. Nothing here knows of examples, beyond
//! their numbers, or decides that a constraint should be added.

mod admit;
mod bits;
mod canonical;
mod clause;
mod components;
mod edits;
pub mod enumerate;
mod forms;
mod implied;
mod interner;
mod language;
mod literal;
mod obstacle;
mod order;
mod orders;
mod part;
mod polarity;
mod print;
mod refine;
mod sources;
pub mod store;
mod subsume;
mod template;
mod value;

pub use admit::Objection;
pub use bits::{Bits, each};
pub use clause::{Body, Clause, is_instance, is_template, size};
pub use interner::Interner;
pub use language::{Language, Predicate, Sort, TypeId};
pub use literal::{FIRST_UNKNOWN, Literal, MAX_VARS, PredicateId, Vars};
pub use order::Orderer;
pub use orders::{Orders, Which};
pub use part::Part;
pub use polarity::Polarity;
pub use print::{unknown_name, variable_name};
pub use refine::Refiner;
pub use subsume::{Renaming, embed, embeddings};
pub use template::{Unknown, instantiate};
pub use value::Value;
