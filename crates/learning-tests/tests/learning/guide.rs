//! Runs a task as the page and the terminal do, and asks the guide about it.

use refute_clingo::NativeClingo;
use refute_events::guidance::{Advice, Change, Offers, Rivals};
use refute_events::{Event, Outcome, Settings, Sources, Status, program_text};
use refute_guide::{Case, Tools, advise, change_to_admit, infer_bias, offers, rivals};
use refute_learner::{Host, Limits, learn};
use refute_task::Task;

use crate::homework::Homework;
use crate::support::scryer;

pub struct Session {
    pub sources: Sources,
    pub settings: Settings,
    pub task: Task,
    pub outcome: Outcome,
}

struct Patient;

impl Host for Patient {
    fn seconds(&self) -> f64 {
        0.0
    }

    fn stop_requested(&mut self) -> bool {
        false
    }

    fn emit(&mut self, _: Event) {}
}

fn with_tools<T>(ask: impl FnOnce(&mut Tools) -> T) -> T {
    ask(&mut Tools {
        generate: &mut NativeClingo::default(),
        combine: &mut NativeClingo::default(),
        fallback: &scryer,
        host: &mut Patient,
        limits: Limits { detail: 0, memory_bytes: 1 << 30 },
    })
}

pub fn run(Homework { bk, examples }: Homework, bias: &str) -> Session {
    Session::of(Sources { bk, bias: bias.into(), examples, test: None }, Settings::default())
}

impl Session {
    pub fn of(sources: Sources, settings: Settings) -> Self {
        let (outcome, task) = with_tools(|tools| {
            let (task, diagnostics) = refute_task::load(&sources, &settings, tools.generate);
            let task = task.unwrap_or_else(|| panic!("{diagnostics:#?}\n{sources:#?}"));
            match infer_bias(Case { sources: &sources, settings: &settings, task: &task }, tools) {
                Some(inference) => (inference.learn(&settings, tools), inference.task),
                None => {
                    let limits = tools.limits;
                    let (engines, host) = tools.engines(&task);
                    (learn(&task, &settings, limits, engines, host), task)
                }
            }
        });
        Self { sources, settings, task, outcome }
    }

    fn case(&self) -> Case<'_> {
        Case { sources: &self.sources, settings: &self.settings, task: &self.task }
    }

    /// A new run of the edited task.
    pub fn after(&self, change: &Change) -> Self {
        let (mut sources, mut settings) = (self.sources.clone(), self.settings.clone());
        change.apply(&mut sources, &mut settings);
        Self::of(sources, settings)
    }

    #[track_caller]
    pub fn optimum(&self) -> String {
        assert_eq!(self.outcome.status, Status::Optimal, "{:#?}", self.outcome);
        program_text(&self.outcome.best.as_ref().unwrap().program)
    }

    pub fn advice(&self) -> Advice {
        with_tools(|tools| advise(self.case(), Some(&self.outcome), tools))
    }

    pub fn offers(&self) -> Offers {
        with_tools(|tools| offers(self.case(), &self.outcome, tools))
    }

    pub fn rivals(&self) -> Rivals {
        with_tools(|tools| rivals(self.case(), &self.outcome, u64::MAX, tools))
    }

    pub fn change_to_admit(&self, program: &str) -> Option<Change> {
        with_tools(|tools| change_to_admit(self.case(), program, tools))
    }
}

/// What it writes, on one line.
pub fn lines(change: &Change) -> String {
    Vec::from_iter(change.lines.iter().map(|it| it.text.as_str())).join(" ")
}
