//! The constrain stage: shows the prunings each piece of evidence, and keeps the constraints that
//! they draw from it. Every constraint is numbered and reported here.

use refute_events::{Fault, Kind, Reason};
use refute_prover::Prover;
use refute_space::store::{Reach, Store, Symmetry, pair_of};
use refute_space::{Clause, Literal};
use refute_tester::Tester;

use crate::cost::Bound;
use crate::plan::Plan;
use crate::prune::{self, Cause, Pruner};
use crate::report::Reporter;
use crate::trial::{Blame, Trial};

pub struct Constrainer<'a> {
    plan: &'a Plan<'a>,
    pruner: &'a Pruner<'a>,
    store: Store<'a>,
}

/// Whether a program's specialisations survive what its test and its explanation have shown.
pub fn leave_open(lessons: &[(Kind, Cause)], blames: &[Blame]) -> bool {
    lessons.iter().all(|lesson| lesson.0 != Kind::Specialisation)
        && blames.iter().all(|blame| blame.fault != Fault::Redundant)
}

impl<'a> Constrainer<'a> {
    pub fn new(plan: &'a Plan<'a>, pruner: &'a Pruner<'a>) -> Self {
        let is_wide = pruner.uses(&prune::WIDE_ELIMINATION);
        let elimination = if is_wide { Reach::Wide } else { Reach::Separable };
        Self { plan, pruner, store: Store::new(plan.language, elimination) }
    }

    #[inline]
    pub fn store(&mut self) -> &mut Store<'a> {
        &mut self.store
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes()
    }

    /// Adds a step's constraints, and says whether the program's specialisations survive them.
    pub fn constrain(
        &mut self,
        trial: &Trial,
        blames: &[Blame],
        tester: &mut Tester,
        reporter: &mut Reporter,
    ) -> bool {
        let Trial { candidate, outcome, .. } = trial;
        let mut lessons = self.pruner.after_test(trial);
        let is_open = leave_open(&lessons, blames);
        let solves = outcome.is_consistent() && outcome.proved.count() == self.plan.positives();
        let is_bounded = solves && self.plan.specific.is_none();
        // A template is proposed only once, and its instances with it.
        let has_unknowns = trial.values.is_some() || candidate.template.is_some();
        if lessons.is_empty() && !has_unknowns && candidate.is_hypothesis() && !is_bounded {
            lessons.push((Kind::Banish, Reason::Tested.into()));
        }
        for (kind, cause) in lessons {
            self.add(kind, trial.program(), cause, |_| trial.as_run(tester), reporter);
        }
        for blame in blames {
            if let (Fault::Unsatisfiable, [one, other]) = (blame.fault, &blame.program[0].body[..])
            {
                self.study_pair(*one, *other, &mut tester.prover, reporter);
            }
            for (kind, cause) in self.pruner.after_blame(blame) {
                self.add(kind, &blame.program, cause, <[Clause]>::to_vec, reporter);
            }
        }
        is_open
    }

    /// For a program that was left open earlier, or never tested, and has since become hopeless.
    pub fn prune_specialisations(
        &mut self,
        program: &[Clause],
        reason: Reason,
        tester: &mut Tester,
        reporter: &mut Reporter,
    ) {
        self.add(Kind::Specialisation, program, reason.into(), |it| tester.ordered(it), reporter);
    }

    /// For a template whose values leave nothing to a longer rule.
    pub fn close_rule(&mut self, rule: &Clause, reporter: &mut Reporter) {
        let rules = || vec![self.plan.language.rule(rule)];
        let number =
            reporter.constraint(Kind::Specialisation, Reason::NoUsefulValues.into(), rules);
        if self.plan.generator.looks_up_programs() {
            let id = self.store.ids([rule])[0];
            self.store.close_rule(id, number);
        }
    }

    /// `as_shown` spells the program for those who watch. The store never sees that spelling.
    fn add(
        &mut self,
        kind: Kind,
        program: &[Clause],
        cause: Cause,
        as_shown: impl FnOnce(&[Clause]) -> Vec<Clause>,
        reporter: &mut Reporter,
    ) {
        let language = self.plan.language;
        let is_subject = |it: &&Clause| kind != Kind::Elimination || language.stands_alone(it);
        let rules = || language.rules(as_shown(program).iter().filter(is_subject));
        let number = reporter.constraint(kind, cause, rules);
        if self.plan.generator.looks_up_programs() {
            let ids = self.store.ids(program.iter().filter(is_subject));
            self.store.add(kind, &ids, number);
        }
    }

    /// Takes in each cost that a new best program has set.
    pub fn tighten(&mut self, bounds: impl Iterator<Item = Bound>, reporter: &mut Reporter) {
        for bound in bounds.filter(|_| self.pruner.uses(&prune::BOUND)) {
            let size = self.plan.cost.size_limit(bound);
            let reason = Reason::Bound { bound: size as u32 };
            self.store.add_bound(size, reporter.constraint(Kind::Size, reason.into(), Vec::new));
        }
    }

    /// Asks the BK about each predicate by itself.
    pub fn study_predicates(&mut self, prover: &mut Prover, reporter: &mut Reporter) {
        let language = self.plan.language;
        let mut findings = self.pruner.about_predicates(prover);
        // Which way round a predicate is used matters only if it is used at all.
        findings.sort_by_key(|(id, reason)| (reason.turned_position().is_some(), *id));
        for (id, reason) in findings {
            let (literal, turned) = (language.head(id), reason.turned_position());
            if self.store.patterns.is_needless(literal) {
                continue;
            }
            let pattern = || vec![language.pattern(&[literal])];
            let number = reporter.constraint(Kind::Pattern, reason.into(), pattern);
            match turned {
                Some(position) => {
                    self.store.patterns.add_symmetric(Symmetry { predicate: id, position, number })
                }
                None => self.store.patterns.add_needless(id, number),
            }
        }
    }

    /// Asks the BK about a literal with each of those beside it. Only `combo` does so before a failure.
    #[inline]
    pub fn study(
        &mut self,
        literal: Literal,
        beside: &[Literal],
        prover: &mut Prover,
        reporter: &mut Reporter,
    ) {
        if self.plan.strategy.combines() {
            beside.iter().for_each(|&other| self.study_pair(other, literal, prover, reporter));
        }
    }

    #[inline]
    fn study_pair(
        &mut self,
        one: Literal,
        other: Literal,
        prover: &mut Prover,
        reporter: &mut Reporter,
    ) {
        if self.store.patterns.between(one, other).is_none()
            && let Some((pair, _)) = pair_of(one, other)
        {
            let pattern = || vec![self.plan.language.pattern(&pair)];
            let found = self.pruner.about_pair(pair, prover).map(|(property, reason)| {
                (property, reporter.constraint(Kind::Pattern, reason.into(), pattern))
            });
            self.store.patterns.add(pair, found);
        }
    }
}
