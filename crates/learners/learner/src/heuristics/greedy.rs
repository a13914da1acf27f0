//! Proposes the best set of rules that [`refute_greedy`] has found so far.

use refute_events::Detour;
use refute_greedy::{Argument, Atom, Cost, Entry, Labels, Problem, Search, Spelling, Theory};
use refute_space::{Clause, FIRST_UNKNOWN, PredicateId, Value};
use refute_tester::Tester;

use super::{Context, Heuristic, Proposal};
use crate::plan::Plan;
use crate::scheduler::Outlook;

struct Greedy<'a> {
    head: PredicateId,
    /// It is set up in its first run, which an easy task never comes to.
    search: Option<Search<'a>>,
    spent: u64,
    /// How much of that it took to find what it last proposed, and the cost of that.
    proposed: (u64, f64),
}

pub(super) fn heuristic<'a>(plan: &'a Plan<'a>) -> Option<Box<dyn Heuristic<'a> + 'a>> {
    let [head] = Vec::from_iter(plan.language.targets())[..] else { return None };
    let bias = &plan.task.bias;
    let suits = plan.may_take_shortcuts() && !bias.has_open_calls && bias.metarules.is_empty();
    let greedy = Greedy { head, search: None, spent: 0, proposed: (0, f64::INFINITY) };
    (suits && !bias.functional && plan.uses("greedy")).then(|| Box::new(greedy) as _)
}

impl<'a> Heuristic<'a> for Greedy<'a> {
    fn kind(&self) -> Option<Detour> {
        None
    }

    fn run(&mut self, context: &mut Context<'_, 'a>) -> Proposal {
        let Context { plan, left, tester, reporter, .. } = context;
        let search = self.search.get_or_insert_with(|| begin(plan, self.head, tester));
        let work = search.work();
        let is_exact = plan.cost.is_exact();
        // With noise there is no answer to wait for, so its first draft comes before all else.
        let slice = match is_exact || search.has_draft() {
            true => plan.schedule.slice_after(self.spent),
            false => plan.schedule.slice_after(u64::MAX),
        };
        let is_drafting = !is_exact && !search.has_draft();
        self.spent += search.run(&mut tester.prover, slice.min(*left), &mut |search| {
            !(is_drafting && search.has_draft() || reporter.stop_requested())
        });

        let mut rules_of = |theory: &Theory| {
            let ordered = |it: &Entry| {
                let rule = clause(&search.spelling(&it.rule), tester)?;
                Some(tester.ordered(&[rule]))
            };
            Vec::from_iter(theory.entries.iter().filter_map(ordered))
        };
        let (best, mut pieces, spares) = (&search.best, Vec::new(), rules_of(&search.current));
        if best.cost < self.proposed.1 {
            self.proposed = (self.spent, best.cost);
            pieces = rules_of(best);
        }
        let (is_solution, work) = (plan.cost.tolerates(best.errors as usize), search.work() - work);
        let outlook = Some(self.outlook(context));
        Proposal { pieces, is_solution, spares, lower_bound: None, work, outlook }
    }

    fn bytes(&self) -> usize {
        self.search.as_ref().map_or(0, Search::bytes)
    }
}

impl Greedy<'_> {
    fn outlook(&self, &Context { plan, bound, size, .. }: &Context) -> Outlook {
        let (found_after, cost) = self.proposed;
        let is_gaining = self.spent <= 2 * found_after;
        let is_leading = bound.is_none_or(|it| cost <= it.0 as f64);
        // The exact search is about to have all the rules of an answer that is not much larger.
        let is_far_ahead = is_leading && cost > (2 * size) as f64;
        let is_young = self.spent < plan.schedule.first_budget;
        match (plan.cost.is_exact(), plan.language.has_non_separable()) {
            (false, false)
                if is_gaining || is_leading && 3 * self.spent < plan.schedule.first_budget =>
            {
                Outlook::Good
            }
            (false, false) if is_young || self.spent <= 8 * found_after => Outlook::Fair,
            (false, true) if is_gaining => Outlook::Fair,
            (true, false) if is_young && (is_far_ahead || is_leading && is_gaining) => {
                Outlook::Fair
            }
            _ => Outlook::Poor,
        }
    }
}

fn begin<'a>(plan: &Plan<'a>, head: PredicateId, tester: &Tester) -> Search<'a> {
    let Plan { language, cost, .. } = *plan;
    let weights = [cost.false_negative, cost.false_positive].map(|it| it as u32);
    let labels = Labels::of_examples([plan.positives(), plan.negatives()], weights);
    let cost = if cost.is_exact() { Cost::EXACT } else { Cost::of_size_and_errors(cost.literal) };
    let problem = Problem { language, head, class_argument: None, labels, cost };
    Search::new(problem, |example| tester.arguments(example), &tester.prover)
}

/// An instance, if it has values.
fn clause(Spelling { head, body }: &Spelling, tester: &mut Tester) -> Option<Clause> {
    let (language, mut values) = (tester.language, Vec::new());
    let mut literal = |atom: &Atom| {
        let mut number = |argument: &Argument| match *argument {
            Argument::Variable(var) => Some(var),
            value => {
                values.push(Value::new(value.term(&mut tester.prover)?));
                Some(FIRST_UNKNOWN + 1 - values.len() as u8)
            }
        };
        let vars = atom.arguments.iter().map(&mut number).collect::<Option<Vec<u8>>>()?;
        let literal = language.literal(atom.predicate, &vars);
        if atom.is_negated { literal.marked(true, 0) } else { Some(literal) }
    };
    let (head, body) = (literal(head)?, body.iter().map(literal).collect::<Option<_>>()?);
    Some(Clause { head, body, values: (!values.is_empty()).then(|| values.into()) })
}
