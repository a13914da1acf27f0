//! Puts goals to a program, and says why it proves them or does not. An error is a sentence.

use refute_import::excerpt;
use refute_logic::fallback::Proof;
use refute_logic::{Clause, Name, Sentence, Term, read_clauses, read_term};
use refute_prover::Budget;
use refute_task::load_background;
use rustc_hash::FxHashSet;

use crate::MakeFallback;
use crate::decide::Decider;
use crate::predict::join;

/// `AS_DATA(Number,Head,Body)` has each clause, with its body as a list.
const AS_DATA: &str = "refute clause as data";
/// A recursion's proof may be as long as its input.
const MAX_LINES: usize = 100;

pub struct Asker {
    decider: Decider,
    program: Vec<Clause>,
    steps: u64,
}

fn read(goal: &str) -> Result<Sentence, String> {
    read_term(goal).map_err(|it| format!("In the goal, at column {}: {}", it.column, it.message))
}

fn undecided(goal: &Sentence, cause: &str) -> String {
    format!("`{}` is undecided: {cause}.", excerpt(&goal.term.with_names(&goal.variables)))
}

impl Asker {
    /// `facts` are added to those of the BK.
    pub fn new(
        bk: &str,
        facts: &str,
        program: &str,
        steps: u64,
        fallback: MakeFallback,
    ) -> Result<Self, String> {
        let load = |text, name| {
            load_background(text)
                .map_err(|it| format!("In {name}, at line {}: {}", it.line, it.message))
        };
        let mut background = load(bk, "the background knowledge")?;
        join(&mut background, &load(facts, "the facts")?, |_| true);
        let program = read_clauses(program).map_err(|it| format!("In the program, {it}"))?;
        for (Clause { head, body }, number) in program.iter().zip(0..) {
            let parts = vec![Term::Int(number), head.clone(), Term::List(body.clone(), None)];
            background.clauses.push(Clause { head: Term::apply(AS_DATA, parts), body: Vec::new() });
        }
        Ok(Self { decider: Decider::new(background, &program, steps, fallback), program, steps })
    }

    pub fn holds(&mut self, goal: &str) -> Result<bool, String> {
        let goal = read(goal)?;
        self.proves(&goal.term).map_err(|cause| undecided(&goal, &cause))
    }

    /// The names of the goal's variables, and their values in each proof.
    pub fn answers(&mut self, goal: &str) -> Result<(Vec<Name>, Vec<Vec<Term>>), String> {
        let goal = read(goal)?;
        let named = goal.variables.iter().zip(0..).filter(|it| !it.0.starts_with('_'));
        let (names, variables) = named.map(|(name, at)| (name.clone(), Term::Var(at))).unzip();
        let found =
            self.decider.prover.solutions(&Term::List(variables, None), &goal.term, self.steps);
        let (found, mut seen) =
            (found.map_err(|cause| undecided(&goal, &cause))?, FxHashSet::default());
        let distinct = found.iter().filter(|it| seen.insert(*it));
        Ok((names, distinct.map(|it| it.children().cloned().collect()).collect()))
    }

    pub fn explain(&mut self, goal: &str) -> Result<String, String> {
        let goal = read(goal)?;
        let text = goal.term.with_names(&goal.variables);
        if !self.is_learned(&goal.term) {
            return Err(format!(
                "`{}` is no goal of the program's own predicates.",
                excerpt(&text)
            ));
        }
        let mut lines = Vec::new();
        if self.proves(&goal.term).map_err(|cause| undecided(&goal, &cause))? {
            self.add_proof(&goal.term, 0, &mut lines);
        } else {
            lines.push(format!("{text} fails."));
            self.add_failures(&goal.term, &mut lines).map_err(|cause| undecided(&goal, &cause))?;
        }
        if lines.len() > MAX_LINES {
            lines.truncate(MAX_LINES);
            lines.push("The rest is left out.".into());
        }
        Ok(lines.join("\n"))
    }

