//! Refinements: clauses that one small change makes more specific (Shapiro, 1983).

use refute_logic::{Clause, Indicator, Term};
use rustc_hash::FxHashSet;

use super::substitute;

pub struct Refinements {
    /// The first few of so many: a variable, the term that is put for it, and the clause that results.
    pub by_substitution: Vec<(u32, Term, Clause)>,
    pub substitution_count: u64,
    /// The first few literals that could be added, of so many.
    pub literals: Vec<Term>,
    pub literal_count: u64,
}

/// A variable becomes another, or a constant, or a functor with new variables. Or a literal is added
/// that has some variable of the clause, and new ones for the rest, as in FOIL. `terms` has those from
/// which the constants and functors are taken.
pub fn refinements(
    clause: &Clause,
    predicates: &[Indicator],
    terms: &[&Term],
    most: usize,
) -> Refinements {
    let (old, mut shapes) = (clause.var_count(), Vec::new());
    terms.iter().for_each(|it| add_shapes(it, old, &mut shapes));
    let put = |var: u32, value: Term| {
        let mut put = |it| if it == var { value.clone() } else { Term::Var(it) };
        let head = substitute(&clause.head, &mut put);
        let body = clause.body.iter().map(|it| substitute(it, &mut put)).collect();
        (var, value, Clause { head, body })
    };
    let merges = (0..old).flat_map(|var| (0..var).map(move |earlier| (var, Term::Var(earlier))));
    let bindings = (0..old).flat_map(|var| shapes.iter().map(move |it| (var, it.clone())));
    let substitution_count =
        u64::from(old) * (u64::from(old.saturating_sub(1)) + 2 * shapes.len() as u64) / 2;
    let by_substitution = merges.chain(bindings).take(most).map(|it| put(it.0, it.1)).collect();

    let (mut literals, mut literal_count) = (Vec::new(), 0_u64);
    for Indicator { name, arity } in predicates {
        let choices = u64::from(old) + 1;
        let all = choices.saturating_pow(*arity as u32);
        // The digits of a number are its arguments. The highest stands for a new variable.
        let literal = |number: u64| {
            let mut fresh = old..;
            let argument = |at| match number / choices.saturating_pow(at) % choices {
                var if var < old.into() => Term::Var(var as u32),
                _ => Term::Var(fresh.next().unwrap_or_default()),
            };
            Term::apply(name.clone(), (0..*arity as u32).rev().map(argument).collect())
        };
        let is_present = |it: &Term| *it == clause.head || clause.body.contains(it);
        let flat = |it: &&Term| {
            it.args_of(name).is_some_and(|args| {
                args.len() == *arity
                    && *arity > 0
                    && args.iter().all(|it| matches!(it, Term::Var(_)))
            })
        };
        let present = FxHashSet::from_iter(clause.body.iter().chain([&clause.head]).filter(flat));
        literal_count = literal_count.saturating_add(all - 1 - present.len() as u64);
        let room = most - literals.len();
        literals.extend((0..all - 1).map(literal).filter(|it| !is_present(it)).take(room));
    }
    Refinements { by_substitution, substitution_count, literals, literal_count }
}

/// Each constant in the term, and each functor with variables from `fresh` on.
fn add_shapes(term: &Term, fresh: u32, shapes: &mut Vec<Term>) {
    let variables = |count: usize| Vec::from_iter((fresh..).take(count).map(Term::Var));
    let shape = match term {
        Term::Var(_) => return,
        Term::Compound(name, args) => Term::Compound(name.clone(), variables(args.len())),
        Term::List(items, _) if !items.is_empty() => {
            Term::list(variables(1), Some(Term::Var(fresh + 1)))
        }
        constant => constant.clone(),
    };
    if !shapes.contains(&shape) {
        shapes.push(shape);
    }
    term.children().for_each(|it| add_shapes(it, fresh, shapes));
}
