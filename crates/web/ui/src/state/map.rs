//! When the map of the hypothesis space is asked for.

use leptos::prelude::*;
use refute_events::map::Map;
use refute_messages::Request;
use refute_replay::{Shared, Shown};

use super::{Answer, Player, Search};
use crate::workers::Lane;

pub struct SpaceMap {
    search: &'static Search,
    player: &'static Player,
    pub answer: RwSignal<Answer<Map>>,
}

impl SpaceMap {
    pub(super) fn new(player: &'static Player) -> Self {
        Self { player, search: player.search, answer: RwSignal::default() }
    }

    /// While the search runs ahead, the map on show may not know of the step yet.
    pub fn through(&self, step: u64) -> Option<Shared<Map>> {
        self.answer.get()?.ok().filter(|map| map.last_step >= step)
    }

    /// The map is never computed while the user waits for a search, which it would slow.
    pub(super) fn watch(&'static self) {
        // The run, and how many of its steps the map must know.
        let needed = Memo::new(|earlier: Option<&Option<(u32, u64)>>| {
            let shown = self.player.shown.get();
            let run = self.search.run.read();
            let known = earlier.copied().flatten().filter(|&(id, _)| id == run.id);
            let wanted = match shown {
                _ if run.steps.is_empty() || run.aim.is_list() || run.classic.is_some() => {
                    return None;
                }
                Shown::End if run.outcome.is_none() => return None,
                _ if run.has_all_steps() => run.last_step(),
                Shown::At(position) => position.step,
                _ => 0,
            };
            known.filter(|&(_, steps)| steps >= wanted).or(Some((run.id, run.last_step())))
        });
        let fresh = self.search.query(Lane::Map, "map", move || needed.get().map(|_| Request::Map));
        // The old map of a run stays up while a newer one is on its way.
        Effect::new(move |earlier: Option<Option<u32>>| {
            let (run, fresh) = (needed.get().map(|(id, _)| id), fresh.get());
            if earlier != Some(run) {
                self.answer.set(None);
            } else if fresh.is_some() {
                self.answer.set(fresh);
            }
            run
        });
    }
}
