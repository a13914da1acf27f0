//! The page's model of a run: what its worker has told, and the places in it that can be shown.
//! It has no browser, no signals and no clock, so it is tested natively.

mod bookmark;
mod cursor;
mod run;
mod shared;
mod verdict;

pub use bookmark::{Bookmark, absence};
pub use cursor::{Cursor, Shown, has_stage, moment, shown_as, stages_of};
pub use run::{Measures, Phase, Run};
pub use shared::Shared;
pub use verdict::{Verdict, verdict_by_line};
