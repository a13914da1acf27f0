//! A run as the page holds it: its events, indexed. Times are in milliseconds by the page's clock.

use std::ops::Range;

use refute_events::notes::{Aim, Appraisal, Note, Scouted};
use refute_events::query::Mark;
use refute_events::{
    Best, Check, Classic, Confusion, Constraint, Diagnostic, Event, Interim, Outcome, Progress,
    Settings, Setup, Severity, Status, Step,
};
use refute_messages::{Examples, Marks, News, read_constraints, read_events};
use refute_share::{Position, Stage};
use refute_words::{Effort, Record};

use crate::Shared;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    #[default]
    Idle,
    Searching,
    Ended,
}

#[derive(Default)]
pub struct Run {
    pub id: u32,
    pub phase: Phase,
    pub settings: Settings,
    pub classic: Option<Classic>,
    /// The errors that kept it from starting.
    pub errors: Vec<Diagnostic>,
    /// The task has no bias, so the worker chooses one first; and the one that it chose.
    pub is_inferring: bool,
    pub inferred: Option<String>,
    /// How many it has tried, and the best solution that they gave, until the search has as good a one.
    pub biases_tried: u32,
    scouted: Option<Box<Scouted>>,
    /// It has gone on for long enough that another edit is worth trying meanwhile.
    pub is_slow: bool,
    pub positives: u32,
    pub negatives: u32,
    /// For each example, its line in `exs.pl` and where its text is in `example_texts`.
    examples: Vec<(usize, Range<usize>)>,
    example_texts: String,
    pub steps: Vec<Shared<Step>>,
    /// Up to and with each of those.
    efforts: Vec<Effort>,
    /// For each constraint, the index of its step and its index there.
    constraints: Vec<(usize, usize)>,
    /// Those of the next step, when it has so many that they come ahead of it.
    early_constraints: Vec<Constraint>,
    /// Each size, and the step that began it.
    pub sizes: Vec<(u32, u64)>,
    pub improvements: Vec<Best>,
    /// One for each of those, and perhaps for the next.
    pub appraisals: Vec<Appraisal>,
    /// The best program as [`News::Reading`] has it, and the one that is to come.
    pub reading: Vec<String>,
    next_reading: Vec<String>,
    pub aim: Aim,
    pub is_of_a_table: bool,
    /// The search stopped by itself, with no proof.
    pub gave_up: bool,
    /// The steps after those kept were left out.
    pub summarised: bool,
    /// That is because one of them never came, and not because there were too many.
    pub has_gap: bool,
    /// Some event could not be read.
    has_lost_event: bool,
    pub progress: Progress,
    /// For the outcome, should the worker be ended.
    interim: Interim,
    pub outcome: Option<Outcome>,
    pub check: Option<Check>,
    /// How many examples that check is about, if not all.
    pub sample_checked: Option<u32>,
    /// The worker was ended before it could send the outcome, so the page made one.
    pub cut_off: bool,
    /// Why the worker died, if it did.
    pub death: Option<String>,
    pub measures: Measures,
}

/// For the benchmark.
#[derive(Clone, Copy, Default)]
pub struct Measures {
    pub asked: f64,
    pub started: f64,
    pub first_step: f64,
    pub last_improved: f64,
    pub ended: f64,
    pub memory_bytes: u64,
}

impl Measures {
    /// `None` for what has not happened.
    pub fn since_asked(&self, time: f64) -> Option<String> {
        (time > 0.0).then(|| ((time - self.asked).round() as u64).to_string())
    }
}

impl Run {
    pub fn idle(id: u32) -> Self {
        Self { id, ..Self::default() }
    }

    pub fn new(id: u32, setup: &Setup, now: f64) -> Self {
        let (settings, classic) = (setup.settings(), setup.strategy.classic());
        let measures = Measures { asked: now, ..Measures::default() };
        Self { id, phase: Phase::Searching, settings, classic, measures, ..Self::default() }
    }

    /// Takes in all of it that can be read. The error says why some could not, and the run goes on.
    pub fn hear(&mut self, news: News<impl Into<String>>, now: f64) -> Result<(), String> {
        match news {
            News::Diagnostics(mut diagnostics) => {
                diagnostics.retain(|it| it.severity == Severity::Error);
                self.errors = diagnostics;
            }
            News::Examples(examples) => self.add_examples(&examples),
            News::Table => self.is_of_a_table = true,
            News::Inferring => self.is_inferring = true,
            News::Bias(bias) => self.inferred = Some(bias),
            News::Events(lines) => return self.record_all(&lines.into(), now),
            News::LongStep(_) => {}
            News::Constraints(list) => self.early_constraints.append(&mut read_constraints(&list)?),
            News::BareStep(line) => return self.record_all(&line, now),
            News::Interim(interim) => self.interim = interim,
            News::Note(Note::Aim(aim)) => self.aim = aim,
            News::Note(Note::Appraisal(appraisal)) => self.appraisals.push(appraisal),
            News::Note(Note::Tried(count)) => self.biases_tried = count,
            News::Note(Note::Scouted(scouted)) => self.scouted = Some(scouted),
            News::Note(note) => self.gave_up |= matches!(note, Note::GaveUp),
            News::Reading(rules) => self.next_reading = rules,
            News::Memory(bytes) => self.measures.memory_bytes = bytes,
            // It never started, as the task has errors, or its outcome was lost.
            News::Searched if self.phase == Phase::Searching => self.cut_off(now),
            News::Sample(size) => self.sample_checked = Some(size),
            News::Searched | News::Checked => {}
        }
        Ok(())
    }

