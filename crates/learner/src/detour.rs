//! For a bias that lacks types or directions: searches the well-typed, well-moded part of its space
//! ahead of the rest. A detour may find a better program, and nothing else comes of it.
//!
//! The first is made after a moment's work, or when a test is put off, so that a task which is easy
//! as it stands shows every step. Later ones take turns with the search, since the inferred
//! declarations may be wrong.

use std::cell::RefCell;
use std::collections::VecDeque;

use refute_logic::asp::{AspError, Clingo, Driver, Job};
use refute_prover::Prover;
use refute_task::infer::Survey;
use refute_task::{NoScryer, Task};
use refute_tester::{Tester, language_for};

use crate::Host;
use crate::combine::{Champion, Combiner};
use crate::learner::Learner;
use crate::plan::{Generator, Plan};
use crate::prune::Pruner;
use crate::quest::{Goal, Quest, Unwatched, WORK_A_SECOND};
use crate::report::Reporter;
use crate::strategy::Cost;

pub const FIRST_DUE: u64 = WORK_A_SECOND / 50;
const FIRST_RATION: u64 = WORK_A_SECOND;
/// The less likely ways start with so much less, and each way's ration grows by this factor.
const GROWTH: u64 = 4;

pub struct Detours {
    /// The narrower tasks that are not exhausted, with their next rations. Made on first need.
    ways: Option<VecDeque<(Task, u64)>>,
    /// How much work the search itself is to have done before the next one.
    due: u64,
}

impl Detours {
    pub fn new(plan: &Plan) -> Self {
        let Task { bias, .. } = plan.task;
        let wants_all = plan.quest.is_some_and(|it| matches!(it.goal, Goal::All { .. }));
        let due = plan.first_detour.filter(|_| !wants_all && bias.lacks_signatures());
        Self { ways: None, due: due.unwrap_or(u64::MAX) }
    }

    #[inline]
    pub fn is_due(&self, work: u64) -> bool {
        work >= self.due
    }

    pub fn is_untried(&self) -> bool {
        self.ways.is_none() && self.due != u64::MAX
    }

    /// Takes the next one, with no more work than is `left`. Returns what it found and what it spent.
    pub fn take(
        &mut self,
        plan: &Plan,
        (work, left): (u64, u64),
        combiner: &mut Combiner,
        tester: &mut Tester,
        reporter: &Reporter,
    ) -> (Option<Champion>, u64) {
        let ways = self.ways.get_or_insert_with(|| narrower_tasks(plan.task));
        let Some((task, ration)) = ways.pop_front() else {
            self.due = u64::MAX;
            return (None, 0);
        };
        let goal = if plan.cost == Cost::Size { Goal::Soon } else { Goal::Best };
        let quest = Quest { work: ration.min(left), below: combiner.bound(), goal };
        let plan = Plan { task: &task, quest: Some(quest), first_detour: None, ..*plan };
        let Trip { champion, is_exhausted, spent } =
            search(plan, combiner.clingo(), &mut tester.prover, reporter);
        let has_solution = plan.cost == Cost::Size && champion.as_ref().is_some_and(Champion::fits);
        let is_solved = has_solution || quest.below.is_some();
        self.due = work + if is_solved && !has_solution { 3 * spent } else { spent / 3 };
        match (is_exhausted, has_solution) {
            (true, _) => {}
            (false, true) => ways.push_front((task, ration)),
            (false, false) => ways.push_back((task, ration.saturating_mul(GROWTH))),
        }
        (champion, spent)
    }
}

fn narrower_tasks(task: &Task) -> VecDeque<(Task, u64)> {
    let narrowings = Survey::of(task).narrowings(&task.bias).into_iter().enumerate();
    let way = |(at, narrowing): (usize, refute_task::infer::Narrowing)| {
        let (mut bias, background) = (narrowing.bias, task.background.clone());
        // clingo is busy with the search itself. The constraints are put to what is found.
        bias.restrictions.get_or_insert_default();
        let task = Task { bias, background, examples: task.examples.clone(), held_out: None };
        (task, if at == 0 { FIRST_RATION } else { FIRST_RATION / GROWTH })
    };
    narrowings.map(way).collect()
}

pub struct Trip {
    pub champion: Option<Champion>,
    pub is_exhausted: bool,
    pub spent: u64,
}

/// Borrows the prover, and leaves its counts as they were. The predicates of `plan.task` have the
/// numbers that they have in `plan.language`, so the champion is one of either.
fn search(plan: Plan, combining: &mut dyn Clingo, lent: &mut Prover, reporter: &Reporter) -> Trip {
    let mut prover = std::mem::replace(lent, Prover::new(&[], &[], &[], Box::new(NoScryer)));
    let counts = (prover.steps_taken, prover.undecided.clone());
    let language = &language_for(plan.task, plan.settings, &mut prover);
    let generator = Generator::fastest(language, plan.strategy.generates);
    let plan = Plan { language, generator, ..plan };
    let pruner = Pruner::new(&plan, None);

    let must_stop = || reporter.stop_requested();
    let mut host = Unwatched { seconds: &|| reporter.seconds(), stop_requested: &must_stop };
    let host: RefCell<&mut dyn Host> = RefCell::new(&mut host);
    let tester = Tester::new(plan.task, plan.settings, language, prover).stopping_when(&must_stop);
    let learner = Learner::new(&plan, &pruner, combining, tester, Reporter::new(&host, 0, 0.0));
    let trip;
    (trip, *lent) = learner.run_as_detour(&mut Busy);
    (lent.steps_taken, lent.undecided) = counts;
    trip
}

/// Stands for the clingo that generates, which a bias without free-form constraints never needs.
struct Busy;

impl Clingo for Busy {
    fn run(&mut self, _: &Job, _: &mut dyn Driver) -> Result<(), AspError> {
        Err(AspError("it is in use".into()))
    }
}
