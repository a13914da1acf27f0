//! Clauses of hypotheses. A *template* has unknowns, and an *instance* of it has a value for each.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::literal::{FIRST_UNKNOWN, Literal, Vars};
use crate::value::Value;

pub type Body = SmallVec<[Literal; 8]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Clause {
    /// It has the first variables, numbered as they occur.
    pub head: Literal,
    pub body: Body,
    /// One for each unknown, in an instance.
    pub values: Option<Rc<[Value]>>,
}

impl Clause {
    #[inline]
    pub fn new(head: Literal, body: Body) -> Self {
        Self { head, body, values: None }
    }

    /// The most general clause with this head.
    pub fn fact(head: Literal) -> Self {
        Self::new(head, Body::new())
    }

    /// Whether it makes its predicate true of everything.
    pub fn is_truism(&self) -> bool {
        self.body.is_empty() && self.head.is_plain()
    }

    /// The head first.
    #[inline]
    pub fn literals(&self) -> impl Iterator<Item = Literal> {
        [self.head].into_iter().chain(self.body.iter().copied())
    }

    #[inline]
    pub fn unknowns(&self) -> Vars {
        self.literals().fold(0, |unknowns, literal| unknowns | literal.unknowns())
    }

    pub fn value(&self, unknown: u8) -> Option<&Value> {
        self.values.as_ref()?.get(usize::from(FIRST_UNKNOWN - unknown))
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

    /// The variables that are not linked to the head, if it has any.
    pub(crate) fn loose_vars(&self) -> Vars {
        if self.is_connected() {
            0
        } else {
            self.body_vars() & !self.reach(self.head.vars(), Vars::MAX)
        }
    }

    /// The body positions that hang together with this one through variables outside the head.
    pub fn component(&self, position: usize) -> u32 {
        let local = !self.head.vars();
        let reach = self.reach(self.body[position].vars() & local, local);
        let linked = self.body.iter().enumerate().filter(|(_, it)| it.vars() & reach != 0);
        linked.fold(1 << position, |set, (at, _)| set | 1 << at)
    }

    /// Whether all its body hangs together so.
    pub fn is_one_component(&self) -> bool {
        !self.body.is_empty() && self.component(0).count_ones() as usize == self.body.len()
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

/// Whether some clause has an unknown with no value.
#[inline]
pub fn is_template(program: &[Clause]) -> bool {
    program.iter().any(|clause| clause.values.is_none() && clause.unknowns() != 0)
}

#[inline]
pub fn is_instance(program: &[Clause]) -> bool {
    program.iter().any(|clause| clause.values.is_some())
}
