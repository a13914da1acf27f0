//! Runs a task as the page and the terminal do, and asks the guide about it.

use refute::unstable::{self, Deadline, NATIVE};
use refute_events::guidance::{Advice, Change, Offers, Rivals};
use refute_events::{Outcome, Settings, Sources, Status, program_text};

use crate::homework::Homework;

pub struct Session {
    /// With the bias that the outcome is about.
    pub open: unstable::Session,
    pub outcome: Outcome,
}

fn never() -> Deadline {
    NATIVE.stopwatch().until(f64::INFINITY)
}

pub fn run(Homework { bk, examples }: Homework, bias: &str) -> Session {
    Session::of(Sources { bk, bias: bias.into(), examples, test: None }, Settings::default())
}

impl Session {
    pub fn of(sources: Sources, settings: Settings) -> Self {
        let (open, diagnostics) = NATIVE.open(sources.clone(), &(&settings).into());
        let mut open = open.unwrap_or_else(|| panic!("{diagnostics:#?}\n{sources:#?}"));
        let run = open.clone().search(never(), &mut ());
        open.task = run.task;
        Self { open, outcome: run.outcome }
    }

    /// A new run of the edited task.
    pub fn after(&self, change: &Change) -> Self {
        let (mut sources, mut settings) =
            (Sources::clone(&self.open.sources), self.open.setup.clone());
        change.apply(&mut sources, &mut settings);
        Self::of(sources, settings.settings())
    }

    #[track_caller]
    pub fn optimum(&self) -> String {
        assert_eq!(self.outcome.status, Status::Optimal, "{:#?}", self.outcome);
        program_text(&self.outcome.best.as_ref().unwrap().program)
    }

    /// Under `prefer_specific` a search may stop by itself.
    #[track_caller]
    pub fn solution(&self) -> String {
        let best = self.outcome.best.as_ref().filter(|it| it.solution);
        program_text(&best.unwrap_or_else(|| panic!("{:#?}", self.outcome)).program)
    }

    pub fn advice(&self) -> Advice {
        self.open.advice(Some(&self.outcome), never(), &mut ())
    }

    pub fn offers(&self) -> Offers {
        self.open.offers(&self.outcome)
    }

    pub fn rivals(&self) -> Rivals {
        self.open.rivals(&self.outcome, u64::MAX, never(), &mut ())
    }

    pub fn change_to_admit(&self, program: &str) -> Option<Change> {
        self.open.change_to_admit(program)
    }
}

/// What it writes, on one line.
pub fn lines(change: &Change) -> String {
    Vec::from_iter(change.lines.iter().map(|it| it.text.as_str())).join(" ")
}
