//! Runs the whole loop, unwatched, on the same task under another bias.

use std::cell::RefCell;

use refute_logic::asp::{AspError, Clingo, Driver, Job};
use refute_prover::Prover;
use refute_task::{Bias, NoScryer, Task};
use refute_tester::{Tester, language_for};

use super::Outing;
use crate::Host;
use crate::combine::Incumbent;
use crate::learner::Learner;
use crate::plan::{Generator, Plan};
use crate::prune::Pruner;
use crate::report::Reporter;
use crate::subsearch::{Goal, Subsearch, Unwatched};

/// Each search starts afresh, so its budget is this many times the last.
pub const GROWTH: u64 = 4;

pub struct Searched {
    pub incumbent: Option<Incumbent>,
    pub is_exhausted: bool,
    /// If it has a verdict: the cost that nothing in its bias gets below.
    pub lower_bound: Option<usize>,
    pub spent: u64,
    /// The size that it came to.
    pub size: usize,
}

/// The bias must number the predicates as the task's does, so that an incumbent is one of either.
pub fn with_bias(task: &Task, bias: Bias) -> Task {
    let (background, examples) = (task.background.clone(), task.examples.clone());
    Task { bias, background, examples, held_out: None }
}

/// Borrows the prover, and leaves its count of steps as it was.
pub fn search(task: &Task, budget: u64, goal: Goal, outing: &mut Outing) -> Searched {
    let Outing { plan, combiner, tester, reporter, left } = outing;
    let lent = &mut tester.prover;
    let mut prover = std::mem::replace(lent, Prover::new(&[], &[], &[], Box::new(NoScryer)));
    let (steps, undecided) = (prover.steps_taken, prover.undecided.clone());
    let language = &language_for(task, plan.settings, &mut prover);
    let generator = Generator::fastest(language, plan.strategy.generates);
    let subsearch = Some(Subsearch { work: budget.min(*left), below: combiner.bound(), goal });
    let first_detour = plan.first_detour.filter(|_| goal == Goal::Proof);
    let plan = Plan { task, language, generator, subsearch, first_detour, ..**plan };
    let pruner = Pruner::new(&plan, None);

    let must_stop = || reporter.stop_requested();
    let mut host = Unwatched { seconds: &|| reporter.seconds(), stop_requested: &must_stop };
    let host: RefCell<&mut dyn Host> = RefCell::new(&mut host);
    let tester = Tester::new(task, plan.settings, language, prover).stopping_when(&must_stop);
    let learner =
        Learner::new(&plan, &pruner, combiner.clingo(), tester, Reporter::new(&host, 0, 0.0));
    let searched;
    (searched, *lent) = learner.run_as_detour(&mut Busy);
    lent.steps_taken = steps;
    // A verdict comes with what was left undecided on the way to it.
    if searched.lower_bound.is_none() || goal != Goal::Proof {
        lent.undecided = undecided;
    }
    searched
}

/// Stands for the clingo that generates, which is busy with the search itself.
struct Busy;

impl Clingo for Busy {
    fn run(&mut self, _: &Job, _: &mut dyn Driver) -> Result<(), AspError> {
        Err(AspError("it is in use".into()))
    }
}
