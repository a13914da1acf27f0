//! What a literal or a head may be besides a predicate with distinct variables: negated, with a
//! variable twice, or with unknowns.

use crate::admit::{Objection, require};
use crate::bits::each;
use crate::clause::Clause;
use crate::language::{Language, Sort};
use crate::literal::{FIRST_UNKNOWN, Literal, MAX_VARS, PredicateId};

impl Language<'_> {
    /// Arguments that are numbered above the variables are unknowns.
    pub fn literal(&self, id: PredicateId, args: &[u8]) -> Literal {
        let is_unknown = |&at: &usize| usize::from(args[at]) >= self.bias.max_vars;
        let constants = (0..args.len()).filter(is_unknown).fold(0, |set, at| set | 1 << at);
        let literal = Literal::new(id, args.iter().copied());
        literal.marked(false, constants).unwrap_or(literal)
    }

    /// Every head that a clause for the predicate may have, the plain one first.
    pub fn heads(&self, id: PredicateId) -> Vec<Literal> {
        let (predicate, max_vars) = (self.get(id), self.bias.max_vars as u8);
        let mut starts = vec![Vec::<u8>::new()];
        for at in 0..predicate.arity {
            let longer = |start: &Vec<u8>| {
                let unknowns = start.iter().filter(|&&var| var >= max_vars).count();
                let fresh =
                    start.iter().filter(|&&var| var < max_vars).max().map_or(0, |it| it + 1);
                let is_alike = |&var: &u8| {
                    let mut places = (0..at).filter(|&it| start[it] == var);
                    places.all(|it| predicate.takes(at, predicate.types[it]))
                };
                let again = (0..fresh).filter(|_| self.bias.repeated_variables).filter(is_alike);
                let may_be_unknown =
                    predicate.constants >> at & 1 == 1 && unknowns < self.bias.max_constants;
                let unknown = may_be_unknown.then_some(FIRST_UNKNOWN - unknowns as u8);
                let choices = [fresh].into_iter().chain(again).chain(unknown);
                Vec::from_iter(choices.map(|var| [&start[..], &[var]].concat()))
            };
            starts = starts.iter().flat_map(longer).collect();
        }
        starts.iter().map(|args| self.literal(id, args)).collect()
    }

    /// Whether some clause may have a head that is not plain, and so needs no body.
    pub(crate) fn has_special_heads(&self) -> bool {
        let is_defined =
            |&id: &PredicateId| self.get(id).sort == Sort::Target || self.get(id).is_auxiliary();
        self.is_extended && self.ids().filter(is_defined).any(|id| self.heads(id).len() > 1)
    }

    /// The most unknowns that a clause can have.
    pub(crate) fn most_unknowns(&self) -> usize {
        let has = |numerical: bool| {
            let mut all = self.predicates.iter();
            usize::from(all.any(|it| it.constants != 0 && it.numerical.is_some() == numerical))
        };
        let numbers = self.bias.max_numerical.min(self.longest_body());
        (has(false) * self.bias.max_constants + has(true) * numbers)
            .min(MAX_VARS - self.bias.max_vars)
    }

    /// Whether its head is plain, and each negated literal has its variables bound by the others.
    /// A sub-program may have lost those.
    #[inline]
    pub fn can_join(&self, rule: &Clause) -> bool {
        if self.bias.has_open_calls {
            return false;
        }
        !self.is_extended
            || rule.head.is_plain() && {
                let affirmed = rule.body.iter().filter(|it| !it.is_negated());
                rule.body_vars() & !affirmed.fold(rule.head.vars(), |vars, it| vars | it.vars())
                    == 0
            }
    }

    pub(crate) fn admits_form(&self, literal: Literal) -> Result<(), Objection> {
        let predicate = self.of(literal);
        if let Some(at) = each(literal.constants() & !predicate.constants).next() {
            return Err(Objection::Constant(literal, at));
        }
        let has_number =
            predicate.numerical.is_none_or(|it| it.on_variables || literal.constants() != 0);
        require(has_number, Objection::NoNumber(literal))?;
        require(predicate.negatable || !literal.is_negated(), Objection::Negated(literal))?;
        let may_repeat = self.bias.repeated_variables || literal.repeated() == 0;
        require(may_repeat, Objection::RepeatedVariable(literal))?;
        let same_type = |at: usize| {
            let mut twins = (0..at).filter(|&it| literal.arg(it) == literal.arg(at));
            twins.all(|it| predicate.takes(at, predicate.types[it]))
        };
        require((0..literal.arity()).all(same_type), Objection::Types)
    }

    pub(crate) fn admits_counts(&self, clause: &Clause) -> Result<(), Objection> {
        self.admits_counts_of(clause.literals())
    }

    fn admits_counts_of(&self, literals: impl Iterator<Item = Literal>) -> Result<(), Objection> {
        let (mut constants, mut numerical) = (0, 0);
        for literal in literals {
            match self.of(literal).numerical {
                Some(_) => numerical += 1,
                None => constants += literal.constants().count_ones() as usize,
            }
        }
        require(constants <= self.bias.max_constants, Objection::TooManyConstants)?;
        require(numerical <= self.bias.max_numerical, Objection::TooManyNumerical)
    }

    /// Whether one of the others is the literal's negation, or a threshold that makes it needless.
    pub(crate) fn clashes(&self, literal: Literal, others: &[Literal]) -> bool {
        let is_threshold = literal.constants() != 0
            && self.of(literal).numerical.is_some_and(|it| it.operation.is_threshold());
        others.iter().any(|&other| {
            other.affirmed() == literal.affirmed()
                || is_threshold && other.has_form_of(literal) && other.arg(0) == literal.arg(0)
        })
    }

    /// Whether the clause passes the checks of this file with one more literal.
    pub(crate) fn can_follow(&self, clause: &Clause, literal: Literal) -> bool {
        !self.clashes(literal, &clause.body)
            && self.admits_counts_of(clause.literals().chain([literal])).is_ok()
    }
}
