//! What is on show at a step of FOIL, Progol or Golem. A helper writes it from the run's events.

use leptos::prelude::*;
use refute_events::Classic;
use refute_events::query::Panel;
use refute_messages::Request;
use refute_replay::{Phase, Shared, Shown};
use refute_share::Stage;

use super::{Answer, Base, Player, Search};
use crate::reactive::effect;
use crate::workers::Lane;

pub struct Panels {
    search: &'static Search,
    player: &'static Player,
    /// That of the run on show or, before there is one, of the picker.
    pub learner: Memo<Option<Classic>>,
    /// The last of a run stays up while the next is on its way.
    pub answer: RwSignal<Answer<Panel>>,
}

impl Panels {
    pub(super) fn new(Base { task, .. }: Base, player: &'static Player) -> Self {
        let search = player.search;
        let learner = Memo::new(move |_| match search.phase.get() {
            Phase::Idle => task.settings.read().strategy.classic(),
            _ => search.run.read().classic,
        });
        Self { search, player, learner, answer: RwSignal::default() }
    }

    pub fn shown(&self) -> Option<Shared<Panel>> {
        self.answer.get()?.ok()
    }

    pub(super) fn watch(&'static self) {
        let wanted = Memo::new(|_| {
            let (at, run) = (self.player.revealed.get(), self.search.run.read());
            let is_known = match self.player.shown.get() {
                Shown::Start | Shown::At(_) => true,
                // The steps that the page did not keep may have added clauses.
                Shown::End => run.phase == Phase::Ended && !run.summarised,
                Shown::Awaited(_) => false,
            };
            (run.classic.is_some() && is_known).then_some((
                run.id,
                at.step,
                at.stage > Stage::Generate,
            ))
        });
        let fresh = self.search.query(Lane::Map, "panel", move || {
            wanted.get().map(|(_, step, is_over)| Request::Panel { step, is_over })
        });
        effect(move || match (wanted.get(), fresh.get()) {
            (None, _) => self.answer.set(None),
            (_, None) => {}
            (_, fresh) => self.answer.set(fresh),
        });
        // Some steps have nothing to predict.
        effect(move || {
            let (Some(at), Some(Ok(panel))) = (self.player.question.get(), fresh.get()) else {
                return;
            };
            if panel.step == at.step && panel.question.is_none() {
                self.player.guess.set(Some((at, None)));
            }
        });
    }
}
