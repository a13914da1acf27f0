//! When the combine stage runs, and how a union becomes the best program. The schedule counts
//! programs and conflicts, never seconds.

use refute_events::{Combination, Event, Strategy};

use super::best::{Champion, Rank, rank};
use super::greedy::{self, Descent};
use super::pool::{Choice, Promising, Search};
use super::solver::Problem;
use super::union::Union;
use crate::generate::{Flow, Stop};
use crate::learner::{Candidate, Learner};
use crate::test::{Coverage, Effort, Known, Outcome};
use refute_space::Bits;
use refute_space::{Clause, size};

/// Up to this many promising programs, each new one is combined at once.
const SMALL_POOL: usize = 24;
/// With noise, past this many a program must pay for its own errors to be kept.
const LARGE_POOL: usize = 4_000;
const MAX_POOL: usize = 150_000;
/// With noise, a pool of more (program, example) pairs than this gets to clingo only at the end.
const MAX_NOISY_PAIRS: usize = 5_000;
const MAX_RETRIES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Occasion {
    Batch,
    EndOfSize,
    EndOfSearch,
}

impl Learner<'_> {
    pub fn combine(&mut self, candidate: &Candidate, outcome: &Outcome) -> Flow {
        let tolerable = match self.noisy {
            true => outcome.negatives_tested && outcome.not_functional.is_none(),
            false => outcome.is_consistent(),
        };
        if candidate.partial || !tolerable || outcome.proved.is_empty() {
            return Flow::Continue(());
        }
        let program = &candidate.program;
        let alone = self.noisy && !self.language.is_separable(program);
        if self.strategy != Strategy::Combo || alone {
            self.offer_alone(program, outcome);
        } else if self.combiner.could_use(program, &outcome.proved) {
            self.keep(program, outcome)?;
        }
        // Nothing smaller is left under the other strategies, so the first solution is the best.
        let done = self.combiner.bound().is_some_and(|bound| bound <= self.combiner.size);
        match done && self.strategy != Strategy::Combo {
            true => Flow::Break(Stop::Proved),
            false => Flow::Continue(()),
        }
    }

    /// Called before each size, so all the promising programs that are smaller are in.
    pub fn finish_size(&mut self, next: usize) -> Flow {
        self.combiner.size = next;
        self.combiner.version += 1;
        self.unite(Occasion::EndOfSize)
    }

    /// `exhausted` asks for a proof; otherwise there is time only for a quick look.
    pub fn finish_search(&mut self, exhausted: bool) -> Flow {
        self.unite(if exhausted { Occasion::EndOfSearch } else { Occasion::Batch })
    }

    fn offer_alone(&mut self, program: &[Clause], outcome: &Outcome) {
        let errors = outcome.errors().unwrap_or(0);
        let mut proved = outcome.proved.count();
        if !self.noisy && outcome.missed.is_some() {
            // The test stopped early, so there may be more.
            self.tester.load(program, Effort::Part);
            let known = Known::within(outcome.may_cover.clone());
            proved = self.tester.test_positives(&known, None).proved.count();
        }
        if self.improves(size(program), self.tester.positives - proved + errors) {
            let ordered = self.tester.as_run(program);
            let union = Union::of(&[&ordered], &mut self.tester);
            if let Some(champion) = self.retest(union, None) {
                self.crown(champion);
            }
        }
    }

    fn keep(&mut self, program: &[Clause], outcome: &Outcome) -> Flow {
        let (count, errors) = (self.combiner.pool.programs.len(), outcome.errors().unwrap_or(0));
        let (covered, size) = (outcome.proved.count(), size(program));
        if self.noisy && self.combiner.bound().is_some_and(|bound| size + errors >= bound) {
            return Flow::Continue(());
        }
        // The fuller the pool, the more a newcomer has to gain.
        let margin = count * size / MAX_POOL;
        if self.noisy && count >= LARGE_POOL && covered <= size + errors + margin * margin {
            self.combiner.lossy = true;
            return Flow::Continue(());
        }
        let promising = Promising {
            is_join: self.tester.is_join(program),
            program: self.tester.as_run(program),
            stumbles: outcome.stumbles.clone(),
            rules: Default::default(),
            size,
            positives: outcome.proved.clone(),
            negatives: outcome.false_positives.clone().unwrap_or_default(),
            step: self.reporter.steps,
            undecided: outcome.undecided || self.language.bias.functional,
        };
        let (pool, positives) = (&mut self.combiner.pool, self.tester.positives);
        let was_complete = pool.covered.count() == positives;
        if !pool.add(self.language, promising) {
            return Flow::Continue(());
        }
        let completes = !was_complete && pool.covered.count() == positives;
        self.combiner.version += 1;
        self.reporter.promising();
        let batch_is_full = count < SMALL_POOL || count >= self.combiner.combined * 5 / 4;
        if batch_is_full || completes || covered == positives && errors == 0 {
            self.unite(Occasion::Batch)?;
        }
        Flow::Continue(())
    }

    fn unite(&mut self, occasion: Occasion) -> Flow {
        let count = self.combiner.pool.programs.len();
        let is_new = count > self.combiner.combined;
        if self.combiner.proved == count || !is_new && occasion == Occasion::Batch {
            return Flow::Continue(());
        }
        let started = self.reporter.host.seconds();
        self.combiner.combined = count;
        let usable = self.usable();
        if is_new {
            self.try_union(self.quick_union(&usable));
        }
        let flow = match occasion {
            Occasion::Batch if count > SMALL_POOL => Flow::Continue(()),

            Occasion::EndOfSearch if self.noisy && self.combiner.lossy => Flow::Continue(()),
            Occasion::EndOfSearch if self.noisy => {
                self.best_union(&self.combiner.pool.irreplaceable(usable), occasion)
            }
            _ => self.best_union(&usable, occasion),
        };
        let combiner = &self.combiner;
        self.reporter.combination(Combination {
            candidates: count as u32,
            chosen: combiner.chosen.iter().map(|&at| combiner.pool.programs[at].step).collect(),
            bound: combiner.bound().map(|bound| bound as u32),
            rejected: combiner.rejected.len() as u32,
        });
        self.reporter.stages.combine += self.reporter.host.seconds() - started;
        flow
    }

    /// The programs that no other makes needless and that did not fail a retest by themselves.
    fn usable(&self) -> Vec<usize> {
        let combiner = &self.combiner;
        let programs = &combiner.pool.programs;
        let beats = |one: &Promising, other: &Promising| {
            one.is_join
                && other.is_join
                && one.size <= other.size
                && other.positives.is_subset(&one.positives)
        };
        let needless = |at: usize| {
            // Earlier ones were compared when it came, and later ones of another size are larger.
            let mut later = programs[at + 1..].iter().take_while(|it| it.size <= programs[at].size);
            !self.noisy && later.any(|other| beats(other, &programs[at]))
        };
        (0..programs.len())
            .filter(|&at| !needless(at) && !combiner.rejected.contains(&vec![at]))
            .collect()
    }

    fn quick_union(&self, usable: &[usize]) -> Choice {
        let (pool, positives, negatives) =
            (&self.combiner.pool, self.tester.positives, self.tester.negatives);
        match self.noisy {
            true => Descent { pool, usable, positives, negatives }.best(&self.combiner.chosen),
            false => greedy::cover(pool, usable),
        }
    }

    fn best_union(&mut self, usable: &[usize], occasion: Occasion) -> Flow {
        let conflicts = match occasion {
            Occasion::Batch => Some(1_000),
            Occasion::EndOfSize => Some(5_000),
            // With noise a proof may take hours, and finds nothing on the way.
            Occasion::EndOfSearch => self.noisy.then_some(30_000),
        };
        for attempt in 0.. {
            let (combiner, positives) = (&mut self.combiner, self.tester.positives);
            let (pool, bound) = (&combiner.pool, combiner.bound());
            if !self.noisy {
                let plainly_best = |bound: usize| {
                    let cheaper = pool.cover(&Bits::full(positives), bound - 1, &mut 200);
                    pool.has_only_plain_rules() && matches!(cheaper, Search::Impossible)
                };
                if pool.covered.count() < positives || bound.is_some_and(plainly_best) {
                    combiner.proved = pool.programs.len();
                    break;
                }
            }
            let pairs = |it: &Promising| it.positives.count() + it.negatives.count();
            let too_large =
                self.noisy && pool.programs.iter().map(pairs).sum::<usize>() > MAX_NOISY_PAIRS;
            if occasion != Occasion::EndOfSearch && (too_large || attempt == MAX_RETRIES) {
                break;
            }
            let noisy = self.noisy.then_some(self.tester.negatives);
            let rejected = &combiner.rejected;
            let problem = Problem { pool, usable, rejected, positives, noisy, bound, conflicts };
            let answer = match problem.solve(combiner.clingo, self.reporter.host) {
                Ok(answer) => answer,
                Err(error) => return Flow::Break(Stop::Broken(format!("clingo stopped: {error}"))),
            };
            if answer.choice.is_none_or(|choice| self.try_union(choice)) {
                if answer.proved {
                    self.combiner.proved = self.combiner.pool.programs.len();
                }
                break;
            }
            if self.reporter.host.stop_requested() {
                return Flow::Break(Stop::Requested);
            }
        }
        Flow::Continue(())
    }

    /// Makes the union the best program if it is. False if its retest showed it to be worse than
    /// its parts had promised.
    fn try_union(&mut self, choice: Choice) -> bool {
        let (pool, rejected) = (&self.combiner.pool, &self.combiner.rejected);
        let choice = pool.in_running_order(choice);
        let expected = pool.coverage(&choice, self.tester.negatives);
        let errors = expected.errors(self.tester.positives);
        if choice.is_empty() || !self.improves(pool.size_of(&choice), errors) {
            return true;
        }
        if rejected.iter().any(|union| union.iter().all(|at| choice.contains(at))) {
            return false;
        }
        let programs: Vec<&[Clause]> =
            choice.iter().map(|&at| &pool.programs[at].program[..]).collect();
        let certain =
            choice.iter().all(|&at| pool.programs[at].is_join && !pool.programs[at].undecided);
        let union = Union::of(&programs, &mut self.tester);
        let promised = rank(union.size(), errors, self.noisy);
        let champion = self.retest(union, certain.then_some(expected));
        let held = champion.as_ref().is_some_and(|it| it.rank(self.noisy) <= promised);
        if champion.is_some_and(|champion| self.crown(champion)) {
            self.combiner.chosen.clone_from(&choice);
        }
        if !held {
            self.combiner.rejected.push(choice);
        }
        held
    }

    /// Runs the program on every example unless its coverage is certain. `None` if it is not
    /// acceptable even as a partial answer.
    fn retest(&mut self, union: Union, certain: Option<Coverage>) -> Option<Champion> {
        let coverage = certain.unwrap_or_else(|| {
            self.tester.load_rules(union.rules.clone(), Effort::Retest);
            let coverage = self.tester.coverage();
            let errors = coverage.errors(self.tester.positives);
            // What may be an answer gets all the time that another Prolog would give it.
            if !(coverage.exhausted
                && (self.noisy || errors == 0)
                && self.improves(union.size(), errors))
            {
                return coverage;
            }
            self.tester.load_rules(union.rules.clone(), Effort::Answer);
            self.tester.coverage()
        });
        let confusion = coverage.confusion(self.tester.positives, self.tester.negatives);
        let acceptable = (self.noisy || confusion.fp == 0)
            && (!self.language.bias.functional || self.tester.not_functional().is_none())
            && !self.tester.interrupted;
        acceptable.then_some(Champion { union, step: self.reporter.steps, coverage, confusion })
    }

    fn best_rank(&self) -> Rank {
        let nothing = rank(0, self.tester.positives, self.noisy);
        self.combiner.champion.as_ref().map_or(nothing, |it| it.rank(self.noisy))
    }

    fn improves(&self, size: usize, errors: usize) -> bool {
        rank(size, errors, self.noisy) < self.best_rank()
    }

    /// Keeps the program if it is the best so far, and says whether it is.
    fn crown(&mut self, champion: Champion) -> bool {
        if champion.rank(self.noisy) >= self.best_rank() {
            return false;
        }
        self.reporter.host.emit(Event::Improved(champion.summary(self.noisy)));
        self.combiner.champion = Some(champion);
        self.combiner.version += 1;
        if let Some(bound) = self.combiner.bound() {
            self.tighten_bound(bound);
        }
        true
    }
}