    fn record_all(&mut self, lines: &str, now: f64) -> Result<(), String> {
        let mut all = Ok(());
        for event in read_events(lines) {
            self.has_lost_event |= event.is_err();
            all = all.and(event.and_then(|event| self.record(event, now)));
        }
        all
    }

    fn record(&mut self, event: Event, now: f64) -> Result<(), String> {
        match event {
            Event::Started { positives, negatives, .. } => {
                (self.positives, self.negatives) = (positives, negatives);
                self.measures.started = now;
            }
            Event::Size { size, step } => self.sizes.push((size, step)),
            Event::Step(step) => return self.add_step(step, now),
            Event::Improved(best) => {
                self.measures.last_improved = now;
                let cost = self.appraisals.last().map_or(0.0, |it| it.cost);
                self.scouted.take_if(|it| {
                    best.solution && it.appraisal.as_ref().is_none_or(|it| cost <= it.cost)
                });
                self.improvements.push(best);
                self.reading = std::mem::take(&mut self.next_reading);
                // It spoke of the last best.
                self.interim.advice.clear();
            }
            Event::Summarised { .. } => self.summarised = true,
            Event::Progress(progress) => self.progress = progress,
            Event::Finished(outcome) => {
                // No later step gives it away if the last ones were lost.
                let is_short =
                    !self.summarised && self.last_step() < outcome.progress.programs_tested;
                if self.has_lost_event && is_short {
                    (self.summarised, self.has_gap) = (true, true);
                }
                self.end(outcome, now);
            }
            Event::Checked(check) => self.take_in(check),
        }
        Ok(())
    }

    /// Steps and constraints are looked up by their numbers, so none is kept after one that is missing.
    fn add_step(&mut self, mut step: Step, now: f64) -> Result<(), String> {
        step.constraints.append(&mut self.early_constraints);
        if self.has_gap {
            return Ok(());
        }
        let (index, added) = (self.steps.len(), step.constraints.len());
        let last_constraint = (self.constraints.len() + added) as u64;
        let is_next = step.number == self.last_step() + 1
            && step.constraints.last().is_none_or(|it| it.number == last_constraint);
        if !is_next {
            (self.summarised, self.has_gap) = (true, true);
            return Err(format!("step {} did not arrive whole", index + 1));
        }
        if index == 0 {
            self.measures.first_step = now;
        }
        self.constraints.extend((0..added).map(|at| (index, at)));
        self.efforts.push(self.effort_through(u64::MAX).with(&step));
        self.steps.push(Shared::new(step));
        Ok(())
    }

    /// Its worker has died. After the search, that costs only Scryer's check.
    pub fn break_off(&mut self, cause: String, now: f64) {
        if self.phase == Phase::Ended {
            self.check = Some(Check::Failed { message: cause });
        } else {
            self.death = Some(cause);
            self.cut_off(now);
        }
    }

    pub fn take_in(&mut self, check: Check) {
        if let Some(outcome) = &mut self.outcome {
            outcome.status = outcome.status.after(&check);
        }
        self.check = Some(check);
    }

    fn end(&mut self, outcome: Outcome, now: f64) {
        self.phase = Phase::Ended;
        self.progress = outcome.progress;
        self.outcome = Some(outcome);
        self.measures.ended = now;
    }

    /// Ends the run with what its events have told so far.
    pub fn cut_off(&mut self, now: f64) {
        if let Some(scouted) = self.scouted.take() {
            let Scouted { best, appraisal, bias } = *scouted;
            self.inferred.get_or_insert(bias);
            self.appraisals.truncate(self.improvements.len());
            self.aim = appraisal.as_ref().map_or(self.aim, |_| Aim::Specific);
            self.appraisals.push(appraisal.unwrap_or_default());
            let Confusion { tp, fn_, tn, fp } = best.confusion;
            (self.positives, self.negatives) = (tp + fn_, tn + fp);
            self.improvements.push(Best { step: self.programs_tested(), ..best });
        }
        let best = self.improvements.last().cloned();
        let status = match &best {
            Some(best) if best.solution => Status::Solution,
            _ if self.death.is_some() || !self.errors.is_empty() => Status::Error,
            _ => Status::Timeout,
        };
        let started = self.measures.started.max(self.measures.asked);
        let progress = Progress {
            programs_tested: self.programs_tested(),
            seconds: (now - started) / 1000.0,
            ..self.progress
        };
        self.cut_off = true;
        let Interim { undecided, advice } = std::mem::take(&mut self.interim);
        let outcome = Outcome {
            status,
            best,
            support: String::new(),
            misclassified: Vec::new(),
            unfinished: Vec::new(),
            held_out: None,
            undecided,
            advice: if self.death.is_some() { Vec::new() } else { advice },
            progress,
            bias: self.inferred.clone(),
        };
        self.end(outcome, now);
    }

