//! Follows a run in a terminal: the progress line, the trace file, and the watchdog's result so far.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressStyle};
use refute::unstable::policy::LONGEST_STAGE;
use refute::unstable::{Milestone, Observer, Run, Session, Stopwatch};
use refute_events::notes::Note;
use refute_events::{Best, Event, Setup, classic};
use serde::Serialize;

use crate::arguments::Learn;
use crate::diagnostics::Located;
use crate::save::{check_writable, save};
use crate::summary::Summary;
use crate::watchdog::{Allowance, Watchdog, was_interrupted};

/// The seconds that work has to stop by itself, where to abandon it would lose the re-check. Most
/// steps that cannot be stopped end within them.
const LONG_GRACE: f64 = 4.0;
/// The same where little would be lost.
const SHORT_GRACE: f64 = 0.5;

pub struct Terminal {
    json: bool,
    save: Option<PathBuf>,
    settings: Setup,
    diagnostics: Vec<Located>,
    stopwatch: Stopwatch,
    watchdog: Watchdog,
    /// Draws nothing unless standard error is a terminal.
    progress: ProgressBar,
    best: String,
    trace: Option<BufWriter<File>>,
    trace_failure: Option<io::Error>,
}

impl Terminal {
    pub fn new(
        options: &Learn,
        session: &Session,
        diagnostics: Vec<Located>,
        stopwatch: Stopwatch,
    ) -> Result<Self, String> {
        let mut standby = Summary::abandoned(&session.task, &diagnostics);
        if let Some(path) = &options.save {
            // A long search should not end in a mistake that was there from the start.
            session.schema()?;
            check_writable(path)?;
            standby.warn("The model is not saved, since the search did not end.");
        }
        let searching = Allowance { until: options.timeout, grace: LONG_GRACE };
        let watchdog = Watchdog::start(standby, searching, options.json, stopwatch);
        let create = |path: &PathBuf| {
            File::create(path).map_err(|error| format!("Cannot write {}: {error}.", path.display()))
        };
        let trace = options.trace.as_ref().map(create).transpose()?.map(BufWriter::new);
        let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
        Ok(Self {
            json: options.json,
            save: options.save.clone(),
            settings: session.setup.clone(),
            diagnostics,
            stopwatch,
            watchdog,
            progress: ProgressBar::no_length().with_style(style),
            best: String::new(),
            trace,
            trace_failure: None,
        })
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
        let is_wanted =
            self.save.is_some() || !self.json && session.schema().is_ok_and(|it| it.is_some());
        let model = if is_wanted { session.model(outcome) } else { Err(String::new()) };
        if let Some(words) =
            model.iter().filter(|it| it.uses_dates()).find_map(|it| it.sentences().ok())
        {
            self.watchdog.amend(|summary| summary.in_words = words);
        }
        if let Some(path) = &self.save {
            let saved = model.and_then(|it| save(path, &it.json()));
            self.watchdog.amend(|summary| match saved {
                Ok(()) => summary.saved = Some(path.display().to_string()),
                Err(cause) => summary.warn(&format!("The model is not saved. {cause}")),
            });
        }
        let scores = session.scores(outcome);
        self.watchdog.amend(|summary| summary.take_scores(&scores, task));
    }

    fn record(&mut self, event: &impl Serialize) {
        if let Some(trace) = self.trace.as_mut().filter(|_| self.trace_failure.is_none()) {
            let written = serde_json::to_writer(&mut *trace, event).map_err(io::Error::from);
            self.trace_failure = written.and_then(|()| trace.write_all(b"\n")).err();
        }
    }

    fn flush(&mut self) {
        let failure = self.trace.as_mut().and_then(|trace| trace.flush().err());
        self.trace_failure = self.trace_failure.take().or(failure);
    }
}

impl Observer for Terminal {
    fn detail(&self) -> u64 {
        if self.trace.is_some() { u64::MAX } else { 0 }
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
                self.progress
                    .set_message(format!("{seconds:.0} s: {size}{tested} tested{}", self.best));
            }
            Event::Finished(_) => self.progress.finish_and_clear(),
            _ => {}
        }
    }

    fn classic(&mut self, event: classic::Event) {
        self.record(&event);
    }

    fn note(&mut self, note: Note) {
        match &note {
            Note::Tried(count) => {
                self.progress.set_message(format!("Trying biases: {count} so far{}", self.best))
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
                // The program need not wait for the check, but the verdict must.
                if !self.json {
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
