//! Runs the learner on three texts.

use std::rc::Rc;

use refute_clingo::NativeClingo;
use refute_events::notes::{Appraisal, Note};
use refute_events::{
    Check, Constraint, Event, Generator, Outcome, Settings, Sources, Status, Step, Strategy,
    program_text,
};
use refute_inspect::Inspector;
use refute_learner::ablation::{Ablation, learn_with};
use refute_learner::{Engines, Host, Limits, recheck};
use refute_logic::fallback::Fallback;
use refute_scryer::{Machine, Scryer};
use refute_task::{Background, Task};

pub const LISTS: &str = "head([H|_],H). tail([_|T],T). empty([]).\n";

#[derive(Clone)]
pub struct Setup {
    pub task: Rc<Task>,
    pub settings: Settings,
    pub ablation: Ablation,
    pub stop_after_steps: usize,
    pub may_give_up: bool,
    pub limits: Limits,
}

pub struct Run {
    pub events: Vec<Event>,
    pub notes: Vec<Note>,
    pub outcome: Outcome,
}

struct Recorder {
    events: Vec<Event>,
    notes: Vec<Note>,
    steps_left: usize,
    may_give_up: bool,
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

    fn note(&mut self, note: Note) {
        self.notes.push(note);
    }

    fn may_give_up(&self) -> bool {
        self.may_give_up
    }
}

/// Set `REFUTE_SEEDS` to a larger factor for a longer hunt.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("REFUTE_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}

/// The word for the constraint's reason in a trace.
pub fn why(constraint: &Constraint) -> String {
    serde_json::to_value(&constraint.reason).unwrap()["why"].as_str().unwrap().into()
}

pub fn scryer(background: &Background) -> Box<dyn Fallback> {
    Box::new(Scryer::new(background, Box::<Machine>::default()))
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
        ablation: Ablation::default(),
        stop_after_steps: usize::MAX,
        may_give_up: false,
        limits: Limits { detail: 1_000_000, memory_bytes: 1 << 30 },
    }
}

#[track_caller]
pub fn every_strategy_finds(setup: &Setup, size: u32) {
    for strategy in Strategy::ALL {
        let run = setup.with(strategy).run();
        assert_eq!(run.optimal_size(), size, "{strategy:?}: {}", run.program());
        assert_eq!(setup.recheck(&run), Check::Agreed, "{strategy:?}: {}", run.program());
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

    /// It gives up after this much work with nothing better.
    pub fn with_patience(&self, work: u64) -> Self {
        let ablation = Ablation { patience: Some(work), ..self.ablation };
        Self { ablation, may_give_up: true, ..self.clone() }
    }

    pub fn on_clingo(&self) -> Self {
        let settings = Settings { generator: Generator::Clingo, ..self.settings.clone() };
        Self { settings, ..self.clone() }
    }

    pub fn with_heuristics_after(&self, work: u64) -> Self {
        Self { ablation: Ablation { first_heuristic: Some(work), ..self.ablation }, ..self.clone() }
    }

    pub fn hasty(&self) -> Self {
        Self { ablation: Ablation { is_hasty: true, ..self.ablation }, ..self.clone() }
    }

    pub fn without(&self, pruning: &'static str) -> Self {
        Self { ablation: Ablation { without: Some(pruning), ..self.ablation }, ..self.clone() }
    }

    pub fn scryer(&self) -> Box<dyn Fallback> {
        scryer(&self.task.background)
    }

    pub fn run(&self) -> Run {
        let mut host = Recorder {
            events: Vec::new(),
            notes: Vec::new(),
            steps_left: self.stop_after_steps,
            may_give_up: self.may_give_up,
        };
        let outcome = self.run_in(&mut host);
        Run { events: host.events, notes: host.notes, outcome }
    }

    pub fn run_in(&self, host: &mut dyn Host) -> Outcome {
        let engines = Engines {
            generate: &mut NativeClingo::default(),
            combine: &mut NativeClingo::default(),
            fallback: self.scryer(),
        };
        learn_with(self.ablation, &self.task, &self.settings, self.limits, engines, host)
    }

    pub fn recheck(&self, run: &Run) -> Check {
        recheck(&self.task, &run.outcome, &mut *self.scryer())
    }

    pub fn inspector(&self, events: &[Event]) -> Inspector {
        let mut inspector = Inspector::new(self.task.clone(), &self.settings, self.scryer());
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

    pub fn constraints(&self) -> impl Iterator<Item = &Constraint> {
        self.steps().flat_map(|step| &step.constraints)
    }

    /// That of the answer.
    pub fn appraisal(&self) -> &Appraisal {
        let mut latest_first = self.notes.iter().rev();
        latest_first
            .find_map(|note| if let Note::Appraisal(it) = note { Some(it) } else { None })
            .unwrap()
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
