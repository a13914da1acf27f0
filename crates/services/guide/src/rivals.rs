//! The other programs that fit the examples, told apart by what they make of goals that are no
//! examples: all that are no larger than the answer, and the best few that are a little larger.

use refute_events::guidance::{Question, Rival, Rivals};
use refute_events::{Outcome, Rule, Strategy, program_text};
use refute_learner::subsearch::{A_BIT, Goal, Subsearch, WORK_A_SECOND};
use refute_logic::fallback::{Doubt, Proof};
use refute_logic::{Term, read_clauses};
use refute_prover::{Budget, Prover, Query};
use refute_task::infer::{Goals, Outline, Sort, Survey};
use refute_task::{Background, Task};
use rustc_hash::FxHashSet;

use crate::inference::load;
use crate::stages::stages;
use crate::trial::{Solution, is_recursive};
use crate::{Case, Tools};

/// A runner-up costs less than so much more than the cheapest, and is at most so much larger than the
/// answer.
const SLACK: usize = 12 * A_BIT;
const MORE_LITERALS: usize = 3;
/// Many of the first behave alike. Few would read more than the second.
const MAX_RUNNERS_UP: usize = 150;
const MAX_LARGER: usize = 5;
const MOST_WORK_FOR_RUNNERS_UP: u64 = WORK_A_SECOND;
/// Of that work, for the bias of the answer. The others have their usual shares.
const OWN_SHARES: u64 = 3;
/// The weight of the answer. Each bit that a runner-up costs more halves it, and any other rival has 1.
const CERTAIN: u64 = 1 << 12;
/// The goals are small, so a proof that takes more is probably in a loop.
const STEPS_A_GOAL: u64 = 5_000;
/// About two seconds of work. The programs that are left then go uncompared.
const STEPS_IN_ALL: u64 = 20_000_000;
/// So many programs are asked for their outputs, on so many inputs.
const PROGRAMS_ASKED: usize = 20;
const INPUTS_ASKED: usize = 60;

/// For each goal, whether the program proves it, unless that is undecided.
type Behaviour = Vec<Option<bool>>;

/// `work` is the work budget for finding those that are no larger. The others get as much at most.
pub fn rivals(case: Case, outcome: &Outcome, work: u64, tools: &mut Tools) -> Rivals {
    let Some(answer) = Solution::of(outcome).filter(|_| !case.settings.noisy) else {
        return Rivals::default();
    };
    let unites = case.settings.strategy == Strategy::Combo;
    let max_clauses = if unites { usize::MAX } else { case.task.bias.max_clauses };
    let (below, goal) = (Some(answer.cost() + 1), Goal::All { max_clauses });
    let ties = tools.attempt(case.task, case.settings, Subsearch { work, below, goal });
    let survey = &Survey::of(case.task);

    let mut programs = vec![(answer.best.program.clone(), CERTAIN)];
    let near = runners_up(case, survey, work.min(MOST_WORK_FOR_RUNNERS_UP), tools);
    let mut near = Vec::from_iter(near.into_iter().filter(|(program, _)| {
        let is_small = program_size(program) <= answer.cost() + MORE_LITERALS;
        is_small && program.len() <= max_clauses && *program != answer.best.program
    }));
    // Otherwise the answer with one more test, in many ways, would crowd out a recursion.
    let mut kinds = FxHashSet::default();
    near.sort_by_cached_key(|it| !kinds.insert(kind(&it.0)));
    let near = near.into_iter();
    for (program, weight) in near.chain(ties.solutions.into_iter().map(|it| (it, 1))) {
        if programs.iter().all(|it| it.0 != program) {
            programs.push((program, weight));
        }
    }
    let mut rivals = Rivals { is_complete: ties.is_exhausted, ..Rivals::default() };
    if programs.len() == 1 {
        return rivals;
    }
    let Background { clauses, dynamic, tabled, .. } = &case.task.background;
    let prover =
        &mut Prover::new(clauses, dynamic, tabled, (tools.fallback)(&case.task.background));
    let goals = telling_goals(case, survey, &programs, prover);
    let queries = Vec::from_iter(goals.iter().map(|it| prover.query(it)));
    let (mut behaviours, mut larger) = (Vec::<(Behaviour, u64)>::new(), 0);
    for (program, weight) in programs {
        let is_larger = program_size(&program) > answer.cost();
        if is_larger && larger == MAX_LARGER {
            continue;
        }
        if prover.steps_taken > STEPS_IN_ALL {
            rivals.is_complete = false;
            break;
        }
        let own = behaviour(&program, &queries, prover);
        if behaviours.iter().all(|it| first_difference(&it.0, &own).is_some()) {
            let at = behaviours.first().and_then(|answer| first_difference(&answer.0, &own));
            rivals.programs.extend(at.map(|at| Rival {
                program,
                differs_on: goals[at].to_string(),
                proves_it: own[at] == Some(true),
                is_larger,
            }));
            behaviours.push((own, weight));
            larger += usize::from(is_larger);
        }
    }
    Rivals { question: question(&goals, &behaviours), ..rivals }
}

