//! Subsumption as the constraints use it: distinct variables stand for distinct variables.

use std::ops::ControlFlow;

use crate::clause::Clause;
use crate::literal::{Literal, MAX_VARS, Vars};

/// For each variable of a pattern, the variable that it stands for.
#[derive(Clone, Copy, Default)]
pub struct Renaming {
    names: [Option<u8>; MAX_VARS],
    used: Vars,
}

impl Renaming {
    /// Keeps the head's variables as they are.
    pub fn fixing(head: Literal) -> Self {
        Self::default().with(head, head).unwrap_or_default()
    }

    pub fn get(&self, var: u8) -> Option<u8> {
        self.names[usize::from(var)]
    }

    /// Every variable of the literal must have a name.
    pub fn apply(&self, literal: Literal) -> Literal {
        literal.renamed(|var| self.get(var).unwrap_or(var))
    }

    fn with(mut self, pattern: Literal, literal: Literal) -> Option<Self> {
        if !pattern.has_form_of(literal) {
            return None;
        }
        for (from, to) in pattern.args().zip(literal.args()) {
            match self.get(from) {
                Some(name) if name == to => {}
                None if self.used >> to & 1 == 0 => {
                    self.names[usize::from(from)] = Some(to);
                    self.used |= 1 << to;
                }
                _ => return None,
            }
        }
        Some(self)
    }
}

/// Visits each way to extend `start` so that the pattern is among the literals.
pub fn embeddings<T>(
    pattern: &[Literal],
    literals: &[Literal],
    start: Renaming,
    visit: &mut impl FnMut(Renaming) -> ControlFlow<T>,
) -> ControlFlow<T> {
    let Some((&first, rest)) = pattern.split_first() else { return visit(start) };
    let mut matches = literals.iter().filter_map(|&literal| start.with(first, literal));
    matches.try_for_each(|renaming| embeddings(rest, literals, renaming, visit))
}

/// How `general` subsumes `specific`, if it does.
pub fn embed(general: &Clause, specific: &Clause) -> Option<Renaming> {
    if general.head != specific.head || general.body.len() > specific.body.len() {
        let covers_any_head =
            general.head.predicate() == specific.head.predicate() && general.is_truism();
        return covers_any_head.then(Renaming::default);
    }
    let start = Renaming::fixing(general.head);
    embeddings(&general.body, &specific.body, start, &mut ControlFlow::Break).break_value()
}

/// Whether a program with both clauses does as well without the second. With other values for the
/// first one's unknowns, it may not.
pub(crate) fn makes_redundant(general: &Clause, specific: &Clause) -> bool {
    embed(general, specific).is_some() && general.unknowns() == 0
}
