//! The task in the editors. Opening another never loses it: an edited task is a draft by then.

use std::time::Duration;

use js_sys::JsString;
use leptos::prelude::*;
use refute_events::{Diagnostic, File, Settings, Sources};
use refute_messages::{Job, Request};
use refute_share::folder::Imported;
use refute_share::{Role, Work, link, saved};

use super::drafts::{Drafts, name_with};
use super::importing::Tables;
use super::{Cursor, Example, Phase, State, ask_about_text};
use crate::glue::{self, json};
use crate::reactive::spawn_local;

pub const DEFAULT_SECONDS: usize = 600;
const TYPING_PAUSE: Duration = Duration::from_millis(250);
const CHECK_SECONDS: f64 = 60.0;

#[derive(Clone, Default, PartialEq, Eq)]
pub enum Origin {
    #[default]
    Nothing,
    Example(String),
    /// The link's fragment.
    Link(String),
    Draft(String),
    /// A row of the marks, which has no address.
    HandIn,
}

impl Origin {
    pub fn fragment(&self) -> String {
        match self {
            Self::Nothing => String::new(),
            Self::Example(name) => format!("example={name}"),
            Self::Link(fragment) => fragment.clone(),
            Self::HandIn => "hand-in".into(),
            Self::Draft(id) => format!("work={id}"),
        }
    }
}

#[derive(Default)]
pub struct Task {
    pub origin: RwSignal<Origin>,
    pub title: RwSignal<String>,
    /// The predicate of the first example, when last there was one.
    pub(super) target: StoredValue<String>,
    /// The task of the picker that it began as.
    pub example: RwSignal<Option<String>>,
    pub note: RwSignal<String>,
    /// These six are as in [`Work`].
    pub lesson: RwSignal<Option<String>>,
    pub start: RwSignal<Option<Box<Work>>>,
    pub role: RwSignal<Role>,
    pub program: RwSignal<String>,
    pub student: RwSignal<String>,
    pub answer: RwSignal<String>,
    pub settings: RwSignal<Settings>,
    pub time_limit: RwSignal<Option<usize>>,
    pub has_test: RwSignal<bool>,
    pub diagnostics: RwSignal<Vec<Diagnostic>>,
    /// The task has changed since the run on show began.
    pub stale: RwSignal<bool>,
    /// Counts changes of every kind, so that late answers about an older text are dropped.
    pub revision: RwSignal<u32>,
    /// Counts those of the texts alone.
    pub edits: RwSignal<u32>,
    /// The latest revision that has been read for its diagnostics.
    pub(super) checked: RwSignal<Option<u32>>,
    /// Counts the tasks opened.
    pub opened: RwSignal<u32>,
    pub drafts: Drafts,
    /// The tasks to choose from, when an import held several.
    pub imported: RwSignal<Vec<Imported>>,
    pub tables: Tables,
    /// The fragment of the example being fetched, and what to do when it is here.
    pub(super) fetching: StoredValue<Option<(String, Option<Cursor>)>>,
    typing: StoredValue<Option<TimeoutHandle>>,
}

impl Task {
    pub fn seconds(&self) -> usize {
        self.time_limit.get().unwrap_or(DEFAULT_SECONDS)
    }

    pub fn work(&self) -> Work {
        self.work_with(sources(glue::editor_text))
    }

    pub fn without_texts(&self) -> Work {
        self.work_with(Sources::default())
    }

    fn work_with(&self, sources: Sources) -> Work {
        Work {
            title: self.title.get_untracked(),
            example: self.example.get_untracked(),
            sources,
            settings: self.settings.get_untracked(),
            position: None,
            note: self.note.get_untracked(),
            sight: None,
            lesson: self.lesson.get_untracked(),
            start: self.start.get_untracked(),
            role: self.role.get_untracked(),
            program: self.program.get_untracked(),
            student: self.student.get_untracked(),
            answer: self.answer.get_untracked(),
        }
    }

    /// The work as storage holds it.
    pub(super) fn saved(&self) -> JsString {
        glue::with_editor_texts(&saved::encode(&self.work_with(editor_names())))
    }

    pub fn job(&self) -> JsString {
        job(self.settings.get_untracked(), untrack(|| self.seconds()) as f64, true)
    }

