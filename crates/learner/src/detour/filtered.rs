//! For a bias with free-form constraints, under which clingo generates: searches with the fast
//! generators instead, and has clingo check only what that finds.
//!
//! It first leaves those constraints out. That space holds the bias's, so if its best program meets
//! them, that is the best in the bias too. If not, it searches again with them as a filter on each
//! program that could be part of an answer.

use refute_events::Detour;
use refute_task::Bias;

use super::subsearch::{GROWTH, Searched, search, with_bias};
use super::{Outing, Trip, Way};
use crate::plan::{Generator, Plan};
use crate::prune::{self, Pruner};
use crate::quest::{Goal, WORK_A_SECOND};
use crate::strategy::Cost;

const FIRST_RATION: u64 = 2 * WORK_A_SECOND;
const WORK_A_CHOICE: usize = 4;

struct Filtered {
    /// The biases that are left to try, the next one last.
    biases: Vec<Bias>,
    ration: u64,
}

pub(super) fn way(plan: &Plan, pruner: &Pruner) -> Option<Box<dyn Way>> {
    (plan.generator == Generator::Clingo && pruner.uses(&prune::SEARCHED_ASIDE)).then_some(())?;
    let bias = &plan.task.bias;
    let relaxed = bias.relaxed()?;
    // With noise or with values, a pruning may lean on a program that was never put to the filter.
    let can_filter = plan.cost == Cost::Size && !bias.extends_literals();
    let filtered = Bias { restrictions: relaxed.restrictions.clone(), ..bias.clone() };
    let biases = can_filter.then_some(filtered).into_iter().chain([relaxed]).collect();
    Some(Box::new(Filtered { biases, ration: FIRST_RATION }))
}

/// Roughly what clingo spends on each program, by the size of the encoding.
pub(super) fn work_a_model(plan: &Plan) -> u64 {
    let Bias { predicates, max_vars, max_body, max_clauses, .. } = &plan.task.bias;
    let spellings = |arity: usize| (*max_vars as u64).saturating_pow(arity as u32);
    let literals = predicates.iter().map(|it| spellings(it.arity)).fold(0, u64::saturating_add);
    literals.saturating_mul((WORK_A_CHOICE * max_body * max_clauses) as u64).min(WORK_A_SECOND)
}

impl Way for Filtered {
    fn take(&mut self, outing: &mut Outing) -> Trip {
        let Some(bias) = self.biases.pop() else { return Trip::empty(Detour::Filtered) };
        let task = with_bias(outing.plan.task, bias);
        let Searched { champion, is_exhausted, floor, spent } =
            search(&task, self.ration, Goal::Proof, outing);
        if !is_exhausted {
            // The filter gets its turn too, in case the constraints rule out what this finds.
            self.biases.insert(0, task.bias);
            self.ration = self.ration.saturating_mul(GROWTH / self.biases.len() as u64);
        }
        Trip { detour: Detour::Filtered, champion, floor, spent, wait: Some(spent / 3) }
    }
}
