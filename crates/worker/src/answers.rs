//! Answers the page's questions about a task and the events of its run.

use std::collections::BTreeMap;
use std::rc::Rc;

use refute_events::query::{Fate, Space};
use refute_events::{Diagnostic, Event, Outcome, Rule, Settings};
use refute_inspect::Inspector;
use refute_messages::{Job, Map, Marks, Request, Transcript};
use refute_scryer::Scryer;
use refute_task::Task;

use crate::clingo::WebClingo;
use crate::host::json;
use crate::scryer::scryer_for;

pub struct Desk {
    diagnostics: Vec<Diagnostic>,
    study: Option<Study>,
}

/// A task without errors, and what has been worked out about it so far.
struct Study {
    settings: Settings,
    task: Rc<Task>,
    inspector: Option<Inspector>,
    console: Option<Scryer>,
    space: Option<Space>,
}

impl Desk {
    pub fn open(Job { sources, settings, .. }: Job) -> Self {
        let (task, diagnostics) = refute_task::load(&sources, &settings, &mut WebClingo::First);
        Self { diagnostics, study: task.map(|task| Study::new(settings, task)) }
    }

    pub fn observe(&mut self, event: &Event) {
        if let Some(study) = &mut self.study {
            study.inspector().observe(event);
        }
    }

    pub fn answer(&mut self, request: Request) -> Result<String, String> {
        let study = self.study.as_mut().ok_or("The task has errors. Mend those first.");
        Ok(match request {
            Request::Diagnostics => json(&self.diagnostics),
            Request::Console { program, query } => json(&study?.console(&program, &query)?),
            Request::Marks { programs } => json(&study?.marks(&programs)?),
            Request::Tree { program, example } => {
                json(&study?.inspector().tree(&program, example)?)
            }
            Request::Values { template } => json(&study?.inspector().values(&template)?),
            Request::Complete { outcome } => json(&study?.complete(outcome)?),
            Request::Recheck { outcome } => {
                let task = &study?.task;
                json(&refute_learner::recheck(task, &outcome, &mut scryer_for(task)))
            }
            Request::Map => json(&study?.map()),
            Request::Program { index } => json(&study?.mapped().program(index)),
            Request::Constraint { number } => json(&study?.mapped().constraint(number)),
            Request::WhyNot { text, up_to_step } => {
                json(&study?.mapped().why_not(&text, up_to_step, &mut WebClingo::First))
            }
        })
    }
}

impl Study {
    fn new(settings: Settings, task: Task) -> Self {
        Self { settings, task: Rc::new(task), inspector: None, console: None, space: None }
    }

    fn inspector(&mut self) -> &mut Inspector {
        self.inspector.get_or_insert_with(|| {
            Inspector::new(self.task.clone(), &self.settings, Box::new(scryer_for(&self.task)))
        })
    }

    fn space(&mut self) -> Space {
        let space = self.space.take();
        let space = space.unwrap_or_else(|| self.inspector().space(&mut WebClingo::First));
        self.space.insert(space).clone()
    }

    /// The inspector, once it has enumerated the space.
    fn mapped(&mut self) -> &mut Inspector {
        self.space();
        self.inspector()
    }

    fn map(&mut self) -> Map {
        let space = self.space();
        let mut kinds = BTreeMap::new();
        let columns = |fate| match fate {
            Fate::Untested => (0, 0),
            Fate::Tested { step } => (step as u32, 0),
            Fate::Pruned { step, constraint, kind } => {
                kinds.insert(constraint as u32, kind);
                (step as u32, constraint as u32)
            }
        };
        let (steps, constraints) = self.inspector().fates().into_iter().map(columns).unzip();
        Map { space, steps, constraints, kinds }
    }

    fn marks(&mut self, programs: &[Vec<Rule>]) -> Result<Vec<Marks>, String> {
        programs.iter().map(|program| Ok(Marks::new(&self.inspector().marks(program)?))).collect()
    }

    fn complete(&mut self, outcome: Outcome) -> Result<Outcome, String> {
        let (settings, fallback) = (self.settings.clone(), Box::new(scryer_for(&self.task)));
        self.inspector().complete(outcome, &settings, fallback)
    }

    fn console(&mut self, program: &str, query: &str) -> Result<Transcript, String> {
        let scryer = self.console.get_or_insert_with(|| scryer_for(&self.task));
        let said = scryer.console(program, query)?;
        Ok(Transcript { output: said.output, answers: said.answers, cut_short: said.cut_short })
    }
}
