//! A literal of a hypothesis, in one word.

use std::hash::{Hash, Hasher};

use crate::bits::each;

/// An index into [`crate::Language::predicates`].
pub type PredicateId = u16;
/// A set of variables, a bit each.
pub type Vars = u32;

pub const MAX_VARS: usize = 16;
pub const MAX_PREDICATES: usize = 1 << 12;

/// From the top: 12 bits of predicate, 4 of arity, and 4 for each variable.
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

    /// The variables at these argument positions.
    #[inline]
    pub fn vars_at(self, positions: u32) -> Vars {
        each(positions).fold(0, |vars, position| vars | 1 << self.arg(position))
    }

    /// With its arguments in reverse order.
    pub fn turned(self) -> Self {
        Self::new(self.predicate(), (0..self.arity()).rev().map(|position| self.arg(position)))
    }

    /// The argument positions that hold these variables.
    pub fn positions_of(self, vars: Vars) -> u32 {
        self.args().enumerate().fold(0, |set, (at, var)| set | (vars >> var & 1) << at)
    }

    #[inline]
    pub fn renamed(self, rename: impl FnMut(u8) -> u8) -> Self {
        Self::new(self.predicate(), self.args().map(rename))
    }
}
