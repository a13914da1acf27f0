//! The search for a theory, in rounds. A round covers one class after another, the rarest first, as
//! RIPPER does. Then it changes the theory a rule at a time, by simulated annealing.

use std::cmp::Reverse;
use std::rc::Rc;

use refute_prover::{Cell, Prover};
use refute_space::{Bits, Language, PredicateId};

use crate::cost::Cost;
use crate::grow::{Grower, Manner, NOTHING};
use crate::moves::CAUTION;
use crate::rule::Rule;
use crate::spell::{Argument, Atom, Spelling};
use crate::theory::{Entry, Labels, Theory};
use crate::vocabulary::Vocabulary;

/// What the learner counts as one unit of work: about a step of a proof.
const WORK_A_UNIT: u64 = 100;

/// In those units, a fifth of a millisecond.
const WORK_BETWEEN_QUESTIONS: u64 = 2_000;

/// The vocabulary gets a third of the work, and about a millisecond before any rule is grown.
const WORK_TO_THAT_OF_THE_VOCABULARY: u64 = 2;
const HEAD_START: u64 = 2_000_000;
/// In the price of a condition.
const FIRST_TEMPERATURE: f64 = 0.45;
/// A round has so many more than the last, up to a limit.
const MOVES_A_RULE: (usize, usize) = (4, 100);
const MANY_RULES: usize = 40;
/// At most, for a fact that is looked up or a threshold.
const STEPS_A_LITERAL: u64 = 8;
/// Up to here, integers compare as their floats do.
pub(crate) const EXACT_NUMBERS: f64 = (1u64 << 53) as f64;

pub struct Problem<'a> {
    pub language: &'a Language<'a>,
    pub head: PredicateId,
    /// `None` for a set of rules, whose labels are [`Labels::of_examples`].
    pub class_argument: Option<usize>,
    pub labels: Labels,
    pub cost: Cost,
}

impl Problem<'_> {
    /// How many of the first examples a rule could be for.
    pub(crate) fn wanted(&self) -> usize {
        match self.class_argument {
            Some(_) => self.labels.count(),
            None => self.labels.members[Labels::POSITIVE].count(),
        }
    }
}

enum Phase {
    /// The classes that are left, the next last, and how many errors it hopes to end with.
    Covering {
        classes: Vec<usize>,
        hope: u64,
    },
    Annealing {
        moves: usize,
        left: usize,
    },
}

pub struct Search<'a> {
    pub(crate) grower: Grower<'a>,
    pub labels: Labels,
    pub best: Theory,
    pub current: Theory,
    phase: Phase,
    round: usize,
    /// The steps of the proofs that filled the vocabulary.
    steps: u64,
}

