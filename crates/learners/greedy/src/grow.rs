//! Makes one rule for a goal, as RIPPER does: grows it by information gain, prunes it back to where
//! it is worth most, and then drops, swaps and moves its conditions while that helps.

use std::rc::Rc;

use fastrand::Rng;
use refute_space::{Bits, Vars};
use refute_tester::plain;
use rustc_hash::FxHashMap;

use crate::cost::Cost;
use crate::goal::Goal;
use crate::rule::{Condition, Rule, Test};
use crate::scan::{Found, Merit, Scanner, Wish};
use crate::vocabulary::Vocabulary;

/// So many examples of a stratum tell which condition gains most. All of them place it afterwards.
const ENOUGH_TO_GROW_ON: usize = 1_000;
/// A scan finds so many more than are wanted, as some may be past a limit of the bias.
const SPARE: usize = 2;
const MOST_CACHED_WORDS: usize = 2_000_000;
/// Sums of prices differ by less than this only through rounding.
pub const NOTHING: f64 = 1e-6;

/// How to grow a rule.
#[derive(Clone, Copy)]
pub struct Manner {
    /// How many rules are kept at each length.
    pub beam: usize,
    pub merit: Merit,
    /// See [`Wish::horizon`].
    pub horizon: usize,
    /// It is grown on some of the examples, and pruned on all.
    pub on_a_sample: bool,
}

impl Manner {
    pub const USUAL: Self = Self {
        beam: 1,
        merit: Merit::Gain { thrift: 0.2, is_narrow: false },
        horizon: usize::MAX,
        on_a_sample: false,
    };
}

pub struct Grower<'a> {
    pub vocabulary: Vocabulary<'a>,
    pub cost: Cost,
    pub random: Rng,
    pub scanner: Scanner,
    rows: FxHashMap<Test, Rc<Bits>>,
    cached_words: usize,
}

impl<'a> Grower<'a> {
    pub fn new(vocabulary: Vocabulary<'a>, cost: Cost) -> Self {
        let (scanner, rows, cached_words) = Default::default();
        Self { vocabulary, cost, random: Rng::with_seed(0), scanner, rows, cached_words }
    }

    /// A specialisation of `start`, or something near one, that saves more than it costs.
    pub fn grow(&mut self, start: Rule, goal: &Goal, manner: Manner) -> Option<Rule> {
        let sample = manner.on_a_sample.then(|| goal.sample(&mut self.random));
        let growing = sample.as_ref().unwrap_or(goal);
        let first = growing.tally(&start.covers).precision();
        let gain = |rule: &Rule| {
            let tally = growing.tally(&rule.covers);
            tally.good() * libm::log(tally.precision() / first)
        };
        let (mut best, mut beam) = ((f64::NEG_INFINITY, None), vec![start]);
        while !beam.is_empty() {
            let mut longer = Vec::<(f64, Rule)>::new();
            for rule in beam {
                let worth = self.worth(&rule, goal);
                let at_best = goal.prices[0] * goal.tally(&rule.covers).good()
                    - self.cost.of_rule(rule.shape);
                if at_best > best.0.max(worth).max(0.0) {
                    for rule in self.refinements(&rule, growing, manner) {
                        let is_new = longer.iter().all(|it| it.1.covers != rule.covers);
                        longer.extend(is_new.then(|| (gain(&rule), rule)));
                    }
                }
                if worth > best.0 {
                    best = (worth, Some(rule));
                }
            }
            longer.sort_by(|one, other| other.0.total_cmp(&one.0));
            beam = longer.into_iter().take(manner.beam).map(|it| it.1).collect();
        }
        let (worth, rule) = self.polish(best.1?, goal, manner.horizon);
        (worth > NOTHING).then_some(rule)
    }

    /// What it saves, less what it costs.
    fn worth(&mut self, rule: &Rule, goal: &Goal) -> f64 {
        self.scanner.work += (3 * goal.strata.len() * rule.covers.words().len()) as u64;
        match rule.shape.is_finished {
            true => goal.saving(goal.tally(&rule.covers)) - self.cost.of_rule(rule.shape),
            false => f64::NEG_INFINITY,
        }
    }

    /// With a condition that gains something or, failing that, one that the bias still asks for.
    fn refinements(&mut self, rule: &Rule, goal: &Goal, manner: Manner) -> Vec<Rule> {
        let (goal, count) =
            (&goal.within(&rule.covers, ENOUGH_TO_GROW_ON, &mut self.random), manner.beam);
        let (Manner { merit, horizon, .. }, tally) = (manner, goal.tally(&rule.covers));
        let (wish, mut found) =
            (Wish { rule, goal, merit, head_vars: 0, count, horizon }, Vec::new());
        if tally.bad() > 0.0 {
            let least = if let Merit::Saving = merit { goal.saving(tally) } else { 0.0 };
            found = self.extensions(wish, least);
        }
        if found.is_empty() && (rule.shape.unused != 0 || rule.conditions.is_empty()) {
            let head_vars: Vars = rule.shape.unused & rule.shape.unused.wrapping_neg();
            found = self
                .extensions(Wish { merit: Merit::Saving, head_vars, ..wish }, f64::NEG_INFINITY);
            found.retain(|it| it.shape.unused & head_vars == 0);
        }
        // The estimates of a scan are not always exact, and growth must end.
        found.retain(|it| it.covers != rule.covers || it.shape.literals > rule.shape.literals);
        found
    }

