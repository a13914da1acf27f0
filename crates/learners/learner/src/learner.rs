//! The loop. The generate stage drives it, since clingo in a browser cannot be paused: it calls
//! [`Learner::consider`] with each program, and [`Learner::turn`] runs the other four stages. A
//! template's turn is followed by one for each choice of values that it found.

mod jobs;

use refute_events::notes::Note;
use refute_events::{Interim, Kind, Reason};
use refute_logic::asp::Clingo;
use refute_prover::Prover;
use refute_space::store::Store;
use refute_space::{Clause, Literal};
use refute_tester::{Outcome, Tester};

use crate::advice::advice;
use crate::combine::Combiner;
use crate::components::Components;
use crate::conclude::{Ending, conclude};
use crate::constrain::{Constrainer, leave_open};
use crate::explain::Explainer;
use crate::generate::{Client, generate};
use crate::heuristics::{Heuristics, Hint};
use crate::plan::Plan;
use crate::prune::{Prospect, Pruner, is_dense};
use crate::report::{Reporter, Stage};
use crate::scheduler::Scheduler;
use crate::subsearch::Found;
use crate::test::Examiner;
use crate::trial::{Candidate, Flow, Stop, Trial};

pub struct Learner<'a> {
    plan: &'a Plan<'a>,
    pruner: &'a Pruner<'a>,
    examiner: Examiner<'a>,
    explainer: Explainer<'a>,
    combiner: Combiner<'a>,
    constrainer: Constrainer<'a>,
    tester: Tester<'a>,
    reporter: Reporter<'a>,
    scheduler: Scheduler,
    heuristics: Heuristics<'a>,
    components: Components,
}

impl<'a> Client<'a> for Learner<'a> {
    fn consider(&mut self, candidate: Candidate) -> Flow<Option<Outcome>> {
        let step = self.reporter.step() + 1;
        let (trial, mut is_open) = self.turn(candidate)?;
        if trial.values.is_some() {
            is_open &= self.try_values(&trial, step, is_open)?;
        }
        Flow::Continue(is_open.then_some(trial.outcome))
    }

    fn reconsider(&mut self, candidate: Candidate) -> Flow<Option<Outcome>> {
        let Self { pruner, examiner, explainer, combiner, constrainer, tester, .. } = self;
        let trial = examiner.test(candidate, combiner, tester, &mut self.scheduler)?;
        let blames = explainer.explain(&trial, constrainer.store(), tester);
        let is_open = leave_open(&pruner.after_test(&trial), &blames);
        Flow::Continue(is_open.then_some(trial.outcome))
    }

    fn begin_size(&mut self, size: usize) -> Flow<bool> {
        let combined = self.combiner.begin_size(size, &mut self.tester, &mut self.reporter);
        self.constrainer.tighten(self.combiner.new_bounds(), &mut self.reporter);
        combined?;
        let is_wanted = self.store().allows_size(size);
        if is_wanted {
            self.reporter.begin_size(size);
        }
        Flow::Continue(is_wanted)
    }

    #[inline]
    fn store(&mut self) -> &mut Store<'a> {
        self.constrainer.store()
    }

    #[inline]
    fn study(&mut self, literal: Literal, beside: &[Literal]) {
        self.constrainer.study(literal, beside, &mut self.tester.prover, &mut self.reporter);
    }

    fn why_hopeless(&self, prospect: &Prospect) -> Option<Reason> {
        self.pruner.why_hopeless(prospect, &self.combiner)
    }

    fn has_dense_piece(&self) -> bool {
        let Some(limit) = self.combiner.size_limit() else { return true };
        self.combiner.pool.programs().iter().any(|piece| {
            let prospect =
                Prospect { may_cover: &piece.positives, size: piece.size, single_rule: false };
            is_dense(&piece.positives, piece.size, self.plan.positives(), limit)
                && self.why_hopeless(&prospect).is_none()
        })
    }

    fn prune_the_rest(&mut self, reason: Reason) {
        self.reporter.constraint(Kind::Rest, reason.into(), Vec::new);
    }

    #[inline]
    fn components(&mut self) -> (&mut Components, &mut Tester<'a>) {
        (&mut self.components, &mut self.tester)
    }

    fn version(&self) -> u64 {
        self.combiner.version()
    }

    fn prune_specialisations(&mut self, program: &[Clause], reason: Reason) {
        let Self { constrainer, tester, reporter, .. } = self;
        constrainer.prune_specialisations(program, reason, tester, reporter);
    }

    fn idle(&mut self) -> Flow {
        self.count(self.plan.schedule.pause);
        self.poll()
    }

    fn check_memory(&self, held: usize) -> Flow {
        // A table that doubles holds its old and its new storage for a moment.
        let stages = self.constrainer.bytes() + self.combiner.pool.bytes + self.examiner.bytes();
        match (stages + self.components.bytes() + self.heuristics.bytes() + held) / 2 * 3
            > self.plan.limits.memory_bytes
        {
            true => Flow::Break(Stop::OutOfMemory),
            false => Flow::Continue(()),
        }
    }
}

