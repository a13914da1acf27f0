//! Records the SLD tree of one proof, with a node for each literal of the program that is selected.

use refute_events::Place;
use refute_logic::Term;

use crate::cell::{Cell, Tag};
use crate::compile::{Instruction, SUCCEED};
use crate::halt::Halt;
use crate::heap::Cells;
use crate::machine::{Machine, Point};

/// A node lists no more goals than this.
const MAX_GOALS: usize = 8;

pub struct TraceNode {
    /// The root, node 0, is the example and its own parent.
    pub parent: u32,
    /// `None` at the root and at a success.
    pub selected: Option<Place>,
    /// Empty unless asked for. Variables are numbered alike throughout a branch.
    pub goals: Vec<Term>,
    pub more_goals: bool,
}

pub(crate) struct Tracer {
    pub nodes: Vec<TraceNode>,
    pub current: u32,
    limit: usize,
    /// The variables named so far, if goals are wanted.
    variables: Option<Vec<Cell>>,
}

impl Tracer {
    pub fn new(limit: usize, with_goals: bool) -> Self {
        let root = TraceNode { parent: 0, selected: None, goals: Vec::new(), more_goals: false };
        Self { nodes: vec![root], current: 0, limit, variables: with_goals.then(Vec::new) }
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
            tracer.nodes.push(TraceNode { parent: tracer.current, selected, goals, more_goals });
            tracer.current = tracer.nodes.len() as u32 - 1;
        });
        self.tracer = Some(tracer);
        result
    }

    /// The literal being called and those that wait for it.
    fn pending_goals(&mut self, variables: &mut Vec<Cell>) -> Result<Vec<Term>, Halt> {
        let mut goals = Vec::new();
        let mut point = Point { address: self.point.address - 1, ..self.point };
        while point.address != SUCCEED && goals.len() <= MAX_GOALS {
            let frame = self.frames[point.frame as usize];
            let Instruction::Literal { functor, args, .. } =
                self.database.code[point.address as usize]
            else {
                point = frame.caller;
                continue;
            };
            let templates = &self.heap.templates[args as usize..];
            let templates = Cells::from_slice(&templates[..self.heap.symbols.arity(functor)]);
            let args = templates.into_iter().map(|template| {
                debug_assert_ne!(template.tag(), Tag::Template);
                let arg = self.heap.build(template, frame.base as usize);
                self.heap.export(arg, variables)
            });
            let args = args.collect::<Result<_, _>>()?;
            goals.push(Term::apply(self.heap.symbols.name(functor).clone(), args));
            point.address += 1;
        }
        Ok(goals)
    }
}
