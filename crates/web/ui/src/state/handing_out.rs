//! Links and files of the task: for students, and for the user to keep.

use leptos::prelude::*;
use refute_messages::{Bytes, Request};
use refute_share::{Handout, Role, Work, link};

use super::catalogue::IMPORTED;
use super::importing::{SECONDS, ask_about_files, job_of};
use super::{Answer, Example, Shared, State, ask_about_text, page_url};
use crate::glue;
use crate::reactive::spawn_local;

/// Larger tasks make no link that a browser would open, so they are not even compressed.
const LINKABLE_BYTES: usize = 2 << 20;

/// The length of its side, and the path of its dark squares.
pub async fn ask_for_qr_code(url: String) -> Answer<(usize, String)> {
    let code = ask_about_text("qr", &job_of(Vec::new()), &Request::QrCode { url }, SECONDS).await?;
    Some(code.map(Shared::new))
}

impl State {
    /// The task at the step on show.
    pub fn work_on_show(&self) -> Work {
        let Work { position, sight, .. } = self.place();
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
        let example = untrack(|| self.example()).filter(|it| !it.name.starts_with(IMPORTED));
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

    /// The name tells a file that students must not get from one that they may.
    pub(super) fn export_zip(&'static self, title: &str, works: Vec<Work>) {
        let is_private = works.iter().any(|it| it.role == Role::Author || it.is_private());
        let name =
            format!("{}{}.zip", glue::file_stem(title), if is_private { "-private" } else { "" });
        let request = Request::Export { works };
        spawn_local(async move {
            match ask_about_files::<Bytes>(&job_of(Vec::new()), &request).await {
                Some(Ok(zip)) => glue::download(&name, &zip.get()),
                Some(Err(problem)) => self.notices.say("task", problem),
                None => {}
            }
        });
    }
}
