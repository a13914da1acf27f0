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
/// How many answers a step remembers.
const REMEMBERED: usize = 64;
/// A step with fewer rows than this to try is quicker to run again.
const WORTH_REMEMBERING: f32 = 6.0;
const MAX_VARS: usize = 16;
type Values = [Cell; MAX_VARS];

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
    /// Recent answers of the steps that remember theirs: the key plus one, and whether it held.
    answers: Vec<(u64, bool)>,
}

struct Step {
    action: Action,
    /// Where the steps that depend on this one end.
    end: usize,
    /// The variables that it and those steps read, if they are few and the work is worth saving.
    remembers_by: Option<Vars>,
}

enum Action {
    Lookup {
        index: Rc<Index>,
        /// Argument positions and their variables.
        known: SmallVec<[(u8, u8); 4]>,
        new: SmallVec<[(u8, u8); 4]>,
        /// The later positions of a new variable that the literal repeats.
        again: SmallVec<[(u8, u8); 2]>,
        negated: bool,
    },
    /// A lookup of one variable that binds nothing.
    Member(Rc<Index>, u8),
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

    /// Whether the predicate is a table with no rows.
    pub fn has_no_facts(&self, functor: Functor) -> bool {
        self.table(functor).is_some_and(|table| table.len == 0)
    }

    /// Tables that differ in this have different rows. `None` unless it is a table with some.
    pub fn fingerprint(&self, functor: Functor) -> Option<u64> {
        self.table(functor)?.fingerprint(false)
    }

    /// The distinct rows of a table.
    pub fn facts(&self, functor: Functor) -> Option<BTreeSet<Box<[Cell]>>> {
        let table = self.table(functor)?;
        Some((0..table.len).map(|row| table.row(row).into()).collect())
    }

    /// The first rows of a table that have this value at this position, end to end.
    pub fn facts_with(
        &self,
        functor: Functor,
        position: usize,
        value: Cell,
        most: usize,
    ) -> Vec<Cell> {
        let Some(index) = self.table(functor).map(|it| it.index(1 << position)) else {
            return Vec::new();
        };
        index.rows(value.0.into()).take(most).flat_map(|row| index.row(row)).copied().collect()
    }

    /// Whether a table of pairs has each pair both ways round.
    pub fn is_symmetric(&self, functor: Functor) -> bool {
        let may_be = |it: &&Table| {
            it.arity == 2 && it.len > 0 && it.fingerprint(true) == it.fingerprint(false)
        };
        self.table(functor).filter(may_be).is_some_and(|table| {
            let index = table.index(0b11);
            (0..table.len)
                .all(|row| !index.rows(table::key(table.row(row).iter().rev().copied())).is_empty())
        })
    }

    fn table(&self, functor: Functor) -> Option<&Table> {
        match self.machine.database.get(functor) {
            Definition::Facts(table) => Some(table),
            _ => None,
        }
    }

    /// Plans a conjunction over tables, given that the first `bound` variables have values.
    pub fn join(&self, conditions: &[Condition], bound: usize) -> Join {
        let mut join = Join { steps: Vec::with_capacity(conditions.len()), answers: Vec::new() };
        self.plan(conditions.into(), (1 << bound) - 1, &mut join.steps);
        join
    }

    fn plan(&self, mut rest: SmallVec<[Condition; 8]>, bound: Vars, steps: &mut Vec<Step>) {
        while !rest.is_empty() {
            let test = rest.iter().position(|condition| condition.vars() & !bound == 0);
            let (cheapest, fan_out) = test.map(|at| (at, 0.0)).unwrap_or_else(|| {
                let costs =
                    rest.iter().map(|&condition| self.fan_out(condition, bound)).enumerate();
                costs.min_by(|a, b| a.1.total_cmp(&b.1)).expect("not empty")
            });
            let first = rest.remove(cheapest);
            let (mut reach, mut group) = (first.vars() & !bound, SmallVec::new());
            while let Some(linked) = rest.iter().position(|other| other.vars() & reach != 0) {
                reach |= rest[linked].vars() & !bound;
                group.push(rest.remove(linked));
            }
            let reads =
                group.iter().fold(first.vars(), |vars, it: &Condition| vars | it.vars()) & bound;
            // What does not read the first variable, which tells most examples apart, is soon asked again.
            let is_dear = fan_out >= WORTH_REMEMBERING || reads & 1 == 0;
            let worth_it = is_dear && !group.is_empty() && reads.count_ones() <= 2;
            let at = steps.len();
            steps.push(Step {
                action: self.action(first, bound),
                end: 0,
                remembers_by: worth_it.then_some(reads),
            });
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
            Condition::Holds(goal) => self.index(goal, bound).mean_bucket,
            _ => f32::INFINITY,
        }
    }

