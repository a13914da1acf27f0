//! One spelling for all clauses that differ only in variable names and body order.
//!
//! It is the least sequence of the body's literals, with variables numbered as they first occur.
//! Literals that can run and touch what came before sort first. So each prefix of a canonical
//! clause is canonical and can run, which lets [`super::Refiner`] reach every clause exactly once.

use smallvec::SmallVec;

use super::clause::{Body, Clause, Literal, MAX_VARS, Vars};
use super::language::Language;

const UNNAMED: u8 = u8::MAX;

/// Orders the literals that could come next.
pub(super) type Key = (Standing, u8, Literal);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Linked,
    /// It can run, but only a later literal can link it to the head.
    Source,
    Stuck,
}

/// What the literals so far have named and bound, in the variables of the original clause.
#[derive(Clone, Copy)]
pub(super) struct Prefix {
    names: [u8; MAX_VARS],
    pub seen: Vars,
    pub bound: Vars,
    anything_links: bool,
}

impl Prefix {
    pub fn of_head(language: &Language, head: Literal) -> Self {
        let mut names = [UNNAMED; MAX_VARS];
        head.args().for_each(|var| names[usize::from(var)] = var);
        let anything_links = head.arity() == 0;
        Self { names, seen: head.vars(), bound: language.given(head), anything_links }
    }

    #[inline]
    pub fn key(&self, language: &Language, literal: Literal) -> Key {
        let (predicate, vars) = (language.of(literal), literal.vars());
        let standing = if language.needs(literal) & !self.bound != 0 {
            Standing::Stuck
        } else if vars & self.seen != 0 || vars == 0 || self.anything_links {
            Standing::Linked
        } else if predicate.source {
            Standing::Source
        } else {
            Standing::Stuck
        };
        // Tests before generators; and calls early, since a start that has one says more.
        let rank = 2 * u8::from(vars & !self.seen != 0) + u8::from(!language.is_call(literal));
        let mut next = self.seen.count_ones() as u8;
        let renamed = literal.renamed(|var| match self.names[usize::from(var)] {
            UNNAMED => {
                next += 1;
                next - 1
            }
            name => name,
        });
        (standing, rank, renamed)
    }

    #[inline]
    pub fn then(mut self, literal: Literal) -> Self {
        for var in literal.args() {
            if self.seen >> var & 1 == 0 {
                self.names[usize::from(var)] = self.seen.count_ones() as u8;
                self.seen |= 1 << var;
            }
        }
        self.bound |= literal.vars();
        self
    }
}

struct Search<'a> {
    language: &'a Language<'a>,
    body: &'a [Literal],
    least: SmallVec<[Key; 8]>,
}

impl Search<'_> {
    fn extend(&mut self, prefix: Prefix, left: u32, depth: usize) {
        let (mut least, mut ties) = (None, 0u32);
        for at in super::each(left) {
            let key = Some(prefix.key(self.language, self.body[at]));
            if least.is_none() || key < least {
                (least, ties) = (key, 0);
            }
            ties |= u32::from(key == least) << at;
        }
        let Some(key) = least else { return };
        match self.least.get(depth) {
            Some(best) if *best < key => return,
            Some(best) if *best == key => {}
            _ => {
                self.least.truncate(depth);
                self.least.push(key);
            }
        }
        let mut tried_a_loner = false;
        for at in super::each(ties) {
            let rest = left & !(1 << at);
            // Ties whose new variables occur nowhere else are interchangeable.
            let new = self.body[at].vars() & !prefix.seen;
            let loner = ties.count_ones() > 1
                && super::each(rest).all(|other| self.body[other].vars() & new == 0);
            if !(loner && tried_a_loner) {
                self.extend(prefix.then(self.body[at]), rest, depth + 1);
            }
            tried_a_loner |= loner;
        }
    }
}

impl Language<'_> {
    pub fn canonical(&self, clause: &Clause) -> Clause {
        let mut search = Search { language: self, body: &clause.body, least: SmallVec::new() };
        search.extend(Prefix::of_head(self, clause.head), (1 << clause.body.len()) - 1, 0);
        Clause { head: clause.head, body: search.least.iter().map(|key| key.2).collect() }
    }

    /// The clause in its own order, with variables numbered as they first occur.
    pub fn renumbered(&self, clause: &Clause) -> Clause {
        let mut prefix = Prefix::of_head(self, clause.head);
        let renumber = |&literal: &Literal| {
            let renamed = prefix.key(self, literal).2;
            prefix = prefix.then(literal);
            renamed
        };
        Clause { head: clause.head, body: clause.body.iter().map(renumber).collect::<Body>() }
    }
}
