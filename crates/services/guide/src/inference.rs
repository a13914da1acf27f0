//! Chooses a bias for a task that has none, and runs the learner under it.

use refute_events::guidance::append_lines;
use refute_events::notes::{Appraisal, Note};
use refute_events::{Best, Event, Interim, Outcome, Settings, Sources, Status, Strategy};
use refute_learner::{Host, learn_from};
use refute_logic::asp::Clingo;
use refute_task::Task;
use refute_task::infer::{Outline, Survey};

use crate::stages::trimmed;
use crate::trial::Solution;
use crate::widening::{Round, Widening};
use crate::{Case, Tools};

const NO_BIAS_YET: &str = "None of the biases that had been tried gave a program. Allow more time, \
                           or write a bias with only the predicates that the rule needs.";

/// More than this rule out the programs that prove too much, and the smallest can then be proved.
const FEW_NEGATIVES: usize = 100;

/// A task with the bias that was chosen for it.
pub struct Inference {
    pub task: Task,
    /// What the choosing found, in case the search is stopped before it gets there.
    scouted: Option<Solution>,
    /// The host stopped the choosing, so the search will hardly begin.
    was_stopped: bool,
    seconds: f64,
}

/// The task with this inferred bias in place of its blank one.
pub fn load_inferred(
    sources: &Sources,
    bias: &str,
    settings: &Settings,
    clingo: &mut dyn Clingo,
) -> Option<Task> {
    let sources = Sources { bias: bias.into(), ..sources.clone() };
    let mut task = refute_task::load(&sources, settings, clingo).0?;
    task.bias.inferred = Some(sources.bias);
    Some(task)
}

/// The text of the bias that a run was about, after any comments of the user's.
pub fn bias_in_force(case: Case) -> String {
    let mut text = case.sources.bias.clone();
    append_lines(&mut text, case.task.bias.inferred.as_deref().unwrap_or_default());
    text
}

/// `None` if the task has a bias of its own.
pub fn infer_bias(case: Case, tools: &mut Tools) -> Option<Inference> {
    case.task.bias.inferred.as_ref()?;
    let (started, survey) = (tools.host.seconds(), Survey::of(case.task));
    let mut search = Widening::new(case, &survey, suits_prefer_specific(case))?;
    search.round(Round::Glance, |_| true, tools);
    search.round(Round::Usual, |_| true, tools);
    if !case.settings.noisy {
        search.persevere(tools);
    }
    let Widening { mut chosen, best, .. } = search;
    if let Some(best) = &best {
        chosen = trimmed(chosen, &best.clauses, &survey);
        if case.settings.strategy != Strategy::Combo {
            chosen.max_clauses = chosen.max_clauses.max(best.clauses.len());
        }
    }
    let task = load(case, &survey, chosen, tools)?;
    let (was_stopped, seconds) = (tools.host.stop_requested(), tools.host.seconds() - started);
    Some(Inference { task, scouted: best, was_stopped, seconds })
}

fn suits_prefer_specific(Case { settings, task, .. }: Case) -> bool {
    !settings.noisy && task.examples.negative.len() <= FEW_NEGATIVES && !task.bias.has_open_calls
}

/// The settings override a bias's limits, so the text says what they say.
pub fn load(case: Case, survey: &Survey, outline: Outline, tools: &mut Tools) -> Option<Task> {
    let Settings { max_vars, max_body, max_clauses, .. } = *case.settings;
    let text = survey.bias(Outline {
        max_vars: max_vars.unwrap_or(outline.max_vars),
        max_body: max_body.unwrap_or(outline.max_body),
        max_clauses: max_clauses.unwrap_or(outline.max_clauses),
        ..outline
    });
    load_inferred(case.sources, &text, case.settings, tools.generate)
}

impl Inference {
    /// An ordinary run, with all its events.
    pub fn learn(&self, settings: &Settings, tools: &mut Tools) -> Outcome {
        let limits = tools.limits;
        let (engines, host) = tools.engines(&self.task);
        let mut host = Finisher { host, inference: self, outcome: None, cost: f64::INFINITY };
        let hint = self.scouted.as_ref().and_then(|it| it.hint.as_ref());
        let outcome = learn_from(hint, &self.task, settings, limits, engines, &mut host);
        host.outcome.unwrap_or(outcome)
    }
}

/// Adds to a run's last event what the choosing spent, and what it found if that is better.
struct Finisher<'a> {
    host: &'a mut dyn Host,
    inference: &'a Inference,
    outcome: Option<Outcome>,
    /// That of the run's best program.
    cost: f64,
}

impl Host for Finisher<'_> {
    fn seconds(&self) -> f64 {
        self.host.seconds()
    }

    fn stop_requested(&mut self) -> bool {
        self.host.stop_requested()
    }

    fn interim(&mut self, interim: Interim) {
        self.host.interim(interim);
    }

    fn wants_interim(&self) -> bool {
        self.host.wants_interim()
    }

    fn note(&mut self, note: Note) {
        if let Note::Appraisal(appraisal) = &note {
            self.cost = appraisal.cost;
        }
        self.host.note(note);
    }

    fn may_give_up(&self) -> bool {
        self.host.may_give_up()
    }

    fn work_limit(&self) -> u64 {
        self.host.work_limit()
    }

    fn emit(&mut self, event: Event) {
        let Event::Finished(mut outcome) = event else { return self.host.emit(event) };
        outcome.progress.seconds += self.inference.seconds;
        let is_stopped = matches!(outcome.status, Status::Solution | Status::Timeout);
        if self.inference.was_stopped && outcome.status == Status::Timeout {
            outcome.advice = vec![NO_BIAS_YET.into()];
        }
        let is_better = |it: &&Solution| {
            let is_lower = |own: Solution| match &it.appraisal {
                Some(appraisal) => appraisal.cost < self.cost,
                None => it.cost() < own.cost(),
            };
            Solution::of(&outcome).is_none_or(is_lower)
        };
        if let Some(scouted) =
            self.inference.scouted.as_ref().filter(|_| is_stopped).filter(is_better)
        {
            let best = Best { step: outcome.progress.programs_tested, ..scouted.best.clone() };
            let appraisal = scouted.appraisal.clone();
            self.host
                .note(Note::Appraisal(appraisal.unwrap_or(Appraisal::new(scouted.cost() as f64))));
            self.host.emit(Event::Improved(best.clone()));
            outcome = Outcome {
                status: Status::Solution,
                best: Some(best),
                undecided: outcome.undecided,
                progress: outcome.progress,
                bias: outcome.bias,
                ..scouted.outcome.clone()
            };
        }
        self.host.emit(Event::Finished(self.outcome.insert(outcome).clone()));
    }
}
