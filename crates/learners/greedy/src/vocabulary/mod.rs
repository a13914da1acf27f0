//! The literals that rules are made of, each run once on all the examples.
//!
//! A *frame* is a table of bindings. The first has a row for each example, and the head's variables
//! for its columns. A literal that has at most one answer in each row, as `colour(A,B)` has, only adds
//! columns. One with more, as `has_car(A,B)`, opens a frame below with a row for each answer.
//!
//! So the rows of one example are its bottom clause. It is built lazily, the cheap and shallow first.

mod column;
mod evaluate;
mod literals;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use refute_prover::{Cell, Prover};
use refute_space::{Bits, Language, PredicateId, Vars};
use refute_task::Operation;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

pub use self::column::Column;
use self::column::Values;
use self::literals::Candidate;
use crate::search::Problem;

pub type FrameId = usize;
pub type NodeId = usize;
pub type ColumnId = usize;
/// Literals, in an order that binds each input before it is used.
pub type Closure = SmallVec<[NodeId; 6]>;

pub const ROOT: FrameId = 0;

/// A literal that is one literal or one frame further away must be so many times cheaper to come first.
const PENALTY: u64 = 4;
/// It stops growing when a look at all of it takes this long, or this for each example.
const MOST_BULK: usize = 6_000_000;
const MOST_BULK_AN_EXAMPLE: usize = 200;

#[derive(Default)]
pub struct Frame {
    pub parent: FrameId,
    /// The literals that lead here. The last opened it.
    pub closure: Closure,
    /// For each row, that of the parent which it extends, and its example. Both are in order.
    pub parents: Vec<u32>,
    pub examples: Vec<u32>,
    /// Where the rows of each example start, and the last end.
    pub starts: Vec<u32>,
    /// The last row of each example.
    pub ends: Bits,
    /// Those that are worth testing by themselves.
    pub tests: Vec<NodeId>,
    pub columns: Vec<ColumnId>,
    pub children: Vec<FrameId>,
}

/// A literal over the columns of a frame and of those above it.
pub struct Node {
    pub predicate: PredicateId,
    pub arguments: SmallVec<[ColumnId; 4]>,
    /// The positions whose columns it adds.
    pub fresh: u32,
    /// How many of those cannot become constants.
    pub variables: usize,
    pub frame: FrameId,
    /// All that a rule needs for it, and itself last.
    pub closure: Closure,
    /// The head's variables that those use.
    pub head_vars: Vars,
    pub holds: Bits,
    /// The rows in which it is asked and fails, if the bias lets it be negated.
    pub fails: Option<Bits>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Chore {
    priority: u64,
    frame: FrameId,
    job: Job,
}

/// A *level* has the literals of a frame whose closures have one length.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Job {
    /// These literals, the first last, and then the level of this length.
    Run(Vec<Candidate>, Option<usize>),
    List(usize),
}

pub struct Vocabulary<'a> {
    pub language: &'a Language<'a>,
    pub head: PredicateId,
    pub class_argument: Option<usize>,
    pub frames: Vec<Frame>,
    pub nodes: Vec<Node>,
    pub columns: Vec<Column>,
    /// The predicates `leq` and `geq`.
    thresholds: [Option<PredicateId>; 2],
    /// A literal that holds for none of the first so many examples is of no use.
    wanted: usize,
    chores: BinaryHeap<Reverse<Chore>>,
    /// The hashes of the tests and frames so far, since one that is the same again adds nothing.
    known: FxHashSet<u64>,
    /// By predicate and fresh positions, how many more literals have thrown or run out than not.
    troubles: FxHashMap<(PredicateId, u32), i32>,
    /// How many literals need no other.
    pub basics: usize,
    /// No literal has been left out for being too much trouble.
    pub is_whole: bool,
    /// The cells and words that it holds.
    pub bulk: usize,
    pub work: u64,
}

impl Frame {
    pub fn rows(&self) -> usize {
        self.examples.len()
    }

    /// For so many examples.
    pub fn of(examples: Vec<u32>, count: usize) -> Self {
        let mut starts = vec![0; count + 1];
        examples.iter().for_each(|&it| starts[it as usize + 1] += 1);
        (0..count).for_each(|it| starts[it + 1] += starts[it]);
        let ends = starts.windows(2).filter(|it| it[0] < it[1]).map(|it| it[1] as usize - 1);
        Self { ends: Bits::of(examples.len(), ends), examples, starts, ..Self::default() }
    }
}

