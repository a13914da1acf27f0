//! What follows an edit: the run goes stale, and at a pause in typing the task is saved and checked.

use std::time::Duration;

use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use refute_events::Setup;
use refute_messages::Request;
use refute_replay::Phase;

use super::{Base, Drafts, Notices, Origin, Player, Search, Task};
use crate::browser::{Local, after, local, timer};
use crate::reactive::spawn_local;
use crate::workers::{Engines, TextHelpers};

/// Longer than the gap between two keys, and short enough that diagnostics seem to keep up.
const TYPING_PAUSE: Duration = Duration::from_millis(250);
/// It only ends a worker that hangs, as on a bias that takes for ever to ground.
pub(super) const CHECK_PATIENCE: Duration = Duration::from_secs(60);

pub struct Editing {
    notices: &'static Notices,
    task: &'static Task,
    engines: &'static Engines,
    helpers: &'static TextHelpers,
    search: &'static Search,
    player: &'static Player,
    drafts: &'static Drafts,
    /// Counts the pauses in typing.
    pub(super) pauses: RwSignal<u32>,
    typing: Local<Option<Timeout>>,
}

impl Editing {
    pub(super) fn new(
        Base { notices, task, engines, helpers, .. }: Base,
        player: &'static Player,
        drafts: &'static Drafts,
    ) -> Self {
        Self {
            notices,
            task,
            engines,
            helpers,
            player,
            drafts,
            search: player.search,
            pauses: RwSignal::default(),
            typing: local(),
        }
    }

    pub fn text_edited(&'static self) {
        *self.task.edits.write() += 1;
        self.changed();
        self.keep_edit();
    }

    /// Sets a text that is part of the work, and that a run does not read.
    pub fn write(&'static self, field: RwSignal<String>, text: String) {
        field.set(text);
        self.keep_edit();
    }

    pub(super) fn keep_edit(&'static self) {
        self.drafts.unsaved_edits.set_value(true);
        self.notices.dismiss("original");
        self.await_pause();
        // The address must name the draft before a reload can come.
        if !matches!(self.task.origin.get_untracked(), Origin::Draft(_)) {
            self.drafts.save();
        }
    }

    pub fn rename(&'static self, title: String) {
        self.task
            .title
            .set(title.trim().chars().take(refute_share::MAX_TITLE_CHARACTERS).collect());
        self.task.follow_target();
        self.keep_edit();
        self.drafts.save();
    }

    /// Settings alone do not make a draft of an example.
    pub fn change_settings(&'static self, change: impl FnOnce(&mut Setup)) {
        self.task.settings.update(change);
        if matches!(*self.task.origin.read_untracked(), Origin::Draft(_)) {
            self.drafts.unsaved_edits.set_value(true);
        }
        self.changed();
    }

    pub(super) fn changed(&'static self) {
        let task = &self.task;
        *task.revision.write() += 1;
        if self.search.run.read_untracked().phase != Phase::Idle && !task.stale.get_untracked() {
            task.stale.set(true);
            self.player.playing.set(false);
        }
        self.await_pause();
    }

    fn await_pause(&'static self) {
        let paused = move || {
            self.drafts.save();
            // With a large task, each is enough for one turn of the event loop.
            after(Duration::ZERO, move || spawn_local(self.check()));
            *self.pauses.write() += 1;
        };
        self.typing.replace(Some(timer(TYPING_PAUSE, paused)));
    }

    async fn check(&'static self) {
        // A run reads the same text and reports the same diagnostics.
        if self.search.phase.get_untracked() != Phase::Idle && !self.task.stale.get_untracked() {
            return;
        }
        let revision = self.task.revision.get_untracked();
        if self.task.checked.get_untracked() == Some(revision) {
            return;
        }
        let job = self.task.job();
        let answer = self
            .helpers
            .checker
            .ask("diagnostics", job, Request::Diagnostics, CHECK_PATIENCE)
            .await;
        if revision != self.task.revision.get_untracked() {
            return;
        }
        match answer {
            Some(Ok(diagnostics)) => self.task.show_diagnostics(diagnostics),
            Some(Err(problem)) if self.engines.progress.get_untracked() >= 1.0 => {
                self.notices.say("task", format!("The task could not be checked. {problem}"));
            }
            _ => {}
        }
    }
}
