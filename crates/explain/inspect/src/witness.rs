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
const MAX_TERMS: usize = 500_000;
const MAX_DEPTH: usize = 500;
const UNDRAWN: &str = "This proof is too large to be drawn, or Scryer ran it.";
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
    let traced = match mark {
        Mark::OutOfBudget => return bare("The proof loops, or runs out of steps."),
        Mark::Threw => return bare("The proof throws an error."),
        Mark::Unbound => return bare("The proof tests an argument that has no value yet."),
        _ => tester.trace(example, MAX_NODES, true).filter(|it| !is_cut(it, MAX_NODES)),
    };
    let Some(traced) = traced else { return bare(UNDRAWN) };
    let branch = telling_branch(&traced);
    let is_proof = branch.last().is_some_and(|it| it.selected.is_none());
    if is_proof != (mark == Mark::Proved) {
        return bare(UNDRAWN);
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
    let unifiers =
        branch.iter().flat_map(|it| &it.unifier).map(|(var, value)| (*var, value)).collect();
    let mut resolver = Resolver { unifiers, room: MAX_TERMS };
    let goals = branch.iter().filter_map(|it| it.goals.first());
    let terms = first.values.iter().chain(goals).map(|it| resolver.resolved(it, 0));
    let Some(mut values) = terms.collect::<Option<Vec<_>>>() else { return bare(UNDRAWN) };
    let mut held = values.split_off(first.values.len());
    let names = clauses[usize::from(clause)].variables.iter().map(|name| name.to_string());
    let bindings = Vec::from_iter(
        names.zip(values).filter(|it| unknown_number(&it.0).is_none() && it.1.is_ground()),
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

/// Applies a branch's unifiers to its terms. Values that share parts can double at each step, so it
/// gives up on large ones.
struct Resolver<'t> {
    unifiers: FxHashMap<u32, &'t Term>,
    room: usize,
}

impl Resolver<'_> {
    fn resolved(&mut self, term: &Term, depth: usize) -> Option<Term> {
        self.room = self.room.checked_sub(1).filter(|_| depth < MAX_DEPTH)?;
        let mut all = |terms: &[Term]| {
            terms.iter().map(|it| self.resolved(it, depth + 1)).collect::<Option<Vec<_>>>()
        };
        Some(match term {
            Term::Compound(name, args) => Term::Compound(name.clone(), all(args)?),
            Term::List(items, None) => Term::List(all(items)?, None),
            Term::List(items, Some(tail)) => {
                Term::list(all(items)?, Some(self.resolved(tail, depth + 1)?))
            }
            Term::Var(var) if self.unifiers.contains_key(var) => {
                self.resolved(self.unifiers[var], depth + 1)?
            }
            _ => term.clone(),
        })
    }
}
