//! The learner's host in a terminal: the clock, Ctrl-C, the progress line and the trace file.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};
use refute_events::{Best, Event};
use refute_learner::Host;

use crate::arguments::Learn;
use crate::summary::Summary;
use crate::watchdog::Watchdog;

/// The shell's code for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

static STOP: AtomicBool = AtomicBool::new(false);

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
    STOP.load(Ordering::Relaxed) || started.elapsed().as_secs_f64() >= timeout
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
    /// The result if what follows the search has to be abandoned; `None` once it is printed.
    pub fn stand_by(&self, summary: Option<Summary>) {
        self.watchdog.hold(summary);
    }

    /// `standby` is the result if the search has to be abandoned.
    pub fn new(options: &Learn, started: Instant, standby: Summary) -> Result<Self, String> {
        let create = |path: &std::path::PathBuf| {
            File::create(path).map_err(|error| format!("Cannot write {}: {error}.", path.display()))
        };
        let trace = options.trace.as_ref().map(create).transpose()?.map(BufWriter::new);
        // The first Ctrl-C asks for the best so far, and a second one insists.
        _ = ctrlc::set_handler(|| {
            if STOP.swap(true, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED);
            }
        });
        let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
        let timeout = options.timeout;
        Ok(Self {
            watchdog: Watchdog::start(standby, options.json, started, move || {
                must_stop(started, timeout)
            }),
            started,
            timeout,
            progress: ProgressBar::no_length().with_style(style),
            best: String::new(),
            trace,
            trace_failure: None,
            seconds_to_answer: None,
        })
    }

    pub fn was_interrupted(&self) -> bool {
        STOP.load(Ordering::Relaxed)
    }

    /// Says what went wrong with the trace, if anything.
    pub fn finish(self) -> Option<String> {
        let failure = self.trace_failure.or(self.trace?.flush().err())?;
        Some(format!("The trace is incomplete: {failure}."))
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
        self.watchdog.observe(&event, self.seconds());
        match event {
            Event::Improved(Best { size, confusion, .. }) => {
                self.seconds_to_answer = Some(self.seconds());
                self.best = format!(
                    ", best so far: size {size} with {} wrong",
                    confusion.fn_ + confusion.fp
                );
            }
            Event::Progress(it) => {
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
