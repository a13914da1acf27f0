//! Under `prefer_specific` few prunings are sound, and the exact search is slow to get to a long
//! program. These subsearches of the same bias get there first:
//!
//! - for the smallest program, with all the prunings that a cost of size allows. It is then narrowed;
//! - for the cheapest among the pieces that cover every positive by themselves.

use refute_events::Detour;

use super::narrow::narrowed;
use super::other_bias::search;
use super::{Context, Heuristic, Proposal};
use crate::plan::Plan;
use crate::scheduler::Outlook;
use crate::subsearch::{Goal, Subsearch};

struct OwnBias {
    goal: Goal,
    budget: u64,
}

/// With when they are first due. `None` unless they suit the plan.
pub(super) fn heuristics<'a>(plan: &Plan) -> Option<(Vec<Box<dyn Heuristic<'a> + 'a>>, u64)> {
    let is_fast = plan.may_take_shortcuts() && plan.language.restrictions().is_some();
    (is_fast && plan.specific.is_some() && plan.uses("own_bias")).then_some(())?;
    let (goals, budget, due) = match plan.subsearch {
        // The search for the smallest then tries whole programs first anyway.
        Some(Subsearch { work, .. }) if plan.language.has_non_separable() => {
            (&[Goal::Best][..], work, 0)
        }
        Some(Subsearch { work, .. }) => (&[Goal::Best][..], work * 2 / 3, 0),
        None => {
            let schedule = plan.schedule;
            (
                &[Goal::Best, Goal::Whole][..],
                schedule.growth * schedule.slice,
                schedule.first_heuristic,
            )
        }
    };
    Some((goals.iter().map(|&goal| Box::new(OwnBias { goal, budget }) as _).collect(), due))
}

impl Heuristic<'_> for OwnBias {
    fn kind(&self) -> Option<Detour> {
        None
    }

    fn run(&mut self, context: &mut Context) -> Proposal {
        let (plan, goal) = (context.plan, self.goal);
        let below = match goal {
            Goal::Whole => context.bound.map(|it| it.0),
            _ => context.bound.map(|_| context.size_limit()),
        };
        let found = search(plan.task, Subsearch { work: self.budget, below, goal }, context);
        let is_solution = found.outcome.best.as_ref().is_some_and(|it| it.solution);
        let mut pieces = found.best.map_or_else(Vec::new, |it| it.pieces);
        if let Some(specific) = plan.specific.filter(|_| is_solution) {
            let last_step = context.tester.prover.steps_taken + self.budget / 2;
            pieces = narrowed(pieces, specific, context.tester, last_step);
        }
        self.budget = self.budget.saturating_mul(plan.schedule.growth);
        let outlook = if plan.subsearch.is_some() { Outlook::Poor } else { Outlook::Good };
        Proposal {
            pieces,
            is_solution,
            work: found.work,
            outlook: (!found.is_exhausted).then_some(outlook),
            ..Proposal::default()
        }
    }
}
