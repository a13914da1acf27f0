//! All the answers to a goal, for what a task generates as it loads, and for building helpers.

use refute_logic::Term;

use crate::cell::{Cell, Functor};
use crate::convert::Into;
use crate::halt::Halt;
use crate::machine::Machine;
use crate::symbols::NIL;
use crate::{Budget, Mission, Prover, Query};

impl Prover {
    /// The answers of a goal of the BK, with a variable for each argument that is `None`. They are
    /// interned, and end to end. `None` if it throws, runs out of steps, has more than `most` answers
    /// or leaves a variable in one.
    pub fn answers(
        &mut self,
        functor: Functor,
        args: &[Option<Cell>],
        (steps, most): (u64, usize),
    ) -> Option<(usize, Vec<Cell>)> {
        let outputs = args.iter().rev().fold(0, |set, arg| set << 1 | u32::from(arg.is_none()));
        let args = args.iter().map(|arg| arg.unwrap_or(NIL)).collect();
        let (mut count, mut values) = (0, Vec::new());
        let mut keep = |machine: &mut Machine, args: &[Cell]| {
            for &arg in args {
                let value = machine.heap.deref(arg);
                let built = (!value.is_interned()).then(|| machine.heap.export(value, &mut vec![]));
                values.push((value, built.transpose()?));
            }
            count += 1;
            Ok(count > most)
        };
        let (query, budget) = (Query { functor, args, open: None }, Budget::of(steps));
        let ended = self.search(&query, Mission::AskFor(outputs), budget, &mut keep);
        matches!(ended, Ok(false)).then_some(())?;
        let heap = &mut self.machine.heap;
        let intern = |(value, built): (Cell, Option<Term>)| match built {
            Some(term) => term.is_ground().then(|| heap.import(&term, Into::Template)),
            None => Some(value),
        };
        let values = values.into_iter().map(intern).collect::<Option<_>>();
        self.kept_boxes = heap.symbols.box_count();
        Some((count, values?))
    }

    /// The instances of `template` for which `goal` holds, in order, or why they cannot be had.
    pub fn solutions(
        &mut self,
        template: &Term,
        goal: &Term,
        steps: u64,
    ) -> Result<Vec<Term>, String> {
        let (found, trouble) = self.first_solutions(template, goal, (steps, usize::MAX));
        trouble.map_or(Ok(found), Err)
    }

    /// The same up to `most` of them, with those that came before any trouble.
    pub fn first_solutions(
        &mut self,
        template: &Term,
        goal: &Term,
        (steps, most): (u64, usize),
    ) -> (Vec<Term>, Option<String>) {
        let machine = &mut self.machine;
        machine.reset(crate::Budget::of(steps));
        let floor = machine.heap.cells.len();
        let both =
            machine.heap.import_fresh(&Term::apply("-", vec![template.clone(), goal.clone()]));
        let (template, goal) = (machine.heap.arg(both, 0), machine.heap.arg(both, 1));
        let (call, mut found) = (machine.heap.symbols.named("call", 1), Vec::new());
        let searched = machine.search(call, &[goal], &mut |machine: &mut Machine| {
            found.push(machine.heap.export(template, &mut Vec::new())?);
            Ok(found.len() >= most)
        });
        machine.heap.cells.truncate(floor);
        let trouble = searched.err().map(|halt| match halt {
            Halt::Budget => format!("it runs past the limit of {steps} steps"),
            Halt::Loop => "it loops".into(),
            Halt::Unbound => "a goal needs a value for an unbound argument".into(),
            Halt::Threw(message) => message.into(),
            Halt::Engine(error) => error.0,
            Halt::Unsupported | Halt::Delayed => "it needs more than plain Prolog".into(),
        });
        (found, trouble)
    }
}
