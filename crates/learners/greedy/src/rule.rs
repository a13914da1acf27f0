//! A rule, as conditions on the rows of frames.
//!
//! "Has a car that is long and red, and a car that is open" has three *parts*: the example, and a row
//! of the frame of cars twice. Parts form a tree, so what a rule covers follows from one pass up it.

use std::rc::Rc;

use refute_space::Bits;
use smallvec::SmallVec;

use crate::spell::Shape;
use crate::vocabulary::{ColumnId, Frame, FrameId, NodeId, ROOT, Vocabulary};

/// A test of a row. The numbers are codes of the column's values.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Test {
    Holds(NodeId),
    Fails(NodeId),
    Equals(ColumnId, u32),
    Differs(ColumnId, u32),
    AtMost(ColumnId, u32),
    AtLeast(ColumnId, u32),
}

#[derive(Clone)]
pub struct Condition {
    pub part: usize,
    pub test: Test,
    /// A threshold as it is to be written.
    pub number: f64,
    /// Those that pass.
    pub rows: Rc<Bits>,
}

/// The first is the example, and each other comes after its parent.
#[derive(Clone, Copy)]
pub struct Part {
    pub parent: usize,
    pub frame: FrameId,
}

pub type Parts = SmallVec<[Part; 4]>;

#[derive(Clone)]
pub struct Rule {
    pub(crate) parts: Parts,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) shape: Shape,
    /// The examples that it holds for.
    pub covers: Bits,
}

impl Test {
    pub fn frame(self, vocabulary: &Vocabulary) -> FrameId {
        match self {
            Self::Holds(node) | Self::Fails(node) => vocabulary.nodes[node].frame,
            Self::Equals(column, _)
            | Self::Differs(column, _)
            | Self::AtMost(column, _)
            | Self::AtLeast(column, _) => vocabulary.columns[column].frame,
        }
    }

    /// The rows of its frame that pass.
    pub fn rows(self, vocabulary: &Vocabulary) -> Bits {
        let values = |column: ColumnId| &vocabulary.columns[column].values;
        match self {
            Self::Holds(node) => vocabulary.nodes[node].holds.clone(),
            Self::Fails(node) => vocabulary.nodes[node].fails.clone().expect("it is negatable"),
            Self::Equals(column, code) => values(column).rows_within(code, code + 1),
            Self::Differs(column, code) => {
                let deniable = vocabulary.deniable(&vocabulary.columns[column]);
                let (holds, fails) = deniable.expect("it is negatable");
                let mut rows = holds.minus(&values(column).rows_within(code, code + 1));
                rows.unite(fails);
                rows
            }
            Self::AtMost(column, code) => values(column).rows_within(0, code + 1),
            Self::AtLeast(column, code) => {
                values(column).rows_within(code, values(column).numbers.len() as u32)
            }
        }
    }

    fn supersedes(self, other: Self) -> bool {
        matches!(
            (self, other),
            (Self::AtMost(own, _), Self::AtMost(column, _))
            | (Self::AtLeast(own, _), Self::AtLeast(column, _)) if own == column
        )
    }
}

impl Frame {
    /// The rows that extend these rows of the parent.
    pub fn below(&self, parents: &Bits) -> Bits {
        let mut rows = Bits::empty(self.rows());
        for (word, own) in rows.words_mut().iter_mut().zip(self.parents.chunks(64)) {
            let is_in = |parent: u32| u64::from(parents.contains(parent as usize));
            *word = own.iter().rev().fold(0, |word, &parent| word << 1 | is_in(parent));
        }
        rows
    }
}

impl Rule {
    /// It covers every example.
    pub(crate) fn blank(vocabulary: &Vocabulary) -> Self {
        let parts = Parts::from_elem(Part { parent: 0, frame: ROOT }, 1);
        Self::new(parts, Vec::new(), vocabulary).expect("a head is within the limits")
    }

