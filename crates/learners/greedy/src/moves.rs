//! The changes that the search makes to a theory. Each is a random choice, for variety: the chances
//! hardly matter to cross-validated accuracy, as long as every kind has some.

use std::rc::Rc;

use crate::goal::{Goal, Stratum, Tally};
use crate::grow::{Grower, Manner};
use crate::rule::Rule;
use crate::scan::Merit;
use crate::search::Search;
use crate::theory::{Entry, Labels, Theory};

/// A cautious rule is grown as if a bad example cost so many times what it does.
pub const CAUTION: f64 = 3.0;
const BEAM: usize = 3;
/// See [`Merit::Gain`].
const MOST_THRIFT: f64 = 0.6;

impl Search<'_> {
    pub(crate) fn change(&mut self, theory: &mut Theory) {
        match self.below(20) {
            _ if theory.entries.is_empty() => self.mend(theory),
            0..5 if theory.errors > 0 => self.mend(theory),
            5..7 if self.is_list() => self.reorder(theory),
            kind => self.rebuild(theory, kind < 11),
        }
    }

    /// Adds a rule for an example that is wrong, ahead of the rule that decides it.
    fn mend(&mut self, theory: &mut Theory) {
        let mut wrong = theory.wrong(&self.labels);
        if !self.is_list() {
            wrong.remove_all(&self.labels.members[Labels::NEGATIVE]);
        }
        let Some(seed) = wrong.iter().nth(self.below(wrong.count().max(1))) else { return };
        let deciding = theory.entries.iter().position(|it| it.rule.covers.contains(seed));
        let latest = deciding.unwrap_or(theory.entries.len());
        let place = if self.chance(0.5) { latest } else { self.below(latest + 1) };
        let (class, blank) = (self.labels.of[seed] as usize, Rule::blank(&self.grower.vocabulary));
        self.insert(theory, place, class, blank, (Some(seed), 1.0));
    }

    /// Takes a rule out, perhaps with another, and grows new ones from what they had.
    fn rebuild(&mut self, theory: &mut Theory, with_another: bool) {
        let mut place = self.below(theory.entries.len());
        let mut taken = vec![theory.entries.remove(place)];
        let (own, mut added) = (taken[0].class, 0);
        let is_kin = |&at: &usize| theory.entries[at].class == own || at + 1 == place;
        let kin = Vec::from_iter((0..theory.entries.len()).filter(|_| with_another).filter(is_kin));
        if let Some(&other) = kin.get(self.below(kin.len().max(1))) {
            taken.push(theory.entries.remove(other));
            place -= usize::from(other < place);
        }
        // A broad rule with many errors may hide several exact ones.
        let mut caution = 1.0;
        if self.chance(0.2) {
            caution = CAUTION;
            taken.extend([taken[0].clone(), taken[0].clone()]);
        }
        for Entry { rule, class } in taken {
            let start = self.shortened(&rule);
            // One of another class was an exception to those, and goes back before them.
            let at = if class == own { place + added } else { place };
            added += usize::from(self.insert(theory, at, class, start, (None, caution)));
        }
        if self.is_list() && self.chance(0.25) {
            theory.default =
                self.labels.majority(&theory.reaching(theory.entries.len(), &self.labels)).0;
        }
    }

    /// Without some of its conditions, and more often few than many.
    fn shortened(&mut self, rule: &Rule) -> Rule {
        let (Grower { random, vocabulary, .. }, length) =
            (&mut self.grower, rule.conditions.len() as u32);
        let mut to_drop = random.u32(0..=length).min(random.u32(1..=length + 1));
        let keeps = |at: usize| {
            let drops = random.u32(..length - at as u32) < to_drop;
            to_drop -= u32::from(drops);
            !drops
        };
        rule.keeping(keeps, vocabulary).unwrap_or_else(|| Rule::blank(vocabulary))
    }

    /// Says whether a rule was worth its place.
    fn insert(
        &mut self,
        theory: &mut Theory,
        place: usize,
        class: usize,
        start: Rule,
        (seed, caution): (Option<usize>, f64),
    ) -> bool {
        let is_strict = self.chance(0.5);
        let mut goal = Goal { seed, ..self.goal(theory, place, class, is_strict) };
        goal.prices[1] *= caution;
        let manner = self.any_manner();
        let rule = self.grower.grow(start, &goal, manner);
        rule.map(|rule| theory.entries.insert(place, Entry { rule: Rc::new(rule), class }))
            .is_some()
    }

    /// Moves a rule to where it does best, or to any of several such places.
    fn reorder(&mut self, theory: &mut Theory) {
        let entry = theory.entries.remove(self.below(theory.entries.len()));
        let labels = &self.labels;
        // Only the examples that it covers matter. It takes over those that are decided after it.
        let (mut rest, mut savings) = (entry.rule.covers.clone(), Vec::new());
        let deciders = theory.entries.iter().map(|it| (&it.rule.covers, it.class));
        for (covers, class) in deciders {
            let mut saving = 0;
            if rest.meets(covers) {
                let decided = rest.and(covers);
                let weigh = |class: usize| {
                    i64::from(labels.weights[class])
                        * decided.count_within(&labels.members[class]) as i64
                };
                saving = weigh(class) - weigh(entry.class);
                rest.remove_all(covers);
            }
            savings.push(savings.last().unwrap_or(&0) + saving);
        }
        savings.insert(0, 0);
        let most = savings.iter().max();
        let places = Vec::from_iter((0..savings.len()).filter(|&it| Some(&savings[it]) == most));
        theory.entries.insert(places[self.below(places.len())], entry);
    }

    /// For a rule at this place. A strict goal also keeps it off examples that are wrong either way,
    /// which leaves those to later rules.
    pub(crate) fn goal(
        &self,
        theory: &Theory,
        place: usize,
        class: usize,
        is_strict: bool,
    ) -> Goal {
        let Self { labels, .. } = self;
        let (mut others, right) =
            (theory.reaching(place, labels), theory.right_from(place, labels));
        let good = others.minus(&right).and(&labels.members[class]);
        others.remove_all(&labels.members[class]);
        if !is_strict || !self.is_list() {
            others.intersect(right.words());
        }
        let mut strata =
            vec![Stratum { examples: good, stake: Tally::new(labels.weights[class], 0) }];
        for (weight, members) in &labels.strata {
            let examples = others.and(members);
            strata.extend(
                (!examples.is_empty()).then(|| Stratum { examples, stake: Tally::new(0, *weight) }),
            );
        }
        Goal { strata, prices: self.prices(self.current.errors), seed: None }
    }

    pub(crate) fn prices(&self, errors: u64) -> [f64; 2] {
        let cost = self.grower.cost;
        // No other rule of a set can take back what one proves wrongly.
        let is_for_good = cost.is_exact() && !self.is_list();
        let price = cost.of_one_error(errors);
        [price, if is_for_good { price * (self.labels.count() + 1) as f64 } else { price }]
    }

    pub(crate) fn any_manner(&mut self) -> Manner {
        let (is_narrow, is_by_saving) = (self.chance(0.4), self.chance(0.15));
        let (beam, on_a_sample) = (if self.chance(0.1) { BEAM } else { 1 }, self.chance(0.5));
        let Grower { random, vocabulary, .. } = &mut self.grower;
        let gain = Merit::Gain { thrift: MOST_THRIFT * random.f64(), is_narrow };
        // Each doubling of the horizon is half as likely, so that all get the same work.
        let horizon = (2.0 * vocabulary.basics as f64 / (1.0 - random.f64())) as usize;
        Manner {
            beam,
            merit: if is_by_saving { Merit::Saving } else { gain },
            horizon,
            on_a_sample,
        }
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.grower.random.f64() < probability
    }

    /// The same on every platform, as a `usize` would not be.
    pub(crate) fn below(&mut self, limit: usize) -> usize {
        self.grower.random.u32(..limit as u32) as usize
    }
}
