//! Runs the jobs that the scheduler says are due, between two turns of the loop.

use refute_events::{Detour, Reason};
use refute_space::{Bits, Clause, size};

use super::Learner;
use crate::generate::Client;
use crate::heuristics::{Context, Proposal};
use crate::scheduler::{Job, Outlook};
use crate::trial::{Candidate, Flow, Stop, Trial};

impl Learner<'_> {
    /// Brings the count of work up to date, with this much more, and returns it.
    #[inline]
    pub(super) fn count(&mut self, work: u64) -> u64 {
        self.scheduler.count(self.tester.prover.steps_taken, work + self.combiner.take_work())
    }

    #[inline]
    pub(super) fn run_due_jobs(&mut self) -> Flow {
        while let Some(job) = self.scheduler.next(|outlook| self.examiner.deferred.has(outlook)) {
            let before = self.count(0);
            let (work, outlook) = match job {
                Job::Heuristic(at) => self.run_heuristic(at)?,
                Job::DeferredTest(outlook) => self.retry(outlook)?,
                Job::Resolving => unreachable!("it is done within a test"),
            };
            let spent = self.count(work) - before;
            self.scheduler.charge(job, spent, outlook);
            self.check_engine()?;
            self.poll()?;
        }
        self.combiner.expect_more_from(self.examiner.deferred.smallest());
        Flow::Continue(())
    }

    /// Works on one deferred test. Gives its work beside steps, and the outlook of its like.
    fn retry(&mut self, outlook: Outlook) -> Flow<(u64, Option<Outlook>)> {
        let Self { examiner, combiner, tester, reporter, .. } = self;
        combiner.expect_more_from(examiner.deferred.smallest());
        let started = reporter.seconds();
        let better = examiner.retry(outlook, combiner, tester);
        reporter.retried(started);
        if let Some(mut trial) = better {
            combiner.prepare(&mut trial, tester);
            self.short_turn(&trial, None)?;
        }
        Flow::Continue((self.plan.schedule.turn, Some(outlook)))
    }

    /// Runs a heuristic, and takes in what it proposes. Gives the same as [`Self::retry`].
    #[cold]
    fn run_heuristic(&mut self, at: usize) -> Flow<(u64, Option<Outlook>)> {
        let Self { plan, heuristics, combiner, components, tester, reporter, .. } = self;
        let (bound, left) = (combiner.bound(), self.scheduler.budget_left());
        let (size, clingo, kind) = (combiner.size, combiner.clingo(), heuristics.all[at].kind());
        let context =
            &mut Context { plan, bound, size, left, tester, components, clingo, reporter };
        let Proposal { pieces, is_solution, spares, lower_bound, work, outlook } =
            heuristics.all[at].run(context);
        let pieces = Vec::from_iter(pieces.iter().map(Vec::as_slice));
        pieces.iter().try_for_each(|piece| self.offer(piece, kind))?;

        let Self { combiner, constrainer, tester, reporter, .. } = self;
        if is_solution && !pieces.is_empty() {
            combiner.adopt((kind, &pieces), tester, reporter);
            constrainer.tighten(combiner.new_bounds(), reporter);
        }
        if let Some(bound) = combiner.bound().filter(|&bound| lower_bound >= Some(bound))
            && let Some(detour) = kind
        {
            combiner.is_settled = true;
            self.prune_the_rest(Reason::SearchedAside { detour, bound: bound.0 as u32 });
            return Flow::Break(Stop::Proved);
        }
        spares.iter().try_for_each(|piece| self.offer(piece, kind))?;
        Flow::Continue((work, outlook))
    }

    /// Gives a heuristic's piece a turn, if it is new, in the bias and promising. The exact search
    /// sees to those of a size that it has come to.
    fn offer(&mut self, piece: &[Clause], kind: Option<Detour>) -> Flow {
        let Self { plan, examiner, combiner, tester, scheduler, heuristics, .. } = self;
        let is_ahead = plan.strategy.combines() && size(piece) > combiner.size;
        if !is_ahead || !heuristics.offered.insert(piece.to_vec()) || !combiner.is_in_bias(&[piece])
        {
            return Flow::Continue(());
        }
        let mut candidate = Candidate::within(piece.to_vec(), Bits::full(plan.positives()));
        candidate.is_final = true;
        let mut trial = examiner.test(candidate, combiner, tester, scheduler)?;
        combiner.prepare(&mut trial, tester);
        match combiner.is_worth_keeping(&trial) {
            true => self.short_turn(&trial, kind),
            false => Flow::Continue(()),
        }
    }

    /// For a program that comes out of its order. It goes only to the combine stage: the constraints
    /// are drawn in its own turn.
    fn short_turn(&mut self, trial: &Trial, heuristic: Option<Detour>) -> Flow {
        let Self { combiner, constrainer, tester, reporter, .. } = self;
        reporter.begin_step();
        reporter.tested(trial, false, tester);
        reporter.found_by(heuristic);
        let combined = combiner.combine(trial, tester, reporter);
        constrainer.tighten(combiner.new_bounds(), reporter);
        combined
    }
}