    fn action(&self, condition: Condition, bound: Vars) -> Action {
        match condition {
            Condition::Differ(one, other) => Action::Differ(one, other),
            Condition::Holds(goal) if goal.vars.len() == 1 && condition.vars() & !bound == 0 => {
                Action::Member(self.index(goal, bound), goal.vars[0])
            }
            Condition::Holds(goal) | Condition::Fails(goal) => {
                let places = (0..).zip(goal.vars.iter().copied());
                let (known, mut new): (_, SmallVec<[(u8, u8); 4]>) =
                    places.partition(|&(_, var)| bound >> var & 1 == 1);
                let is_repeat = |&(at, var): &(u8, u8)| goal.vars[..usize::from(at)].contains(&var);
                let again = new.iter().copied().filter(is_repeat).collect();
                new.retain(|place| !is_repeat(place));
                let negated = matches!(condition, Condition::Fails(_));
                Action::Lookup { index: self.index(goal, bound), known, new, again, negated }
            }
        }
    }
}

impl Join {
    /// Whether it has a solution, or `None` if it takes more than `fuel` rows to tell.
    #[inline]
    pub fn holds(&mut self, bound: &[Cell], fuel: i64) -> Option<bool> {
        let mut run =
            Run { steps: &self.steps, answers: &mut self.answers, values: [Cell(0); _], fuel };
        run.values[..bound.len()].copy_from_slice(bound);
        let holds = run.all(0, self.steps.len());
        (run.fuel >= 0).then_some(holds)
    }
}

struct Run<'j> {
    steps: &'j [Step],
    answers: &'j mut Vec<(u64, bool)>,
    values: Values,
    fuel: i64,
}

impl Run<'_> {
    #[inline]
    fn value(&self, var: u8) -> Cell {
        self.values[usize::from(var) % MAX_VARS]
    }

    #[inline(always)]
    fn all(&mut self, mut at: usize, end: usize) -> bool {
        while at < end {
            let step = &self.steps[at];
            let holds = match (&step.action, step.remembers_by) {
                (Action::Member(index, var), _) => {
                    !index.rows(self.value(*var).0.into()).is_empty()
                }
                (Action::Differ(one, other), _) => self.value(*one) != self.value(*other),
                (Action::Lookup { .. }, Some(vars)) => self.recall(at, vars),
                (Action::Lookup { .. }, None) => self.look_up(at),
            };
            if !holds {
                return false;
            }
            at = step.end;
        }
        true
    }

    fn recall(&mut self, at: usize, vars: Vars) -> bool {
        if self.answers.is_empty() {
            self.answers.resize(self.steps.len() * REMEMBERED, (0, false));
        }
        let key = table::key(table::each(vars).map(|var| self.values[var])).wrapping_add(1);
        let slot =
            at * REMEMBERED + (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize % REMEMBERED;
        if self.answers[slot].0 != key {
            let holds = self.look_up(at);
            self.answers[slot] = (if self.fuel < 0 { 0 } else { key }, holds);
        }
        self.answers[slot].1
    }

    fn look_up(&mut self, at: usize) -> bool {
        let step = &self.steps[at];
        let Action::Lookup { index, known, new, again, negated } = &step.action else {
            return false;
        };
        let (known, new) = (&known[..], &new[..]);
        let rows = index.rows(table::key(known.iter().map(|&(_, var)| self.value(var))));
        if at + 1 == step.end && known.len() <= 2 && again.is_empty() {
            return rows.is_empty() == *negated;
        }
        for row in rows {
            self.fuel -= 1;
            if self.fuel < 0 {
                return false;
            }
            let row = index.row(row);
            let differs =
                |&(position, var): &(u8, u8)| row[usize::from(position)] != self.value(var);
            if known.len() > 2 && known.iter().any(differs) {
                continue;
            }
            for &(position, var) in new {
                self.values[usize::from(var) % MAX_VARS] = row[usize::from(position)];
            }
            let agrees =
                |&(position, var): &(u8, u8)| row[usize::from(position)] == self.value(var);
            if again.iter().all(agrees) && self.all(at + 1, step.end) {
                return !negated;
            }
        }
        *negated
    }
}
