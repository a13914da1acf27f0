//! Rules over ground facts need no resolution: their bodies are joins.
//!
//! The plan takes the most selective literal first. Whatever it leaves falls into groups that
//! share no unbound variable, and each group is then decided alone. `run.rs` follows a plan for one
//! example, and `parallel.rs` for many at once.
//!
//! The usual plan goes by mean fan-outs. Where the data are skewed, an example may need its own.

mod parallel;
mod run;
mod spread;

use std::rc::Rc;

use smallvec::SmallVec;

pub use self::parallel::ParallelJoin;
pub use self::spread::{Block, Spreads};
use crate::Prover;
use crate::cell::{Cell, Functor};
use crate::table::{self, Index, Positions, Table, each};

/// A set of variables, a bit each.
type Vars = u32;
/// A set of conditions, a bit each.
type Conditions = u32;
/// Argument positions and their variables.
type Places = SmallVec<[(u8, u8); 8]>;

/// With its length, a list of arguments then takes 16 bytes.
const MAX_ARITY: usize = 15;
/// A step with fewer rows than this to try is quicker to run again.
const WORTH_REMEMBERING: f32 = 6.0;

#[derive(Clone, Copy)]
pub enum Condition {
    Holds(Atom),
    /// Its variables must be bound by the others.
    Fails(Atom),
    Differ(u8, u8),
}

/// A table's predicate, with variables for its arguments.
#[derive(Clone, Copy)]
pub struct Atom {
    functor: Functor,
    arity: u8,
    args: [u8; MAX_ARITY],
}

/// A planned conjunction.
pub struct Join {
    /// In preorder.
    steps: Vec<Step>,
    /// The variables that have values from the start.
    given: Vars,
    /// Recent answers of the steps that remember theirs: the key plus one, and whether it held.
    answers: Vec<(u64, bool)>,
}

struct Step {
    action: Action,
    /// Where the steps that depend on this one end.
    end: usize,
    /// The bound variables that it and those steps read.
    reads: Vars,
    /// Those are few, and the work is worth saving.
    remembers: bool,
}

enum Action {
    Lookup(Lookup),
    Differ(u8, u8),
}

struct Lookup {
    functor: Functor,
    index: Rc<Index>,
    known: Places,
    new: Places,
    /// The later positions of a new variable that the literal repeats.
    again: Places,
    negated: bool,
    /// It has one variable, which is bound, and is not negated.
    is_test: bool,
}

impl Atom {
    #[inline]
    pub fn new(functor: Functor, args: impl IntoIterator<Item = u8>) -> Self {
        let mut atom = Self { functor, arity: 0, args: [0; _] };
        for var in args {
            atom.args[usize::from(atom.arity)] = var;
            atom.arity += 1;
        }
        atom
    }

    fn args(&self) -> &[u8] {
        &self.args[..self.arity.into()]
    }

    fn positions_of(&self, vars: Vars) -> Positions {
        self.args().iter().enumerate().fold(0, |set, (at, var)| set | (vars >> var & 1) << at)
    }
}

impl Condition {
    fn vars(&self) -> Vars {
        match self {
            Self::Holds(atom) | Self::Fails(atom) => {
                atom.args().iter().fold(0, |vars, var| vars | 1 << var)
            }
            Self::Differ(one, other) => 1 << one | 1 << other,
        }
    }
}

impl Prover {
    /// Plans a conjunction over tables, given that the first `bound` variables have values.
    pub fn join(&self, conditions: &[Condition], bound: usize) -> Join {
        self.plan(conditions, bound, None)
    }

    /// The same for these very values, by the most rows that each lookup could find.
    pub fn join_for(&self, conditions: &[Condition], example: &[Cell]) -> Join {
        self.plan(conditions, example.len(), Some(example))
    }

