//! Detail about a run on request: SLD trees, the map of the space, and why a program was not the
//! answer. It works from the task and the events alone, so it can run beside the search.

mod census;
mod facts;
mod history;
mod illustrator;
mod objection;
mod outcome;
mod own;
mod proofs;
mod read;
mod tree;
mod values;
mod witness;

use std::rc::Rc;

use refute_events::map::{Map, Moment};
use refute_events::query::{
    ConstraintDetail, Encoded, Fate, Figure, Mark, Space, Tree, Values, WhyNot,
};
use refute_events::{Event, Outcome, Rule, Settings};
use refute_logic::asp::Clingo;
use refute_logic::fallback::Fallback;
use refute_space::Language;
use refute_task::{Background, Task};
use refute_tester::{Tester, language_for, prover_for};
use self_cell::self_cell;

pub use crate::facts::facts_about;
use crate::history::History;
pub use crate::history::Horizon;
pub use crate::illustrator::Illustrator;
pub use crate::own::OwnProgram;
pub use crate::read::{affirmed, read_typed};

self_cell!(
    struct Vocabulary {
        owner: Rc<Task>,
        #[covariant]
        dependent: Language,
    }
);

self_cell!(
    struct Loaded {
        owner: Vocabulary,
        #[not_covariant]
        dependent: History,
    }
);

pub struct Inspector(Loaded);

impl Inspector {
    pub fn new(task: Rc<Task>, settings: &Settings, fallback: Box<dyn Fallback>) -> Self {
        let mut prover = prover_for(&task, settings, fallback);
        let vocabulary = Vocabulary::new(task, |task| language_for(task, settings, &mut prover));
        Self(Loaded::new(vocabulary, |vocabulary| {
            let tester = Tester::new(
                vocabulary.borrow_owner(),
                settings,
                vocabulary.borrow_dependent(),
                prover,
            );
            History::new(tester, settings)
        }))
    }

    pub fn observe(&mut self, event: &Event) {
        self.0.with_dependent_mut(|_, history| history.observe(event));
    }

    /// What the program does with each example.
    pub fn marks(&mut self, program: &[Rule]) -> Result<Vec<Mark>, String> {
        self.0.with_dependent_mut(|_, history| proofs::marks(&mut history.tester, program))
    }

    /// The same for any Prolog that the user typed, and its size.
    pub fn own_marks(
        &mut self,
        text: &str,
        fallback: &dyn Fn(&Background) -> Box<dyn Fallback>,
    ) -> Result<(u32, Vec<Mark>), String> {
        self.0.with_dependent_mut(|vocabulary, history| {
            let steps = history.tester.prover.undecided.budget;
            let task = vocabulary.borrow_owner();
            let mut program = OwnProgram::new(text, task, fallback)?;
            program.undefined_call.take().map_or(Ok(()), Err)?;
            Ok((program.size(), task.examples.atoms().map(|it| program.mark(it, steps)).collect()))
        })
    }

    pub fn tree(&mut self, program: &[Rule], example: u32) -> Result<Tree, String> {
        self.0.with_dependent_mut(|vocabulary, history| {
            let examples = &vocabulary.borrow_owner().examples;
            let mut all = examples.positive.iter().chain(&examples.negative);
            let atom = &all.nth(example as usize).ok_or("There is no such example.")?.atom;
            tree::tree(&mut history.tester, program, example as usize, atom)
        })
    }

    fn witness(&mut self, program: &[Rule], example: u32) -> Result<witness::Witness, String> {
        self.0.with_dependent_mut(|_, history| {
            witness::witness(&mut history.tester, program, example as usize)
        })
    }

    /// The candidates for a template's unknowns, and what the examples make of each.
    pub fn values(&mut self, template: &[Rule]) -> Result<Values, String> {
        self.0.with_dependent_mut(|_, history| history.values(template))
    }

    /// Adds to the outcome of a killed search what follows from its best program: its errors,
    /// support and held-out score. The `fallback` is for the held-out examples.
    pub fn complete(
        &mut self,
        outcome: Outcome,
        settings: &Settings,
        fallback: Box<dyn Fallback>,
    ) -> Result<Outcome, String> {
        self.0.with_dependent_mut(|vocabulary, history| {
            let task = vocabulary.borrow_owner();
            outcome::complete(outcome, task, settings, &mut history.tester, fallback)
        })
    }

    /// Enumerates the space, once. The programs that the other methods speak of are these.
    pub fn space(&mut self, clingo: &mut dyn Clingo) -> Space {
        self.0.with_dependent_mut(|_, history| history.space(clingo))
    }

    pub fn program(&mut self, index: u32) -> Option<Vec<Rule>> {
        self.0.with_dependent_mut(|_, history| history.program(index as usize))
    }

    /// One for each program of the space.
    pub fn fates(&mut self) -> Vec<Fate> {
        self.0.with_dependent_mut(|_, history| history.fates().to_vec())
    }

    pub fn map(&mut self, clingo: &mut dyn Clingo) -> Map {
        self.0.with_dependent_mut(|_, history| {
            Map::new(history.space(clingo), history.last_step, history.fates())
        })
    }

    /// `tested` is the program of the moment's step, and `blamed` has parts of it.
    pub fn lattice(
        &mut self,
        moment: Moment,
        tested: &[Rule],
        blamed: &[Vec<Rule>],
        clingo: &mut dyn Clingo,
    ) -> Result<Figure, String> {
        let map = self.map(clingo);
        self.0.with_dependent_mut(|_, history| history.lattice(&map, moment, tested, blamed))
    }

    /// How the generate stage of the step, which proposed this program, reads as ASP.
    pub fn encoded(&mut self, step: u64, program: &[Rule]) -> Result<Encoded, String> {
        self.0.with_dependent_mut(|_, history| history.encoded(step, program))
    }

    /// A file for stock clingo, which lists the programs of this size that are left at the step.
    pub fn remaining(&mut self, step: u64, size: u32) -> String {
        self.0.with_dependent_mut(|_, history| history.remaining(step, size as usize))
    }

    pub fn constraint(&mut self, number: u64) -> Option<ConstraintDetail> {
        self.0.with_dependent_mut(|_, history| history.constraint(number))
    }

    pub fn why_not(&mut self, text: &str, up_to_step: u64, clingo: &mut dyn Clingo) -> WhyNot {
        let known = Horizon { tested: up_to_step, combined: up_to_step, constrained: up_to_step };
        self.why_not_yet(text, known, clingo)
    }

    /// The same in the middle of a step.
    pub fn why_not_yet(&mut self, text: &str, known: Horizon, clingo: &mut dyn Clingo) -> WhyNot {
        self.0.with_dependent_mut(|_, history| history.why_not(text, known, clingo))
    }
}
