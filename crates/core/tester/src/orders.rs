//! What a proof of a negative says about the other orders of a program, and about its parts.

use refute_logic::fallback::Proof;
use refute_prover::Sensitivity;
use refute_space::{Clause, Orders, Which, each};

use crate::{Effort, Tester};

/// With no more orders than this, a program is tried in each to see if an error or a loop keeps
/// one of them from a negative.
const FEW_ORDERS: usize = 24;
/// Past this many, clauses are left out only one at a time.
const FEW_CLAUSES: usize = 8;

impl Tester<'_> {
    pub fn orders(&mut self, program: &[Clause], which: Which) -> Orders {
        Orders::new(self.language, program, which, &mut self.prover)
    }

    /// The orders that may differ in which negatives they prove, unless all are alike.
    pub fn rival_orders(&mut self, program: &[Clause]) -> Option<Orders> {
        let language = self.language;
        if language.may_halt(program, &self.prover) {
            let every = self.orders(program, Which::Every);
            let mut counted = every.clone();
            if (0..=FEW_ORDERS).any(|_| counted.next(language).is_none()) {
                return Some(every);
            }
        }
        let is_sensitive = language.sensitivity(program, &mut self.prover) != Sensitivity::None;
        is_sensitive.then(|| self.orders(program, Which::Distinct))
    }

    /// Whether each order of the program surely proves some negative, given that its own order
    /// proves this one. It leaves another order loaded.
    pub fn errs_in_every_order(&mut self, program: &[Clause], negative: usize) -> bool {
        let Some(mut orders) = self.rival_orders(program) else { return true };
        for _ in 0..=FEW_ORDERS {
            let Some(order) = orders.next(self.language) else { return true };
            if order != program {
                self.load(&order, Effort::Part);
                let others = self.positives..self.positives + self.negatives;
                if !self.proves_any([negative].into_iter().chain(others)) {
                    return false;
                }
            }
        }
        false
    }

    /// One of these negatives that some of the clauses prove, where the others throw or loop first.
    pub fn hidden_proof(&mut self, program: &[Clause], negatives: &[usize]) -> Option<usize> {
        let (language, whole) = (self.language, (1u32 << program.len()) - 1);
        let parts: Vec<u32> = match program.len() <= FEW_CLAUSES {
            true => (1..whole).collect(),
            false => each(whole).map(|left_out| whole & !(1 << left_out)).collect(),
        };
        parts.into_iter().find_map(|part| {
            let part: Vec<Clause> = each(part).map(|at| program[at].clone()).collect();
            part.iter().any(|clause| !language.has_call(clause)).then_some(())?;
            self.load(&part, Effort::Glance);
            self.be_patient();
            negatives.iter().copied().find(|&negative| self.prove(negative) == Proof::Proved)
        })
    }

    pub(crate) fn proves_any(&mut self, mut examples: impl Iterator<Item = usize>) -> bool {
        examples.any(|example| self.prove(example) == Proof::Proved)
    }
}
