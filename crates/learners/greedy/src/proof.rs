//! The exact search for a decision list over one table: branch and bound, a rule at a time.
//!
//! A branch ends when its rules and its errors so far, with one more condition and the errors that no
//! list avoids, cost as much as the best list. It also ends when a start that was no dearer and no
//! more wrong has left the same rows.

use std::ops::ControlFlow;
use std::rc::Rc;

use refute_space::{Bits, Predicate, Sort};
use rustc_hash::FxHashMap;

use crate::grow::NOTHING;
use crate::rule::{Condition, Rule, Test};
use crate::scan::Found;
use crate::search::{EXACT_NUMBERS, Search};
use crate::theory::{Entry, Theory};
use crate::vocabulary::{ROOT, Vocabulary};

/// With more conditions and rows than this, not even their sets are made.
const MOST_PAIRS: usize = 20_000_000;
/// No proof that is so many conditions deep would end.
const MOST_DEPTH: f64 = 100.0;
const MOST_REMEMBERED_WORDS: usize = 2_000_000;

struct Branching<'b, 'a> {
    search: &'b mut Search<'a>,
    goes_on: &'b mut dyn FnMut(u64) -> bool,
    conditions: Vec<Condition>,
    /// Rows that no condition tells from rows of another class, and that weigh least among those.
    hopeless: Bits,
    /// By the rows that a start leaves: the cost of its rules, and its errors.
    seen: FxHashMap<Bits, (f64, u64)>,
    entries: Vec<Entry>,
}

/// The start of a list.
struct Start {
    rest: Bits,
    cost: f64,
    errors: u64,
}

impl Vocabulary<'_> {
    /// Whether every rule of the bias is a conjunction of tests of the first frame, or no better than
    /// one. That is so if each predicate is a table of facts about the subject, with one value at most,
    /// and no literal can take another's value but a threshold.
    fn is_one_table(&self) -> bool {
        let (language, head) = (self.language, self.language.get(self.head));
        let Some(subject) = self.columns[0].of_type.filter(|_| head.arity == 2) else {
            return false;
        };
        let mut types = vec![subject];
        types.extend(self.class_argument.and_then(|it| head.types[it]));
        let mut is_plain = |it: &Predicate| match (it.numerical, &it.types[..]) {
            (Some(number), _) => {
                let is_unbounded = number.bounds == (f64::NEG_INFINITY, f64::INFINITY);
                number.operation.is_threshold()
                    && number.is_standard
                    && !number.on_variables
                    && is_unbounded
            }
            (None, [first]) => it.is_table && *first == Some(subject) && it.constants == 0,
            (None, [first, Some(value)]) => {
                let is_own = !types.contains(value);
                types.push(*value);
                it.is_table
                    && *first == Some(subject)
                    && it.inputs == Some(1)
                    && it.constants & 1 == 0
                    && is_own
            }
            _ => false,
        };
        let mut body = language.predicates.iter().filter(|it| it.sort != Sort::Target);
        let has_plain_numbers = self.columns.iter().all(|it| {
            let (numbers, values) = (&it.values.numbers, it.values.distinct.len());
            [0, values].contains(&numbers.len())
                && numbers.iter().all(|it| it.abs() < EXACT_NUMBERS)
        });
        let is_unrestricted = language.restrictions().is_some_and(|it| {
            it.type_counts.is_empty() && it.max_uses.is_empty() && it.banned_literals.is_empty()
        });
        body.all(&mut is_plain)
            && !self.lacks_basics()
            && self.frames.len() == 1
            && self.is_whole
            && self.columns[0].is_bound
            && has_plain_numbers
            && is_unrestricted
    }

    /// Every test of the first frame, each threshold with the next code beyond it.
    fn tests(&self) -> Vec<(Test, u32)> {
        let mut tests = Vec::new();
        for &id in &self.frames[ROOT].tests {
            let node = &self.nodes[id];
            tests.push((Test::Holds(id), 0));
            tests.extend((node.fresh == 0 && node.fails.is_some()).then_some((Test::Fails(id), 0)));
        }
        for (id, column) in self.columns.iter().enumerate() {
            let (codes, numbers) = (0..column.values.distinct.len() as u32, &column.values.numbers);
            // Where there are two values, not to be the one is to be the other.
            let denies = |(_, fails): (_, &Bits)| codes.len() > 2 || !fails.is_empty();
            let is_deniable = self.deniable(column).is_some_and(denies);
            for code in codes.clone().filter(|_| column.takes_constant) {
                tests.push((Test::Equals(id, code), 0));
                tests.extend(is_deniable.then_some((Test::Differs(id, code), 0)));
            }
            for code in (1..numbers.len() as u32)
                .filter(|&it| numbers[it as usize - 1] < numbers[it as usize])
            {
                tests.extend(
                    self.threshold(column, true).map(|_| (Test::AtMost(id, code - 1), code)),
                );
                tests.extend(
                    self.threshold(column, false).map(|_| (Test::AtLeast(id, code), code - 1)),
                );
            }
        }
        tests
    }
}

