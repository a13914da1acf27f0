//! All the answers to a goal, for examples and facts that a task generates as it loads.

use refute_logic::Term;

use crate::Prover;
use crate::halt::Halt;
use crate::machine::Machine;

impl Prover {
    /// The instances of `template` for which `goal` holds, in order, or why they cannot be had.
    pub fn solutions(
        &mut self,
        template: &Term,
        goal: &Term,
        steps: u64,
    ) -> Result<Vec<Term>, String> {
        let machine = &mut self.machine;
        machine.reset(crate::Budget::of(steps));
        let floor = machine.heap.cells.len();
        let both =
            machine.heap.import_fresh(&Term::apply("-", vec![template.clone(), goal.clone()]));
        let (template, goal) = (machine.heap.arg(both, 0), machine.heap.arg(both, 1));
        let (call, mut found) = (machine.heap.symbols.named("call", 1), Vec::new());
        let searched = machine.search(call, &[goal], &mut |machine: &mut Machine| {
            found.push(machine.heap.export(template, &mut Vec::new())?);
            Ok(false)
        });
        machine.heap.cells.truncate(floor);
        searched.map(|_| found).map_err(|halt| match halt {
            Halt::Budget => format!("it runs past the limit of {steps} steps"),
            Halt::Loop => "it loops".into(),
            Halt::Unbound => "a goal needs a value for an unbound argument".into(),
            Halt::Threw(message) => message.into(),
            Halt::Engine(error) => error.0,
            Halt::Unsupported | Halt::Delayed => "it needs more than plain Prolog".into(),
        })
    }
}