impl<'a> Learner<'a> {
    pub fn new(
        plan: &'a Plan<'a>,
        pruner: &'a Pruner<'a>,
        combining: &'a mut dyn Clingo,
        mut tester: Tester<'a>,
        reporter: Reporter<'a>,
    ) -> Self {
        let (combiner, heuristics) = (Combiner::new(plan, combining), Heuristics::new(plan));
        let steps = tester.prover.steps_taken;
        let scheduler = Scheduler::new(plan, &heuristics, steps, combiner.bound());
        tester.last_step = scheduler.last_step();
        Self {
            plan,
            pruner,
            examiner: Examiner::new(plan, pruner),
            explainer: Explainer::new(plan, pruner),
            combiner,
            constrainer: Constrainer::new(plan, pruner),
            tester,
            reporter,
            scheduler,
            heuristics,
            components: Components::new(plan.negatives()),
        }
    }

    /// One turn of the loop. It also says whether the program's specialisations are still open.
    #[inline]
    fn turn(&mut self, candidate: Candidate) -> Flow<(Trial, bool)> {
        let Self { plan, examiner, explainer, combiner, constrainer, tester, reporter, .. } = self;
        reporter.begin_step();

        let mut trial = examiner.test(candidate, combiner, tester, &mut self.scheduler)?;
        let is_put_off = examiner.put_off(&mut trial, reporter.step(), combiner);
        combiner.prepare(&mut trial, tester);
        reporter.tested(&trial, is_put_off, tester);
        reporter.proposed_by(plan.generator, &trial.candidate);
        reporter.lap(Stage::Test);

        let blames = explainer.explain(&trial, constrainer.store(), tester);
        if plan.strategy.explains {
            reporter.explained(&blames, tester.language);
            reporter.lap(Stage::Explain);
        }

        let combined = combiner.combine(&trial, tester, reporter);
        reporter.lap(Stage::Combine);

        let is_open = constrainer.constrain(&trial, &blames, tester, reporter);
        constrainer.tighten(combiner.new_bounds(), reporter);
        reporter.lap(Stage::Constrain);

        combined?;
        self.heuristics.all.iter_mut().for_each(|it| it.notice(&trial, &mut self.components));
        self.scheduler.advance(self.heuristics.work_a_model);
        self.count(self.plan.schedule.turn);
        self.run_due_jobs()?;
        self.checkpoint()?;
        Flow::Continue((trial, is_open))
    }

    /// Gives each instance of a template a turn, and says whether longer rules are still open.
    fn try_values(&mut self, template: &Trial, step: u64, is_open: bool) -> Flow<bool> {
        for instance in template.values.iter().flat_map(|values| &values.instances) {
            if let Some(candidate) =
                self.examiner.candidate(instance, template, step, &self.combiner)
            {
                let (trial, _) = self.turn(candidate)?;
                self.examiner.hold_to_promise(instance, template, &trial);
            }
        }
        let closes = is_open
            && !template.candidate.is_final
            && self.examiner.closes_rule(template, &self.combiner);
        if closes {
            self.constrainer.close_rule(&template.program()[0], &mut self.reporter);
        }
        Flow::Continue(!closes)
    }

