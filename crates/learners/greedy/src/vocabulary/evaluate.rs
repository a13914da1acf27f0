//! Runs a literal in every row of a frame, and files what it gives.

use std::hash::{BuildHasher, Hash};

use refute_prover::{Cell, Functor, Lookup, Prover, Sensitivity};
use refute_space::{Bits, each};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::column::{Column, Values};
use super::literals::Candidate;
use super::{Frame, FrameId, Node, NodeId, ROOT, Vocabulary};

/// A call that takes more steps, or has more answers, would make any rule with it slow.
const LIMITS: (u64, usize) = (20_000, 2_000);
/// A frame has no more rows than this, or than this for each example.
const MOST_ROWS: usize = 200_000;
const MOST_ROWS_AN_EXAMPLE: usize = 20;
/// After so many that threw or ran out, a predicate is taken not to work in that direction.
const MOST_TROUBLES: i32 = 3;
const MOST_VALUES_ASKED: usize = 50;
const WORK_A_ROW: u64 = 25;

type Call = SmallVec<[Option<Cell>; 4]>;

enum Source {
    Table(Lookup),
    Rules(Functor, FxHashMap<Call, (usize, Vec<Cell>)>),
}

/// What a literal gave. Each answer has a cell for each new variable.
struct Answers {
    asked: Bits,
    /// For each answer, the row that it is for.
    rows: Vec<u32>,
    cells: Vec<Cell>,
    width: usize,
}

enum Useless {
    /// It throws, or runs out of steps.
    Trouble,
    TooLarge,
    Untrue,
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

impl Answers {
    fn add(&mut self, row: usize, cells: impl Iterator<Item = Cell>) {
        let (start, earlier) = (self.cells.len(), self.rows.len());
        self.cells.extend(cells);
        // Repeats mostly come together, and one that is missed does no harm.
        let is_repeat = self.rows.last() == Some(&(row as u32))
            && self.cells[start..] == self.cells[start - self.width..start];
        self.rows.push(row as u32);
        if is_repeat {
            self.cells.truncate(start);
            self.rows.truncate(earlier);
        }
    }

    fn has_one_a_row(&self) -> bool {
        self.rows.is_sorted_by(|one, next| one < next)
    }

    /// The same whatever the order of the answers, and of the cells in each.
    fn fingerprint(&self) -> u64 {
        let mix = |it: u64| (it ^ it >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(31);
        let of_answer = |(cells, &row): (&[Cell], &u32)| {
            let of_cell = |sum: u64, it: &Cell| sum.wrapping_add(mix(mix(it.word().into())));
            mix(mix(cells.iter().fold(row.into(), of_cell)))
        };
        self.cells.chunks(self.width).zip(&self.rows).map(of_answer).fold(0, u64::wrapping_add)
    }
}

impl Vocabulary<'_> {
    pub(super) fn evaluate(
        &mut self,
        frame: FrameId,
        candidate: Candidate,
        priority: u64,
        prover: &mut Prover,
    ) {
        let mode = (candidate.predicate, candidate.fresh());
        if self.troubles.get(&mode) >= Some(&MOST_TROUBLES) {
            return;
        }
        let mut answers = self.ask(frame, &candidate, &[None], prover);
        let values =
            answers.as_ref().map_or(Vec::new(), |it| self.values_to_ask_for(&candidate, it));
        if !values.is_empty() {
            answers = self.ask(frame, &candidate, &values, prover);
        }
        *self.troubles.entry(mode).or_default() +=
            if matches!(answers, Err(Useless::Trouble)) { 1 } else { -1 };
        match answers {
            Ok(answers) if answers.has_one_a_row() => {
                self.add_function(frame, &candidate, &answers, prover)
            }
            Ok(answers) => {
                match self.priority(answers.rows.len(), candidate.needs.len() + 1, frame, 1) {
                    // It is run again in its turn, which is cheaper than to keep all that never get one.
                    later if later > priority => self.put_off(frame, candidate, later),
                    _ => self.add_frame(frame, &candidate, answers, prover),
                }
            }
            Err(Useless::Untrue) => {}
            Err(Useless::Trouble | Useless::TooLarge) => self.is_whole = false,
        }
    }

