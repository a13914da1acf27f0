//! How many steps Prolog may need for a rule over facts, and an order of it that needs few.
//!
//! A join says what such a rule proves in logic. Prolog runs one order, within a budget, and gets the
//! same only if that order is quick enough. For most rules the sizes of the tables show that it is.

use refute_space::{Clause, Literal, Vars};

use crate::Tester;

/// The order that reads best is kept if so many such rules would fit in the budget together.
const RULES_A_BUDGET: f64 = 16.0;

/// What a rule takes on one example. Each answer counts as well as each call, as in SWI-Prolog.
#[derive(Clone, Copy)]
struct Steps {
    usual: f64,
    most: f64,
}

impl Steps {
    /// A scan of a whole table can have the better worst case, and be slow on every example.
    fn slowness(self) -> f64 {
        self.usual * self.most
    }
}

impl Tester<'_> {
    /// Whether Prolog is sure to get through all these rules over facts within the budget.
    pub fn is_surely_quick<'c>(&self, rules: impl IntoIterator<Item = &'c Clause>) -> bool {
        rules.into_iter().map(|rule| self.steps(rule).most).sum::<f64>()
            <= self.budgets.steps as f64
    }

    /// A clearly quicker order of a rule over facts, if its own may be slow and one is found.
    pub(crate) fn quicker_order(&self, program: &[Clause]) -> Option<Clause> {
        let [rule] = program else { return None };
        rule.body.iter().all(|&it| self.language.of(it).is_table).then_some(())?;
        let own = self.steps(rule);
        (own.most * RULES_A_BUDGET > self.budgets.steps as f64).then_some(())?;
        let orders = (0..rule.body.len()).filter_map(|first| self.greedy_order(rule, first));
        let orders = orders.map(|order| (self.steps(&order).slowness(), order));
        let (slowness, order) = orders.min_by(|one, other| one.0.total_cmp(&other.0))?;
        (4.0 * slowness < own.slowness()).then(|| self.language.renumbered(&order))
    }

    fn steps(&self, rule: &Clause) -> Steps {
        let mut bound = bound_at_first(rule);
        let [mut answers, mut steps] = [Steps { usual: 1.0, most: 1.0 }; 2];
        for &literal in &rule.body {
            let (calls, (usual, most)) = (answers, self.fan_out(literal, bound));
            answers = Steps { usual: calls.usual * usual, most: calls.most * most };
            steps.usual += calls.usual + answers.usual;
            steps.most += calls.most + answers.most;
            bound |= literal.vars();
        }
        steps
    }

    fn fan_out(&self, literal: Literal, bound: Vars) -> (f64, f64) {
        if literal.is_negated() {
            return (1.0, 1.0);
        }
        self.prover.fan_out(self.language.of(literal).functor, literal.positions_of(bound))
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
                (self.fan_out(waiting[at], bound | seen).1 as u64, binds_more)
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