    pub fn run(mut self, generating: &mut dyn Clingo) -> (Found, Prover) {
        let stop = self.search(generating);
        let Self { plan, examiner, mut combiner, mut tester, mut reporter, scheduler, .. } = self;
        let (solutions, has_all) = combiner.solutions(&mut tester);
        // Unions are then left to a heuristic.
        let has_more = plan.wants_wholes() && scheduler.has_heuristics_left();
        let is_exhausted = stop.is_none() && has_all && !has_more && !tester.was_interrupted();
        let ending = Ending { stop, doubt: examiner.lasting_doubt(&combiner) };
        let outcome = conclude(plan, &ending, &combiner, &tester, &reporter);
        reporter.flush();
        let (bound, work) = (combiner.bound(), scheduler.counted + combiner.take_work());
        let (best, near) = combiner.into_findings();
        let (best, appraisal) = best.map(|it| (it.union, it.appraisal)).unzip();
        let hint = best.as_ref().map(|it| Hint::new(&it.pieces, plan.language));
        let spent = scheduler.budget_spent();
        (
            Found {
                outcome,
                is_exhausted,
                spent,
                solutions,
                near,
                appraisal,
                hint,
                best,
                bound,
                work,
            },
            tester.prover,
        )
    }

    /// Goes on until the space is exhausted, or else says what stopped it.
    fn search(&mut self, generating: &mut dyn Clingo) -> Option<Stop> {
        self.constrainer.tighten(self.combiner.new_bounds(), &mut self.reporter);
        self.constrainer.study_predicates(&mut self.tester.prover, &mut self.reporter);

        let mut searched = self.run_due_jobs();
        if searched.is_continue() {
            searched = generate(self.plan, generating, self);
        }
        let mut stop = searched.break_value().filter(|stop| *stop != Stop::Proved);
        if stop.is_none() && !self.combiner.is_settled {
            self.scheduler.release_deferred_tests();
            stop = self.run_due_jobs().break_value();
        }
        if self.combiner.is_settled {
            return None;
        }
        let Self { examiner, combiner, constrainer, tester, reporter, .. } = self;
        let combined = combiner.finish(stop.is_none(), tester, reporter);
        constrainer.tighten(combiner.new_bounds(), reporter);
        combiner.expect_more_from(examiner.smallest_in_doubt());
        combined.break_value().or(stop)
    }

    /// Ends the search after a turn, if it is over, broken or asked to stop.
    fn checkpoint(&mut self) -> Flow {
        // Whole programs come in order of size, so none that is left can beat a solution.
        let size = self.combiner.size;
        if !self.plan.strategy.combines() && !self.store().allows_size(size) {
            return Flow::Break(Stop::Proved);
        }
        self.check_engine()?;
        match self.reporter.is_timed() || self.tester.was_interrupted() {
            true => self.poll(),
            false => Flow::Continue(()),
        }
    }

    /// Reports progress, and ends the search if it is asked to stop, or out of work or memory.
    fn poll(&mut self) -> Flow {
        self.reporter.report_progress_if_due(|reporter| Interim {
            undecided: self.tester.prover.undecided.clone(),
            advice: advice(
                self.plan,
                &self.combiner,
                &self.tester,
                reporter,
                &Ending { stop: Some(Stop::Requested), doubt: None },
            ),
        });
        let work = self.count(0);
        let is_over =
            self.scheduler.is_over(self.combiner.bound()) || self.reporter.is_out_of_work(work);
        if is_over || self.reporter.stop_requested() {
            return Flow::Break(Stop::Requested);
        }
        let patience = match self.plan.specific {
            Some(_) => self.plan.schedule.patience_with_a_fit,
            None => self.plan.schedule.patience(self.plan.positives() + self.plan.negatives()),
        };
        if let Some(work) = self.scheduler.fruitless_work(self.combiner.bound(), patience)
            && self.is_endless()
        {
            self.reporter.note(Note::GaveUp);
            return Flow::Break(Stop::Fruitless(work));
        }
        self.check_memory(0)
    }

    /// Whether the search may stop for lack of progress. It is for rules with noise, as on real data, or
    /// it has a solution under `prefer_specific`, whose bound leaves many sizes open.
    fn is_endless(&self) -> bool {
        let Plan { cost, language, .. } = self.plan;
        let is_of_rules = self.plan.may_take_shortcuts() && !language.has_non_separable();
        let is_noisy = !cost.is_exact() && is_of_rules && self.combiner.incumbent().is_some();
        let has_a_fit = self.plan.specific.is_some() && self.combiner.bound().is_some();
        (is_noisy || has_a_fit) && self.reporter.may_give_up()
    }

    fn check_engine(&self) -> Flow {
        match &self.tester.prover.broken {
            Some(error) => {
                Flow::Break(Stop::Broken(format!("Scryer Prolog stopped working: {error}")))
            }
            None => Flow::Continue(()),
        }
    }
}
