//! What the command line, Python, the page and marking use. **None of it is promised to other programs.**
//!
//! A [`Platform`] opens a [`Session`] on a task. [`Session::run`] then does everything in order, and
//! tells an [`Observer`] as it goes. The page takes the same stages singly, since it spreads them
//! over several workers.

mod classic;
mod deadline;
mod evaluate;
mod observer;
mod platform;
pub mod policy;
mod run;
mod session;

pub use self::deadline::{Deadline, Stopwatch};
pub use self::evaluate::longest_fold;
pub use self::observer::{Milestone, Observer};
pub use self::platform::{BROWSER_MEMORY_BYTES, Platform, STACK_BYTES};
pub use self::run::Agenda;
pub use self::session::{Run, Session};
pub use crate::error::first_error;
#[cfg(feature = "native")]
pub use crate::native::NATIVE;
