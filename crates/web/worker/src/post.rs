//! Tells the page of a search as it goes, with its events in batches of JSON Lines.

use std::fmt::{self, Write};

use refute::unstable::{Milestone, Observer, Session, Stopwatch};
use refute_events::notes::Note;
use refute_events::{Event, Interim, Step, classic, program_text};
use refute_logic::read_clauses;
use refute_messages::{DETAIL, Examples, News};
use refute_model::sentences::{Reading, read};
use refute_model::{Schema, class_argument};
use refute_task::{Example, Task};
use serde::Serialize;

use crate::host::{self, tell};

/// These three are each few enough for the page to read between two frames.
const BATCH_BYTES: usize = 64 << 10;
const BATCH_EXAMPLES: usize = 5_000;
const BATCH_CONSTRAINTS: usize = 200;
/// Half of the time between two redraws of the page, so that each has something new.
const BATCH_SECONDS: f64 = 0.03;
/// Someone may be waiting to step through the first events, and the next may be long in coming.
const UNBATCHED_EVENTS: u64 = 100;
/// The page shows no more of an example than this.
const EXAMPLE_BYTES: usize = 160;

pub fn examples(task: &Task) {
    let (mut first, kinds) = (0, [&task.examples.positive, &task.examples.negative]);
    for batch in kinds.into_iter().flat_map(|it| it.chunks(BATCH_EXAMPLES)) {
        tell(News::Examples(Examples { first, lines: example_lines(batch) }));
        first += batch.len() as u32;
    }
}

/// One that comes after the search.
pub fn event(event: &Event) {
    tell(News::Events(json(event) + "\n"));
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data serialises")
}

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

pub struct Post {
    stopwatch: Stopwatch,
    watched: bool,
    class_argument: Option<usize>,
    schema: Option<Schema>,
    batch: Vec<u8>,
    posted: f64,
    events: u64,
}

impl Post {
    pub fn new(stopwatch: Stopwatch, watched: bool, session: &Session) -> Self {
        let (class_argument, schema) =
            (class_argument(&session.task), session.schema().ok().flatten());
        Self {
            stopwatch,
            watched,
            class_argument,
            schema,
            batch: Vec::new(),
            posted: 0.0,
            events: 0,
        }
    }

    fn add(&mut self, event: &impl Serialize) {
        serde_json::to_writer(&mut self.batch, event).expect("plain data serialises");
        self.batch.push(b'\n');
    }

    fn flush(&mut self) {
        let batch = std::mem::take(&mut self.batch);
        tell(News::Events(String::from_utf8(batch).expect("JSON is UTF-8")));
        self.posted = self.stopwatch.seconds();
    }

    /// One step may prune thousands of earlier programs, which is too much to read at once. The
    /// trace gets it whole, and the page gets its constraints ahead of it.
    fn post_in_pieces(&mut self, mut step: Step) {
        self.flush();
        tell(News::LongStep(json(&Event::Step(step.clone())) + "\n"));
        for batch in std::mem::take(&mut step.constraints).chunks(BATCH_CONSTRAINTS) {
            tell(News::Constraints(json(&batch)));
        }
        tell(News::BareStep(json(&Event::Step(step))));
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
            Milestone::Inferring => tell(News::Inferring),
            Milestone::Inferred(bias) => tell(News::Bias(bias.into())),
            _ => {}
        }
    }

    fn tick(&mut self, seconds: f64) {
        if self.is_overdue(seconds) {
            self.flush();
        }
    }

    fn classic(&mut self, event: classic::Event) {
        self.add(&event);
    }

    fn note(&mut self, note: Note) {
        tell(News::Note(note));
    }

    fn interim(&mut self, interim: Interim) {
        tell(News::Interim(interim));
    }

    fn wants_interim(&self) -> bool {
        self.watched
    }

    fn event(&mut self, event: Event) {
        match event {
            Event::Step(step) if step.constraints.len() > BATCH_CONSTRAINTS => {
                return self.post_in_pieces(step);
            }
            Event::Improved(ref best) if self.class_argument.is_some() || self.schema.is_some() => {
                let program = read_clauses(&program_text(&best.program)).unwrap_or_default();
                let rules =
                    read(&program, self.class_argument, self.schema.as_ref()).unwrap_or_default();
                let lines = |Reading { class, conditions }| {
                    Vec::from_iter(
                        [class]
                            .into_iter()
                            .chain(conditions)
                            .map(|it: String| it.replace('\n', " ")),
                    )
                    .join("\n")
                };
                tell(News::Reading(rules.into_iter().map(lines).collect()));
            }
            Event::Progress(_) | Event::Finished(_) => {
                tell(News::Memory(host::memory_bytes() as u64))
            }
            _ => {}
        }
        self.add(&event);
        self.events += 1;
        let can_wait = matches!(event, Event::Step(_)) && self.events > UNBATCHED_EVENTS;
        if !can_wait || self.batch.len() > BATCH_BYTES || self.is_overdue(self.stopwatch.seconds())
        {
            self.flush();
        }
    }
}
