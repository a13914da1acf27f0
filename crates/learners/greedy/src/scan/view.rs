//! The live rows of a frame, laid out for counting the examples in which some row passes a test.

use refute_space::Bits;

use crate::goal::{Goal, Tally};
use crate::vocabulary::Frame;

/// The rows of one stratum.
#[derive(Default)]
struct Layer {
    stake: Tally,
    rows: Vec<u32>,
    /// Where the rows of each example end among those. Left empty if each has one.
    groups: Vec<u32>,
    /// The same rows as words of a set, with every word that their examples reach into.
    words: Vec<(u32, u64)>,
}

#[derive(Default)]
pub struct View {
    layers: Vec<Layer>,
    has_groups: bool,
    /// The live rows of the goal's seed, if it has one.
    pub seed: Option<Vec<usize>>,
    pub total: Tally,
}

/// The tally of each code of a column. It is left blank after each use.
#[derive(Default)]
pub struct Histogram {
    tallies: Vec<Tally>,
    touched: Vec<u64>,
    /// The codes that had any, in order.
    pub bars: Vec<(u32, Tally)>,
}

/// Which of an example's codes it counts for.
#[derive(Clone, Copy)]
pub enum Pick {
    Each,
    /// The one that all its rows have, if they do.
    Sole,
    Lowest,
    /// Of those below this.
    Highest(u32),
}

/// The part of a word of a set that lies in this range.
fn within(at: usize, start: usize, end: usize) -> u64 {
    let below = |place: usize| match place.saturating_sub(64 * at) {
        64.. => u64::MAX,
        bits => (1 << bits) - 1,
    };
    below(end) & !below(start)
}

impl View {
    /// `live` is `None` in the first frame, where all the goal's examples are.
    pub fn fill(&mut self, frame: &Frame, live: Option<&Bits>, goal: &Goal) {
        self.layers.resize_with(goal.strata.len(), Layer::default);
        (self.has_groups, self.total) = (live.is_some(), Tally::default());
        let range =
            |example: usize| frame.starts[example] as usize..frame.starts[example + 1] as usize;
        let is_live = |row: &usize| live.is_none_or(|it| it.contains(*row));
        self.seed = goal.seed.map(|seed| range(seed).filter(is_live).collect());
        for (layer, stratum) in self.layers.iter_mut().zip(&goal.strata) {
            layer.stake = stratum.stake;
            layer.rows.clear();
            layer.groups.clear();
            layer.words.clear();
            let Some(live) = live else {
                let words = (0..).zip(stratum.examples.words().iter().copied());
                layer.words.extend(words.filter(|it| it.1 != 0));
                stratum.examples.iter().for_each(|it| layer.rows.push(it as u32));
                self.total += layer.stake.times(layer.rows.len());
                continue;
            };
            stratum.examples.iter().map(range).for_each(|rows| layer.add_group(rows, live));
            self.total += layer.stake.times(layer.groups.len());
        }
    }

    pub fn rows(&self) -> usize {
        self.layers.iter().map(|it| it.rows.len()).sum()
    }

    pub fn words(&self) -> usize {
        self.layers.iter().map(|it| it.words.len()).sum()
    }

    pub fn has_groups(&self) -> bool {
        self.has_groups
    }

    /// The examples that have a live row among these.
    #[inline]
    pub fn count(&self, passing: &Bits, frame: &Frame) -> Tally {
        let (passing, ends) = (passing.words(), frame.ends.words());
        let mut tally = Tally::default();
        for layer in &self.layers {
            let (mut count, mut carry) = (0, false);
            for &(at, live) in &layer.words {
                let mut found = live & passing[at as usize];
                if self.has_groups {
                    // Adding ones carries any bit of an example up to its last row.
                    let inner = !ends[at as usize];
                    let (sum, out) = (found & inner).carrying_add(inner, carry);
                    (found, carry) = ((sum | found) & !inner, out);
                }
                count += found.count_ones() as usize;
            }
            tally += layer.stake.times(count);
        }
        tally
    }

