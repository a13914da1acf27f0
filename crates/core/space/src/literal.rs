//! A literal of a hypothesis, in one word.
//!
//! Its arguments are variables, which may repeat. It may be *marked* as negated, or as having
//! *unknowns*: variables that occur once, and for which the learner is to find a constant. A clause
//! numbers its unknowns down from the highest variable. A literal with no marks costs nothing for
//! that room.

use std::hash::{Hash, Hasher};

use crate::bits::each;

/// An index into [`crate::Language::predicates`].
pub type PredicateId = u16;
/// A set of variables, a bit each.
pub type Vars = u32;

/// An argument has four bits.
pub const MAX_VARS: usize = 16;
/// A clause's first unknown.
pub const FIRST_UNKNOWN: u8 = MAX_VARS as u8 - 1;
/// A predicate has twelve bits.
pub const MAX_PREDICATES: usize = 1 << 12;

/// A wider literal needs the whole word for its arguments.
pub const MAX_MARKED_ARITY: usize = 9;
const ARGUMENT_BITS: u64 = (1 << 48) - 1;
const NEGATED: u64 = 1 << MAX_MARKED_ARITY;
const CONSTANTS: u64 = NEGATED - 1;

/// From the top: 12 bits of predicate, 4 of arity, and 4 for each variable. The marks are at the
/// bottom: a bit for negation, and one for each position that holds a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Literal(u64);

impl Hash for Literal {
    /// A multiplying hasher carries bits upwards only, and ours start at the top.
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.swap_bytes());
    }
}

impl Literal {
    #[inline]
    pub fn new(predicate: PredicateId, args: impl IntoIterator<Item = u8>) -> Self {
        let (mut bits, mut arity) = (u64::from(predicate) << 52, 0);
        for var in args {
            bits |= u64::from(var) << (44 - 4 * arity);
            arity += 1;
        }
        Self(bits | arity << 48)
    }

    #[inline]
    pub fn predicate(self) -> PredicateId {
        (self.0 >> 52) as PredicateId
    }

    #[inline]
    pub fn arity(self) -> usize {
        (self.0 >> 48 & 15) as usize
    }

    #[inline]
    pub fn arg(self, position: usize) -> u8 {
        (self.0 >> (44 - 4 * position) & 15) as u8
    }

    #[inline]
    pub fn args(self) -> impl Iterator<Item = u8> {
        (0..self.arity()).map(move |position| self.arg(position))
    }

    #[inline]
    pub fn vars(self) -> Vars {
        // The first few are taken without a branch, which would often be mispredicted.
        let var = |position: usize| u32::from(position < self.arity()) << self.arg(position);
        (4..self.arity()).map(var).fold(var(0) | var(1) | var(2) | var(3), |vars, it| vars | it)
    }

    #[inline]
    pub fn unknowns(self) -> Vars {
        self.vars_at(self.constants())
    }

    /// Its variables, but for the unknowns.
    #[inline]
    pub fn true_vars(self) -> Vars {
        self.vars() & !self.unknowns()
    }

    /// The variables that must be bound before it runs, if its predicate has these inputs.
    #[inline]
    pub(crate) fn needs(self, inputs: u32) -> Vars {
        if self.is_negated() { self.true_vars() } else { self.vars_at(inputs & !self.constants()) }
    }

    /// Whether it is a predicate with distinct variables, and no more.
    #[inline]
    pub fn is_plain(self) -> bool {
        self.marks() == 0 && self.vars().count_ones() as usize == self.arity()
    }

    /// The variables that it has more than once.
    pub fn repeated(self) -> Vars {
        let note =
            |(seen, again): (Vars, Vars), var: u8| (seen | 1 << var, again | seen & 1 << var);
        self.args().fold((0, 0), note).1
    }

    /// The variables at these argument positions.
    #[inline]
    pub fn vars_at(self, positions: u32) -> Vars {
        each(positions).fold(0, |vars, position| vars | 1 << self.arg(position))
    }

