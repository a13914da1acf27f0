//! Where the two costs make the search for a union differ.

use super::cover::SmallestCover;
use super::pool::{Choice, Pool, Search};
use super::solver::Rejection;
use super::tradeoff::Tradeoff;
use crate::strategy::Cost;
use crate::trial::Trial;

pub trait Objective {
    /// If not, a non-separable piece is an answer only by itself.
    fn unites_non_separable(&self) -> bool;

    /// Whether a promising piece goes into the pool.
    fn admit(&self, trial: &Trial, pool: &Pool) -> Admission;

    /// Whether a piece that came later makes this one needless.
    fn is_superseded(&self, pool: &Pool, at: usize) -> bool;

    /// A good union found quickly, for clingo to beat. `current` is the best so far.
    fn quick_union(&self, pool: &Pool, usable: &[usize], current: &[usize]) -> Choice;

    /// Looks, without clingo, for a union that is a solution below the bound.
    fn search_below(&self, pool: &Pool, bound: Option<usize>, rejected: &[Rejection]) -> Search;

    /// The pieces for clingo to choose from, unless it is not worth asking on this occasion.
    fn shortlist(&self, pool: &Pool, usable: Vec<usize>, occasion: Occasion) -> Option<Vec<usize>>;

    /// The conflicts that clingo may spend on the last proof, if there is a limit.
    fn final_conflicts(&self) -> Option<u32>;
}

pub enum Admission {
    Keep,
    Useless,
    /// It might have been of use, so no union can now be called the best.
    NoRoom,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    Batch,
    EndOfSize,
    EndOfSearch,
}

pub fn for_cost(cost: Cost) -> &'static dyn Objective {
    match cost {
        Cost::Size => &SmallestCover,
        Cost::SizePlusErrors => &Tradeoff,
    }
}
