//! The cost of `prefer_specific`: the bits that it takes to write a program down, and then to pick
//! each of the n positives out of all that it proves.
//!
//! ```text
//! cost = L × size + extras + n × log2((n + hits) / n)
//! ```
//!
//! The *extras* are a bit for each clause, each variable that is not in its head and each negation, and
//! for a constant the logarithm of how many values there are. One that is no category names an individual,
//! and costs a literal more. The *hits* are the goals of a fixed sample
//! that the program proves. All that follows the first term is the *surcharge*. It is never negative, so
//! a bound on the cost is still a bound on the size.

use std::collections::BTreeSet;

use refute_events::notes::{Appraisal, Generality};
use refute_logic::{Indicator, Term};
use refute_space::{Clause, Language, each};
use refute_task::infer::{Goals, Survey};
use refute_task::{Role, Task};
use refute_tester::Hits;
use rustc_hash::FxHashMap;

/// Costs are whole numbers of these.
pub const A_BIT: usize = 10;
/// For a literal's arguments. Its predicate takes the logarithm of how many there are.
const ARGUMENT_BITS: f64 = 1.5;
/// However few predicates there are, the arguments take the bits above for each doubling of the
/// variables, up to so many.
const VARIABLES_PRICED: usize = 4;
/// For an argument whose values no fact lists.
const UNLISTED_VALUES: usize = 16;
/// Enough to see a wrong concept by.
const GOALS_SHOWN: usize = 6;

pub struct Specific {
    pub sample: Vec<Term>,
    /// What a literal costs.
    pub literal: usize,
    /// What a constant costs, by its predicate and its position. A threshold has only to fall in a gap
    /// between the examples, and costs a bit.
    constants: FxHashMap<(Indicator, usize), usize>,
    /// What so many hits cost.
    generality: Vec<usize>,
}

fn units(bits: f64) -> usize {
    (bits * A_BIT as f64).round() as usize
}

impl Specific {
    pub fn of(task: &Task) -> Self {
        let survey = Survey::of(task);
        let mut goals = Goals::new(task, &survey);
        // An inferred bias may add the others, and its programs must compare with those of the last.
        let predicates = task.bias.predicates.iter();
        let predicates = predicates
            .filter(|it| it.role != Role::Target && it.numerical.is_none() && &*it.name != "\\=");
        let bits = (predicates.count().max(1) as f64).log2() + ARGUMENT_BITS;
        let least = ARGUMENT_BITS * (task.bias.max_vars.min(VARIABLES_PRICED) as f64).log2();
        let (literal, mut constants) = (units(bits.max(least)), FxHashMap::default());
        for own in &task.bias.predicates {
            let predicate = Indicator { name: own.name.clone(), arity: own.arity };
            let categories = survey.get(&predicate).map_or(0, |it| it.categories);
            for at in each(own.constants).filter(|_| own.numerical.is_none()) {
                let choices = Some(goals.choices(&predicate, at)).filter(|&it| it > 0);
                let bits = (choices.unwrap_or(UNLISTED_VALUES).max(2) as f64).log2();
                let naming = if categories >> at & 1 == 1 { 0 } else { literal };
                constants.insert((predicate.clone(), at), units(bits) + naming);
            }
        }
        let (sample, positives) = (goals.sample(), task.examples.positive.len().max(1) as f64);
        let cost = |hits| units(positives * (1.0 + hits as f64 / positives).log2());
        let generality = (0..=sample.len()).map(cost).collect();
        Self { sample, literal, constants, generality }
    }

    /// What it takes to write the clauses down.
    pub fn description<'c>(
        &self,
        clauses: impl IntoIterator<Item = &'c Clause>,
        language: &Language,
    ) -> usize {
        let clauses = BTreeSet::from_iter(clauses);
        let each = |it: &Clause| {
            let vars = it.body.iter().fold(0, |vars, it| vars | it.true_vars()) & !it.head.vars();
            let negations = it.body.iter().filter(|it| it.is_negated()).count();
            let choices = 1 + vars.count_ones() as usize + negations;
            self.literal * it.size() + A_BIT * choices + self.constants(it, language)
        };
        clauses.into_iter().map(each).sum()
    }

    fn constants(&self, clause: &Clause, language: &Language) -> usize {
        let literals = clause.literals();
        let constants = literals.flat_map(|it| each(it.constants()).map(move |at| (it, at)));
        let cost = |(literal, at)| {
            let own = language.of(literal);
            let place = (Indicator { name: own.name.clone(), arity: own.arity }, at);
            self.constants.get(&place).copied().unwrap_or(A_BIT)
        };
        constants.map(cost).sum()
    }

    /// It grows ever more slowly, so hits cost no more in a union than they do alone.
    pub fn generality(&self, hits: usize) -> usize {
        self.generality[hits]
    }

    /// The most hits that cost less than this.
    pub fn most_hits(&self, room: usize) -> Option<usize> {
        self.generality.partition_point(|&it| it < room).checked_sub(1)
    }

    /// `description` is the cost but for the hits.
    pub fn appraisal(&self, description: usize, hits: &Hits) -> Appraisal {
        let bits = |units: usize| units as f64 / A_BIT as f64;
        let proved = Vec::from_iter(hits.proved.iter());
        let shown = proved.len().min(GOALS_SHOWN);
        let goal = |at: usize| self.sample[proved[at * proved.len() / shown]].to_string();
        let mut appraisal = Appraisal::new(bits(description + self.generality(hits.goals.count())));
        appraisal.generality = Some(Generality {
            description: bits(description),
            sample: self.sample.len() as u32,
            proved: proved.len() as u32,
            unfinished: (hits.goals.count() - proved.len()) as u32,
            goals: (0..shown).map(goal).collect(),
        });
        appraisal
    }
}
