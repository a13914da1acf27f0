//! One spelling for all clauses that differ only in variable names and body order.
//!
//! It is the least sequence of the body's literals, with variables numbered as they first occur.
//! Literals that can run and touch what came before sort first. So each prefix of a canonical
//! clause is canonical and can run, which lets [`crate::Refiner`] reach every clause exactly once.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::bits::each;
use crate::clause::{Body, Clause};
use crate::language::{Language, Predicate};
use crate::literal::{FIRST_UNKNOWN, Literal, Naming, PredicateId, Vars};

/// Orders the literals that could come next.
pub(crate) type Key = (Standing, u8, Literal);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    Linked,
    /// It can run, but only a later literal can link it to the head.
    Source,
    Stuck,
}

/// What the literals so far have named and bound, in the variables of the original clause.
#[derive(Clone, Copy)]
pub(crate) struct Prefix {
    pub naming: Naming,
    seen: Vars,
    /// Those through which the next literal may be linked, and those which only the first may be.
    pub links: Vars,
    first_links: Vars,
    pub bound: Vars,
    anything_links: bool,
}

/// What the order needs to know of a literal.
#[derive(Clone, Copy)]
pub(crate) struct Traits {
    pub literal: Literal,
    vars: Vars,
    needs: Vars,
    source: bool,
    symmetric: Option<u8>,
    is_call: bool,
}

impl Traits {
    #[inline]
    pub fn of(language: &Language, literal: Literal) -> Self {
        let (needs, &Predicate { source, symmetric, .. }) =
            (language.needs(literal), language.of(literal));
        Self {
            literal,
            vars: literal.vars(),
            needs,
            source,
            symmetric,
            is_call: language.is_call(literal),
        }
    }
}

impl Prefix {
    pub fn of_head(language: &Language, head: Literal) -> Self {
        let anything_links = head.arity() == 0;
        Self {
            naming: Naming::after(head),
            seen: head.vars(),
            links: head.vars(),
            first_links: if language.is_of_components { head.vars() } else { 0 },
            bound: language.given(head),
            anything_links,
        }
    }

    #[inline]
    pub fn key(&self, language: &Language, literal: Literal) -> Key {
        self.key_of(&Traits::of(language, literal))
    }

    #[inline]
    pub fn key_of(&self, traits: &Traits) -> Key {
        let (standing, rank, _) = self.rough_key(traits);
        let renamed = { self.naming }.rename(traits.literal);
        (standing, rank, traits.symmetric.map_or(renamed, |at| renamed.min(renamed.turned(at))))
    }

    /// As much of the key as needs no renaming, which usually decides.
    #[inline]
    pub fn rough_key(&self, traits: &Traits) -> (Standing, u8, PredicateId) {
        let standing = if traits.needs & !self.bound != 0 {
            Standing::Stuck
        } else if traits.vars & self.links != 0
            || traits.vars == 0 && self.links == self.seen
            || self.anything_links
        {
            Standing::Linked
        } else if traits.source {
            Standing::Source
        } else {
            Standing::Stuck
        };
        // Tests before generators; and calls early, since a partial program with one says more.
        let rank = 2 * u8::from(traits.vars & !self.seen != 0) + u8::from(!traits.is_call);
        (standing, rank, traits.literal.predicate())
    }

    /// Whether the literal would come before the one that has this key.
    #[inline]
    pub fn prefers(&self, traits: &Traits, key: &Key) -> bool {
        let order = self.rough_key(traits).cmp(&(key.0, key.1, key.2.predicate()));
        order.then_with(|| self.key_of(traits).cmp(key)).is_lt()
    }

    #[inline]
    pub fn then(mut self, literal: Literal) -> Self {
        self.naming.rename(literal);
        self.seen |= literal.vars();
        self.links = self.seen & !self.first_links;
        self.bound |= literal.vars();
        self
    }
}

struct Search<'a> {
    body: &'a [Traits],
    least: SmallVec<[Key; 8]>,
}

/// The least key of these positions, and those that have it.
#[inline]
fn least<K: Ord + Copy>(positions: u32, key: impl Fn(usize) -> K) -> Option<(K, u32)> {
    let keyed = each(positions).map(|at| (key(at), 1 << at));
    keyed.reduce(|best, next| match next.0.cmp(&best.0) {
        Ordering::Less => next,
        Ordering::Equal => (best.0, best.1 | next.1),
        Ordering::Greater => best,
    })
}

impl Search<'_> {
    fn extend(&mut self, prefix: Prefix, left: u32, depth: usize) {
        let Some((_, close)) = least(left, |at| prefix.rough_key(&self.body[at])) else { return };
        let Some((key, ties)) = least(close, |at| prefix.key_of(&self.body[at])) else { return };
        match self.least.get(depth) {
            Some(best) if *best < key => return,
            Some(best) if *best == key => {}
            _ => {
                self.least.truncate(depth);
                self.least.push(key);
            }
        }
        let mut tried_a_loner = false;
        for at in each(ties) {
            let rest = left & !(1 << at);
            // Ties whose new variables occur nowhere else are interchangeable.
            let new = self.body[at].vars & !prefix.seen;
            let loner =
                !ties.is_power_of_two() && each(rest).all(|other| self.body[other].vars & new == 0);
            if !(loner && tried_a_loner) {
                let Traits { literal, symmetric, .. } = self.body[at];
                self.extend(prefix.then(literal), rest, depth + 1);
                // If both of its symmetric arguments are new, either may get the first name.
                if let Some(turn) = symmetric.filter(|&it| literal.vars_at(0b11 << it) & !new == 0)
                {
                    self.extend(prefix.then(literal.turned(turn)), rest, depth + 1);
                }
            }
            tried_a_loner |= loner;
        }
    }
}

impl Language<'_> {
    /// It is that of the template, whatever values the clause has.
    pub fn canonical(&self, clause: &Clause) -> Clause {
        let body: SmallVec<[Traits; 12]> =
            clause.body.iter().map(|&it| Traits::of(self, it)).collect();
        let mut search = Search { body: &body, least: SmallVec::new() };
        search.extend(Prefix::of_head(self, clause.head), (1 << clause.body.len()) - 1, 0);
        Clause::new(clause.head, search.least.iter().map(|key| key.2).collect())
    }

    /// The clause in its own order, with variables numbered as they first occur.
    pub fn renumbered(&self, clause: &Clause) -> Clause {
        let mut prefix = Prefix::of_head(self, clause.head);
        let renumber = |&literal: &Literal| {
            let renamed = prefix.key(self, literal).2;
            prefix = prefix.then(literal);
            renamed
        };
        let body: Body = clause.body.iter().map(renumber).collect();
        let values = clause.values.as_ref().map(|_| {
            let originals = prefix.naming.originals();
            let unknowns = (prefix.naming.next_unknown + 1..=FIRST_UNKNOWN).rev();
            unknowns.filter_map(|it| clause.value(originals[usize::from(it)]).cloned()).collect()
        });
        Clause { head: clause.head, body, values }
    }
}
