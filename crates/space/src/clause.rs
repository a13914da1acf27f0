//! Clauses of hypotheses.

use smallvec::SmallVec;

use crate::literal::{Literal, Vars};

pub type Body = SmallVec<[Literal; 8]>;

/// A head and one literal, which is also the least that another program adds to a union.
pub const SMALLEST_RULE: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Clause {
    /// It has the first variables, numbered as they occur.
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
