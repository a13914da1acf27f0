//! Finishes the tests that a bounded test left open: other orders, and proofs with the whole budget.
//!
//! A retrial stops as soon as the program can no longer help. Only one that does better than before
//! becomes a step.

use refute_logic::fallback::Proof;
use refute_space::{Bits, Clause, Which};
use refute_tester::{Effort, Known, Outcome, Tester};

use super::deferred::{Reordering, Work};
use super::{Examiner, is_perfect};
use crate::combine::Combiner;
use crate::scheduler::Outlook;
use crate::trial::{Candidate, Trial};

impl Examiner<'_> {
    /// Keeps what the trial of this step has left open. Says whether there is any.
    pub fn put_off(&mut self, trial: &mut Trial, step: u64, combiner: &Combiner) -> bool {
        let Some(orders) = trial.other_orders.take() else { return false };
        let (program, outcome) = (trial.program(), &trial.outcome);
        let wants_steps = self.put_off_proofs(program, outcome, None, step, combiner);
        let mut ahead = orders.clone();
        let has_others =
            (0..2).any(|_| ahead.next(self.plan.language).is_some_and(|it| it != program));
        if has_others {
            let was_shown = trial.may_help && self.is_acceptable(outcome);
            let reordering = Reordering {
                orders: *orders,
                may_cover: outcome.may_cover.clone(),
                shown: was_shown.then(|| outcome.clone()).into_iter().collect(),
                trap: self.fatal_negative(outcome),
            };
            self.put_off_orders(reordering.into(), step);
        }
        wants_steps || has_others
    }

    /// Takes up one deferred test. It gives a trial if the program does better than before.
    pub fn retry(
        &mut self,
        outlook: Outlook,
        combiner: &Combiner,
        tester: &mut Tester,
    ) -> Option<Trial> {
        let (first_tested, work) = self.deferred.take(outlook)?;
        let better = match work {
            Work::Orders(reordering) => self.next_order(reordering, first_tested, combiner, tester),
            Work::Proofs(program, outcome) => {
                self.finish_proofs(program, *outcome, first_tested, combiner, tester)
            }
        };
        tester.prover.undecided.programs = self.deferred.out_of_budget.len() as u64;
        let (program, outcome) = better.filter(|_| !tester.was_interrupted())?;
        let candidate = Candidate::within(program, outcome.may_cover.clone());
        let trial = Trial::new(candidate, outcome, combiner.bound());
        Some(Trial { first_tested: Some(first_tested), ..trial })
    }

    pub fn bytes(&self) -> usize {
        self.deferred.bytes() + self.doubts.bytes()
    }

    fn put_off_orders(&mut self, reordering: Box<Reordering>, first_tested: u64) {
        let is_poor = reordering.trap.is_some();
        self.deferred.add(first_tested, Work::Orders(reordering), is_poor);
    }

    /// `trap` is a negative that another order proves.
    fn put_off_proofs(
        &mut self,
        program: &[Clause],
        outcome: &Outcome,
        trap: Option<usize>,
        first_tested: u64,
        combiner: &Combiner,
    ) -> bool {
        let is_worth_it = !outcome.unsettled.is_empty()
            && self.is_acceptable(outcome)
            && self.could_help(program, &outcome.at_best(), combiner);
        if is_worth_it {
            let work = Work::Proofs(program.to_vec(), outcome.clone().into());
            self.deferred.add(first_tested, work, trap.is_some() || outcome.proved.is_empty());
        }
        is_worth_it
    }

    fn fatal_negative(&self, outcome: &Outcome) -> Option<usize> {
        outcome.wrongly_proved.filter(|_| self.plan.cost.is_exact())
    }

    /// Has a bounded test of one more order, and puts the rest back.
    fn next_order(
        &mut self,
        mut job: Box<Reordering>,
        first_tested: u64,
        combiner: &Combiner,
        tester: &mut Tester,
    ) -> Option<(Vec<Clause>, Outcome)> {
        if !self.could_help(job.orders.program(), &job.may_cover, combiner) {
            return None;
        }
        let order = job.orders.next(self.plan.language)?;
        let (is_new, trap) = (order != job.orders.program(), job.trap);
        let outcome = is_new.then(|| self.look_at(&order, &mut job, combiner, tester)).flatten();
        let better = outcome.filter(|outcome| {
            self.put_off_proofs(&order, outcome, job.trap, first_tested, combiner);
            let is_better = self.could_help(&order, &outcome.proved, combiner)
                && !job.shown.iter().any(|shown| is_as_good(shown, outcome));
            job.shown.extend(is_better.then(|| outcome.clone()));
            is_better
        });
        // Where all orders are alike in the negatives that they prove, one has spoken for the rest.
        let is_lost = trap != job.trap && tester.rival_orders(&order).is_none();
        if !is_lost && !better.as_ref().is_some_and(is_perfect) {
            self.put_off_orders(job, first_tested);
        }
        Some((order, better?))
    }

    /// `None` if this order cannot help.
    fn look_at(
        &self,
        order: &[Clause],
        job: &mut Reordering,
        combiner: &Combiner,
        tester: &mut Tester,
    ) -> Option<Outcome> {
        tester.load_in_order(order, Effort::Glance);
        if job.trap.is_some_and(|negative| tester.prove(negative) == Proof::Proved) {
            return None;
        }
        let known = Known::within(job.may_cover.clone());
        let mut outcome = Outcome::new(&known, self.plan.positives(), false);
        let could_help = self.try_positives(order, &mut outcome, combiner, tester).could_help;
        job.may_cover.clone_from(&outcome.may_cover);
        if job.orders.which() == Which::Distinct && !outcome.halts_on_positives.is_empty() {
            job.orders = tester.orders(job.orders.program(), Which::Every);
        }
        could_help.then_some(())?;
        self.test_negatives(order, false, &known, &mut outcome, tester);
        job.trap = self.fatal_negative(&outcome).or(job.trap);
        self.is_acceptable(&outcome).then_some(outcome)
    }

    fn finish_proofs(
        &mut self,
        program: Vec<Clause>,
        mut outcome: Outcome,
        first_tested: u64,
        combiner: &Combiner,
        tester: &mut Tester,
    ) -> Option<(Vec<Clause>, Outcome)> {
        if !self.could_help(&program, &outcome.at_best(), combiner) {
            return None;
        }
        if !outcome.negatives_tested {
            tester.load_in_order(&program, Effort::Glance);
            let known = Known::within(Bits::full(self.plan.positives()));
            self.test_negatives(&program, false, &known, &mut outcome, tester);
            self.is_acceptable(&outcome).then_some(())?;
        }
        let before = outcome.clone();
        // A positive that it has not been tried on may fail at once, and spare it the whole budget.
        tester.load_in_order(&program, Effort::Glance);
        tester.be_patient();
        self.try_positives(&program, &mut outcome, combiner, tester).could_help.then_some(())?;
        tester.load_in_order(&program, Effort::Whole);
        let Tried { could_help, ran_out } =
            self.try_positives(&program, &mut outcome, combiner, tester);
        if ran_out {
            self.deferred.out_of_budget.insert(first_tested);
        }
        (could_help && !is_as_good(&before, &outcome)).then_some((program, outcome))
    }

    /// Tries the unsettled positives on the loaded program, for as long as it could help.
    fn try_positives(
        &self,
        program: &[Clause],
        outcome: &mut Outcome,
        combiner: &Combiner,
        tester: &mut Tester,
    ) -> Tried {
        let mut tried = Tried { could_help: true, ran_out: false };
        for example in outcome.unsettled.clone().iter() {
            let attempt = tester.attempt(example);
            outcome.note_positive(example, attempt);
            tried.ran_out |= attempt.exhausted;
            let is_missed = attempt.proof != Proof::Proved && !attempt.unsettled;
            if is_missed && !self.could_help(program, &outcome.at_best(), combiner) {
                return Tried { could_help: false, ..tried };
            }
        }
        tried
    }
}

struct Tried {
    could_help: bool,
    ran_out: bool,
}

/// Whether the first would do wherever the second would.
fn is_as_good(one: &Outcome, other: &Outcome) -> bool {
    let errors = one.false_positives.as_ref().zip(other.false_positives.as_ref());
    other.proved.is_subset(&one.proved)
        && one.halts_on_positives.is_subset(&other.halts_on_positives)
        && errors.is_none_or(|(own, others)| own.is_subset(others))
        && (!one.may_loop || one.halts_on_negatives == other.halts_on_negatives)
}
