//! *Components*: rules whose literals hang together through variables outside the head.

use crate::clause::Clause;
use crate::language::{Language, Sort};

impl Language<'_> {
    /// Whether every rule is over facts, and a join needs no further component to be in the bias,
    /// but for the use of a head variable.
    pub fn splits_into_components(&self) -> bool {
        let background = || self.predicates.iter().filter(|it| it.sort != Sort::Target);
        let is_directed = background().any(|it| it.inputs.unwrap_or(0) != 0);
        let stands_alone = |id| {
            let head = self.head(id);
            // Two components could give a head variable two types, or one bind it for the other.
            let is_typed =
                self.type_names.is_empty() || self.get(id).types.iter().all(Option::is_some);
            head.arity() > 0 && is_typed && (!is_directed || self.given(head) == head.vars())
        };
        background().all(|it| it.is_table)
            && !self.is_extended
            && self.allows_shortening()
            && !self.wants_types_from_bodies()
            && self.targets().all(stands_alone)
    }

    /// The same language for a [`crate::Refiner`] that is to list components only. One may have to
    /// grow against the directions, so it has none.
    pub fn of_components(&self) -> Self {
        let mut language = Self { is_of_components: true, ..self.clone() };
        language.predicates.iter_mut().for_each(|it| (it.inputs, it.source) = (None, false));
        language
    }

    pub fn is_of_components(&self) -> bool {
        self.is_of_components
    }

    /// Whether a search that adds a literal at a time has this rule tested, unless it is pruned.
    #[inline]
    pub fn is_grown(&self, rule: &Clause) -> bool {
        rule.is_connected()
            && if self.is_of_components { rule.is_one_component() } else { self.is_safe(rule) }
    }
}
