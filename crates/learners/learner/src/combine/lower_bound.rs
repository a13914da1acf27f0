//! Shows without clingo that no union of the pool is small enough, whatever pieces it holds.
//!
//! It tries every way to cover the positives, and takes no notice of what pieces do to each other. That
//! can only let more unions through, so if none is left then clingo would find none.

use refute_space::Bits;

use super::pool::{Choice, Pool};
use super::solver::Rejection;

/// How many unions it may look at.
const FUEL: usize = 50_000;

pub fn none_is_below(limit: usize, pool: &Pool, rejected: &[Rejection]) -> bool {
    let mut covering = Vec::from_iter((0..pool.positives()).map(|example| (example, Vec::new())));
    for (at, piece) in pool.programs().iter().enumerate() {
        piece.positives.iter().for_each(|example| covering[example].1.push(at));
    }
    covering.sort_by_key(|it| it.1.len());
    let mut search =
        Search { limit, pool, rejected, covering: &covering, choice: Choice::new(), fuel: FUEL };
    search.is_hopeless(&Bits::empty(pool.positives()))
}

struct Search<'s> {
    limit: usize,
    pool: &'s Pool,
    rejected: &'s [Rejection],
    /// Each positive with the pieces that cover it, the rarest first.
    covering: &'s [(usize, Vec<usize>)],
    choice: Choice,
    fuel: usize,
}

impl Search<'_> {
    /// Whether no union that holds the choice will do. False if that is not known.
    fn is_hopeless(&mut self, covered: &Bits) -> bool {
        let Some((_, pieces)) = self.covering.iter().find(|it| !covered.contains(it.0)) else {
            return false;
        };
        pieces.iter().all(|&piece| {
            self.fuel = self.fuel.saturating_sub(1);
            self.choice.push(piece);
            let is_hopeless = self.fuel > 0
                && (self.is_out() || {
                    let mut covered = covered.clone();
                    covered.unite(&self.pool.programs()[piece].positives);
                    self.is_hopeless(&covered)
                });
            self.choice.pop();
            is_hopeless
        })
    }

    fn is_out(&self) -> bool {
        self.pool.size_of(&self.choice) >= self.limit
            || self.rejected.iter().any(|it| it.with_supersets && it.covers(&self.choice))
    }
}