    fn is_learned(&self, goal: &Term) -> bool {
        self.program.iter().any(|it| it.head.indicator() == goal.indicator())
    }

    fn first(&mut self, template: &Term, goal: &Term) -> Result<Option<Term>, String> {
        let (mut found, trouble) =
            self.decider.prover.first_solutions(template, goal, (self.steps, 1));
        trouble.map_or(Ok(found.pop()), Err)
    }

    fn proves(&mut self, goal: &Term) -> Result<bool, String> {
        let cause = match self.first(&Term::Int(0), goal) {
            Ok(found) => return Ok(found.is_some()),
            Err(cause) => cause,
        };
        // Only Scryer runs some BK.
        let prover = &mut self.decider.prover;
        let query = prover.query(&Term::apply("call", vec![goal.clone()]));
        match prover.prove(&query, Budget::of(self.steps)) {
            it if it.proof == Proof::Proved => Ok(true),
            it if it.halts() => Err(cause),
            _ => Ok(false),
        }
    }

    /// The goals of the BK are its leaves.
    fn add_proof(&mut self, goal: &Term, depth: usize, lines: &mut Vec<String>) {
        let is_opened = lines.len() <= MAX_LINES && self.is_learned(goal);
        let indent = "  ".repeat(depth);
        match is_opened.then(|| self.decider.decide(goal)) {
            Some(Ok(Some(found))) => {
                lines.push(format!("{indent}{} holds by clause {}.", found.goal, found.rule + 1));
                let conditions = found.body.iter().filter(|it| !is_of_a_list(it));
                conditions.for_each(|it| self.add_proof(it, depth + 1, lines));
            }
            _ => lines.push(format!("{indent}{goal}")),
        }
    }

    /// For each clause, the first of its proofs that gets furthest.
    fn add_failures(&mut self, goal: &Term, lines: &mut Vec<String>) -> Result<(), String> {
        let own =
            self.program.iter().enumerate().filter(|it| it.1.head.indicator() == goal.indicator());
        for (at, length) in Vec::from_iter(own.map(|(at, it)| (at, it.body.len()))) {
            let slots = Vec::from_iter((goal.var_count()..).take(length).map(Term::Var));
            let body = Term::List(slots.clone(), None);
            let mut start =
                Term::apply(AS_DATA, vec![Term::Int(at as i64), goal.clone(), body.clone()]);
            let mut furthest = None;
            for (done, slot) in slots.into_iter().enumerate() {
                let Some(literals) = self.first(&body, &start)? else { break };
                let literals = Vec::from_iter(literals.children().cloned());
                if literals[done].args_of("!").is_none() {
                    start = Term::apply(",", vec![start, Term::apply("call", vec![slot])]);
                }
                furthest = Some((literals, done));
            }
            let Some((literals, done)) = furthest else {
                lines.push(format!("  Clause {} does not match it.", at + 1));
                continue;
            };
            let (proved, failed) = (&literals[..done], &literals[done]);
            let passed =
                Vec::from_iter(proved.iter().filter(|it| !is_of_a_list(it)).map(Term::to_string))
                    .join(", ");
            if let Some([_, class]) =
                failed.args_of("=").filter(|_| proved.last().is_some_and(is_of_a_list))
            {
                lines.push(format!(
                    "  Clause {} applies, since {passed}. It gives the class {class}.",
                    at + 1
                ));
                break;
            }
            lines.push(match done {
                0 => format!("  Clause {} fails at {failed}.", at + 1),
                _ => format!("  Clause {} gets as far as {passed}, and fails at {failed}.", at + 1),
            });
        }
        Ok(())
    }
}

/// The cut of a decision list, or the class that it has then given.
fn is_of_a_list(goal: &Term) -> bool {
    matches!(goal.args_of("="), Some([one, other]) if one == other) || goal.args_of("!").is_some()
}
