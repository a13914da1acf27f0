//! Proposes the solution that an earlier subsearch found, to spare a run finding it again.

use refute_events::Detour;
use refute_logic::Name;
use refute_space::{Clause, Language, PredicateId};

use super::{Context, Heuristic, Proposal};

/// A solution, for a run of the same task under a like bias.
#[derive(Clone)]
pub struct Hint {
    pieces: Vec<Vec<Clause>>,
    /// Another bias may number its predicates differently.
    predicates: Vec<(PredicateId, Name, usize)>,
}

impl Hint {
    pub(crate) fn new(pieces: &[Vec<Clause>], language: &Language) -> Self {
        let ids = pieces.iter().flatten().flat_map(Clause::literals).map(|it| it.predicate());
        let predicates = ids.map(|id| (id, language.get(id).name.clone(), language.get(id).arity));
        Self { pieces: pieces.to_vec(), predicates: predicates.collect() }
    }
}

impl Heuristic<'_> for Hint {
    fn kind(&self) -> Option<Detour> {
        None
    }

    fn run(&mut self, context: &mut Context) -> Proposal {
        let language = context.plan.language;
        let is_same = |(id, name, arity): &(PredicateId, Name, usize)| {
            language.ids().any(|it| it == *id)
                && (&language.get(*id).name, language.get(*id).arity) == (name, *arity)
        };
        let pieces =
            if self.predicates.iter().all(is_same) { self.pieces.clone() } else { Vec::new() };
        Proposal { pieces, is_solution: true, ..Proposal::default() }
    }
}
