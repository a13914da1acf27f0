//! All that is settled before the search begins. Every stage may read it, and none changes it.

use refute_events::{Proposer, Settings};
use refute_space::enumerate::Scope;
use refute_space::{Bits, Language, Literal};
use refute_task::{Objective, Task};

use crate::Limits;
use crate::cost::Cost;
use crate::heuristics::Hint;
use crate::scheduler::{SCHEDULE, Schedule};
use crate::specific::Specific;
use crate::strategy::Strategy;
use crate::subsearch::{Goal, Subsearch};
use crate::trial::{Candidate, SubPrograms};

#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub task: &'a Task,
    pub settings: &'a Settings,
    pub language: &'a Language<'a>,
    pub strategy: &'static Strategy,
    pub cost: Cost,
    /// If the cost is that of `prefer_specific`.
    pub specific: Option<&'a Specific>,
    pub hint: Option<&'a Hint>,
    pub generator: Generator,
    pub schedule: Schedule,
    pub limits: Limits,
    pub subsearch: Option<Subsearch>,
    pub ablation: Ablation,
}

/// Changes to a search that no user can ask for.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ablation {
    /// A pruning, a heuristic or a short cut to do without. That never changes the least cost.
    pub without: Option<&'static str>,
    /// These two in place of the schedule's.
    pub first_heuristic: Option<u64>,
    pub patience: Option<u64>,
    /// The rule search joins components and puts rules off from the start, whether or not that pays.
    pub is_hasty: bool,
    /// With noise: what a literal costs.
    pub literal_weight: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generator {
    /// The only one that can honour every bias.
    Clingo,
    /// The assembler, for whole programs.
    Programs,
    /// The rule search, when every piece is a single rule.
    Rules,
    /// The rule search, and the assembler for the other programs that are wanted.
    RulesAndPrograms,
}

impl Generator {
    fn fastest(language: &Language, scope: Scope) -> Self {
        match scope {
            _ if language.restrictions().is_none() => Self::Clingo,
            Scope::Programs => Self::Programs,
            Scope::Pieces if Scope::to_unite(language).max_clauses(language) > 1 => {
                Self::RulesAndPrograms
            }
            Scope::Pieces => Self::Rules,
        }
    }

    pub fn proposer_of(self, candidate: &Candidate) -> Option<Proposer> {
        candidate.template.is_none().then_some(match candidate.sub_programs {
            _ if self == Self::Clingo => Proposer::Clingo,
            SubPrograms::Unexamined => Proposer::Assembler,
            SubPrograms::Joined => Proposer::Joiner,
            SubPrograms::Survived { .. } => Proposer::RuleSearch,
        })
    }

    /// Whether it looks programs up in the store. The rule search keeps its own account.
    pub fn looks_up_programs(self) -> bool {
        self != Self::Rules
    }
}

impl<'a> Plan<'a> {
    pub fn new(
        task: &'a Task,
        settings: &'a Settings,
        (language, specific): (&'a Language<'a>, Option<&'a Specific>),
        limits: Limits,
        ablation: Ablation,
        subsearch: Option<Subsearch>,
    ) -> Self {
        let (strategy, mut schedule) = (Strategy::named(settings.strategy), SCHEDULE);
        schedule.first_heuristic = ablation.first_heuristic.unwrap_or(schedule.first_heuristic);
        schedule.patience = ablation.patience.map_or(schedule.patience, |it| (it, 0));
        let [missed, proved] = Objective::of(&task.bias).error_weights.map(|it| it as usize);
        let weights = [ablation.literal_weight.unwrap_or(1), missed, proved];
        let literal = specific.map_or(1, |it| it.literal);
        let cost = if settings.noisy { Cost::weighing(weights) } else { Cost::exact(literal) };
        let generator = match asks_for_clingo(settings, subsearch) {
            true => Generator::Clingo,
            false => Generator::fastest(language, strategy.generates),
        };
        Self {
            task,
            settings,
            language,
            strategy,
            cost,
            specific,
            hint: None,
            generator,
            schedule,
            limits,
            subsearch,
            ablation,
        }
    }

    /// Whether the pruning or the short cut of this name is left on.
    pub fn uses(&self, name: &str) -> bool {
        self.ablation.without != Some(name)
    }

    /// Whether a piece is of use only if it covers every positive.
    pub fn wants_wholes(&self) -> bool {
        self.subsearch.is_some_and(|it| it.goal.is_of_wholes())
    }

    /// Whether a program that does as well on the examples, and is no larger, can stand for another.
    pub fn may_stand_in(&self) -> bool {
        !self.wants_all() && self.specific.is_none()
    }

    /// Whether every solution is wanted, and not the best.
    pub fn wants_all(&self) -> bool {
        self.subsearch.is_some_and(|it| matches!(it.goal, Goal::All { .. }))
    }

    pub fn positives(&self) -> usize {
        self.task.examples.positive.len()
    }

    pub fn negatives(&self) -> usize {
        self.task.examples.negative.len()
    }

    /// The positives that a clause with this head could prove.
    pub fn positives_of(&self, head: Literal) -> Bits {
        let (target, positives) = (self.language.of(head), &self.task.examples.positive);
        let is_of_target = |&at: &usize| {
            let goal = positives[at].atom.as_goal();
            self.task.bias.has_open_calls
                || goal
                    .is_some_and(|(name, args)| *name == target.name && args.len() == target.arity)
        };
        Bits::of(positives.len(), (0..positives.len()).filter(is_of_target))
    }

    /// False when only single rules are generated, whatever `max_clauses` says.
    pub fn obeys_max_clauses(&self) -> bool {
        self.scope() == Scope::Programs || self.language.has_non_separable()
    }

    /// Which programs are generated.
    pub fn scope(&self) -> Scope {
        match self.strategy.generates {
            Scope::Pieces => Scope::to_unite(self.language),
            Scope::Programs => Scope::Programs,
        }
    }

    /// Whether programs may be sought in other ways than the papers define, and than the user asked for.
    pub fn may_take_shortcuts(&self) -> bool {
        self.strategy.combines() && !asks_for_clingo(self.settings, self.subsearch)
    }

    /// Whether the generator proposes programs that a free-form constraint rules out.
    pub fn needs_filter(&self) -> bool {
        self.generator != Generator::Clingo && self.task.bias.free_form.is_some()
    }

    /// Whether any promising pieces may be united, so that a piece can stand in for others.
    pub fn unites_freely(&self) -> bool {
        self.scope() == Scope::Pieces
    }
}

/// Nobody sees the steps of a subsearch, and its budget would not go far in clingo.
fn asks_for_clingo(settings: &Settings, subsearch: Option<Subsearch>) -> bool {
    settings.generator == refute_events::Generator::Clingo && subsearch.is_none()
}
