//! One subsearch, and how to compare the programs of different biases.

use refute_events::notes::Appraisal;
use refute_events::{Best, Outcome, Settings, Strategy, program_text};
use refute_inspect::affirmed;
use refute_learner::attempt;
use refute_learner::subsearch::{A_BIT, Found, Goal, Hint, Subsearch};
use refute_logic::{Clause, Term, read_clauses};
use refute_task::Task;
use refute_task::infer::{Source, Survey};

use crate::Tools;

/// So many clauses may each be about one example, as the bases of a recursion are.
const MAX_SPECIAL_CASES: usize = 2;

/// A solution, with what it takes to compare it.
#[derive(Clone)]
pub struct Solution {
    pub outcome: Outcome,
    pub best: Best,
    pub clauses: Vec<Clause>,
    /// If it was sought under `prefer_specific`.
    pub appraisal: Option<Appraisal>,
    pub hint: Option<Hint>,
}

impl Tools<'_> {
    /// Under `combo`, whatever the settings say, since it is quickest and finds the most.
    pub(crate) fn attempt(
        &mut self,
        task: &Task,
        settings: &Settings,
        subsearch: Subsearch,
    ) -> Found {
        let (settings, limits) =
            (Settings { strategy: Strategy::Combo, ..settings.clone() }, self.limits);
        let (engines, host) = self.engines(task);
        attempt(subsearch, task, &settings, limits, engines, host)
    }

    /// Replaces `best` if the task has a simpler solution, and says whether it did.
    pub(crate) fn improve(
        &mut self,
        best: &mut Option<Solution>,
        (task, survey): (&Task, &Survey),
        settings: &Settings,
        (goal, work): (Goal, u64),
    ) -> (bool, Found) {
        let subsearch = Subsearch { work, below: best.as_ref().map(Solution::bound), goal };
        let found = self.attempt(task, settings, subsearch);
        let appraisal = found.appraisal.clone().filter(|it| it.generality.is_some());
        let new = Solution::of(&found.outcome).map(|it| Solution {
            appraisal,
            hint: found.hint.clone(),
            ..it
        });
        let is_better = |new: &Solution| best.as_ref().is_none_or(|it| new.weight() < it.weight());
        let better = new.filter(|it| !it.lists_examples(task, survey)).filter(is_better);
        let is_improved = better.is_some();
        *best = better.or(best.take());
        (is_improved, found)
    }
}

impl Solution {
    pub fn of(outcome: &Outcome) -> Option<Self> {
        let best = outcome.best.clone().filter(|it| it.solution)?;
        let clauses = read_clauses(&program_text(&best.program)).ok()?;
        Some(Self { outcome: outcome.clone(), best, clauses, appraisal: None, hint: None })
    }

    pub fn errors(&self) -> usize {
        (self.best.confusion.fn_ + self.best.confusion.fp) as usize
    }

    pub fn cost(&self) -> usize {
        self.best.size as usize + self.errors()
    }

    /// Only a program of a lower cost could weigh less.
    fn bound(&self) -> usize {
        if self.appraisal.is_some() {
            return self.weight();
        }
        let lightest = 2 * self.cost() + self.clauses.len();
        self.cost() + usize::from(self.weight() > lightest)
    }

    /// Size alone would favour the widest bias, in which a constant does a literal's work for
    /// nothing. So a constant and a negation weigh as much as a literal, and a clause half of that.
    /// The cost of `prefer_specific` needs no such mending.
    pub fn weight(&self) -> usize {
        let is_unfinished = usize::from(!self.outcome.unfinished.is_empty());
        if let Some(Appraisal { cost, .. }) = self.appraisal {
            return (cost * A_BIT as f64).round() as usize + is_unfinished;
        }
        let extras = |goal: &Term| {
            let (atom, is_negated) = affirmed(goal);
            let is_threshold = atom.args_of("leq").or(atom.args_of("geq")).is_some();
            let constants = atom.children().filter(|it| it.is_ground() && !is_threshold).count();
            constants + usize::from(is_negated)
        };
        let extras: usize = self.clauses.iter().flat_map(literals).map(extras).sum();
        2 * (self.cost() + extras) + self.clauses.len() + is_unfinished
    }

    /// Then it has learned nothing: it has an example as a fact, or a clause for nearly every one.
    fn lists_examples(&self, task: &Task, survey: &Survey) -> bool {
        let positives = &task.examples.positive;
        let is_example = |it: &Clause| positives.iter().any(|example| example.atom == it.head);
        let names_one_thing = |goal: &Term| {
            let atom = affirmed(goal).0;
            let known = atom.indicator().and_then(|it| survey.get(&it));
            let known = known.filter(|it| it.source != Source::Elsewhere);
            let mut constants = atom.children().enumerate().filter(|it| it.1.is_ground());
            known.is_some_and(|it| constants.any(|(at, _)| it.categories >> at & 1 == 0))
        };
        let special = self.clauses.iter().filter(|it| literals(it).any(names_one_thing)).count();
        special > MAX_SPECIAL_CASES && 2 * special > positives.len()
            || !is_recursive(&self.clauses) && self.clauses.iter().any(is_example)
    }
}

pub fn literals(clause: &Clause) -> impl Iterator<Item = &Term> {
    [&clause.head].into_iter().chain(&clause.body)
}

/// Whether a clause calls its own predicate.
pub fn is_recursive(program: &[Clause]) -> bool {
    program.iter().any(|it| it.body.iter().any(|goal| goal.indicator() == it.head.indicator()))
}
