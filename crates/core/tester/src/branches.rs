//! The sub-programs that the branches of an SLD tree use, as in the Hempel paper.

use refute_events::Place;
use refute_space::{Clause, Part};

use crate::{Effort, Tester};

/// The first branches are enough to find a failing sub-program.
const MAX_TREE_NODES: usize = 400;

/// The sub-program of the successful branch of the example's SLD tree, or else of each branch.
pub fn branches(tester: &mut Tester, program: &[Clause], example: usize) -> Vec<Part> {
    tester.load_rules(tester.runnable(program), Effort::Hypothesis);
    let nodes = tester.trace(example, MAX_TREE_NODES, false).unwrap_or_default();
    let mut parts = vec![Part::nothing(program)];
    let mut is_leaf = vec![false; nodes.len()];
    for (at, node) in nodes.iter().enumerate().skip(1) {
        let mut part = parts[node.parent as usize].clone();
        let Some(Place { clause, literal }) = node.selected else { return vec![part] };
        *part.0[usize::from(clause)].get_or_insert(0) |= 1 << (literal - 1);
        parts.push(part);
        (is_leaf[node.parent as usize], is_leaf[at]) = (false, true);
    }
    let mut distinct = Vec::new();
    for (part, is_leaf) in parts.into_iter().zip(is_leaf) {
        if is_leaf && !distinct.contains(&part) {
            distinct.push(part);
        }
    }
    distinct
}
