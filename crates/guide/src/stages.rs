//! Chooses a bias for a task that has none. Each stage allows more than the last, and takes its
//! place only if it gives a simpler program. If none gives any, all are tried again with more work.

use refute_events::guidance::append_lines;
use refute_events::{Best, Event, Interim, Outcome, Settings, Sources, Status, Strategy};
use refute_inspect::affirmed;
use refute_learner::quest::WORK_A_SECOND;
use refute_learner::{Host, learn};
use refute_logic::asp::Clingo;
use refute_logic::{Clause, Term};
use refute_task::Task;
use refute_task::infer::{Constants, Features, Outline, Survey};

use crate::advice::with_tables;
use crate::trial::{Solution, is_recursive, literals};
use crate::twins::twins;
use crate::{Case, Tools};

const RATION: u64 = WORK_A_SECOND / 6;
/// The likeliest recursion gets so many rations, and each round gives this many times the last.
const GROWTH: u64 = 6;
const ROUNDS: u32 = 3;
/// An answer with no more clauses is probably the right one, so later stages get less.
const FEW_CLAUSES: usize = 2;

/// A task with the bias that was chosen for it.
pub struct Inference {
    pub task: Task,
    /// What the choosing found, in case the search is stopped before it gets there.
    scouted: Option<Solution>,
    seconds: f64,
}

struct Stage {
    outline: Outline,
    rations: u64,
    /// It could find a program by coincidence, so it is not tried against a short answer.
    is_last_resort: bool,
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
    let mut search = Widening::new(case, &survey)?;
    for round in 0..ROUNDS {
        search.round(GROWTH.pow(round), |_| true, tools);
        let is_lost = || search.has_cure_outside_the_bias(tools);
        if search.best.is_some() || case.settings.noisy || round == 0 && { is_lost }() {
            break;
        }
    }
    let Widening { mut chosen, best, .. } = search;
    if let Some(best) = &best {
        chosen.features = used(chosen.features, &best.clauses, &survey);
        if case.settings.strategy != Strategy::Combo {
            chosen.max_clauses = chosen.max_clauses.max(best.clauses.len());
        }
    }
    let task = load(case, &survey, chosen, tools)?;
    Some(Inference { task, scouted: best, seconds: tools.host.seconds() - started })
}

/// The settings override a bias's limits, so the text says what they say.
fn load(case: Case, survey: &Survey, outline: Outline, tools: &mut Tools) -> Option<Task> {
    let Settings { max_vars, max_body, max_clauses, .. } = *case.settings;
    let text = survey.bias(Outline {
        max_vars: max_vars.unwrap_or(outline.max_vars),
        max_body: max_body.unwrap_or(outline.max_body),
        max_clauses: max_clauses.unwrap_or(outline.max_clauses),
        ..outline
    });
    load_inferred(case.sources, &text, case.settings, tools.generate)
}

pub struct Widening<'a> {
    case: Case<'a>,
    survey: &'a Survey,
    stages: Vec<Stage>,
    /// That of the best solution or, until there is one, the last that is proved to have none.
    chosen: Outline,
    pub best: Option<Solution>,
}

impl<'a> Widening<'a> {
    pub fn new(case: Case<'a>, survey: &'a Survey) -> Option<Self> {
        let first = survey.first_outline()?;
        Some(Self { case, survey, stages: stages(first, survey), chosen: first, best: None })
    }

    /// Tries the wanted stages, each with so many times its rations.
    pub fn round(&mut self, times: u64, is_wanted: impl Fn(Features) -> bool, tools: &mut Tools) {
        let Self { case, survey, stages, chosen, best } = self;
        for Stage { outline, rations, is_last_resort } in stages {
            let is_short = |it: &Solution| it.clauses.len() <= FEW_CLAUSES && it.errors() == 0;
            let has_short_answer = best.as_ref().is_some_and(is_short);
            let is_skipped = !is_wanted(outline.features) || *is_last_resort && has_short_answer;
            if is_skipped || tools.host.stop_requested() {
                continue;
            }
            let Some(task) = load(*case, survey, *outline, tools) else { continue };
            let work = RATION * *rations * times / if has_short_answer { GROWTH / 2 } else { 1 };
            let (is_improved, is_exhausted) = tools.improve(best, &task, case.settings, work);
            if is_improved || best.is_none() && is_exhausted && !*is_last_resort {
                *chosen = *outline;
            }
            if is_exhausted {
                outline.max_body += 2;
                outline.max_vars = (outline.max_vars + 1).min(survey.variables(ROUNDS as usize));
            }
        }
    }

