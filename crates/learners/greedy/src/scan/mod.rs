//! Scores every condition that a rule could take next, and keeps the best few.
//!
//! All the thresholds of a column are scored in one pass over its values in order. A condition in a
//! lower frame comes with the literals that lead there, so those need not gain anything by themselves.

mod view;

use refute_space::{Bits, Vars};
use smallvec::SmallVec;

use self::view::{Histogram, Pick, View};
use crate::cost::Cost;
use crate::goal::{Goal, Tally};
use crate::rule::{Rule, Test};
use crate::vocabulary::{Column, ColumnId, FrameId, NodeId, ROOT, Vocabulary};

#[derive(Clone, Copy)]
pub enum Merit {
    /// FOIL's information gain, less the share `thrift` for each literal after the first. A narrow
    /// one takes the root of the good examples, and so cares more for precision.
    Gain { thrift: f64, is_narrow: bool },
    /// What the longer rule saves, less the cost of what is added.
    Saving,
}

#[derive(Clone, Copy)]
pub struct Found {
    pub merit: f64,
    /// The part that it is on, or that its new parts go below.
    pub part: usize,
    pub test: Test,
    /// For a threshold, the nearest code that it is to keep out.
    pub beyond: u32,
}

/// What is asked of a scan.
#[derive(Clone, Copy)]
pub struct Wish<'w> {
    pub rule: &'w Rule,
    /// For the examples that the rule covers.
    pub goal: &'w Goal,
    pub merit: Merit,
    /// The head's variables that the condition must use.
    pub head_vars: Vars,
    pub count: usize,
    /// Literals that came into the vocabulary after so many are passed over, with all below them.
    pub horizon: NodeId,
}

/// Room that one scan after another uses.
#[derive(Default)]
pub struct Scanner {
    view: View,
    histogram: Histogram,
    pub work: u64,
}

struct Scan<'s> {
    vocabulary: &'s Vocabulary<'s>,
    cost: Cost,
    wish: &'s Wish<'s>,
    scanner: &'s mut Scanner,
    /// That of the rule as it is.
    precision: f64,
    part: usize,
    /// The literals that the rule has in that part and above.
    present: SmallVec<[NodeId; 16]>,
    /// The best first.
    found: Vec<Found>,
}

impl Scanner {
    pub fn scan(&mut self, wish: &Wish, vocabulary: &Vocabulary, cost: Cost) -> Vec<Found> {
        let (rule, precision) = (wish.rule, wish.goal.tally(&wish.rule.covers).precision());
        self.work += 2 * rule.work(vocabulary);
        let (present, found) = Default::default();
        let mut scan =
            Scan { vocabulary, cost, wish, scanner: self, precision, part: 0, present, found };
        for (part, live) in rule.live(vocabulary).iter().enumerate() {
            (scan.part, scan.present) = (part, literals_in_sight(rule, part, vocabulary));
            scan.visit(rule.parts[part].frame, live);
        }
        scan.found
    }
}

fn literals_in_sight(rule: &Rule, part: usize, vocabulary: &Vocabulary) -> SmallVec<[NodeId; 16]> {
    let lineage = |part| {
        std::iter::successors(Some(part), |&it: &usize| (it > 0).then(|| rule.parts[it].parent))
    };
    let mut present = SmallVec::new();
    for condition in &rule.conditions {
        let of = |column: ColumnId| vocabulary.closure(&vocabulary.columns[column]);
        let (closure, is_denied) = match condition.test {
            Test::Holds(node) => (&vocabulary.nodes[node].closure[..], false),
            Test::Fails(node) => (&vocabulary.nodes[node].closure[..], true),
            Test::Differs(column, _) => (of(column), true),
            Test::Equals(column, _) | Test::AtMost(column, _) | Test::AtLeast(column, _) => {
                (of(column), false)
            }
        };
        let is_shared = |frame| {
            lineage(condition.part)
                .any(|it| rule.parts[it].frame == frame && lineage(part).any(|own| own == it))
        };
        let written = closure[..closure.len() - usize::from(is_denied)].iter().copied();
        present.extend(written.filter(|&it| is_shared(vocabulary.nodes[it].frame)));
    }
    present
}

