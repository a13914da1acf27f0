//! Reads a bias as the mode declarations of Progol: `in` is `+`, `out` is `-`, and an argument that may
//! be a constant is `#`. A predicate with no direction has a mode for each way in which it can run.

use refute_logic::{Name, Term};
use refute_space::each;
use refute_task::{Bias, Direction, Objective, Operation, Predicate, Role, Saturation};

use crate::world::World;

/// With more arguments that may be constants, they are so one at a time or all together.
const FEW_CONSTANTS: u32 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    In,
    Out,
    Constant,
}

/// `None` goes with any.
pub type Type = Option<Name>;

#[derive(Clone)]
pub struct Mode {
    pub name: Name,
    pub args: Vec<(Sign, Type)>,
    pub recall: Option<usize>,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain,
    Negated,
    Threshold(Operation),
}

/// What the clauses of one target may have in them.
pub struct Modes {
    pub head: Mode,
    /// The head's variables that a literal may set equal to a constant, a bit each.
    pub head_constants: u32,
    pub body: Vec<Mode>,
    pub max_depth: usize,
}

pub fn agree(one: &Type, other: &Type) -> bool {
    one.is_none() || other.is_none() || one == other
}

impl Mode {
    pub fn literal(&self, args: Vec<Term>) -> Term {
        let goal = Term::apply(self.name.clone(), args);
        if self.kind == Kind::Negated { Term::apply("\\+", vec![goal]) } else { goal }
    }

    pub fn is_input(&self, at: usize) -> bool {
        self.args[at].0 == Sign::In
    }

    fn new(predicate: &Predicate, inputs: u32, constants: u32, kind: Kind) -> Self {
        let argument = |at: usize| {
            let sign = match (constants >> at & 1, inputs >> at & 1) {
                (1, _) => Sign::Constant,
                (_, 1) => Sign::In,
                _ => Sign::Out,
            };
            (sign, predicate.types.as_ref().map(|it| it[at].clone()))
        };
        let args = (0..predicate.arity).map(argument).collect();
        Self { name: predicate.name.clone(), args, recall: None, kind }
    }
}

impl Modes {
    pub fn of(target: &Predicate, bias: &Bias, world: &mut World) -> Self {
        let saturation = Saturation::of(bias);
        let (inputs, fixed) =
            (declared_inputs(target).unwrap_or(u32::MAX), saturation.only_constants(target));
        let mut head = Mode::new(target, inputs, fixed, Kind::Plain);
        let mut body = Vec::new();
        for predicate in bias.predicates.iter().filter(|it| it.role == Role::Background) {
            let recall = saturation.recall(predicate);
            let own = modes_of(predicate, saturation.only_constants(predicate), world);
            body.extend(own.into_iter().map(|it| Mode { recall, ..it }));
        }
        let mut head_constants = target.constants;
        match Objective::of(bias).class_argument {
            // Each class is learned by itself, so its place is left out.
            Some(at) => (_, head_constants) = (head.args.remove(at), 0),
            None if bias.recursion => {
                let inputs = match declared_inputs(target) {
                    Some(inputs) => vec![inputs],
                    None => (0..target.arity).map(|at| 1 << at).collect(),
                };
                let mode = |inputs| Mode::new(target, inputs, fixed, Kind::Plain);
                let recall = saturation.recall(target);
                body.extend(inputs.into_iter().map(|it| Mode { recall, ..mode(it) }));
            }
            None => {}
        }
        Self { head, head_constants, body, max_depth: saturation.max_depth }
    }
}

fn declared_inputs(predicate: &Predicate) -> Option<u32> {
    let is_input = predicate.directions.as_ref()?.iter().map(|it| u32::from(*it == Direction::In));
    Some(is_input.rev().fold(0, |set, it| set << 1 | it))
}

fn modes_of(predicate: &Predicate, fixed: u32, world: &mut World) -> Vec<Mode> {
    if let Some(own) = predicate.numerical.filter(|it| it.is_standard) {
        let mode = Mode::new(predicate, 0b01, 0b10, Kind::Threshold(own.operation));
        let compares = own.on_variables.then(|| Mode::new(predicate, 0b11, 0, Kind::Plain));
        return [mode]
            .into_iter()
            .chain(compares)
            .filter(|_| own.operation.is_threshold())
            .collect();
    }
    let (all, optional) = ((1 << predicate.arity) - 1, predicate.constants & !fixed);
    let is_wanted = |set: &u32| {
        optional.count_ones() <= FEW_CONSTANTS || set.count_ones() <= 1 || *set == optional
    };
    let (ways, mut modes) = (ways_to_run(predicate, world), Vec::new());
    for constants in (0..=all).filter(|it| it & !optional == 0).filter(is_wanted) {
        let constants = constants | fixed;
        let has_variable_input =
            |inputs: &&u32| **inputs == 0 && constants == 0 || **inputs & !constants != 0;
        let own = ways.iter().filter(has_variable_input);
        modes.extend(own.map(|&inputs| Mode::new(predicate, inputs, constants, Kind::Plain)));
        if predicate.negatable && constants != all {
            modes.push(Mode::new(predicate, all, constants, Kind::Negated));
        }
    }
    modes
}

/// Its sets of inputs. Only a name for one value, such as `zero/1`, needs none, since any other literal
/// would have nothing to do with the example.
fn ways_to_run(predicate: &Predicate, world: &mut World) -> Vec<u32> {
    if let Some(inputs @ 1..) = declared_inputs(predicate) {
        return vec![inputs];
    }
    let (functor, all) =
        (world.prover.functor(&predicate.name, predicate.arity), (1 << predicate.arity) - 1);
    if predicate.arity == 0 || predicate.directions.is_some() && predicate.arity == 1 {
        let is_a_name = world.prover.answers(functor, &vec![None; predicate.arity], (1_000, 1));
        return vec![if is_a_name.is_some() { 0 } else { all }];
    }
    if world.prover.lookup(functor, 0).is_some() {
        return each(all).map(|at| 1 << at).collect();
    }
    let (mut sets, mut ways) = (Vec::from_iter(1..all), Vec::<u32>::new());
    sets.sort_by_key(|it| it.count_ones());
    for set in sets {
        let mode = world.prover.mode(functor, set);
        if mode.safe && mode.grounds & all == all && ways.iter().all(|it| it & !set != 0) {
            ways.push(set);
        }
    }
    if ways.is_empty() { vec![all] } else { ways }
}
