//! Runs a negated literal of the program under test, as `\+` does.
//!
//! With unknowns about, the goal may have a proof for some values and none for others. The literal
//! then succeeds, and the values of those proofs are kept as the ones to try.

use crate::cell::{Functor, Tag};
use crate::halt::Halt;
use crate::heap::Cells;
use crate::machine::Machine;

impl Machine {
    /// `templates` is where the goal's arguments are written.
    pub fn call_negated(&mut self, functor: Functor, templates: u32) -> Result<bool, Halt> {
        let args = Cells::from_slice(&self.args);
        let written = &self.heap.templates[templates as usize..][..args.len()];
        let has_unknown = written.iter().any(|it| it.tag() == Tag::Ref);
        let mut variables = Vec::new();
        args.iter().try_for_each(|&arg| self.heap.add_variables(arg, &mut variables))?;

        let (trail, uses) = (self.heap.trail.len(), self.open.uses);
        let mut depends = false;
        let mut found = |machine: &mut Self| {
            machine.trace(None)?;
            let is_certain = machine.open.uses == uses && !machine.fixes_an_unknown_since(trail);
            depends |= !is_certain;
            if !is_certain && machine.open.is_collecting() {
                machine.note_negated_values()?;
                return Ok(false);
            }
            Ok(true)
        };
        let proved = self.trace_negated(functor, |it| it.search(functor, &args, &mut found))?;
        let has_open_unknown = variables.iter().any(|it| it.unknown().is_some());
        self.open.uses += u64::from(has_unknown);
        if depends || proved && has_open_unknown {
            self.open.uses += 1;
            self.open.is_lenient = true;
            return Ok(true);
        }
        if proved && !variables.is_empty() {
            self.doubtful = true;
        }
        Ok(!proved)
    }

    fn fixes_an_unknown_since(&self, trail: usize) -> bool {
        self.heap.trail[trail..].iter().any(|&address| (address as usize) < self.open.unknowns())
    }
}