impl Scan<'_> {
    fn visit(&mut self, id: FrameId, live: &Bits) {
        let Self { vocabulary, wish, .. } = *self;
        let (frame, view) = (&vocabulary.frames[id], &mut self.scanner.view);
        view.fill(frame, (id != ROOT).then_some(live), wish.goal);
        self.scanner.work += (200 + 3 * view.rows() + 2 * wish.rule.covers.words().len()) as u64;
        if view.total.good() == 0.0 || view.seed.as_ref().is_some_and(Vec::is_empty) {
            return;
        }
        // No condition here or below can do better than to keep the good examples and no others.
        let ideal = Tally::new(view.total.good() as u32, 0);
        let least = self.missing(&frame.closure).unwrap_or(0);
        if self.merit(ideal, least) <= self.to_beat() {
            return;
        }
        // In a frame that the rule has come to, it sees further.
        let is_own = id != ROOT && wish.rule.parts[self.part].frame == id;
        let is_near = |node: NodeId| is_own || node < wish.horizon;
        frame.tests.iter().take_while(|&&it| is_near(it)).for_each(|&node| self.try_literal(node));
        let columns =
            frame.columns.iter().take_while(|&&it| vocabulary.columns[it].node.is_none_or(is_near));
        columns.for_each(|&column| self.try_column(column));
        let is_in_sight = |&&child: &&FrameId| {
            vocabulary.frames[child].closure.iter().all(|&it| it < wish.horizon)
        };
        for &child in frame.children.iter().take_while(is_in_sight) {
            let below = &vocabulary.frames[child];
            let seed_is_there =
                wish.goal.seed.is_none_or(|it| below.starts[it] < below.starts[it + 1]);
            if seed_is_there && self.missing(&below.closure).is_some() {
                self.scanner.work += below.rows() as u64 + 4 * wish.rule.covers.count() as u64;
                self.visit(child, &below.below(live));
            }
        }
    }

    /// How many of the literals the rule lacks. `None` if it has no room for them.
    #[inline]
    fn missing(&self, closure: &[NodeId]) -> Option<usize> {
        let (mut literals, mut variables) = (0, 0);
        for node in closure.iter().filter(|it| !self.present.contains(it)) {
            literals += 1;
            variables += self.vocabulary.nodes[*node].variables;
        }
        let (shape, language) = (self.wish.rule.shape, self.vocabulary.language);
        let fits = shape.literals + literals <= language.max_body
            && shape.variables + variables <= language.bias.max_vars;
        fits.then_some(literals)
    }

    fn try_literal(&mut self, id: NodeId) {
        let node = &self.vocabulary.nodes[id];
        self.scanner.work += 15;
        if self.wish.head_vars & !node.head_vars != 0 {
            return;
        }
        let fails = node.fails.as_ref().filter(|_| node.fresh == 0);
        for (test, rows) in [(Test::Holds(id), Some(&node.holds)), (Test::Fails(id), fails)] {
            let view = &self.scanner.view;
            let suits_seed = |rows: &&Bits| {
                view.seed.as_ref().is_none_or(|it| it.iter().any(|&row| rows.contains(row)))
            };
            let Some(rows) = rows.filter(suits_seed) else { continue };
            let Some(added @ 1..) = self.missing(&node.closure) else { return };
            self.scanner.work += 20 + 3 * view.words() as u64;
            let tally = view.count(rows, &self.vocabulary.frames[node.frame]);
            self.keep(self.merit(tally, added), test, 0);
        }
    }

    fn try_column(&mut self, id: ColumnId) {
        let Self { vocabulary, wish, .. } = *self;
        let (column, shape, bias) =
            (&vocabulary.columns[id], wish.rule.shape, vocabulary.language.bias);
        let has_room = shape.constants + shape.numerical < vocabulary.most_values();
        let may_equal = column.takes_constant && shape.constants < bias.max_constants;
        let sides = [true, false].map(|it| vocabulary.threshold(column, it));
        let may_compare = sides != [None, None] && shape.numerical < bias.max_numerical;
        let is_wanted = wish.head_vars & !vocabulary.head_vars(column) == 0;
        self.scanner.work += 10;
        if !(has_room && is_wanted && (may_equal || may_compare)) {
            return;
        }
        let Some(added) = self.missing(vocabulary.closure(column)) else { return };
        let has_groups = self.scanner.view.has_groups();
        let mut is_counted = false;
        let mut count = |scan: &mut Self, pick| {
            if has_groups || !std::mem::replace(&mut is_counted, true) {
                scan.count_codes(column, pick);
            }
        };
        if may_equal && !self.is_compared(id) {
            count(self, Pick::Each);
            self.try_values(column, added, |code, tally| (Test::Equals(id, code), tally));
        }
        if let Some((holds, fails)) = vocabulary.deniable(column).filter(|_| may_equal) {
            count(self, Pick::Sole);
            let (view, frame) = (&self.scanner.view, &vocabulary.frames[column.frame]);
            let asked = if has_groups {
                view.total
            } else {
                view.count(holds, frame) + view.count(fails, frame)
            };
            self.try_values(column, added.max(1), |code, tally| {
                (Test::Differs(id, code), asked - tally)
            });
        }
        let has_room = shape.literals + added < vocabulary.language.max_body;
        let added = if self.cost.counts_conditions() { added.max(1) } else { added + 1 };
        let numbers = column.values.numbers.len() as u32;
        for (side, pick) in sides.into_iter().zip([Pick::Lowest, Pick::Highest(numbers)]) {
            if let Some(numerical) = side.and_then(|it| vocabulary.language.get(it).numerical)
                && may_compare
                && has_room
            {
                count(self, pick);
                self.try_thresholds(id, matches!(pick, Pick::Lowest), numerical.bounds, added);
            }
        }
    }

    /// Whether the rule needs the column as a variable.
    fn is_compared(&self, id: ColumnId) -> bool {
        let uses = |&node: &NodeId| {
            Some(node) != self.vocabulary.columns[id].node
                && self.vocabulary.nodes[node].arguments.contains(&id)
        };
        let is_threshold =
            |test| matches!(test, Test::AtMost(it, _) | Test::AtLeast(it, _) if it == id);
        self.present.iter().any(uses)
            || self
                .wish
                .rule
                .conditions
                .iter()
                .any(|it| it.part == self.part && is_threshold(it.test))
    }

    fn count_codes(&mut self, Column { values, .. }: &Column, pick: Pick) {
        let Scanner { view, histogram, work } = &mut *self.scanner;
        view.count_codes(&values.codes, values.distinct.len(), pick, histogram);
        let a_row = if view.has_groups() { 5 } else { 2 };
        *work += (60 + a_row * view.rows() + 10 * histogram.bars.len()) as u64;
    }

    /// Whether the seed, if there is one, has a live row with such a code.
    fn suits_seed(&self, column: &Column, passes: impl Fn(u32) -> bool) -> bool {
        let rows = self.scanner.view.seed.as_ref();
        rows.is_none_or(|rows| rows.iter().any(|&row| passes(column.values.codes[row])))
    }

    fn try_values(
        &mut self,
        column: &Column,
        added: usize,
        test: impl Fn(u32, Tally) -> (Test, Tally),
    ) {
        let mut best = (self.to_beat(), None);
        for &(code, tally) in &self.scanner.histogram.bars {
            let (test, tally) = test(code, tally);
            let passes = |own| (own == code) == matches!(test, Test::Equals(..));
            if let Some(merit) = self.merit_above(best.0, tally, added)
                && self.suits_seed(column, passes)
            {
                best = (merit, Some(test));
            }
        }
        best.1.into_iter().for_each(|test| self.keep(best.0, test, 0));
    }

    fn try_thresholds(
        &mut self,
        id: ColumnId,
        is_at_most: bool,
        (least, most): (f64, f64),
        added: usize,
    ) {
        let column = &self.vocabulary.columns[id];
        let (numbers, bars) = (&column.values.numbers, &self.scanner.histogram.bars);
        let bars = &bars[..bars.partition_point(|it| (it.0 as usize) < numbers.len())];
        let (mut best, mut tally) = ((self.to_beat(), None), Tally::default());
        for step in 1..bars.len() {
            let (inside, outside) = match is_at_most {
                true => (bars[step - 1], bars[step]),
                false => (bars[bars.len() - step], bars[bars.len() - step - 1]),
            };
            tally += inside.1;
            // A cut just after bad examples alone is worse than the one before.
            if inside.1.good() == 0.0 {
                continue;
            }
            let Some(merit) = self.merit_above(best.0, tally, added) else { continue };
            let (kept, dropped) = (numbers[inside.0 as usize], numbers[outside.0 as usize]);
            let is_allowed = match is_at_most {
                true => kept < dropped && kept <= most && dropped > least,
                false => kept > dropped && kept >= least && dropped < most,
            };
            let passes = |own| {
                if is_at_most {
                    own <= inside.0
                } else {
                    (inside.0..numbers.len() as u32).contains(&own)
                }
            };
            if is_allowed && self.suits_seed(column, passes) {
                best = (merit, Some((inside.0, outside.0)));
            }
        }
        if let (merit, Some((code, beyond))) = best {
            self.keep(
                merit,
                if is_at_most { Test::AtMost(id, code) } else { Test::AtLeast(id, code) },
                beyond,
            );
        }
    }

    /// `added` counts the literals, or the conditions, that it would add.
    #[inline]
    fn merit(&self, tally: Tally, added: usize) -> f64 {
        self.merit_above(f64::NEG_INFINITY, tally, added).unwrap_or(f64::NEG_INFINITY)
    }

    #[inline]
    fn merit_above(&self, least: f64, tally: Tally, added: usize) -> Option<f64> {
        if tally.good() == 0.0 {
            return None;
        }
        let merit = match self.wish.merit {
            Merit::Saving => self.wish.goal.saving(tally) - self.cost.condition * added as f64,
            Merit::Gain { thrift, is_narrow } => {
                let support = if is_narrow { tally.good().sqrt() } else { tally.good() };
                let ratio = tally.good() / ((tally.good() + tally.bad()) * self.precision);
                let divisor = 1.0 + thrift * added.saturating_sub(1) as f64;
                // The logarithm is dear, and below this.
                (ratio > 1.0 && support * (ratio - 1.0) > least * divisor).then_some(())?;
                support * f64::from(libm::logf(ratio as f32)) / divisor
            }
        };
        (merit > least).then_some(merit)
    }

    fn to_beat(&self) -> f64 {
        self.found.get(self.wish.count - 1).map_or(f64::NEG_INFINITY, |it| it.merit)
    }

    #[inline]
    fn keep(&mut self, merit: f64, test: Test, beyond: u32) {
        if merit > self.to_beat() {
            let place = self.found.partition_point(|it| it.merit >= merit);
            self.found.insert(place, Found { merit, part: self.part, test, beyond });
            self.found.truncate(self.wish.count);
        }
    }
}
