//! Helps someone whose task is not yet right: chooses a bias, tries what might cure a run that found
//! nothing, and looks for other programs that fit as well.
//!
//! It works by subsearches: runs of the learner on edited texts, each with a work budget. So whatever
//! it reports has been seen to happen, and is the same on every machine unless the host stops it.

mod advice;
mod allowance;
mod classic;
mod inference;
mod needs;
mod offers;
mod rare;
mod rivals;
mod stages;
mod trial;
mod twins;
mod widening;

use refute_events::{Settings, Sources};
use refute_learner::{Engines, Host, Limits};
use refute_logic::asp::Clingo;
use refute_logic::fallback::Fallback;
use refute_task::{Background, Task};

pub use crate::advice::advise;
pub use crate::classic::infer_for_classic;
pub use crate::inference::{Inference, infer_bias, load_inferred};
pub use crate::needs::change_to_admit;
pub use crate::offers::offers;
pub use crate::rivals::rivals;
pub use crate::twins::twins;

/// What a search needs from the outside.
pub struct Tools<'a> {
    pub generate: &'a mut dyn Clingo,
    pub combine: &'a mut dyn Clingo,
    pub fallback: &'a dyn Fn(&Background) -> Box<dyn Fallback>,
    pub host: &'a mut dyn Host,
    pub limits: Limits,
}

/// A task, and the texts that the user wrote for it.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub sources: &'a Sources,
    pub settings: &'a Settings,
    pub task: &'a Task,
}

impl Tools<'_> {
    pub fn engines(&mut self, task: &Task) -> (Engines<'_>, &mut dyn Host) {
        let fallback = (self.fallback)(&task.background);
        (Engines { generate: self.generate, combine: self.combine, fallback }, self.host)
    }
}

/// `a, b and c`.
fn listed(items: &[String], last_word: &str) -> String {
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {last_word} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
