//! Export.

use leptos::prelude::*;
use leptos::task::spawn_local;
use refute_events::{Event, program_text};
use refute_messages::{Bytes, Job, Request};
use refute_share::Work;

use super::State;
use super::importing::ask_about_files;
use crate::glue::{self, json};

impl State {
    /// The task as others should get it: at the step on show.
    pub fn shared_work(&self) -> Work {
        let current = !self.task.stale.get_untracked();
        Work { position: self.position().filter(|_| current), ..self.task.work() }
    }

    pub fn export_zip(&'static self, work: &Work) {
        let (name, request) = (self.file_name("zip"), Request::Export { work: work.clone() });
        spawn_local(async move {
            match ask_about_files::<Bytes>(&json(&Job::default()), &request).await {
                Some(Ok(zip)) => glue::download(&name, &zip.get()),
                Some(Err(problem)) => self.notices.say("task", problem),
                None => {}
            }
        });
    }

    /// The best program of the run, as Prolog that runs beside the background knowledge.
    pub fn program_file(&self) -> Option<String> {
        let run = self.run.read();
        let support = run.outcome.as_ref().map_or("", |outcome| outcome.support.trim());
        let text = format!("{}\n{support}", program_text(&run.best()?.program));
        Some(format!("{}\n", text.trim_end()))
    }

    pub fn export_program(&self) {
        if let Some(program) = self.program_file() {
            glue::download(&self.file_name("pl"), program.as_bytes());
        }
    }

    pub fn export_trace(&self) {
        let run = self.run.read_untracked();
        let ending =
            [run.outcome.clone().map(Event::Finished), run.check.clone().map(Event::Checked)];
        let unsent = ending.iter().flatten().filter(|_| run.cut_off);
        let ending: String = unsent.map(|event| json(event) + "\n").collect();
        glue::download_trace(&self.file_name("jsonl"), &ending);
    }

    fn file_name(&self, extension: &str) -> String {
        let title = self.task.title.get_untracked().to_lowercase();
        let words = title.split(|letter: char| !letter.is_alphanumeric());
        let stem = words.filter(|word| !word.is_empty()).take(8).collect::<Vec<_>>().join("-");
        format!("{}.{extension}", if stem.is_empty() { "task" } else { &stem })
    }
}
