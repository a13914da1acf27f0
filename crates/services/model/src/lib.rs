//! What is done with a learned program: scoring it, cross-validating, saving it, applying it to new
//! rows, and writing it as sentences and as SQL. An error is a sentence for the user.

mod ask;
mod decide;
mod extract;
mod file;
pub mod folds;
pub mod predict;
pub mod report;
mod score;
mod scoring;
pub mod sentences;
mod sql;

pub use refute_import::schema::Schema;
use refute_logic::fallback::Fallback;
use refute_task::Background;

pub use crate::ask::Asker;
pub use crate::file::Model;
pub use crate::score::Score;
pub use crate::scoring::{Scores, class_argument, is_of_rows};

/// Makes a Scryer with this BK, for what the prover does not run itself.
pub type MakeFallback<'a> = &'a dyn Fn(&Background) -> Box<dyn Fallback>;
