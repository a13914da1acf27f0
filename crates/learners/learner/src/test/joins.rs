//! A join says what a rule over facts proves in logic. Where the rule could be part of an answer, and
//! Prolog is not sure to get the same within the budget, it is resolved too.

use refute_tester::{Effort, Known, Tester};

use super::Examiner;
use crate::combine::Combiner;
use crate::prune::Prospect;
use crate::trial::Trial;

/// On a large graph thousands of pieces are in doubt, so they get these steps and a few for each join.
/// The others wait for the retest of a union that holds them, which withholds the verdict if it fails.
pub(super) const HEAD_START: i64 = 4_000_000;
const STEPS_A_JOIN: i64 = 20;

impl Examiner<'_> {
    #[inline]
    pub(super) fn resolve_if_in_doubt(
        &mut self,
        trial: &mut Trial,
        combiner: &Combiner,
        tester: &mut Tester,
    ) {
        self.steps_for_joins += STEPS_A_JOIN;
        let Trial { outcome, may_help, .. } = &*trial;
        // A join that was decided can wait for the retest.
        let can_wait = self.plan.unites_freely() && !outcome.undecided;
        let is_due = outcome.undecided || *may_help && (self.steps_for_joins > 0 || !can_wait);
        if !(is_due && self.is_acceptable(outcome)) {
            return;
        }
        let itself = Prospect::of(trial.program(), &outcome.may_cover, self.plan.language);
        if self.is_hopeful(&itself, outcome.errors().unwrap_or(0), combiner) {
            let before = tester.prover.steps_taken;
            let steps = if can_wait { self.steps_for_joins as u64 } else { u64::MAX };
            self.resolve(trial, before.saturating_add(steps), combiner, tester);
            self.steps_for_joins -= (tester.prover.steps_taken - before) as i64;
        }
    }

    /// Unless both ways decide every example, the rule goes on as any other program does, with an
    /// order and perhaps a place in the backlog. It stays a join if the count of steps passes `until`.
    fn resolve(&self, trial: &mut Trial, until: u64, combiner: &Combiner, tester: &mut Tester) {
        let order = trial.as_run(tester);
        if !trial.outcome.undecided && tester.is_surely_quick(&order) {
            return;
        }
        let known = Known::within(trial.outcome.may_cover.clone());
        tester.load_in_order(&order, Effort::Hypothesis);
        tester.gives_up_at = until;
        let mut outcome = tester.test_positives(&known, None);
        self.test_negatives(&order, false, &known, &mut outcome, tester);
        tester.gives_up_at = u64::MAX;
        let is_finished = tester.prover.steps_taken <= until;
        if is_finished && (outcome.undecided || trial.outcome.undecided) {
            (trial.candidate.program, trial.outcome) = (order, outcome);
            self.appraise(trial, combiner);
        }
    }
}
