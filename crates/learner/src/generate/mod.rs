//! The generate stage: proposes programs in order of size, leaving out what is pruned.
//!
//! clingo and `asp/generate.lp` define the space and honour any bias. For the biases that
//! [`refute_task::Restrictions`] can express, two enumerators yield the same programs much faster.

mod rules;
mod schedule;

use std::ops::ControlFlow;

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
