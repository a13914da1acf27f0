//! When nothing fits: relaxes the task in each way that might help, and reports the one that gives
//! the simplest program. Also when the answer suffers from a loop that a table would end, or unrolls a
//! recursion.

use refute_events::guidance::{Advice, Change, Remedy};
use refute_events::{Outcome, Settings, Sources, Status, Strategy, program_text};
use refute_learner::subsearch::{Goal, WORK_A_SECOND};
use refute_logic::{Clause, Indicator, Term};
use refute_task::infer::{Constants, Survey};
use refute_task::{Role, Task};
use rustc_hash::FxHashSet;

use crate::allowance::{Allowance, Limit, Switch, change, described};
use crate::needs::{admits, declared, needs};
use crate::rare::{WEIGH_THE_POSITIVES, about_a_list, without_noise};
use crate::trial::{Solution, is_recursive};
use crate::twins::twins;
use crate::widening::{Round, Widening};
use crate::{Case, Tools, listed};

/// Each relaxation gets the first before any gets the second, so that a short time finds an easy cure.
const WORK_BUDGETS: [u64; 2] = [WORK_A_SECOND / 64, WORK_A_SECOND / 8];
/// A recursive program has two clauses to be found together, so it takes so many times the work.
const SHARES_FOR_RECURSION: u64 = 4;
/// So many rules may be the first turns of a recursion.
const UNROLLED_CLAUSES: usize = 3;
/// A limit is raised by this much: a missing literal often brings a variable and its test.
const MORE_ROOM: usize = 2;
/// With more in a clause, a rule is more likely to describe one example than a concept.
const MAX_CONSTANTS: usize = 3;
/// A noisy program is worth offering if it is wrong about no more than one example in so many.
const EXAMPLES_AN_ERROR: usize = 5;

/// `outcome` is `None` while the search has yet to find anything.
pub fn advise(case: Case, outcome: Option<&Outcome>, tools: &mut Tools) -> Advice {
    if case.task.bias.is_for_a_list() {
        return about_a_list(case, outcome, tools).unwrap_or_default();
    }
    let answer = outcome.and_then(Solution::of);
    if let Some(remedy) = answer.is_none().then(|| without_noise(case, None, tools)).flatten() {
        return Advice { remedies: vec![remedy], notes: Vec::new() };
    }
    let is_inferred = case.task.bias.inferred.is_some();
    let has_looped = outcome.is_some_and(|it| it.undecided.out_of_budget > 0);
    let may_loop = case.task.bias.recursion && has_looped;
    let could_allow_recursion = !(is_inferred || case.settings.noisy || case.task.bias.recursion);
    let may_recur =
        could_allow_recursion && answer.as_ref().is_some_and(|it| is_unrolled(&it.clauses));
    if answer.is_some() && !(is_inferred || may_recur || may_loop) {
        return Advice::default();
    }
    let survey = &Survey::of(case.task);
    if answer.is_some() {
        let cure = may_recur.then(|| with_recursion(case, survey, answer.clone(), tools)).flatten();
        let cure = cure.or_else(|| with_tables(case, survey, answer, tools));
        return Advice {
            remedies: Vec::from_iter(cure.map(|it| it.remedy(case, survey, tools))),
            notes: Vec::new(),
        };
    }
    let mut relaxations = if is_inferred { Vec::new() } else { relaxations(case, survey) };
    relaxations.extend((!case.settings.noisy).then(|| vec![Allowance::Noise]));
    let (mut cure, mut noisy, mut tried) = (None::<Cure>, None::<Cure>, Vec::new());
    for (round, work) in WORK_BUDGETS.into_iter().enumerate() {
        relaxations.retain(|relaxation| {
            if tools.host.stop_requested() {
                return false;
            }
            let kept = if relaxation[..] == [Allowance::Noise] { &mut noisy } else { &mut cure };
            tried.extend(relaxation.iter().filter(|_| round == 0).cloned());
            !try_allowing(relaxation, work, kept, (case, survey), tools)
        });
        if round == 0 {
            let best = cure.as_ref().map(|it| it.solution.clone());
            cure = with_tables(case, survey, best, tools).or(cure);
            // A wrong label is a likelier cause than any one of the others.
            relaxations.sort_by_key(|it| it[..] != [Allowance::Noise]);
        }
    }
    let examples = case.task.examples.positive.len() + case.task.examples.negative.len();
    let noisy = noisy.filter(|Cure { solution, .. }| {
        (1..=(examples / EXAMPLES_AN_ERROR).max(1)).contains(&solution.errors())
            && cure.as_ref().is_none_or(|exact| solution.cost() <= exact.solution.cost())
    });
    let has_thrown = outcome.is_some_and(|it| it.undecided.threw > 0);
    // What is left of the relaxations has not been searched to its end.
    let is_exhausted = outcome.is_some_and(|it| it.status == Status::NoSolution)
        && relaxations.iter().all(|it| it[..] == [Allowance::Noise])
        && !tools.host.stop_requested();
    let blames_the_bk = is_exhausted && !is_inferred && !has_thrown && !case.settings.noisy;
    let in_vain = || in_vain(&tried, is_inferred, blames_the_bk);
    let mut notes = Vec::from_iter((cure.is_none() && noisy.is_none()).then(in_vain));
    notes.extend((cure.is_none() && case.settings.noisy).then(|| WEIGH_THE_POSITIVES.into()));
    notes.extend(cure.is_none().then(|| twins(case.task)).flatten().map(|it| it.message));
    let mut cures = Vec::from_iter(cure.into_iter().chain(noisy));
    cures.sort_by_key(|it| it.solution.cost());
    Advice { remedies: cures.into_iter().map(|it| it.remedy(case, survey, tools)).collect(), notes }
}

