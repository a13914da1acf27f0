//! The union to find when errors are forbidden: the smallest that covers every positive.

use super::lower_bound::none_is_below;
use super::pool::{Choice, Pool, Search};
use super::solver::Rejection;

/// How hard to look for a smaller cover before asking clingo.
const FUEL: i64 = 4_000;

/// Looks, without clingo, for a cover with a size below the limit.
pub fn search_below(pool: &Pool, limit: Option<usize>, rejected: &[Rejection]) -> Search {
    match limit {
        _ if !pool.covers_all() => Search::Impossible,
        Some(limit) if pool.has_only_plain_rules() => pool.cover_all(limit - 1, FUEL),
        _ if none_is_below(limit.unwrap_or(usize::MAX), pool, rejected) => Search::Impossible,
        _ => Search::GaveUp,
    }
}

/// Covers all that the pool can, taking the most new positives for each literal first.
pub fn greedy_cover(pool: &Pool, usable: &[usize]) -> Choice {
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
