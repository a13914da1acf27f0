//! Sets a run up: turns the settings into a plan, and hands the loop its engines.

use std::cell::RefCell;

use refute_events::notes::{Aim, Note};
use refute_events::{Event, Outcome, Settings, TRACE_VERSION};
use refute_logic::asp::Clingo;
use refute_prover::Prover;
use refute_task::{Objective, Task};
use refute_tester::{Tester, held_out_score, language_for, prover_for};

use crate::learner::Learner;
use crate::plan::{Ablation, Plan};
use crate::prune::Pruner;
use crate::report::Reporter;
use crate::specific::Specific;
use crate::subsearch::{Found, Hint, Subsearch};
use crate::{Engines, Host, Limits, list};

/// Emits the run's events, from [`Event::Started`] to [`Event::Finished`].
pub fn learn(
    task: &Task,
    settings: &Settings,
    limits: Limits,
    engines: Engines,
    host: &mut dyn Host,
) -> Outcome {
    learn_with(Ablation::default(), task, settings, limits, engines, host)
}

/// The same, with a solution that is known already. Only `prefer_specific` has a use for one.
pub fn learn_from(
    hint: Option<&Hint>,
    task: &Task,
    settings: &Settings,
    limits: Limits,
    engines: Engines,
    host: &mut dyn Host,
) -> Outcome {
    watch(
        Setup { limits, ablation: Ablation::default(), subsearch: None, hint },
        task,
        settings,
        engines,
        host,
    )
}

pub fn learn_with(
    ablation: Ablation,
    task: &Task,
    settings: &Settings,
    limits: Limits,
    engines: Engines,
    host: &mut dyn Host,
) -> Outcome {
    watch(Setup { limits, ablation, subsearch: None, hint: None }, task, settings, engines, host)
}

struct Setup<'s> {
    limits: Limits,
    ablation: Ablation,
    subsearch: Option<Subsearch>,
    hint: Option<&'s Hint>,
}

fn watch(
    setup: Setup,
    task: &Task,
    settings: &Settings,
    engines: Engines,
    host: &mut dyn Host,
) -> Outcome {
    host.emit(Event::Started {
        version: TRACE_VERSION,
        strategy: settings.strategy,
        noisy: settings.noisy,
        positives: task.examples.positive.len() as u32,
        negatives: task.examples.negative.len() as u32,
    });
    let aim = aim(task, settings);
    if aim != Aim::default() {
        host.note(Note::Aim(aim));
    }
    let outcome = run(setup, task, settings, engines, host).outcome;
    host.emit(Event::Finished(outcome.clone()));
    outcome
}

fn aim(task: &Task, settings: &Settings) -> Aim {
    match Objective::of(&task.bias) {
        Objective { class_argument: Some(at), .. } => Aim::List { class_argument: at as u32 },
        Objective { prefers_specific: true, .. } if !settings.noisy => Aim::Specific,
        Objective { error_weights, .. } => Aim::Rules { error_weights },
    }
}

/// Searches without a word to the host, which is only asked for the time and whether to stop.
pub fn attempt(
    subsearch: Subsearch,
    task: &Task,
    settings: &Settings,
    limits: Limits,
    engines: Engines,
    host: &mut dyn Host,
) -> Found {
    let (ablation, subsearch) = (Ablation::default(), Some(subsearch));
    run(Setup { limits, ablation, subsearch, hint: None }, task, settings, engines, host)
}

fn run(
    Setup { limits, ablation, subsearch, hint }: Setup,
    task: &Task,
    settings: &Settings,
    Engines { generate, combine, fallback }: Engines,
    host: &mut dyn Host,
) -> Found {
    let started = host.seconds();
    let mut prover = prover_for(task, settings, fallback);
    let language = &language_for(task, settings, &mut prover);
    let is_declared = || aim(task, settings) == Aim::Specific;
    let specific =
        subsearch.map_or_else(is_declared, |it| it.goal.is_of_wholes()).then(|| Specific::of(task));
    let plan =
        Plan::new(task, settings, (language, specific.as_ref()), limits, ablation, subsearch);
    let plan = Plan { hint, ..plan };
    let (mut found, prover) = match task.bias.is_for_a_list() {
        true => list::search(&plan, prover, host, started),
        false => search(&plan, prover, (generate, combine), host, started),
    };
    found.outcome.held_out =
        found.best.take().and_then(|it| held_out_score(task, settings, language, prover, it.rules));
    found
}

/// Runs the loop, and gives the prover back.
pub(crate) fn search(
    plan: &Plan,
    prover: Prover,
    (generating, combining): (&mut dyn Clingo, &mut dyn Clingo),
    host: &mut dyn Host,
    started: f64,
) -> (Found, Prover) {
    let pruner = Pruner::new(plan);
    // The tester and the reporter both ask the host, but never at the same time.
    let host: RefCell<&mut dyn Host> = RefCell::new(host);
    let must_stop = || host.borrow_mut().stop_requested();
    let mut tester = Tester::new(plan.task, plan.settings, plan.language, prover);
    plan.specific.inspect(|it| tester.take_sample(&it.sample));
    let (tester, reporter) =
        (tester.stopping_when(&must_stop), Reporter::new(&host, plan, started));
    Learner::new(plan, &pruner, combining, tester, reporter).run(generating)
}
