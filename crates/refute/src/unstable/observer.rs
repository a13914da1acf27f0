//! What a client hears of a run.

use refute_events::guidance::{Advice, Rivals};
use refute_events::notes::Note;
use refute_events::{Check, Event, Interim, classic};
use refute_task::Task;

use super::{Run, Session};

/// Only [`Self::is_interrupted`] can change what a run does. `()` observes nothing.
pub trait Observer {
    /// How many steps and constraints it wants among the events.
    fn detail(&self) -> u64 {
        0
    }

    fn event(&mut self, _event: Event) {}

    /// Those that only FOIL, Progol and Golem have, in their places among the others.
    fn classic(&mut self, _event: classic::Event) {}

    fn note(&mut self, _note: Note) {}

    fn milestone(&mut self, _milestone: Milestone) {}

    /// For a client that can stop a search only by killing it.
    fn wants_interim(&self) -> bool {
        false
    }

    fn interim(&mut self, _interim: Interim) {}

    /// Comes often, with the stopwatch's reading, also while there are no events.
    fn tick(&mut self, _seconds: f64) {}

    fn is_interrupted(&self) -> bool {
        false
    }
}

impl Observer for () {}

/// The start or the result of a stage, in the order in which they come. A client that may have to
/// abandon a stage is told by what reading of the stopwatch, `until`, it should end.
pub enum Milestone<'a> {
    Inferring,
    /// The text of the bias.
    Inferred(&'a str),
    Searched(&'a Session, &'a Run),
    Advising {
        until: f64,
    },
    /// It may come again, with more to add.
    Advised(Advice),
    SeekingRivals {
        until: f64,
    },
    FoundRivals(Rivals),
    Checking {
        until: f64,
    },
    /// The verdict so far, in place of any earlier one. `sample` counts its examples, if not all.
    Checked {
        task: &'a Task,
        check: &'a Check,
        sample: Option<u32>,
    },
}
