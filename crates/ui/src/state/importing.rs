//! Import. A Popper folder is read here. Zips, tables and Aleph's files go to a worker.

use std::time::Duration;

use js_sys::Uint8Array;
use leptos::prelude::*;
use refute_events::File;
use refute_events::tables::{Choices, Preview};
use refute_messages::{Bytes, Import, Job, Request};
use refute_share::folder::{self, Imported};
use refute_share::{Error, MAX_FILE_BYTES};
use serde::de::DeserializeOwned;

use super::{Dialog, State, ask_about_text};
use crate::glue::{self, callback, json};
use crate::reactive::spawn_local;
use crate::words::list;

const SECONDS: f64 = 120.0;
const USUAL_PERCENT_HELD_OUT: u8 = 25;

/// The files on their way in, and what the user has chosen about their tables.
#[derive(Default)]
pub struct Tables {
    job: StoredValue<String>,
    pub choices: RwSignal<Choices>,
    pub preview: RwSignal<Option<Preview>>,
    pub is_busy: RwSignal<bool>,
    /// Counts the questions, so that only the last is heeded.
    asked: StoredValue<u32>,
}

pub(super) async fn ask_about_files<T: DeserializeOwned>(
    job: &str,
    request: &Request,
) -> Option<Result<T, String>> {
    ask_about_text("files", &job.into(), request, SECONDS).await
}

impl State {
    pub(super) fn watch_imports(&'static self) {
        let receive = move |paths: Vec<String>, contents: Vec<Uint8Array>| {
            self.import(paths.into_iter().zip(contents.iter().map(Uint8Array::to_vec)).collect());
        };
        glue::watch_imports(
            MAX_FILE_BYTES,
            callback::<dyn Fn(Vec<String>) -> Vec<String>>(Box::new(folder::worth_reading)),
            callback::<glue::ImportReceiver>(Box::new(receive)),
            callback::<dyn Fn(String)>(Box::new(|problem| self.notices.say("task", problem))),
        );
    }

    pub fn import(&'static self, files: Vec<(String, Vec<u8>)>) {
        match folder::import_loose(&files) {
            // Decoding a large task is enough for one turn of the event loop.
            Ok(tasks) => set_timeout(move || self.offer(tasks), Duration::ZERO),
            Err(Error::NoTask) => {
                let files =
                    files.into_iter().map(|(path, bytes)| (path, Bytes::new(&bytes))).collect();
                let tables = &self.task.tables;
                tables.job.set_value(json(&Job { files, ..Job::default() }));
                tables.preview.set(None);
                tables.choices.set(Choices {
                    held_out_percent: USUAL_PERCENT_HELD_OUT,
                    ..Choices::default()
                });
                self.notices.say("task", "Reading the files…");
                self.ask_for_import(false);
            }
            Err(error) => self.notices.say("task", error.to_string()),
        }
    }

    /// Tables give a new preview, until the choices about them are confirmed.
    pub fn ask_for_import(&'static self, is_confirmed: bool) {
        let tables = &self.task.tables;
        let request = Request::Import { choices: tables.choices.get_untracked(), is_confirmed };
        let (ticket, is_first) =
            (tables.asked.get_value() + 1, tables.preview.read_untracked().is_none());
        tables.asked.set_value(ticket);
        tables.is_busy.set(true);
        spawn_local(async move {
            let answer = ask_about_files::<Import>(&tables.job.get_value(), &request).await;
            let is_wanted = is_first || self.dialog.get_untracked() == Some(Dialog::Tables);
            let Some(answer) = answer.filter(|_| tables.asked.get_value() == ticket && is_wanted)
            else {
                return;
            };
            tables.is_busy.set(false);
            self.notices.dismiss("task");
            match answer {
                Ok(Import { preview: Some(preview), .. }) => {
                    tables.preview.set(Some(preview));
                    if is_first {
                        self.dialog.set(Some(Dialog::Tables));
                    }
                }
                Ok(Import { tasks, notes, .. }) => {
                    tables.job.set_value(String::new());
                    self.dialog.set(None);
                    self.offer(tasks);
                    // Those of tables were in their preview.
                    if is_first && !notes.is_empty() {
                        self.notices.say("task", notes.join(" ").replace('`', ""));
                    }
                }
                Err(problem) if is_first => self.notices.say("task", problem.replace('`', "")),
                Err(problem) => tables
                    .preview
                    .update(|it| it.iter_mut().for_each(|it| it.problem = Some(problem.clone()))),
            }
        });
    }

    fn offer(&'static self, mut tasks: Vec<Imported>) {
        if tasks.len() == 1 {
            return self.open_imported(tasks.remove(0));
        }
        self.task.imported.set(tasks);
        self.dialog.set(Some(Dialog::Imported));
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
}
