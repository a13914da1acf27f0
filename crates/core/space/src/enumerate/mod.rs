//! Lists the programs of a bias in order of size, leaving out what a [`Store`] rules out.
//!
//! clingo and `asp/generate.lp` define the space and honour any bias. For the biases that
//! [`refute_task::Restrictions`] can express, the [`Assembler`] yields the same programs much faster.
//! clingo in a browser cannot be paused, so both hand their programs to a [`Visitor`].

mod assemble;
mod constraints;
mod encoding;
mod listing;
mod solver;

use std::ops::ControlFlow;

pub use self::assemble::{Assembler, Shape};
pub use self::constraints::{Extent, constraint_as_asp};
pub use self::listing::{Listing, answer_set, listing};
pub use self::solver::{has_model, solve};
use crate::store::{ClauseId, Store};
use crate::{Language, Literal};

/// Which programs of the bias are listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Programs,
    /// Only those that are no union of others: single rules, and non-separable programs.
    Pieces,
}

impl Scope {
    /// What to list for a search that unites programs. A union meets a constraint on whole programs
    /// only by luck, so under one the separable programs are listed too.
    pub fn to_unite(language: &Language) -> Self {
        if language.constrains_whole_programs { Self::Programs } else { Self::Pieces }
    }

    pub fn max_clauses(self, language: &Language) -> usize {
        match self {
            Self::Pieces if !language.has_non_separable() => 1,
            _ => language.max_clauses,
        }
    }

    pub fn largest_program(self, language: &Language) -> usize {
        self.max_clauses(language) * (language.longest_body() + 1)
    }
}

/// Whoever the programs are listed for.
pub trait Visitor<'a> {
    /// Why it may end the listing early.
    type Stop;

    fn store(&mut self) -> &mut Store<'a>;

    /// Whether to go on to programs of this size.
    fn begin_size(&mut self, size: usize) -> ControlFlow<Self::Stop, bool>;

    /// A chance to add patterns about a literal and those beside it, before they are used.
    fn study(&mut self, _literal: Literal, _beside: &[Literal]) {}

    /// Whether programs of `size` that grow from this partial program are wanted. Testing it would
    /// tell something only if it is `informative`.
    fn partial(
        &mut self,
        _program: &[ClauseId],
        _size: usize,
        _informative: bool,
    ) -> ControlFlow<Self::Stop, bool> {
        ControlFlow::Continue(true)
    }

    /// A program of the bias, which the store may yet rule out.
    fn hypothesis(&mut self, program: &[ClauseId]) -> ControlFlow<Self::Stop>;

    /// Called now and then while there is nothing to show.
    fn idle(&mut self) -> ControlFlow<Self::Stop> {
        ControlFlow::Continue(())
    }
}
