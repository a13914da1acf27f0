//! What the page and its workers say to each other: the page gives an [`Order`], and a worker sends
//! a [`Report`]. Both ship together, so none of it is a public format.
//!
//! Texts that may be megabytes have a type parameter. The page puts JavaScript's own strings there,
//! so that it need not copy them through its WebAssembly.

mod as_json;
mod bulk;
mod marks;
mod questions;
#[cfg(target_arch = "wasm32")]
pub mod wire;

use refute_events::notes::Note;
use refute_events::{Diagnostic, Interim, Setup, Sources};
pub use refute_share::Bytes;
use refute_share::marks::Files;
use serde::{Deserialize, Serialize};

pub use bulk::{Examples, read_constraints, read_events};
pub use marks::Marks;
pub use questions::{Import, OwnMarks, Part, Reply, Request, Subject, Transcript, Usage};

/// How many steps and constraints of a run are kept. The page holds them all in its memory.
pub const DETAIL: u64 = 60_000;

/// For each strategy in Compare. All seven are then over in about a minute, which a class will wait.
pub const SECONDS_A_TRIAL: f64 = 10.0;

/// How many tasks there are to rehearse.
pub const REHEARSALS: usize = 4;

/// A worker either learns one task, or answers questions about one task after another.
#[derive(Serialize, Deserialize)]
pub enum Order<J = Job, Lines = String> {
    /// Its news ends with [`News::Searched`].
    Learn(J),
    /// Learns the worker's own task of this number, only to warm the browser up.
    Rehearse(usize),
    /// Has Scryer check the answer that was learned. Its news ends with [`News::Checked`].
    Check,
    /// The task that the next questions are about.
    Open(J),
    /// A batch of the events of that task's run.
    Observe(Lines),
    Ask(Box<Request>),
}

#[derive(Serialize, Deserialize)]
pub enum Report<Lines = String> {
    Search(News<Lines>),
    Answer(Box<Reply>),
    /// Why a question has no answer, as a sentence.
    Refusal(String),
    /// A message could not be read, on either side, for this cause. The worker goes on.
    Unreadable(String),
    /// web/worker/host.ts sends this one too, when the WebAssembly has trapped.
    Died(String),
}

/// What a search tells as it goes.
#[derive(Serialize, Deserialize)]
pub enum News<Lines = String> {
    /// The task has been read. With an error among these, there is no search.
    Diagnostics(Vec<Diagnostic>),
    Examples(Examples),
    /// They are the rows of a table.
    Table,
    /// The task has no bias, so the worker chooses one first.
    Inferring,
    /// The one that it chose.
    Bias(String),
    /// For [`read_events`], and for the trace.
    Events(Lines),
    /// A step with too many constraints to read at once, for the trace alone. Its pieces follow.
    LongStep(Lines),
    /// Some of that step's constraints, for [`read_constraints`].
    Constraints(String),
    /// That step without its constraints, for [`read_events`].
    BareStep(String),
    Interim(Interim),
    Note(Note),
    /// A list's or a table's rules that are about to be the best, in words. Each rule has its class on the first
    /// line, and a condition on each other.
    Reading(Vec<String>),
    /// How many bytes the worker has taken.
    Memory(u64),
    Searched,
    /// Scryer has time for only this many examples.
    Sample(u32),
    Checked,
}

/// A task to learn, or to answer questions about.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Job<Texts = Sources> {
    pub sources: Texts,
    pub settings: Setup,
    pub seconds: f64,
    /// It does not stop by itself when it has long found nothing better.
    pub keeps_going: bool,
    /// Whether someone will look at the steps and at Scryer's check, or only at the totals.
    pub watched: bool,
    /// For questions about a run of a task with no bias: the one that was inferred.
    pub inferred: Option<String>,
    /// In place of a task.
    pub files: Files,
}
