//! All that a pruning may ask about the BK. Where the prover cannot tell, the answer is "no".

use std::collections::BTreeSet;

use refute_prover::{Cell, Property, Prover, Sensitivity};
use refute_space::store::Pair;
use refute_space::{Language, Literal, Predicate, PredicateId, Sort};

pub struct Analysis<'a> {
    pub language: &'a Language<'a>,
    prover: &'a mut Prover,
}

impl<'a> Analysis<'a> {
    pub fn new(language: &'a Language<'a>, prover: &'a mut Prover) -> Self {
        Self { language, prover }
    }

    /// The first-order body predicates that the BK defines.
    pub fn predicates(&self) -> impl Iterator<Item = PredicateId> {
        self.language.ids().filter(|&id| self.language.get(id).sort == Sort::Background)
    }

    pub fn has_no_facts(&self, id: PredicateId) -> bool {
        self.prover.has_no_facts(self.language.get(id).functor)
    }

    pub fn fingerprint(&self, id: PredicateId) -> Option<u64> {
        self.prover.fingerprint(self.language.get(id).functor)
    }

    /// `None` unless the predicate is defined by ground facts alone.
    pub fn facts(&self, id: PredicateId) -> Option<BTreeSet<Box<[Cell]>>> {
        self.prover.facts(self.language.get(id).functor)
    }

    /// Whether it is ground facts, each of which holds with this argument and the next turned round.
    pub fn is_symmetric(&self, id: PredicateId, position: usize) -> bool {
        self.prover.is_symmetric(self.language.get(id).functor, position)
    }

    /// Whether, given just its declared inputs, it finds every answer that it would accept.
    pub fn is_logical(&mut self, id: PredicateId) -> bool {
        let Predicate { functor, inputs, .. } = *self.language.get(id);
        self.prover.is_table(functor) || self.prover.mode(functor, inputs.unwrap_or(0)).safe
    }

    /// What holds of two literals in whatever clause they stand.
    pub fn property(&mut self, pair: Pair) -> Option<Property> {
        // What a call into the program does is not up to the BK. And a literal that lets a variable
        // through may hold beside one that it would contradict.
        let is_opaque = |&literal: &Literal| {
            self.language.is_call(literal)
                || self.language.of(literal).sensitivity == Sensitivity::MayPass
                || literal.is_negated()
                    && self.language.of(literal).sensitivity != Sensitivity::None
        };
        if pair.iter().any(is_opaque) {
            return None;
        }
        let [one, other] = pair.map(|literal| self.language.goal(literal.affirmed()));
        let property = self.prover.property([&one, &other])?;
        match pair.map(Literal::is_negated) {
            [false, false] => with_unknowns(property, pair),
            [true, true] => None,
            [first, _] => with_negation(property, pair, usize::from(!first)),
        }
    }
}

/// What is left of a property that holds with variables for the pair's unknowns.
fn with_unknowns(property: Property, [one, other]: Pair) -> Option<Property> {
    let is_unknown = |var: u8| (one.unknowns() | other.unknowns()) >> var & 1 == 1;
    match property {
        Property::Same(first, second) if is_unknown(first) || is_unknown(second) => {
            // With different values they never hold together, and with the same they are one.
            let merged = other.renamed(|var| if var == second { first } else { var });
            (merged == one).then_some(Property::Implied(1))
        }
        _ => Some(property),
    }
}

/// What follows from a property of the pair without its negation, which is at this position.
fn with_negation(property: Property, pair: Pair, negated: usize) -> Option<Property> {
    let is_enclosed = pair[negated].vars() & !pair[1 - negated].vars() == 0;
    match property {
        Property::Unsatisfiable if is_enclosed => Some(Property::Implied(negated)),
        Property::Implied(at) if at == negated => Some(Property::Unsatisfiable),
        _ => None,
    }
}
