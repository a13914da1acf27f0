//! The clause that FOIL is growing, with its tuples.
//!
//! Determinate literals are added in case they are of use. One counts towards `max_body` and `max_vars`
//! only once a literal that was chosen for itself depends on it.

use std::rc::Rc;

use refute_events::classic::Counts;
use refute_logic::Term;
use refute_prover::Cell;
use refute_space::Bits;

use super::log2_factorial;
use super::score::Scored;
use crate::clause::{Draft, Literal, Vars};
use crate::logic::substitute;
use crate::modes::{Type, agree};
use crate::search::Search;
use crate::tuples::Tuples;

/// Determinate literals may bring so many variables, and one more for each mode.
const SPARE_VARIABLES: usize = 12;

pub struct Growing {
    pub clause: Draft,
    pub tuples: Tuples,
    /// For each variable, its type and the places of the literals that it depends on.
    pub variables: Vec<(Type, Vec<usize>)>,
    /// The places of the literals that count.
    counted: Vec<usize>,
    /// Those of each literal that was chosen for itself.
    bits: Vec<f64>,
}

impl Growing {
    pub fn new(search: &mut Search) -> Self {
        let head = search.modes.head.clone();
        let term = head.literal((0..head.args.len() as u32).map(Term::Var).collect());
        let clause = Draft::new(term, |at| head.is_input(at), search.world);
        let tuples = Tuples::of_head(&clause, &search.in_play(), search.world);
        let variables = head.args.iter().map(|it| (it.1.clone(), Vec::new())).collect();
        Self { clause, tuples, variables, counted: Vec::new(), bits: Vec::new() }
    }

    pub fn counts(&self, search: &Search) -> Counts {
        let positive =
            self.tuples.examples.iter().filter(|it| search.left.contains(**it as usize)).count();
        Counts { positive: positive as u32, negative: (self.tuples.len() - positive) as u32 }
    }

    pub fn covered(&self, search: &Search) -> Bits {
        Bits::of(search.world.numbers.len(), self.tuples.examples.iter().map(|&it| it as usize))
    }

    /// The order of the literals says nothing, so it costs nothing.
    pub fn bits_with(&self, bits: f64) -> f64 {
        self.bits.iter().sum::<f64>() + bits - log2_factorial(self.bits.len() as u32 + 1)
    }

    pub fn is_full(&self, search: &Search) -> bool {
        self.counted.len() >= search.bias.max_body
    }

    pub fn has_room(&self, search: &Search) -> bool {
        self.variables.len() < SPARE_VARIABLES + search.modes.body.len()
    }

    /// The places of the literals that these variables depend on, and of `others`.
    fn support(&self, vars: &[u32], others: &[usize]) -> Vec<usize> {
        let own =
            vars.iter().filter_map(|&it| self.variables.get(it as usize)).flat_map(|it| &it.1);
        let mut all = Vec::from_iter(own.chain(others).copied());
        all.sort_unstable();
        all.dedup();
        all
    }

    /// Whether the limits allow a literal with these variables.
    pub fn admits(&self, vars: &[u32], search: &Search) -> bool {
        let counted = self.support(vars, &self.counted);
        let own = counted.iter().flat_map(|&at| &self.clause.body[at].vars);
        let mut all = Vec::from_iter(own.chain(self.clause.head_vars()).chain(vars));
        all.sort_unstable();
        all.dedup();
        counted.len() < search.bias.max_body && all.len() <= search.bias.max_vars
    }

    /// Whether some variable has these values, one for each positive tuple, already.
    pub fn has_column(
        &self,
        values: impl Iterator<Item = Cell> + Clone,
        of_type: &Type,
        search: &Search,
    ) -> bool {
        let positives = (0..self.tuples.len())
            .filter(|&at| search.left.contains(self.tuples.examples[at] as usize));
        let bound = self.clause.bound();
        let mut alike = (0..self.variables.len())
            .filter(|&var| agree(&self.variables[var].0, of_type) && bound.contains(&(var as u32)));
        alike.any(|var| positives.clone().map(|at| self.tuples.row(at)[var + 1]).eq(values.clone()))
    }

    /// Returns the literals as they were added, each with new variables of its own.
    pub fn add(
        &mut self,
        options: &[&Scored],
        are_determinate: bool,
        search: &mut Search,
    ) -> Vec<Term> {
        let (old, mut added) = (self.variables.len() as u32, Vec::new());
        for option in options {
            if are_determinate && !self.has_room(search) {
                break;
            }
            let shift = self.variables.len() as u32 - old;
            let term = substitute(&option.literal.term, &mut |var| {
                Term::Var(if var < old { var } else { var + shift })
            });
            let literal = Literal {
                ways: option.literal.ways.clone(),
                ..Literal::new(term, Vars::new(), search.world)
            };
            let Some(tuples) = self.tuples.extended(&literal, search.world) else { continue };
            let support = self.support(&literal.vars, &[self.clause.body.len()]);
            self.variables.extend(option.types.iter().map(|it| (it.clone(), support.clone())));
            if !are_determinate && self.clause.head_value(&literal.term).is_none() {
                self.counted = self.support(&[], &[&self.counted[..], &support].concat());
                self.bits.push(option.bits);
            }
            added.push(literal.term.clone());
            self.clause.body.push(Rc::new(literal));
            self.tuples = tuples;
        }
        added
    }
}
