//! Keeps the values that no others beat, and of too many those that matter most.

use refute_space::Bits;

use super::{Fit, Purpose, Wish};

/// Each is tested, so a template has no more than these.
const MOST_CONSISTENT: usize = 2_000;
const MOST_WITH_ERRORS: usize = 48;
/// Where the proofs leave it open what the values do, they are seldom worth many tests.
const MOST_INCOMPLETE: usize = 3;
/// The page shows no more.
const MOST_SHOWN: usize = 300;

pub trait Scored {
    /// The positives and the negatives that it proves.
    fn examples(&self) -> (&Bits, &Bits);
    fn is_complete(&self) -> bool;

    fn gain(&self) -> isize {
        let (positives, negatives) = self.examples();
        positives.count() as isize - negatives.count() as isize
    }
}

impl Scored for Fit {
    fn examples(&self) -> (&Bits, &Bits) {
        (&self.positives, &self.negatives)
    }

    fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// Puts the best first. Says whether all that were left out are beaten by others, or unwanted.
pub fn best<T: Scored>(all: &mut Vec<T>, wish: Wish) -> bool {
    all.sort_by_cached_key(|it| -it.gain());
    if wish.purpose == Purpose::Show {
        all.truncate(MOST_SHOWN);
        return true;
    }
    let most = if wish.tolerates_errors { MOST_WITH_ERRORS } else { MOST_CONSISTENT };
    let (mut kept, mut incomplete, mut is_whole) = (Vec::<T>::new(), 0, true);
    let mut covered: Option<Bits> = None;
    for next in all.drain(..) {
        let (positives, negatives) = next.examples();
        let beats = |other: &T| {
            other.is_complete()
                && positives.is_subset(other.examples().0)
                && other.examples().1.is_subset(negatives)
        };
        if !next.is_complete() {
            incomplete += 1;
            kept.extend((incomplete <= MOST_INCOMPLETE).then_some(next));
            continue;
        }
        if !(wish.wants)(positives, negatives.count()) || kept.iter().take(most).any(beats) {
            continue;
        }
        // Past the limit there is room only for the best values for each positive.
        let has_room =
            kept.len() < most || covered.as_ref().is_none_or(|it| !positives.is_subset(it));
        is_whole &= has_room;
        if has_room {
            covered.get_or_insert_with(|| positives.clone()).unite(positives);
            kept.push(next);
        }
    }
    *all = kept;
    is_whole
}
