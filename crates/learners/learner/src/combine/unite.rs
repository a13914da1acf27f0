//! Looks for the best union of the pool: quickly first, then with clingo. How hard it looks is
//! counted in programs and conflicts, never in seconds.

use std::collections::BTreeSet;

use refute_events::{Combination, Rule};
use refute_logic::asp::Clingo;
use refute_space::Clause;
use refute_space::enumerate::has_model;
use refute_tester::Tester;
use rustc_hash::FxHashSet;

use super::best::{Incumbent, Record};
use super::cheapest::Cheapest;
use super::cover::{greedy_cover, search_below};
use super::pool::{Choice, Pool, Search};
use super::solver::{Problem, Rejection};
use super::tradeoff::{Descent, irreplaceable, is_small};
use super::union::Union;
use crate::cost::{Bound, Rank, Score};
use crate::plan::Plan;
use crate::report::Reporter;
use crate::specific::Specific;
use crate::subsearch::WORK_A_SECOND;
use crate::trial::{Flow, Stop};

/// Up to this many promising programs, each new one is combined at once.
const SMALL_POOL: usize = 24;
/// Before the end, clingo is asked again this often when its union fails the retest.
const MAX_RETRIES: usize = 8;
/// Programs that make calls often spoil each other, and their unions are no part of the proof. So
/// after this many only single rules are united.
const MAX_RETRIES_WITH_CALLS: usize = 40;
/// The same, for a pool that takes clingo long to ground.
const MAX_WORK_WITH_CALLS: u64 = WORK_A_SECOND / 4;
/// For clingo to read and ground one program of the pool.
const WORK_A_PIECE: u64 = 500;
/// Trying so many in a union is as much work as a step of a proof.
const PIECES_A_STEP: u64 = 4;
/// After this many the proof is given up.
const MAX_FINAL_RETRIES: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    Batch,
    EndOfSize,
    EndOfSearch,
}

pub struct Uniter<'a> {
    plan: &'a Plan<'a>,
    pub clingo: &'a mut dyn Clingo,
    /// The last union that became the best program.
    chosen: Choice,
    /// Unions that failed their retest.
    rejected: Vec<Rejection>,
    /// The programs that have had a look at every negative.
    cleared: FxHashSet<usize>,
    /// How large the pool was when it was last combined.
    combined: usize,
    /// How large it was when no union was last proved to beat the best program.
    proved: usize,
    /// What clingo has done, and the scheduler has yet to count.
    pub work: u64,
    /// The best union that failed its retest only for lack of steps, with the rank that it promised.
    too_slow: Option<(Rank, Vec<Rule>)>,
}

impl<'a> Uniter<'a> {
    pub fn new(plan: &'a Plan<'a>, clingo: &'a mut dyn Clingo) -> Self {
        let (chosen, rejected, cleared, combined, proved, work, too_slow) = Default::default();
        Self { plan, clingo, chosen, rejected, cleared, combined, proved, work, too_slow }
    }

    /// Whether the pool is small, or had grown by a quarter before its newest program.
    pub fn batch_is_full(&self, pool: &Pool) -> bool {
        let count = pool.programs().len();
        count <= SMALL_POOL || count > self.combined * 5 / 4
    }

    pub fn is_proved(&self, pool: &Pool) -> bool {
        !pool.has_turned_away && self.proved == pool.programs().len()
    }

    pub fn unite(
        &mut self,
        occasion: Occasion,
        pool: &Pool,
        record: &mut Record,
        tester: &mut Tester,
        reporter: &mut Reporter,
    ) -> Flow {
        let count = pool.programs().len();
        let is_new = count > self.combined;
        if self.proved == count || !is_new && occasion == Occasion::Batch {
            return Flow::Continue(());
        }
        let (started, usable) = (reporter.seconds(), self.usable(pool));
        self.combined = count;
        let mut contest = Contest { pool, record, tester, reporter };
        if is_new {
            let quick = match pool.cost.is_exact() {
                true => greedy_cover(pool, &usable),
                false => Descent { pool, usable: &usable }.best(&self.chosen),
            };
            self.try_union(quick, &mut contest);
        }
        let flow = match self.plan.specific {
            Some(specific) => self.cheapest_union(&usable, (occasion, specific), &mut contest),
            None => self.best_union(usable, occasion, &mut contest),
        };
        let shown =
            |bound: Bound| if pool.cost.is_exact() { pool.cost.size_limit(bound) } else { bound.0 };
        let combination = Combination {
            candidates: count as u32,
            chosen: pool.steps(&self.chosen),
            bound: record.bound().map(|bound| shown(bound) as u32),
            rejected: self.rejected.len() as u32,
        };
        reporter.combination(combination, started);
        flow
    }

    /// The programs that did not fail a retest by themselves.
    fn usable(&self, pool: &Pool) -> Vec<usize> {
        let is_barred = |at| self.rejected.iter().any(|it| it.with_supersets && it.choice == [at]);
        (0..pool.programs().len()).filter(|&at| !is_barred(at)).collect()
    }

