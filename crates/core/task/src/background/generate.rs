//! Runs the rules that stand for examples or facts, on the prover alone.

use refute_logic::fallback::{Answers, EngineError, Fallback, Proof, Route};
use refute_logic::{Clause, Indicator, Term, dialect};
use refute_prover::Prover;

use super::Knowledge;

/// A rule that makes examples may loop.
const STEPS: u64 = 1_000_000;
/// Each may take all the steps, and a task must load in a moment.
const MAX_GENERATORS: usize = 16;

/// For a prover that must not wait for Scryer to boot.
pub struct NoScryer;

impl Fallback for NoScryer {
    fn route(&self, predicate: &Indicator) -> Option<Route> {
        dialect::lookup(&predicate.name, predicate.arity).map(|known| known.route)
    }

    fn answers(&mut self, goal: &Term, _: usize) -> Result<Answers, EngineError> {
        Err(EngineError(format!("`{goal}` cannot run while a task loads")))
    }

    fn prove(&mut self, _: &[Clause], _: &[&Term], _: u64) -> Result<Vec<Proof>, EngineError> {
        Err(EngineError("it needs more than plain Prolog".into()))
    }
}

impl Knowledge {
    /// The instances of a rule's head, given the clauses read so far and `others`.
    pub fn generate(&mut self, rule: &Clause, others: &[Clause]) -> Result<Vec<Term>, String> {
        self.generators += 1;
        let generated = if self.generators > MAX_GENERATORS {
            Err(format!(
                "a task has at most {MAX_GENERATORS} rules that generate examples or facts"
            ))
        } else {
            // As a clause of its own, so that a cut in it means what it should.
            let head = Term::apply("$generated", vec![rule.head.clone()]);
            let own = Clause { head: head.clone(), body: rule.body.clone() };
            let clauses = [&self.background.clauses[..], others, &[own]].concat();
            let dynamic = [&self.background.dynamic[..], &self.scattered].concat();
            Prover::new(&clauses, &dynamic, &self.background.tabled, Box::new(NoScryer))
                .solutions(&rule.head, &head, STEPS)
        };
        generated.map_err(|why| {
            format!("This cannot be worked out: {why}. Write out the facts that it stands for.")
        })
    }
}
