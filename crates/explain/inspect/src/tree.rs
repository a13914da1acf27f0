//! An example's SLD tree, with its variables named as the program's clauses name them.

use refute_events::query::{Mark, Node, Tree};
use refute_events::{Rule, program_text};
use refute_logic::{Name, Term};
use refute_prover::TraceNode;
use refute_space::unknown_name;
use refute_tester::Tester;

use crate::proofs::{load, mark};
use crate::read::{Written, affirmed, written};

const MAX_NODES: usize = 400;
const MAX_GOAL_CHARS: usize = 200;

/// The names of the variables of one branch.
#[derive(Clone)]
pub struct Naming {
    /// By the tracer's numbers.
    names: Vec<Option<Name>>,
    /// How many clauses the branch has entered.
    uses: usize,
}

/// The clause that the node has just entered, if it has.
pub fn entered(node: &TraceNode) -> Option<u8> {
    node.selected.filter(|place| place.literal == 1 && !node.is_negated_root).map(|it| it.clause)
}

impl Naming {
    pub fn new(unknowns: usize) -> Self {
        Self { names: (0..unknowns).map(|it| Some(unknown_name(it).into())).collect(), uses: 0 }
    }

    /// Goes on to a child, and gives the unifier of that step.
    pub fn enter(&mut self, node: &TraceNode, clauses: &[Written]) -> Vec<(String, String)> {
        let mut bound: Vec<(Name, &Term)> = Vec::new();
        if let Some(clause) = entered(node) {
            self.uses += 1;
            let suffix = if self.uses == 1 { String::new() } else { self.uses.to_string() };
            for (name, value) in clauses[usize::from(clause)].variables.iter().zip(&node.values) {
                let name = Name::from(format!("{name}{suffix}"));
                match *value {
                    Term::Var(var) if self.slot(var).is_none() => *self.slot(var) = Some(name),
                    _ => bound.push((name, value)),
                }
            }
        }
        bound.extend(node.unifier.iter().map(|(var, value)| (self.name(*var), value)));
        bound.into_iter().map(|(name, value)| (name.to_string(), self.spell(value))).collect()
    }

    fn slot(&mut self, var: u32) -> &mut Option<Name> {
        self.names.resize(self.names.len().max(var as usize + 1), None);
        &mut self.names[var as usize]
    }

    /// One that the BK made has no name of its own.
    fn name(&self, var: u32) -> Name {
        self.names
            .get(var as usize)
            .cloned()
            .flatten()
            .unwrap_or_else(|| format!("_{}", var + 1).into())
    }

    pub fn spell(&self, goal: &Term) -> String {
        let (atom, negated) = affirmed(goal);
        let text =
            atom.with_names(&Vec::from_iter((0..goal.var_count()).map(|var| self.name(var))));
        let text = if negated { format!("\\+ {text}") } else { text };
        match text.char_indices().nth(MAX_GOAL_CHARS) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text,
        }
    }
}

/// Whether the tracer stopped at its limit.
pub fn is_cut(traced: &[TraceNode], limit: usize) -> bool {
    traced.len() >= limit && traced.last().is_some_and(|it| it.selected.is_some())
}

pub fn tree(
    tester: &mut Tester,
    program: &[Rule],
    example: usize,
    atom: &Term,
) -> Result<Tree, String> {
    let mut namings = vec![Naming::new(load(tester, program)?)];
    let clauses = written(&program_text(program))?;
    let mark = mark(tester.prove(example));
    let root = Node {
        parent: None,
        goals: vec![Naming::new(0).spell(atom)],
        clause: None,
        unifier: Vec::new(),
        selected: None,
        end: Some(mark),
        is_negated: false,
    };
    let Some(traced) = tester.trace(example, MAX_NODES, true) else {
        let cut_short = Some("Scryer ran this proof, and it does not show its steps.".into());
        return Ok(Tree { nodes: vec![root], mark, cut_short });
    };
    let mut nodes = vec![root];
    for node in &traced[1..] {
        nodes[node.parent as usize].end.take_if(|_| !node.is_negated_root);
        let mut naming = namings[node.parent as usize].clone();
        let unifier = naming.enter(node, &clauses);
        let more = node.more_goals.then(|| "…".to_string());
        nodes.push(Node {
            parent: Some(node.parent),
            goals: node.goals.iter().map(|it| naming.spell(it)).chain(more).collect(),
            clause: entered(node),
            unifier,
            selected: node.selected,
            end: Some(if node.selected.is_some() { Mark::Failed } else { Mark::Proved }),
            is_negated: node.is_negated_root,
        });
        namings.push(naming);
    }
    let is_cut = is_cut(&traced, MAX_NODES);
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
