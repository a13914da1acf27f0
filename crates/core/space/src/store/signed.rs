//! Constraints on programs that negate an invented predicate. Under a negation, subsumption runs
//! backwards: a more general clause there makes the program prove less.
//!
//! So a *specialisation* adds literals to the positive clauses and clauses to the negated
//! predicates, and a *generalisation* does the reverse.

use std::ops::ControlFlow;

use refute_events::Kind;

use super::{Ancestor, Ancestors, ClauseId, Number, ROOT, Store, merged};
use crate::Sort;

impl Store<'_> {
    pub(super) fn is_signed(&self, program: &[ClauseId]) -> bool {
        self.language.is_extended && program.iter().any(|&id| self.lattice.negates_a_call(id))
    }

    pub(super) fn against_signed(&mut self, program: &[ClauseId]) -> Option<Number> {
        let clauses = self.is_signed(program).then(|| self.lattice.program(program))?;
        let polarity = self.language.polarity(&clauses);
        let targets = self.clauses_where(program, |it| self.language.of(it).sort == Sort::Target);
        let sides = [
            (Kind::Specialisation, polarity.positive, polarity.negative, targets),
            (Kind::Generalisation, polarity.negative, polarity.positive, 0),
        ];
        let mut first: Option<Number> = None;
        for (kind, may_be_longer, may_be_more, needed) in sides {
            let ancestors = self.signed_ancestors(program, may_be_longer, may_be_more);
            _ = self.descend(ROOT, &ancestors, (0, needed), program.len(), &mut |node, _| {
                first = first.into_iter().chain(self.signed.get(&(node, kind)).copied()).min();
                ControlFlow::<()>::Continue(())
            });
        }
        first
    }

    /// The clauses that a constraint may be made of. Those that `may_be_longer` must each contain
    /// one of the constraint's, and those that `may_be_more` must include the constraint's own.
    fn signed_ancestors(
        &mut self,
        program: &[ClauseId],
        may_be_longer: u32,
        may_be_more: u32,
    ) -> Ancestors {
        let mut found = Ancestors::new();
        for (at, &id) in program.iter().enumerate() {
            let (is_subsumed, is_kept) = (may_be_longer >> at & 1 == 1, may_be_more >> at & 1 == 1);
            if is_kept {
                let same_head = if is_subsumed { self.same_head(program, id) } else { 0 };
                found.push(Ancestor { id, subsumed: 1 << at, same_head });
            } else {
                self.add_ancestors(program, at, id, &mut found);
            }
        }
        merged(found)
    }
}