impl Search<'_> {
    /// Looks for a list that beats the best, and says whether it has shown that none does. `goes_on` is
    /// told the work so far. `None` if the task is beyond it.
    pub fn prove(&mut self, goes_on: &mut dyn FnMut(u64) -> bool) -> Option<bool> {
        let (vocabulary, cost, rows) =
            (&self.grower.vocabulary, self.grower.cost, self.labels.count());
        if self.best.cost < cost.rule + cost.condition + NOTHING && self.best.entries.is_empty() {
            return Some(true);
        }
        let tests = vocabulary.is_one_table().then(|| vocabulary.tests())?;
        (tests.len().saturating_mul(rows) <= MOST_PAIRS).then_some(())?;
        let condition =
            |(test, beyond)| self.grower.condition(Found { merit: 0.0, part: 0, test, beyond });
        let conditions = tests.into_iter().map(condition).collect::<Option<Vec<_>>>()?;
        let hopeless = self.hopeless(&conditions);
        if cost.is_exact() && !hopeless.is_empty() {
            return Some(true);
        }
        let least = cost.of_errors(self.labels.weigh(&hopeless));
        let is_within_reach = self.best.cost - least < MOST_DEPTH * cost.condition;
        if !(is_within_reach || cost.is_exact() && rows < MOST_DEPTH as usize) {
            return Some(false);
        }
        let (seen, entries) = Default::default();
        let mut branching =
            Branching { search: self, goes_on, conditions, hopeless, seen, entries };
        Some(branching.go_on(Start { rest: Bits::full(rows), cost: 0.0, errors: 0 }).is_continue())
    }

    fn hopeless(&mut self, conditions: &[Condition]) -> Bits {
        let Self { labels, grower, .. } = self;
        let mut groups = vec![0; labels.count()];
        for condition in conditions {
            let (mut numbers, mut count) = (vec![[usize::MAX; 2]; groups.len()], 0);
            for (row, group) in groups.iter_mut().enumerate() {
                let number = &mut numbers[*group][usize::from(condition.rows.contains(row))];
                if *number == usize::MAX {
                    (*number, count) = (count, count + 1);
                }
                *group = *number;
            }
        }
        grower.scanner.work += 5 * (conditions.len() * groups.len()) as u64;
        let mut weights = FxHashMap::<(usize, u32), u64>::default();
        let mut leaders = vec![(0, 0); groups.len()];
        for (&group, &class) in groups.iter().zip(&labels.of) {
            let weight = weights.entry((group, class)).or_default();
            *weight += u64::from(labels.weights[class as usize]);
            leaders[group] = leaders[group].max((*weight, class));
        }
        Bits::of(
            groups.len(),
            (0..groups.len()).filter(|&it| labels.of[it] != leaders[groups[it]].1),
        )
    }
}

impl Branching<'_, '_> {
    /// Tries the start with a default, and then with each further rule.
    fn go_on(&mut self, start: Start) -> ControlFlow<()> {
        let Search { labels, best, grower, .. } = &mut *self.search;
        let (default, right) = labels.majority(&start.rest);
        let errors = start.errors + labels.weigh(&start.rest) - right;
        let cost = start.cost + grower.cost.of_errors(errors);
        if cost < best.cost - NOTHING {
            *best = Theory { entries: self.entries.clone(), default, errors, cost };
        }
        let least = start.cost
            + grower.cost.of_errors(start.errors + labels.weigh(&start.rest.and(&self.hopeless)));
        let is_known =
            |&(cost, errors): &(f64, u64)| cost < start.cost + NOTHING && errors <= start.errors;
        if least + grower.cost.rule + grower.cost.condition > best.cost - NOTHING
            || self.seen.get(&start.rest).is_some_and(is_known)
        {
            return ControlFlow::Continue(());
        }
        if self.seen.len() * (8 + start.rest.words().len()) < MOST_REMEMBERED_WORDS {
            self.seen.insert(start.rest.clone(), (start.cost, start.errors));
        }
        let blank = Rule::blank(&grower.vocabulary);
        self.lengthen(&start, least, &blank, 0)
    }

    /// Tries the rule with each condition from this one on. With no more rules, the start would cost
    /// `least` at best.
    fn lengthen(&mut self, start: &Start, least: f64, rule: &Rule, from: usize) -> ControlFlow<()> {
        let covered = start.rest.and(&rule.covers);
        for at in from..self.conditions.len() {
            let Search { labels, best, grower, .. } = &mut *self.search;
            let (condition, cost) = (&self.conditions[at], grower.cost);
            if least + cost.of_rule(rule.shape) + cost.condition > best.cost - NOTHING {
                break;
            }
            grower.scanner.work += 10 + 2 * covered.words().len() as u64;
            if !covered.meets(&condition.rows) || covered.is_subset(&condition.rows) {
                continue;
            }
            grower.scanner.work += 2 * rule.work(&grower.vocabulary)
                + (6 * labels.classes() * covered.words().len()) as u64;
            // A condition that makes an earlier one needless gives a rule that is met without that one.
            let longer = rule.with(condition.clone(), &grower.vocabulary);
            let Some(longer) =
                longer.filter(|it| it.conditions.len() > rule.conditions.len()).map(Rc::new)
            else {
                continue;
            };
            let decided = covered.and(&condition.rows);
            let (class, right) = labels.majority(&decided);
            let next = Start {
                rest: start.rest.minus(&decided),
                cost: start.cost + cost.of_rule(longer.shape),
                errors: start.errors + labels.weigh(&decided) - right,
            };
            if !(self.goes_on)(self.search.work()) {
                return ControlFlow::Break(());
            }
            self.entries.push(Entry { rule: longer.clone(), class });
            self.go_on(next)?;
            self.entries.pop();
            self.lengthen(start, least, &longer, at + 1)?;
        }
        ControlFlow::Continue(())
    }
}