    /// A job of which only the totals are wanted.
    pub fn trial(&self, settings: Settings, seconds: f64) -> JsString {
        job(settings, seconds, false)
    }

    pub(super) fn show_diagnostics(&self, diagnostics: Vec<Diagnostic>) {
        glue::underline(&json(&diagnostics));
        self.diagnostics.set(diagnostics);
        self.checked.set(Some(self.revision.get_untracked()));
    }
}

fn job(settings: Settings, seconds: f64, watched: bool) -> JsString {
    glue::with_editor_texts(&json(&Job {
        sources: editor_names(),
        settings,
        seconds,
        watched,
        ..Job::default()
    }))
}

/// Takes something from each editor that is part of the task. A blank test.pl is no test.pl.
fn sources(from_editor: impl Fn(&str) -> String) -> Sources {
    let [bk, bias, examples, test] = File::ALL.map(|file| from_editor(file.name()));
    let has_test = !glue::editor_is_blank(File::Test.name());
    Sources { bk, bias, examples, test: has_test.then_some(test) }
}

/// For [`glue::with_editor_texts`] to fill in.
fn editor_names() -> Sources {
    sources(str::to_string)
}

fn texts(sources: &Sources) -> impl Iterator<Item = (&'static str, &str)> {
    File::ALL.into_iter().map(|file| (file.name(), sources.text(file)))
}

