//! What the BK alone says about two literals, whatever clause they stand in.
//!
//! Facts are searched for a counter-example. Rules are reasoned about: predicates of one clause are
//! unfolded, and two calls of a function on the same inputs have their outputs unified.

use crate::cell::{Cell, Functor, Tag};
use crate::convert::Into;
use crate::database::Definition;
use crate::heap::Cells;
use crate::modes::all_of;
use crate::table::Positions;
use crate::{Atom, Budget, Condition, Goal, Prover};

/// A question is asked of every pair of literals, so each must be quick. Past these it has no answer.
const JOIN_FUEL: i64 = 300_000;
const BUDGET: Budget = Budget::of(2_000);
const MAX_GOALS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    /// They are never true together.
    Unsatisfiable,
    /// This one of the two has no variable of its own, and is true whenever the other is.
    Implied(usize),
    /// Together they force these two variables, one of each, to be equal.
    Same(u8, u8),
}

type Residue = Vec<(Functor, Cells)>;

impl Prover {
    pub fn property(&mut self, pair: [&Goal; 2]) -> Option<Property> {
        if pair.iter().all(|goal| self.is_table(goal.functor)) {
            return self.property_of_facts(pair);
        }
        if self.always_fall_back {
            return None;
        }
        let floor = self.machine.heap.cells.len();
        let property = self.property_of_rules(pair);
        self.machine.heap.undo(0, floor);
        property
    }

    fn property_of_facts(&self, pair: [&Goal; 2]) -> Option<Property> {
        let never = |conditions: &[Condition]| {
            self.join(conditions, 0).holds(&[], JOIN_FUEL) == Some(false)
        };
        let atoms = pair.map(|goal| Atom::new(goal.functor, goal.vars.iter().copied()));
        let [first, second] = atoms.map(Condition::Holds);
        if never(&[first, second]) {
            return Some(Property::Unsatisfiable);
        }
        let implied =
            |&it: &usize| never(&[Condition::Holds(atoms[1 - it]), Condition::Fails(atoms[it])]);
        let same =
            |&(one, other): &(u8, u8)| never(&[first, second, Condition::Differ(one, other)]);
        (enclosed(pair).find(implied).map(Property::Implied))
            .or_else(|| own_vars(pair).find(same).map(|(one, other)| Property::Same(one, other)))
    }

    fn property_of_rules(&mut self, pair: [&Goal; 2]) -> Option<Property> {
        let base = self.machine.heap.fresh(Positions::BITS as usize);
        let var = |number: u8| Cell::new(Tag::Ref, base + usize::from(number));
        let [first, second] =
            pair.map(|goal| (goal.functor, goal.vars.iter().map(|&it| var(it)).collect::<Cells>()));
        let goals = [first, second];
        let top = self.machine.heap.cells.len();
        for implied in enclosed(pair) {
            let follows = self.follows(&goals[1 - implied], &goals[implied]);
            self.machine.heap.undo(0, top);
            if follows {
                return Some(Property::Implied(implied));
            }
        }
        if self.chase(goals.into()).is_none() {
            return Some(Property::Unsatisfiable);
        }
        let same = own_vars(pair).find(|&(one, other)| self.identical(var(one), var(other)));
        same.map(|(one, other)| Property::Same(one, other))
    }

    fn follows(&mut self, given: &(Functor, Cells), goal: &(Functor, Cells)) -> bool {
        let Some(known) = self.chase(vec![given.clone()]) else { return false };
        if let Some(holds) = self.decide(goal) {
            return holds;
        }
        let (trail, top) = (self.machine.heap.trail.len(), self.machine.heap.cells.len() as u32);
        self.unfold(vec![goal.clone()]).is_some_and(|needed| {
            let is_known = |(functor, args): &(Functor, Cells)| {
                known
                    .iter()
                    .any(|it| it.0 == *functor && self.agreeing(&it.1, args) == all_of(args.len()))
            };
            needed.iter().all(is_known)
                && self.machine.heap.trail[trail..].iter().all(|&it| it >= top)
        })
    }

