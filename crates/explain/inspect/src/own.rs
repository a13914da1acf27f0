//! Runs a program that the user typed. It may be any Prolog, in the bias or not.

use refute_events::query::Mark;
use refute_logic::fallback::{Doubt, Fallback, Proof};
use refute_logic::{Clause, Indicator, Term};
use refute_prover::{Budget, Prover};
use refute_task::{Background, Role, Task};

use crate::proofs::{MAX_SPENT, mark};
use crate::read;

/// A program beside a task's background knowledge.
pub struct OwnProgram {
    pub clauses: Vec<Clause>,
    /// What is wrong with the first call that nothing defines.
    pub undefined_call: Option<String>,
    prover: Prover,
    /// How many proofs have run out of steps.
    spent: usize,
    is_list: bool,
}

impl OwnProgram {
    pub fn new(
        text: &str,
        task: &Task,
        fallback: &dyn Fn(&Background) -> Box<dyn Fallback>,
    ) -> Result<Self, String> {
        let program = Vec::from_iter(read::clauses(text)?.into_iter().map(|it| it.clause));
        let heads = Vec::from_iter(program.iter().filter_map(|it| it.head.indicator()));
        let mut own = task.background.clauses.loose().iter().filter_map(|it| it.head.indicator());
        if let Some(taken) = own.find(|it| heads.contains(it)) {
            return Err(format!(
                "`{taken}` belongs to the background knowledge. Give yours another name."
            ));
        }
        let targets = task.bias.predicates.iter().filter(|it| it.role == Role::Target);
        let targets = Vec::from_iter(targets.map(|it| Indicator::new(&it.name, it.arity)));
        if !targets.iter().any(|it| heads.contains(it)) {
            return Err(format!(
                "It has no clause for `{}`, which the examples are about.",
                targets[0]
            ));
        }
        let mut background = task.background.clone();
        program.iter().for_each(|clause| background.clauses.push(clause.clone()));
        background.dynamic.extend(targets.into_iter().filter(|it| !heads.contains(it)));
        let Background { clauses, dynamic, tabled, .. } = &background;
        let prover = Prover::new(clauses, dynamic, tabled, fallback(&background));
        let undefined_call = background.undefined_call(&program);
        Ok(Self {
            clauses: program,
            undefined_call,
            prover,
            spent: 0,
            is_list: task.bias.is_for_a_list(),
        })
    }

    /// Each goal of a disjunction, a condition or a negation counts. A list's cuts and classes do not.
    pub fn size(&self) -> u32 {
        let size = |clause: &Clause| {
            let body = match &clause.body[..] {
                [body @ .., cut, class]
                    if self.is_list && *cut == Term::atom("!") && class.args_of("=").is_some() =>
                {
                    body
                }
                body => body,
            };
            1 + body.iter().map(goals_in).sum::<u32>()
        };
        self.clauses.iter().map(size).sum()
    }

    pub fn mark(&mut self, atom: &Term, steps: u64) -> Mark {
        if self.spent == MAX_SPENT {
            return Mark::NotTried;
        }
        let query = self.prover.query(atom);
        let attempt = self.prover.prove(&query, Budget::of(steps));
        self.spent += usize::from(attempt.exhausted);
        match attempt.proof {
            _ if attempt.threw => Mark::Threw,
            // That matters only to a search, which must know about other programs too.
            Proof::Undecided(Doubt::Unbound) => Mark::Failed,
            proof => mark(proof),
        }
    }
}

fn goals_in(goal: &Term) -> u32 {
    match goal.as_goal().map(|(name, args)| (&**name, args)) {
        Some(
            ("," | ";" | "->" | "*->", args @ [_, _])
            | ("\\+" | "not" | "call" | "once", args @ [_]),
        ) => args.iter().map(goals_in).sum(),
        _ => 1,
    }
}
