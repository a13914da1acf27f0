//! The clauses of a program, which may be millions of facts.
//!
//! A fact takes some 150 bytes as a [`Clause`], and 4 an argument when it is *packed*. The list reads as
//! a slice of clauses, which unpacks them all. Code that every task goes through avoids that.

use std::cell::OnceCell;
use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::{Clause, Indicator, Term};

#[derive(Clone, Default)]
pub struct Clauses(Rc<Parts>);

#[derive(Clone, Default)]
struct Parts {
    loose: Vec<Clause>,
    packed: Vec<Packed>,
    constants: Vec<Term>,
    /// By [`key`], their numbers.
    numbers: FxHashMap<Key, u32>,
    unpacked: OnceCell<Vec<Clause>>,
}

/// The facts of a predicate that follow all its loose clauses.
#[derive(Clone)]
pub struct Packed {
    pub predicate: Indicator,
    /// The numbers of their arguments among the constants, end to end.
    pub arguments: Vec<u32>,
}

/// A kind of constant, and its bits.
type Key = (u8, u64);

/// For an atom or a number. The reader makes one copy of each name, and a second would only take a
/// second number.
fn key(term: &Term) -> Option<Key> {
    match term {
        Term::Atom(name) => Some((0, Rc::as_ptr(name).addr() as u64)),
        Term::Int(value) => Some((1, value.cast_unsigned())),
        Term::Float(value) => Some((2, value.to_bits())),
        _ => None,
    }
}

impl Clauses {
    pub fn loose(&self) -> &[Clause] {
        &self.0.loose
    }

    pub fn packed(&self) -> &[Packed] {
        &self.0.packed
    }

    pub fn constants(&self) -> &[Term] {
        &self.0.constants
    }

    pub fn count(&self) -> usize {
        let facts = self.packed().iter().map(|it| it.arguments.len() / it.predicate.arity);
        self.loose().len() + facts.sum::<usize>()
    }

    /// The clauses of one predicate, in order. It unpacks them one at a time.
    pub fn of(&self, predicate: &Indicator) -> impl Iterator<Item = Clause> {
        let is_own = |it: &&Clause| {
            it.head.args_of(&predicate.name).is_some_and(|args| args.len() == predicate.arity)
        };
        let packed = self.packed().iter().filter(|it| it.predicate == *predicate);
        self.loose().iter().filter(is_own).cloned().chain(packed.flat_map(|it| self.facts(it)))
    }

    fn edit(&mut self) -> &mut Parts {
        let parts = Rc::make_mut(&mut self.0);
        parts.unpacked.take();
        parts
    }

    /// Its predicate must have no packed facts, unless their order does not matter.
    pub fn push(&mut self, clause: Clause) {
        self.edit().loose.push(clause);
    }

    /// Adds it, if it is a fact of atoms and numbers. Its predicate must have a loose clause.
    pub fn pack(&mut self, Clause { head, body }: &Clause) -> bool {
        let Term::Compound(name, args) = head else { return false };
        if !body.is_empty() || !args.iter().all(|arg| key(arg).is_some()) {
            return false;
        }
        let Parts { packed, constants, numbers, .. } = self.edit();
        let is_own = |it: &Packed| it.predicate.name == *name && it.predicate.arity == args.len();
        let at = packed.iter().rposition(is_own).unwrap_or_else(|| {
            let predicate = Indicator { name: name.clone(), arity: args.len() };
            packed.push(Packed { predicate, arguments: Vec::new() });
            packed.len() - 1
        });
        let arguments = &mut packed[at].arguments;
        for (arg, own) in args.iter().filter_map(|arg| Some((arg, key(arg)?))) {
            // Each column of a table lists its rows in the same order, so this spares most lookups.
            let guess = arguments.len().checked_sub(args.len()).map(|above| arguments[above] + 1);
            let guess = guess.filter(|&it| constants.get(it as usize).and_then(key) == Some(own));
            arguments.push(guess.unwrap_or_else(|| {
                *numbers.entry(own).or_insert_with(|| {
                    constants.push(arg.clone());
                    constants.len() as u32 - 1
                })
            }));
        }
        true
    }

    /// Takes out the predicate's packed facts.
    pub fn take_packed(&mut self, predicate: &Indicator) -> Vec<Clause> {
        let Some(at) = self.packed().iter().position(|it| it.predicate == *predicate) else {
            return Vec::new();
        };
        let packed = self.edit().packed.remove(at);
        self.facts(&packed).collect()
    }

    /// Frees what only packing needs.
    pub fn shrink(&mut self) {
        self.edit().numbers = FxHashMap::default();
    }

    fn facts(&self, Packed { predicate, arguments }: &Packed) -> impl Iterator<Item = Clause> {
        arguments.chunks(predicate.arity).map(|row| {
            let args = row.iter().map(|&it| self.0.constants[it as usize].clone()).collect();
            Clause { head: Term::Compound(predicate.name.clone(), args), body: Vec::new() }
        })
    }

    fn unpack(&self) -> Vec<Clause> {
        let last = |packed: &Packed| {
            self.loose()
                .iter()
                .rposition(|it| it.head.indicator().as_ref() == Some(&packed.predicate))
        };
        let after = FxHashMap::from_iter(self.packed().iter().map(|it| (last(it), it)));
        let mut all = Vec::with_capacity(self.count());
        for (at, clause) in self.loose().iter().enumerate() {
            all.push(clause.clone());
            all.extend(after.get(&Some(at)).into_iter().flat_map(|packed| self.facts(packed)));
        }
        all
    }
}

impl Deref for Clauses {
    type Target = [Clause];

    fn deref(&self) -> &[Clause] {
        if self.packed().is_empty() {
            self.loose()
        } else {
            self.0.unpacked.get_or_init(|| self.unpack())
        }
    }
}

impl From<Vec<Clause>> for Clauses {
    fn from(loose: Vec<Clause>) -> Self {
        Self(Rc::new(Parts { loose, ..Parts::default() }))
    }
}