fn in_vain(tried: &[Allowance], is_inferred: bool, blames_the_bk: bool) -> String {
    let is_left_out = |it: &Allowance| matches!(it, Allowance::Predicate(it) if &*it.name != "\\=");
    let (left_out, others): (Vec<_>, Vec<_>) = tried.iter().cloned().partition(is_left_out);
    let mut all =
        Vec::from_iter(is_inferred.then(|| "each wider bias that can be inferred".into()));
    all.extend((!left_out.is_empty()).then(|| "the predicates that the bias leaves out".into()));
    all.extend(described(&others));
    match listed(&all, "or").as_str() {
        "" => "There was no time left to try a wider bias.".into(),
        all if blames_the_bk => format!(
            "No program fits with {all} either. The background knowledge may lack something that \
             the rule needs."
        ),
        all => format!("A short search found no good program with {all}."),
    }
}

pub struct Cure {
    allowances: Vec<Allowance>,
    solution: Solution,
}

impl Cure {
    /// Its edit is cut down to what its program uses.
    fn remedy(self, case: Case, survey: &Survey, tools: &mut Tools) -> Remedy {
        let Self { allowances: tried, solution } = self;
        let is_outside_the_bias =
            |it: &&Allowance| matches!(it, Allowance::Table(_) | Allowance::Noise);
        let is_inferred = case.task.bias.inferred.is_some();
        let mut least =
            if is_inferred { Vec::new() } else { needs(&solution.clauses, case, survey) };
        least.extend(tried.iter().filter(is_outside_the_bias).cloned());
        let text = program_text(&solution.best.program);
        let is_enough = is_inferred
            || tried.is_empty()
            || !least.is_empty() && admits(case, &change(case, survey, &least), &text, tools);
        let allowances = if is_enough { least } else { tried };
        Remedy {
            allows: listed(&described(&allowances), "and"),
            change: change(case, survey, &allowances),
            errors: solution.errors() as u32,
            size: solution.best.size,
            program: solution.best.program,
        }
    }
}

fn edited(case: Case, change: &Change, tools: &mut Tools) -> Option<(Sources, Settings, Task)> {
    let (mut sources, mut setup) = (case.sources.clone(), case.settings.into());
    change.apply(&mut sources, &mut setup);
    let settings = setup.settings();
    let task = refute_task::load(&sources, &settings, tools.generate).0?;
    Some((sources, settings, task))
}

/// Replaces the cure if these allowances give a simpler program. Says whether more work would be in vain.
fn try_allowing(
    allowances: &[Allowance],
    work: u64,
    cure: &mut Option<Cure>,
    (case, survey): (Case, &Survey),
    tools: &mut Tools,
) -> bool {
    let change = change(case, survey, allowances);
    let Some((sources, settings, task)) = edited(case, &change, tools) else { return true };
    let mut best = cure.as_ref().map(|it| it.solution.clone());
    let to_beat = best.as_ref().map(Solution::weight);
    let is_done = if task.bias.inferred.is_some() {
        let edited = Case { sources: &sources, settings: &settings, task: &task };
        let Some(mut widening) = Widening::new(edited, survey, false) else { return true };
        let is_for_tables = !allowances.contains(&Allowance::Noise);
        widening.best = best;
        widening.round(Round::Usual, |it| it.recursion.is_some() == is_for_tables, tools);
        best = widening.best;
        true
    } else {
        let shares = if task.bias.recursion { SHARES_FOR_RECURSION } else { 1 };
        tools
            .improve(&mut best, (&task, survey), &settings, (Goal::Best, shares * work))
            .1
            .is_exhausted
    };
    if let Some(solution) = best.filter(|it| Some(it.weight()) != to_beat) {
        *cure = Some(Cure { allowances: allowances.to_vec(), solution });
    }
    is_done
}

/// Tables the targets, if a recursion could go round a cycle of the BK.
pub fn with_tables(
    case: Case,
    survey: &Survey,
    best: Option<Solution>,
    tools: &mut Tools,
) -> Option<Cure> {
    let Task { bias, background, .. } = case.task;
    let untabled = survey.targets().filter(|it| !background.tabled.contains(&it.predicate));
    let mut allowances = Vec::from_iter(untabled.map(|it| Allowance::Table(it.predicate.clone())));
    if allowances.is_empty() || !survey.may_cycle || tools.host.stop_requested() {
        return None;
    }
    if bias.inferred.is_none() {
        allowances.extend(recursion(case));
    }
    let mut cure = best.map(|solution| Cure { allowances: Vec::new(), solution });
    try_allowing(&allowances, WORK_BUDGETS[1], &mut cure, (case, survey), tools);
    cure.filter(|it| it.allowances == allowances && is_recursive(&it.solution.clauses))
}

