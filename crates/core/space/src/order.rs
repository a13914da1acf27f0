//! Puts a program in the order that is most likely to run well: base cases first, inputs bound
//! before use, tests early, and recursion after what it can wait for.

use refute_prover::Prover;

use crate::admit::Inferred;
use crate::clause::{Body, Clause};
use crate::language::Language;
use crate::literal::{Literal, Vars};

pub struct Orderer<'a> {
    pub language: &'a Language<'a>,
    pub prover: &'a mut Prover,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    Test,
    Function,
    Lookup,
    /// The user's direction says that it can run, though its definition does not show that.
    Declared,
    /// Nothing bound narrows it down.
    Scan,
    /// It could run now, but only because the examples give every argument of the head.
    Premature,
    Call,
    /// It may test a variable, so it waits as long as it can.
    Risky,
    /// It cannot succeed yet.
    Doomed,
    LacksInput,
}

impl Orderer<'_> {
    pub fn program(&mut self, program: &[Clause]) -> Vec<Clause> {
        let inferred = self.language.infer_directions(program).unwrap_or_default();
        let mut ordered: Vec<Clause> =
            program.iter().map(|it| self.clause(it, &inferred)).collect();
        ordered.sort_by(|one, other| self.rank(one).cmp(&self.rank(other)).then(one.cmp(other)));
        ordered
    }

    fn rank(&self, clause: &Clause) -> impl Ord + use<> {
        let calls = self.language.callees(clause).count();
        (clause.head.predicate(), clause.is_recursive(), calls, clause.body.len())
    }

    fn clause(&mut self, clause: &Clause, inferred: &Inferred) -> Clause {
        let mut bound = self.language.given_under(clause.head, inferred);
        let (mut waiting, mut body) = (clause.body.clone(), Body::new());
        let has_values = clause.values.is_some();
        let mut assumed = if self.language.of(clause.head).inputs.is_none() { bound } else { 0 };
        while let Some(next) = (0..waiting.len()).min_by_key(|&at| {
            let bound = bound | self.harmless_unknowns(waiting[at], bound, has_values);
            match self.turn(waiting[at], bound, inferred) {
                (Turn::Test, ..) if self.is_premature(waiting[at], assumed, &waiting) => {
                    (Turn::Premature, 0, 0)
                }
                turn => turn,
            }
        }) {
            bound |= waiting[next].vars();
            assumed &= !if self.is_lookup(waiting[next]) { waiting[next].vars() } else { 0 };
            body.push(waiting.remove(next));
        }
        self.language.renumbered(&Clause { body, ..clause.clone() })
    }

    /// Whether a fact has yet to give a variable of a test such as `A \= B`. With that fact first, the
    /// rule also answers a query that leaves the head's arguments open.
    fn is_premature(&self, test: Literal, assumed: Vars, waiting: &[Literal]) -> bool {
        let needed = test.vars() & assumed;
        needed != 0
            && (test.is_negated() || self.language.of(test).is_infix)
            && waiting.iter().any(|&it| it.vars() & needed != 0 && self.is_lookup(it))
    }

    fn is_lookup(&self, literal: Literal) -> bool {
        !literal.is_negated() && self.prover.is_table(self.language.of(literal).functor)
    }

    /// The unknowns of the literal, if it runs as well as with constants there. They never count as
    /// a way into it, which would start a rule far from the example.
    #[inline]
    fn harmless_unknowns(&self, literal: Literal, bound: Vars, has_values: bool) -> Vars {
        let (predicate, unknowns) = (self.language.of(literal), literal.unknowns());
        // The number of a sum or a product can be worked out once its result is known.
        let can_be_found = || match predicate.numerical {
            Some(_) => literal.true_vars() & !bound == 0,
            None => self.prover.is_table(predicate.functor),
        };
        let are_harmless =
            unknowns != 0 && literal.vars() & bound != 0 && (has_values || can_be_found());
        if are_harmless { unknowns } else { 0 }
    }

    fn turn(&mut self, literal: Literal, bound: Vars, inferred: &Inferred) -> (Turn, u32, u32) {
        let (predicate, unbound) = (self.language.of(literal), literal.vars() & !bound);
        let turn = if self.language.needs_under(literal, inferred) & !bound != 0 {
            Turn::LacksInput
        } else if self.language.is_call(literal) {
            Turn::Call
        } else if unbound == 0 {
            Turn::Test
        } else if literal.vars_at(predicate.strict) & unbound != 0 {
            Turn::Doomed
        } else {
            let mode = self.prover.mode(predicate.functor, literal.positions_of(bound));
            match (mode.safe, unbound == literal.vars()) {
                // Facts are quick either way, and read best as a chain from the first argument.
                (true, false) if self.prover.is_table(predicate.functor) => Turn::Lookup,
                (true, _) if mode.single => Turn::Function,
                (true, false) => Turn::Lookup,
                (true, true) => Turn::Scan,
                (false, _) if predicate.inputs.is_some() => Turn::Declared,
                (false, _) => Turn::Risky,
            }
        };
        (turn, unbound.count_ones(), (literal.vars() & bound).trailing_zeros())
    }
}
