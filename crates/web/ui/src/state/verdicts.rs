//! Whether the program on show is right about each example, also in the examples editor.

use leptos::prelude::*;
use refute_events::query::Mark;
use refute_messages::{Marks, Request};
use refute_share::Stage;

use super::{Lane, Run, State, Tab};
use crate::glue;
use crate::reactive::effect;

/// Worst last. web/glue/example-marks.ts knows these numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Right = 1,
    Undecided = 2,
    Wrong = 3,
}

impl Verdict {
    pub fn of(example: u32, marks: &Marks, run: &Run) -> Self {
        Self::given(marks.get(example), run.is_positive(example))
    }

    pub fn given(mark: Mark, is_positive: bool) -> Self {
        match (mark, is_positive) {
            (Mark::Proved, true) | (Mark::Failed, false) => Self::Right,
            (Mark::Proved, false) | (Mark::Failed, true) => Self::Wrong,
            _ => Self::Undecided,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Undecided => "undecided",
            Self::Wrong => "wrong",
        }
    }
}

impl State {
    pub fn with_marks<T>(&self, action: impl FnOnce(&Marks) -> T) -> Option<T> {
        self.marks.get()?.ok()?.first().map(action)
    }

    pub(super) fn watch_marks(&'static self) {
        // Asked for at the generate stage already, so that they are here for the test stage.
        self.answer_into(self.marks, Lane::Proofs, "marks", || {
            let program = self.player.program.get();
            (!program.is_empty()).then(|| Request::Marks { programs: vec![program] })
        });
        let tested = Memo::new(|_| {
            let is_template =
                self.player.step.read().as_ref().is_some_and(|step| step.values.is_some());
            self.player.revealed.get().stage >= Stage::Test && !is_template
        });
        effect(move || {
            let applies = tested.get() && !self.task.stale.get();
            let by_line = |marks: &Marks| verdict_by_line(marks, &self.run.read_untracked());
            let verdicts = if applies { self.with_marks(by_line) } else { None };
            glue::mark_examples(&verdicts.unwrap_or_default());
        });
    }

    pub fn open_proof_at_line(&self, line: usize) {
        let run = self.run.read_untracked();
        let example = run.examples().find(|&example| run.example_line(example) == line);
        if example.is_some() && !self.task.stale.get_untracked() {
            self.tab.set(Tab::Search);
            self.player.proof.set(example);
        }
    }
}

fn verdict_by_line(marks: &Marks, run: &Run) -> Vec<u8> {
    let mut verdicts = Vec::new();
    for example in run.examples() {
        let line = run.example_line(example);
        if verdicts.len() <= line {
            verdicts.resize(line + 1, 0);
        }
        verdicts[line] = verdicts[line].max(Verdict::of(example, marks, run) as u8);
    }
    verdicts
}
