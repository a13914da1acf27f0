//! What the number of a sum or a product is there for, which says how hard to look for it.

use refute_prover::Role;
use refute_space::{Clause, Language, Literal, Unknown, Vars};
use refute_task::Operation;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    /// It is another kind of unknown.
    Other,
    /// Nothing reads its result.
    Idle,
    /// Its result only gets to thresholds, which could make up for any value. It is `in_vain` if
    /// the bias is sure to allow the smaller clause without it.
    MovesThreshold { in_vain: bool },
    /// It weighs one term of a sum that is compared, so a near miss does nearly as well.
    Weight,
    /// Its result must equal something.
    Equation,
}

impl Use {
    pub fn of(unknown: &Unknown, template: &[Clause], language: &Language) -> Self {
        if !matches!(unknown.role, Role::Addend | Role::Factor) {
            return Self::Other;
        }
        let operation = |it: Literal| language.of(it).numerical.map(|it| it.operation);
        let computes = |it: &Literal| operation(*it).is_some_and(|it| !it.is_threshold());
        let (own, clause) = (unknown.literal, &template[unknown.clause]);
        let reads = |it: &Literal, vars: Vars| it.vars_at(0b11) & vars != 0;
        let mut results: Vars = 1 << own.arg(2);
        for _ in &clause.body {
            let next = clause.body.iter().filter(|it| computes(it) && reads(it, results));
            results = next.fold(results, |results, it| results | 1 << it.arg(2));
        }
        let (numerical, others): (Vec<Literal>, Vec<Literal>) = clause
            .literals()
            .filter(|it| it.vars() & results != 0)
            .partition(|&it| operation(it).is_some());
        let (steps, thresholds): (Vec<Literal>, Vec<Literal>) =
            numerical.into_iter().partition(computes);
        let has_number = |it: &Literal| it.constants() != 0;
        if !others.is_empty() || steps.len() > results.count_ones() as usize || reads(&own, results)
        {
            Self::Equation
        } else if thresholds.is_empty() {
            Self::Idle
        } else if !thresholds.iter().all(has_number) {
            Self::Weight
        } else if unknown.role == Role::Addend
            || steps.iter().all(has_number) && has_both_thresholds(language)
        {
            Self::MovesThreshold { in_vain: steps.len() == 1 && has_free_thresholds(own, language) }
        } else {
            Self::Weight
        }
    }
}

/// A factor below zero turns one into the other.
fn has_both_thresholds(language: &Language) -> bool {
    let operations = || language.predicates.iter().filter_map(|it| Some(it.numerical?.operation));
    [Operation::AtLeast, Operation::AtMost].iter().all(|side| operations().any(|it| it == *side))
}

/// Whether any threshold may stand on the literal's input, with any number.
fn has_free_thresholds(literal: Literal, language: &Language) -> bool {
    let input = language.of(literal).types[0];
    let mut numerical =
        language.predicates.iter().filter_map(|it| Some((it.numerical?, it.types[0])));
    language.is_unconstrained()
        && numerical.all(|(it, of_type)| {
            let is_free = it.bounds == (f64::NEG_INFINITY, f64::INFINITY)
                && of_type.is_none_or(|it| Some(it) == input);
            is_free || !it.operation.is_threshold()
        })
}
