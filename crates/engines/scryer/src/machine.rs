//! The [`Engine`] on a real Scryer machine.

use std::panic::{AssertUnwindSafe, catch_unwind};

use refute_logic::fallback::EngineError;
use scryer_prolog::{LeafAnswer, MachineBuilder, Term};

use crate::Engine;

/// The real one loads libraries for files and the shell, which takes time too.
const NO_TOPLEVEL: &str = ":- module('$toplevel', []).\n";

/// Boots when started, and not before.
#[derive(Default)]
pub struct Machine(Option<scryer_prolog::Machine>);

impl Machine {
    /// A machine that has panicked is not used again.
    fn guarded<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, String>,
    ) -> Result<T, EngineError> {
        let result = catch_unwind(AssertUnwindSafe(|| work(self))).unwrap_or_else(|_| {
            std::mem::forget(self.0.take());
            Err("it crashed".into())
        });
        result.map_err(|cause| EngineError(format!("Scryer could not go on: {cause}.")))
    }
}

impl Engine for Machine {
    fn start(&mut self, program: &str) -> Result<(), EngineError> {
        self.guarded(|this| {
            this.0 = None;
            let machine = this.0.insert(MachineBuilder::new().with_toplevel(NO_TOPLEVEL).build());
            machine.consult_module_string("user", program);
            Ok(())
        })
    }

    fn ask(&mut self, goal: &str) -> Result<String, EngineError> {
        self.guarded(|this| {
            let machine = this.0.as_mut().ok_or("it has not started")?;
            let answer = machine.run_query(goal).next();
            match answer {
                Some(Ok(LeafAnswer::LeafAnswer { mut bindings, .. })) => {
                    match bindings.remove("Reply") {
                        Some(Term::String(reply) | Term::Atom(reply)) => Ok(reply),
                        other => Err(format!("it replied {other:?}")),
                    }
                }
                other => Err(format!("it answered {other:?}")),
            }
        })
    }
}
