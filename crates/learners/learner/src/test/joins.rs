//! A join says what a rule over facts proves in logic. Where the rule could be part of an answer, and
//! Prolog is not sure to get the same within the budget, it is resolved too.

use refute_tester::{Effort, Known, Tester};

use super::Examiner;
use crate::combine::Combiner;
use crate::prune::Prospect;
use crate::scheduler::{Job, Outlook, Scheduler};
use crate::trial::Trial;

impl Examiner<'_> {
    /// On a large graph thousands of pieces are in doubt, so those that were decided get only a share
    /// of the work. The rest wait for the retest of a union, which withholds the verdict if it fails.
    #[inline]
    pub(super) fn resolve_if_in_doubt(
        &self,
        trial: &mut Trial,
        combiner: &Combiner,
        tester: &mut Tester,
        scheduler: &mut Scheduler,
    ) {
        let Trial { outcome, may_help, .. } = &*trial;
        if !((outcome.undecided || *may_help) && self.is_acceptable(outcome)) {
            return;
        }
        let can_wait = self.plan.unites_freely() && !outcome.undecided;
        let steps =
            if can_wait { scheduler.allowance(Job::Resolving, Outlook::Poor) } else { u64::MAX };
        let itself = Prospect::of(trial.program(), &outcome.may_cover, self.plan.language);
        if steps > 0 && self.is_hopeful(&itself, outcome.errors().unwrap_or(0), combiner) {
            let before = tester.prover.steps_taken;
            self.resolve(trial, before.saturating_add(steps), combiner, tester);
            scheduler.charge(
                Job::Resolving,
                tester.prover.steps_taken - before,
                Some(Outlook::Poor),
            );
        }
    }

    /// Unless both ways decide every example, the rule goes on as any other program does, with an
    /// order and perhaps a deferred test. It stays a join if the count of steps passes `until`.
    fn resolve(&self, trial: &mut Trial, until: u64, combiner: &Combiner, tester: &mut Tester) {
        let order = trial.as_run(tester);
        if !trial.outcome.undecided && tester.is_surely_quick(&order) {
            return;
        }
        let known = Known::within(trial.outcome.may_cover.clone());
        tester.load_in_order(&order, Effort::Hypothesis);
        tester.gives_up_at = until;
        let mut outcome = tester.test_positives(&known, false);
        self.test_negatives(&order, false, &known, &mut outcome, tester);
        tester.gives_up_at = u64::MAX;
        let is_finished = tester.prover.steps_taken <= until;
        if is_finished && (outcome.undecided || trial.outcome.undecided) {
            (trial.candidate.program, trial.outcome) = (order, outcome);
            self.appraise(trial, combiner);
        }
    }
}