    fn cheapest_union(
        &mut self,
        usable: &[usize],
        (occasion, specific): (Occasion, &Specific),
        contest: &mut Contest,
    ) -> Flow {
        let (pool, count) = (contest.pool, contest.pool.programs().len());
        let mut fuel = match occasion {
            Occasion::Batch => 20_000,
            Occasion::EndOfSize => 200_000,
            Occasion::EndOfSearch => 5_000_000,
        };
        for _ in 0..MAX_FINAL_RETRIES {
            let mut search = Cheapest::new((pool, usable), specific, &self.rejected, fuel);
            let found = search.below(contest.record.bound().map_or(usize::MAX, |it| it.0));
            self.work += (fuel - search.fuel) as u64 / PIECES_A_STEP;
            fuel = search.fuel;
            match found {
                Search::Found(choice) => _ = self.try_union(choice, contest),
                Search::Impossible => self.proved = count,
                Search::GaveUp => break,
            }
            if self.proved == count {
                break;
            }
        }
        Flow::Continue(())
    }

    fn best_union(
        &mut self,
        mut usable: Vec<usize>,
        occasion: Occasion,
        contest: &mut Contest,
    ) -> Flow {
        let (pool, count) = (contest.pool, contest.pool.programs().len());
        let is_exact = pool.cost.is_exact();
        let conflicts = match occasion {
            Occasion::Batch if count > SMALL_POOL => return Flow::Continue(()),
            Occasion::Batch | Occasion::EndOfSize if !is_exact && !is_small(pool) => {
                return Flow::Continue(());
            }
            Occasion::Batch => Some(1_000),
            Occasion::EndOfSize => Some(5_000),
            Occasion::EndOfSearch if pool.has_turned_away => return Flow::Continue(()),
            Occasion::EndOfSearch if is_exact => None,
            // With errors a proof may take hours, and finds nothing on the way.
            Occasion::EndOfSearch => {
                usable = irreplaceable(pool, usable);
                Some(30_000)
            }
        };
        let retries =
            if occasion == Occasion::EndOfSearch { MAX_FINAL_RETRIES } else { MAX_RETRIES };
        let work_before = self.work;
        for retry in 0..retries {
            if retry == MAX_RETRIES_WITH_CALLS || self.work - work_before > MAX_WORK_WITH_CALLS {
                usable.retain(|&at| pool.are_separable(self.plan.language, &[at]));
            }
            if is_exact && self.plan.uses("union_search") && self.settle_without_clingo(contest) {
                self.proved = count;
                break;
            }
            let bound = contest.record.bound();
            let (usable, language, rejected) = (&usable, self.plan.language, &self.rejected);
            let problem = Problem { pool, usable, language, rejected, bound, conflicts };
            let answer = match problem.solve(self.clingo, &mut || contest.reporter.stop_requested())
            {
                Ok(answer) => answer,
                Err(error) => return Flow::Break(error.into()),
            };
            self.work += WORK_A_PIECE * usable.len() as u64;
            let has_held = answer.choice.is_none_or(|choice| self.try_union(choice, contest));
            if has_held && answer.proved {
                self.proved = count;
            } else if contest.reporter.stop_requested() {
                return Flow::Break(Stop::Requested);
            }
            if has_held {
                break;
            }
        }
        Flow::Continue(())
    }

    /// Takes each better union that a short search finds, and says whether that shows there is no more.
    fn settle_without_clingo(&mut self, contest: &mut Contest) -> bool {
        loop {
            let bound = contest.record.bound();
            match search_below(
                contest.pool,
                bound.map(|it| self.plan.cost.size_limit(it)),
                &self.rejected,
            ) {
                Search::Found(choice) => _ = self.try_union(choice, contest),
                Search::Impossible => return true,
                Search::GaveUp => {}
            }
            if contest.record.bound() == bound {
                return false;
            }
        }
    }

