//! Runs the whole loop, as a subsearch, on the same task under another bias.
//!
//! - *Well-typed:* a bias that lacks types or directions is searched under inferred ones. Those may be
//!   wrong, so this proves nothing.
//! - *Filtered:* under free-form constraints clingo generates, which is slow. The fast generators
//!   search without them, and then with clingo checking each program that could be part of an answer.
//!   Either space holds the bias's, so its verdict is a lower bound.

use std::collections::VecDeque;

use refute_events::{Detour, Status};
use refute_logic::asp::{AspError, Clingo, Driver, Job};
use refute_prover::Prover;
use refute_space::{Predicate, Sort};
use refute_task::infer::{Narrowing, Survey};
use refute_task::{Bias, NoScryer, Task};
use refute_tester::language_for;

use super::{Context, Heuristic, Proposal};
use crate::plan::{Generator, Plan};
use crate::prune;
use crate::scheduler::Outlook;
use crate::subsearch::{Found, Goal, Subsearch, WORK_A_SECOND};

/// clingo gets through the first sizes quickly, whatever the constraints.
const CLEAR_LEAD: usize = 2;
/// Roughly what clingo spends on a program for each literal that its encoding can choose.
const WORK_A_CHOICE: usize = 4;

struct OtherBias {
    goal: Goal,
    /// The biases that are not exhausted, with their next budgets. Each must number the predicates
    /// as the task's does. Those that have to be inferred are, on first need.
    queue: Option<VecDeque<(Bias, u64)>>,
    /// The size that its last run came to, and the size that the exact search was then at.
    last_sizes: Option<(usize, usize)>,
}

pub(super) fn well_typed<'a>(plan: &Plan) -> Option<Box<dyn Heuristic<'a>>> {
    let (language, bias) = (plan.language, &plan.task.bias);
    // A rule over facts runs as a join, whichever way round its literals are.
    let is_typed_table = |it: &Predicate| {
        let is_threshold = it.numerical.is_some_and(|it| it.operation.is_threshold());
        is_threshold
            || (it.is_table || it.sort == Sort::Target) && it.types.iter().all(Option::is_some)
    };
    let needs_none =
        !language.has_non_separable() && language.predicates.iter().all(is_typed_table);
    // An inferred bias has all the types and directions that can be guessed.
    let suits = bias.lacks_signatures() && bias.inferred.is_none() && !needs_none;
    let goal = if plan.cost.is_exact() { Goal::Soon } else { Goal::Best };
    (suits && plan.uses("well_typed"))
        .then(|| Box::new(OtherBias { goal, queue: None, last_sizes: None }) as _)
}

fn narrower_biases(&Plan { task, schedule, .. }: &Plan) -> VecDeque<(Bias, u64)> {
    let guess = |(at, Narrowing { mut bias, .. })| {
        // Free-form constraints are put to what is found.
        bias.restrictions.get_or_insert_default();
        bias.free_form = None;
        // The likeliest comes first, and the others start a round behind.
        (bias, schedule.first_budget / if at == 0 { 1 } else { schedule.growth })
    };
    Survey::of(task).narrowings(&task.bias).into_iter().enumerate().map(guess).collect()
}

pub(super) fn filtered<'a>(plan: &Plan) -> Option<Box<dyn Heuristic<'a>>> {
    let bias = &plan.task.bias;
    (plan.generator == Generator::Clingo && prune::SEARCHED_ASIDE.is_on(plan)).then_some(())?;
    let relaxed = bias.relaxed()?;
    // With noise or with values, a pruning may lean on a program that was never put to the filter.
    let filtered = (plan.cost.is_exact() && !bias.extends_literals())
        .then(|| Bias { restrictions: relaxed.restrictions.clone(), ..bias.clone() });
    // A proof takes longer than an answer.
    let queue =
        [relaxed].into_iter().chain(filtered).map(|it| (it, 2 * plan.schedule.first_budget));
    Some(Box::new(OtherBias { goal: Goal::Proof, queue: Some(queue.collect()), last_sizes: None }))
}

