//! Runs the learner to its end, and posts its events in batches of JSON Lines.

use std::fmt::{self, Write};

use refute::unstable::policy::LONGEST_STAGE;
use refute::unstable::{Deadline, Milestone, Observer, Run, Session, Stopwatch};
use refute_events::{Check, Diagnostic, Event, Interim, Outcome, Settings, Sources, Step};
use refute_messages::{DETAIL, Job};
use refute_picture::check_declarations;
use refute_task::{Example, Task};

use crate::host::{self, json};
use crate::platform::BROWSER;

/// Small enough for the page to parse between two frames.
const BATCH_BYTES: usize = 64 << 10;
const BATCH_EXAMPLES: usize = 5_000;
const BATCH_CONSTRAINTS: usize = 200;
const BATCH_SECONDS: f64 = 0.03;
/// Someone may be waiting to step through the first events, and the next may be long in coming.
const UNBATCHED_EVENTS: u64 = 100;
/// The page shows no more of an example than this.
const EXAMPLE_BYTES: usize = 160;

/// An answer that Scryer has yet to check.
pub struct Unchecked(Run);

impl Unchecked {
    pub fn check(self) {
        let Self(Run { task, outcome, .. }) = self;
        let (check, sample) = recheck(&task, &outcome);
        sample.inspect(|size| host::report("sample", &size.to_string()));
        host::report("events", &(json(&Event::Checked(check)) + "\n"));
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
pub fn open(sources: Sources, settings: &Settings) -> (Option<Session>, Vec<Diagnostic>) {
    let (session, mut diagnostics) = BROWSER.open(sources, settings);
    if let Some(Session { sources, task, .. }) = &session {
        diagnostics.extend(check_declarations(&sources.bk, task.background.clauses.loose()));
    }
    (session, diagnostics)
}

pub fn run(Job { sources, settings, seconds, watched, .. }: Job) -> Option<Unchecked> {
    let (session, diagnostics) = open(sources, &settings);
    host::report("diagnostics", &json(&diagnostics));
    let session = session?;
    if watched {
        let examples = [&session.task.examples.positive, &session.task.examples.negative];
        for batch in examples.into_iter().flat_map(|it| it.chunks(BATCH_EXAMPLES)) {
            host::report("examples", &example_lines(batch));
        }
    }

    // The page stops a run by ending the worker, so there is only the time limit to look at.
    let stopwatch = BROWSER.stopwatch();
    let run = session.search(stopwatch.until(seconds), &mut Post::new(stopwatch, watched));
    (watched && run.outcome.best.is_some()).then_some(Unchecked(run))
}

/// For each example, its line number, a space and the start of its text.
fn example_lines(examples: &[Example]) -> String {
    let mut lines = String::new();
    for example in examples {
        let mut start = Start(String::new());
        let cut = write!(start, "{} {}", example.line, example.atom).is_err();
        lines += &start.0.replace('\n', " ");
        lines += if cut { "…\n" } else { "\n" };
    }
    lines
}

/// Refuses what comes after [`EXAMPLE_BYTES`].
struct Start(String);

impl Write for Start {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let fitting = text.floor_char_boundary(EXAMPLE_BYTES - self.0.len());
        self.0 += &text[..fitting];
        if fitting == text.len() { Ok(()) } else { Err(fmt::Error) }
    }
}

struct Post {
    stopwatch: Stopwatch,
    watched: bool,
    batch: Vec<u8>,
    posted: f64,
    events: u64,
}

impl Post {
    fn new(stopwatch: Stopwatch, watched: bool) -> Self {
        Self { stopwatch, watched, batch: Vec::new(), posted: 0.0, events: 0 }
    }

    fn flush(&mut self) {
        host::report("events", str::from_utf8(&self.batch).expect("JSON is UTF-8"));
        self.batch.clear();
        self.posted = self.stopwatch.seconds();
    }

    /// One step may prune thousands of earlier programs, which is too much to read at once. The
    /// trace gets it whole, and the page gets its constraints ahead of it.
    fn post_in_pieces(&mut self, mut step: Step) {
        self.flush();
        host::report("trace", &(json(&Event::Step(step.clone())) + "\n"));
        for batch in std::mem::take(&mut step.constraints).chunks(BATCH_CONSTRAINTS) {
            host::report("constraints", &json(&batch));
        }
        host::report("step", &json(&Event::Step(step)));
    }

    fn is_overdue(&self, now: f64) -> bool {
        !self.batch.is_empty() && now - self.posted > BATCH_SECONDS
    }
}

impl Observer for Post {
    fn detail(&self) -> u64 {
        if self.watched { DETAIL } else { 0 }
    }

    fn milestone(&mut self, milestone: Milestone) {
        match milestone {
            Milestone::Inferring => host::report("inferring", ""),
            Milestone::Inferred(bias) => host::report("bias", bias),
            _ => {}
        }
    }

    fn tick(&mut self, seconds: f64) {
        if self.is_overdue(seconds) {
            self.flush();
        }
    }

    fn interim(&mut self, interim: Interim) {
        host::report("interim", &json(&interim));
    }

    fn wants_interim(&self) -> bool {
        self.watched
    }

    fn event(&mut self, event: Event) {
        match event {
            Event::Step(step) if step.constraints.len() > BATCH_CONSTRAINTS => {
                return self.post_in_pieces(step);
            }
            Event::Progress(_) | Event::Finished(_) => {
                host::report("memory", &host::memory_bytes().to_string())
            }
            _ => {}
        }
        serde_json::to_writer(&mut self.batch, &event).expect("plain data serialises");
        self.batch.push(b'\n');
        self.events += 1;
        let can_wait = matches!(event, Event::Step(_)) && self.events > UNBATCHED_EVENTS;
        if !can_wait || self.batch.len() > BATCH_BYTES || self.is_overdue(self.stopwatch.seconds())
        {
            self.flush();
        }
    }
}
