//! Literals and clauses of hypotheses. Every argument is a variable, so a literal fits in a word.

use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

/// An index into [`super::Language::predicates`].
pub type PredicateId = u16;
/// A set of variables, a bit each.
pub type Vars = u32;
pub type Body = SmallVec<[Literal; 8]>;

/// A head and one literal, which is also the least that another program adds to a union.
pub const SMALLEST_RULE: usize = 2;
pub const MAX_VARS: usize = 16;
pub const MAX_PREDICATES: usize = 1 << 12;

/// The members of a bit set, in order.
pub fn each(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(member)
    })
}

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

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Clause {
    /// Its arguments are the first variables, in order.
    pub head: Literal,
    pub body: Body,
}

impl Clause {
    /// The most general clause with this head.
    pub fn fact(head: Literal) -> Self {
        Self { head, body: Body::new() }
    }

    pub fn size(&self) -> usize {
        1 + self.body.len()
    }

    pub fn body_vars(&self) -> Vars {
        self.body.iter().fold(0, |vars, literal| vars | literal.vars())
    }

    pub fn without(&self, position: usize) -> Self {
        let mut clause = self.clone();
        clause.body.remove(position);
        clause
    }

    pub fn is_recursive(&self) -> bool {
        self.body.iter().any(|literal| literal.predicate() == self.head.predicate())
    }

    /// Whether every variable is linked to the head through the body. A head without variables
    /// has nothing to link to, so any body will do.
    pub fn is_connected(&self) -> bool {
        let (mut reached, mut apart) = (self.head.vars(), 0);
        // One pass settles it for a body in canonical order.
        for vars in self.body.iter().map(|literal| literal.vars()) {
            *(if vars & reached == 0 { &mut apart } else { &mut reached }) |= vars;
        }
        apart == 0 || reached == 0 || apart & !self.reach(reached, Vars::MAX) == 0
    }

    /// The body positions that hang together with this one through variables outside the head.
    pub fn component(&self, position: usize) -> u32 {
        let local = !self.head.vars();
        let reach = self.reach(self.body[position].vars() & local, local);
        let linked = self.body.iter().enumerate().filter(|(_, it)| it.vars() & reach != 0);
        linked.fold(1 << position, |set, (at, _)| set | 1 << at)
    }

    fn reach(&self, mut reached: Vars, through: Vars) -> Vars {
        loop {
            let linked = self.body.iter().map(|it| it.vars()).filter(|vars| vars & reached != 0);
            let wider = linked.fold(reached, |all, vars| all | vars & through);
            if wider == reached {
                return reached;
            }
            reached = wider;
        }
    }
}

pub fn size(program: &[Clause]) -> usize {
    program.iter().map(Clause::size).sum()
}
