//! Sets a run up: turns the settings into a plan, and hands the loop its engines.

use std::cell::RefCell;

use refute_events::{Event, Outcome, Settings, TRACE_VERSION};
use refute_task::Task;
use refute_tester::{Tester, language_for, prover_for};

use crate::learner::Learner;
use crate::plan::{Generator, Plan};
use crate::prune::{self, Pruner};
use crate::report::Reporter;
use crate::strategy::{Cost, Strategy};
use crate::subsearch::{Found, Goal, Subsearch, Unwatched};
use crate::{Engines, Host, Limits, heuristics};

/// What to do without. It may change how long a search takes, and never the least cost.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ablation {
    /// The name of a pruning to switch off.
    pub without: Option<&'static str>,
    /// The work before the first detour, in place of the usual.
    pub first_detour: Option<u64>,
    /// The rule search treats a small task as it would a large one.
    pub is_hasty: bool,
}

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

/// Searches without a word to the host, which is only asked for the time and whether to stop.
pub fn attempt(
    subsearch: Subsearch,
    task: &Task,
    settings: &Settings,
    limits: Limits,
    engines: Engines,
    host: &mut dyn Host,
) -> Found {
    let host = RefCell::new(host);
    let (seconds, stop_requested) =
        (&|| host.borrow().seconds(), &|| host.borrow_mut().stop_requested());
    // A rule that others could stand in for is still a solution's.
    let without = matches!(subsearch.goal, Goal::All { .. }).then_some(prune::DOMINATED.name);
    let how = (Ablation { without, ..Ablation::default() }, Some(subsearch));
    let limits = Limits { detail: 0, ..limits };
    // Nobody sees its steps, and its budget would not go far in clingo.
    let settings = &Settings { generator: refute_events::Generator::Auto, ..settings.clone() };
    search(how, task, settings, limits, engines, &mut Unwatched { seconds, stop_requested })
}

pub fn learn_with(
    ablation: Ablation,
    task: &Task,
    settings: &Settings,
    limits: Limits,
    engines: Engines,
    host: &mut dyn Host,
) -> Outcome {
    search((ablation, None), task, settings, limits, engines, host).outcome
}

fn search(
    (ablation, subsearch): (Ablation, Option<Subsearch>),
    task: &Task,
    settings: &Settings,
    limits: Limits,
    engines: Engines,
    host: &mut dyn Host,
) -> Found {
    let started = host.seconds();
    host.emit(Event::Started {
        version: TRACE_VERSION,
        strategy: settings.strategy,
        noisy: settings.noisy,
        positives: task.examples.positive.len() as u32,
        negatives: task.examples.negative.len() as u32,
    });

    let mut prover = prover_for(task, settings, engines.fallback);
    let language = &language_for(task, settings, &mut prover);
    let strategy = Strategy::named(settings.strategy);
    let cost = if settings.noisy { Cost::SizePlusErrors } else { Cost::Size };
    let generator = match settings.generator {
        refute_events::Generator::Clingo => Generator::Clingo,
        refute_events::Generator::Auto => Generator::fastest(language, strategy.generates),
    };
    let first_detour = task
        .bias
        .inferred
        .is_none()
        .then(|| ablation.first_detour.unwrap_or(heuristics::FIRST_DUE));
    let Ablation { is_hasty, .. } = ablation;
    let plan = Plan {
        task,
        settings,
        language,
        strategy,
        cost,
        generator,
        limits,
        subsearch,
        first_detour,
        is_hasty,
    };
    let pruner = Pruner::new(&plan, ablation.without);

    // The tester and the reporter both ask the host, but never at the same time.
    let host: RefCell<&mut dyn Host> = RefCell::new(host);
    let must_stop = || host.borrow_mut().stop_requested();
    let tester = Tester::new(task, settings, language, prover).stopping_when(&must_stop);
    let reporter = Reporter::new(&host, limits.detail, started);
    Learner::new(&plan, &pruner, engines.combine, tester, reporter).run(engines.generate)
}
