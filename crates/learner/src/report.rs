//! Turns what the loop does into events, and keeps the counts and the times.

use refute_events::{
    Combination, Constraint, Event, Explanation, Fault, Kind, Place, Progress, Reason, Rule,
    StageSeconds, Step, Test,
};

use crate::learner::Candidate;
use crate::test::{Outcome, Tester};
use crate::{Host, Limits};
use refute_space::size;
use refute_space::store::Number;

/// Reading the clock costs as much as a quick test, so after these steps only some are timed.
const ALWAYS_TIMED: u64 = 2_000;
const ONE_TIMED_IN: u64 = 17;
const SECONDS_BETWEEN_PROGRESS: f64 = 0.1;

#[derive(Clone, Copy)]
pub enum Stage {
    Test,
    Explain,
    Constrain,
}

pub struct Reporter<'a> {
    pub host: &'a mut dyn Host,
    pub limits: Limits,
    pub steps: u64,
    /// Some step tested a whole hypothesis.
    pub saw_hypothesis: bool,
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
    pub stages: StageSeconds,
}

impl<'a> Reporter<'a> {
    pub fn new(host: &'a mut dyn Host, limits: Limits, started: f64) -> Self {
        Self {
            host,
            limits,
            steps: 0,
            saw_hypothesis: false,
            constraints: 0,
            size: 0,
            detailed: limits.detail > 0,
            step: None,
            early: Vec::new(),
            following: Vec::new(),
            started,
            last_progress: started,
            lap_start: None,
            stages: StageSeconds::default(),
        }
    }

    /// Does work that only the events need, if they are still wanted.
    #[inline]
    pub fn describe<T>(&self, describe: impl FnOnce() -> T) -> Option<T> {
        self.detailed.then(describe)
    }

    pub fn begin_size(&mut self, size: usize) {
        self.size = size;
        self.emit(Event::Size { size: size as u32, step: self.steps + 1 });
    }

    pub fn begin_step(&mut self) {
        self.flush();
        self.steps += 1;
        let timed = self.steps <= ALWAYS_TIMED || self.steps.is_multiple_of(ONE_TIMED_IN);
        self.lap_start = timed.then(|| self.host.seconds());
    }

    pub fn is_timed(&self) -> bool {
        self.lap_start.is_some()
    }

    pub fn lap(&mut self, stage: Stage) {
        let Some(start) = &mut self.lap_start else { return };
        let weight = if self.steps <= ALWAYS_TIMED { 1 } else { ONE_TIMED_IN };
        let now = self.host.seconds();
        *match stage {
            Stage::Test => &mut self.stages.test,
            Stage::Explain => &mut self.stages.explain,
            Stage::Constrain => &mut self.stages.constrain,
        } += (now - std::mem::replace(start, now)) * weight as f64;
    }

    pub fn tested(&mut self, tester: &mut Tester, candidate: &Candidate, outcome: &Outcome) {
        self.saw_hypothesis |= !candidate.partial;
        if !self.detailed {
            return;
        }
        let Candidate { program, partial, .. } = candidate;

        let number = |example: Option<usize>| example.map(|it| it as u32);
        let false_negatives = tester.positives - outcome.proved.count();
        self.step = Some(Step {
            number: self.steps,
            program: tester.language.rules(&tester.as_run(program)),
            size: size(program) as u32,
            partial: *partial,
            test: Test {
                covers: outcome.covers(tester.positives),
                missed: number(outcome.missed.or(outcome.proved.first_gap(tester.positives))),
                wrongly_proved: number(outcome.wrongly_proved),
                negatives_tested: outcome.negatives_tested,
                undecided: outcome.undecided,
                not_functional: number(outcome.not_functional),
                cost: number(outcome.errors().map(|it| size(program) + false_negatives + it)),
            },
            explanations: Vec::new(),
            promising: false,
            combination: None,
            constraints: std::mem::take(&mut self.early),
        });
    }

    pub fn explanation(
        &mut self,
        fault: Fault,
        program: impl FnOnce() -> Vec<Rule>,
        places: Vec<Place>,
        example: Option<usize>,
    ) {
        if let Some(step) = &mut self.step {
            let example = example.map(|it| it as u32);
            step.explanations.push(Explanation { fault, program: program(), places, example });
        }
    }

    pub fn promising(&mut self) {
        if let Some(step) = &mut self.step {
            step.promising = true;
        }
    }

    pub fn combination(&mut self, combination: Combination) {
        if let Some(step) = &mut self.step {
            step.combination = Some(combination);
        }
    }

    pub fn constraint(
        &mut self,
        kind: Kind,
        program: Vec<Rule>,
        reason: Reason,
        example: Option<usize>,
    ) -> Number {
        self.constraints += 1;
        if self.detailed {
            let (number, step) = (self.constraints, self.steps.max(1));
            let example = example.map(|it| it as u32);
            let list = self.step.as_mut().map_or(&mut self.early, |step| &mut step.constraints);
            list.push(Constraint { number, kind, program, reason, example, step });
            // One step may prune a great many earlier programs.
            if (self.steps + self.constraints) / 2 > self.limits.detail {
                self.flush();
            }
        }
        Number::new(self.constraints.min(u32::MAX.into()) as u32).unwrap_or(Number::MIN)
    }

    /// Sends an event, after the step that it follows from.
    pub fn emit(&mut self, event: Event) {
        match self.step {
            Some(_) => self.following.push(event),
            None => self.host.emit(event),
        }
    }

    pub fn flush(&mut self) {
        let Some(step) = self.step.take() else { return };
        self.host.emit(Event::Step(step));
        self.following.drain(..).for_each(|event| self.host.emit(event));
        if self.steps + self.constraints >= self.limits.detail {
            self.detailed = false;
            self.host.emit(Event::Summarised { after_step: self.steps });
        }
    }

    /// Whether it was due.
    pub fn report_progress_if_due(&mut self) -> bool {
        let now = self.host.seconds();
        let due = now - self.last_progress >= SECONDS_BETWEEN_PROGRESS;
        if due {
            self.last_progress = now;
            let progress = self.progress();
            self.host.emit(Event::Progress(progress));
        }
        due
    }

    pub fn progress(&self) -> Progress {
        let seconds = self.host.seconds() - self.started;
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
