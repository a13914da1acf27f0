//! Whether the form for writing a lesson is on show.

use leptos::prelude::*;
use refute_share::Role;

use super::{Layout, Screen, Task};

pub struct LessonForm {
    task: &'static Task,
    screen: &'static Screen,
    /// The author has put the form away.
    pub is_hidden: RwSignal<bool>,
    /// Counts the times that the form must be filled in afresh. Typing in it is never one.
    pub version: RwSignal<u32>,
}

impl LessonForm {
    pub(super) fn new(task: &'static Task, screen: &'static Screen) -> Self {
        Self { task, screen, is_hidden: RwSignal::default(), version: RwSignal::default() }
    }

    pub fn is_open(&self) -> bool {
        let is_put_away = self.is_hidden.get() || self.screen.layout.get() != Layout::Desk;
        self.task.role.get() == Role::Author && !is_put_away
    }
}
