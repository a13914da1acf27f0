//! Puts the programs of a union in order, so that none throws or loops ahead of one that it needs.

use refute_space::Bits;

use super::pool::{Choice, Pool};

/// So many programs that get in each other's way are tried in every order.
const MAX_PERMUTED: usize = 6;

impl Pool {
    /// The order in which the programs prove most. One that throws or loops on a positive loses
    /// it, unless an earlier one has proved it.
    pub fn in_running_order(&self, mut choice: Choice) -> Choice {
        choice.sort_unstable();
        let nothing = Bits::empty(self.positives());
        self.best_order(choice, nothing.clone(), nothing).1
    }

    /// The same for those that are `left`, and how many positives are then proved.
    fn best_order(&self, mut left: Choice, mut proved: Bits, mut lost: Bits) -> (usize, Choice) {
        let mut order = Choice::new();
        let take = |at: usize, proved: &mut Bits, lost: &mut Bits| {
            proved.unite(&self.programs()[at].positives.minus(lost));
            lost.unite(&self.programs()[at].halts_on_positives.minus(proved));
        };
        while !left.is_empty() {
            let is_harmless = |&at: &usize| {
                self.programs()[at].halts_on_positives.minus(&proved).is_subset(&lost)
            };
            let harmless = left.iter().position(is_harmless);
            if harmless.is_none() && left.len() <= MAX_PERMUTED {
                let starting_with = |place: usize| {
                    let (mut rest, mut proved, mut lost) =
                        (left.clone(), proved.clone(), lost.clone());
                    take(rest.remove(place), &mut proved, &mut lost);
                    let (count, after) = self.best_order(rest, proved, lost);
                    (count, [&order[..], &[left[place]], &after].concat())
                };
                let orders = (0..left.len()).rev().map(starting_with);
                return orders.max_by_key(|it| it.0).expect("some are left");
            }
            let next = left.remove(harmless.unwrap_or(0));
            take(next, &mut proved, &mut lost);
            order.push(next);
        }
        (proved.count(), order)
    }
}
