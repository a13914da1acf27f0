//! The generate stage: proposes programs in order of size, leaving out what is pruned.
//!
//! clingo and `asp/generate.lp` define the space and honour any bias. For the biases that
//! [`refute_task::Restrictions`] can express, two enumerators yield the same programs much faster.

mod assemble;
mod encoding;
mod rules;
mod schedule;
mod solver;

use std::ops::ControlFlow;

use refute_prover::Property;

pub use self::assemble::{Assembler, Shape};
pub use self::encoding::constraint_as_asp;
pub use self::solver::{has_model, solve};
use crate::space::{Clause, Literal};
use crate::store::{ClauseId, Store, Verdict};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generator {
    /// An enumerator, if one can honour the bias.
    Fastest,
    Clingo,
}

/// Why the search ends early.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Nothing that is left could beat the best program.
    Proved,
    Requested,
    OutOfMemory,
    Broken(String),
}

pub type Flow<T = ()> = ControlFlow<Stop, T>;

/// Which programs of the current size are being generated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pass {
    Every,
    /// Single rules, each after all its sub-rules.
    Rules,
    /// Those that may cover every positive. The others can wait, since they need company; and so
    /// can those that grow from a start that loops, since few of them end.
    Complete,
}

/// Whoever a generator works for.
pub trait Visitor<'a> {
    fn store(&mut self) -> &mut Store<'a>;

    /// Whether to go on to programs of this size.
    fn begin_size(&mut self, size: usize) -> Flow<bool>;

    /// A chance to learn patterns about a literal and those beside it, before they are used.
    fn study(&mut self, _literal: Literal, _beside: &[Literal]) {}

    /// Whether the patterns leave any point in adding the literal to a clause with this verdict.
    fn may_add(&mut self, clause: &Clause, verdict: Verdict, literal: Literal) -> bool {
        let new_vars = || literal.vars() & !(clause.head.vars() | clause.body_vars());
        if verdict == Verdict::AwaitsLink && new_vars() != 0 {
            return false;
        }
        self.study(literal, &clause.body);
        let patterns = &self.store().patterns;
        let clashes = |&other: &Literal| {
            patterns
                .between(other, literal)
                .flatten()
                .is_some_and(|it| !matches!(it.0, Property::Same(..)))
        };
        !patterns.is_needless(literal) && !clause.body.iter().any(clashes)
    }

    /// Whether programs of `size` that grow from this start are wanted. Testing it would tell
    /// something only if it is `informative`.
    fn start(&mut self, _program: &[ClauseId], _size: usize, _informative: bool) -> Flow<bool> {
        Flow::Continue(true)
    }

    /// A program of the bias, which the store may yet rule out.
    fn hypothesis(&mut self, program: &[ClauseId]) -> Flow;

    /// Called now and then while there is nothing to show.
    fn idle(&mut self) -> Flow {
        Flow::Continue(())
    }
}
