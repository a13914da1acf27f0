//! The test stage: tries a program on no more examples than the strategy needs to know about.
//!
//! This is a *bounded test*: of one order, with long proofs cut short. What that leaves open is
//! deferred, and finished before any verdict.

mod deferred;
mod joins;
mod retrial;
mod values;

use refute_space::{Bits, Clause, Orders, Which, is_template};
use refute_tester::{Effort, Known, Outcome, Tester};

use self::deferred::Deferred;
pub use self::values::Doubt;
use self::values::Doubts;
use crate::combine::Combiner;
use crate::cost::Score;
use crate::plan::Plan;
use crate::prune::{Prospect, Pruner};
use crate::scheduler::Scheduler;
use crate::trial::{Candidate, Flow, Stop, Trial};

pub struct Examiner<'a> {
    plan: &'a Plan<'a>,
    pruner: &'a Pruner<'a>,
    pub deferred: Deferred,
    doubts: Doubts,
}

impl<'a> Examiner<'a> {
    pub fn new(plan: &'a Plan<'a>, pruner: &'a Pruner<'a>) -> Self {
        Self { plan, pruner, deferred: Deferred::default(), doubts: Doubts::default() }
    }

    pub fn test(
        &mut self,
        candidate: Candidate,
        combiner: &Combiner,
        tester: &mut Tester,
        scheduler: &mut Scheduler,
    ) -> Flow<Trial> {
        let mut trial = self.test_positives(candidate, combiner, tester);
        self.appraise(&mut trial, combiner);
        match is_template(trial.program()) {
            true if trial.candidate.partial => {}
            true => self.find_values(&mut trial, combiner, tester),
            false => self.finish(&mut trial, combiner, tester, scheduler),
        }
        if tester.was_interrupted() { Flow::Break(Stop::Requested) } else { Flow::Continue(trial) }
    }

    fn finish(
        &self,
        trial: &mut Trial,
        combiner: &Combiner,
        tester: &mut Tester,
        scheduler: &mut Scheduler,
    ) {
        // A join's negatives are cheap, and its specialisations start where it stopped.
        let will_grow = !trial.candidate.is_final && trial.hopeless.is_none();
        if trial.may_help || will_grow && trial.outcome.is_join {
            let Candidate { program, partial, known, .. } = &trial.candidate;
            self.test_negatives(program, *partial, known, &mut trial.outcome, tester);
        }
        if trial.candidate.partial {
            return;
        }
        if trial.outcome.is_join {
            self.resolve_if_in_doubt(trial, combiner, tester, scheduler);
        }
        self.consider_other_orders(trial, combiner, tester);
    }

    fn test_positives(
        &self,
        mut candidate: Candidate,
        combiner: &Combiner,
        tester: &mut Tester,
    ) -> Trial {
        let Candidate { program, partial, known, .. } = &mut candidate;
        if !tester.is_join(program) {
            *program = tester.ordered(program);
        }
        tester.load(program, if *partial { Effort::Part } else { Effort::Hypothesis });
        // One miss is the end of a program that must be a solution by itself.
        let stops_at_a_miss = self.plan.cost.is_exact() && !self.plan.strategy.combines();
        let mut outcome = tester.test_positives(known, stops_at_a_miss);
        if self.plan.strategy.combines() && tester.is_datalog(program) {
            tester.rule_out_loops(program, &mut outcome);
        }
        let cut_short = stops_at_a_miss && outcome.missed.is_some();
        Trial { cut_short, ..Trial::new(candidate, outcome, combiner.bound()) }
    }

    /// Weighs a piece, and its specialisations, against the pieces found so far.
    fn appraise(&self, trial: &mut Trial, combiner: &Combiner) {
        if !self.plan.strategy.combines() {
            return;
        }
        let Outcome { proved, may_cover, .. } = &trial.outcome;
        let itself = Prospect::of(trial.program(), proved, self.plan.language);
        // A predicate that a partial program leaves undefined may yet get a clause with no body.
        let may_stay =
            self.plan.language.smallest_rule == 1 && trial.program().iter().any(Clause::is_truism);
        let specialisations =
            Prospect { may_cover, size: itself.size + usize::from(!may_stay), ..itself };
        trial.hopeless = self.pruner.why_hopeless(&specialisations, combiner);
        trial.may_help = !trial.candidate.partial
            && !proved.is_empty()
            && self.pruner.why_hopeless(&itself, combiner).is_none();
    }

