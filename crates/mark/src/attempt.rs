//! A student's work, and what came of learning it.

use refute_events::{Event, Outcome, Severity, Status, Step};
use refute_guide::{Case, Tools, infer_bias, learn_task, load_inferred};
use refute_learner::{Host, Limits};
use refute_share::Work;
use refute_task::Task;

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

impl Marker<'_> {
    /// Keeps so many steps and constraints.
    pub(crate) fn run<'w>(&mut self, work: &'w Work, detail: u64) -> Attempt<'w> {
        let (clock, seconds) = (self.clock, self.seconds);
        let mut host =
            Invigilator { clock, started: clock(), seconds, has_stopped: false, steps: Vec::new() };
        let task = match self.load(work, None) {
            Ok(task) => task,
            Err(problem) => return Attempt { work, outcome: Err(problem), steps: Vec::new() },
        };
        let tools = &mut Tools {
            generate: self.generate,
            combine: self.combine,
            fallback: self.fallback,
            host: &mut host,
            limits: Limits { detail, memory_bytes: self.memory_bytes },
        };
        let Work { sources, settings, .. } = work;
        let inference = infer_bias(Case { sources, settings, task: &task }, tools);
        let mut attempt =
            Attempt::with_outcome(work, Some(learn_task(inference, task, settings, tools).0));
        // What it had by then depends on the machine, and a mark must not.
        if host.has_stopped {
            attempt.outcome = Err(format!("The search did not end within {seconds} s."));
        }
        Attempt { steps: host.steps, ..attempt }
    }

    /// With the bias that its run inferred, if it did.
    pub(crate) fn load(&mut self, work: &Work, inferred: Option<&str>) -> Result<Task, String> {
        let Work { sources, settings, .. } = work;
        if let Some(task) =
            inferred.and_then(|bias| load_inferred(sources, bias, settings, self.generate))
        {
            return Ok(task);
        }
        let (task, diagnostics) = refute_task::load(sources, settings, self.generate);
        task.ok_or_else(|| {
            let error = diagnostics.iter().find(|it| it.severity == Severity::Error);
            error.map_or("The task has errors.".into(), |it| {
                format!("{}, line {}: {}", it.file.name(), it.line, it.message)
            })
        })
    }
}

struct Invigilator<'a> {
    clock: &'a dyn Fn() -> f64,
    started: f64,
    seconds: f64,
    has_stopped: bool,
    steps: Vec<Step>,
}

impl Host for Invigilator<'_> {
    fn seconds(&self) -> f64 {
        (self.clock)() - self.started
    }

    fn stop_requested(&mut self) -> bool {
        self.has_stopped |= Host::seconds(self) > self.seconds;
        self.has_stopped
    }

    fn emit(&mut self, event: Event) {
        if let Event::Step(step) = event {
            self.steps.push(step);
        }
    }

    fn wants_interim(&self) -> bool {
        false
    }
}
