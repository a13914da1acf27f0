//! Runs the learner to its end, and posts its events in batches of JSON Lines.

use std::fmt::{self, Write};

use refute_events::{Check, Diagnostic, Event, Interim, Outcome, Settings, Sources, Step};
use refute_guide::{Case, Tools, infer_bias, learn_task};
use refute_learner::{Host, Limits, recheck_within_reason};
use refute_messages::{DETAIL, Job};
use refute_picture::check_declarations;
use refute_task::{Example, Task};

use crate::clingo::WebClingo;
use crate::host::{self, json};
use crate::scryer::fallback;

pub const MEMORY_BYTES: usize = 400 << 20;
const SECONDS_TO_CHECK: f64 = 30.0;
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
pub struct Unchecked(Task, Outcome);

impl Unchecked {
    pub fn check(self) {
        let Self(task, outcome) = self;
        let (check, sample) = recheck(&task, &outcome);
        sample.inspect(|size| host::report("sample", &size.to_string()));
        host::report("events", &(json(&Event::Checked(check)) + "\n"));
    }
}

/// With the size of the sample, if there is no time to check every example.
pub fn recheck(task: &Task, outcome: &Outcome) -> (Check, Option<u32>) {
    let until = host::seconds() + SECONDS_TO_CHECK;
    recheck_within_reason(task, outcome, &fallback, &mut |_, _| host::seconds() < until)
}

/// The page draws tasks, so it also hears what is wrong with their `%draw` lines.
pub fn load(sources: &Sources, settings: &Settings) -> (Option<Task>, Vec<Diagnostic>) {
    let (task, mut diagnostics) = refute_task::load(sources, settings, &mut WebClingo::First);
    diagnostics.extend(
        task.iter().flat_map(|it| check_declarations(&sources.bk, it.background.clauses.loose())),
    );
    (task, diagnostics)
}

pub fn run(Job { sources, settings, seconds, watched, .. }: Job) -> Option<Unchecked> {
    let (task, diagnostics) = load(&sources, &settings);
    host::report("diagnostics", &json(&diagnostics));
    let task = task?;
    if watched {
        let examples = [&task.examples.positive, &task.examples.negative];
        for batch in examples.into_iter().flat_map(|it| it.chunks(BATCH_EXAMPLES)) {
            host::report("examples", &example_lines(batch));
        }
    }

    let limits = Limits { detail: if watched { DETAIL } else { 0 }, memory_bytes: MEMORY_BYTES };
    let (generate, combine) = (&mut WebClingo::First, &mut WebClingo::Second);
    let host = &mut Post::new(seconds, watched);
    let tools = &mut Tools { generate, combine, fallback: &fallback, host, limits };
    if task.bias.inferred.is_some() {
        host::report("inferring", "");
    }
    let inference = infer_bias(Case { sources: &sources, settings: &settings, task: &task }, tools);
    drop(sources);
    if let Some(bias) = &inference.as_ref().map_or(&task, |it| &it.task).bias.inferred {
        host::report("bias", bias);
    }
    let (outcome, task) = learn_task(inference, task, &settings, tools);
    (watched && outcome.best.is_some()).then_some(Unchecked(task, outcome))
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
    started: f64,
    time_limit: f64,
    watched: bool,
    batch: Vec<u8>,
    posted: f64,
    events: u64,
}

impl Post {
    fn new(time_limit: f64, watched: bool) -> Self {
        let started = host::seconds();
        Self { started, time_limit, watched, batch: Vec::new(), posted: 0.0, events: 0 }
    }

    fn flush(&mut self) {
        host::report("events", str::from_utf8(&self.batch).expect("JSON is UTF-8"));
        self.batch.clear();
        self.posted = self.seconds();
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

impl Host for Post {
    fn seconds(&self) -> f64 {
        host::seconds() - self.started
    }

    /// The page stops a run by ending the worker, so this is only the time limit.
    fn stop_requested(&mut self) -> bool {
        let now = self.seconds();
        if self.is_overdue(now) {
            self.flush();
        }
        now > self.time_limit
    }

    fn interim(&mut self, interim: Interim) {
        host::report("interim", &json(&interim));
    }

    fn wants_interim(&self) -> bool {
        self.watched
    }

    fn emit(&mut self, event: Event) {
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
        if !can_wait || self.batch.len() > BATCH_BYTES || self.is_overdue(self.seconds()) {
            self.flush();
        }
    }
}