impl State {
    pub fn example(&'static self) -> Option<&'static Example> {
        self.catalogue.example(self.task.example.read().as_deref()?)
    }

    /// As the picker and the heading have it.
    pub fn task_name(&self) -> String {
        let name = name_with(&self.task.title.read(), &self.task.student.read());
        match self.task.origin.get() {
            Origin::Draft(id) => self.task.drafts.name_of(&id, &name),
            _ => name,
        }
    }

    pub fn open(&'static self, work: Work, origin: Origin) {
        *self.writing.form.write() += 1;
        self.open_version(work, origin);
    }

    /// The same, but it leaves the form of a lesson as it is.
    pub(super) fn open_version(&'static self, mut work: Work, origin: Origin) {
        self.save();
        self.close_run();
        for topic in ["address", "task", "moment", "original"] {
            self.notices.dismiss(topic);
        }
        texts(&work.sources).for_each(|(file, text)| glue::open_text(file, text));
        let task = &self.task;
        let is_first = task.origin.get_untracked() == Origin::Nothing;
        task.origin.set(origin);
        let page = self.enter_history(&mut work, is_first);
        task.fetching.set_value(None);
        task.has_test.set(work.sources.test.is_some());
        task.title.set(work.title);
        task.target.set_value(String::new());
        self.follow_target();
        task.example.set(work.example);
        task.note.set(work.note);
        task.lesson.set(work.lesson);
        task.start.set(work.start);
        task.role.set(work.role);
        task.program.set(work.program);
        task.student.set(work.student);
        task.answer.set(work.answer);
        task.settings.set(work.settings);
        task.diagnostics.set(Vec::new());
        *task.opened.write() += 1;
        self.player.shows_asp.set(false);
        self.player.shows_lattice.set(false);
        self.begin_lesson(page);
        self.changed();
        if let Some(position) = work.position {
            self.revisit(position, work.sight);
        }
        // To tell whether a short link will do.
        if let Some(example) = untrack(|| self.example()) {
            spawn_local(async { _ = example.fetch().await });
        }
    }

    pub fn open_example(&'static self, example: &'static Example) {
        self.fetch_and_open(example, Origin::Example(example.name.clone()));
    }

    /// The origin may be a short link.
    pub(super) fn fetch_and_open(&'static self, example: &'static Example, origin: Origin) {
        self.task.fetching.set_value(Some((origin.fragment(), None)));
        spawn_local(async move {
            let work = example.fetch().await;
            let wanted =
                self.task.fetching.get_value().filter(|(name, _)| *name == origin.fragment());
            let Some((fragment, then)) = wanted else { return };
            self.task.fetching.set_value(None);
            let work = match work.and_then(|it| {
                link::decode_short(&fragment, it.clone()).map_err(|it| it.to_string())
            }) {
                Ok(work) => work,
                Err(problem) => return self.notices.say("task", problem),
            };
            let is_link = matches!(origin, Origin::Link(_));
            let problem = self.notices.list.read_untracked().iter().find_map(|notice| {
                let first_task = self.task.origin.get_untracked() == Origin::Nothing;
                (first_task && notice.topic == "address").then(|| notice.text.clone())
            });
            self.open(
                if is_link || work.lesson.is_some() { work.received() } else { work },
                origin,
            );
            match problem {
                // It says why this task was opened and not the one in the address.
                Some(problem) => self.notices.say("address", problem),
                None if is_link => {}
                None => self.offer_copy(),
            }
            if let Some(cursor) = then {
                self.run_to(cursor);
            }
        });
    }

    /// Whether there is a version that was handed out, to go back to.
    pub fn has_original(&'static self) -> bool {
        self.task.role.get() != Role::Author
            && (self.task.start.read().is_some() || self.example().is_some())
    }

    /// Opens that, and leaves the user's copy as it is.
    pub fn reset(&'static self) {
        if !self.open_original() && untrack(|| self.has_original()) {
            self.open_new(self.task.work().exercise().received());
        }
    }

    /// Whether it has an address of its own, which shows no model answer.
    pub(super) fn open_original(&'static self) -> bool {
        let (work, example) = (self.task.work(), untrack(|| self.example()));
        let original = work.exercise();
        let is_example = |it: &&Example| {
            work.start.is_none() || it.work().is_some_and(|it| it.exercise() == original)
        };
        if let Some(example) = example.filter(is_example) {
            self.open_example(example);
            return true;
        }
        let is_public = work.role != Role::Author
            && work.start.is_some()
            && original.handout().into_work() == original;
        is_public && self.fragment_for(&original).and_then(|it| self.open_fragment(&it)) == Ok(true)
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
        self.task.drafts.unsaved_edits.set_value(true);
        self.notices.dismiss("original");
        self.await_pause();
        // The address must name the draft before a reload can come.
        if !matches!(self.task.origin.get_untracked(), Origin::Draft(_)) {
            self.save();
        }
    }

    pub fn rename(&'static self, title: String) {
        self.task
            .title
            .set(title.trim().chars().take(refute_share::MAX_TITLE_CHARACTERS).collect());
        self.follow_target();
        self.keep_edit();
        self.save();
    }

    /// Settings alone do not make a draft of an example.
    pub fn change_settings(&'static self, change: impl FnOnce(&mut Settings)) {
        self.task.settings.update(change);
        if matches!(*self.task.origin.read_untracked(), Origin::Draft(_)) {
            self.task.drafts.unsaved_edits.set_value(true);
        }
        self.changed();
    }

    fn changed(&'static self) {
        let task = &self.task;
        *task.revision.write() += 1;
        if self.run.read_untracked().phase != Phase::Idle && !task.stale.get_untracked() {
            task.stale.set(true);
            self.player.playing.set(false);
        }
        self.await_pause();
    }

    fn await_pause(&'static self) {
        let task = &self.task;
        let paused = move || {
            self.save();
            // With a large task, each is enough for one turn of the event loop.
            set_timeout(move || spawn_local(self.check()), Duration::ZERO);
            self.review_lesson();
        };
        if let Some(earlier) = task.typing.get_value() {
            earlier.clear();
        }
        task.typing.set_value(set_timeout_with_handle(paused, TYPING_PAUSE).ok());
    }

    async fn check(&'static self) {
        // A run reads the same text and reports the same diagnostics.
        if self.phase.get_untracked() != Phase::Idle && !self.task.stale.get_untracked() {
            return;
        }
        let revision = self.task.revision.get_untracked();
        if self.task.checked.get_untracked() == Some(revision) {
            return;
        }
        let job = self.task.job();
        let answer =
            ask_about_text("diagnostics", &job, &Request::Diagnostics, CHECK_SECONDS).await;
        if revision != self.task.revision.get_untracked() {
            return;
        }
        match answer {
            Some(Ok(diagnostics)) => self.task.show_diagnostics(diagnostics),
            Some(Err(problem)) if self.engines.get_untracked() >= 1.0 => {
                self.notices.say("task", format!("The task could not be checked. {problem}"));
            }
            _ => {}
        }
    }
}
