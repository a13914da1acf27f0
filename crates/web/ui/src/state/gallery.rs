//! The pictures of the examples in the editors. They need no run.

use leptos::prelude::*;
use refute_events::query::Gallery;
use refute_messages::Request;
use refute_replay::{Shared, Shown};
use refute_share::Stage;

use super::editing::CHECK_PATIENCE;
use super::{Base, Player, Task};
use crate::reactive::{effect, spawn_local};
use crate::workers::TextHelpers;

/// How many positives, and how many negatives, are on a page. So many fit beside a step.
pub const GALLERY_ROWS: u32 = 3;

pub struct GalleryPages {
    task: &'static Task,
    helpers: &'static TextHelpers,
    player: &'static Player,
    pub page: RwSignal<u32>,
    /// While the task has errors, the last that could be drawn.
    pub shown: RwSignal<Option<Shared<Gallery>>>,
}

impl GalleryPages {
    pub(super) fn new(Base { task, helpers, .. }: Base, player: &'static Player) -> Self {
        Self { task, helpers, player, page: RwSignal::default(), shown: RwSignal::default() }
    }

    pub fn is_shown(&self) -> bool {
        let player = &self.player;
        match player.shown.get() {
            Shown::Start => true,
            Shown::At(at) => {
                at.stage == Stage::Generate
                    && player.search.run.read_untracked().classic.is_none()
                    && !player.shows_asp.get()
                    && !player.shows_lattice.get()
            }
            Shown::Awaited(_) | Shown::End => false,
        }
    }

    pub(super) fn watch(&'static self) {
        let Self { page, shown, .. } = *self;
        effect(move || {
            self.task.opened.track();
            page.set(0);
            shown.set(None);
        });
        // The revision of the task, and the page.
        let wanted =
            Memo::new(move |last: Option<&Option<(u32, u32)>>| match self.task.checked.get() {
                Some(revision) if self.is_shown() => Some((revision, page.get())),
                _ => last.copied().flatten(),
            });
        effect(move || {
            let Some(asked @ (_, number)) = wanted.get() else { return };
            let request = Request::Gallery { skipped: number * GALLERY_ROWS, each: GALLERY_ROWS };
            let opened = self.task.opened.get_untracked();
            spawn_local(async move {
                let answer = self
                    .helpers
                    .checker
                    .ask::<Gallery>("gallery", self.task.job(), request, CHECK_PATIENCE)
                    .await;
                let is_current = wanted.get_untracked() == Some(asked)
                    && self.task.opened.get_untracked() == opened;
                match answer.and_then(Result::ok).filter(|_| is_current) {
                    // Examples have been deleted from under it.
                    Some(gallery) if gallery.illustrations.is_empty() && number > 0 => page.set(0),
                    Some(gallery) => shown.set(Some(Shared::new(gallery))),
                    None => {}
                }
            });
        });
    }
}