    /// With a cut, `size(A,small)` may hold where `size(A,B)` gives only `big`. So where a constant may
    /// stand in such a literal, it is asked for each value in turn.
    fn values_to_ask_for(&self, candidate: &Candidate, answers: &Answers) -> Vec<Option<Cell>> {
        let is_logical = self.language.get(candidate.predicate).sensitivity == Sensitivity::None;
        if is_logical || answers.width != 1 || self.new_variables(candidate) > 0 {
            return Vec::new();
        }
        let mut seen = FxHashSet::default();
        let values =
            Vec::from_iter(answers.cells.iter().filter(|it| seen.insert(**it)).map(|&it| Some(it)));
        if values.len() <= MOST_VALUES_ASKED { values } else { Vec::new() }
    }

    /// In each row, it is called with each of `values` for its new variables.
    fn ask(
        &mut self,
        frame: FrameId,
        candidate: &Candidate,
        values: &[Option<Cell>],
        prover: &mut Prover,
    ) -> Result<Answers, Useless> {
        let (predicate, fresh) = (self.language.get(candidate.predicate), candidate.fresh());
        let mut source = match prover.lookup(predicate.functor, fresh) {
            Some(lookup) => Source::Table(lookup),
            None => Source::Rules(predicate.functor, FxHashMap::default()),
        };
        let (rows, width) = (self.frames[frame].rows(), fresh.count_ones() as usize);
        let wanted_rows = self.frames[frame].starts[self.wanted] as usize;
        let most = MOST_ROWS.max(MOST_ROWS_AN_EXAMPLE * self.frames[ROOT].rows());
        let mut answers =
            Answers { asked: Bits::empty(rows), rows: Vec::new(), cells: Vec::new(), width };
        let mut call = Call::from_elem(None, predicate.arity);
        'rows: for row in 0..rows {
            if row == wanted_rows && answers.rows.is_empty() && !predicate.negatable {
                return Err(Useless::Untrue);
            } else if answers.rows.len() > most {
                return Err(Useless::TooLarge);
            }
            self.work += WORK_A_ROW;
            for (value, column) in call.iter_mut().zip(&candidate.arguments) {
                if let Some(column) = column {
                    let Some(cell) = self.cell(*column, frame, row) else { continue 'rows };
                    *value = Some(cell);
                }
            }
            answers.asked.insert(row);
            match &mut source {
                Source::Table(lookup) => lookup.each(&call, |fact| {
                    self.work += WORK_A_ROW / 2;
                    answers.add(row, each(fresh).map(|at| fact[at]));
                }),
                Source::Rules(functor, memory) => {
                    for &value in values {
                        each(fresh).for_each(|at| call[at] = value);
                        if !memory.contains_key(&call) {
                            let found = prover.answers(*functor, &call, LIMITS);
                            memory.insert(call.clone(), found.ok_or(Useless::Trouble)?);
                        }
                        for answer in memory[&call].1.chunks(call.len()) {
                            self.work += WORK_A_ROW / 2;
                            answers.add(row, each(fresh).map(|at| answer[at]));
                        }
                    }
                }
            }
        }
        if answers.rows.is_empty() { Err(Useless::Untrue) } else { Ok(answers) }
    }

    /// For a literal with at most one answer in a row.
    fn add_function(
        &mut self,
        frame: FrameId,
        candidate: &Candidate,
        answers: &Answers,
        prover: &Prover,
    ) {
        let rows = self.frames[frame].rows();
        let holds = Bits::of(rows, answers.rows.iter().map(|&it| it as usize));
        let is_negatable = self.language.get(candidate.predicate).negatable
            && candidate.arguments.iter().flatten().all(|&it| self.columns[it].is_bound);
        let fails = is_negatable.then(|| answers.asked.minus(&holds));
        let node = self.node(frame, candidate, holds, fails);
        let denials = node.fails.as_ref().filter(|_| node.fresh == 0);
        let is_new =
            self.known.insert(hash((frame, node.head_vars, node.fresh == 0, &node.holds, denials)));
        let column = |nth: usize| {
            let mut cells = vec![None; rows];
            for (&row, answer) in answers.rows.iter().zip(answers.cells.chunks(answers.width)) {
                cells[row as usize] = Some(answer[nth]);
            }
            cells
        };
        let columns = Vec::from_iter((0..answers.width).map(column));
        if is_new || !columns.is_empty() {
            self.add_node(node, is_new, columns, prover);
        }
    }

