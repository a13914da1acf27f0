//! A decision list: an example gets the class of the first rule that covers it, or else the default.

use std::rc::Rc;

use refute_space::Bits;

use crate::cost::Cost;
use crate::rule::Rule;

/// The class of each example, and what it costs to get one wrong.
pub struct Labels {
    pub(crate) of: Vec<u32>,
    pub(crate) members: Vec<Bits>,
    pub(crate) weights: Vec<u32>,
    /// The examples of each weight.
    pub(crate) strata: Vec<(u32, Bits)>,
}

#[derive(Clone)]
pub struct Entry {
    pub rule: Rc<Rule>,
    pub class: usize,
}

#[derive(Clone)]
pub struct Theory {
    pub entries: Vec<Entry>,
    pub default: usize,
    /// Weighted. These two are as of the last [`Self::appraise`].
    pub errors: u64,
    pub cost: f64,
}

impl Labels {
    /// The classes of a set of rules.
    pub(crate) const POSITIVE: usize = 0;
    pub(crate) const NEGATIVE: usize = 1;

    /// `weights` has one for each class.
    pub fn new(of: Vec<u32>, weights: Vec<u32>) -> Self {
        let mut members = vec![Bits::empty(of.len()); weights.len()];
        of.iter().enumerate().for_each(|(example, &class)| members[class as usize].insert(example));
        let mut strata = Vec::<(u32, Bits)>::new();
        for (&weight, members) in weights.iter().zip(&members) {
            match strata.iter_mut().find(|it| it.0 == weight) {
                Some(stratum) => stratum.1.unite(members),
                None => strata.push((weight, members.clone())),
            }
        }
        Self { of, members, weights, strata }
    }

    /// So many positives and then so many negatives, with the cost of an error on each.
    pub fn of_examples([positives, negatives]: [usize; 2], weights: [u32; 2]) -> Self {
        let classes =
            [vec![Self::POSITIVE as u32; positives], vec![Self::NEGATIVE as u32; negatives]];
        Self::new(classes.concat(), weights.into())
    }

    pub fn count(&self) -> usize {
        self.of.len()
    }

    pub(crate) fn classes(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn total(&self) -> u64 {
        self.weigh(&Bits::full(self.count()))
    }

    pub(crate) fn weigh(&self, examples: &Bits) -> u64 {
        let weigh =
            |(weight, all): &(u32, Bits)| u64::from(*weight) * examples.count_within(all) as u64;
        self.strata.iter().map(weigh).sum()
    }

    /// The class that weighs most among them, and its weight.
    pub(crate) fn majority(&self, examples: &Bits) -> (usize, u64) {
        let weight = |class: usize| {
            u64::from(self.weights[class]) * examples.count_within(&self.members[class]) as u64
        };
        let weighed = (0..self.classes()).rev().map(|class| (class, weight(class)));
        weighed.max_by_key(|it| it.1).expect("there is a class")
    }
}

impl Entry {
    /// Turns the examples that the rest of a list gets right into those of the list from here on.
    pub(crate) fn prepend(&self, right: &mut Bits, labels: &Labels) {
        let (covers, members) = (self.rule.covers.words(), labels.members[self.class].words());
        for ((right, covers), members) in right.words_mut().iter_mut().zip(covers).zip(members) {
            *right = covers & members | !covers & *right;
        }
    }
}

impl Theory {
    pub(crate) fn blank(default: usize, labels: &Labels, cost: Cost) -> Self {
        let mut theory = Self { entries: Vec::new(), default, errors: 0, cost: 0.0 };
        theory.appraise(labels, cost);
        theory
    }

    pub(crate) fn appraise(&mut self, labels: &Labels, cost: Cost) {
        self.errors = labels.weigh(&self.wrong(labels));
        let rules: f64 = self.entries.iter().map(|it| cost.of_rule(it.rule.shape)).sum();
        self.cost = rules + cost.of_errors(self.errors);
    }

    /// The examples that get their class from the list that starts at this place.
    pub(crate) fn right_from(&self, place: usize, labels: &Labels) -> Bits {
        let mut right = labels.members[self.default].clone();
        self.entries[place..].iter().rev().for_each(|it| it.prepend(&mut right, labels));
        right
    }

    pub fn wrong(&self, labels: &Labels) -> Bits {
        Bits::full(labels.count()).minus(&self.right_from(0, labels))
    }

    /// The examples that no rule before this place covers.
    pub(crate) fn reaching(&self, place: usize, labels: &Labels) -> Bits {
        let mut rest = Bits::full(labels.count());
        self.entries[..place].iter().for_each(|it| rest.remove_all(&it.rule.covers));
        rest
    }

    /// For each rule and then the default, how many examples it decides rightly and wrongly.
    pub fn tallies(&self, labels: &Labels) -> Vec<[u32; 2]> {
        let (all, mut rest) = (Bits::full(labels.count()), Bits::full(labels.count()));
        let rules = self.entries.iter().map(|it| (&it.rule.covers, it.class));
        let tally = |(covers, class): (&Bits, usize)| {
            let own = rest.and(covers);
            rest.remove_all(covers);
            let right = own.count_within(&labels.members[class]);
            [right as u32, (own.count() - right) as u32]
        };
        rules.chain([(&all, self.default)]).map(tally).collect()
    }

    pub fn conditions(&self) -> usize {
        self.entries.iter().map(|it| it.rule.shape.conditions).sum()
    }

    /// About what a pass over it takes.
    pub(crate) fn work(&self, labels: &Labels) -> u64 {
        ((self.entries.len() + 4 * labels.strata.len()) * (10 + labels.count() / 128)) as u64
    }
}
