//! Runs a program as Prolog does. The learners look a recursive call up among the positives, and take
//! an error for a failure, so only this says what their answer does.

use refute_events::query::Mark;
use refute_events::{Confusion, Outcome, Rule, Settings, program_text};
use refute_logic::fallback::{Doubt, Fallback, Proof};
use refute_logic::read_clauses;
use refute_prover::{Budget, Prover};
use refute_task::{Examples, Role, Task};
use refute_tester::{budget_for, prover_for};

/// Someone is waiting for marks, so only this many of their proofs may spend the budget.
const MAX_SPENT: usize = 40;

pub struct Prolog {
    pub(crate) prover: Prover,
    pub(crate) steps: u64,
}

impl Prolog {
    pub fn new(task: &Task, settings: &Settings, fallback: Box<dyn Fallback>) -> Self {
        let mut prover = prover_for(task, settings, fallback);
        let targets = task.bias.predicates.iter().filter(|it| it.role == Role::Target);
        targets.for_each(|it| _ = prover.reserve(&it.name, it.arity));
        Self { prover, steps: budget_for(task, settings, task.examples.atoms()) }
    }

    /// What the program does with each example.
    pub fn marks(&mut self, program: &[Rule], task: &Task) -> Vec<Mark> {
        marks(&mut self.prover, program, &task.examples, self.steps, MAX_SPENT)
    }

    /// Adds what follows from the best program: its errors, its support and its held-out score.
    pub fn complete(mut self, outcome: Outcome, task: &Task) -> Outcome {
        complete(&mut self.prover, self.steps, outcome, task)
    }
}

/// It uses up the prover, since for the held-out examples the clauses of test.pl replace the BK's.
pub(crate) fn complete(
    prover: &mut Prover,
    steps: u64,
    mut outcome: Outcome,
    task: &Task,
) -> Outcome {
    let program = outcome.best.as_ref().map_or(Vec::new(), |it| it.program.clone());
    outcome.support = task.support_for(&program);
    outcome.undecided.budget = steps;
    let Some(best) = &mut outcome.best else { return outcome };
    let found = marks(prover, &program, &task.examples, steps, usize::MAX);
    best.confusion = confusion(&found, &task.examples);
    let positives = task.examples.positive.len() as u32;
    let those = |is_wanted: &dyn Fn(Mark, u32) -> bool| {
        found.iter().zip(0..).filter(|it| is_wanted(*it.0, it.1)).map(|it| it.1).collect()
    };
    outcome.misclassified = those(&|mark, at| (mark == Mark::Proved) != (at < positives));
    outcome.unfinished = those(&|mark, _| matches!(mark, Mark::Threw | Mark::OutOfBudget));
    outcome.held_out = task.held_out.as_ref().map(|held_out| {
        prover.always_fall_back &= held_out.clauses.is_empty();
        prover.redefine(&held_out.clauses);
        let found = marks(prover, &program, &held_out.examples, steps, usize::MAX);
        confusion(&found, &held_out.examples)
    });
    outcome
}

pub(crate) fn marks(
    prover: &mut Prover,
    program: &[Rule],
    examples: &Examples,
    steps: u64,
    most_spent: usize,
) -> Vec<Mark> {
    prover.define_clauses(&read_clauses(&program_text(program)).unwrap_or_default());
    let mut spent = 0;
    let mark = |atom| {
        if spent == most_spent {
            return Mark::NotTried;
        }
        let query = prover.query(atom);
        prover.forget_tables();
        let attempt = prover.prove(&query, Budget::of(steps));
        spent += usize::from(attempt.exhausted);
        match attempt.proof {
            Proof::Proved => Mark::Proved,
            _ if attempt.threw => Mark::Threw,
            Proof::Undecided(Doubt::Budget) => Mark::OutOfBudget,
            _ => Mark::Failed,
        }
    };
    examples.atoms().map(mark).collect()
}

pub(crate) fn confusion(marks: &[Mark], examples: &Examples) -> Confusion {
    let (positives, negatives) = marks.split_at(examples.positive.len());
    let proved = |marks: &[Mark]| marks.iter().filter(|it| **it == Mark::Proved).count() as u32;
    let (tp, fp) = (proved(positives), proved(negatives));
    Confusion { tp, fn_: positives.len() as u32 - tp, tn: negatives.len() as u32 - fp, fp }
}
