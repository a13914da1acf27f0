//! What one rule is to achieve, given the rest of its theory.

use std::ops::{Add, AddAssign, Sub};

use fastrand::Rng;
use refute_space::Bits;

/// The weight of *good* examples, which the rule would put right, and of *bad* ones, which it would
/// put wrong. They share a word, so that one addition serves both.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Tally(u64);

impl Tally {
    pub fn new(good: u32, bad: u32) -> Self {
        Self(u64::from(good) << 32 | u64::from(bad))
    }

    #[inline]
    pub fn good(self) -> f64 {
        f64::from((self.0 >> 32) as u32)
    }

    #[inline]
    pub fn bad(self) -> f64 {
        f64::from(self.0 as u32)
    }

    #[inline]
    pub fn precision(self) -> f64 {
        self.good() / (self.good() + self.bad())
    }

    #[inline]
    pub fn times(self, count: usize) -> Self {
        Self(self.0.wrapping_mul(count as u64))
    }
}

impl Add for Tally {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl AddAssign for Tally {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Tally {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}

/// Examples that each count the same.
#[derive(Clone)]
pub struct Stratum {
    pub examples: Bits,
    pub stake: Tally,
}

#[derive(Clone)]
pub struct Goal {
    pub strata: Vec<Stratum>,
    /// What a good example saves, and what a bad one costs.
    pub prices: [f64; 2],
    /// A good example that the rule must cover.
    pub seed: Option<usize>,
}

impl Goal {
    pub fn tally(&self, covered: &Bits) -> Tally {
        let tally = |it: &Stratum| it.stake.times(covered.count_within(&it.examples));
        self.strata.iter().map(tally).fold(Tally::default(), Add::add)
    }

    #[inline]
    pub fn saving(&self, tally: Tally) -> f64 {
        self.prices[0] * tally.good() - self.prices[1] * tally.bad()
    }

    /// With about three in four of the examples.
    pub fn sample(&self, random: &mut Rng) -> Self {
        let mut sample = self.clone();
        let words = sample.strata.iter_mut().flat_map(|it| it.examples.words_mut());
        words.for_each(|word| *word &= random.u64(..) | random.u64(..));
        sample
    }

    /// For the covered examples. Of a stratum with more than `most`, some stand for all.
    pub fn within(&self, covered: &Bits, most: usize, random: &mut Rng) -> Self {
        let narrow = |Stratum { examples, stake }: &Stratum| {
            let (mut examples, mut stake) = (examples.and(covered), *stake);
            for _ in 0..examples.count().div_ceil(most).next_power_of_two().ilog2() {
                examples.words_mut().iter_mut().for_each(|word| *word &= random.u64(..));
                stake = stake.times(2);
            }
            (!examples.is_empty()).then_some(Stratum { examples, stake })
        };
        Self { strata: self.strata.iter().filter_map(narrow).collect(), ..*self }
    }
}