/// Whether clauses call some predicate different numbers of times, as the turns of a recursion do.
fn is_unrolled(program: &[Clause]) -> bool {
    program.iter().flat_map(|it| &it.body).map(Term::indicator).any(|predicate| {
        let calls = |it: &Clause| it.body.iter().filter(|it| it.indicator() == predicate).count();
        FxHashSet::from_iter(program.iter().map(calls)).len() >= UNROLLED_CLAUSES
    })
}

/// Folds the answer's clauses into a recursion, if that is simpler and ends on every example.
fn with_recursion(
    case: Case,
    survey: &Survey,
    answer: Option<Solution>,
    tools: &mut Tools,
) -> Option<Cure> {
    survey.successors().next()?;
    let (allowances, mut cure) =
        (recursion(case), answer.map(|solution| Cure { allowances: Vec::new(), solution }));
    try_allowing(&allowances, WORK_BUDGETS[1], &mut cure, (case, survey), tools);
    let is_sound = |it: &Solution| is_recursive(&it.clauses) && it.outcome.unfinished.is_empty();
    cure.filter(|it| it.allowances == allowances && is_sound(&it.solution))
}

fn recursion(case: Case) -> Vec<Allowance> {
    let bias = &case.task.bias;
    Switch::Recursion.if_lacking(bias).into_iter().chain(Limit::Clauses.at_least(2, bias)).collect()
}

/// Each by itself, then most of them together. Of two that do as well, the earlier is reported.
fn relaxations(case: Case, survey: &Survey) -> Vec<Vec<Allowance>> {
    let bias = &case.task.bias;
    let higher = |limit: Limit| Vec::from_iter(limit.at_least(limit.of(bias) + MORE_ROOM, bias));
    let switch = |switch: Switch| Vec::from_iter(switch.if_lacking(bias));
    let constants = |constants| {
        let mut allowances = Vec::new();
        for signature in survey.targets().chain(survey.body()) {
            let Some(own) =
                declared(bias, &signature.predicate).filter(|it| it.numerical.is_none())
            else {
                continue;
            };
            let positions = survey.constants(signature, constants);
            let new = positions.into_iter().filter(|at| own.constants >> at & 1 == 0);
            allowances.extend(new.map(|at| Allowance::Constant(own.name.clone(), at)));
        }
        let has_some = !allowances.is_empty() || bias.predicates.iter().any(|it| it.constants != 0);
        allowances.extend(Limit::Constants.at_least(MAX_CONSTANTS, bias).filter(|_| has_some));
        allowances
    };
    let is_passed = |it: &Indicator| {
        bias.predicates
            .iter()
            .any(|own| own.name == it.name && matches!(own.role, Role::HigherOrder { .. }))
    };
    let left_out = survey
        .body()
        .map(|it| &it.predicate)
        .filter(|it| declared(bias, it).is_none() && !is_passed(it));
    let left_out = Vec::from_iter(left_out.cloned().map(Allowance::Predicate));
    let inequality = Some(Indicator::new("\\=", 2)).filter(|it| declared(bias, it).is_none());
    let inequality = Vec::from_iter(inequality.map(Allowance::Predicate));
    let is_lacking = |it: &Indicator| {
        survey.has_numbers() && declared(bias, it).is_none_or(|it| it.numerical.is_none())
    };
    let thresholds =
        ["leq", "geq"].map(|name| Indicator::new(name, 2)).into_iter().filter(is_lacking);
    let thresholds = Vec::from_iter(thresholds.map(Allowance::Numerical));
    let room = [higher(Limit::Body), higher(Limit::Vars)].concat();
    let values = [constants(Constants::Categories), thresholds.clone()].concat();
    let most = [&left_out[..], &inequality, &values, &switch(Switch::Negation), &room].concat();
    let bases = |kind| if bias.recursion { constants(kind) } else { Vec::new() };
    let has_calls = bias.recursion || bias.invention || bias.constrains_whole_programs;
    let candidates = [
        left_out.clone(),
        higher(Limit::Body),
        higher(Limit::Vars),
        if has_calls { higher(Limit::Clauses) } else { Vec::new() },
        recursion(case),
        inequality,
        constants(Constants::Categories),
        thresholds,
        switch(Switch::Negation),
        switch(Switch::RepeatedVariables),
        switch(Switch::UnusedArguments),
        room.clone(),
        values,
        bases(Constants::NumericBases),
        bases(Constants::Bases),
        constants(Constants::Any),
        most,
        [left_out, recursion(case), room].concat(),
    ];
    // Trials run under `combo`, which may unite more rules than another strategy's `max_clauses`.
    let mut all = Vec::from_iter((case.settings.strategy != Strategy::Combo).then(Vec::new));
    for candidate in candidates.into_iter().filter(|it| !it.is_empty()) {
        all.extend((!all.contains(&candidate)).then_some(candidate));
    }
    all
}
