//! For a bias that lacks types or directions: searches the well-typed, well-moded part of its space
//! ahead of the rest. The inferred declarations may be wrong, so this proves nothing.

use std::collections::VecDeque;

use refute_events::Detour;
use refute_space::{Predicate, Sort};
use refute_task::Task;
use refute_task::infer::{Narrowing, Survey};

use super::subsearch::{GROWTH, Searched, search, with_bias};
use super::{Outing, Trip, Way};
use crate::combine::Incumbent;
use crate::plan::Plan;
use crate::strategy::Cost;
use crate::subsearch::{Goal, WORK_A_SECOND};

/// Of the likeliest guess. The others start with less.
const FIRST_BUDGET: u64 = WORK_A_SECOND;

#[derive(Default)]
struct WellTyped {
    /// The narrower tasks that are not exhausted, with their next budgets. Made on first need.
    guesses: Option<VecDeque<(Task, u64)>>,
}

pub(super) fn way(plan: &Plan) -> Option<Box<dyn Way>> {
    // A rule over facts runs as a join, whichever way round its literals are.
    let is_typed_table = |it: &Predicate| {
        (it.is_table || it.sort == Sort::Target) && it.types.iter().all(Option::is_some)
    };
    let needs_none =
        !plan.language.has_non_separable() && plan.language.predicates.iter().all(is_typed_table);
    (plan.task.bias.lacks_signatures() && !needs_none).then(|| Box::<WellTyped>::default() as _)
}

impl Way for WellTyped {
    fn take(&mut self, outing: &mut Outing) -> Trip {
        let (plan, had_solution) = (outing.plan, outing.combiner.bound().is_some());
        let guesses = self.guesses.get_or_insert_with(|| narrower_tasks(plan.task));
        let Some((task, budget)) = guesses.pop_front() else {
            return Trip::empty(Detour::WellTyped);
        };
        let goal = if plan.cost == Cost::Size { Goal::Soon } else { Goal::Best };
        let Searched { incumbent, is_exhausted, spent, .. } = search(&task, budget, goal, outing);
        let has_solution =
            plan.cost == Cost::Size && incumbent.as_ref().is_some_and(Incumbent::fits);
        match (is_exhausted, has_solution) {
            (true, _) => {}
            (false, true) => guesses.push_front((task, budget)),
            (false, false) => guesses.push_back((task, budget.saturating_mul(GROWTH))),
        }
        let wait = if had_solution && !has_solution { 3 * spent } else { spent / 3 };
        Trip { incumbent, spent, wait: Some(wait), ..Trip::empty(Detour::WellTyped) }
    }
}

fn narrower_tasks(task: &Task) -> VecDeque<(Task, u64)> {
    let narrowings = Survey::of(task).narrowings(&task.bias).into_iter().enumerate();
    let guess = |(at, Narrowing { mut bias, .. })| {
        // Free-form constraints are put to what is found.
        bias.restrictions.get_or_insert_default();
        bias.free_form = None;
        (with_bias(task, bias), if at == 0 { FIRST_BUDGET } else { FIRST_BUDGET / GROWTH })
    };
    narrowings.map(guess).collect()
}
