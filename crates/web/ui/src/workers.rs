//! The page's side of its workers. crates/web/messages says what passes between them.

mod engines;
mod helper;
mod run_helpers;
mod searcher;
mod text_helpers;
mod texts;

use std::rc::Rc;

pub use engines::Engines;
pub use helper::{Heard, typed};
pub use run_helpers::{Lane, RunHelpers};
pub use searcher::Searcher;
pub use text_helpers::{FILE_PATIENCE, TextHelpers, job_of};
pub use texts::{Text, Texts};

pub type Job = Rc<refute_messages::Job<Texts>>;
type Order<'a> = refute_messages::Order<&'a refute_messages::Job<Texts>, &'a Text>;
type Report = refute_messages::Report<Text>;
pub type News = refute_messages::News<Text>;