/// Roughly what clingo spends on each program, by the size of the encoding.
pub(super) fn work_a_model(plan: &Plan) -> u64 {
    let Bias { predicates, max_vars, max_body, max_clauses, .. } = &plan.task.bias;
    let spellings = |arity: usize| (*max_vars as u64).saturating_pow(arity as u32);
    let literals = predicates.iter().map(|it| spellings(it.arity)).fold(0, u64::saturating_add);
    literals.saturating_mul((WORK_A_CHOICE * max_body * max_clauses) as u64).min(WORK_A_SECOND)
}

impl Heuristic<'_> for OtherBias {
    fn kind(&self) -> Option<Detour> {
        Some(if self.goal == Goal::Proof { Detour::Filtered } else { Detour::WellTyped })
    }

    fn run(&mut self, context: &mut Context) -> Proposal {
        let (plan, proves, size) = (context.plan, self.goal == Goal::Proof, context.size);
        // If clingo gains on it fast, the constraints must rule out most of what it goes through.
        let is_outrun = self.last_sizes.is_some_and(|(reached, size_then)| {
            proves && size - size_then > reached.saturating_sub(size) + CLEAR_LEAD
        });
        let queue = self.queue.get_or_insert_with(|| narrower_biases(plan));
        let Some((bias, budget)) = queue.pop_front().filter(|_| !is_outrun) else {
            return Proposal::default();
        };
        let (background, examples) = (plan.task.background.clone(), plan.task.examples.clone());
        let task = Task { bias, background, examples, held_out: None };
        let below =
            context.bound.map(|it| if plan.cost.is_exact() { context.size_limit() } else { it.0 });
        let found = search(&task, Subsearch { work: budget, below, goal: self.goal }, context);
        let is_solution = found.outcome.best.as_ref().is_some_and(|it| it.solution);
        let has_ended_early = is_solution && self.goal == Goal::Soon;
        if !found.is_exhausted {
            self.last_sizes = Some((found.outcome.progress.size as usize, size));
            match has_ended_early {
                true => queue.push_front((task.bias, budget)),
                false => queue.push_back((task.bias, budget.saturating_mul(plan.schedule.growth))),
            }
        }
        let is_stale = !proves && !has_ended_early && context.bound.is_some();
        Proposal {
            lower_bound: found.bound.filter(|_| proves && has_verdict(&found)),
            pieces: found.best.map_or_else(Vec::new, |it| it.pieces),
            is_solution,
            spares: Vec::new(),
            work: found.work,
            outlook: Some(if is_stale { Outlook::Fair } else { Outlook::Good }),
        }
    }
}

fn has_verdict(found: &Found) -> bool {
    matches!(found.outcome.status, Status::Optimal | Status::NoSolution)
}

/// Borrows the prover, which has indexed the BK.
pub(super) fn search(task: &Task, subsearch: Subsearch, context: &mut Context) -> Found {
    let Context { plan, tester, clingo, reporter, left, .. } = context;
    let lent = &mut tester.prover;
    let mut prover = std::mem::replace(lent, Prover::new(&[], &[], &[], Box::new(NoScryer)));
    let undecided = prover.undecided.clone();
    let language = &language_for(task, plan.settings, &mut prover);
    let (goal, work) = (subsearch.goal, subsearch.work.min(*left));
    let specific = plan.specific.filter(|_| goal.is_of_wholes());
    let is_for_the_smallest = goal == Goal::Best && std::ptr::eq(task, plan.task);
    let subsearch = Some(Subsearch { work, ..subsearch });
    let mut plan =
        Plan::new(task, plan.settings, (language, specific), plan.limits, plan.ablation, subsearch);
    if goal != Goal::Proof && !is_for_the_smallest {
        plan.schedule.first_heuristic = u64::MAX;
    }
    let host = &mut **reporter.host.borrow_mut();
    let found;
    (found, *lent) = crate::run::search(&plan, prover, (&mut Busy, *clingo), host, 0.0);
    // A verdict comes with what was left undecided on the way to it.
    if goal != Goal::Proof || found.bound.is_none() || !has_verdict(&found) {
        lent.undecided = undecided;
    }
    found
}

/// Stands for the clingo that generates, which is busy with the exact search.
struct Busy;

impl Clingo for Busy {
    fn run(&mut self, _: &Job, _: &mut dyn Driver) -> Result<(), AspError> {
        Err(AspError("it is in use".into()))
    }
}
