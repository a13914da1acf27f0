//! Remembers the proofs that ran out of steps, by the part of the program that they reached.
//!
//! Another program with that same part would take the very same steps, and so need not be run. Most
//! orders of a program that loops differ only in literals that come after the loop.

use rustc_hash::FxHashMap;

use crate::cell::Functor;
use crate::heap::Cells;
use crate::{Attempt, Budget, Query, Rule};

/// For one example and one budget. The one that was of use longest ago makes room.
const MOST_KEPT: usize = 48;
/// To bound the memory. A proof that is forgotten is only run again.
const MOST_EXAMPLES: usize = 256;

/// For each clause, the number of its body literals that a proof has called.
pub(crate) type Reach = [u8; 32];

struct Stall {
    rules: Vec<Rule>,
    reach: Reach,
    attempt: Attempt,
}

#[derive(Default)]
pub(crate) struct Stalls(FxHashMap<(Functor, Cells, u64, u32), Vec<Stall>>);

impl Stalls {
    /// Whether a proof's steps depend only on the literals that it reaches. A clause could be entered
    /// unseen if it had no body, or a head that may not match.
    pub fn apply_to(rules: &[Rule], query: &Query, budget: Budget) -> bool {
        let is_plain = |Rule { head, body, slots }: &Rule| {
            slots.is_empty()
                && !body.is_empty()
                && head.vars.iter().copied().eq(0..head.vars.len() as u8)
        };
        budget.thorough
            && budget.usual_steps == budget.steps
            && query.open.is_none()
            && rules.len() <= size_of::<Reach>()
            && rules.iter().all(is_plain)
    }

    pub fn recall(&mut self, rules: &[Rule], query: &Query, budget: Budget) -> Option<Attempt> {
        let stalls = self.0.get_mut(&key(query, budget))?;
        let at = stalls.iter().position(|it| it.is_repeated_by(rules))?;
        stalls[..=at].rotate_right(1);
        Some(stalls[0].attempt)
    }

    pub fn note(
        &mut self,
        rules: &[Rule],
        (query, budget): (&Query, Budget),
        reach: Reach,
        attempt: Attempt,
    ) {
        if self.0.len() == MOST_EXAMPLES {
            self.0.clear();
        }
        let stalls = self.0.entry(key(query, budget)).or_default();
        stalls.truncate(MOST_KEPT - 1);
        stalls.insert(0, Stall { rules: rules.to_vec(), reach, attempt });
    }
}

fn key(query: &Query, budget: Budget) -> (Functor, Cells, u64, u32) {
    (query.functor, query.args.clone(), budget.steps, budget.depth)
}

impl Stall {
    fn is_repeated_by(&self, rules: &[Rule]) -> bool {
        let is_alike = |((own, other), reach): ((&Rule, &Rule), u8)| {
            let reach = usize::from(reach);
            own.head.functor == other.head.functor
                && match reach == own.body.len() {
                    // It may have got to the end of this one.
                    true => own.body == other.body,
                    false => other.body.starts_with(&own.body[..reach]),
                }
        };
        self.rules.len() == rules.len()
            && self.rules.iter().zip(rules).zip(self.reach).all(is_alike)
    }
}
