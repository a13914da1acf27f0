//! Refutes the positives on which a recursive program loops, where they do not follow from it at all.
//! No order of it proves those, no budget, and no specialisation.

use refute_space::{Clause, Literal, Sort, is_template};

use crate::{Effort, Outcome, Tester};

/// Outside a table of facts there may be no end of values, and tabled steps are slow.
const STEPS_BEYOND_FACTS: u64 = 150;

impl Tester<'_> {
    /// Whether the program calls only facts and itself, so that [`Self::rule_out_loops`] is quick.
    pub fn is_datalog(&self, program: &[Clause]) -> bool {
        let is_plain = |&it: &Literal| self.language.of(it).is_table || self.language.is_call(it);
        program.iter().flat_map(|clause| &clause.body).all(is_plain)
    }

    /// The program must be the one that is loaded.
    pub fn rule_out_loops(&mut self, program: &[Clause], outcome: &mut Outcome) {
        if !outcome.halts_on_positives.meets(&outcome.may_cover) || !self.is_plain_logic(program) {
            return;
        }
        let doubted = Vec::from_iter(outcome.may_cover.minus(&outcome.proved).iter());
        let steps = match doubted.first() {
            Some(&example) if self.is_datalog(program) => {
                self.budgets.of(example, Effort::Glance).steps
            }
            _ => STEPS_BEYOND_FACTS,
        };
        let disproved = self.prover.disproves(doubted.iter().map(|&it| &self.queries[it]), steps);
        let refuted = doubted.into_iter().zip(disproved).filter(|it| it.1);
        refuted.for_each(|(example, _)| outcome.note_refuted(example));
    }

    fn is_plain_logic(&self, program: &[Clause]) -> bool {
        let language = self.language;
        let is_plain =
            |&it: &Literal| !it.is_negated() && language.of(it).sort != Sort::HigherOrder;
        !language.is_separable(program)
            && language.is_monotone(program)
            && program.iter().flat_map(|clause| &clause.body).all(is_plain)
            && !(is_template(program) || self.doubts_failures || self.prover.always_fall_back)
    }
}
