//! Sets of examples. They are stored as bare words, which the interner can share.

use smallvec::SmallVec;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bits(SmallVec<[u64; 4]>);

impl Bits {
    pub fn empty(len: usize) -> Self {
        Self(SmallVec::from_elem(0, len.div_ceil(64)))
    }

    pub fn full(len: usize) -> Self {
        let mut words = SmallVec::from_elem(u64::MAX, len / 64);
        if !len.is_multiple_of(64) {
            words.push((1 << (len % 64)) - 1);
        }
        Self(words)
    }

    pub fn of(len: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut bits = Self::empty(len);
        members.into_iter().for_each(|member| bits.insert(member));
        bits
    }

    pub fn from_words(words: &[u64]) -> Self {
        Self(SmallVec::from_slice(words))
    }

    pub fn words(&self) -> &[u64] {
        &self.0
    }

    #[inline]
    pub fn words_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }

    #[inline]
    pub fn contains(&self, member: usize) -> bool {
        self.0[member / 64] >> (member % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, member: usize) {
        self.0[member / 64] |= 1 << (member % 64);
    }

    #[inline]
    pub fn remove(&mut self, member: usize) {
        self.0[member / 64] &= !(1 << (member % 64));
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// How many of its members the other lacks.
    pub fn count_outside(&self, other: &Self) -> usize {
        self.0.iter().zip(other.words()).map(|(own, it)| (own & !it).count_ones() as usize).sum()
    }

    /// How many of its members the other has.
    pub fn count_within(&self, other: &Self) -> usize {
        self.0.iter().zip(other.words()).map(|(own, it)| (own & it).count_ones() as usize).sum()
    }

    /// The members of both.
    pub fn and(&self, other: &Self) -> Self {
        let mut both = self.clone();
        both.intersect(other.words());
        both
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(other.words()).any(|(own, other)| own & other != 0)
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().zip(other.words()).all(|(own, other)| own & !other == 0)
    }

    pub fn intersect(&mut self, words: &[u64]) {
        self.0.iter_mut().zip(words).for_each(|(own, other)| *own &= other);
    }

    pub fn unite(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.words()).for_each(|(own, other)| *own |= other);
    }

    pub fn remove_all(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.words()).for_each(|(own, other)| *own &= !other);
    }

    pub fn minus(&self, other: &Self) -> Self {
        let mut rest = Self::from_words(&self.0[..self.0.len().min(other.0.len())]);
        rest.remove_all(other);
        rest
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        members(0, self.0.iter().copied())
    }

    /// The least member that is at least `from`.
    #[inline]
    pub fn first_from(&self, from: usize) -> Option<usize> {
        let (first, later) = self.0.get(from / 64..)?.split_first()?;
        match first >> (from % 64) {
            0 => members(from / 64 + 1, later.iter().copied()).next(),
            rest => Some(from + rest.trailing_zeros() as usize),
        }
    }

    /// The least number below `len` that is not a member.
    pub fn first_gap(&self, len: usize) -> Option<usize> {
        members(0, self.0.iter().map(|word| !word)).next().filter(|&gap| gap < len)
    }
}

/// The members of consecutive words, the first of which is word number `first`.
#[inline]
fn members(first: usize, words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.zip(first..).flat_map(|(mut word, at)| {
        std::iter::from_fn(move || {
            let bit = word.trailing_zeros() as usize;
            word &= word.checked_sub(1)?;
            Some(at * 64 + bit)
        })
    })
}

/// The members of a one-word set, such as variables or body positions, in order.
#[inline]
pub fn each(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(member)
    })
}