    /// The program must be the one that is loaded, and may not be afterwards.
    fn test_negatives(
        &self,
        program: &[Clause],
        partial: bool,
        known: &Known,
        outcome: &mut Outcome,
        tester: &mut Tester,
    ) {
        let (language, counts_errors) = (self.plan.language, !self.plan.cost.is_exact());
        tester.test_negatives(known, outcome, counts_errors);
        if partial {
            return;
        }
        let is_rule = program.len() == 1 && language.is_separable(program);
        let may_be_united = self.plan.strategy.combines() && is_rule && self.is_acceptable(outcome);
        let is_resolved_join = || !outcome.is_join && tester.is_join(program);
        if may_be_united && (language.may_halt(program, &tester.prover) || is_resolved_join()) {
            tester.find_halts(outcome);
        }
        if !outcome.is_consistent() {
            return;
        }
        if language.bias.functional {
            outcome.not_functional = tester.not_functional();
        }
        let may_hide = program.len() > 1 && !outcome.halts_on_negatives.is_empty();
        if may_hide && !counts_errors && language.is_monotone(program) {
            outcome.wrongly_proved = tester.hidden_proof(program, &outcome.halts_on_negatives);
        }
    }

    /// Settles whether an error is the program's or only this order's, and which orders are left.
    fn consider_other_orders(&self, trial: &mut Trial, combiner: &Combiner, tester: &mut Tester) {
        let (program, outcome) = (&trial.candidate.program, &trial.outcome);
        trial.errs_in_every_order = match (outcome.wrongly_proved, outcome.not_functional) {
            (None, None) => false,
            _ if outcome.is_join => true,
            (Some(negative), _) if self.plan.cost.is_exact() => {
                tester.errs_in_every_order(program, negative)
            }
            _ => tester.rival_orders(program).is_none_or(|orders| self.has_one(orders)),
        };
        let is_lost = trial.errs_in_every_order
            && (self.plan.cost.is_exact() || outcome.not_functional.is_some());
        if outcome.is_join || is_lost || is_perfect(outcome) {
            return;
        }
        if trial.candidate.needs_company || !self.could_help(program, &outcome.may_cover, combiner)
        {
            return;
        }
        // That is dear beyond facts, but less so than every order with the whole budget.
        if self.plan.strategy.combines()
            && !outcome.halts_on_positives.is_empty()
            && !tester.is_datalog(program)
        {
            tester.load(program, Effort::Glance);
            tester.rule_out_loops(program, &mut trial.outcome);
        }
        let outcome = &trial.outcome;
        if self.could_help(program, &outcome.may_cover, combiner) {
            trial.other_orders = match outcome.halts_on_positives.is_empty() && !outcome.may_loop {
                true if outcome.proved == outcome.may_cover => tester.rival_orders(program),
                true => Some(tester.orders(program, Which::Distinct)),
                false => Some(tester.orders(program, Which::Every)),
            }
            .map(Box::new);
        }
    }

    /// So far as the negatives have been tried.
    fn is_acceptable(&self, outcome: &Outcome) -> bool {
        let errors = usize::from(outcome.wrongly_proved.is_some());
        self.plan.cost.tolerates(errors) && outcome.not_functional.is_none()
    }

    fn has_one(&self, mut orders: Orders) -> bool {
        (0..2).any(|_| orders.next(self.plan.language).is_none())
    }

    /// Whether the program could be part of a better answer, if it proved these positives.
    fn could_help(&self, program: &[Clause], positives: &Bits, combiner: &Combiner) -> bool {
        self.is_hopeful(&Prospect::of(program, positives, self.plan.language), 0, combiner)
    }

    /// The same for any such programs, if they prove so many negatives.
    fn is_hopeful(&self, itself: &Prospect, errors: usize, combiner: &Combiner) -> bool {
        let misses = self.plan.positives() - itself.may_cover.count();
        let score = |fn_| Score { size: itself.size, fn_, fp: errors };
        let is_below = |misses| self.plan.cost.is_below(score(misses), combiner.bound());
        if itself.single_rule && self.plan.strategy.combines() {
            is_below(0)
                && !itself.may_cover.is_empty()
                && self.pruner.why_hopeless(itself, combiner).is_none()
        } else {
            self.plan.cost.tolerates(misses) && is_below(misses)
        }
    }
}

/// Whether no other order, and no more steps, could do better.
fn is_perfect(outcome: &Outcome) -> bool {
    outcome.proved == outcome.may_cover
        && outcome.halts_on_positives.is_empty()
        && outcome.is_consistent()
        && !outcome.may_loop
}
