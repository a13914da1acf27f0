//! Shows how a constraint applies to a program: which clause, under which renaming.

use std::ops::ControlFlow;

use refute_events::Kind;

use crate::{Body, Clause, Renaming, embed, embeddings};

pub struct Match {
    /// Which clause of the constraint.
    pub pattern: usize,
    /// Which clause of the program.
    pub clause: usize,
    pub renaming: Renaming,
    /// The program's literals that are matched.
    pub literals: Body,
}

/// Every pair of clauses that matches. For [`Kind::Pattern`] the constraint's head is ignored.
pub fn matching(kind: Kind, constraint: &[Clause], program: &[Clause]) -> Vec<Match> {
    let exact = matches!(kind, Kind::Generalisation | Kind::Banish);
    let mut matches = Vec::new();
    for (pattern, general) in constraint.iter().enumerate() {
        for (clause, specific) in program.iter().enumerate() {
            let renaming = match kind {
                Kind::Pattern => {
                    let (start, visit) = (Renaming::default(), &mut ControlFlow::Break);
                    embeddings(&general.body, &specific.body, start, visit).break_value()
                }
                _ if exact && general.size() != specific.size() => None,
                _ => embed(general, specific),
            };
            matches.extend(renaming.map(|renaming| {
                let literals = general.body.iter().map(|&it| renaming.apply(it)).collect();
                Match { pattern, clause, renaming, literals }
            }));
        }
    }
    matches
}
