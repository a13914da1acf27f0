//! A student's work, and what came of learning it.

use refute::unstable::{Observer, Session, first_error};
use refute_events::{Event, Outcome, Status, Step};
use refute_share::Work;

use crate::Marker;

pub struct Attempt<'a> {
    pub work: &'a Work,
    /// Or a sentence on why there is none.
    pub outcome: Result<Outcome, String>,
    pub steps: Vec<Step>,
}

impl<'a> Attempt<'a> {
    pub fn with_outcome(work: &'a Work, outcome: Option<Outcome>) -> Self {
        let outcome = match outcome {
            Some(outcome) if outcome.status == Status::Error => {
                Err(outcome.advice.first().map_or("The task could not be learned.", |it| it).into())
            }
            outcome => outcome.ok_or_else(|| "The task has not been run.".into()),
        };
        Self { work, outcome, steps: Vec::new() }
    }
}

impl Marker {
    /// Keeps so many steps and constraints.
    pub(crate) fn run<'w>(&self, work: &'w Work, detail: u64) -> Attempt<'w> {
        let deadline = self.platform.stopwatch().until(self.seconds);
        let session = match self.open(work, None) {
            Ok(session) => session,
            Err(problem) => return Attempt { work, outcome: Err(problem), steps: Vec::new() },
        };
        let mut recorder = Recorder { detail, steps: Vec::new() };
        let run = session.search(deadline, &mut recorder);
        let mut attempt = Attempt::with_outcome(work, Some(run.outcome));
        // What it had by then depends on the machine, and a mark must not.
        if run.was_stopped {
            attempt.outcome = Err(format!("The search did not end within {} s.", self.seconds));
        }
        Attempt { steps: recorder.steps, ..attempt }
    }

    /// With the bias that its run inferred, if it did.
    pub(crate) fn open(&self, work: &Work, inferred: Option<&str>) -> Result<Session, String> {
        let Work { sources, settings, .. } = work;
        let reopen = |bias| self.platform.reopen(sources.clone(), settings, bias);
        if let Some(session) = inferred.and_then(reopen) {
            return Ok(session);
        }
        let (session, diagnostics) = self.platform.open(sources.clone(), settings);
        session.ok_or_else(|| first_error(&diagnostics))
    }
}

struct Recorder {
    detail: u64,
    steps: Vec<Step>,
}

impl Observer for Recorder {
    fn detail(&self) -> u64 {
        self.detail
    }

    fn event(&mut self, event: Event) {
        if let Event::Step(step) = event {
            self.steps.push(step);
        }
    }
}