impl<'a> Vocabulary<'a> {
    pub fn new<'e>(
        problem: &Problem<'a>,
        arguments: impl Fn(usize) -> &'e [Cell],
        prover: &Prover,
    ) -> Self {
        let (language, count) = (problem.language, problem.labels.count());
        let threshold = |operation| {
            let is_it = |&id: &PredicateId| {
                language.get(id).numerical.is_some_and(|it| it.operation == operation)
            };
            language.ids().find(is_it)
        };
        let mut vocabulary = Self {
            language,
            head: problem.head,
            class_argument: problem.class_argument,
            frames: vec![Frame::of((0..count as u32).collect(), count)],
            nodes: Vec::new(),
            columns: Vec::new(),
            thresholds: [Operation::AtMost, Operation::AtLeast].map(threshold),
            wanted: problem.wanted(),
            chores: BinaryHeap::new(),
            known: FxHashSet::default(),
            troubles: FxHashMap::default(),
            is_whole: true,
            basics: 0,
            bulk: 0,
            work: 0,
        };
        let head = language.get(problem.head);
        for position in (0..head.arity).filter(|&it| Some(it) != problem.class_argument) {
            vocabulary.add_column(Column {
                frame: ROOT,
                node: None,
                position,
                of_type: head.types[position],
                takes_constant: head.constants >> position & 1 == 1,
                is_argument: true,
                is_bound: head.inputs.is_none_or(|inputs| inputs >> position & 1 == 1),
                values: Values::new((0..count).map(|it| Some(arguments(it)[position])), prover),
            });
        }
        vocabulary.plan(ROOT, 1);
        vocabulary
    }

    /// The predicate that could put a threshold on the column, from above or from below.
    pub fn threshold(&self, column: &Column, is_at_most: bool) -> Option<PredicateId> {
        let suits = |&id: &PredicateId| self.language.get(id).takes(0, column.of_type);
        let has_order = column.is_bound && column.values.numbers.len() > 1;
        self.thresholds[usize::from(!is_at_most)].filter(|id| has_order && suits(id))
    }

    /// The rows in which the column may be said not to be some value.
    pub fn deniable(&self, column: &Column) -> Option<(&Bits, &Bits)> {
        let node = &self.nodes[column.node.filter(|_| column.takes_constant)?];
        node.fails.as_ref().filter(|_| node.fresh.count_ones() == 1).map(|it| (&node.holds, it))
    }

    /// Whether it has yet to take in a literal that needs no other.
    pub fn lacks_basics(&self) -> bool {
        self.chores.peek().is_some_and(|it| it.0.priority == 0)
    }

    pub fn can_grow(&self) -> bool {
        let most = MOST_BULK.max(MOST_BULK_AN_EXAMPLE * self.frames[ROOT].rows());
        self.lacks_basics() || !self.chores.is_empty() && self.bulk < most
    }

    /// Lists the literals of a level, or runs one of them.
    pub fn grow(&mut self, prover: &mut Prover) {
        let Some(Reverse(Chore { priority, frame, job })) = self.chores.pop() else { return };
        let mut push = |priority, job| self.chores.push(Reverse(Chore { priority, frame, job }));
        match job {
            Job::List(length) => self.list(frame, length),
            Job::Run(mut waiting, next) => match waiting.pop() {
                Some(candidate) => {
                    push(priority, Job::Run(waiting, next));
                    self.evaluate(frame, candidate, priority, prover);
                }
                None => next.into_iter().for_each(|length| self.plan(frame, length)),
            },
        }
        if priority == 0 {
            self.basics = self.nodes.len();
        }
    }

    fn list(&mut self, frame: FrameId, length: usize) {
        let (mut own, rows) = (Vec::new(), self.frames[frame].rows());
        for candidate in self.candidates(frame, length) {
            match self.frame_of_twin(frame, &candidate).map(|it| &self.frames[it]) {
                // It gains nothing until one more literal follows.
                Some(twin) => {
                    let rows = rows * twin.rows().div_ceil(self.frames[twin.parent].rows());
                    self.put_off(
                        frame,
                        candidate,
                        self.priority(rows * PENALTY as usize, length + 1, frame, 1),
                    );
                }
                None => own.push(candidate),
            }
        }
        let priority = self.priority(rows * own.len().isqrt(), length, frame, 0);
        self.chores.push(Reverse(Chore { priority, frame, job: Job::Run(own, Some(length + 1)) }));
    }

    /// For work on so many rows, so many frames below this one. The lowest comes first.
    fn priority(&self, rows: usize, length: usize, frame: FrameId, below: usize) -> u64 {
        let depth = self.lineage(frame).count() - 1 + below;
        let penalty = PENALTY.saturating_pow((length + depth) as u32);
        if length == 1 {
            0
        } else {
            penalty.saturating_mul(rows.max(self.frames[ROOT].rows()) as u64)
        }
    }

    fn put_off(&mut self, frame: FrameId, candidate: Candidate, priority: u64) {
        self.chores.push(Reverse(Chore { priority, frame, job: Job::Run(vec![candidate], None) }));
    }

    fn plan(&mut self, frame: FrameId, length: usize) {
        if length <= self.language.max_body {
            let priority = self.priority(self.frames[frame].rows(), length, frame, 0);
            self.chores.push(Reverse(Chore { priority, frame, job: Job::List(length) }));
        }
    }

    fn add_column(&mut self, column: Column) -> ColumnId {
        self.bulk += column.values.codes.len();
        self.work += 10 * column.values.codes.len() as u64;
        self.frames[column.frame].columns.push(self.columns.len());
        self.columns.push(column);
        self.columns.len() - 1
    }

    /// The frame, and those above it.
    fn lineage(&self, frame: FrameId) -> impl Iterator<Item = FrameId> {
        std::iter::successors(Some(frame), |&it| (it != ROOT).then(|| self.frames[it].parent))
    }

    /// The value of a column in a row of its frame, or of one below.
    #[inline]
    fn cell(&self, column: ColumnId, mut frame: FrameId, mut row: usize) -> Option<Cell> {
        let column = &self.columns[column];
        while frame != column.frame {
            (frame, row) = (self.frames[frame].parent, self.frames[frame].parents[row] as usize);
        }
        column.values.at(row)
    }

    /// The head's variables that a test of the column uses.
    pub fn head_vars(&self, column: &Column) -> Vars {
        column.node.map_or(1 << column.position, |it| self.nodes[it].head_vars)
    }

    pub fn closure(&self, column: &Column) -> &[NodeId] {
        column.node.map_or(&[], |it| &self.nodes[it].closure)
    }
}
