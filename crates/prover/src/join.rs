//! Rules over ground facts need no resolution: their bodies are joins.
//!
//! The plan takes the most selective literal first. Whatever it leaves falls into groups that
//! share no unbound variable, and each group is then decided alone.

use std::collections::BTreeSet;
use std::rc::Rc;

use smallvec::SmallVec;

use crate::cell::{Cell, Functor};
use crate::database::Definition;
use crate::table::{self, Index, Positions, Table};
use crate::{Goal, Prover};

/// A set of variables, a bit each.
type Vars = u32;
type Values = [Cell; Vars::BITS as usize];

#[derive(Clone, Copy)]
pub enum Condition<'a> {
    Holds(&'a Goal),
    /// Its variables must be bound by the others.
    Fails(&'a Goal),
    Differ(u8, u8),
}

/// A planned conjunction.
pub struct Join {
    /// In preorder.
    steps: Vec<Step>,
}

struct Step {
    action: Action,
    /// Where the steps that depend on this one end.
    end: usize,
}

enum Action {
    Lookup {
        index: Rc<Index>,
        /// Argument positions and their variables.
        known: SmallVec<[(u8, u8); 4]>,
        new: SmallVec<[(u8, u8); 4]>,
        negated: bool,
    },
    Differ(u8, u8),
}

impl Condition<'_> {
    fn vars(self) -> Vars {
        match self {
            Self::Holds(goal) | Self::Fails(goal) => {
                goal.vars.iter().fold(0, |vars, var| vars | 1 << var)
            }
            Self::Differ(one, other) => 1 << one | 1 << other,
        }
    }
}

impl Prover {
    /// Whether the predicate is all ground facts, so that a [`Join`] can use it.
    pub fn is_table(&self, functor: Functor) -> bool {
        !self.always_fall_back && self.table(functor).is_some()
    }

    /// The distinct rows of a table.
    pub fn facts(&self, functor: Functor) -> Option<BTreeSet<Box<[Cell]>>> {
        let table = self.table(functor)?;
        Some((0..table.len).map(|row| table.row(row).into()).collect())
    }

    fn table(&self, functor: Functor) -> Option<&Table> {
        match self.machine.database.get(functor) {
            Definition::Facts(table) => Some(table),
            _ => None,
        }
    }

    /// Plans a conjunction over tables, given that the first `bound` variables have values.
    pub fn join(&self, conditions: &[Condition], bound: usize) -> Join {
        let mut join = Join { steps: Vec::with_capacity(conditions.len()) };
        self.plan(conditions.into(), (1 << bound) - 1, &mut join.steps);
        join
    }

    fn plan(&self, mut rest: SmallVec<[Condition; 8]>, bound: Vars, steps: &mut Vec<Step>) {
        while !rest.is_empty() {
            let costs = rest.iter().map(|&condition| self.fan_out(condition, bound)).enumerate();
            let (cheapest, _) = costs.min_by(|a, b| a.1.total_cmp(&b.1)).expect("not empty");
            let first = rest.remove(cheapest);
            let (mut reach, mut group) = (first.vars() & !bound, SmallVec::new());
            while let Some(linked) = rest.iter().position(|other| other.vars() & reach != 0) {
                reach |= rest[linked].vars() & !bound;
                group.push(rest.remove(linked));
            }
            let at = steps.len();
            steps.push(Step { action: self.action(first, bound), end: 0 });
            self.plan(group, bound | first.vars(), steps);
            steps[at].end = steps.len();
        }
    }

    fn index(&self, goal: &Goal, bound: Vars) -> Rc<Index> {
        let known = goal.vars.iter().enumerate().filter(|&(_, var)| bound >> var & 1 == 1);
        let positions = known.fold(0, |positions: Positions, (at, _)| positions | 1 << at);
        self.table(goal.functor).expect("a join is over tables").index(positions)
    }

    fn fan_out(&self, condition: Condition, bound: Vars) -> f32 {
        match condition {
            _ if condition.vars() & !bound == 0 => 0.0,
            Condition::Holds(goal) => self.index(goal, bound).mean_bucket,
            _ => f32::INFINITY,
        }
    }

    fn action(&self, condition: Condition, bound: Vars) -> Action {
        match condition {
            Condition::Differ(one, other) => Action::Differ(one, other),
            Condition::Holds(goal) | Condition::Fails(goal) => {
                let places = (0..).zip(goal.vars.iter().copied());
                let (known, new) = places.partition(|&(_, var)| bound >> var & 1 == 1);
                let negated = matches!(condition, Condition::Fails(_));
                Action::Lookup { index: self.index(goal, bound), known, new, negated }
            }
        }
    }
}

impl Join {
    /// Whether it has a solution, or `None` if `fuel` runs out. Each row tried costs one.
    #[inline]
    pub fn holds(&self, bound: &[Cell], fuel: &mut i64) -> Option<bool> {
        let mut values: Values = [Cell(0); _];
        values[..bound.len()].copy_from_slice(bound);
        let holds = self.all(0, self.steps.len(), &mut values, fuel);
        (*fuel >= 0).then_some(holds)
    }

    #[inline]
    fn all(&self, mut at: usize, end: usize, values: &mut Values, fuel: &mut i64) -> bool {
        while at < end {
            if !self.step(at, values, fuel) {
                return false;
            }
            at = self.steps[at].end;
        }
        true
    }

    fn step(&self, at: usize, values: &mut Values, fuel: &mut i64) -> bool {
        let step = &self.steps[at];
        let slot = |var: u8| usize::from(var) % Vars::BITS as usize;
        let (index, known, new, negated) = match &step.action {
            Action::Differ(one, other) => return values[slot(*one)] != values[slot(*other)],
            Action::Lookup { index, known, new, negated } => (index, known, new, *negated),
        };
        for row in index.rows(table::key(known.iter().map(|&(_, var)| values[slot(var)]))) {
            *fuel -= 1;
            if *fuel < 0 {
                return false;
            }
            let row = index.row(row);
            let differs =
                |&(position, var): &(u8, u8)| row[usize::from(position)] != values[slot(var)];
            if known.len() > 2 && known.iter().any(differs) {
                continue;
            }
            for &(position, var) in new {
                values[slot(var)] = row[usize::from(position)];
            }
            if self.all(at + 1, step.end, values, fuel) {
                return !negated;
            }
        }
        negated
    }
}
