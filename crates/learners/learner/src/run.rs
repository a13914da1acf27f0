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
use crate::subsearch::{Found, Subsearch};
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

pub fn learn_with(
    ablation: Ablation,
    task: &Task,
    settings: &Settings,
    limits: Limits,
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
    let Objective { class_argument, error_weights, .. } = Objective::of(&task.bias);
    let aim = class_argument
        .map_or(Aim::Rules { error_weights }, |it| Aim::List { class_argument: it as u32 });
    if aim != Aim::default() {
        host.note(Note::Aim(aim));
    }
    let outcome = run((limits, ablation, None), task, settings, engines, host).outcome;
    host.emit(Event::Finished(outcome.clone()));
    outcome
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
    run((limits, Ablation::default(), Some(subsearch)), task, settings, engines, host)
}

fn run(
    (limits, ablation, subsearch): (Limits, Ablation, Option<Subsearch>),
    task: &Task,
    settings: &Settings,
    Engines { generate, combine, fallback }: Engines,
    host: &mut dyn Host,
) -> Found {
    let started = host.seconds();
    let mut prover = prover_for(task, settings, fallback);
    let language = &language_for(task, settings, &mut prover);
    let plan = Plan::new(task, settings, language, limits, ablation, subsearch);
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
    let tester = Tester::new(plan.task, plan.settings, plan.language, prover);
    let (tester, reporter) =
        (tester.stopping_when(&must_stop), Reporter::new(&host, plan, started));
    Learner::new(plan, &pruner, combining, tester, reporter).run(generating)
}
