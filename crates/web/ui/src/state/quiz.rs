//! Predict mode's question on show, and its score.

use leptos::prelude::*;
use refute_events::query::Question;
use refute_share::Stage;

use super::{Panels, Player, Search, SpaceMap, Verdicts};
use crate::words::quiz::{Evidence, Quiz, about_the_constraints, about_the_test};

pub struct Quizzer {
    search: &'static Search,
    player: &'static Player,
    verdicts: &'static Verdicts,
    map: &'static SpaceMap,
    panels: &'static Panels,
}

impl Quizzer {
    pub(super) fn new(
        player: &'static Player,
        verdicts: &'static Verdicts,
        map: &'static SpaceMap,
        panels: &'static Panels,
    ) -> Self {
        Self { player, verdicts, map, panels, search: player.search }
    }

    /// The question on show, once its answer is known.
    pub fn on_show(&self) -> Option<Quiz> {
        let (at, step) = (self.player.question.get()?, self.player.step.get()?);
        if self.panels.learner.get().is_some() {
            let Question { text, choices, right } =
                self.panels.shown().filter(|it| it.step == at.step)?.question.clone()?;
            return Some(Quiz { question: text, choices, right, evidence: Evidence::Panel });
        }
        let turn =
            self.player.answers.read_untracked().iter().filter(|it| it.0.stage == at.stage).count();
        if at.stage == Stage::Test {
            let marks = self.verdicts.with_marks(|marks| marks.all())?;
            return Some(about_the_test(&step, turn, &marks, &*self.search.run.read_untracked()));
        }
        let map = match self.map.answer.get()? {
            Ok(_) => Some(self.map.through(at.step)?),
            Err(_) => None,
        };
        Some(about_the_constraints(&step, turn, map.as_deref(), &*self.search.run.read_untracked()))
    }

    /// Only the first answer at a place counts towards the score.
    pub fn answer(&self, Quiz { choices, right, .. }: &Quiz, choice: usize) {
        let Some(at) = self.player.question.get_untracked() else { return };
        if self.player.answers.read_untracked().iter().all(|it| it.0 != at) {
            self.player.answers.write().push((at, choice == *right));
        }
        self.player.guess.set(Some((at, Some((choice == *right, choices[*right].clone())))));
    }
}
