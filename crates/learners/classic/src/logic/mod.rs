//! The order of generality on clauses, with no background knowledge (Plotkin, 1970).

mod lgg;
mod refine;
mod subsume;
mod terms;

pub use lgg::{Generaliser, lgg};
pub use refine::{Refinements, refinements};
pub use subsume::{Substitution, TooHard, reduced, subsumes};
pub(crate) use terms::{renumbered, suffix, variables};
pub use terms::{spell, substitute, text, tidy};
