//! The union to find under `prefer_specific`: the cheapest that covers every positive.
//!
//! A union has the hits of all its pieces, so one more piece never lowers its cost. That makes it a
//! branch and bound, on the positive that the fewest pieces cover.

use refute_space::Bits;

use super::pool::{Choice, Pool, Search};
use super::solver::Rejection;
use crate::specific::Specific;

pub struct Cheapest<'c> {
    pool: &'c Pool,
    specific: &'c Specific,
    rejected: &'c [Rejection],
    /// For each positive, the pieces that cover it and what each costs alone, the cheapest first.
    covering: Vec<Vec<(usize, usize)>>,
    bound: usize,
    best: Option<Choice>,
    /// How many more pieces it may try.
    pub fuel: i64,
}

impl<'c> Cheapest<'c> {
    pub fn new(
        (pool, usable): (&'c Pool, &[usize]),
        specific: &'c Specific,
        rejected: &'c [Rejection],
        fuel: i64,
    ) -> Self {
        let alone = |&at: &usize| {
            let piece = &pool.programs()[at];
            (pool.description(at) + specific.generality(piece.hits.count()), at)
        };
        let mut pieces = Vec::from_iter(usable.iter().map(alone));
        pieces.sort_unstable();
        let mut covering = vec![Vec::new(); pool.positives()];
        for piece in pieces {
            pool.programs()[piece.1].positives.iter().for_each(|it| covering[it].push(piece));
        }
        let fuel = fuel - usable.len() as i64;
        Self { pool, specific, rejected, covering, bound: 0, best: None, fuel }
    }

    pub fn below(&mut self, bound: usize) -> Search {
        self.bound = bound;
        let hits = Bits::empty(self.specific.sample.len());
        self.extend(&mut Choice::new(), (&Bits::full(self.pool.positives()), &hits), 0);
        match self.best.take() {
            Some(choice) => Search::Found(choice),
            None if self.fuel < 0 => Search::GaveUp,
            None => Search::Impossible,
        }
    }

    fn extend(&mut self, choice: &mut Choice, (left, hits): (&Bits, &Bits), description: usize) {
        let (count, pool) = (hits.count(), self.pool);
        let Some(rarest) = left.iter().min_by_key(|&it| self.covering[it].len()) else {
            let union = pool.in_running_order(choice.clone());
            if !self.rejected.iter().any(|it| it.covers(&union)) {
                (self.bound, self.best) =
                    (description + self.specific.generality(count), Some(union));
            }
            return;
        };
        for next in 0..self.covering[rarest].len() {
            let (alone, at) = self.covering[rarest][next];
            self.fuel -= 1;
            if description + alone >= self.bound || self.fuel < 0 {
                return;
            }
            let (piece, description) = (&pool.programs()[at], description + pool.description(at));
            let rest = if left.is_subset(&piece.positives) { 0 } else { pool.cost.literal };
            let generality = self.specific.generality(count + piece.hits.count_outside(hits));
            if description + rest + generality < self.bound {
                let mut hits = hits.clone();
                hits.unite(&piece.hits);
                choice.push(at);
                self.extend(choice, (&left.minus(&piece.positives), &hits), description);
                choice.pop();
            }
        }
    }
}
