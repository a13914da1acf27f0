//! Runs a program on a goal as Prolog does, and says which clause gave the first answer.

use refute_logic::fallback::Proof;
use refute_logic::{Clause, Indicator, Term};
use refute_prover::{Budget, Prover};
use refute_task::Background;

use crate::MakeFallback;

/// `NUMBERED(Head,Number,Body)` has a copy of each clause. A cut does there what it does in the program.
const NUMBERED: &str = "refute numbered clause";

pub struct Decider {
    pub prover: Prover,
    heads: Vec<Option<Indicator>>,
    steps: u64,
}

pub struct Decision {
    /// The clause, from 0.
    pub rule: usize,
    /// The goal and that clause's body, with the values that the proof gave their variables.
    pub goal: Term,
    pub body: Vec<Term>,
}

impl Decider {
    pub fn new(
        mut background: Background,
        program: &[Clause],
        steps: u64,
        fallback: MakeFallback,
    ) -> Self {
        for (number, clause) in program.iter().enumerate() {
            let body = Term::List(clause.body.clone(), None);
            let head =
                Term::apply(NUMBERED, vec![clause.head.clone(), Term::Int(number as i64), body]);
            background.clauses.push(clause.clone());
            background.clauses.push(Clause { head, body: clause.body.clone() });
        }
        let Background { clauses, dynamic, tabled, .. } = &background;
        let prover = Prover::of(clauses, dynamic, tabled, fallback(&background));
        Self { prover, heads: program.iter().map(|it| it.head.indicator()).collect(), steps }
    }

    /// `None` if the goal fails. An error says why it neither fails nor succeeds.
    pub fn decide(&mut self, goal: &Term) -> Result<Option<Decision>, String> {
        if self.heads.is_empty() {
            return Ok(None);
        }
        let fresh = goal.var_count();
        let numbered = |rule| Term::apply(NUMBERED, vec![goal.clone(), rule, Term::Var(fresh + 1)]);
        let call = numbered(Term::Var(fresh));
        let cause = match self.prover.solutions(
            &call,
            &Term::apply("once", vec![call.clone()]),
            self.steps,
        ) {
            Ok(mut found) => return Ok(found.pop().and_then(decision)),
            Err(cause) => cause,
        };
        // Only Scryer runs some BK, and it answers no more than yes or no.
        let own = (0..self.heads.len()).filter(|&at| self.heads[at] == goal.indicator());
        if !goal.is_ground() {
            return Err(cause);
        }
        for rule in own {
            let query = self.prover.query(&numbered(Term::Int(rule as i64)));
            match self.prover.prove(&query, Budget::of(self.steps)) {
                it if it.proof == Proof::Proved => {
                    return Ok(Some(Decision { rule, goal: goal.clone(), body: Vec::new() }));
                }
                it if it.halts() => return Err(cause),
                _ => {}
            }
        }
        Ok(None)
    }
}

fn decision(numbered: Term) -> Option<Decision> {
    let Term::Compound(_, parts) = numbered else { return None };
    let [goal, Term::Int(rule), Term::List(body, _)] = <[Term; 3]>::try_from(parts).ok()? else {
        return None;
    };
    Some(Decision { rule: rule as usize, goal, body })
}

/// The goal with a variable for its class.
pub fn asking_for(class_argument: usize, goal: &Term) -> Term {
    let mut open = goal.clone();
    if let Term::Compound(_, arguments) = &mut open
        && let Some(class) = arguments.get_mut(class_argument)
    {
        *class = Term::Var(goal.var_count());
    }
    open
}