    /// Makes the union the best program if it is. False if its retest showed it to be worse than
    /// its pieces had promised.
    fn try_union(&mut self, choice: Choice, contest: &mut Contest) -> bool {
        let Contest { pool, record, tester, reporter } = contest;
        let choice = pool.in_running_order(choice);
        let (score, cost) = (pool.score(&choice), self.plan.cost);
        let surcharge = self.plan.specific.map_or(0, |it| pool.surcharge(&choice, it));
        if choice.is_empty() || !record.falls_to(cost.rank(score, false).plus(surcharge)) {
            return true;
        }
        if self.rejected.iter().any(|rejection| rejection.covers(&choice)) {
            return false;
        }
        let pieces = choice.iter().map(|&at| &pool.programs()[at]);
        let programs: Vec<&[Clause]> = pieces.clone().map(|it| &it.program[..]).collect();
        let needs_company = pieces.clone().any(|it| it.needs_company);
        if (programs.len() > 1 || needs_company) && !self.is_in_bias(&programs) {
            self.rejected.push(Rejection { choice, with_supersets: !needs_company });
            return false;
        }
        if let Some(at) = self.erring_piece(&choice, pool, tester) {
            self.rejected
                .push(Rejection { choice: [at].into_iter().collect(), with_supersets: true });
            return false;
        }
        let is_certain = pieces.clone().all(|it| it.is_join && !it.undecided)
            && tester.is_surely_quick(programs.iter().copied().flatten());
        let union = Union::of(&programs, tester);
        // A partial answer that loops may yet be piece of a solution that does not.
        let promised = cost.rank(Score { size: union.size(), ..score }, score.fn_ + score.fp > 0);
        let promised = promised.plus(surcharge);
        let incumbent = record.retest(
            union,
            is_certain.then(|| pool.coverage(&choice)),
            tester,
            reporter.step(),
        );
        let held = incumbent.as_ref().is_some_and(|it| it.rank <= promised);
        if let Some(incumbent) = incumbent.as_ref().filter(|_| !held) {
            self.note_if_too_slow(&choice, promised, incumbent, pool);
        }
        // Another rule may prove what these lose, but cannot take back what they wrongly prove.
        let with_supersets =
            incumbent.is_none() || !pool.are_separable(self.plan.language, &choice);
        let is_in_bias = self.plan.language.uses_wanted_variables(programs.into_iter().flatten());
        if incumbent
            .is_some_and(|incumbent| is_in_bias.is_ok() && record.improve(incumbent, reporter))
        {
            self.chosen.clone_from(&choice);
        }
        if !held {
            self.rejected.push(Rejection { choice, with_supersets });
        }
        held
    }

    /// Rules that each end on a positive may run out of steps on it together, and so may a join that
    /// Prolog has not run before. Other orders of them might not, and those are not sought.
    fn note_if_too_slow(&mut self, choice: &[usize], promised: Rank, got: &Incumbent, pool: &Pool) {
        let is_a_surprise = |&example: &usize| {
            example < pool.positives()
                && choice
                    .iter()
                    .all(|&at| !pool.programs()[at].halts_on_positives.contains(example))
        };
        let is_untried = choice.len() > 1 || pool.programs()[choice[0]].is_join;
        let is_of_rules = is_untried && pool.are_separable(self.plan.language, choice);
        let would_be_best =
            promised.is_solution() && self.too_slow.as_ref().is_none_or(|it| promised < it.0);
        if is_of_rules && would_be_best && got.coverage.loops_on.iter().any(is_a_surprise) {
            self.too_slow = Some((promised, got.union.text.clone()));
        }
    }

    /// A union that would beat the best program, if it did not run out of steps.
    pub fn too_slow(&self, record: &Record) -> Option<&[Rule]> {
        self.too_slow.as_ref().filter(|it| record.falls_to(it.0)).map(|it| &it.1[..])
    }

    /// A piece that proves a negative by itself. Its bounded test may have stopped before that one, and
    /// in the union another piece's error or loop could hide it.
    fn erring_piece(
        &mut self,
        choice: &[usize],
        pool: &Pool,
        tester: &mut Tester,
    ) -> Option<usize> {
        if choice.len() == 1 || !self.plan.cost.is_exact() {
            return None;
        }
        choice.iter().copied().find(|&at| {
            let piece = &pool.programs()[at];
            let is_doubtful = piece.undecided && self.plan.language.is_monotone(&piece.program);
            is_doubtful && !self.cleared.contains(&at) && {
                let alone = Union::of(&[&piece.program], tester);
                let errs = tester.plainly_errs(alone.rules);
                self.cleared.extend((!errs).then_some(at));
                errs
            }
        })
    }

    /// Whether the union meets the constraints on whole programs. No, where that cannot be told.
    pub fn is_in_bias(&mut self, programs: &[&[Clause]]) -> bool {
        let language = self.plan.language;
        if self.plan.unites_freely() {
            return true;
        }
        let with_values = |it: &Clause| (language.canonical(it), it.values.clone());
        let union: BTreeSet<_> = programs.concat().iter().map(with_values).collect();
        let union: Vec<Clause> = union.into_iter().map(|it| it.0).collect();
        // Helpers that are named apart have no spelling in the bias.
        let has_helpers = union.iter().any(|clause| language.of(clause.head).is_auxiliary());
        !has_helpers
            && match language.bias.free_form {
                None => language.admits_as_a_whole(&union).is_ok(),
                Some(_) => has_model(self.clingo, language, &union).is_ok_and(|found| found),
            }
    }
}

/// What it takes to put a union of the pool up against the record.
struct Contest<'c, 'r, 't, 'p> {
    pool: &'c Pool,
    record: &'c mut Record<'r>,
    tester: &'c mut Tester<'t>,
    reporter: &'c Reporter<'p>,
}
