//! When the map of the hypothesis space is asked for.

use leptos::prelude::*;
use refute_events::map::{Map, Moment};
use refute_messages::Request;
use refute_share::{Position, Stage};

use super::{Lane, Shared, Shown, State};

pub fn moment(Position { step, stage }: Position) -> Moment {
    Moment { step, is_constrained: stage == Stage::Constrain }
}

impl State {
    /// While the search runs ahead, the map on show may not know of the step yet.
    pub fn map_through(&self, step: u64) -> Option<Shared<Map>> {
        self.map.get()?.ok().filter(|map| map.last_step >= step)
    }

    /// The map is never computed while the user waits for a search, which it would slow.
    pub(super) fn watch_map(&'static self) {
        // The run, and how many of its steps the map must know.
        let needed = Memo::new(|earlier: Option<&Option<(u32, u64)>>| {
            let shown = self.player.shown.get();
            let run = self.run.read();
            let known = earlier.copied().flatten().filter(|&(id, _)| id == run.id);
            let wanted = match shown {
                _ if run.steps.is_empty() => return None,
                Shown::End if run.outcome.is_none() => return None,
                _ if run.has_all_steps() => run.last_step(),
                Shown::At(position) => position.step,
                _ => 0,
            };
            known.filter(|&(_, steps)| steps >= wanted).or(Some((run.id, run.last_step())))
        });
        let fresh = self.query(Lane::Map, "map", move || needed.get().map(|_| Request::Map));
        // The old map of a run stays up while a newer one is on its way.
        Effect::new(move |earlier: Option<Option<u32>>| {
            let (run, fresh) = (needed.get().map(|(id, _)| id), fresh.get());
            if earlier != Some(run) {
                self.map.set(None);
            } else if fresh.is_some() {
                self.map.set(fresh);
            }
            run
        });
    }
}
