//! The test of a template: finds the values that are worth a test of their own.
//!
//! Where some values may have been missed the template stays in doubt, and no verdict is given
//! while it could still matter.

use std::collections::BTreeSet;

use refute_space::{Bits, Clause, instantiate};
use refute_tester::{Findings, Fit, Known, Purpose, Tester, Wish};

use super::Examiner;
use crate::combine::Combiner;
use crate::cost::Score;
use crate::prune::{self, Prospect};
use crate::trial::{Candidate, Instance, Trial, Values};

/// Roughly, beside its set of positives.
const BYTES_A_DOUBT: usize = 400;

/// A template that might cover these positives, with values that were not tried.
pub struct Doubt {
    pub template: Vec<Clause>,
    may_cover: Bits,
}

#[derive(Default)]
pub struct Doubts {
    /// The first of each size, kind and cover.
    all: Vec<Doubt>,
    seen: BTreeSet<(usize, bool, Bits)>,
}

impl Doubts {
    pub fn bytes(&self) -> usize {
        self.all.first().map_or(0, |it| BYTES_A_DOUBT + 16 * it.may_cover.words().len())
            * self.all.len()
    }
}

impl Examiner<'_> {
    pub(super) fn find_values(
        &mut self,
        trial: &mut Trial,
        combiner: &Combiner,
        tester: &mut Tester,
    ) {
        let (template, among) = (trial.program(), &trial.outcome.may_cover);
        let is_rule = template.len() == 1;
        // For a rule by itself, that no values are consistent is worth knowing too.
        let wants_any = is_rule && self.pruner.uses(&prune::NO_CONSISTENT_VALUES);
        let wants = |positives: &Bits, errors| {
            wants_any || self.is_worth_a_test(template, positives, errors, combiner)
        };
        let tolerates_errors = !self.plan.cost.is_exact();
        let wish = Wish { among, tolerates_errors, wants: &wants, purpose: Purpose::Search };
        let is_wanted = !among.is_empty() && wants(among, 0);
        let found =
            if is_wanted { tester.find_values(template, wish) } else { Findings::default() };

        found.doubts.iter().for_each(|may_cover| self.doubt(template, may_cover));
        let is_exhaustive = found.doubts.is_empty();
        let instance = |fit: Fit| Instance {
            program: instantiate(template, &fit.values),
            positives: if fit.is_complete { fit.positives } else { among.clone() },
            errors: fit.negatives.count(),
        };
        let values = Values {
            none_is_consistent: wants_any
                && is_exhaustive
                && found.reaches.is_some()
                && found.fits.is_empty(),
            instances: found.fits.into_iter().map(instance).collect(),
            is_exhaustive,
            reaches: found.reaches.filter(|_| is_rule),
        };
        trial.values = Some(values.into());
        trial.outcome.bodes_ill |= found.most_reached < self.plan.positives();
    }

    /// The candidate for an instance, if it is still worth a test.
    pub fn candidate(
        &self,
        instance: &Instance,
        template: &Trial,
        step: u64,
        combiner: &Combiner,
    ) -> Option<Candidate> {
        let Instance { program, positives, errors } = instance;
        self.is_worth_a_test(program, positives, *errors, combiner).then(|| Candidate {
            needs_company: template.candidate.needs_company,
            is_final: true,
            template: Some(step),
            known: Known::within(positives.clone()),
            ..Candidate::within(program.clone(), Bits::default())
        })
    }

    /// An instance that does worse than it promised may have stood in for one that does better.
    pub fn hold_to_promise(&mut self, instance: &Instance, template: &Trial, trial: &Trial) {
        let outcome = &trial.outcome;
        let errors = outcome.errors().unwrap_or(outcome.wrongly_proved.is_some().into());
        let has_kept_it = outcome.proved == instance.positives
            && errors <= instance.errors
            && outcome.not_functional.is_none()
            && outcome.halts_on_positives.is_empty();
        if !has_kept_it {
            self.doubt(template.program(), &instance.positives);
        }
    }

    /// Whether no values could make a longer rule of this one worth having.
    pub fn closes_rule(&self, template: &Trial, combiner: &Combiner) -> bool {
        let reaches = template.values.as_ref().and_then(|it| it.reaches.as_ref());
        let is_hopeless = |may_cover: &Bits| {
            let longer = Prospect { may_cover, size: template.size() + 1, single_rule: true };
            !self.is_hopeful(&longer, 0, combiner)
        };
        self.pruner.uses(&prune::NO_USEFUL_VALUES)
            && self.pruner.can_learn_from(template.program())
            && reaches.is_some_and(|all| all.iter().all(is_hopeless))
    }

    fn is_worth_a_test(
        &self,
        program: &[Clause],
        positives: &Bits,
        errors: usize,
        combiner: &Combiner,
    ) -> bool {
        let itself = Prospect::of(program, positives, self.plan.language);
        if self.is_hopeful(&itself, errors, combiner) {
            return true;
        }
        // Until there is a solution, a rule that covers some positives may be the best so far.
        if itself.single_rule {
            let fn_ = self.plan.positives() - positives.count();
            return combiner.would_be_best(Score { size: itself.size, fn_, fp: errors });
        }
        // Most values leave the calls idle, so a piece that makes some must beat the rules to be kept.
        let may_be_united = self.plan.strategy.combines() && self.plan.cost.is_exact();
        may_be_united
            && !self.plan.language.is_separable(program)
            && self
                .pruner
                .why_hopeless(&Prospect { single_rule: true, ..itself }, combiner)
                .is_none()
    }

    fn doubt(&mut self, template: &[Clause], may_cover: &Bits) {
        let itself = Prospect::of(template, may_cover, self.plan.language);
        if self.doubts.seen.insert((itself.size, itself.single_rule, may_cover.clone())) {
            self.doubts
                .all
                .push(Doubt { template: template.to_vec(), may_cover: may_cover.clone() });
        }
    }

    /// The size of the smallest template that is in doubt.
    pub fn smallest_in_doubt(&self) -> Option<usize> {
        self.doubts.seen.first().map(|it| it.0)
    }

    /// A template that could beat the best program, with values that were not tried.
    pub fn lasting_doubt(&self, combiner: &Combiner) -> Option<&Doubt> {
        self.doubts.all.iter().find(|it| self.could_help(&it.template, &it.may_cover, combiner))
    }
}