    fn plan(&self, conditions: &[Condition], bound: usize, example: Option<&[Cell]>) -> Join {
        let mut planner = Planner {
            prover: self,
            conditions,
            example,
            vars: [0; _],
            steps: Vec::with_capacity(conditions.len()),
        };
        planner.vars.iter_mut().zip(conditions).for_each(|(vars, it)| *vars = it.vars());
        let given = (1 << bound) - 1;
        planner.plan((1 << conditions.len()) - 1, given);
        Join { steps: planner.steps, given, answers: Vec::new() }
    }
}

struct Planner<'p> {
    prover: &'p Prover,
    conditions: &'p [Condition],
    /// The values of the first variables, if the plan is for them alone.
    example: Option<&'p [Cell]>,
    /// Of each condition.
    vars: [Vars; Conditions::BITS as usize],
    steps: Vec<Step>,
}

impl Planner<'_> {
    fn plan(&mut self, mut rest: Conditions, bound: Vars) {
        while let Some((first, fan_out)) = self.cheapest(rest, bound) {
            rest &= !(1 << first);
            let (mut reads, mut group) = (self.vars[first], 0);
            while let Some(linked) = each(rest).find(|&at| self.vars[at] & reads & !bound != 0) {
                reads |= self.vars[linked];
                (group, rest) = (group | 1 << linked, rest & !(1 << linked));
            }
            reads &= bound;
            // What does not read the first variable, which tells most examples apart, is soon asked again.
            let is_dear = fan_out >= WORTH_REMEMBERING || reads & 1 == 0;
            let remembers = is_dear && group != 0 && reads.count_ones() <= 2;
            let (at, action) = (self.steps.len(), self.action(first, bound));
            self.steps.push(Step { action, end: 0, reads, remembers });
            self.plan(group, bound | self.vars[first]);
            self.steps[at].end = self.steps.len();
        }
    }

    /// With the rows that it is expected to try.
    fn cheapest(&self, among: Conditions, bound: Vars) -> Option<(usize, f32)> {
        if let Some(test) = each(among).find(|&at| self.vars[at] & !bound == 0) {
            return Some((test, 0.0));
        }
        let fan_out = |at: usize| match (&self.conditions[at], self.example) {
            (Condition::Holds(atom), None) => self.table(atom).fan_out(atom.positions_of(bound)),
            (Condition::Holds(atom), Some(example)) => self.most_rows(atom, bound, example) as f32,
            _ => f32::INFINITY,
        };
        each(among).map(|at| (at, fan_out(at))).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    #[cold]
    fn most_rows(&self, atom: &Atom, bound: Vars, example: &[Cell]) -> usize {
        let (table, given) = (self.table(atom), atom.positions_of((1 << example.len()) - 1));
        let key = table::key(each(given).map(|at| example[usize::from(atom.args[at])]));
        let of_example = table.index(given).rows(key).len();
        of_example.min(table.index(atom.positions_of(bound)).largest_bucket)
    }

    fn table(&self, atom: &Atom) -> &Table {
        self.prover.table(atom.functor).expect("a join is over tables")
    }

    fn action(&self, at: usize, bound: Vars) -> Action {
        let (atom, negated) = match &self.conditions[at] {
            &Condition::Differ(one, other) => return Action::Differ(one, other),
            Condition::Holds(atom) => (atom, false),
            Condition::Fails(atom) => (atom, true),
        };
        let ([mut known, mut new, mut again], mut seen) = (<[Places; 3]>::default(), 0);
        for (position, &var) in (0..).zip(atom.args()) {
            match (bound >> var & 1, seen >> var & 1) {
                (1, _) => known.push((position, var)),
                (_, 0) => new.push((position, var)),
                _ => again.push((position, var)),
            }
            seen |= 1 << var;
        }
        let index = self.table(atom).index(atom.positions_of(bound));
        let is_test = !negated && atom.arity == 1 && known.len() == 1;
        Action::Lookup(Lookup { functor: atom.functor, index, known, new, again, negated, is_test })
    }
}

fn positions<'p>(places: impl IntoIterator<Item = &'p (u8, u8)>) -> Positions {
    places.into_iter().fold(0, |set, place| set | 1 << place.0)
}
