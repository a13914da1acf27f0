//! Heuristics: searches on the side, which show no steps and take turns with the exact search.
//!
//! A heuristic only proposes. What it proposes is held to the bias and tested like any other program,
//! and joins the pool of the combine stage. One that has been through a space which holds the whole
//! bias may also give a lower bound.

mod greedy;
mod helpers;
mod hint;
mod joins;
mod narrow;
mod other_bias;
mod own_bias;

use refute_events::Detour;
use refute_logic::asp::Clingo;
use refute_space::Clause;
use refute_tester::Tester;
use rustc_hash::FxHashSet;

pub use self::hint::Hint;
use crate::components::Components;
use crate::cost::Bound;
use crate::plan::Plan;
use crate::report::Reporter;
use crate::scheduler::Outlook;
use crate::trial::Trial;

/// If the usual wait has no room for so many tests of every example, the greedy search goes first.
const TESTS_BEFORE_GREEDY: u64 = 100;

/// Roughly, for a rule of a few literals.
const BYTES_A_PIECE: usize = 200;

pub trait Heuristic<'a> {
    /// What a trace calls it. [`Detour`] can gain no variant, so the newer ones have no name there.
    fn kind(&self) -> Option<Detour>;

    fn run(&mut self, context: &mut Context<'_, 'a>) -> Proposal;

    /// What it holds between runs, if that is much.
    fn bytes(&self) -> usize {
        0
    }

    /// Is shown each test of the exact search.
    fn notice(&mut self, _: &Trial, _: &mut Components) {}
}

/// How the search stands, and what a heuristic may borrow.
pub struct Context<'c, 'a> {
    pub plan: &'a Plan<'a>,
    pub bound: Option<Bound>,
    /// The size that the exact search has come to.
    pub size: usize,
    /// The most work that it may do.
    pub left: u64,
    pub tester: &'c mut Tester<'a>,
    pub components: &'c mut Components,
    pub clingo: &'c mut dyn Clingo,
    pub reporter: &'c Reporter<'a>,
}

impl Context<'_, '_> {
    /// Only smaller programs are wanted.
    fn size_limit(&self) -> usize {
        self.bound.map_or(usize::MAX, |bound| self.plan.cost.size_limit(bound))
    }
}

#[derive(Default)]
pub struct Proposal {
    /// Rules or programs, each in an order that runs well.
    pub pieces: Vec<Vec<Clause>>,
    /// Their union should be a solution.
    pub is_solution: bool,
    /// More pieces, which are no part of that union.
    pub spares: Vec<Vec<Clause>>,
    /// It has proved that no solution in the bias costs less.
    pub lower_bound: Option<Bound>,
    /// What it did beside the steps of the tester's proofs.
    pub work: u64,
    /// For its next run. `None` if it has nothing left to try.
    pub outlook: Option<Outlook>,
}

/// Those that suit a plan.
#[derive(Default)]
pub struct Heuristics<'a> {
    pub all: Vec<Box<dyn Heuristic<'a> + 'a>>,
    /// When each is first due.
    pub first_due: Vec<u64>,
    /// The first searches under inferred directions, where few programs loop. One that does can cost
    /// more than its whole run, so it goes before any deferred test.
    pub avoids_loops: bool,
    /// What clingo spends on generating a program, where a heuristic could take over from it.
    pub work_a_model: u64,
    /// The pieces that they have proposed.
    pub offered: FxHashSet<Vec<Clause>>,
}

impl<'a> Heuristics<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        let first = plan.schedule.first_heuristic;
        if first == u64::MAX || plan.wants_all() {
            return Self::default();
        }
        if let Some((mut all, due)) = own_bias::heuristics(plan) {
            all.splice(..0, plan.hint.map(|it| Box::new(it.clone()) as _));
            return Self { first_due: vec![due; all.len()], all, ..Self::default() };
        }
        let (guess, helpers) = (other_bias::well_typed(plan), helpers::heuristic(plan));
        let filtered = other_bias::filtered(plan);
        let work_a_model = filtered.as_ref().map_or(0, |_| other_bias::work_a_model(plan));
        // A subsearch takes a long first run, and seldom has to where helpers can be built.
        let avoids_loops = guess.is_some() && helpers.is_none();
        let guess = guess.map(|it| (it, if avoids_loops { first } else { 10 * first }));
        let others = [helpers, filtered, joins::heuristic(plan)].into_iter().flatten();
        let is_large = (plan.positives() + plan.negatives()) as u64 > first / TESTS_BEFORE_GREEDY;
        // Without noise the exact search mostly ends soon, and it has to run to its end anyway.
        let wait = if plan.cost.is_exact() {
            10 * first
        } else if is_large {
            0
        } else {
            first
        };
        let greedy = greedy::heuristic(plan).map(|it| (it, wait));
        let all = guess.into_iter().chain(others.map(|it| (it, first))).chain(greedy);
        let (all, first_due) = all.unzip();
        Self { all, first_due, avoids_loops, work_a_model, ..Self::default() }
    }

    pub fn bytes(&self) -> usize {
        self.all.iter().map(|it| it.bytes()).sum::<usize>() + BYTES_A_PIECE * self.offered.len()
    }
}