    fn add_frame(
        &mut self,
        parent: FrameId,
        candidate: &Candidate,
        answers: Answers,
        prover: &Prover,
    ) {
        let is_linked = candidate.arguments.iter().any(Option::is_some);
        if !is_linked
            || !self.known.insert(hash((parent, candidate.predicate, answers.fingerprint())))
        {
            return;
        }
        let (id, rows) = (self.frames.len(), answers.rows.len());
        let node = self.node(id, candidate, Bits::full(rows), None);
        let column = |nth: usize| {
            Vec::from_iter(answers.cells.chunks(answers.width).map(|answer| Some(answer[nth])))
        };
        let columns = Vec::from_iter((0..answers.width).map(column));
        let examples = answers.rows.iter().map(|&it| self.frames[parent].examples[it as usize]);
        let frame = Frame::of(examples.collect(), self.frames[ROOT].rows());
        self.bulk += 2 * rows + frame.starts.len();
        self.frames.push(Frame {
            parent,
            closure: node.closure.clone(),
            parents: answers.rows,
            ..frame
        });
        self.frames[parent].children.push(id);
        self.plan(id, node.closure.len() + 1);
        self.add_node(node, true, columns, prover);
    }

    /// Its new columns are yet to be filled in.
    fn node(
        &self,
        frame: FrameId,
        candidate: &Candidate,
        holds: Bits,
        fails: Option<Bits>,
    ) -> Node {
        let mut closure = candidate.needs.clone();
        closure.sort_unstable();
        let used =
            candidate.arguments.iter().flatten().map(|&it| self.head_vars(&self.columns[it]));
        let used = used.chain(closure.iter().map(|&it| self.nodes[it].head_vars));
        let head_vars = used.fold(0, |vars, it| vars | it);
        closure.push(self.nodes.len());
        Node {
            predicate: candidate.predicate,
            arguments: candidate.arguments.iter().map(|it| it.unwrap_or_default()).collect(),
            fresh: candidate.fresh(),
            variables: self.new_variables(candidate),
            frame,
            closure,
            head_vars,
            holds,
            fails,
        }
    }

    fn add_node(
        &mut self,
        mut node: Node,
        is_test: bool,
        columns: Vec<Vec<Option<Cell>>>,
        prover: &Prover,
    ) {
        let (id, frame): (NodeId, _) = (self.nodes.len(), node.frame);
        let predicate = self.language.get(node.predicate);
        let inputs = predicate.inputs.unwrap_or(0);
        // After `pair(A,C,D),pair(B,C,E)`, a rule that wants `E` should not need a third such literal.
        let is_variant = is_test
            && node
                .closure
                .iter()
                .any(|&it| it != id && self.nodes[it].predicate == node.predicate)
            && predicate.arity > 2;
        for (position, cells) in each(node.fresh).zip(columns) {
            let of_type = predicate.types[position];
            let is_argument = inputs >> position & 1 == 0
                && (is_variant || !self.is_copy(frame, of_type, &cells));
            let takes_constant = self.constants_of(node.predicate) >> position & 1 == 1;
            let cells = cells.into_iter().filter(|_| is_argument || takes_constant);
            node.arguments[position] = self.add_column(Column {
                frame,
                node: Some(id),
                position,
                of_type,
                takes_constant,
                is_argument,
                is_bound: is_argument,
                values: Values::new(cells, prover),
            });
        }
        // An input that has no variable must get a constant.
        self.frames[frame].tests.extend((is_test && node.fresh & inputs == 0).then_some(id));
        self.bulk += 4 * node.holds.words().len();
        self.nodes.push(node);
    }

    /// Whether a column in sight has these values already.
    fn is_copy(&self, frame: FrameId, of_type: Option<u16>, cells: &[Option<Cell>]) -> bool {
        let mut visible = self.lineage(frame).flat_map(|it| &self.frames[it].columns);
        visible.any(|&id| {
            let agrees = |(row, cell): (usize, &Option<Cell>)| {
                cell.is_none() || *cell == self.cell(id, frame, row)
            };
            let column = &self.columns[id];
            column.is_bound && column.of_type == of_type && cells.iter().enumerate().all(agrees)
        })
    }
}
