//! The pictures of the examples in the editors. They need no run.

use leptos::prelude::*;
use refute_events::query::Gallery;
use refute_messages::Request;
use refute_share::Stage;

use super::{Shared, Shown, State, ask_about_text};
use crate::reactive::{effect, spawn_local};

/// How many positives, and how many negatives, are on a page.
pub const GALLERY_ROWS: u32 = 3;
const SECONDS: f64 = 60.0;

#[derive(Default)]
pub struct GalleryState {
    pub page: RwSignal<u32>,
    /// While the task has errors, the last that could be drawn.
    pub shown: RwSignal<Option<Shared<Gallery>>>,
}

impl State {
    pub fn shows_gallery(&self) -> bool {
        let player = &self.player;
        match player.shown.get() {
            Shown::Start => true,
            Shown::At(at) => {
                at.stage == Stage::Generate
                    && !player.shows_asp.get()
                    && !player.shows_lattice.get()
            }
            Shown::Awaited(_) | Shown::End => false,
        }
    }

    pub(super) fn watch_gallery(&'static self) {
        let GalleryState { page, shown } = self.gallery;
        effect(move || {
            self.task.opened.track();
            page.set(0);
            shown.set(None);
        });
        // The revision of the task, and the page.
        let wanted =
            Memo::new(move |last: Option<&Option<(u32, u32)>>| match self.task.checked.get() {
                Some(revision) if self.shows_gallery() => Some((revision, page.get())),
                _ => last.copied().flatten(),
            });
        effect(move || {
            let Some(asked @ (_, number)) = wanted.get() else { return };
            let request = Request::Gallery { skipped: number * GALLERY_ROWS, each: GALLERY_ROWS };
            let opened = self.task.opened.get_untracked();
            spawn_local(async move {
                let answer =
                    ask_about_text::<Gallery>("gallery", &self.task.job(), &request, SECONDS).await;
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
