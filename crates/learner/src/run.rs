//! A run from start to finish: sets the loop up, and says how it ended.

use std::cell::RefCell;

use refute_events::{
    Check, Engine, Event, Interim, Outcome, Settings, Status, TRACE_VERSION, program_text,
};
use refute_logic::fallback::{Fallback, Proof};
use refute_logic::{Term, read_clauses};
use refute_prover::Prover;
use refute_task::{HeldOut, Task};

use crate::combine::Combiner;
use crate::generate::{Generator, Stop};
use crate::learner::Learner;
use crate::report::Reporter;
use crate::test::{Effort, Tester};
use crate::{Engines, Host, Limits};
use refute_space::Language;

/// Inferences that Scryer may spend on an example when it checks the answer.
const RECHECK_BUDGET: u64 = 1_000_000;

/// Emits the run's events, from [`Event::Started`] to [`Event::Finished`].
pub fn learn(
    task: &Task,
    settings: &Settings,
    limits: Limits,
    engines: Engines,
    host: &mut dyn Host,
) -> Outcome {
    learn_with(Generator::Fastest, task, settings, limits, engines, host)
}

pub fn prover_for(task: &Task, settings: &Settings, fallback: Box<dyn Fallback>) -> Prover {
    let background = &task.background;
    let mut prover =
        Prover::new(&background.clauses, &background.dynamic, &background.tabled, fallback);
    prover.always_fall_back = settings.engine == Engine::Scryer;
    prover
}

/// A tester of the held-out examples, for which the clauses of test.pl replace the BK's.
pub fn held_out_tester<'a>(
    task: &Task,
    language: &'a Language,
    mut prover: Prover,
) -> Option<Tester<'a>> {
    let HeldOut { examples, clauses } = task.held_out.as_ref()?;
    prover.always_fall_back &= clauses.is_empty();
    prover.redefine(clauses, &task.background.tabled);
    Some(Tester::on(examples, task, language, prover))
}

pub fn learn_with(
    generator: Generator,
    task: &Task,
    settings: &Settings,
    limits: Limits,
    engines: Engines,
    host: &mut dyn Host,
) -> Outcome {
    let started = host.seconds();
    let (positives, negatives) = (task.examples.positive.len(), task.examples.negative.len());
    host.emit(Event::Started {
        version: TRACE_VERSION,
        strategy: settings.strategy,
        noisy: settings.noisy,
        positives: positives as u32,
        negatives: negatives as u32,
    });
    let mut prover = prover_for(task, settings, engines.fallback);
    let language = Language::new(&task.bias, &mut prover);
    let host = RefCell::new(host);
    let (mut for_tests, mut for_reports) = (Shared(&host), Shared(&host));
    let mut tester = Tester::new(task, &language, prover);
    tester.host = Some(&mut for_tests);
    let mut learner = Learner::new(
        task,
        settings,
        tester,
        Combiner::new(&language, engines.combine, settings.noisy, positives),
        Reporter::new(&mut for_reports, limits, started),
    );

    let stop = learner.search(engines.generate, generator).break_value();
    let stop = stop.filter(|stop| *stop != Stop::Proved);
    let stop = learner.finish_search(stop.is_none()).break_value().or(stop);
    conclude(learner, stop.as_ref())
}

/// The host, for two users that never call it at the same time.
struct Shared<'s, 'h>(&'s RefCell<&'h mut dyn Host>);

impl Host for Shared<'_, '_> {
    fn seconds(&self) -> f64 {
        self.0.borrow().seconds()
    }

    fn stop_requested(&mut self) -> bool {
        self.0.borrow_mut().stop_requested()
    }

    fn emit(&mut self, event: Event) {
        self.0.borrow_mut().emit(event);
    }

    fn interim(&mut self, interim: Interim) {
        self.0.borrow_mut().interim(interim);
    }
}

fn conclude(mut learner: Learner, stop: Option<&Stop>) -> Outcome {
    let task = learner.task;
    let best = learner.combiner.champion.as_ref().map(|it| it.summary(learner.noisy));
    let solved = best.as_ref().is_some_and(|best| best.solution);
    let exhausted = stop.is_none() && !learner.tester.interrupted && learner.combiner.is_proved();
    let status = match (stop, solved, exhausted) {
        (Some(Stop::Broken(_)), false, _) => Status::Error,
        (_, true, true) => Status::Optimal,
        (_, true, false) => Status::Solution,
        (_, false, true) => Status::NoSolution,
        (_, false, false) => Status::Timeout,
    };
    let advice = learner.advice(stop);
    let undecided = learner.tester.prover.undecided.clone();
    let (mut misclassified, mut held_out) = (Vec::new(), None);
    if let Some(champion) = learner.combiner.champion.take() {
        misclassified = champion.coverage.misclassified(learner.tester.positives);
        if let Some(mut tester) = held_out_tester(task, learner.language, learner.tester.prover) {
            tester.load_rules(champion.union.rules, Effort::Answer);
            held_out = Some(tester.coverage().confusion(tester.positives, tester.negatives));
        }
    }
    let support = task.background.support_text();
    let progress = learner.reporter.progress();
    let outcome =
        Outcome { status, best, support, misclassified, held_out, undecided, advice, progress };
    learner.reporter.flush();
    learner.reporter.emit(Event::Finished(outcome.clone()));
    outcome
}

/// Has Scryer try the answer, as printed, on every example.
pub fn recheck(task: &Task, outcome: &Outcome, scryer: &mut dyn Fallback) -> Check {
    let text = outcome.best.as_ref().map(|best| program_text(&best.program)).unwrap_or_default();
    let examples = &task.examples;
    let goals: Vec<&Term> =
        examples.positive.iter().chain(&examples.negative).map(|it| &it.atom).collect();
    let proofs = read_clauses(&text).map_err(|error| error.to_string()).and_then(|program| {
        scryer.prove(&program, &goals, RECHECK_BUDGET).map_err(|error| error.to_string())
    });
    let proofs = match proofs {
        Ok(proofs) => proofs,
        Err(message) => return Check::Failed { message },
    };
    let differs = |&at: &u32| {
        let is_positive = (at as usize) < examples.positive.len();
        let we_proved = outcome.best.is_some()
            && is_positive != outcome.misclassified.binary_search(&at).is_ok();
        we_proved != (proofs[at as usize] == Proof::Proved)
    };
    match (0..proofs.len() as u32).filter(differs).collect::<Vec<_>>() {
        examples if examples.is_empty() => Check::Agreed,
        examples => Check::Disagreed { examples },
    }
}
