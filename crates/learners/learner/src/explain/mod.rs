//! The explain stage: finds the smallest sub-programs that are to blame for a failure. It looks only
//! for the faults that some pruning acts on.

mod inquiry;

use refute_events::{Fault, Place};
use refute_space::embed;
use refute_space::store::{ClauseId, Store};
use refute_tester::Tester;
use rustc_hash::FxHashSet;

use self::inquiry::Inquiry;
use crate::plan::Plan;
use crate::prune::{Pruner, redundant_literal};
use crate::trial::{Blame, SubPrograms, Trial};

pub struct Explainer<'a> {
    plan: &'a Plan<'a>,
    pruner: &'a Pruner<'a>,
    checked_for_idleness: FxHashSet<ClauseId>,
}

impl<'a> Explainer<'a> {
    pub fn new(plan: &'a Plan<'a>, pruner: &'a Pruner<'a>) -> Self {
        Self { plan, pruner, checked_for_idleness: FxHashSet::default() }
    }

    pub fn explain(
        &mut self,
        trial: &Trial,
        store: &mut Store<'a>,
        tester: &mut Tester<'a>,
    ) -> Vec<Blame> {
        // Leaving a literal out of a negated clause makes a program more specific.
        let has_sub_programs =
            |it| self.pruner.can_learn_from(it) && self.plan.language.is_monotone(it);
        if !self.plan.strategy.explains || !has_sub_programs(trial.program()) {
            return Vec::new();
        }
        match &trial.candidate.sub_programs {
            SubPrograms::Unexamined => self.failing_parts(trial, store, tester),
            SubPrograms::Joined => Vec::new(),
            SubPrograms::Survived { suspects } => {
                self.redundant_literal(trial, suspects, tester).into_iter().collect()
            }
        }
    }

    fn failing_parts(
        &mut self,
        trial: &Trial,
        store: &mut Store<'a>,
        tester: &mut Tester<'a>,
    ) -> Vec<Blame> {
        let (pruner, outcome, program) = (self.pruner, &trial.outcome, trial.as_run(tester));
        let (missed_all, looks_for_idle) =
            (outcome.may_cover.is_empty(), store.has_wide_elimination());
        let mut inquiry = Inquiry::new(&program, pruner, store, tester);
        if let Some(example) = outcome.wrongly_proved
            && trial.errs_in_every_order
            && pruner.acts_on(Fault::ProvesNegative)
        {
            inquiry.wrongly_proved(example);
        }
        if let Some(example) = outcome.missed {
            if pruner.acts_on(Fault::MissesPositive) {
                inquiry.missed(example, missed_all);
            } else if missed_all && pruner.acts_on(Fault::MissesEveryPositive) {
                inquiry.missed_all(example);
            }
        }
        if looks_for_idle {
            inquiry.idle_clauses(&mut self.checked_for_idleness);
        }
        inquiry.blames()
    }

    /// Blames the rule as it is shown, with the literal that adds nothing moved to the end.
    fn redundant_literal(
        &self,
        trial: &Trial,
        suspects: &[usize],
        tester: &mut Tester,
    ) -> Option<Blame> {
        (!suspects.is_empty() && self.pruner.acts_on(Fault::Redundant)).then_some(())?;
        let at = redundant_literal(trial, suspects, tester)?;
        let (rule, mut shown) = (&trial.program()[0], tester.ordered(trial.program()).remove(0));
        let literal = embed(rule, &shown)?.apply(rule.body[at]);
        let position = shown.body.iter().position(|&it| it == literal)?;
        shown.body[position..].rotate_left(1);
        let places = vec![Place { clause: 0, literal: position as u8 + 1 }];
        Some(Blame { fault: Fault::Redundant, program: vec![shown], places, example: None })
    }
}
