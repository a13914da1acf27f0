//! Which edits keep a clause in the bias. Each answer is "no" where that is not certain.
//!
//! A clause may be pruned for having a simpler equal only if the search will get to that equal.

use std::ops::RangeInclusive;

use refute_logic::Name;
use refute_task::Restrictions;
use rustc_hash::FxHashSet;

use crate::language::{Language, Predicate, Sort, TypeId};
use crate::literal::PredicateId;

/// What kind of literal could hold two variables of a type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Linker {
    None,
    Binary,
    Wide,
}

impl Language<'_> {
    /// `None` if the bias has other constraints too.
    pub(crate) fn all_restrictions(&self) -> Option<&Restrictions> {
        self.restrictions().filter(|_| self.bias.free_form.is_none())
    }

    /// Whether a program stays in the bias when a clause loses a literal whose variables all remain.
    ///
    /// Bans and upper bounds let it. A constraint on the whole program may not: clauses are numbered
    /// by length, and the shorter one may subsume the very clause that meets the constraint.
    pub fn allows_shortening(&self) -> bool {
        let binds_clauses_together = self.constrains_whole_programs && self.max_clauses > 1;
        self.bias.metarules.is_empty()
            && self.all_restrictions().is_some()
            && !binds_clauses_together
            && !self.may_owe_a_type_to_a_literal()
    }

    /// Whether the bias wants more variables of some type in a clause than its head is sure to have.
    pub(crate) fn wants_types_from_bodies(&self) -> bool {
        let head_falls_short = |(name, allowed): &(Name, RangeInclusive<usize>)| {
            let of_type = self.type_id(name);
            self.ids().filter(|&id| self.may_define(id)).any(|id| {
                let typed = self.get(id).types.iter().filter(|it| it.is_some() && **it == of_type);
                let sure = if self.bias.extends_heads() { 0 } else { typed.count() };
                sure < *allowed.start()
            })
        };
        self.restrictions().is_some_and(|it| it.type_counts.iter().any(head_falls_short))
    }

    /// Such a variable could also stand in a literal that has no types, and that would be all it had left.
    fn may_owe_a_type_to_a_literal(&self) -> bool {
        let is_untyped = |it: &Predicate| it.sort == Sort::Background && it.types.contains(&None);
        self.predicates.iter().any(is_untyped) && self.wants_types_from_bodies()
    }

    /// An invented predicate takes its types from the clauses that define or call it, and hands them on.
    pub(crate) fn may_owe_a_type_to_a_clause(&self) -> bool {
        self.bias.invention && self.wants_types_from_bodies()
    }

    /// Whether a program stays in the bias when two variables of this type become one.
    pub(crate) fn allows_merging(&self, of_type: Option<TypeId>) -> bool {
        let Some(restrictions) = self.all_restrictions() else { return false };
        let counted = restrictions.type_counts.iter().any(|(name, count)| {
            *count.start() > 1 && of_type.is_none_or(|it| self.type_names[usize::from(it)] == *name)
        });
        let banned: FxHashSet<&(usize, Vec<u8>)> = restrictions.banned_literals.iter().collect();
        // A ban is indifferent to an argument if it holds whichever variable stands there.
        let indifferent = |(id, vars): &(usize, Vec<u8>)| {
            let mut places = (0..vars.len()).filter(|&at| self.predicates[*id].takes(at, of_type));
            places.all(|at| {
                let others = (0..self.bias.max_vars as u8).filter(|var| !vars.contains(var));
                others
                    .map(|var| [&vars[..at], &[var], &vars[at + 1..]].concat())
                    .all(|it| banned.contains(&(*id, it)))
            })
        };
        self.allows_shortening() && !counted && restrictions.banned_literals.iter().all(indifferent)
    }

    /// Whether the bias has no constraints or metarules of the user's.
    pub fn is_unconstrained(&self) -> bool {
        self.ids().all(|id| self.is_unrestricted(id))
            && self.all_restrictions().is_some_and(|it| it.type_counts.is_empty())
    }

    /// Whether nothing but its types and directions limits the use of a predicate.
    pub fn is_unrestricted(&self, id: PredicateId) -> bool {
        let id = usize::from(id);
        self.bias.metarules.is_empty()
            && self.all_restrictions().is_some_and(|it| {
                it.max_uses.iter().all(|limit| limit.0 != id)
                    && it.banned_predicates.iter().all(|ban| ban.1 != id)
                    && it.banned_literals.iter().all(|ban| ban.0 != id)
            })
    }

    /// For each predicate, whether a clause can be of use with two equal variables in such a literal.
    pub(crate) fn linkers(&self) -> impl Iterator<Item = bool> {
        let keeps_false_clauses = self.may_need_idle_clauses() || self.may_negate_calls();
        self.predicates.iter().map(move |it| it.may_repeat || it.negatable || keeps_false_clauses)
    }

    /// The widest kind of those that could hold two variables of this type.
    pub(crate) fn linker(&self, of_type: Option<TypeId>) -> Linker {
        let linkers = self.predicates.iter().zip(self.linkers()).filter(|it| it.1).map(|it| it.0);
        let linkers = linkers.filter(|it| {
            self.in_bodies(it) && (0..it.arity).filter(|&at| it.takes(at, of_type)).count() > 1
        });
        let kinds = linkers.map(|it| if it.arity == 2 { Linker::Binary } else { Linker::Wide });
        kinds.max().unwrap_or(Linker::None)
    }
}
