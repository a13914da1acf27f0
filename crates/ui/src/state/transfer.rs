//! Import and export.

use std::time::Duration;

use js_sys::Uint8Array;
use leptos::prelude::*;
use refute_events::{Event, File, program_text};
use refute_share::folder::{self, Imported};
use refute_share::{MAX_FILE_BYTES, Work};

use super::State;
use crate::glue::{self, callback, json};
use crate::words::list;

impl State {
    pub(super) fn watch_imports(&'static self) {
        let receive = move |paths: Vec<String>, contents: Vec<Uint8Array>| {
            let contents = contents.iter().map(Uint8Array::to_vec);
            match folder::import(&paths.into_iter().zip(contents).collect::<Vec<_>>()) {
                // Decoding a large task is enough for one turn of the event loop.
                Ok(mut tasks) if tasks.len() == 1 => {
                    set_timeout(move || self.open_imported(tasks.remove(0)), Duration::ZERO)
                }
                Ok(tasks) => {
                    self.task.imported.set(tasks);
                    self.dialog.set(Some(super::Dialog::Imported));
                }
                Err(error) => self.notices.say("task", error.to_string()),
            }
        };
        glue::watch_imports(
            MAX_FILE_BYTES,
            callback::<dyn Fn(String) -> bool>(Box::new(|path| folder::wanted(&path))),
            callback::<glue::ImportReceiver>(Box::new(receive)),
            callback::<dyn Fn(String)>(Box::new(|problem| self.notices.say("task", problem))),
        );
    }

    /// Files that did not come are taken from the open task, which stays as it was.
    pub fn open_imported(&'static self, imported: Imported) {
        let missing = imported.missing();
        // A task needs no bias, and the open task's would be about other predicates.
        if missing.iter().all(|file| *file == File::Bias) {
            return self.open_new(imported.work);
        }
        let (mut work, new) = (self.task.work(), imported.work.sources);
        for file in &imported.found {
            match file {
                File::Bk => work.sources.bk.clone_from(&new.bk),
                File::Bias => work.sources.bias.clone_from(&new.bias),
                File::Examples => work.sources.examples.clone_from(&new.examples),
                File::Test => work.sources.test.clone_from(&new.test),
            }
        }
        self.open_new(work);
        let names = |files: &[File]| list(files.iter().map(|file| file.name().into()).collect());
        let (found, missing) = (names(&imported.found), names(&missing));
        let text =
            format!("Imported {found} only, and kept {missing} from the task that was open.");
        self.notices.say("task", text);
    }

    /// The task as others should get it: at the step on show.
    pub fn shared_work(&self) -> Work {
        let current = !self.task.stale.get_untracked();
        Work { position: self.position().filter(|_| current), ..self.task.work() }
    }

    pub fn export_zip(&self, work: &Work) {
        match folder::export(work) {
            Ok(zip) => glue::download(&self.file_name("zip"), &zip),
            Err(error) => self.notices.say("task", error.to_string()),
        }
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
