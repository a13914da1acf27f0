//! Links and files of the task: for students, and for the user to keep.

use leptos::prelude::*;
use refute_messages::{Bytes, Request};
use refute_replay::Shared;
use refute_share::{Handout, Role, Work, link};

use super::{Answer, Base, Example, IMPORTED, Notices, Player, Task, page_url};
use crate::browser::files::download;
use crate::glue;
use crate::reactive::spawn_local;
use crate::workers::TextHelpers;

/// Larger tasks make no link that a browser would open, so they are not even compressed.
const LINKABLE_BYTES: usize = 2 << 20;

pub struct Sharing {
    notices: &'static Notices,
    task: &'static Task,
    helpers: &'static TextHelpers,
    player: &'static Player,
}

impl Sharing {
    pub(super) fn new(Base { notices, task, helpers, .. }: Base, player: &'static Player) -> Self {
        Self { notices, task, helpers, player }
    }

    /// The task at the step on show.
    pub fn work_on_show(&self) -> Work {
        let Work { position, sight, .. } = self.player.place();
        Work { position, sight, ..self.task.work() }
    }

    pub fn link_for_students(&'static self, handout: Handout) -> Result<String, String> {
        self.link_to(&handout.into_work())
    }

    pub fn link_to(&'static self, work: &Work) -> Result<String, String> {
        Ok(format!("{}#{}", page_url(), self.fragment_for(work)?))
    }

    /// It is short if the site has the task.
    pub(super) fn fragment_for(&'static self, work: &Work) -> Result<String, String> {
        let example = untrack(|| self.task.example()).filter(|it| !it.name.starts_with(IMPORTED));
        let known = example.and_then(Example::work).map(|it| it.handout().into_work());
        let known = known.filter(|known| {
            known.sources == work.sources && known.lesson == work.lesson && work.student.is_empty()
        });
        let fragment = match known {
            Some(known) => link::encode_short(work, &known),
            None if work.sources.bk.len() + work.sources.examples.len() > LINKABLE_BYTES => {
                return Err("This task is too large for a link. Send it as a file.".into());
            }
            None => link::encode(work),
        };
        fragment.map_err(|error| error.to_string())
    }

    pub fn export_task(&'static self) {
        self.export_work(self.work_on_show().exported());
    }

    pub fn export_work(&'static self, work: Work) {
        self.export_zip(&format!("{} {}", work.student, work.title), vec![work]);
    }

    pub(super) fn export_course(&'static self, name: &str, lessons: &[Work], is_own: bool) {
        let copy = |it: &Work| {
            let work = if is_own { it.exported() } else { it.handout().into_work() };
            Work { example: None, ..work }
        };
        self.export_zip(name, lessons.iter().map(copy).collect());
    }

    /// The name tells a file that students must not get from one that they may.
    pub(super) fn export_zip(&'static self, title: &str, works: Vec<Work>) {
        let is_private = works.iter().any(|it| it.role == Role::Author || it.is_private());
        let name =
            format!("{}{}.zip", glue::file_stem(title), if is_private { "-private" } else { "" });
        let request = Request::Export { works };
        spawn_local(async move {
            match self.helpers.ask::<Bytes>("files", Vec::new(), request).await {
                Some(Ok(zip)) => download(&name, &zip.get()),
                Some(Err(problem)) => self.notices.say("task", problem),
                None => {}
            }
        });
    }

    /// The length of its side, and the path of its dark squares.
    pub async fn qr_code(&self, url: String) -> Answer<(usize, String)> {
        let code = self.helpers.ask("qr", Vec::new(), Request::QrCode { url }).await?;
        Some(code.map(Shared::new))
    }
}
