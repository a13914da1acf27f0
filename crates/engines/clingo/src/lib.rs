//! The [`Clingo`] trait on clingo's C library, for the terminal and the tests.

mod control;
mod search;

use control::Control;
use refute_logic::asp::{AspError, Clingo, Driver, Job};
use search::Search;

/// Starts a new solver for each job.
#[derive(Default)]
pub struct NativeClingo {}

impl Clingo for NativeClingo {
    fn run(&mut self, job: &Job, driver: &mut dyn Driver) -> Result<(), AspError> {
        let control = Control::new(job.options)?;
        control.ground(job.program)?;
        for &(name, arity) in job.watched {
            control.each_atom(name, arity, |text, literal| driver.atom(text, literal))?;
        }
        Search::new(control, driver).run()
    }
}
