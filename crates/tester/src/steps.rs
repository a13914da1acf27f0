//! How many steps Prolog may need for a rule over facts, and an order of it that needs few.
//!
//! A join says what such a rule proves in logic. Prolog runs one order, within a budget, and gets the
//! same only if that order is quick enough. For most rules the sizes of the tables show that it is.

use refute_space::{Clause, Literal, Vars};

use crate::Tester;

/// The order that reads best is kept if so many such rules would fit in the budget together.
const RULES_A_BUDGET: u64 = 16;

impl Tester<'_> {
    /// Whether Prolog is sure to get through all these rules over facts within the budget.
    pub fn is_surely_quick<'c>(&self, rules: impl IntoIterator<Item = &'c Clause>) -> bool {
        let steps = rules.into_iter().map(|rule| self.most_steps(rule));
        steps.fold(0, u64::saturating_add) <= self.budgets.steps
    }

    /// A clearly quicker order of a rule over facts, if its own may be slow and one is found.
    pub(crate) fn quicker_order(&self, program: &[Clause]) -> Option<Clause> {
        let [rule] = program else { return None };
        rule.body.iter().all(|&it| self.language.of(it).is_table).then_some(())?;
        let own =
            Some(self.most_steps(rule)).filter(|&it| it > self.budgets.steps / RULES_A_BUDGET)?;
        let orders = (0..rule.body.len()).filter_map(|first| self.greedy_order(rule, first));
        let (steps, order) = orders.map(|it| (self.most_steps(&it), it)).min_by_key(|it| it.0)?;
        (steps < own / 2).then(|| self.language.renumbered(&order))
    }

    /// On any example. Each answer counts as well as each call, as they do in SWI-Prolog.
    fn most_steps(&self, rule: &Clause) -> u64 {
        let (mut bound, mut answers, mut steps) = (bound_at_first(rule), 1u64, 1u64);
        for &literal in &rule.body {
            let calls = answers;
            answers = calls.saturating_mul(self.most_answers(literal, bound));
            steps = steps.saturating_add(calls).saturating_add(answers);
            bound |= literal.vars();
        }
        steps
    }

    fn most_answers(&self, literal: Literal, bound: Vars) -> u64 {
        if literal.is_negated() {
            return 1;
        }
        self.prover.most_rows(self.language.of(literal).functor, literal.positions_of(bound)) as u64
    }

    /// After the first, takes the literal with the fewest answers among those that the directions allow.
    fn greedy_order(&self, rule: &Clause, first: usize) -> Option<Clause> {
        let (bound, given) = (bound_at_first(rule), self.language.given(rule.head));
        let (mut order, mut seen) = (rule.clone(), 0);
        let mut waiting = std::mem::take(&mut order.body);
        while !waiting.is_empty() {
            let may_be_next = |&at: &usize| {
                let is_ready = self.language.needs(waiting[at]) & !(given | seen) == 0;
                is_ready && (at == first || !order.body.is_empty())
            };
            let next = (0..waiting.len()).filter(may_be_next).min_by_key(|&at| {
                let binds_more = waiting[at].vars() & !(bound | seen) != 0;
                (self.most_answers(waiting[at], bound | seen), binds_more)
            })?;
            seen |= waiting[next].vars();
            order.body.push(waiting.remove(next));
        }
        Some(order)
    }
}

/// An example gives the head's variables, and an instance of a template has its constants.
fn bound_at_first(rule: &Clause) -> Vars {
    rule.head.vars() | if rule.values.is_some() { rule.unknowns() } else { 0 }
}
