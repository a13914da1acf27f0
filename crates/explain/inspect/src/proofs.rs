//! Runs a printed program again, for its marks.

use refute_events::query::Mark;
use refute_events::{Rule, program_text};
use refute_logic::fallback::{Doubt, Proof};
use refute_logic::{Indicator, Name, Term};
use refute_prover::{Goal, Prover, Role, Slot};
use refute_space::{Language, Predicate};
use refute_tester::{Effort, Tester};

use crate::read::{Written, affirmed, unknown_number, written};

/// The prover keeps a clause's variables in a set of this many.
const MAX_VARIABLES: usize = 32;
/// And its literals.
const MAX_BODY: usize = 33;
/// Only FOIL, Progol and Golem write such clauses.
const TOO_LARGE: &str =
    "Proofs are drawn only for clauses of ordinary length, with no variable inside a term.";
/// The page waits for marks, so only this many of the proofs behind them may spend the budget.
pub const MAX_SPENT: usize = 40;

pub fn mark(proof: Proof) -> Mark {
    match proof {
        Proof::Proved => Mark::Proved,
        Proof::Failed => Mark::Failed,
        Proof::Undecided(Doubt::Budget) => Mark::OutOfBudget,
        Proof::Undecided(Doubt::Exception) => Mark::Threw,
        Proof::Undecided(Doubt::Unbound) => Mark::Unbound,
    }
}

/// Turns the clauses of a printed program into rules, one after another.
struct Translator<'t> {
    language: &'t Language<'t>,
    prover: &'t mut Prover,
    heads: Vec<Indicator>,
    /// Of the current clause.
    slots: Vec<(u8, Slot)>,
}

impl Translator<'_> {
    fn rule(
        &mut self,
        Written { clause, variables }: &Written,
    ) -> Result<refute_prover::Rule, String> {
        if clause.body.len() > MAX_BODY {
            return Err(TOO_LARGE.into());
        }
        let indicator = clause.head.indicator().ok_or("A head is not a goal.")?;
        if self.prover.defines(&indicator.name, indicator.arity) {
            return Err(format!("{indicator} belongs to the BK."));
        }
        self.prover.reserve(&indicator.name, indicator.arity);
        let head = self.goal(&clause.head, variables)?;
        // As in the search, an unknown in a head is a plain variable.
        self.slots.retain(|it| matches!(it.1, Slot::Constant(_)));
        let body =
            clause.body.iter().map(|term| self.goal(term, variables)).collect::<Result<_, _>>()?;
        Ok(refute_prover::Rule { head, body, slots: std::mem::take(&mut self.slots) })
    }

    fn goal(&mut self, term: &Term, variables: &[Name]) -> Result<Goal, String> {
        let (term, negated) = affirmed(term);
        let (name, args) = term.as_goal().ok_or_else(|| format!("{term} is not a goal."))?;
        let mut declared = self.language.predicates.iter();
        let declared =
            declared.find(|it| it.name == *name && it.arguments.len() + it.arity == args.len());
        let (closures, args) = args.split_at(declared.map_or(0, |it| it.arguments.len()));
        let not_a_literal = || TOO_LARGE.to_owned();
        let mut goal = Goal {
            functor: self.prover.functor(name, closures.len() + args.len()),
            closures: [][..].into(),
            vars: [][..].into(),
            negated,
        };
        for closure in closures {
            let Term::Atom(name) = closure else { return Err(not_a_literal()) };
            let defined = self.heads.iter().find(|it| it.name == *name);
            goal.closures.push(self.prover.functor(name, defined.map_or(0, |it| it.arity)));
        }
        for arg in args {
            let (var, slot) = match arg {
                &Term::Var(var) => {
                    let number = unknown_number(&variables[var as usize]);
                    let role = declared.map_or(Role::Constant, Predicate::role);
                    (var as usize, number.map(|number| Slot::Unknown(number, role)))
                }
                _ if arg.is_ground() => {
                    (variables.len() + self.slots.len(), Some(Slot::Constant(arg.clone())))
                }
                _ => return Err(not_a_literal()),
            };
            let var = Some(var).filter(|&it| it < MAX_VARIABLES).ok_or_else(not_a_literal)? as u8;
            self.slots.extend(slot.map(|slot| (var, slot)));
            goal.vars.push(var);
        }
        Ok(goal)
    }
}

/// A printed program in the terms of this prover.
pub fn runnable(
    language: &Language,
    prover: &mut Prover,
    program: &[Rule],
) -> Result<Vec<refute_prover::Rule>, String> {
    let clauses = written(&program_text(program))?;
    let heads = clauses.iter().filter_map(|it| it.clause.head.indicator()).collect();
    let mut translator = Translator { language, prover, heads, slots: Vec::new() };
    clauses.iter().map(|clause| translator.rule(clause)).collect()
}

/// Returns how many unknowns the prover now numbers.
pub fn load(tester: &mut Tester, program: &[Rule]) -> Result<usize, String> {
    let rules = runnable(tester.language, &mut tester.prover, program)?;
    let slots = rules.iter().flat_map(|rule| &rule.slots);
    let unknowns = slots
        .filter_map(|it| if let Slot::Unknown(number, _) = it.1 { Some(number + 1) } else { None });
    let unknowns = unknowns.max().unwrap_or(0);
    tester.load_rules(rules, Effort::Whole);
    Ok(unknowns)
}

pub fn marks(tester: &mut Tester, program: &[Rule]) -> Result<Vec<Mark>, String> {
    load(tester, program)?;
    let mut marks = vec![Mark::NotTried; tester.positives + tester.negatives];
    let (positives, negatives) = (0..tester.positives, tester.positives..marks.len());
    for examples in [positives, negatives] {
        let mut spent = 0;
        for example in examples {
            let attempt = tester.attempt(example);
            marks[example] = mark(attempt.proof);
            spent += usize::from(attempt.exhausted);
            if spent == MAX_SPENT {
                break;
            }
        }
    }
    Ok(marks)
}

pub fn mark_of(tester: &mut Tester, program: &[Rule], example: u32) -> Mark {
    load(tester, program).map_or(Mark::NotTried, |_| mark(tester.prove(example as usize)))
}
