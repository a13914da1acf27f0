//! *Sources*: literals that supply an input, and so may come before anything links them to the head.

use crate::bits::each;
use crate::clause::Clause;
use crate::language::{Language, Predicate, TypeId};

impl Language<'_> {
    pub(crate) fn find_sources(&mut self) {
        let sources: Vec<bool> = self.predicates.iter().map(|it| self.feeds(it)).collect();
        self.predicates.iter_mut().zip(sources).for_each(|(it, source)| it.source = source);
    }

    fn feeds(&self, source: &Predicate) -> bool {
        let fed = |consumer: &Predicate| {
            each(awaited(consumer))
                .any(|input| source.types.iter().any(|&given| consumer.takes(input, given)))
        };
        source.inputs.unwrap_or(0) & !source.constants == 0
            && self.predicates.iter().any(|it| it.arity > 1 && self.in_bodies(it) && fed(it))
    }

    /// Whether a canonical clause can still be linked up, if a source comes next.
    ///
    /// That is only so when no linked literal can run. What links the loose variables must then be
    /// waiting for a value that comes of this source or a later one.
    pub(crate) fn can_wait_for_a_source(&self, clause: &Clause, late: &[Option<TypeId>]) -> bool {
        let (loose, types) = (clause.loose_vars(), self.var_types(clause));
        let links = |it: &Predicate, of_type| {
            let mut inputs =
                each(awaited(it)).filter(|&at| late.iter().any(|&late| it.takes(at, late)));
            inputs.any(|input| (0..it.arity).any(|at| at != input && it.takes(at, of_type)))
        };
        let callable = || self.predicates.iter().filter(|it| self.in_bodies(it));
        loose == 0 || each(loose).any(|var| callable().any(|it| links(it, types[var])))
    }

    /// The types of the values that can come of a source.
    pub(crate) fn late_types(&self) -> Vec<Option<TypeId>> {
        let mut late = Vec::new();
        loop {
            let known = late.len();
            for it in self.predicates.iter().filter(|it| self.in_bodies(it)) {
                let meets = |at| late.iter().any(|&late| it.takes(at, late));
                if it.source || (0..it.arity).any(meets) {
                    let given = if it.source { 0 } else { it.inputs.unwrap_or(0) };
                    late.extend(
                        (0..it.arity).filter(|at| given >> at & 1 == 0).map(|at| it.types[at]),
                    );
                    late.sort_unstable();
                    late.dedup();
                }
            }
            if late.len() == known {
                return late;
            }
        }
    }
}

/// The argument positions that may have to be bound before it runs.
fn awaited(predicate: &Predicate) -> u32 {
    if predicate.negatable { (1 << predicate.arity) - 1 } else { predicate.inputs.unwrap_or(0) }
}
