//! The one branch of an SLD tree that a picture shows: the proof, or else the longest attempt.

use refute_events::query::Mark;
use refute_events::{Rule, program_text};
use refute_logic::Term;
use refute_picture::Highlights;
use refute_prover::TraceNode;
use refute_tester::Tester;
use refute_words::{code, list};
use rustc_hash::FxHashMap;

use crate::proofs::{load, mark};
use crate::read::{unknown_number, written};
use crate::tree::{Naming, entered, is_cut};

const MAX_NODES: usize = 3_000;
const BINDINGS_NAMED: usize = 6;
const MAX_VALUE_CHARS: usize = 40;

pub struct Witness {
    pub mark: Mark,
    pub highlights: Highlights,
    pub sentence: String,
}

pub fn witness(tester: &mut Tester, program: &[Rule], example: usize) -> Result<Witness, String> {
    let mut naming = Naming::new(load(tester, program)?);
    let mark = mark(tester.prove(example));
    let bare = |sentence: &str| {
        Ok(Witness { mark, highlights: Highlights::default(), sentence: sentence.into() })
    };
    let traced = tester.trace(example, MAX_NODES, true).filter(|it| !is_cut(it, MAX_NODES));
    let branch = match (mark, &traced) {
        (Mark::OutOfBudget, _) => return bare("The proof loops, or runs out of steps."),
        (Mark::Threw, _) => return bare("The proof throws an error."),
        (Mark::Unbound, _) => return bare("The proof tests an argument that has no value yet."),
        (_, Some(traced)) => telling_branch(traced),
        (_, None) => return bare("This proof is too long, or too unusual, to be drawn."),
    };
    let is_proof = branch.last().is_some_and(|it| it.selected.is_none());
    if is_proof != (mark == Mark::Proved) {
        return bare("This proof is too long, or too unusual, to be drawn.");
    }
    let Some((first, clause)) = branch.first().and_then(|&it| Some((it, entered(it)?))) else {
        return bare(if is_proof {
            "It matches a clause with no body."
        } else {
            "It matches no clause's head."
        });
    };

    let clauses = written(&program_text(program))?;
    branch.iter().for_each(|node| _ = naming.enter(node, &clauses));
    let unifiers = FxHashMap::from_iter(
        branch.iter().flat_map(|it| &it.unifier).map(|(var, value)| (*var, value)),
    );
    let names = clauses[usize::from(clause)].variables.iter();
    let bindings = names.zip(&first.values).filter(|it| unknown_number(it.0).is_none());
    let bindings = bindings.map(|(name, value)| (name.to_string(), resolved(value, &unifiers)));
    let bindings = Vec::from_iter(bindings.filter(|it| it.1.is_ground()));
    let mut held = Vec::from_iter(
        branch.iter().filter_map(|it| it.goals.first()).map(|it| resolved(it, &unifiers)),
    );
    let failed = if is_proof { None } else { held.pop() };

    let mut named = Vec::from_iter(bindings.iter().take(BINDINGS_NAMED).map(|(name, value)| {
        let value = value.to_string();
        code(&if value.chars().count() > MAX_VALUE_CHARS {
            format!("{name}=…")
        } else {
            format!("{name}={value}")
        })
    }));
    named.extend((bindings.len() > BINDINGS_NAMED).then(|| "more".into()));
    let with = if named.is_empty() { String::new() } else { format!(" with {}", list(named)) };
    let subject = if program.len() > 1 { format!("Clause {}", clause + 1) } else { "It".into() };
    let sentence = match &failed {
        None => format!("{subject} matches{with}."),
        Some(goal) => {
            format!("{subject} gets furthest{with}, where {} fails.", code(&naming.spell(goal)))
        }
    };
    Ok(Witness { mark, highlights: Highlights { bindings, held, failed }, sentence })
}

/// From below the root to the success, or else to the first of the deepest nodes. The trees of
/// negated goals do not count.
fn telling_branch(traced: &[TraceNode]) -> Vec<&TraceNode> {
    let mut depths: Vec<Option<usize>> = vec![Some(0)];
    let mut end = 0;
    for (at, node) in traced.iter().enumerate().skip(1) {
        let depth = depths[node.parent as usize].filter(|_| !node.is_negated_root).map(|it| it + 1);
        depths.push(depth);
        if depth.is_some() && (node.selected.is_none() || depth > depths[end]) {
            end = at;
        }
    }
    let upwards = std::iter::successors(Some(end), |&at| Some(traced[at].parent as usize));
    let mut branch = Vec::from_iter(upwards.take_while(|&at| at != 0).map(|at| &traced[at]));
    branch.reverse();
    branch
}

/// A value never has a variable that was bound before it, so this ends.
fn resolved(term: &Term, unifiers: &FxHashMap<u32, &Term>) -> Term {
    let all = |terms: &[Term]| terms.iter().map(|it| resolved(it, unifiers)).collect();
    match term {
        Term::Var(var) => unifiers.get(var).map_or(term.clone(), |value| resolved(value, unifiers)),
        Term::Compound(name, args) => Term::Compound(name.clone(), all(args)),
        Term::List(items, tail) => {
            Term::list(all(items), tail.as_ref().map(|it| resolved(it, unifiers)))
        }
        _ => term.clone(),
    }
}
