//! Import. A Popper folder is read here. Zips, tables and Aleph's files go to a worker.

use std::time::Duration;

use leptos::prelude::*;
use refute_events::File;
use refute_events::tables::{Choices, Preview};
use refute_messages::{Bytes, Import, Request};
use refute_share::folder::{self, Imported};
use refute_share::lesson::Outline;
use refute_share::marks::Files;
use refute_share::{Role, Work};

use super::courses::is_course;
use super::{Base, Courses, Dialog, LessonForm, Marking, Notices, Opener, Screen, Task, Uses};
use crate::browser::after;
use crate::browser::files::{Contents, Receiver};
use crate::reactive::spawn_local;
use crate::words::list;
use crate::workers::TextHelpers;

/// Enough rows to score a small table on, while most are left to learn from.
const USUAL_PERCENT_HELD_OUT: u8 = 25;

pub struct Importer {
    notices: &'static Notices,
    screen: &'static Screen,
    task: &'static Task,
    form: &'static LessonForm,
    helpers: &'static TextHelpers,
    opener: &'static Opener,
    courses: &'static Courses,
    marking: &'static Marking,
    uses: &'static Uses,
    /// The files on their way in, and what the user has chosen about their tables.
    files: StoredValue<Files>,
    pub choices: RwSignal<Choices>,
    pub preview: RwSignal<Option<Preview>>,
    pub is_busy: RwSignal<bool>,
    /// Counts the questions, so that only the last is heeded.
    asked: StoredValue<u32>,
    /// The tasks to choose from, when an import held several.
    pub imported: RwSignal<Vec<Imported>>,
}

impl Importer {
    pub(super) fn new(
        Base { notices, screen, task, form, helpers, .. }: Base,
        opener: &'static Opener,
        courses: &'static Courses,
        marking: &'static Marking,
        uses: &'static Uses,
    ) -> Self {
        Self {
            notices,
            screen,
            task,
            form,
            helpers,
            opener,
            courses,
            marking,
            uses,
            files: StoredValue::default(),
            choices: RwSignal::default(),
            preview: RwSignal::default(),
            is_busy: RwSignal::default(),
            asked: StoredValue::default(),
            imported: RwSignal::default(),
        }
    }

    fn is_marking(&self) -> bool {
        self.screen.dialog.get_untracked() == Some(Dialog::Marks)
    }

    pub fn import(&'static self, files: Contents) {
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
                Ok(tasks) => after(Duration::ZERO, move || self.offer(tasks)),
                Err(error) => self.notices.say("task", error.to_string()),
            };
        }
        self.start(encoded(files), self.uses.model_of_a_table());
    }

    /// For files that were taken for new rows.
    pub fn learn_instead(&'static self) {
        self.screen.dialog.set(None);
        self.start(self.uses.files.get_value(), String::new());
    }

    fn start(&'static self, files: Files, model: String) {
        self.files.set_value(files);
        self.preview.set(None);
        self.choices
            .set(Choices { held_out_percent: USUAL_PERCENT_HELD_OUT, ..Choices::default() });
        self.notices.say("task", "Reading the files…");
        self.ask(false, model);
    }

    /// Tables give a new preview, until the choices about them are confirmed.
    pub fn ask_for_import(&'static self, is_confirmed: bool) {
        self.ask(is_confirmed, String::new());
    }

    fn ask(&'static self, is_confirmed: bool, model: String) {
        let request =
            Request::Import { choices: self.choices.get_untracked(), is_confirmed, model };
        let (ticket, is_first) =
            (self.asked.get_value() + 1, self.preview.read_untracked().is_none());
        self.asked.set_value(ticket);
        self.is_busy.set(true);
        spawn_local(async move {
            let answer = self.helpers.ask::<Import>("files", self.files.get_value(), request).await;
            let is_wanted = is_first || self.screen.dialog.get_untracked() == Some(Dialog::Tables);
            let Some(answer) = answer.filter(|_| self.asked.get_value() == ticket && is_wanted)
            else {
                return;
            };
            self.is_busy.set(false);
            self.notices.dismiss("task");
            match answer {
                Ok(Import { preview: Some(preview), .. }) => {
                    self.preview.set(Some(preview));
                    if is_first {
                        self.screen.dialog.set(Some(Dialog::Tables));
                    }
                }
                Ok(Import { tasks, notes, are_hand_ins, are_new_rows, .. }) => {
                    let files = std::mem::take(&mut *self.files.write_value());
                    if are_new_rows {
                        return self.uses.predict(files);
                    }
                    let is_one_to_mark = tasks.iter().any(|it| !it.work.student.is_empty())
                        && self.task.role.get_untracked() == Role::Author;
                    if are_hand_ins || is_one_to_mark {
                        return self.marking.mark(files);
                    }
                    self.screen.dialog.set(None);
                    self.offer(tasks);
                    // Those of tables were in their preview.
                    if is_first && !notes.is_empty() {
                        self.notices.say("task", notes.join(" ").replace('`', ""));
                    }
                }
                Err(problem) if is_first => self.notices.say("task", problem.replace('`', "")),
                Err(problem) => self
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
            return self.courses.add(tasks, true);
        }
        self.imported.set(tasks);
        self.screen.dialog.set(Some(Dialog::Imported));
    }

    fn open_whole(&'static self, imported: Imported) {
        let work = imported.work.clone().imported();
        let is_authors = work.role == Role::Author;
        if self.courses.corrects_a_course(&imported.work) {
            self.courses.add(vec![imported], !is_authors);
            if !is_authors {
                return;
            }
        }
        let has_lesson = work.lesson.is_some();
        self.form.is_hidden.set(false);
        self.opener.open_new(work);
        if has_lesson && !is_authors {
            self.opener.offer_copy();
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
        self.opener.open_new(work);
        let (found, missing) = (list(found), list(names(&missing)));
        let text =
            format!("Imported {found} only, and kept {missing} from the task that was open.");
        self.notices.say("task", text);
    }
}

impl Receiver for Importer {
    fn choose(&self, paths: Vec<String>) -> Vec<String> {
        if self.is_marking() || self.uses.awaits_rows() {
            paths
        } else {
            folder::worth_reading(paths)
        }
    }

    fn name_of_pasted(&self, text: &str) -> Option<&'static str> {
        let has_links = text.contains('#') || text.contains("%23");
        if has_links && matches!(document().query_selector("dialog[open] .marking"), Ok(Some(_))) {
            return Some("pasted.txt");
        }
        // Cells copied from a spreadsheet have tabs between them.
        let mut pairs = text.lines().zip(text.lines().skip(1));
        pairs.any(|(row, next)| row.contains('\t') && !next.is_empty()).then_some("table.tsv")
    }

    fn receive(&'static self, files: Result<Contents, String>) {
        match files {
            Ok(files) if self.is_marking() => self.marking.mark(encoded(files)),
            Ok(files) if self.uses.awaits_rows() => self.uses.predict(encoded(files)),
            Ok(files) => self.import(files),
            Err(problem) if self.uses.awaits_rows() => self.uses.refuse(problem),
            Err(problem) => self.notices.say("task", problem),
        }
    }
}

fn encoded(files: Contents) -> Files {
    files.into_iter().map(|(path, bytes)| (path, bytes.as_deref().map(Bytes::new))).collect()
}
