//! A literal of a hypothesis, in one word.
//!
//! Its arguments are variables, which may repeat. It may be *marked* as negated, or as having
//! constants: variables for which the learner is to find a value. A literal with no marks costs
//! nothing for that room. No bias yields marks or repeats, so only the operations that say which
//! clauses are the same respect them: renaming, canonical forms and subsumption.

use std::hash::{Hash, Hasher};

use crate::bits::each;

/// An index into [`crate::Language::predicates`].
pub type PredicateId = u16;
/// A set of variables, a bit each.
pub type Vars = u32;

pub const MAX_VARS: usize = 16;
pub const MAX_PREDICATES: usize = 1 << 12;

/// A wider literal needs the whole word for its arguments.
const MAX_MARKED_ARITY: usize = 9;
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
        self.args().fold(0, |vars, var| vars | 1 << var)
    }

    /// How many different variables it has.
    #[inline]
    pub fn var_count(self) -> u8 {
        self.vars().count_ones() as u8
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

    /// With its arguments in reverse order.
    pub fn turned(self) -> Self {
        let mirror = |position: usize| self.arity() - 1 - position;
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
