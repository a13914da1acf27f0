//! Records the SLD tree of one proof, with a node for each literal of the program that is selected.

use refute_events::Place;
use refute_logic::Term;

use crate::cell::{Cell, Functor, Tag};
use crate::compile::{Instruction, Manner, SUCCEED};
use crate::halt::Halt;
use crate::heap::Cells;
use crate::machine::{Machine, Point};

/// A node lists no more goals than this.
const MAX_GOALS: usize = 8;

#[derive(Default)]
pub struct TraceNode {
    /// The root, node 0, is the example and its own parent.
    pub parent: u32,
    /// `None` at the root and at a success.
    pub selected: Option<Place>,
    /// Empty unless asked for. Variables are numbered alike throughout a branch, the program's
    /// unknowns first.
    pub goals: Vec<Term>,
    pub more_goals: bool,
    /// With the goals: what each variable of the selected literal's clause now stands for.
    pub values: Vec<Term>,
    /// With the goals: the variables that have been bound since the parent, and their values.
    pub unifier: Vec<(u32, Term)>,
    /// It is the root of the tree in which its parent's negated literal is tried.
    pub is_negated_root: bool,
}

pub(crate) struct Tracer {
    pub nodes: Vec<TraceNode>,
    pub current: u32,
    limit: usize,
    /// The variables named so far, if goals are wanted.
    variables: Option<Vec<Cell>>,
    /// For each node, those of its branch that are unbound there.
    unbound: Vec<Vec<u32>>,
}

fn note_variables(term: &Term, variables: &mut Vec<u32>) {
    match term {
        Term::Var(var) if !variables.contains(var) => variables.push(*var),
        _ => term.children().for_each(|child| note_variables(child, variables)),
    }
}

impl Tracer {
    pub fn new(limit: usize, with_goals: bool, unknowns: usize) -> Self {
        let variables =
            with_goals.then(|| (0..unknowns).map(|it| Cell::new(Tag::Ref, it)).collect());
        let unbound = Vec::from_iter(with_goals.then(Vec::new));
        Self { nodes: vec![TraceNode::default()], current: 0, limit, variables, unbound }
    }

    fn push(&mut self, node: TraceNode) {
        if let Some(inherited) = self.unbound.get(self.current as usize) {
            let mut unbound = inherited.clone();
            unbound.retain(|var| node.unifier.iter().all(|it| it.0 != *var));
            let bound_to = node.unifier.iter().map(|it| &it.1);
            let terms = node.goals.iter().chain(&node.values).chain(bound_to);
            terms.for_each(|term| note_variables(term, &mut unbound));
            self.unbound.push(unbound);
        }
        self.nodes.push(TraceNode { parent: self.current, ..node });
        self.current = self.nodes.len() as u32 - 1;
    }
}

impl Machine {
    pub fn trace(&mut self, selected: Option<Place>) -> Result<(), Halt> {
        let Some(mut tracer) = self.tracer.take() else { return Ok(()) };
        let node = match &mut tracer.variables {
            _ if tracer.nodes.len() >= tracer.limit => Err(Halt::Budget),
            Some(variables) => {
                self.described(selected, &tracer.unbound[tracer.current as usize], variables)
            }
            None => Ok(TraceNode { selected, ..TraceNode::default() }),
        };
        let result = node.map(|node| tracer.push(node));
        self.tracer = Some(tracer);
        result
    }

    /// The node for this moment. The variables that were `unbound` are its parent's.
    fn described(
        &mut self,
        selected: Option<Place>,
        unbound: &[u32],
        variables: &mut Vec<Cell>,
    ) -> Result<TraceNode, Halt> {
        let mut node = TraceNode { selected, ..TraceNode::default() };
        for &var in unbound {
            let value = self.heap.export(variables[var as usize], variables)?;
            node.unifier.extend((value != Term::Var(var)).then_some((var, value)));
        }
        let Some(place) = selected else { return Ok(node) };
        let base = self.frames[self.point.frame as usize].base as usize;
        let code = self.point.address - u32::from(place.literal);
        let clause = self.database.hypothesis.iter().find(|it| it.body == Some(code));
        for var in 0..clause.map_or(0, |it| it.variables as usize) {
            node.values.push(self.heap.export(Cell::new(Tag::Ref, base + var), variables)?);
        }
        node.goals = self.pending_goals(variables)?;
        node.more_goals = node.goals.len() > MAX_GOALS;
        node.goals.truncate(MAX_GOALS);
        Ok(node)
    }

    /// Runs `search` for the goal under a negation, whose arguments are loaded. It gets a tree of
    /// its own if goals are wanted, and otherwise leaves no trace.
    pub fn trace_negated<T>(
        &mut self,
        functor: Functor,
        search: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        let Some(mut tracer) = self.tracer.take() else { return search(self) };
        let (outer, selected) = (tracer.current, tracer.nodes[tracer.current as usize].selected);
        let Some(variables) = &mut tracer.variables else {
            let result = search(self);
            self.tracer = Some(tracer);
            return result;
        };
        let goal = self.goal(functor, &Cells::from_slice(&self.args), variables);
        let goals = Vec::from_iter(goal);
        tracer.push(TraceNode { selected, goals, is_negated_root: true, ..TraceNode::default() });
        self.tracer = Some(tracer);
        let result = search(self);
        self.tracer.iter_mut().for_each(|tracer| tracer.current = outer);
        result
    }

    fn goal(
        &mut self,
        functor: Functor,
        args: &[Cell],
        variables: &mut Vec<Cell>,
    ) -> Result<Term, Halt> {
        let args = args.iter().map(|&arg| self.heap.export(arg, variables));
        let args = args.collect::<Result<_, _>>()?;
        Ok(Term::apply(self.heap.symbols.name(functor).clone(), args))
    }

    /// The literal being called and those that wait for it.
    fn pending_goals(&mut self, variables: &mut Vec<Cell>) -> Result<Vec<Term>, Halt> {
        let mut goals = Vec::new();
        let mut point = Point { address: self.point.address - 1, ..self.point };
        while point.address != SUCCEED && goals.len() <= MAX_GOALS {
            let frame = self.frames[point.frame as usize];
            let (functor, args, manner) = match self.database.code[point.address as usize] {
                Instruction::Literal { functor, args, .. } => (functor, args, None),
                Instruction::Special { functor, args, manner, .. } => (functor, args, Some(manner)),
                _ => {
                    point = frame.caller;
                    continue;
                }
            };
            let templates = &self.heap.templates[args as usize..];
            let mut args = Cells::from_slice(&templates[..self.heap.symbols.arity(functor)]);
            args.iter_mut().for_each(|arg| *arg = self.heap.build(*arg, frame.base as usize));
            let goal = self.goal(functor, &args, variables)?;
            let is_negated = manner == Some(Manner::Negated);
            goals.push(if is_negated { Term::apply("\\+", vec![goal]) } else { goal });
            point.address += 1;
        }
        Ok(goals)
    }
}
