//! The task in the editors. Opening another never loses it: an edited task is a draft by then.

use std::time::Duration;

use js_sys::JsString;
use leptos::prelude::*;
use refute_events::{Diagnostic, File, Settings, Sources};
use refute_messages::{Job, Request};
use refute_share::folder::Imported;
use refute_share::{Work, saved};

use super::drafts::Drafts;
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
    /// The link's `task` parameter.
    Link(String),
    Draft(String),
}

impl Origin {
    pub fn fragment(&self) -> String {
        match self {
            Self::Nothing => String::new(),
            Self::Example(name) => format!("example={name}"),
            Self::Link(data) => format!("task={data}"),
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
    /// The bundled task that it began as.
    pub example: RwSignal<Option<String>>,
    pub note: RwSignal<String>,
    pub settings: RwSignal<Settings>,
    pub time_limit: RwSignal<Option<usize>>,
    pub has_test: RwSignal<bool>,
    pub diagnostics: RwSignal<Vec<Diagnostic>>,
    /// The task has changed since the run on show began.
    pub stale: RwSignal<bool>,
    /// Counts changes of every kind, so that late answers about an older text are dropped.
    pub revision: RwSignal<u32>,
    /// The latest of those that has been read for its diagnostics.
    pub(super) checked: RwSignal<Option<u32>>,
    /// Counts the tasks opened.
    pub opened: RwSignal<u32>,
    pub drafts: Drafts,
    /// The tasks to choose from, when an import held several.
    pub imported: RwSignal<Vec<Imported>>,
    pub tables: Tables,
    /// The example being fetched, and what to do when it is here.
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

    fn work_with(&self, sources: Sources) -> Work {
        Work {
            title: self.title.get_untracked(),
            example: self.example.get_untracked(),
            sources,
            settings: self.settings.get_untracked(),
            position: None,
            note: self.note.get_untracked(),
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

    pub fn open(&'static self, work: Work, origin: Origin) {
        self.save();
        self.close_run();
        for topic in ["address", "task", "moment"] {
            self.notices.dismiss(topic);
        }
        texts(&work.sources).for_each(|(file, text)| glue::open_text(file, text));
        let task = &self.task;
        task.fetching.set_value(None);
        task.has_test.set(work.sources.test.is_some());
        task.title.set(work.title);
        task.target.set_value(String::new());
        self.follow_target();
        task.example.set(work.example);
        task.note.set(work.note);
        task.settings.set(work.settings);
        task.origin.set(origin);
        task.diagnostics.set(Vec::new());
        *task.opened.write() += 1;
        self.player.shows_asp.set(false);
        self.player.shows_lattice.set(false);
        self.write_address();
        self.changed();
        if let Some(position) = work.position {
            self.run_to(Cursor::At(position));
        }
    }

    pub fn open_example(&'static self, example: &'static Example) {
        self.task.fetching.set_value(Some((example.name.clone(), None)));
        spawn_local(async move {
            let sources = example.sources().await;
            let wanted = self.task.fetching.get_value().filter(|(name, _)| *name == example.name);
            let Some((name, then)) = wanted else { return };
            self.task.fetching.set_value(None);
            let sources = match sources {
                Ok(sources) => sources,
                Err(problem) => return self.notices.say("task", problem),
            };
            let problem = self.notices.list.read_untracked().iter().find_map(|notice| {
                let first_task = self.task.origin.get_untracked() == Origin::Nothing;
                (first_task && notice.topic == "address").then(|| notice.text.clone())
            });
            self.open(example.work(sources), Origin::Example(name));
            match problem {
                // It says why this task was opened and not the one in the address.
                Some(problem) => self.notices.say("address", problem),
                None => self.offer_draft_of(example),
            }
            if let Some(cursor) = then {
                self.run_to(cursor);
            }
        });
    }

    pub fn text_edited(&'static self) {
        self.task.drafts.unsaved_edits.set_value(true);
        self.changed();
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
        self.task.drafts.unsaved_edits.set_value(true);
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
        let paused = move || {
            self.save();
            // With a large task, each is enough for one turn of the event loop.
            set_timeout(move || spawn_local(self.check()), Duration::ZERO);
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