impl<'a> Search<'a> {
    /// `arguments` gives those of each example.
    pub fn new<'e>(
        problem: Problem<'a>,
        arguments: impl Fn(usize) -> &'e [Cell],
        prover: &Prover,
    ) -> Self {
        let grower = Grower::new(Vocabulary::new(&problem, arguments, prover), problem.cost);
        let Problem { labels, cost, class_argument, .. } = problem;
        let commonest = labels.majority(&Bits::full(labels.count())).0;
        let best =
            Theory::blank(class_argument.map_or(Labels::NEGATIVE, |_| commonest), &labels, cost);
        let (current, phase) = (best.clone(), Phase::Annealing { moves: 0, left: 0 });
        Self { grower, labels, best, current, phase, round: 0, steps: 0 }
    }

    /// All that it has done, beside the steps of proofs.
    pub fn work(&self) -> u64 {
        (self.grower.vocabulary.work + self.grower.scanner.work) / WORK_A_UNIT
    }

    pub fn bytes(&self) -> usize {
        4 * self.grower.vocabulary.bulk
    }

    pub fn spelling(&self, rule: &Rule) -> Spelling {
        rule.spelling(&self.grower.vocabulary)
    }

    /// Whether the best theory only looks facts up and compares numbers, in under so many steps. Then
    /// Prolog is sure to do as the bit sets say.
    pub fn is_plain(&self, steps: u64) -> bool {
        let (language, entries) = (self.grower.vocabulary.language, &self.best.entries);
        let is_plain = |atom: &Atom| {
            let is_exact =
                |it: &Argument| !matches!(it, Argument::Number(it) if it.abs() >= EXACT_NUMBERS);
            let predicate = language.get(atom.predicate);
            let is_threshold =
                predicate.numerical.is_some_and(|it| it.is_standard && !it.on_variables);
            predicate.is_table || is_threshold && atom.arguments.iter().all(is_exact)
        };
        let literals: usize = entries.iter().map(|it| 2 + it.rule.shape.literals).sum();
        STEPS_A_LITERAL * (literals as u64) < steps
            && entries.iter().all(|it| {
                it.rule.parts.len() == 1 && self.spelling(&it.rule).body.iter().all(is_plain)
            })
    }

    /// Whether it has covered the examples once.
    pub fn has_draft(&self) -> bool {
        self.round > 1 || self.round == 1 && matches!(self.phase, Phase::Annealing { .. })
    }

    /// Works for about so much, or until `goes_on` says no. Returns how much, with the steps of proofs.
    pub fn run(
        &mut self,
        prover: &mut Prover,
        work: u64,
        goes_on: &mut dyn FnMut(&Self) -> bool,
    ) -> u64 {
        let (start, mut asked) = (self.work() + self.steps, 0);
        loop {
            self.step(prover);
            let spent = self.work() + self.steps - start;
            let is_time_to_ask = spent > asked + WORK_BETWEEN_QUESTIONS;
            if spent >= work || is_time_to_ask && !goes_on(self) {
                return spent;
            }
            asked = if is_time_to_ask { spent } else { asked };
        }
    }

    /// Does a little: runs one literal, or makes one change.
    fn step(&mut self, prover: &mut Prover) {
        let Grower { vocabulary, scanner, .. } = &mut self.grower;
        let spent = vocabulary.work + WORK_A_UNIT * self.steps;
        let is_behind = WORK_TO_THAT_OF_THE_VOCABULARY * spent < scanner.work + HEAD_START;
        if vocabulary.lacks_basics() || is_behind && vocabulary.can_grow() {
            let before = prover.steps_taken;
            vocabulary.grow(prover);
            vocabulary.work += WORK_A_UNIT;
            self.steps += prover.steps_taken - before;
            return;
        }
        scanner.work += 10 * WORK_A_UNIT;
        match &mut self.phase {
            Phase::Covering { classes, hope } => match (classes.pop(), *hope) {
                (Some(class), hope) => self.cover(class, hope),
                (None, _) => self.begin_annealing(),
            },
            Phase::Annealing { left: 0, .. } => self.begin_round(),
            Phase::Annealing { moves, left } => {
                *left -= 1;
                // It falls to nothing before the last quarter.
                let heat = (4.0 * *left as f64 / *moves as f64 - 1.0).max(0.0) / 3.0;
                self.anneal(heat * FIRST_TEMPERATURE * self.grower.cost.condition);
            }
        }
        if self.current.cost < self.best.cost - NOTHING {
            self.best = self.current.clone();
        }
    }

    pub(crate) fn is_list(&self) -> bool {
        self.grower.vocabulary.class_argument.is_some()
    }

    /// Rounds take turns to start afresh and from the best theory, unless that is too long to rival.
    fn begin_round(&mut self) {
        self.round += 1;
        let is_first = self.round == 1;
        if !is_first && (self.round.is_multiple_of(2) || self.best.entries.len() >= MANY_RULES) {
            self.current = self.best.clone();
            return self.begin_annealing();
        }
        let mut classes = vec![Labels::NEGATIVE, Labels::POSITIVE];
        if self.is_list() {
            classes = Vec::from_iter(0..self.labels.classes());
            classes.sort_by_cached_key(|&it| Reverse(self.labels.weigh(&self.labels.members[it])));
            for at in 1..if is_first { 0 } else { classes.len() } {
                let other = self.below(at + 1);
                classes.swap(at, other);
            }
        }
        self.current = Theory::blank(classes.remove(0), &self.labels, self.grower.cost);
        // An error costs more where there are few, so it first takes too many rules, and not too few.
        let hope = if is_first { self.current.errors / 5 } else { self.best.errors / 2 };
        self.phase = Phase::Covering { classes, hope };
    }

    fn begin_annealing(&mut self) {
        let moves =
            (self.current.entries.len() + 2) * (MOVES_A_RULE.0 * self.round).min(MOVES_A_RULE.1);
        self.phase = Phase::Annealing { moves, left: moves };
    }

    /// Adds a rule for the class at the end, and comes back to that class if there was one.
    fn cover(&mut self, class: usize, hope: u64) {
        let mut goal = self.goal(&self.current, self.current.entries.len(), class, true);
        goal.prices = self.prices(hope);
        // Every second fresh start prefers exact rules to broad ones.
        goal.prices[1] *= if self.round % 4 == 1 { 1.0 } else { CAUTION };
        let manner = if self.round == 1 { Manner::USUAL } else { self.any_manner() };
        let blank = Rule::blank(&self.grower.vocabulary);
        if let Some(rule) = self.grower.grow(blank, &goal, manner) {
            self.current.entries.push(Entry { rule: Rc::new(rule), class });
            self.current.appraise(&self.labels, self.grower.cost);
            if let Phase::Covering { classes, .. } = &mut self.phase {
                classes.push(class);
            }
        }
        self.grower.scanner.work += 3 * self.current.work(&self.labels);
    }

    fn anneal(&mut self, temperature: f64) {
        let mut theory = self.current.clone();
        self.change(&mut theory);
        theory.appraise(&self.labels, self.grower.cost);
        self.grower.scanner.work += 4 * theory.work(&self.labels);
        let allowance = -temperature * libm::log(1.0 - self.grower.random.f64());
        if theory.cost < self.current.cost + allowance + NOTHING {
            self.current = theory;
        }
    }
}