/// The programs that cost least under `prefer_specific`, in the task's bias and in any that could have
/// been inferred. The likeliest comes first, and each has its weight.
fn runners_up(case: Case, survey: &Survey, work: u64, tools: &mut Tools) -> Vec<(Vec<Rule>, u64)> {
    let first = survey.first_outline().filter(|_| case.task.bias.inferred.is_some());
    let stages = first.map(|it| stages(Outline { prefers_specific: true, ..it }, survey, true));
    let stages = Vec::from_iter(stages.into_iter().flatten().filter(|it| !it.is_last_resort));
    let shares = OWN_SHARES + stages.iter().map(|it| it.shares).sum::<u64>();
    let mut found: Vec<(usize, Vec<Rule>)> = Vec::new();
    let mut search = |task: &Task, share: u64, tools: &mut Tools| {
        let below = found.iter().map(|it| it.0 + SLACK).min();
        let subsearch =
            Subsearch { work: work / shares * share, below, goal: Goal::Near { slack: SLACK } };
        found.extend(tools.attempt(task, case.settings, subsearch).near);
    };
    search(case.task, OWN_SHARES, tools);
    for stage in stages {
        if let Some(task) = load(case, survey, stage.outline, tools) {
            search(&task, stage.shares, tools);
        }
    }
    found.sort_by_key(|it| it.0);
    let least = found.first().map_or(0, |it| it.0);
    let near = found.into_iter().take_while(|it| it.0 < least + SLACK).take(MAX_RUNNERS_UP);
    near.map(|(cost, program)| (program, CERTAIN >> ((cost - least) / A_BIT))).collect()
}

/// Whether it is recursive, whether it has a negation, and whether it has `\=`.
fn kind(program: &[Rule]) -> [bool; 3] {
    let clauses = read_clauses(&program_text(program)).unwrap_or_default();
    let calls = |name| clauses.iter().flat_map(|it| &it.body).any(|it| it.args_of(name).is_some());
    [is_recursive(&clauses), calls("\\+"), calls("\\=")]
}

fn program_size(program: &[Rule]) -> usize {
    program.iter().map(|it| 1 + it.conditions().len()).sum()
}

/// The shortest first. Chance seldom hits a computed output, so the programs are asked for those.
fn telling_goals(
    case: Case,
    survey: &Survey,
    programs: &[(Vec<Rule>, u64)],
    prover: &mut Prover,
) -> Vec<Term> {
    let mut source = Goals::new(case.task, survey);
    let mut goals = source.sample();
    let computes = [Sort::List, Sort::Number, Sort::Structure]
        .iter()
        .any(|&it| survey.takes(survey.targets(), it));
    let mut open: Vec<Term> = Vec::new();
    for goal in case.task.examples.atoms().take(INPUTS_ASKED / 4).chain(&goals).filter(|_| computes)
    {
        let Some((name, [inputs @ .., _, _])) = goal.as_goal() else { continue };
        let args = goal.children().take(inputs.len() + 1).cloned().chain([Term::Var(0)]);
        let goal = Term::apply(name.clone(), args.collect());
        open.extend((open.len() < INPUTS_ASKED && !open.contains(&goal)).then_some(goal));
    }
    for (program, _) in programs.iter().take(PROGRAMS_ASKED) {
        define(program, prover);
        for goal in &open {
            let once = Term::apply("once", vec![goal.clone()]);
            let answers = prover.solutions(goal, &once, STEPS_A_GOAL).unwrap_or_default();
            goals.extend(answers.into_iter().filter(|it| source.is_new(it)));
        }
    }
    goals.sort_by_cached_key(size);
    goals
}

fn size(term: &Term) -> usize {
    1 + term.children().map(size).sum::<usize>()
}

fn define(program: &[Rule], prover: &mut Prover) {
    prover.redefine(&read_clauses(&program_text(program)).expect("a program reads back"));
}

fn behaviour(program: &[Rule], queries: &[Query], prover: &mut Prover) -> Behaviour {
    define(program, prover);
    let decide = |query| {
        let attempt = prover.prove(query, Budget::of(STEPS_A_GOAL));
        match attempt.proof {
            Proof::Proved => Some(true),
            Proof::Failed => Some(false),
            Proof::Undecided(doubt) => (doubt == Doubt::Unbound && !attempt.threw).then_some(false),
        }
    };
    queries.iter().map(decide).collect()
}

fn first_difference(one: &Behaviour, other: &Behaviour) -> Option<usize> {
    one.iter().zip(other).position(|(one, other)| one.zip(*other).is_some_and(|it| it.0 != it.1))
}

/// Either reply then rules out as much weight as can be.
fn question(goals: &[Term], behaviours: &[(Behaviour, u64)]) -> Option<Question> {
    let count = |at: usize, proves| -> u64 {
        behaviours.iter().filter(|it| it.0[at] == Some(proves)).map(|it| it.1).sum()
    };
    let decided = (0..goals.len()).filter_map(|at| Some((at, behaviours.first()?.0[at]?)));
    let splits = decided.map(|(at, proves)| (count(at, true).min(count(at, false)), at, proves));
    let (_, at, answer_proves_it) =
        splits.filter(|it| it.0 > 0).min_by_key(|it| std::cmp::Reverse(it.0))?;
    Some(Question { goal: goals[at].to_string(), answer_proves_it })
}
