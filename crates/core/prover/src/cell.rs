//! A term in one machine word. Ground terms of the task are interned, so two of them are equal
//! exactly when their cells are.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tag {
    /// A heap address, unbound when that address holds this same cell.
    Ref,
    /// A compound built during a proof: the heap address of its functor, then its arguments.
    Built,
    /// An interned ground compound, laid out like a built one.
    Ground,
    Atom,
    Int,
    /// A float, a string or a large integer.
    Boxed,
    /// In a clause: its nth variable.
    Local,
    /// In a clause: a compound that holds variables.
    Template,
}

const TAG_BITS: u32 = 3;

impl Cell {
    /// For hashing in a way that is the same on every platform.
    #[inline]
    pub fn word(self) -> u32 {
        self.0
    }

    #[inline]
    pub(crate) const fn new(tag: Tag, index: usize) -> Self {
        Self((index as u32) << TAG_BITS | tag as u32)
    }

    #[inline]
    pub(crate) fn small_int(value: i64) -> Option<Self> {
        let limit = 1 << (31 - TAG_BITS);
        (-limit..limit).contains(&value).then(|| Self::new(Tag::Int, value as usize))
    }

    #[inline]
    pub(crate) fn tag(self) -> Tag {
        match self.0 & 7 {
            0 => Tag::Ref,
            1 => Tag::Built,
            2 => Tag::Ground,
            3 => Tag::Atom,
            4 => Tag::Int,
            5 => Tag::Boxed,
            6 => Tag::Local,
            _ => Tag::Template,
        }
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }

    #[inline]
    pub(crate) fn int(self) -> i64 {
        i64::from(self.0 as i32 >> TAG_BITS)
    }

    #[inline]
    pub(crate) fn is_compound(self) -> bool {
        self.has_tag_among(Tag::Built, Tag::Ground)
    }

    #[inline]
    pub(crate) fn is_interned(self) -> bool {
        self.has_tag_among(Tag::Ground, Tag::Boxed)
    }

    /// A `match` would become a jump through a table, which is slow in the machine's inner loop.
    #[inline]
    fn has_tag_among(self, first: Tag, last: Tag) -> bool {
        (self.0 & 7).wrapping_sub(first as u32) <= last as u32 - first as u32
    }
}

/// A name and an arity: of a compound, and of the predicate that it calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Functor(pub(crate) u32);

impl Functor {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}
