//! Follows a run: its progress, its trace, and the watchdog's result so far.

use std::io::{self, Write};

use refute::unstable::policy::LONGEST_STAGE;
use refute::unstable::{Deadline, Milestone, Observer, Run, Session, Stopwatch};
use refute_events::notes::Note;
use refute_events::{Best, Event, Setup, classic};
use refute_model::Model;
use serde::Serialize;

use crate::located::Located;
use crate::summary::Summary;
use crate::watchdog::{Allowance, Watchdog, was_interrupted};

/// The seconds that work has to stop by itself, where to abandon it would lose the re-check. Most
/// steps that cannot be stopped end within them.
const LONG_GRACE: f64 = 4.0;
/// The same where little would be lost.
const SHORT_GRACE: f64 = 0.5;

/// Gets the answer as a model, or why there is none.
pub type TakeModel = Box<dyn FnOnce(Result<Model, String>, &Watchdog)>;

/// Where an app wants to hear of a run.
pub struct Outlets {
    /// Gets every event, a whole line of JSON at a time.
    pub trace: Option<Box<dyn Write>>,
    /// Gets a line on how far the search is, and `None` when it is over.
    pub progress: Box<dyn FnMut(Option<String>)>,
    pub model: Option<TakeModel>,
    /// The program need not wait for the re-check, but the verdict must.
    pub prints_program_early: bool,
    /// Gets the result so far if the run has to be abandoned, just before the process ends.
    pub deliver: fn(&Summary),
}

pub struct Follower {
    outlets: Outlets,
    settings: Setup,
    diagnostics: Vec<Located>,
    stopwatch: Stopwatch,
    watchdog: Watchdog,
    best: String,
    trace_failure: Option<io::Error>,
}

impl Follower {
    /// `standby` is the result until the search has a better one. From now on, Ctrl-C stops the run.
    pub fn new(
        session: &Session,
        standby: Summary,
        diagnostics: Vec<Located>,
        deadline: Deadline,
        outlets: Outlets,
    ) -> Self {
        let (searching, stopwatch) =
            (Allowance { until: deadline.until, grace: LONG_GRACE }, deadline.stopwatch);
        Self {
            watchdog: Watchdog::start(standby, searching, outlets.deliver, stopwatch),
            outlets,
            settings: session.setup.clone(),
            diagnostics,
            stopwatch,
            best: String::new(),
            trace_failure: None,
        }
    }

    /// Calls the watchdog off, and takes the result back from it.
    pub fn finish(mut self) -> Summary {
        self.flush();
        if let Some(failure) = self.trace_failure {
            eprintln!("warning: The trace is incomplete: {failure}.");
        }
        self.watchdog.finish()
    }

    fn end_search(&mut self, session: &Session, Run { task, outcome, .. }: &Run) {
        let mut summary = Summary::of(task, &self.settings, outcome, &self.diagnostics);
        summary.end_search_at(self.stopwatch.seconds());
        self.watchdog.amend(|standby| {
            summary.seconds_to_answer = standby.seconds_to_answer;
            summary.measure = standby.measure.clone();
            *standby = summary;
        });
        // What follows may have to be abandoned.
        self.flush();
        self.watchdog.allow(Allowance { until: self.stopwatch.seconds(), grace: LONGEST_STAGE });
        if let Some(take) = self.outlets.model.take() {
            take(session.model(outcome), &self.watchdog);
        }
        let scores = session.scores(outcome);
        self.watchdog.amend(|summary| summary.take_scores(&scores, task));
    }

    fn record(&mut self, event: &impl Serialize) {
        if let Some(trace) = self.outlets.trace.as_mut().filter(|_| self.trace_failure.is_none()) {
            let line = serde_json::to_string(event).expect("an event is plain data") + "\n";
            self.trace_failure = trace.write_all(line.as_bytes()).err();
        }
    }

    fn flush(&mut self) {
        let failure = self.outlets.trace.as_mut().and_then(|trace| trace.flush().err());
        self.trace_failure = self.trace_failure.take().or(failure);
    }
}

impl Observer for Follower {
    fn detail(&self) -> u64 {
        if self.outlets.trace.is_some() { u64::MAX } else { 0 }
    }

    fn is_interrupted(&self) -> bool {
        was_interrupted()
    }

    fn event(&mut self, event: Event) {
        self.record(&event);
        match event {
            Event::Improved(ref best @ Best { size, confusion, .. }) => {
                self.watchdog.amend(|summary| summary.improve(best, self.stopwatch.seconds()));
                self.best = format!(
                    ", best so far: size {size} with {} wrong",
                    confusion.fn_ + confusion.fp
                );
            }
            Event::Progress(it) => {
                self.watchdog.amend(|summary| summary.advance(&it));
                let (seconds, tested) = (it.seconds, it.programs_tested);
                let size = if it.size > 0 { format!("size {}, ", it.size) } else { String::new() };
                (self.outlets.progress)(Some(format!(
                    "{seconds:.0} s: {size}{tested} tested{}",
                    self.best
                )));
            }
            Event::Finished(_) => (self.outlets.progress)(None),
            _ => {}
        }
    }

    fn classic(&mut self, event: classic::Event) {
        self.record(&event);
    }

    fn note(&mut self, note: Note) {
        match &note {
            Note::Tried(count) => {
                (self.outlets.progress)(Some(format!("Trying biases: {count} so far{}", self.best)))
            }
            Note::Scouted(it) => self.best = format!(", best so far: size {}", it.best.size),
            _ => {}
        }
        self.watchdog.amend(|summary| summary.measure.take_in(note));
    }

    fn milestone(&mut self, milestone: Milestone) {
        let watchdog = &self.watchdog;
        match milestone {
            Milestone::Inferring | Milestone::Inferred(_) => {}
            Milestone::Searched(session, run) => self.end_search(session, run),
            Milestone::Advising { until } => {
                let is_solved = watchdog.amend(|summary| summary.exit_code() == 0);
                let grace = if is_solved { LONG_GRACE } else { SHORT_GRACE };
                watchdog.allow(Allowance { until, grace });
            }
            Milestone::Advised(advice) => {
                watchdog.amend(|summary| summary.take_advice(&advice, &self.settings));
            }
            Milestone::SeekingRivals { until } => {
                watchdog.allow(Allowance { until, grace: LONG_GRACE });
            }
            Milestone::FoundRivals(rivals) => watchdog.amend(|it| it.take_rivals(&rivals)),
            Milestone::Checking { until } => {
                if self.outlets.prints_program_early {
                    watchdog.amend(Summary::print_program);
                }
                watchdog.allow(Allowance { until, grace: SHORT_GRACE });
            }
            Milestone::Checked { task, check, sample } => {
                watchdog.amend(|summary| summary.take_in(check, sample, task));
            }
        }
    }
}