    /// Draws the consequences of the goals as bindings. `None` on a contradiction.
    fn chase(&mut self, goals: Residue) -> Option<Residue> {
        let residue = self.unfold(goals)?;
        loop {
            let bindings = self.machine.heap.trail.len();
            for (at, goal) in residue.iter().enumerate() {
                if self.decide(goal) == Some(false) {
                    return None;
                }
                for (functor, args) in residue[..at].iter().filter(|other| other.0 == goal.0) {
                    let inputs = self.agreeing(args, &goal.1);
                    let mut pairs = args.iter().zip(&goal.1);
                    if self.is_function(*functor, inputs)
                        && !pairs.all(|(&one, &other)| self.machine.heap.unify(one, other))
                        && self.machine.heap.fuel > 0
                    {
                        return None;
                    }
                }
            }
            if self.machine.heap.trail.len() == bindings {
                return Some(residue);
            }
        }
    }

    /// Replaces calls of one-clause predicates by their bodies.
    fn unfold(&mut self, mut goals: Residue) -> Option<Residue> {
        self.machine.reset(BUDGET);
        let (heap, database) = (&mut self.machine.heap, &self.machine.database);
        let (mut residue, mut unfolded) = (Residue::new(), 0);
        while let Some((functor, args)) = goals.pop() {
            unfolded += 1;
            let head: Cells = match database.get(functor) {
                Definition::Facts(facts) if facts.len == 1 => facts.row(0).into(),
                Definition::Builtin(it) if it.name == "=" => [args[1], args[0]][..].into(),
                Definition::Rules(rules)
                    if rules.source.len() == 1 && !rules.from_library && unfolded < MAX_GOALS =>
                {
                    let into = Into::Heap(heap.fresh(rules.clauses[0].variables as usize));
                    for goal in &rules.source[0].body {
                        let args = goal.children().map(|arg| heap.import(arg, into)).collect();
                        let unknown = heap.symbols.named("$unsupported", 0);
                        let functor = database.resolve(heap, goal, false);
                        goals.push(functor.map_or((unknown, Cells::new()), |it| (it, args)));
                    }
                    rules.source[0].head.children().map(|arg| heap.import(arg, into)).collect()
                }
                _ => {
                    residue.push((functor, args));
                    continue;
                }
            };
            let matches = head.iter().zip(&args).all(|(&one, &other)| heap.unify(one, other));
            if !matches && heap.fuel > 0 {
                return None;
            }
        }
        Some(residue)
    }

    /// Runs a goal that has become ground.
    fn decide(&mut self, (functor, args): &(Functor, Cells)) -> Option<bool> {
        let machine = &mut self.machine;
        machine.reset(BUDGET);
        let ground = args.iter().all(|&arg| machine.heap.is_ground(arg).unwrap_or(false));
        let holds = ground.then(|| machine.search(*functor, args, &mut |_| Ok(true)).ok())?;
        machine.reset(BUDGET);
        holds
    }

    fn identical(&mut self, one: Cell, other: Cell) -> bool {
        self.machine.heap.compare(one, other).is_ok_and(|(order, _)| order.is_eq())
    }

    fn agreeing(&mut self, one: &[Cell], other: &[Cell]) -> Positions {
        let places = (0..Positions::BITS).zip(one.iter().zip(other));
        places
            .fold(0, |set, (at, (&one, &other))| set | u32::from(self.identical(one, other)) << at)
    }
}

/// Those of the pair whose variables all occur in the other.
fn enclosed(pair: [&Goal; 2]) -> impl Iterator<Item = usize> {
    [1, 0]
        .into_iter()
        .filter(move |&it| pair[it].vars.iter().all(|var| pair[1 - it].vars.contains(var)))
}

/// Each variable that only the first has, with each that only the second has.
fn own_vars(pair: [&Goal; 2]) -> impl Iterator<Item = (u8, u8)> {
    let own = move |it: usize| {
        pair[it].vars.iter().copied().filter(move |var| !pair[1 - it].vars.contains(var))
    };
    own(0).flat_map(move |one| own(1).map(move |other| (one, other)))
}
