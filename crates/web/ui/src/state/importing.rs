//! Import. A Popper folder is read here. Zips, tables and Aleph's files go to a worker.

use std::time::Duration;

use js_sys::{JsString, Uint8Array};
use leptos::prelude::*;
use refute_events::File;
use refute_events::tables::{Choices, Preview};
use refute_messages::{Bytes, Import, Job, Request};
use refute_share::folder::{self, Imported};
use refute_share::lesson::Outline;
use refute_share::marks::Files;
use refute_share::{MAX_FILE_BYTES, Role, Work};
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

use super::courses::is_course;
use super::{Dialog, State, ask_about_text};
use crate::glue::{self, callback, json};
use crate::reactive::spawn_local;
use crate::words::list;

pub(super) const SECONDS: f64 = 120.0;
const USUAL_PERCENT_HELD_OUT: u8 = 25;

/// The files on their way in, and what the user has chosen about their tables.
#[derive(Default)]
pub struct Tables {
    files: StoredValue<Files>,
    pub choices: RwSignal<Choices>,
    pub preview: RwSignal<Option<Preview>>,
    pub is_busy: RwSignal<bool>,
    /// Counts the questions, so that only the last is heeded.
    asked: StoredValue<u32>,
}

pub(super) fn job_of(files: Files) -> JsString {
    json(&Job { files, ..Job::default() }).into()
}

pub(super) async fn ask_about_files<T: DeserializeOwned>(
    job: &JsString,
    request: &Request,
) -> Option<Result<T, String>> {
    ask_about_text("files", job, request, SECONDS).await
}

impl State {
    pub(super) fn watch_imports(&'static self) {
        let is_marking = move || self.dialog.get_untracked() == Some(Dialog::Marks);
        let choose = move |paths| if is_marking() { paths } else { folder::worth_reading(paths) };
        let receive = move |paths: Vec<String>, contents: Vec<JsValue>| {
            let bytes = |content: &JsValue| content.dyn_ref().map(Uint8Array::to_vec);
            let files = paths.into_iter().zip(contents.iter().map(bytes)).collect();
            if is_marking() { self.mark(encoded(files)) } else { self.import(files) }
        };
        glue::watch_imports(
            MAX_FILE_BYTES,
            callback::<dyn Fn(Vec<String>) -> Vec<String>>(Box::new(choose)),
            callback::<glue::ImportReceiver>(Box::new(receive)),
            callback::<dyn Fn(String)>(Box::new(|problem| self.notices.say("task", problem))),
        );
    }

    pub fn import(&'static self, files: Vec<(String, Option<Vec<u8>>)>) {
        let is_prolog =
            |path: &str| folder::is_part_of_task(path) || folder::has_ending(path, "pl");
        let is_one_task = folder::task_folders(files.iter().map(|it| it.0.as_str())).len() == 1;
        let has_extras = files.iter().any(|it| folder::has_ending(&it.0, "json"));
        if files.iter().any(|it| folder::is_part_of_task(&it.0))
            && files.iter().all(|it| is_prolog(&it.0))
            && (is_one_task || !has_extras)
        {
            return match folder::all_read(files).and_then(|files| folder::import_loose(&files)) {
                // Decoding a large task is enough for one turn of the event loop.
                Ok(tasks) => set_timeout(move || self.offer(tasks), Duration::ZERO),
                Err(error) => self.notices.say("task", error.to_string()),
            };
        }
        let tables = &self.task.tables;
        tables.files.set_value(encoded(files));
        tables.preview.set(None);
        tables
            .choices
            .set(Choices { held_out_percent: USUAL_PERCENT_HELD_OUT, ..Choices::default() });
        self.notices.say("task", "Reading the files…");
        self.ask_for_import(false);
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
            let answer =
                ask_about_files::<Import>(&job_of(tables.files.get_value()), &request).await;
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
                Ok(Import { tasks, notes, are_hand_ins, .. }) => {
                    let files = std::mem::take(&mut *tables.files.write_value());
                    let is_one_to_mark = tasks.iter().any(|it| !it.work.student.is_empty())
                        && self.task.role.get_untracked() == Role::Author;
                    if are_hand_ins || is_one_to_mark {
                        return self.mark(files);
                    }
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
        if is_course(&tasks) {
            return self.add_course(tasks, true);
        }
        self.task.imported.set(tasks);
        self.dialog.set(Some(Dialog::Imported));
    }

    fn open_whole(&'static self, imported: Imported) {
        let work = imported.work.clone().imported();
        let is_authors = work.role == Role::Author;
        if self.corrects_a_course(&imported.work) {
            self.add_course(vec![imported], !is_authors);
            if !is_authors {
                return;
            }
        }
        let has_lesson = work.lesson.is_some();
        self.writing.is_hidden.set(false);
        self.open_new(work);
        if has_lesson && !is_authors {
            self.offer_copy();
        }
    }

    /// Files that did not come are taken from the open task, which stays as it was.
    pub fn open_imported(&'static self, imported: Imported) {
        let missing = imported.missing();
        // A task needs no bias, and the open task's would be about other predicates.
        if missing.iter().all(|file| *file == File::Bias) {
            return self.open_whole(imported);
        }
        let (mut work, Work { sources: new, lesson, .. }) = (self.task.work(), imported.work);
        if lesson.is_some() && work.hands_out_its_start() {
            work = work.exercise();
        }
        for file in &imported.found {
            match file {
                File::Bk => work.sources.bk.clone_from(&new.bk),
                File::Bias => work.sources.bias.clone_from(&new.bias),
                File::Examples => work.sources.examples.clone_from(&new.examples),
                File::Test => work.sources.test.clone_from(&new.test),
            }
        }
        let names =
            |files: &[File]| Vec::from_iter(files.iter().map(|file| file.name().to_owned()));
        let mut found = names(&imported.found);
        if let Some(lesson) = lesson {
            let outline = Outline::parse(&lesson);
            outline.apply_settings(&mut work.settings);
            work.title = outline.values("title").pop().map_or(work.title, String::from);
            work = Work { lesson: Some(lesson), example: None, start: None, ..work }.received();
            found.push("lesson.md".into());
        }
        self.open_new(work);
        let (found, missing) = (list(found), list(names(&missing)));
        let text =
            format!("Imported {found} only, and kept {missing} from the task that was open.");
        self.notices.say("task", text);
    }
}

fn encoded(files: Vec<(String, Option<Vec<u8>>)>) -> Files {
    files.into_iter().map(|(path, bytes)| (path, bytes.as_deref().map(Bytes::new))).collect()
}
