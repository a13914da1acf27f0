//! Runs the learner to its end, and has Scryer check its answer.

use refute::unstable::policy::LONGEST_STAGE;
use refute::unstable::{Deadline, Run, Session};
use refute_events::{Check, Diagnostic, Event, Outcome, Setup, Sources};
use refute_messages::{Job, News};
use refute_model::is_of_rows;
use refute_picture::check_declarations;
use refute_task::Task;

use crate::host::tell;
use crate::platform::BROWSER;
use crate::post::{self, Post};

/// An answer that Scryer has yet to check.
pub struct Unchecked(Run);

impl Unchecked {
    pub fn check(self) {
        let Self(Run { task, outcome, .. }) = self;
        let (check, sample) = recheck(&task, &outcome);
        sample.inspect(|&size| tell(News::Sample(size)));
        post::event(&Event::Checked(check));
    }
}

/// With the size of the sample, if there is no time to check every example.
pub fn recheck(task: &Task, outcome: &Outcome) -> (Check, Option<u32>) {
    BROWSER.recheck(task, outcome, stage_deadline(), &mut ())
}

/// For a stage that starts now, while the page shows the result of the search.
pub fn stage_deadline() -> Deadline {
    BROWSER.stopwatch().until(LONGEST_STAGE)
}

/// The page draws tasks, so it also hears what is wrong with their `%draw` lines.
pub fn open(sources: Sources, settings: &Setup) -> (Option<Session>, Vec<Diagnostic>) {
    let (session, mut diagnostics) = BROWSER.open(sources, settings);
    if let Some(Session { sources, task, .. }) = &session {
        diagnostics.extend(check_declarations(&sources.bk, task.background.clauses.loose()));
    }
    (session, diagnostics)
}

pub fn run(Job { sources, settings, seconds, keeps_going, watched, .. }: Job) -> Option<Unchecked> {
    let (session, diagnostics) = open(sources, &settings);
    tell(News::Diagnostics(diagnostics));
    let session = session?;
    if watched {
        post::examples(&session.task);
        if is_of_rows(&session.task, session.schema().ok().flatten().as_ref()) {
            tell(News::Table);
        }
    }

    // The page stops a run by ending the worker, so there is only the time limit to look at.
    let stopwatch = BROWSER.stopwatch();
    let deadline = Deadline { keeps_going, ..stopwatch.until(seconds) };
    let mut post = Post::new(stopwatch, watched, &session);
    let run = session.search(deadline, &mut post);
    (watched && run.outcome.best.is_some()).then_some(Unchecked(run))
}
