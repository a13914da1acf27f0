//! Detours: searches on the side, which show no steps and take turns with the search itself.
//!
//! A detour may come back with a better program, which is then tested like any other. One that has
//! been through the whole space may also prove that there is none. The first is made after a moment's
//! work, so that an easy task shows every step.

mod filtered;
mod helpers;
mod joins;
mod subsearch;
mod well_typed;

use refute_events::Detour;
use refute_space::Clause;
use refute_tester::Tester;

pub use self::subsearch::Searched;
use crate::combine::{Combiner, Incumbent};
use crate::plan::Plan;
use crate::prune::Pruner;
use crate::report::Reporter;
use crate::subsearch::{Goal, WORK_A_SECOND};
use crate::trial::Trial;

pub const FIRST_DUE: u64 = WORK_A_SECOND / 50;

/// One kind of detour, with what it keeps from one trip to the next.
trait Way {
    fn take(&mut self, outing: &mut Outing) -> Trip;

    /// Is shown each test of the search itself.
    fn notice(&mut self, _: &Trial) {}
}

/// What a detour may borrow.
pub struct Outing<'o, 'a> {
    pub plan: &'a Plan<'a>,
    pub combiner: &'o mut Combiner<'a>,
    pub tester: &'o mut Tester<'a>,
    pub reporter: &'o Reporter<'a>,
    /// The most work that it may do.
    pub left: u64,
}

pub struct Trip {
    pub detour: Detour,
    pub incumbent: Option<Incumbent>,
    /// It has proved that no solution in the bias costs less.
    pub lower_bound: Option<usize>,
    pub spent: u64,
    /// How much work the search itself is to do before the next, if there is one.
    wait: Option<u64>,
}

impl Trip {
    fn empty(detour: Detour) -> Self {
        Self { detour, incumbent: None, lower_bound: None, spent: 0, wait: None }
    }
}

impl Outing<'_, '_> {
    /// The union of these pieces, if it is in the bias and beats the best program.
    fn contender(&mut self, pieces: &[Vec<Clause>]) -> Option<Incumbent> {
        let language = self.plan.language;
        pieces.iter().all(|piece| language.admits(piece).is_ok()).then_some(())?;
        let ordered = Vec::from_iter(pieces.iter().map(|piece| self.tester.ordered(piece)));
        // With no directions to go by, the order in which it was found may run better.
        let as_found = (ordered != pieces && !self.tester.is_join(&pieces[0])).then_some(pieces);
        let mut orders = [&ordered[..]].into_iter().chain(as_found);
        orders.find_map(|pieces| self.combiner.contender(pieces, self.tester))
    }
}

pub struct Detours<'a> {
    /// Each with how much work the search itself is to have done before its next trip.
    ways: Vec<(u64, Box<dyn Way + 'a>)>,
    /// The least of those.
    due: u64,
    has_untried_guess: bool,
    work_a_model: u64,
}

impl<'a> Detours<'a> {
    pub fn new(plan: &'a Plan<'a>, pruner: &Pruner) -> Self {
        let wants_all = plan.subsearch.is_some_and(|it| matches!(it.goal, Goal::All { .. }));
        let Some(due) = plan.first_detour.filter(|&due| !wants_all && due < u64::MAX) else {
            return Self {
                ways: Vec::new(),
                due: u64::MAX,
                has_untried_guess: false,
                work_a_model: 0,
            };
        };
        let filtered = filtered::way(plan, pruner);
        let work_a_model = filtered.as_ref().map_or(0, |_| filtered::work_a_model(plan));
        let (guess, builders) = (well_typed::way(plan), helpers::ways(plan));
        // A guess takes a long first trip, and builders seldom need it.
        let has_untried_guess = guess.is_some() && builders.is_empty();
        let guess =
            guess.map(|way| (due.saturating_mul(if builders.is_empty() { 1 } else { 10 }), way));
        let others = builders.into_iter().chain(filtered).chain(joins::way(plan));
        let ways = Vec::from_iter(guess.into_iter().chain(others.map(|way| (due, way))));
        let due = ways.iter().map(|way| way.0).min().unwrap_or(u64::MAX);
        Self { due, ways, has_untried_guess, work_a_model }
    }

    #[inline]
    pub fn is_due(&self, work: u64) -> bool {
        work >= self.due
    }

    /// What each step costs the search beyond the work that it counts.
    #[inline]
    pub fn work_a_model(&self) -> u64 {
        self.work_a_model
    }

    /// Whether the next is the first through the well-typed part of the space.
    pub fn has_untried_guess(&self) -> bool {
        self.has_untried_guess
    }

    #[inline]
    pub fn notice(&mut self, trial: &Trial) {
        self.ways.iter_mut().for_each(|way| way.1.notice(trial));
    }

    /// Takes the one that has been due longest. The search itself has done so much `work`.
    pub fn take(&mut self, work: u64, outing: &mut Outing) -> Trip {
        let at = self.ways.iter().position(|way| way.0 == self.due).expect("one is due");
        let trip = self.ways[at].1.take(outing);
        match trip.wait {
            Some(wait) => self.ways[at].0 = work + wait,
            None => _ = self.ways.remove(at),
        }
        self.due = self.ways.iter().map(|way| way.0).min().unwrap_or(u64::MAX);
        self.has_untried_guess = false;
        trip
    }
}
