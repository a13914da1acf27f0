//! Runs the learner on three texts.

use std::rc::Rc;

use refute_clingo::NativeClingo;
use refute_events::{Event, Outcome, Settings, Sources, Status, Step, Strategy, program_text};
use refute_inspect::Inspector;
use refute_learner::internal::{Generator, learn_with};
use refute_learner::{Engines, Host, Limits};
use refute_task::Task;

pub const LISTS: &str = "head([H|_],H). tail([_|T],T). empty([]).\n";

#[derive(Clone)]
pub struct Setup {
    pub task: Rc<Task>,
    pub settings: Settings,
    pub generator: Generator,
    pub stop_after_steps: usize,
    pub limits: Limits,
}

pub struct Run {
    pub events: Vec<Event>,
    pub outcome: Outcome,
}

struct Recorder {
    events: Vec<Event>,
    steps_left: usize,
}

impl Host for Recorder {
    fn seconds(&self) -> f64 {
        0.0
    }

    fn stop_requested(&mut self) -> bool {
        self.steps_left == 0
    }

    fn emit(&mut self, event: Event) {
        self.steps_left = self.steps_left.saturating_sub(matches!(event, Event::Step(_)).into());
        self.events.push(event);
    }
}

pub fn setup(bk: &str, bias: &str, examples: &str) -> Setup {
    load(Sources { bk: bk.into(), bias: bias.into(), examples: examples.into(), test: None })
}

pub fn load(sources: Sources) -> Setup {
    let settings = Settings::default();
    let (task, diagnostics) = refute_task::load(&sources, &settings, &mut NativeClingo::default());
    Setup {
        task: task.unwrap_or_else(|| panic!("{diagnostics:#?}\n{sources:#?}")).into(),
        settings,
        generator: Generator::Fastest,
        stop_after_steps: usize::MAX,
        limits: Limits { detail: 1_000_000, memory_bytes: 1 << 30 },
    }
}

impl Setup {
    pub fn with(&self, strategy: Strategy) -> Self {
        Self { settings: Settings { strategy, ..self.settings.clone() }, ..self.clone() }
    }

    pub fn noisy(mut self) -> Self {
        self.settings.noisy = true;
        self
    }

    pub fn on_clingo(&self) -> Self {
        Self { generator: Generator::Clingo, ..self.clone() }
    }

    pub fn run(&self) -> Run {
        let mut host = Recorder { events: Vec::new(), steps_left: self.stop_after_steps };
        let engines = Engines {
            generate: &mut NativeClingo::default(),
            combine: &mut NativeClingo::default(),
            fallback: refute_cli::fallback(&self.task),
        };
        let outcome =
            learn_with(self.generator, &self.task, &self.settings, self.limits, engines, &mut host);
        Run { events: host.events, outcome }
    }

    pub fn inspector(&self, events: &[Event]) -> Inspector {
        let fallback = refute_cli::fallback(&self.task);
        let mut inspector = Inspector::new(self.task.clone(), &self.settings, fallback);
        events.iter().for_each(|event| inspector.observe(event));
        inspector
    }
}

impl Run {
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.events.iter().filter_map(|event| match event {
            Event::Step(step) => Some(step),
            _ => None,
        })
    }

    pub fn program(&self) -> String {
        self.outcome.best.as_ref().map(|best| program_text(&best.program)).unwrap_or_default()
    }

    /// The answer, which must have been proved smallest.
    pub fn optimum(&self) -> String {
        assert_eq!(self.outcome.status, Status::Optimal, "{:#?}", self.outcome);
        self.program()
    }

    pub fn optimal_size(&self) -> u32 {
        self.optimum();
        self.outcome.best.as_ref().unwrap().size
    }
}