    pub fn programs_tested(&self) -> u64 {
        // A step of a classic learner may test many, or none.
        if self.classic.is_some() {
            return self.progress.programs_tested;
        }
        let improved = self.improvements.last().map_or(0, |best| best.step);
        self.progress.programs_tested.max(self.last_step()).max(improved)
    }

    /// The number of the last step that was kept.
    pub fn last_step(&self) -> u64 {
        self.steps.len() as u64
    }

    pub fn has_all_steps(&self) -> bool {
        self.phase != Phase::Searching || self.summarised
    }

    pub fn step(&self, number: u64) -> Option<&Shared<Step>> {
        self.steps.get(usize::try_from(number.checked_sub(1)?).ok()?)
    }

    pub fn best(&self) -> Option<&Best> {
        let so_far = self.scouted.as_ref().map(|it| &it.best).or(self.improvements.last());
        self.outcome.as_ref().map_or(so_far, |outcome| outcome.best.as_ref())
    }

    /// That of the best program.
    pub fn appraisal(&self) -> Option<&Appraisal> {
        self.appraisals.get(self.improvements.len().checked_sub(1)?)
    }

    /// The best as of that place, which gives nothing away.
    pub fn best_at(&self, at: Position) -> Option<&Best> {
        let is_known = |best: &&Best| match at.stage {
            _ if best.step != at.step => best.step < at.step,
            Stage::Generate => false,
            // A union is not known before its combine stage.
            Stage::Test | Stage::Explain => {
                self.step(at.step).is_some_and(|step| step.program == best.program)
            }
            Stage::Combine | Stage::Constrain => true,
        };
        self.improvements.iter().rfind(is_known)
    }

    /// Where the first better program after that step is found.
    pub fn next_best(&self, after: u64) -> Option<Position> {
        let best = self.improvements.iter().find(|best| best.step > after)?;
        Some(Position { step: best.step, stage: Stage::Combine })
    }

    pub fn effort_through(&self, step: u64) -> Effort {
        self.efforts[..step.min(self.efforts.len() as u64) as usize]
            .last()
            .copied()
            .unwrap_or_default()
    }

    /// How many constraints the steps up to this one added.
    pub fn constraints_through(&self, step: u64) -> usize {
        self.constraints.partition_point(|&(index, _)| (index as u64) < step)
    }

    pub fn constraint(&self, number: u64) -> Option<&Constraint> {
        let &(step, at) = self.constraints.get(usize::try_from(number.checked_sub(1)?).ok()?)?;
        Some(&self.steps[step].constraints[at])
    }

    fn add_examples(&mut self, Examples { first, lines }: &Examples) {
        // Any that were lost have no text, and the rest keep their numbers.
        self.examples.resize(*first as usize, (0, 0..0));
        let mut end = self.example_texts.len();
        for line in lines.split_terminator('\n') {
            let (number, text) = line.split_once(' ').unwrap_or_default();
            end += line.len();
            self.examples.push((number.parse().unwrap_or(0), end - text.len()..end));
            end += 1;
        }
        self.example_texts += lines;
    }

    pub fn example(&self, example: u32) -> &str {
        let found = self.examples.get(example as usize);
        found.map_or("", |(_, text)| &self.example_texts[text.clone()])
    }

    pub fn example_line(&self, example: u32) -> usize {
        self.examples.get(example as usize).map_or(0, |&(line, _)| line)
    }

    pub fn examples(&self) -> Range<u32> {
        0..self.positives + self.negatives
    }

    /// The missed positives and the proved negatives. A proof that does not end or throws counts as not
    /// proved, as it does for the learner.
    pub fn errors_in(&self, marks: &Marks) -> [u32; 2] {
        let proved = |examples| marks.count(examples, Mark::Proved) as u32;
        [self.positives - proved(0..self.positives), proved(self.positives..self.examples().end)]
    }

    pub fn is_positive(&self, example: u32) -> bool {
        example < self.positives
    }
}

impl Record for Run {
    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn aim(&self) -> Aim {
        self.aim
    }

    fn positives(&self) -> u32 {
        self.positives
    }

    fn example(&self, example: u32) -> &str {
        self.example(example)
    }

    fn numbered_step(&self, number: u64) -> Option<&Step> {
        self.step(number).map(|step| &**step)
    }
}
