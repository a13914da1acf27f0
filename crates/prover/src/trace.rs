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
    /// It is the root of the tree in which its parent's negated literal is tried.
    pub is_negated_root: bool,
}

pub(crate) struct Tracer {
    pub nodes: Vec<TraceNode>,
    pub current: u32,
    limit: usize,
    /// The variables named so far, if goals are wanted.
    variables: Option<Vec<Cell>>,
}

impl Tracer {
    pub fn new(limit: usize, with_goals: bool, unknowns: usize) -> Self {
        let variables =
            with_goals.then(|| (0..unknowns).map(|it| Cell::new(Tag::Ref, it)).collect());
        Self { nodes: vec![TraceNode::default()], current: 0, limit, variables }
    }

    fn push(&mut self, node: TraceNode) {
        self.nodes.push(TraceNode { parent: self.current, ..node });
        self.current = self.nodes.len() as u32 - 1;
    }
}

impl Machine {
    pub fn trace(&mut self, selected: Option<Place>) -> Result<(), Halt> {
        let Some(mut tracer) = self.tracer.take() else { return Ok(()) };
        let goals = match &mut tracer.variables {
            _ if tracer.nodes.len() >= tracer.limit => Err(Halt::Budget),
            Some(variables) if selected.is_some() => self.pending_goals(variables),
            _ => Ok(Vec::new()),
        };
        let result = goals.map(|mut goals| {
            let more_goals = goals.len() > MAX_GOALS;
            goals.truncate(MAX_GOALS);
            tracer.push(TraceNode { selected, goals, more_goals, ..TraceNode::default() });
        });
        self.tracer = Some(tracer);
        result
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