    /// Whether more work would be wasted, since the task needs another edit.
    fn has_cure_outside_the_bias(&self, tools: &mut Tools) -> bool {
        twins(self.case.task).is_some()
            || with_tables(self.case, self.survey, None, tools).is_some()
    }
}

fn stages(first: Outline, survey: &Survey) -> Vec<Stage> {
    let mut all: Vec<Stage> = Vec::new();
    let mut add = |features: Features, rations, is_last_resort| {
        let outline = Outline { features, ..first };
        if all.iter().all(|it| survey.bias(it.outline) != survey.bias(outline)) {
            all.push(Stage { outline, rations, is_last_resort });
        }
    };
    let mut features = first.features;
    add(features, 1, false);
    let modings = if survey.has_successors() { survey.modings() } else { Vec::new() };
    for (at, &moding) in modings.iter().enumerate() {
        add(
            Features { recursion: Some(moding), ..features },
            if at == 0 { GROWTH } else { 1 },
            false,
        );
    }
    let widenings: [&dyn Fn(&mut Features); 6] = [
        &|it| it.inequality = survey.body().next().is_some(),
        &|it| it.unused_arguments |= survey.targets().any(|it| it.predicate.arity > 2),
        &|it| it.constants = Constants::Categories,
        &|it| it.thresholds = survey.has_numbers(),
        &|it| it.negation = true,
        &|it| it.repeated_variables = true,
    ];
    for widen in widenings {
        widen(&mut features);
        add(features, 1, false);
    }
    add(Features { constants: Constants::Any, ..features }, 1, true);
    let for_all = Features { negation: true, negated_helpers: true, ..first.features };
    add(Features { constants: Constants::Categories, ..for_all }, 1, true);
    if let Some(&moding) = modings.first() {
        let recursive = Features { recursion: Some(moding), ..first.features };
        add(Features { repeated_variables: true, ..recursive }, 2, true);
        add(Features { constants: Constants::Any, ..recursive }, 3, true);
        add(Features { recursion: Some(moding), repeated_variables: false, ..features }, 2, true);
    }
    all
}

/// Leaves out what the program does not use, so that the bias is short and its proof is quick.
fn used(features: Features, program: &[Clause], survey: &Survey) -> Features {
    let goals = || program.iter().flat_map(literals).map(affirmed);
    let calls = |name| goals().any(|it| it.0.args_of(name).is_some());
    let is_own = |goal: &Term| goal.indicator().and_then(|it| survey.get(&it)).is_some();
    let has_constant = |goal: &Term| is_own(goal) && goal.children().any(Term::is_ground);
    let repeats = |goal: &Term| {
        let vars = Vec::from_iter(goal.children().filter(|it| !it.is_ground()));
        (1..vars.len()).any(|at| vars[..at].contains(&vars[at]))
    };
    let has_bk = survey.body().next().is_some();
    let keeps_constants = !has_bk || goals().any(|it| has_constant(it.0));
    Features {
        recursion: features.recursion.filter(|_| is_recursive(program)),
        inequality: features.inequality && calls("\\="),
        constants: if keeps_constants { features.constants } else { Constants::None },
        thresholds: features.thresholds && (!has_bk || calls("leq") || calls("geq")),
        negation: goals().any(|it| it.1),
        repeated_variables: goals().any(|it| repeats(it.0)),
        negated_helpers: program.iter().any(|it| !is_own(&it.head)),
        ..features
    }
}

impl Inference {
    /// An ordinary run, with all its events.
    pub fn learn(&self, settings: &Settings, tools: &mut Tools) -> Outcome {
        let limits = tools.limits;
        let (engines, host) = tools.engines(&self.task);
        let mut host = Finisher { host, inference: self, outcome: None };
        let outcome = learn(&self.task, settings, limits, engines, &mut host);
        host.outcome.unwrap_or(outcome)
    }
}

/// Adds to a run's last event what the choosing spent, and what it found if that is better.
struct Finisher<'a> {
    host: &'a mut dyn Host,
    inference: &'a Inference,
    outcome: Option<Outcome>,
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

    fn emit(&mut self, event: Event) {
        let Event::Finished(mut outcome) = event else { return self.host.emit(event) };
        outcome.progress.seconds += self.inference.seconds;
        let is_stopped = matches!(outcome.status, Status::Solution | Status::Timeout);
        let is_better =
            |it: &&Solution| Solution::of(&outcome).is_none_or(|own| it.cost() < own.cost());
        if let Some(scouted) =
            self.inference.scouted.as_ref().filter(|_| is_stopped).filter(is_better)
        {
            let best = Best { step: outcome.progress.programs_tested, ..scouted.best.clone() };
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
