//! Which clauses of a program count for its examples, and which count against them.

use crate::admit::Objection;
use crate::bits::each;
use crate::clause::Clause;
use crate::language::{Language, Sort};
use crate::literal::Literal;

/// Sets of clauses, a bit each. A clause that is called both ways is in both.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Polarity {
    /// An example gets to them through no negation, or an even number.
    pub positive: u32,
    /// It gets to them through an odd number.
    pub negative: u32,
}

impl Language<'_> {
    pub fn polarity(&self, program: &[Clause]) -> Polarity {
        let targets = clauses_where(program, |it| self.of(it.head).sort == Sort::Target);
        let mut polarity = Polarity { positive: targets, negative: 0 };
        loop {
            let Polarity { positive, negative } = polarity;
            let called = |callers, negated| self.called(program, callers, negated);
            let wider = Polarity {
                positive: positive | called(positive, false) | called(negative, true),
                negative: negative | called(negative, false) | called(positive, true),
            };
            if wider == polarity {
                return polarity;
            }
            polarity = wider;
        }
    }

    /// The clauses that a proof can get to from a negated literal of these.
    pub(crate) fn under_negation(&self, program: &[Clause], callers: u32) -> u32 {
        let mut reached = self.called(program, callers, true);
        for _ in program {
            reached |= self.called(program, reached, false) | self.called(program, reached, true);
        }
        reached
    }

    pub(crate) fn check_strata(&self, program: &[Clause]) -> Result<(), Objection> {
        let is_circular = |&at: &usize| {
            program[at].body.iter().any(|&it| self.negates_a_call(it))
                && self.under_negation(program, 1 << at) >> at & 1 == 1
        };
        let circular = (0..program.len()).filter(|_| self.is_extended).find(is_circular);
        circular.map_or(Ok(()), |at| Err(Objection::Unstratified(program[at].head.predicate())))
    }

    /// The clauses for what the callers' negated literals call, or their other literals.
    fn called(&self, program: &[Clause], callers: u32, negated: bool) -> u32 {
        let literals = each(callers).flat_map(|at| &program[at].body);
        let defines = |literal: &Literal| {
            clauses_where(program, |clause| {
                let head = clause.head.predicate();
                head == literal.predicate() || self.of(*literal).arguments.contains(&head)
            })
        };
        literals.filter(|it| it.is_negated() == negated).fold(0, |set, it| set | defines(it))
    }
}

fn clauses_where(program: &[Clause], test: impl Fn(&Clause) -> bool) -> u32 {
    program.iter().enumerate().fold(0, |set, (at, clause)| set | u32::from(test(clause)) << at)
}