    /// Sets the histogram's bars. The codes are below `limit`, but for that of a missing value.
    pub fn count_codes(&self, codes: &[u32], limit: usize, pick: Pick, histogram: &mut Histogram) {
        let Histogram { tallies, touched, bars } = histogram;
        tallies.resize(tallies.len().max(limit + 1), Tally::default());
        touched.resize(touched.len().max(limit / 64 + 1), 0);
        let is_sparse = self.rows() < limit;
        let mut add = |code: u32, stake: Tally| {
            tallies[code as usize] += stake;
            if is_sparse {
                touched[code as usize / 64] |= 1 << (code % 64);
            }
        };
        let mut own = Vec::new();
        for Layer { stake, rows, groups, .. } in &self.layers {
            if !self.has_groups {
                rows.iter().for_each(|&row| add(codes[row as usize], *stake));
            }
            for (start, end) in [&0].into_iter().chain(groups).zip(groups) {
                let group =
                    rows[*start as usize..*end as usize].iter().map(|&it| codes[it as usize]);
                let picked = match pick {
                    Pick::Lowest => group.min(),
                    Pick::Highest(below) => group.filter(|&it| it < below).max(),
                    Pick::Sole => group.clone().min().filter(|&it| Some(it) == group.max()),
                    Pick::Each => {
                        own.extend(group);
                        own.sort_unstable();
                        own.dedup();
                        None
                    }
                };
                own.drain(..).chain(picked).for_each(|code| add(code, *stake));
            }
        }
        bars.clear();
        let mut take = |code: usize| {
            let tally = std::mem::take(&mut tallies[code]);
            bars.extend(
                (tally != Tally::default() && code < limit).then_some((code as u32, tally)),
            );
        };
        if !is_sparse {
            return (0..=limit).for_each(take);
        }
        for (at, word) in touched[..=limit / 64].iter_mut().enumerate() {
            while *word != 0 {
                take(64 * at + word.trailing_zeros() as usize);
                *word &= *word - 1;
            }
        }
    }
}

impl Layer {
    fn add_group(&mut self, rows: std::ops::Range<usize>, live: &Bits) {
        let before = self.rows.len();
        for at in rows.start / 64..rows.end.div_ceil(64) {
            let mut word = live.words()[at] & within(at, rows.start, rows.end);
            match self.words.last_mut() {
                Some(last) if last.0 == at as u32 => last.1 |= word,
                _ if word == 0 && self.rows.len() == before => {}
                _ => self.words.push((at as u32, word)),
            }
            while word != 0 {
                self.rows.push(64 * at as u32 + word.trailing_zeros());
                word &= word - 1;
            }
        }
        self.groups.extend((self.rows.len() > before).then_some(self.rows.len() as u32));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::goal::Stratum;

    #[test]
    fn an_example_counts_once_however_its_rows_fall_across_words() {
        let random = &mut fastrand::Rng::with_seed(0);
        for _ in 0..300 {
            let most = [3, 40, 200][random.usize(..3)];
            let examples = Vec::from_iter((0..30).flat_map(|it| vec![it; random.usize(..most)]));
            let (rows, frame) = (examples.len(), Frame::of(examples, 30));
            let mut some =
                |len, one_in| Bits::of(len, (0..len).filter(|_| random.usize(..one_in) == 0));
            let (live, passing, good) = (some(rows, 2), some(rows, most / 2), some(30, 2));
            let stratum = Stratum { examples: good.clone(), stake: Tally::new(1, 0) };
            let mut view = View::default();
            view.fill(
                &frame,
                Some(&live),
                &Goal { strata: vec![stratum], prices: [1.0; 2], seed: None },
            );

            let found =
                Bits::of(30, live.and(&passing).iter().map(|it| frame.examples[it] as usize));
            assert_eq!(view.count(&passing, &frame).good(), found.count_within(&good) as f64);
        }
    }
}
