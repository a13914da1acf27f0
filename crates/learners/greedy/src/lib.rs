//! An anytime search for rules that call only the BK: greedy covering, then local search.
//!
//! It works on bit sets, and runs Prolog only to fill them (`vocabulary/`). `scan.rs` scores every
//! condition that a rule could take next, `grow.rs` makes a rule of such steps, and `search.rs` makes
//! a [`Theory`] of such rules by the `moves.rs`. A set of rules is the decision list whose rules all say "positive".
//!
//! It is seeded, and counts its work in about nanoseconds. Only `proof.rs` proves anything.

mod cost;
mod goal;
mod grow;
mod moves;
mod proof;
mod rule;
mod scan;
mod search;
mod spell;
mod theory;
mod vocabulary;

pub use crate::cost::Cost;
pub use crate::rule::Rule;
pub use crate::search::{Problem, Search};
pub use crate::spell::{Argument, Atom, Spelling};
pub use crate::theory::{Entry, Labels, Theory};
