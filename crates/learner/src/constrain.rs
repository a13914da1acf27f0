//! The constrain stage: from what a test showed to the constraints that follow.

use refute_events::{Fault, Kind, Reason, Rule, Strategy};
use refute_prover::Property;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::explain::Blame;
use crate::learner::{Candidate, Learner};
use crate::test::Outcome;
use refute_space::Bits;
use refute_space::store::{Number, Pair, pair_of};
use refute_space::{Clause, Literal, PredicateId, Sort, size, variable_name};

/// A constraint on a program, with the example that refuted it.
type Lesson = (Kind, Reason, Option<usize>);

impl Learner<'_> {
    /// Adds the step's constraints, and says whether the program's specialisations survive them.
    pub fn constrain(
        &mut self,
        candidate: &Candidate,
        outcome: &Outcome,
        blames: &[Blame],
    ) -> bool {
        let mut lessons = self.lessons(candidate, outcome);
        let mut open = lessons.iter().all(|lesson| lesson.0 != Kind::Specialisation);
        let solves = outcome.is_consistent() && outcome.proved.count() == self.tester.positives;
        if lessons.is_empty() && !candidate.partial && !solves {
            lessons.push((Kind::Banish, Reason::Tested, None));
        }
        if !lessons.is_empty() {
            let shown = self.reporter.describe(|| self.tester.as_run(&candidate.program));
            let program = shown.as_ref().unwrap_or(&candidate.program);
            lessons.into_iter().for_each(|lesson| self.add_constraint(program, lesson));
        }
        for blame in blames {
            open &= blame.fault != Fault::Redundant;
            self.constrain_on(blame);
        }
        open
    }

    /// The table of outcomes and constraints.
    fn lessons(&self, candidate: &Candidate, outcome: &Outcome) -> SmallVec<[Lesson; 3]> {
        use Kind::{Elimination, Generalisation, Specialisation};
        let program = &candidate.program;
        // Under negation a more general program may prove less, so subsumption says nothing.
        if self.strategy == Strategy::Enumerate || !self.language.is_monotone(program) {
            return SmallVec::new();
        }
        let too_general = match (self.noisy, outcome.wrongly_proved, outcome.not_functional) {
            _ if candidate.partial => None,
            (_, _, Some(example)) => Some((Reason::NotFunctional, Some(example))),
            (false, Some(example), _) => Some((Reason::ProvesNegative, Some(example))),
            (true, Some(_), _) => self.too_costly(size(program) + outcome.errors().unwrap_or(0)),
            (_, None, None) => None,
        };
        let covers_none = outcome.may_cover.is_empty();
        let too_specific = match (self.strategy, self.noisy, outcome.missed) {
            (_, _, missed) if covers_none => Some((Reason::MissesEveryPositive, missed)),
            (Strategy::Combo, ..) => self.needs_no_specialising(candidate, outcome),
            (_, false, Some(example)) => Some((Reason::MissesPositive, Some(example))),
            (_, true, Some(_)) => {
                self.too_costly(size(program) + self.tester.positives - outcome.may_cover.count())
            }
            (_, _, None) => None,
        };
        // `combo` puts no rule beside another, unless it is to recurse or to invent.
        let has_company = self.strategy != Strategy::Combo || self.language.has_non_separable();
        let useless =
            (covers_none && has_company && program.iter().any(|it| self.stands_alone(it)))
                .then_some((Reason::MissesEveryPositive, outcome.missed));
        let too_general = too_general.filter(|_| has_company);

        [(Generalisation, too_general), (Specialisation, too_specific), (Elimination, useless)]
            .into_iter()
            .filter_map(|(kind, cause)| cause.map(|(reason, example)| (kind, reason, example)))
            .collect()
    }

    fn needs_no_specialising(
        &self,
        candidate: &Candidate,
        outcome: &Outcome,
    ) -> Option<(Reason, Option<usize>)> {
        // Where a proof was undecided, a specialisation may do better.
        let settled = !candidate.partial
            && outcome.stumbles.is_empty()
            && !outcome.may_loop
            && outcome.proved == outcome.may_cover;
        let reason = match outcome.errors() {
            _ if settled && outcome.is_consistent() => Reason::Consistent,
            Some(1) if settled && !self.language.bias.functional => Reason::FewErrors { errors: 1 },
            _ => outcome.hopeless.clone()?,
        };
        Some((reason, None))
    }

    fn too_costly(&self, cost: usize) -> Option<(Reason, Option<usize>)> {
        let bound = self.combiner.bound().filter(|&bound| cost + 1 >= bound)?;
        Some((Reason::TooCostly { bound: bound as u32 }, None))
    }

    fn stands_alone(&self, clause: &Clause) -> bool {
        self.language.of(clause.head).sort == Sort::Target && !self.language.has_call(clause)
    }

    fn constrain_on(&mut self, blame: &Blame) {
        let (program, example) = (&blame.program, blame.example);
        let lesson = |kind, reason| (kind, reason, example);
        match blame.fault {
            Fault::ProvesNegative => {
                self.add_constraint(program, lesson(Kind::Generalisation, Reason::ProvesNegative));
            }
            Fault::MissesPositive => {
                self.add_constraint(program, lesson(Kind::Specialisation, Reason::MissesPositive));
            }
            Fault::MissesEveryPositive => {
                let reason = Reason::MissesEveryPositive;
                self.add_constraint(program, lesson(Kind::Specialisation, reason.clone()));
                if self.language.max_clauses > 1
                    && program.iter().any(|clause| self.stands_alone(clause))
                {
                    self.add_constraint(program, lesson(Kind::Elimination, reason));
                }
            }
            Fault::Unsatisfiable => self.study_pair(program[0].body[0], program[0].body[1]),
            Fault::Redundant => {
                let last = program[0].body[program[0].body.len() - 1];
                let literal = self.reporter.describe(|| self.language.text(last));
                let reason = Reason::Indiscriminate { literal: literal.unwrap_or_default() };
                self.add_constraint(program, lesson(Kind::Specialisation, reason));
            }
        }
    }

    pub fn add_constraint(&mut self, program: &[Clause], (kind, reason, example): Lesson) {
        let alone: Vec<Clause>;
        let mut program = program;
        if kind == Kind::Elimination {
            alone = program.iter().filter(|it| self.stands_alone(it)).cloned().collect();
            program = &alone;
        }
        let rules = self.reporter.describe(|| self.language.rules(program));
        let number = self.reporter.constraint(kind, rules.unwrap_or_default(), reason, example);
        if self.uses_store {
            let ids = self.store.ids(program);
            self.store.add(kind, &ids, number);
        }
    }

    /// Looks again at a program left open earlier, and prunes its specialisations of this size or
    /// more if what has been found since makes them useless. All smaller ones have been seen.
    pub fn has_become_hopeless(
        &mut self,
        program: &[Clause],
        may_cover: &Bits,
        size: usize,
    ) -> bool {
        let Some(reason) = self.why_hopeless(program, may_cover, size) else { return false };
        self.prune_specialisations(program, reason);
        true
    }

    pub fn prune_specialisations(&mut self, program: &[Clause], reason: Reason) {
        let ordered = self.reporter.describe(|| self.tester.ordered(program));
        let lesson = (Kind::Specialisation, reason, None);
        self.add_constraint(ordered.as_deref().unwrap_or(program), lesson);
    }

    /// Rules out each predicate that has no facts, or just those of an earlier one.
    pub fn study_predicates(&mut self) {
        let (language, mut first_with_facts) = (self.language, FxHashMap::default());
        for id in language.ids().filter(|&id| language.get(id).sort == Sort::Background) {
            let predicate = language.get(id);
            let Some(facts) = self.tester.prover.facts(predicate.functor) else { continue };
            let reason = if facts.is_empty() {
                Reason::Unsatisfiable
            } else if language.is_unrestricted(id) {
                let key = (facts, &predicate.types, predicate.inputs);
                match *first_with_facts.entry(key).or_insert(id) {
                    first if first == id => continue,
                    first => Reason::SameFacts { literal: language.text(language.head(first)) },
                }
            } else {
                continue;
            };
            let pattern = vec![language.pattern(&[language.head(id)])];
            let number = self.reporter.constraint(Kind::Pattern, pattern, reason, None);
            self.store.patterns.add_needless(id, number);
        }
    }

    /// The predicates whose facts hold both ways round, each reported as a constraint.
    pub fn symmetric_predicates(&mut self) -> Vec<PredicateId> {
        let language = self.language;
        let is_symmetric = |&id: &PredicateId| {
            language.allows_turning(id)
                && !self.store.patterns.is_needless(language.head(id))
                && self.tester.prover.is_symmetric(language.get(id).functor)
        };
        let ids: Vec<PredicateId> = language.ids().filter(is_symmetric).collect();
        for &id in &ids {
            let pattern = vec![language.pattern(&[language.head(id)])];
            self.reporter.constraint(Kind::Pattern, pattern, Reason::Symmetric, None);
        }
        ids
    }

    /// Asks the BK about two literals, unless it has been asked before.
    #[inline]
    pub fn study_pair(&mut self, one: Literal, other: Literal) {
        if self.store.patterns.between(one, other).is_none()
            && let Some((pair, _)) = pair_of(one, other)
        {
            let found = self.property(pair).map(|it| (it, self.report_pattern(pair, it)));
            self.store.patterns.add(pair, found);
        }
    }

    pub fn property(&mut self, pair: Pair) -> Option<Property> {
        if pair.iter().any(|&literal| self.language.is_call(literal)) {
            return None;
        }
        let goals = pair.map(|literal| self.language.goal(literal));
        let property = self.tester.prover.property([&goals[0], &goals[1]])?;
        let shortens = self.strategy == Strategy::Combo && self.language.allows_shortening();
        let usable = match property {
            Property::Unsatisfiable => true,
            // What stays must still be able to run.
            Property::Implied(at) => shortens && self.language.can_stand_in(pair[1 - at], pair[at]),
            Property::Same(..) => shortens,
        };
        usable.then_some(property)
    }

    fn report_pattern(&mut self, pair: Pair, property: Property) -> Number {
        let reason = match property {
            Property::Unsatisfiable => Reason::Unsatisfiable,
            Property::Implied(at) => Reason::Implied { literal: self.language.text(pair[at]) },
            Property::Same(one, other) => {
                Reason::SameValue { first: variable_name(one), second: variable_name(other) }
            }
        };
        let rules: Option<Vec<Rule>> =
            self.reporter.describe(|| vec![self.language.pattern(&pair)]);
        self.reporter.constraint(Kind::Pattern, rules.unwrap_or_default(), reason, None)
    }
}