    /// `None` if it is past a limit of the bias.
    fn new(parts: Parts, conditions: Vec<Condition>, vocabulary: &Vocabulary) -> Option<Self> {
        let shape = Shape::of(&parts, &conditions, vocabulary)?;
        let mut rule = Self { parts, conditions, shape, covers: Bits::default() };
        rule.covers = rule.satisfiable(vocabulary).swap_remove(0);
        Some(rule)
    }

    /// With a condition on its part, or on new parts below that where its frame is lower.
    pub(crate) fn with(&self, mut new: Condition, vocabulary: &Vocabulary) -> Option<Self> {
        let (mut parts, mut conditions) = (self.parts.clone(), self.conditions.clone());
        let (mut frame, mut way) = (new.test.frame(vocabulary), SmallVec::<[FrameId; 4]>::new());
        while frame != parts[new.part].frame {
            way.push(frame);
            frame = vocabulary.frames[frame].parent;
        }
        for frame in way.into_iter().rev() {
            parts.push(Part { parent: new.part, frame });
            new.part = parts.len() - 1;
        }
        conditions.retain(|it| it.part != new.part || !new.test.supersedes(it.test));
        conditions.push(new);
        Self::new(parts, conditions, vocabulary)
    }

    /// With only the conditions at some places. That may turn a constant into one variable too many.
    pub(crate) fn keeping(
        &self,
        mut keeps: impl FnMut(usize) -> bool,
        vocabulary: &Vocabulary,
    ) -> Option<Self> {
        let kept = self.conditions.iter().enumerate().filter(|it| keeps(it.0));
        let (mut parts, mut conditions) =
            (self.parts.clone(), Vec::from_iter(kept.map(|it| it.1.clone())));
        for at in (1..parts.len()).rev() {
            if conditions.iter().all(|it| it.part != at) && parts.iter().all(|it| it.parent != at) {
                parts.remove(at);
                let numbers = conditions.iter_mut().map(|it| &mut it.part);
                let numbers = numbers.chain(parts.iter_mut().map(|it| &mut it.parent));
                numbers.filter(|it| **it > at).for_each(|it| *it -= 1);
            }
        }
        Self::new(parts, conditions, vocabulary)
    }

    /// For each part, the rows that meet the conditions on it and on the parts below.
    fn satisfiable(&self, vocabulary: &Vocabulary) -> SmallVec<[Bits; 4]> {
        let frame = |part: &Part| &vocabulary.frames[part.frame];
        let mut rows = SmallVec::<[Bits; 4]>::from_iter(
            self.parts.iter().map(|it| Bits::full(frame(it).rows())),
        );
        self.conditions.iter().for_each(|it| rows[it.part].intersect(it.rows.words()));
        for (at, part) in self.parts.iter().enumerate().skip(1).rev() {
            let parents = rows[at].iter().map(|row| frame(part).parents[row] as usize);
            let parents = Bits::of(frame(&self.parts[part.parent]).rows(), parents);
            rows[part.parent].intersect(parents.words());
        }
        rows
    }

    /// For each part, the rows that take part in a proof of the rule.
    pub(crate) fn live(&self, vocabulary: &Vocabulary) -> SmallVec<[Bits; 4]> {
        let mut rows = self.satisfiable(vocabulary);
        for (at, part) in self.parts.iter().enumerate().skip(1) {
            let reached = vocabulary.frames[part.frame].below(&rows[part.parent]);
            rows[at].intersect(reached.words());
        }
        rows
    }

    /// About what it takes to make it.
    pub(crate) fn work(&self, vocabulary: &Vocabulary) -> u64 {
        let words: usize = self.conditions.iter().map(|it| it.rows.words().len()).sum();
        let rows: usize = self.parts[1..].iter().map(|it| vocabulary.frames[it.frame].rows()).sum();
        (400 + 100 * self.conditions.len() + words / 2 + self.covers.words().len() + rows) as u64
    }
}