    /// `None` if the literal is too wide to be marked, or has no such position.
    pub fn marked(self, negated: bool, constants: u32) -> Option<Self> {
        let marks = u64::from(constants) | if negated { NEGATED } else { 0 };
        let fits = self.arity() <= MAX_MARKED_ARITY && constants >> self.arity() == 0;
        fits.then_some(Self(self.0 | marks))
    }

    /// Without its negation.
    pub fn affirmed(self) -> Self {
        Self(self.0 ^ self.marks() & NEGATED)
    }

    #[inline]
    pub fn is_negated(self) -> bool {
        self.marks() & NEGATED != 0
    }

    /// The argument positions that hold constants.
    #[inline]
    pub fn constants(self) -> u32 {
        (self.marks() & CONSTANTS) as u32
    }

    #[inline]
    fn marks(self) -> u64 {
        self.form() & ARGUMENT_BITS
    }

    /// All of it but the names of its variables.
    #[inline]
    fn form(self) -> u64 {
        self.0 & (!ARGUMENT_BITS | ARGUMENT_BITS >> (4 * self.arity()))
    }

    /// Whether the two differ at most in their variables.
    #[inline]
    pub fn has_form_of(self, other: Self) -> bool {
        self.predicate() == other.predicate() && self.form() == other.form()
    }

    /// With the argument at this position and the next the other way round.
    pub fn turned(self, at: u8) -> Self {
        let at = usize::from(at);
        let mirror = |position| {
            if position == at || position == at + 1 { 2 * at + 1 - position } else { position }
        };
        let args = (0..self.arity()).map(|position| self.arg(mirror(position)));
        let constants = each(self.constants()).fold(0, |set, position| set | 1 << mirror(position));
        Self(Self::new(self.predicate(), args).0 | self.marks() & NEGATED | constants)
    }

    /// The argument positions that hold these variables.
    pub fn positions_of(self, vars: Vars) -> u32 {
        self.args().enumerate().fold(0, |set, (at, var)| set | (vars >> var & 1) << at)
    }

    #[inline]
    pub fn renamed(self, rename: impl FnMut(u8) -> u8) -> Self {
        let place = |bits, (at, var): (usize, u8)| bits | u64::from(var) << (44 - 4 * at);
        Self(self.args().map(rename).enumerate().fold(self.form(), place))
    }
}

/// Gives variables their numbers as they first occur.
#[derive(Clone, Copy)]
pub(crate) struct Naming {
    names: [u8; MAX_VARS],
    pub next_var: u8,
    pub next_unknown: u8,
}

impl Naming {
    const UNNAMED: u8 = u8::MAX;

    pub const BLANK: Self =
        Self { names: [Self::UNNAMED; MAX_VARS], next_var: 0, next_unknown: FIRST_UNKNOWN };

    /// A head has the first numbers already.
    #[inline]
    pub fn after(head: Literal) -> Self {
        let mut naming = Self::BLANK;
        naming.rename(head);
        naming
    }

    #[inline]
    pub fn rename(&mut self, literal: Literal) -> Literal {
        let unknowns = literal.unknowns();
        literal.renamed(|var| {
            let name = &mut self.names[usize::from(var)];
            if *name == Self::UNNAMED && unknowns >> var & 1 == 0 {
                (*name, self.next_var) = (self.next_var, self.next_var + 1);
            } else if *name == Self::UNNAMED {
                (*name, self.next_unknown) = (self.next_unknown, self.next_unknown - 1);
            }
            *name
        })
    }

    /// For each new number, the variable that got it.
    pub fn originals(&self) -> [u8; MAX_VARS] {
        let mut originals = [0; MAX_VARS];
        for (var, &name) in (0..).zip(&self.names).filter(|it| *it.1 != Self::UNNAMED) {
            originals[usize::from(name)] = var;
        }
        originals
    }
}
