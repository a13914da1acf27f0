//! The union to find when errors are forbidden: the smallest that covers every positive.

use super::lower_bound::none_is_below;
use super::objective::{Admission, Objective, Occasion};
use super::pool::{Choice, Pool, Promising, Search};
use super::solver::Rejection;
use crate::trial::Trial;

/// How hard to look for a smaller cover before asking clingo.
const FUEL: i64 = 4_000;

pub struct SmallestCover;

impl Objective for SmallestCover {
    fn unites_non_separable(&self) -> bool {
        true
    }

    fn admit(&self, _: &Trial, _: &Pool) -> Admission {
        Admission::Keep
    }

    fn is_superseded(&self, pool: &Pool, at: usize) -> bool {
        let own = &pool.programs()[at];
        let beats = |other: &Promising| other.is_join && own.positives.is_subset(&other.positives);
        // Later ones of another size are nearly always larger.
        let mut later = pool.programs()[at + 1..].iter().take_while(|it| it.size <= own.size);
        own.is_join && !own.undecided && later.any(beats)
    }

    fn quick_union(&self, pool: &Pool, usable: &[usize], _: &[usize]) -> Choice {
        greedy_cover(pool, usable)
    }

    fn search_below(&self, pool: &Pool, bound: Option<usize>, rejected: &[Rejection]) -> Search {
        match bound {
            _ if !pool.covers_all() => Search::Impossible,
            Some(bound) if pool.has_only_plain_rules() => pool.cover_all(bound - 1, FUEL),
            _ if none_is_below(bound.unwrap_or(usize::MAX), pool, rejected) => Search::Impossible,
            _ => Search::GaveUp,
        }
    }

    fn shortlist(&self, _: &Pool, usable: Vec<usize>, _: Occasion) -> Option<Vec<usize>> {
        Some(usable)
    }

    fn final_conflicts(&self) -> Option<u32> {
        None
    }
}

/// Covers all that the pool can, taking the most new positives for each literal first.
fn greedy_cover(pool: &Pool, usable: &[usize]) -> Choice {
    let mut choice = Choice::new();
    loop {
        let covered = pool.coverage(&choice).positives;
        let worth = |&at: &usize| {
            let program = &pool.programs()[at];
            let shared =
                |rule: &&u32| choice.iter().any(|&it| pool.programs()[it].rules.contains(rule));
            let new_rules = program.rules.iter().filter(|rule| !shared(rule));
            let size: usize = new_rules.map(|&rule| pool.rule_size(rule)).sum();
            (program.positives.count_outside(&covered) as f64 / (size as f64 + 0.01), at)
        };
        let best = usable.iter().map(worth).max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
        match best {
            Some((worth, at)) if worth > 0.0 => choice.push(at),
            _ => break,
        }
    }
    let covered = pool.coverage(&choice).positives;
    for at in (0..choice.len()).rev() {
        let dropped = choice.remove(at);
        if pool.coverage(&choice).positives != covered {
            choice.insert(at, dropped);
        }
    }
    choice
}
