//! For a bias with free-form constraints, under which clingo generates: searches with the fast
//! generators instead, and has clingo check only what that finds.
//!
//! It first leaves those constraints out. That space holds the bias's, so if its best program meets
//! them, that is the best in the bias too. If not, it searches again with them as a filter on each
//! program that could be part of an answer. It gives up if clingo gains on it fast, since the
//! constraints must then rule out most of what it goes through.

use refute_events::Detour;
use refute_task::Bias;

use super::subsearch::{GROWTH, Searched, search, with_bias};
use super::{Outing, Trip, Way};
use crate::plan::{Generator, Plan};
use crate::prune::{self, Pruner};
use crate::strategy::Cost;
use crate::subsearch::{Goal, WORK_A_SECOND};

const FIRST_BUDGET: u64 = 2 * WORK_A_SECOND;
/// clingo gets through the first sizes quickly, whatever the constraints.
const CLEAR_LEAD: usize = 2;
const WORK_A_CHOICE: usize = 4;

struct Filtered {
    /// The biases that are left to try, the next one last.
    biases: Vec<Bias>,
    budget: u64,
    /// The size that its last search came to, and the size that clingo was then at.
    last_sizes: Option<(usize, usize)>,
}

pub(super) fn way(plan: &Plan, pruner: &Pruner) -> Option<Box<dyn Way>> {
    (plan.generator == Generator::Clingo && pruner.uses(&prune::SEARCHED_ASIDE)).then_some(())?;
    let bias = &plan.task.bias;
    let relaxed = bias.relaxed()?;
    // With noise or with values, a pruning may lean on a program that was never put to the filter.
    let can_filter = plan.cost == Cost::Size && !bias.extends_literals();
    let filtered = Bias { restrictions: relaxed.restrictions.clone(), ..bias.clone() };
    let biases = can_filter.then_some(filtered).into_iter().chain([relaxed]).collect();
    Some(Box::new(Filtered { biases, budget: FIRST_BUDGET, last_sizes: None }))
}

/// Roughly what clingo spends on each program, by the size of the encoding.
pub(super) fn work_a_model(plan: &Plan) -> u64 {
    let Bias { predicates, max_vars, max_body, max_clauses, .. } = &plan.task.bias;
    let spellings = |arity: usize| (*max_vars as u64).saturating_pow(arity as u32);
    let literals = predicates.iter().map(|it| spellings(it.arity)).fold(0, u64::saturating_add);
    literals.saturating_mul((WORK_A_CHOICE * max_body * max_clauses) as u64).min(WORK_A_SECOND)
}

impl Filtered {
    /// Whether clingo has since gone through clearly more sizes than it is still behind.
    fn is_outrun(&self, clingo_at: usize) -> bool {
        self.last_sizes.is_some_and(|(reached, clingo_was_at)| {
            clingo_at - clingo_was_at > reached.saturating_sub(clingo_at) + CLEAR_LEAD
        })
    }
}

impl Way for Filtered {
    fn take(&mut self, outing: &mut Outing) -> Trip {
        let clingo_at = outing.combiner.size();
        let Some(bias) = self.biases.pop().filter(|_| !self.is_outrun(clingo_at)) else {
            return Trip::empty(Detour::Filtered);
        };
        let task = with_bias(outing.plan.task, bias);
        let Searched { incumbent, is_exhausted, lower_bound, spent, size } =
            search(&task, self.budget, Goal::Proof, outing);
        if !is_exhausted {
            self.last_sizes = Some((size, clingo_at));
            // The filter gets its turn too, in case the constraints rule out what this finds.
            self.biases.insert(0, task.bias);
            self.budget = self.budget.saturating_mul(GROWTH / self.biases.len() as u64);
        }
        Trip { detour: Detour::Filtered, incumbent, lower_bound, spent, wait: Some(spent / 3) }
    }
}
