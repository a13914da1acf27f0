//! The other programs that are as small as the answer and fit the examples, told apart by what they
//! make of goals that are no examples.

use refute_events::guidance::{Question, Rival, Rivals};
use refute_events::{Outcome, Rule, Strategy, program_text};
use refute_learner::subsearch::{Goal, Subsearch};
use refute_logic::fallback::{Doubt, Proof};
use refute_logic::{Term, read_clauses};
use refute_prover::{Budget, Prover, Query};
use refute_task::Background;
use refute_task::infer::{Sort, Survey};

use crate::goals::{Goals, examples};
use crate::trial::Solution;
use crate::{Case, Tools};

/// Every program runs on every goal, so this bounds the time that each takes.
const MAX_GOALS: usize = 1_200;
/// The goals are small, so a proof that takes more is probably in a loop.
const STEPS_A_GOAL: u64 = 5_000;
/// About two seconds of work. The programs that are left then go uncompared.
const STEPS_IN_ALL: u64 = 20_000_000;
/// So many programs are asked for their outputs, on so many inputs. That adds at most
/// [`MAX_GOALS`] again.
const PROGRAMS_ASKED: usize = 20;
const INPUTS_ASKED: usize = 60;

/// For each goal, whether the program proves it, unless that is undecided.
type Behaviour = Vec<Option<bool>>;

/// `work` is the work budget for finding them.
pub fn rivals(case: Case, outcome: &Outcome, work: u64, tools: &mut Tools) -> Rivals {
    let Some(answer) = Solution::of(outcome).filter(|_| !case.settings.noisy) else {
        return Rivals::default();
    };
    let unites = case.settings.strategy == Strategy::Combo;
    let goal =
        Goal::All { max_clauses: if unites { usize::MAX } else { case.task.bias.max_clauses } };
    let found = tools.attempt(
        case.task,
        case.settings,
        Subsearch { work, below: Some(answer.cost() + 1), goal },
    );
    let others = found.solutions.into_iter().filter(|it| *it != answer.best.program);
    let programs = Vec::from_iter([answer.best.program.clone()].into_iter().chain(others));
    let mut rivals = Rivals { is_complete: found.is_exhausted, ..Rivals::default() };
    if programs.len() == 1 {
        return rivals;
    }
    let Background { clauses, dynamic, tabled, .. } = &case.task.background;
    let prover =
        &mut Prover::new(clauses, dynamic, tabled, (tools.fallback)(&case.task.background));
    let goals = telling_goals(case, &programs, prover);
    let queries = Vec::from_iter(goals.iter().map(|it| prover.query(it)));
    let mut behaviours: Vec<Behaviour> = Vec::new();
    for program in programs {
        if prover.steps_taken > STEPS_IN_ALL {
            rivals.is_complete = false;
            break;
        }
        let own = behaviour(&program, &queries, prover);
        if behaviours.iter().all(|it| first_difference(it, &own).is_some()) {
            let at = behaviours.first().and_then(|answer| first_difference(answer, &own));
            rivals.programs.extend(at.map(|at| Rival {
                program,
                differs_on: goals[at].to_string(),
                proves_it: own[at] == Some(true),
            }));
            behaviours.push(own);
        }
    }
    Rivals { question: question(&goals, &behaviours), ..rivals }
}

/// The shortest first. Chance seldom hits a computed output, so the programs are asked for those.
fn telling_goals(case: Case, programs: &[Vec<Rule>], prover: &mut Prover) -> Vec<Term> {
    let survey = Survey::of(case.task);
    let mut source = Goals::new(case.task, &survey);
    let mut goals = source.nearby(MAX_GOALS);
    let computes = [Sort::List, Sort::Number, Sort::Structure]
        .iter()
        .any(|&it| survey.takes(survey.targets(), it));
    let mut open: Vec<Term> = Vec::new();
    for goal in examples(case.task).take(INPUTS_ASKED / 4).chain(&goals).filter(|_| computes) {
        let Some((name, [inputs @ .., _, _])) = goal.as_goal() else { continue };
        let args = goal.children().take(inputs.len() + 1).cloned().chain([Term::Var(0)]);
        let goal = Term::apply(name.clone(), args.collect());
        open.extend((open.len() < INPUTS_ASKED && !open.contains(&goal)).then_some(goal));
    }
    for program in programs.iter().take(PROGRAMS_ASKED) {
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

/// Either reply then rules out as many programs as can be.
fn question(goals: &[Term], behaviours: &[Behaviour]) -> Option<Question> {
    let count = |at: usize, proves| behaviours.iter().filter(|it| it[at] == Some(proves)).count();
    let decided = (0..goals.len()).filter_map(|at| Some((at, behaviours.first()?[at]?)));
    let splits = decided.map(|(at, proves)| (count(at, true).min(count(at, false)), at, proves));
    let (_, at, answer_proves_it) =
        splits.filter(|it| it.0 > 0).min_by_key(|it| std::cmp::Reverse(it.0))?;
    Some(Question { goal: goals[at].to_string(), answer_proves_it })
}
