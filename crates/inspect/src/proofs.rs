//! Runs a printed program again, for its marks and its SLD trees.

use refute_events::query::{Mark, Node, Tree};
use refute_events::{Rule, program_text};
use refute_logic::Term;
use refute_logic::fallback::{Doubt, Proof};
use refute_prover::{Goal, Prover};
use refute_tester::{Effort, Tester};

const MAX_NODES: usize = 400;
const MAX_GOAL_CHARS: usize = 200;
/// The page waits for marks, so only this many of the proofs behind them may spend the budget.
const MAX_SPENT: usize = 40;

fn mark(proof: Proof) -> Mark {
    match proof {
        Proof::Proved => Mark::Proved,
        Proof::Failed => Mark::Failed,
        Proof::Undecided(Doubt::Budget) => Mark::OutOfBudget,
        Proof::Undecided(Doubt::Exception) => Mark::Threw,
        Proof::Undecided(Doubt::Unbound) => Mark::Unbound,
    }
}

fn goal(prover: &mut Prover, term: &Term, heads: &[&Term]) -> Result<Goal, String> {
    let (name, args) = term.as_goal().ok_or_else(|| format!("{term} is not a goal."))?;
    let mut goal = Goal {
        functor: prover.functor(name, args.len()),
        closures: [][..].into(),
        vars: [][..].into(),
    };
    for arg in args {
        match arg {
            Term::Var(var) if *var < 32 => goal.vars.push(*var as u8),
            Term::Atom(name) if goal.vars.is_empty() => {
                let defined =
                    heads.iter().filter_map(|head| head.indicator()).find(|it| it.name == *name);
                goal.closures.push(prover.functor(name, defined.map_or(0, |it| it.arity)));
            }
            _ => return Err(format!("{term} is not a literal of a hypothesis.")),
        }
    }
    Ok(goal)
}

/// A printed program in the terms of this prover.
pub fn runnable(prover: &mut Prover, program: &[Rule]) -> Result<Vec<refute_prover::Rule>, String> {
    let clauses =
        refute_logic::read_clauses(&program_text(program)).map_err(|it| it.to_string())?;
    let heads: Vec<&Term> = clauses.iter().map(|clause| &clause.head).collect();
    let mut rules = Vec::new();
    for clause in &clauses {
        let head = goal(prover, &clause.head, &heads)?;
        let indicator = clause.head.indicator().ok_or("A head is not a goal.")?;
        if prover.defines(&indicator.name, indicator.arity) {
            return Err(format!("{indicator} belongs to the BK."));
        }
        prover.reserve(&indicator.name, indicator.arity);
        let body = clause.body.iter().map(|term| goal(prover, term, &heads));
        rules.push(refute_prover::Rule { head, body: body.collect::<Result<_, _>>()? });
    }
    Ok(rules)
}

fn load(tester: &mut Tester, program: &[Rule]) -> Result<(), String> {
    let rules = runnable(&mut tester.prover, program)?;
    tester.load_rules(rules, Effort::Whole);
    Ok(())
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

fn shortened(goal: &Term) -> String {
    let text = goal.to_string();
    match text.char_indices().nth(MAX_GOAL_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

pub fn tree(
    tester: &mut Tester,
    program: &[Rule],
    example: usize,
    atom: &Term,
) -> Result<Tree, String> {
    load(tester, program)?;
    let mark = mark(tester.prove(example));
    let root = Node {
        parent: None,
        goals: vec![shortened(atom)],
        clause: None,
        selected: None,
        end: Some(mark),
    };
    let Some(traced) = tester.trace(example, MAX_NODES, true) else {
        let cut_short = Some("Scryer ran this proof, and it does not show its steps.".into());
        return Ok(Tree { nodes: vec![root], mark, cut_short });
    };
    let mut nodes = vec![root];
    for node in &traced[1..] {
        nodes[node.parent as usize].end = None;
        let more = node.more_goals.then(|| "…".to_string());
        nodes.push(Node {
            parent: Some(node.parent),
            goals: node.goals.iter().map(shortened).chain(more).collect(),
            clause: node.selected.filter(|place| place.literal == 1).map(|place| place.clause),
            selected: node.selected,
            end: Some(if node.selected.is_some() { Mark::Failed } else { Mark::Proved }),
        });
    }
    let is_cut = traced.len() >= MAX_NODES && traced.last().is_some_and(|it| it.selected.is_some());
    let last = nodes.last_mut().expect("there is a root");
    if is_cut {
        last.end = Some(Mark::OutOfBudget);
    } else if !matches!(mark, Mark::Proved | Mark::Failed) {
        last.end = Some(mark);
    }
    let mut selected = traced.iter().filter_map(|node| node.goals.first());
    let calls_itself = selected.any(|goal| goal.indicator() == atom.indicator());
    let cut_short = match mark {
        _ if is_cut => Some(format!("Only the first {MAX_NODES} goals are drawn.")),
        Mark::OutOfBudget => Some("The proof loops or runs out of steps, so it stops here.".into()),
        _ if tester.is_tabled(example) && calls_itself => atom.indicator().map(|target| {
            format!("{target} is tabled, so below the root each call of it is answered from its table in one step.")
        }),
        _ => None,
    };
    Ok(Tree { nodes, mark, cut_short })
}
