//! Learns the smallest logic program that fits some examples.
//!
//! ```
//! let bk = "parent(ann,bob). parent(bob,cat). parent(cat,dan).";
//! let bias = "head_pred(gran,2). body_pred(parent,2).";
//! let examples = "pos(gran(ann,cat)). neg(gran(ann,dan)). neg(gran(bob,cat)). neg(gran(cat,cat)).";
//! let task = refute::Task::new(bk, bias, examples);
//! let answer = refute::Refute::native().learn(&task, &refute::Options::new())?;
//!
//! assert_eq!(answer.program(), "gran(A,B):- parent(A,C),parent(C,B).");
//! assert_eq!(answer.status(), refute::Status::Optimal);
//! # Ok::<(), refute::Error>(())
//! ```
//!
//! Later versions only add to what is documented here. Each value is plain data, and may go to
//! another thread.

mod answer;
mod error;
#[cfg(feature = "native")]
mod native;
mod options;
mod task;
#[doc(hidden)]
pub mod unstable;

use std::{panic, thread};

pub use refute_events::{Check, Confusion, Diagnostic, File, Severity, Status};

use crate::answer::Findings;
pub use crate::answer::{Answer, Remedy};
pub use crate::error::Error;
pub use crate::options::{Options, Strategy};
pub use crate::task::Task;
use crate::unstable::{Agenda, Platform, STACK_BYTES};

/// The learner, with the solver and the Prolog that it uses. It keeps nothing between calls.
#[derive(Clone, Debug)]
pub struct Refute {
    platform: Platform,
}

impl Refute {
    /// Does what `refute learn` does: infers a bias if the task has none, searches, tries what might
    /// cure a search that found nothing, and has Scryer Prolog check the answer.
    ///
    /// A task with mistakes is an [`Error`]. One that has no solution is not: see [`Answer::status`].
    pub fn learn(&self, task: &Task, options: &Options) -> Result<Answer, Error> {
        on_a_large_stack(|| {
            let mut deadline = self.platform.stopwatch().until(options.timeout.as_secs_f64());
            deadline.keeps_going = options.keeps_going;
            let (session, diagnostics) =
                self.platform.open(task.sources.clone(), &options.settings);
            let Some(session) = session else { return Err(Error::in_task(diagnostics)) };
            let agenda = Agenda { deadline, rivals: false, recheck: options.recheck };
            let mut findings = Findings::default();
            let run = session.run(agenda, &mut findings);
            Ok(Answer::new(run.outcome, findings, diagnostics))
        })
    }
}

/// The caller's own stack may be too small for Scryer, and to overflow it would end the process.
fn on_a_large_stack<T: Send>(work: impl FnOnce() -> Result<T, Error> + Send) -> Result<T, Error> {
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder.spawn_scoped(scope, work).map_err(Error::in_system)?;
        thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    })
}
