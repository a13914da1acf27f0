//! Turns what the loop does into events, and keeps the counts and the times.
//!
//! Nothing here tells a stage whether detail is still wanted, so watching cannot change a search.

use std::cell::RefCell;

use refute_events::notes::{Appraisal, Note};
use refute_events::{
    Best, Combination, Constraint, Detour, Event, Explanation, Fault, Interim, Kind, Progress,
    Rule, StageSeconds, Step, Test, ValueSearch,
};
use refute_space::store::Number;
use refute_space::{Language, is_template};
use refute_tester::Tester;

use crate::Host;
use crate::combine::Union;
use crate::cost::Cost;
use crate::plan::{Generator, Plan};
use crate::prune::Cause;
use crate::trial::{Blame, Candidate, Trial};

/// Reading the clock costs as much as a quick test, so after these steps only some are timed.
const ALWAYS_TIMED: u64 = 2_000;
/// A prime, so that it does not keep time with a generator.
const ONE_TIMED_IN: u64 = 17;
/// Often enough for a counter to look alive.
const SECONDS_BETWEEN_PROGRESS: f64 = 0.1;

#[derive(Clone, Copy)]
pub enum Stage {
    Test,
    Explain,
    Combine,
    Constrain,
}

pub struct Reporter<'a> {
    pub host: &'a RefCell<&'a mut dyn Host>,
    /// A subsearch only asks the host for the time, and whether to stop.
    is_watched: bool,
    cost: Cost,
    /// How many steps and constraints to report.
    detail: u64,
    steps: u64,
    saw_hypothesis: bool,
    constraints: u64,
    size: usize,
    detailed: bool,
    /// The latest step. It is held back until the next begins, to take late constraints.
    step: Option<Step>,
    /// Constraints from before the first step, and events that must follow the latest.
    early: Vec<Constraint>,
    following: Vec<Event>,
    started: f64,
    last_progress: f64,
    /// When the current stage began, if this step is timed.
    lap_start: Option<f64>,
    stages: StageSeconds,
}

impl<'a> Reporter<'a> {
    pub fn new(host: &'a RefCell<&'a mut dyn Host>, plan: &Plan, started: f64) -> Self {
        let (is_watched, detail) = (plan.subsearch.is_none(), plan.limits.detail);
        Self {
            host,
            is_watched,
            cost: plan.cost,
            detail,
            steps: 0,
            saw_hypothesis: false,
            constraints: 0,
            size: 0,
            detailed: is_watched && detail > 0,
            step: None,
            early: Vec::new(),
            following: Vec::new(),
            started,
            last_progress: started,
            lap_start: None,
            stages: StageSeconds::default(),
        }
    }

    pub fn seconds(&self) -> f64 {
        self.host.borrow().seconds()
    }

    pub fn stop_requested(&self) -> bool {
        self.host.borrow_mut().stop_requested()
    }

    /// The number of the latest step.
    pub fn step(&self) -> u64 {
        self.steps
    }

    /// Whether some step tested a whole hypothesis.
    pub fn saw_hypothesis(&self) -> bool {
        self.saw_hypothesis
    }

    pub fn begin_size(&mut self, size: usize) {
        self.size = size;
        self.emit(Event::Size { size: size as u32, step: self.steps + 1 });
    }

    pub fn begin_step(&mut self) {
        self.flush();
        self.steps += 1;
        let timed = self.steps <= ALWAYS_TIMED || self.steps.is_multiple_of(ONE_TIMED_IN);
        self.lap_start = timed.then(|| self.seconds());
    }

    pub fn is_timed(&self) -> bool {
        self.lap_start.is_some()
    }

    /// The stage has just ended.
    pub fn lap(&mut self, stage: Stage) {
        let Some(start) = self.lap_start else { return };
        let weight = if self.steps <= ALWAYS_TIMED { 1 } else { ONE_TIMED_IN };
        let seconds = (*self.lap_start.insert(self.seconds()) - start) * weight as f64;
        match stage {
            Stage::Test => self.stages.test += seconds,
            Stage::Explain => self.stages.explain += seconds,
            // Its work comes in rare bursts, which a sample would miss, so each is timed whole.
            Stage::Combine => {}
            Stage::Constrain => self.stages.constrain += seconds,
        }
    }

    pub fn tested(&mut self, trial: &Trial, put_off: bool, tester: &mut Tester) {
        let Trial { candidate, outcome, .. } = trial;
        self.saw_hypothesis |= candidate.is_hypothesis();
        if !self.detailed {
            return;
        }
        let number = |example: Option<usize>| example.map(|it| it as u32);
        let cost = self.cost.of(trial.score(tester.positives));
        let test = Test {
            covers: outcome.covers(tester.positives),
            missed: number(outcome.missed.or(outcome.proved.first_gap(tester.positives))),
            wrongly_proved: number(outcome.wrongly_proved),
            negatives_tested: outcome.negatives_tested,
            undecided: outcome.undecided,
            put_off,
            not_functional: number(outcome.not_functional),
            cost: number(outcome.errors().map(|_| cost)),
        };
        let step = self.open_step(tester.language.rules(&trial.as_run(tester)), trial.size(), test);
        step.partial = !candidate.is_hypothesis();
        (step.first_tested, step.template) = (trial.first_tested, candidate.template);
        step.values = is_template(trial.program()).then(|| ValueSearch {
            kept: trial.values.as_ref().map_or(0, |it| it.instances.len() as u32),
            exhaustive: trial.values.as_ref().is_none_or(|it| it.is_exhaustive),
        });
    }

