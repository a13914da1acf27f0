//! The learner's host in a terminal: the clock, the progress line and the trace file.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};
use refute_events::{Best, Event};
use refute_learner::Host;

use crate::arguments::Learn;
use crate::watchdog::{Watchdog, was_interrupted};

pub struct Terminal {
    started: Instant,
    timeout: f64,
    /// Draws nothing unless standard error is a terminal.
    progress: ProgressBar,
    best: String,
    watchdog: Watchdog,
    trace: Option<BufWriter<File>>,
    trace_failure: Option<io::Error>,
    /// When the best program was found.
    pub seconds_to_answer: Option<f64>,
}

fn must_stop(started: Instant, timeout: f64) -> bool {
    was_interrupted() || started.elapsed().as_secs_f64() >= timeout
}

/// A host that shows nothing.
pub struct Deadline {
    pub started: Instant,
    pub timeout: f64,
}

impl Host for Deadline {
    fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn stop_requested(&mut self) -> bool {
        must_stop(self.started, self.timeout)
    }

    fn emit(&mut self, _: Event) {}
}

impl Terminal {
    /// It keeps the watchdog's result up to date while the search runs.
    pub fn new(options: &Learn, started: Instant, watchdog: Watchdog) -> Result<Self, String> {
        let create = |path: &std::path::PathBuf| {
            File::create(path).map_err(|error| format!("Cannot write {}: {error}.", path.display()))
        };
        let trace = options.trace.as_ref().map(create).transpose()?.map(BufWriter::new);
        let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
        Ok(Self {
            watchdog,
            started,
            timeout: options.timeout,
            progress: ProgressBar::no_length().with_style(style),
            best: String::new(),
            trace,
            trace_failure: None,
            seconds_to_answer: None,
        })
    }

    /// Writes the trace out, in case what follows has to be abandoned.
    pub fn flush(&mut self) {
        let failure = self.trace.as_mut().and_then(|trace| trace.flush().err());
        self.trace_failure = self.trace_failure.take().or(failure);
    }

    /// Says what went wrong with the trace, if anything.
    pub fn finish(mut self) -> Option<String> {
        self.flush();
        Some(format!("The trace is incomplete: {}.", self.trace_failure?))
    }
}

impl Host for Terminal {
    fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn stop_requested(&mut self) -> bool {
        must_stop(self.started, self.timeout)
    }

    fn wants_interim(&self) -> bool {
        false
    }

    fn emit(&mut self, event: Event) {
        if let Some(trace) = self.trace.as_mut().filter(|_| self.trace_failure.is_none()) {
            let written = serde_json::to_writer(&mut *trace, &event).map_err(io::Error::from);
            self.trace_failure = written.and_then(|()| trace.write_all(b"\n")).err();
        }
        match event {
            Event::Improved(ref best @ Best { size, confusion, .. }) => {
                self.seconds_to_answer = Some(self.seconds());
                self.watchdog.amend(|summary| summary.improve(best, self.seconds()));
                self.best = format!(
                    ", best so far: size {size} with {} wrong",
                    confusion.fn_ + confusion.fp
                );
            }
            Event::Progress(it) => {
                self.watchdog.amend(|summary| summary.advance(&it));
                let (seconds, size, tested) = (it.seconds, it.size, it.programs_tested);
                self.progress.set_message(format!(
                    "{seconds:.0} s: size {size}, {tested} tested{}",
                    self.best
                ));
            }
            Event::Finished(_) => self.progress.finish_and_clear(),
            _ => {}
        }
    }
}
