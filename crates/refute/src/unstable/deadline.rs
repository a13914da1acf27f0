//! Time, and the one [`Host`] through which the learner meets it. All times are in seconds.

use refute_classic::Audience;
use refute_events::notes::Note;
use refute_events::{Event, Interim, classic};
use refute_learner::Host;

use super::{Observer, Platform};

#[derive(Clone, Copy)]
pub struct Stopwatch {
    clock: fn() -> f64,
    started: f64,
}

/// A reading of a stopwatch at which work is to stop.
#[derive(Clone, Copy)]
pub struct Deadline {
    pub stopwatch: Stopwatch,
    pub until: f64,
    /// A search goes on until then, however long it has found nothing better.
    pub keeps_going: bool,
    /// It also stops after this much counted work.
    pub work: Option<u64>,
}

impl Platform {
    /// It starts now.
    pub fn stopwatch(&self) -> Stopwatch {
        Stopwatch { clock: self.clock, started: (self.clock)() }
    }
}

impl Stopwatch {
    pub fn seconds(self) -> f64 {
        (self.clock)() - self.started
    }

    pub fn until(self, until: f64) -> Deadline {
        Deadline { stopwatch: self, until, keeps_going: false, work: None }
    }
}

/// Stops the work at a deadline, or when its observer asks.
pub(super) struct TimedHost<'a> {
    deadline: Deadline,
    pub observer: &'a mut dyn Observer,
    /// The work has been told to stop.
    pub has_stopped: bool,
}

impl<'a> TimedHost<'a> {
    pub fn new(deadline: Deadline, observer: &'a mut dyn Observer) -> Self {
        Self { deadline, observer, has_stopped: false }
    }
}

impl Host for TimedHost<'_> {
    fn seconds(&self) -> f64 {
        self.deadline.stopwatch.seconds()
    }

    fn stop_requested(&mut self) -> bool {
        let now = Host::seconds(self);
        self.observer.tick(now);
        self.has_stopped |= now > self.deadline.until || self.observer.is_interrupted();
        self.has_stopped
    }

    fn emit(&mut self, event: Event) {
        self.observer.event(event);
    }

    fn interim(&mut self, interim: Interim) {
        self.observer.interim(interim);
    }

    fn note(&mut self, note: Note) {
        self.observer.note(note);
    }

    fn may_give_up(&self) -> bool {
        !self.deadline.keeps_going
    }

    fn work_limit(&self) -> u64 {
        self.deadline.work.unwrap_or(u64::MAX)
    }

    fn wants_interim(&self) -> bool {
        self.observer.wants_interim()
    }
}

impl Audience for TimedHost<'_> {
    fn seconds(&self) -> f64 {
        Host::seconds(self)
    }

    fn must_stop(&mut self, work: u64) -> bool {
        let is_out_of_work = work > self.work_limit();
        if is_out_of_work {
            self.note(Note::OutOfWork);
        }
        is_out_of_work || self.stop_requested()
    }

    fn detail(&self) -> u64 {
        self.observer.detail()
    }

    fn event(&mut self, event: Event) {
        self.observer.event(event);
    }

    fn classic(&mut self, event: classic::Event) {
        self.observer.classic(event);
    }
}
