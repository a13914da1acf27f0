//! Whether the program on show is right about each example, also in the examples editor.

use leptos::prelude::*;
use refute_messages::{Marks, Request};
use refute_replay::verdict_by_line;
use refute_share::Stage;

use super::{Answer, Base, Player, Screen, Search, Tab, Task};
use crate::glue;
use crate::reactive::effect;
use crate::workers::Lane;

pub struct Verdicts {
    screen: &'static Screen,
    task: &'static Task,
    search: &'static Search,
    player: &'static Player,
    /// What the program on show does with each example.
    pub marks: RwSignal<Answer<Vec<Marks>>>,
}

impl Verdicts {
    pub(super) fn new(Base { screen, task, .. }: Base, player: &'static Player) -> Self {
        Self { screen, task, player, search: player.search, marks: RwSignal::default() }
    }

    pub fn with_marks<T>(&self, action: impl FnOnce(&Marks) -> T) -> Option<T> {
        self.marks.get()?.ok()?.first().map(action)
    }

    pub fn open_proof_at_line(&self, line: usize) {
        let run = self.search.run.read_untracked();
        let example = run.examples().find(|&example| run.example_line(example) == line);
        if example.is_some() && !self.task.stale.get_untracked() {
            self.screen.tab.set(Tab::Search);
            self.player.proof.set(example);
        }
    }

    pub(super) fn watch(&'static self) {
        // Asked for at the generate stage already, so that they are here for the test stage.
        self.search.answer_into(self.marks, Lane::Proofs, "marks", || {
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
            let by_line = |marks: &Marks| verdict_by_line(marks, &self.search.run.read_untracked());
            let verdicts = if applies { self.with_marks(by_line) } else { None };
            glue::mark_examples(&verdicts.unwrap_or_default());
        });
    }
}
