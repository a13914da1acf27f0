//! When noisy mode gives a class no rule, because its rows are too few to pay for one.

use refute_events::guidance::{Advice, Change, Remedy};
use refute_events::{Best, Outcome, Settings};
use refute_learner::subsearch::{Goal, Subsearch, WORK_A_SECOND};
use refute_logic::{Term, read_clauses};
use refute_task::{Objective, Task};
use rustc_hash::FxHashSet;

use crate::inference::load_inferred;
use crate::{Case, Tools, listed};

const WORK: u64 = WORK_A_SECOND / 4;
/// With more, loading the task again would take longer than advice may.
const MAX_EXAMPLES: usize = 50_000;
/// An exact program this small is worth seeing where noisy mode has no rule at all.
const SMALL_PROGRAM: u32 = 20;
const CLASSES_NAMED: usize = 3;

pub const WEIGH_THE_POSITIVES: &str = "In noisy mode a rule must cover more positive examples than it \
    has literals. If they are rare, `error_weights(5,1).` in the bias makes each count for five.";

/// The program that fits every example, unless it only adds a rule for each error of the noisy one.
pub fn without_noise(case: Case, noisy: Option<&Best>, tools: &mut Tools) -> Option<Remedy> {
    let Task { examples, bias, .. } = case.task;
    let is_small = examples.positive.len() + examples.negative.len() <= MAX_EXAMPLES;
    (case.settings.noisy && is_small && !tools.host.stop_requested()).then_some(())?;
    let settings = Settings { noisy: false, ..case.settings.clone() };
    let task = match &bias.inferred {
        Some(bias) => load_inferred(case.sources, bias, &settings, tools.generate)?,
        None => refute_task::load(case.sources, &settings, tools.generate).0?,
    };
    let found =
        tools.attempt(&task, &settings, Subsearch { work: WORK, below: None, goal: Goal::Best });
    let Best { program, size, .. } = found.outcome.best.filter(|it| it.solution)?;

    let (clauses, errors) = noisy
        .map_or((0, examples.positive.len()), |it| (it.program.len(), it.confusion.fn_ as usize));
    let has_no_rule = clauses <= usize::from(bias.is_for_a_list());
    let is_general =
        program.len() <= clauses + (errors / 2).max(1) || has_no_rule && size <= SMALL_PROGRAM;
    let change = Change { settings: Some((&settings).into()), ..Change::default() };
    is_general.then(|| Remedy { allows: "noisy mode off".into(), change, program, size, errors: 0 })
}

pub fn about_a_list(case: Case, outcome: Option<&Outcome>, tools: &mut Tools) -> Option<Advice> {
    let best = outcome?.best.as_ref().filter(|_| case.settings.noisy)?;
    let at = Objective::of(&case.task.bias).class_argument?;
    let clauses = read_clauses(&refute_events::program_text(&best.program)).ok()?;
    let given = clauses.iter().filter_map(|it| {
        it.body.last().map_or(it.head.children().nth(at), |it| it.children().nth(1))
    });
    let mut seen = FxHashSet::<&Term>::from_iter(given);
    let classes = case.task.examples.positive.iter().filter_map(|it| it.atom.children().nth(at));
    let lacking = Vec::from_iter(classes.filter(|it| seen.insert(it)));
    let first = lacking.first()?;
    if let Some(remedy) = without_noise(case, Some(best), tools) {
        return Some(Advice { remedies: vec![remedy], notes: Vec::new() });
    }
    let mut names = Vec::from_iter(lacking.iter().take(CLASSES_NAMED).map(|it| format!("`{it}`")));
    names.extend(
        (lacking.len() > CLASSES_NAMED).then(|| format!("{} more", lacking.len() - CLASSES_NAMED)),
    );
    let class = match first {
        Term::Atom(name) => refute_task::asp_name(name),
        Term::Int(number) => number.to_string(),
        _ => refute_task::asp_name(&first.to_string()),
    };
    let note = format!(
        "The list never predicts {}: no rule was found that puts enough rows right to pay for itself. `class_weight({class},5).` in the bias makes each row of a class count for five.",
        listed(&names, "or")
    );
    Some(Advice { remedies: Vec::new(), notes: vec![note] })
}
