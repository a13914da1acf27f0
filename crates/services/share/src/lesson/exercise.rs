//! An exercise: goals for the student's own work, hints, and the edits of a model answer.

use refute_events::File;

use super::edit::Edit;
use super::fact::Goal;
use crate::Work;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Exercise {
    /// Markdown.
    pub text: String,
    /// Markdown, given one at a time.
    pub hints: Vec<String>,
    /// Text to bring into sight in the editors.
    pub looks: Vec<(File, String)>,
    /// It is solved when all are met.
    pub goals: Vec<Goal>,
    /// How many secret goals this copy was given without.
    pub withheld: u32,
    pub(super) solution: Vec<Edit>,
}

impl Exercise {
    pub(super) fn new(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    pub fn has_model_answer(&self) -> bool {
        !self.solution.is_empty()
    }

    pub fn needs_run(&self) -> bool {
        self.goals.iter().any(Goal::needs_run)
    }

    pub fn needs_program(&self) -> bool {
        self.goals.iter().any(Goal::needs_program)
    }

    pub(crate) fn solve(&self, work: &mut Work) {
        if self.solution.iter().any(|edit| matches!(edit, Edit::Program(_))) {
            work.program.clear();
        }
        self.solution.iter().for_each(|edit| edit.apply(work));
    }
}