    /// The best rules of the bias with one more condition, whose merit is above `least`.
    fn extensions(&mut self, wish: Wish, least: f64) -> Vec<Rule> {
        let spare = Wish { count: wish.count + SPARE, ..wish };
        let found = self.scanner.scan(&spare, &self.vocabulary, self.cost);
        let found = found.into_iter().take_while(|it| it.merit > least);
        found.filter_map(|it| self.extend(wish.rule, it)).take(wish.count).collect()
    }

    fn extend(&mut self, rule: &Rule, found: Found) -> Option<Rule> {
        self.scanner.work += rule.work(&self.vocabulary);
        rule.with(self.condition(found)?, &self.vocabulary)
    }

    pub fn condition(&mut self, Found { part, test, beyond, .. }: Found) -> Option<Condition> {
        let (test, number) = self.centre(test, beyond)?;
        Some(Condition { part, test, number, rows: self.rows_of(test) })
    }

    /// Moves a threshold to a plain number in the middle of its gap.
    fn centre(&mut self, test: Test, beyond: u32) -> Option<(Test, f64)> {
        let (Test::AtMost(id, code) | Test::AtLeast(id, code)) = test else {
            return Some((test, 0.0));
        };
        let (column, is_at_most) = (&self.vocabulary.columns[id], matches!(test, Test::AtMost(..)));
        let predicate =
            self.vocabulary.language.get(self.vocabulary.threshold(column, is_at_most)?);
        let (numbers, (least, most)) = (&column.values.numbers, predicate.numerical?.bounds);
        let (kept, dropped) = (numbers[code as usize], numbers[beyond as usize]);
        self.scanner.work += 1_500;
        let between = |from: f64, below: f64| plain::between(from, below, column.values.decimals);
        Some(if is_at_most {
            let number = between(kept.max(least), dropped.min(most));
            (Test::AtMost(id, numbers.partition_point(|&it| it <= number) as u32 - 1), number)
        } else {
            let number = 0.0 - between(-kept.min(most), -dropped.max(least));
            (Test::AtLeast(id, numbers.partition_point(|&it| it < number) as u32), number)
        })
    }

    fn rows_of(&mut self, test: Test) -> Rc<Bits> {
        if self.cached_words > MOST_CACHED_WORDS {
            (self.rows, self.cached_words) = Default::default();
        }
        let rows = self.rows.entry(test).or_insert_with(|| {
            let rows = test.rows(&self.vocabulary);
            self.cached_words += 8 + rows.words().len();
            self.scanner.work += 50 * rows.words().len() as u64;
            Rc::new(rows)
        });
        rows.clone()
    }

    /// Takes each condition out in turn, and puts in the best one or none.
    fn polish(&mut self, mut rule: Rule, goal: &Goal, horizon: usize) -> (f64, Rule) {
        let (mut worth, mut at, mut unchanged) = (self.worth(&rule, goal), 0, 0);
        while unchanged < rule.conditions.len() {
            at %= rule.conditions.len();
            match self.replacement((worth, &rule), at, goal, horizon) {
                Some(better) => ((worth, rule), unchanged) = (better, 0),
                None => (at, unchanged) = (at + 1, unchanged + 1),
            }
        }
        (worth, rule)
    }

    fn replacement(
        &mut self,
        (worth, rule): (f64, &Rule),
        at: usize,
        goal: &Goal,
        horizon: usize,
    ) -> Option<(f64, Rule)> {
        self.scanner.work += rule.work(&self.vocabulary);
        let rest = rule.keeping(|it| it != at, &self.vocabulary)?;
        let without = self.worth(&rest, goal);
        if without > worth - NOTHING {
            return Some((without, rest));
        }
        let own = &goal.within(&rest.covers, usize::MAX, &mut self.random);
        let wish = Wish {
            rule: &rest,
            goal: own,
            merit: Merit::Saving,
            head_vars: rest.shape.unused,
            count: 1,
            horizon,
        };
        let other = self.extensions(wish, worth + self.cost.of_rule(rest.shape) + NOTHING).pop()?;
        Some((self.worth(&other, goal), other)).filter(|it| it.0 > worth + NOTHING)
    }
}
