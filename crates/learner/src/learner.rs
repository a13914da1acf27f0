//! The loop. A generator proposes a program; one call of [`Learner::consider`] does the rest.

use refute_events::{Reason, Settings, Strategy};
use refute_task::Task;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::combine::Combiner;
use crate::generate::{Flow, Pass, Stop};
use crate::report::{Reporter, Stage};
use crate::test::{Effort, Known, Outcome, Tester};
use refute_space::Bits;
use refute_space::store::{ClauseId, Reach, Store};
use refute_space::{Clause, Language, size};

pub struct Learner<'a> {
    pub task: &'a Task,
    pub language: &'a Language<'a>,
    pub strategy: Strategy,
    pub noisy: bool,
    pub tester: Tester<'a>,
    pub store: Store<'a>,
    pub combiner: Combiner<'a>,
    pub reporter: Reporter<'a>,
    pub pass: Pass,
    pub on_clingo: bool,
    /// Some programs were put off only because their start loops, so they may hold a solution.
    pub postponed_loops: bool,
    /// False when the only generator keeps track of what is pruned by itself.
    pub uses_store: bool,
    /// Clauses that the explain stage has already checked for being idle.
    pub checked_for_idleness: FxHashSet<ClauseId>,
}

pub struct Candidate {
    pub program: Vec<Clause>,
    /// Only the start of a hypothesis.
    pub partial: bool,
    /// No specialisation of it will be proposed.
    pub is_final: bool,
    pub known: Known,
    /// Body literals without which a rule proves, so far as is known, the same negatives.
    pub suspects: SmallVec<[usize; 4]>,
}

impl<'a> Learner<'a> {
    pub fn new(
        task: &'a Task,
        settings: &Settings,
        tester: Tester<'a>,
        combiner: Combiner<'a>,
        reporter: Reporter<'a>,
    ) -> Self {
        Self {
            task,
            language: tester.language,
            strategy: settings.strategy,
            noisy: settings.noisy,
            store: Store::new(
                tester.language,
                if settings.strategy == Strategy::Combo { Reach::Wide } else { Reach::Separable },
            ),
            tester,
            combiner,
            reporter,
            pass: Pass::Every,
            on_clingo: false,
            postponed_loops: false,
            uses_store: true,
            checked_for_idleness: Default::default(),
        }
    }

    /// One turn of the loop. Returns the outcome if specialisations of the program are still open.
    pub fn consider(&mut self, mut candidate: Candidate) -> Flow<Option<Outcome>> {
        self.reporter.begin_step();
        let outcome = self.test(&mut candidate);
        if self.tester.interrupted {
            return Flow::Break(Stop::Requested);
        }
        self.reporter.tested(&mut self.tester, &candidate, &outcome);
        self.reporter.lap(Stage::Test);

        let blames = self.explain(&candidate, &outcome);
        self.reporter.lap(Stage::Explain);

        let open = self.constrain(&candidate, &outcome, &blames);
        self.reporter.lap(Stage::Constrain);

        // Last, so that the bound which it may set applies from the next program on.
        self.combine(&candidate, &outcome)?;

        self.checkpoint()?;
        Flow::Continue(open.then_some(outcome))
    }

    /// Tests no more than the strategy needs to know. Leaves the program in running order, unless
    /// it is a join, which has none.
    fn test(&mut self, candidate: &mut Candidate) -> Outcome {
        let is_join = self.tester.is_join(&candidate.program);
        if !is_join {
            candidate.program = self.tester.ordered(&candidate.program);
        }
        let combo = self.strategy == Strategy::Combo;
        let Candidate { program, partial, known, is_final, .. } = candidate;
        self.tester.load(program, if *partial { Effort::Part } else { Effort::Hypothesis });
        let decisive = match combo {
            true => self.combiner.indispensable(size(program)),
            false => (!self.noisy).then_some(&known.positives),
        };
        let mut outcome = self.tester.test_positives(known, decisive);
        if !*partial && (combo || self.noisy || outcome.missed.is_none()) {
            self.tester.reorder_base_cases(program, known, &mut outcome);
        }
        let partial = *partial;
        if combo {
            outcome.hopeless = self.why_hopeless(program, &outcome.may_cover, size(program) + 1);
            let may_keep = !partial && self.combiner.could_use(program, &outcome.proved);
            // A join's negatives are cheap, and its specialisations start where it stopped.
            let will_grow = is_join && !*is_final && outcome.hopeless.is_none();
            if !may_keep && !will_grow {
                return outcome;
            }
        }
        self.tester.test_negatives(known, &mut outcome, self.noisy);
        if self.language.bias.functional && !partial && outcome.is_consistent() {
            outcome.not_functional = self.tester.not_functional();
        }
        outcome
    }

    /// Why no program of this size or more that covers at most these positives can be of use.
    pub fn why_hopeless(
        &mut self,
        program: &[Clause],
        may_cover: &Bits,
        size: usize,
    ) -> Option<Reason> {
        if may_cover.is_empty() {
            return Some(Reason::MissesEveryPositive);
        }
        let single_rule = program.len() == 1 && self.language.is_separable(program);
        self.combiner.why_useless(may_cover, size, single_rule)
    }
}