    fn open_step(&mut self, program: Vec<Rule>, size: usize, test: Test) -> &mut Step {
        self.step.insert(Step {
            number: self.steps,
            program,
            size: size as u32,
            partial: false,
            first_tested: None,
            values: None,
            template: None,
            well_typed: false,
            detour: None,
            generator: None,
            test,
            explanations: Vec::new(),
            promising: false,
            combination: None,
            constraints: std::mem::take(&mut self.early),
        })
    }

    pub fn proposed_by(&mut self, generator: Generator, candidate: &Candidate) {
        if let Some(step) = &mut self.step {
            step.generator = generator.proposer_of(candidate);
        }
    }

    pub fn found_by(&mut self, heuristic: Option<Detour>) {
        if let Some(step) = &mut self.step {
            (step.detour, step.well_typed) = (heuristic, heuristic == Some(Detour::WellTyped));
        }
    }

    /// Gives a step to a union that a heuristic proposed.
    pub fn adopted(&mut self, heuristic: Option<Detour>, union: &Union, test: Test) {
        self.begin_step();
        self.saw_hypothesis = true;
        if self.detailed {
            self.open_step(union.text.clone(), union.size(), test);
            self.found_by(heuristic);
        }
    }

    /// The test stage has been at a deferred test since `started`.
    pub fn retried(&mut self, started: f64) {
        self.stages.test += self.seconds() - started;
    }

    pub fn explained(&mut self, blames: &[Blame], language: &Language) {
        let Some(step) = &mut self.step else { return };
        step.explanations.extend(blames.iter().map(|blame| Explanation {
            fault: blame.fault,
            program: match blame.fault {
                Fault::Unsatisfiable => vec![language.pattern(&blame.program[0].body)],
                _ => language.rules(&blame.program),
            },
            places: blame.places.clone(),
            example: blame.example.map(|it| it as u32),
        }));
    }

    pub fn promising(&mut self) {
        if let Some(step) = &mut self.step {
            step.promising = true;
        }
    }

    /// Sent at once, ahead of its step.
    pub fn improved(&self, best: Best, appraisal: Appraisal) {
        self.note(Note::Appraisal(appraisal));
        self.send(Event::Improved(best));
    }

    /// The combine stage has been at work since `started`.
    pub fn combination(&mut self, combination: Combination, started: f64) {
        self.stages.combine += self.seconds() - started;
        if let Some(step) = &mut self.step {
            step.combination = Some(combination);
        }
    }

    /// Gives a constraint its number.
    pub fn constraint(
        &mut self,
        kind: Kind,
        Cause { reason, example }: Cause,
        program: impl FnOnce() -> Vec<Rule>,
    ) -> Number {
        self.constraints += 1;
        if self.detailed {
            let (number, step) = (self.constraints, self.steps.max(1));
            let (program, example) = (program(), example.map(|it| it as u32));
            let list = self.step.as_mut().map_or(&mut self.early, |step| &mut step.constraints);
            list.push(Constraint { number, kind, program, reason, example, step });
            // One step may prune a great many earlier programs.
            if (self.steps + self.constraints) / 2 > self.detail {
                self.flush();
            }
        }
        Number::new(self.constraints.min(u32::MAX.into()) as u32).unwrap_or(Number::MIN)
    }

    pub fn note(&self, note: Note) {
        if self.is_watched {
            self.host.borrow_mut().note(note);
        }
    }

    /// Whether the host allows no more work. It is told if so.
    pub fn is_out_of_work(&self, work: u64) -> bool {
        let is_out = self.is_watched && work > self.host.borrow().work_limit();
        if is_out {
            self.host.borrow_mut().note(Note::OutOfWork);
        }
        is_out
    }

    /// Whether the host would rather have an unproved answer than a long wait.
    pub fn may_give_up(&self) -> bool {
        self.is_watched && self.host.borrow().may_give_up()
    }

    fn send(&self, event: Event) {
        if self.is_watched {
            self.host.borrow_mut().emit(event);
        }
    }

    /// Sends an event, after the step that it follows from.
    fn emit(&mut self, event: Event) {
        match self.step {
            Some(_) => self.following.push(event),
            None => self.send(event),
        }
    }

    /// Sends the latest step.
    pub fn flush(&mut self) {
        let Some(step) = self.step.take() else { return };
        self.send(Event::Step(step));
        std::mem::take(&mut self.following).into_iter().for_each(|event| self.send(event));
        if self.steps + self.constraints >= self.detail {
            self.detailed = false;
            self.send(Event::Summarised { after_step: self.steps });
        }
    }

    pub fn report_progress_if_due(&mut self, interim: impl FnOnce(&Self) -> Interim) {
        let now = self.seconds();
        if !self.is_watched || now - self.last_progress < SECONDS_BETWEEN_PROGRESS {
            return;
        }
        self.last_progress = now;
        self.send(Event::Progress(self.progress()));
        if self.host.borrow().wants_interim() {
            let interim = interim(self);
            self.host.borrow_mut().interim(interim);
        }
    }

    pub fn progress(&self) -> Progress {
        let seconds = self.seconds() - self.started;
        let StageSeconds { test, explain, combine, constrain, .. } = self.stages;
        let generate = (seconds - test - explain - combine - constrain).max(0.0);
        Progress {
            programs_tested: self.steps,
            constraints: self.constraints,
            size: self.size as u32,
            seconds,
            stages: StageSeconds { generate, ..self.stages },
        }
    }
}
