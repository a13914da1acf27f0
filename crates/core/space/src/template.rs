//! A template's unknowns, its instances, and either of them in the prover's terms.

use refute_prover::{Functor, Role, Rule, Slot};
use refute_task::Operation;

use crate::bits::each;
use crate::clause::Clause;
use crate::language::{Language, Predicate};
use crate::literal::{Literal, PredicateId};
use crate::value::Value;

#[derive(Clone, Copy)]
pub struct Unknown {
    pub clause: usize,
    pub var: u8,
    pub literal: Literal,
    pub role: Role,
    /// The least and the greatest that it may be, if it is a number.
    pub bounds: (f64, f64),
    /// It is in a negated literal, or in a clause that one leads to.
    pub is_under_negation: bool,
}

impl Language<'_> {
    /// Clause by clause, in the order of their names.
    pub fn unknowns(&self, program: &[Clause]) -> Vec<Unknown> {
        let negated = self.under_negation(program, (1 << program.len()) - 1);
        let mut unknowns = Vec::new();
        for (at, clause) in program.iter().enumerate() {
            let first = unknowns.len();
            for literal in clause.literals() {
                let numerical = self.of(literal).numerical;
                unknowns.extend(each(literal.unknowns()).map(|var| Unknown {
                    clause: at,
                    var: var as u8,
                    literal,
                    role: self.of(literal).role(),
                    bounds: numerical.map_or((f64::NEG_INFINITY, f64::INFINITY), |it| it.bounds),
                    is_under_negation: literal.is_negated() || negated >> at & 1 == 1,
                }));
            }
            unknowns[first..].sort_by_key(|it| std::cmp::Reverse(it.var));
        }
        unknowns
    }

    /// A clause that is no template, or one whose unknowns are to be plain variables.
    /// `functor` may give other names to the auxiliary predicates.
    pub fn runnable_with(&self, clause: &Clause, functor: &dyn Fn(PredicateId) -> Functor) -> Rule {
        let goal = |literal| self.goal_with(literal, functor);
        let unknowns = if clause.values.is_some() { clause.unknowns() } else { 0 };
        let slot =
            |var: usize| Some((var as u8, Slot::Constant(clause.value(var as u8)?.term().clone())));
        Rule {
            head: goal(clause.head),
            body: clause.body.iter().copied().map(goal).collect(),
            slots: each(unknowns).filter_map(slot).collect(),
        }
    }

    /// For a look at what a template could prove with any values.
    pub fn runnable_with_any_values(&self, template: &[Clause]) -> Vec<Rule> {
        let mut rules = self.runnable(template);
        for (number, unknown) in self.unknowns(template).into_iter().enumerate() {
            if unknown.literal != template[unknown.clause].head {
                rules[unknown.clause]
                    .slots
                    .push((unknown.var, Slot::Unknown(number, unknown.role)));
            }
        }
        rules
    }

    pub fn runnable(&self, program: &[Clause]) -> Vec<Rule> {
        program.iter().map(|it| self.runnable_with(it, &|id| self.get(id).functor)).collect()
    }
}

impl Predicate {
    /// What an unknown among its arguments is to it.
    pub fn role(&self) -> Role {
        match self.numerical.map(|it| it.operation) {
            None => Role::Constant,
            Some(Operation::AtLeast) => Role::LowerLimit,
            Some(Operation::AtMost) => Role::UpperLimit,
            Some(Operation::Add) => Role::Addend,
            Some(Operation::Multiply) => Role::Factor,
        }
    }
}

/// `values` has one for each of [`Language::unknowns`]. The template must number its unknowns
/// without gaps.
pub fn instantiate(template: &[Clause], mut values: &[Value]) -> Vec<Clause> {
    let instance = |clause: &Clause| {
        let own = values.split_off(..clause.unknowns().count_ones() as usize);
        Clause { values: own.filter(|it| !it.is_empty()).map(Into::into), ..clause.clone() }
    };
    template.iter().map(instance).collect()
}
