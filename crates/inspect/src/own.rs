//! Runs a program that the user typed on every example. It may be any Prolog, in the bias or not.

use std::rc::Rc;

use refute_events::query::Mark;
use refute_logic::fallback::{Doubt, Fallback, Proof};
use refute_prover::{Budget, Prover};
use refute_task::{Background, Role, Task};

use crate::proofs::{MAX_SPENT, mark};
use crate::read;

/// Its size, and what it does with each example.
pub fn marks(
    text: &str,
    task: &Task,
    steps: u64,
    fallback: &dyn Fn(&Background) -> Box<dyn Fallback>,
) -> Result<(u32, Vec<Mark>), String> {
    let program = Vec::from_iter(read::clauses(text)?.into_iter().map(|it| it.clause));
    let heads = Vec::from_iter(program.iter().filter_map(|it| it.head.indicator()));
    let mut own = task.background.clauses.iter().filter_map(|it| it.head.indicator());
    if let Some(taken) = own.find(|it| heads.contains(it)) {
        return Err(format!(
            "`{taken}` belongs to the background knowledge. Give yours another name."
        ));
    }
    let targets = task.bias.predicates.iter().filter(|it| it.role == Role::Target);
    let targets =
        Vec::from_iter(targets.map(|it| refute_logic::Indicator::new(&it.name, it.arity)));
    if !targets.iter().any(|it| heads.contains(it)) {
        return Err(format!(
            "It has no clause for `{}`, which the examples are about.",
            targets[0]
        ));
    }
    let size = program.iter().map(|it| 1 + it.body.len() as u32).sum();
    let mut background = task.background.clone();
    Rc::make_mut(&mut background.clauses).extend(program);
    background.dynamic.extend(targets.into_iter().filter(|it| !heads.contains(it)));

    let Background { clauses, dynamic, tabled, .. } = &background;
    let (mut prover, mut spent) = (Prover::new(clauses, dynamic, tabled, fallback(&background)), 0);
    let run = |example: &refute_task::Example| {
        if spent == MAX_SPENT {
            return Mark::NotTried;
        }
        let query = prover.query(&example.atom);
        let attempt = prover.prove(&query, Budget::of(steps));
        spent += usize::from(attempt.exhausted);
        match attempt.proof {
            _ if attempt.threw => Mark::Threw,
            // That matters only to a search, which must know about other programs too.
            Proof::Undecided(Doubt::Unbound) => Mark::Failed,
            proof => mark(proof),
        }
    };
    Ok((size, task.examples.positive.iter().chain(&task.examples.negative).map(run).collect()))
}
