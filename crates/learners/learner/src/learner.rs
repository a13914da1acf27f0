//! The loop. The generate stage drives it, since clingo in a browser cannot be paused: it calls
//! [`Learner::consider`] with each program, and [`Learner::turn`] runs the other four stages. A
//! template's turn is followed by one for each choice of values that it found.

use refute_events::{Interim, Kind, Reason};
use refute_logic::asp::Clingo;
use refute_prover::Prover;
use refute_space::store::Store;
use refute_space::{Clause, Literal};
use refute_tester::{Outcome, Tester};

use crate::advice::advice;
use crate::combine::Combiner;
use crate::conclude::{Ending, conclude};
use crate::constrain::{Constrainer, leave_open};
use crate::explain::Explainer;
use crate::generate::{Client, generate};
use crate::heuristics::{Detours, Outing, Searched, Trip};
use crate::plan::Plan;
use crate::prune::{Prospect, Pruner, is_dense};
use crate::report::{Reporter, Stage};
use crate::subsearch::{Found, Meter};
use crate::test::{Examiner, Pace, Retrial};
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
    meter: Meter,
    detours: Detours<'a>,
    spent_on_detours: u64,
}

impl<'a> Client<'a> for Learner<'a> {
    fn consider(&mut self, candidate: Candidate) -> Flow<Option<Outcome>> {
        let step = self.reporter.step() + 1;
        let (trial, mut is_open) = self.turn(candidate)?;
        if trial.values.is_some() {
            is_open &= self.try_values(&trial, step, is_open)?;
        }
        self.detours.notice(&trial);
        if self.detours.is_due(self.pace()) {
            self.take_detour()?;
        }
        Flow::Continue(is_open.then_some(trial.outcome))
    }

    fn reconsider(&mut self, candidate: Candidate) -> Flow<Option<Outcome>> {
        let Self { pruner, examiner, explainer, combiner, constrainer, tester, .. } = self;
        let trial = examiner.test(candidate, combiner, tester)?;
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
        let Some(bound) = self.combiner.bound() else { return true };
        self.combiner.pool().programs().iter().any(|piece| {
            let prospect =
                Prospect { may_cover: &piece.positives, size: piece.size, single_rule: false };
            is_dense(&piece.positives, piece.size, self.plan.positives(), bound)
                && self.why_hopeless(&prospect).is_none()
        })
    }

    fn about_joins(&self) -> Option<Reason> {
        self.pruner.about_joins()
    }

    fn prune_the_rest(&mut self, reason: Reason) {
        self.reporter.constraint(Kind::Rest, reason.into(), Vec::new);
    }

    #[inline]
    fn tester(&mut self) -> &mut Tester<'a> {
        &mut self.tester
    }

    fn version(&self) -> u64 {
        self.combiner.version()
    }

    fn prune_specialisations(&mut self, program: &[Clause], reason: Reason) {
        let Self { constrainer, tester, reporter, .. } = self;
        constrainer.prune_specialisations(program, reason, tester, reporter);
    }

    fn idle(&mut self) -> Flow {
        self.meter.pauses += 1;
        self.poll()
    }

    fn check_memory(&self, held: usize) -> Flow {
        // A table that doubles holds its old and its new storage for a moment.
        let bytes =
            (self.constrainer.bytes() + self.combiner.bytes() + self.examiner.bytes() + held) / 2
                * 3;
        match bytes > self.plan.limits.memory_bytes {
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
        let combiner = Combiner::new(plan, combining);
        let examples = plan.positives() + plan.negatives();
        let meter = Meter::new(examples, tester.prover.steps_taken, combiner.bound());
        tester.last_step = plan.subsearch.map_or(u64::MAX, |subsearch| meter.last_step(subsearch));
        Self {
            plan,
            pruner,
            meter,
            detours: Detours::new(plan, pruner),
            spent_on_detours: 0,
            examiner: Examiner::new(plan, pruner),
            explainer: Explainer::new(plan, pruner),
            combiner,
            constrainer: Constrainer::new(plan, pruner),
            tester,
            reporter,
        }
    }

    /// One turn of the loop. It also says whether the program's specialisations are still open.
    #[inline]
    fn turn(&mut self, candidate: Candidate) -> Flow<(Trial, bool)> {
        let Self { plan, examiner, explainer, combiner, constrainer, tester, reporter, .. } = self;
        reporter.begin_step();

        let mut trial = examiner.test(candidate, combiner, tester)?;
        let is_put_off = examiner.put_off(&mut trial, reporter.step(), combiner);
        combiner.filter(&mut trial);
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
        self.catch_up(Pace::Rationed)?;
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

    pub fn run(mut self, generating: &mut dyn Clingo) -> Found {
        let stop = self.search(generating);
        let Self { plan, examiner, mut combiner, mut tester, reporter, .. } = self;
        let (solutions, has_all) = combiner.solutions(&mut tester);
        let is_exhausted = stop.is_none() && has_all && !tester.was_interrupted();
        let ending = Ending { stop, doubt: examiner.lasting_doubt(&combiner) };
        let outcome = conclude(plan, &ending, &combiner, tester, reporter);
        Found { outcome, is_exhausted, solutions }
    }

    pub fn run_as_detour(mut self, generating: &mut dyn Clingo) -> (Searched, Prover) {
        let is_exhausted = self.search(generating).is_none();
        let spent = self.work() + self.spent_on_detours;
        let Self { examiner, combiner, tester, .. } = self;
        let has_verdict = is_exhausted
            && examiner.lasting_doubt(&combiner).is_none()
            && !tester.was_interrupted()
            && combiner.is_proved();
        let lower_bound = combiner.bound().filter(|_| has_verdict);
        let (size, incumbent) = (combiner.size(), combiner.into_incumbent());
        (Searched { incumbent, is_exhausted, lower_bound, spent, size }, tester.prover)
    }

    /// Goes on until the space is exhausted, or else says what stopped it.
    fn search(&mut self, generating: &mut dyn Clingo) -> Option<Stop> {
        self.constrainer.tighten(self.combiner.new_bounds(), &mut self.reporter);
        self.constrainer.study_predicates(&mut self.tester.prover, &mut self.reporter);

        let searched = generate(self.plan, generating, self);
        if self.combiner.is_settled() {
            return None;
        }
        let stop = searched.break_value().filter(|stop| *stop != Stop::Proved);
        let stop = stop.or_else(|| self.catch_up(Pace::ToTheEnd).break_value());

        let Self { examiner, combiner, constrainer, tester, reporter, .. } = self;
        let combined = combiner.finish(stop.is_none(), tester, reporter);
        constrainer.tighten(combiner.new_bounds(), reporter);
        combiner.expect_more_from(examiner.smallest_in_doubt());
        combined.break_value().or(stop)
    }

    /// That of the search itself, without its detours.
    fn work(&self) -> u64 {
        self.meter.work(self.tester.prover.steps_taken, self.reporter.step()) + self.combiner.work()
    }

    /// The same with clingo's share, by which detours take their turns.
    #[inline]
    fn pace(&self) -> u64 {
        self.work() + self.detours.work_a_model() * self.reporter.step()
    }

    #[cold]
    fn take_detour(&mut self) -> Flow {
        let (pace, budget) = (self.pace(), self.plan.subsearch.map_or(u64::MAX, |it| it.work));
        let left = budget.saturating_sub(self.work() + self.spent_on_detours);
        let Self { plan, detours, combiner, constrainer, tester, reporter, .. } = self;
        let Trip { detour, incumbent, lower_bound, spent, .. } =
            detours.take(pace, &mut Outing { plan, combiner, tester, reporter, left });
        self.spent_on_detours += spent;
        if let Some(incumbent) = incumbent.filter(|it| plan.cost.tolerates(it.score().errors)) {
            combiner.adopt(incumbent, detour, reporter);
            constrainer.tighten(combiner.new_bounds(), reporter);
        }
        if let Some((lower_bound, bound)) = lower_bound.zip(combiner.bound())
            && constrainer.settle((detour, lower_bound), bound, reporter)
        {
            combiner.settle();
            return Flow::Break(Stop::Proved);
        }
        self.checkpoint()?;
        self.poll()
    }

    /// Works on the tests that were put off. A program that then does better gets a short turn of
    /// its own: the first has drawn the constraints.
    fn catch_up(&mut self, pace: Pace) -> Flow {
        // One looping program can cost more than a whole detour.
        if pace == Pace::Rationed && self.examiner.has_backlog() && self.detours.has_untried_guess()
        {
            self.take_detour()?;
        }
        while self.examiner.has_backlog() {
            let Self { examiner, combiner, constrainer, tester, reporter, .. } = self;
            combiner.expect_more_from(examiner.smallest_put_off());
            let started = reporter.seconds();
            let retrial = examiner.retry(pace, reporter.step(), combiner, tester);
            reporter.retried(started);
            match retrial {
                Retrial::NothingDue => break,
                Retrial::NoBetter => {}
                Retrial::Better(mut trial) => {
                    combiner.filter(&mut trial);
                    reporter.begin_step();
                    reporter.tested(&trial, false, tester);
                    let combined = combiner.combine(&trial, tester, reporter);
                    constrainer.tighten(combiner.new_bounds(), reporter);
                    combined?;
                }
            }
            combiner.expect_more_from(examiner.smallest_put_off());
            self.check_engine()?;
            self.poll()?;
        }
        Flow::Continue(())
    }

    /// Ends the search after a turn, if it is over, broken or asked to stop.
    fn checkpoint(&mut self) -> Flow {
        // Whole programs come in order of size, so none that is left can beat a solution.
        let size = self.combiner.size();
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
        let (work, bound) = (self.work() + self.spent_on_detours, self.combiner.bound());
        let is_spent =
            self.plan.subsearch.is_some_and(|subsearch| self.meter.ends(subsearch, work, bound));
        if is_spent || self.reporter.stop_requested() {
            return Flow::Break(Stop::Requested);
        }
        self.check_memory(0)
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
