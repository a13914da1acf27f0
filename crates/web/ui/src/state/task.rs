//! The task in the editors, which own its texts, and all that goes with it.

use leptos::prelude::*;
use refute_events::{Diagnostic, File, Setup, Sources};
use refute_replay::Cursor;
use refute_share::lesson::{Lesson, Outline};
use refute_share::{Role, Work};

use super::{Catalogue, Example};
use crate::glue;
use crate::workers::{Job, Texts};

/// As in the terminal.
pub const DEFAULT_SECONDS: usize = 600;
const UNTITLED: &str = "Untitled task";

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

/// A lesson of its own is known by its group and title, however it came. A bundled one has a name.
pub fn exercise_key(lesson: Option<&str>, example: Option<&str>) -> String {
    let Some(outline) = lesson.map(Outline::parse) else {
        return example.unwrap_or_default().into();
    };
    format!("{}/{}", outline.values("group").concat(), outline.values("title").concat())
}

pub struct Task {
    catalogue: &'static Catalogue,
    pub origin: RwSignal<Origin>,
    pub title: RwSignal<String>,
    /// The predicate of the first example, when last there was one.
    target: StoredValue<String>,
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
    pub settings: RwSignal<Setup>,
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
    /// The fragment of the example being fetched, and what to do when it is here.
    pub(super) fetching: StoredValue<Option<(String, Option<Cursor>)>>,
}

impl Task {
    pub(super) fn new(catalogue: &'static Catalogue) -> Self {
        Self {
            catalogue,
            origin: RwSignal::default(),
            title: RwSignal::default(),
            target: StoredValue::default(),
            example: RwSignal::default(),
            note: RwSignal::default(),
            lesson: RwSignal::default(),
            start: RwSignal::default(),
            role: RwSignal::default(),
            program: RwSignal::default(),
            student: RwSignal::default(),
            answer: RwSignal::default(),
            settings: RwSignal::default(),
            time_limit: RwSignal::default(),
            has_test: RwSignal::default(),
            diagnostics: RwSignal::default(),
            stale: RwSignal::default(),
            revision: RwSignal::default(),
            edits: RwSignal::default(),
            checked: RwSignal::default(),
            opened: RwSignal::default(),
            fetching: StoredValue::default(),
        }
    }

    pub fn seconds(&self) -> usize {
        self.time_limit.get().unwrap_or(DEFAULT_SECONDS)
    }

    pub fn work(&self) -> Work {
        self.work_with(Texts::in_editors().into())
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

    /// Puts other work in the editors. This is not an edit.
    pub(super) fn take_in(&self, work: Work) {
        for file in File::ALL {
            glue::open_text(file.name(), work.sources.text(file));
        }
        self.fetching.set_value(None);
        self.has_test.set(work.sources.test.is_some());
        self.title.set(work.title);
        self.target.set_value(String::new());
        self.follow_target();
        self.example.set(work.example);
        self.note.set(work.note);
        self.lesson.set(work.lesson);
        self.start.set(work.start);
        self.role.set(work.role);
        self.program.set(work.program);
        self.student.set(work.student);
        self.answer.set(work.answer);
        self.settings.set(work.settings);
        self.diagnostics.set(Vec::new());
        *self.opened.write() += 1;
    }

    pub fn job(&self) -> Job {
        self.search(false)
    }

    /// `keeps_going` is for one that is not to stop by itself.
    pub fn search(&self, keeps_going: bool) -> Job {
        job(self.settings.get_untracked(), untrack(|| self.seconds()) as f64, true, keeps_going)
    }

    /// A job of which only the totals are wanted.
    pub fn trial(&self, settings: Setup, seconds: f64) -> Job {
        job(settings, seconds, false, false)
    }

    pub(super) fn show_diagnostics(&self, diagnostics: Vec<Diagnostic>) {
        glue::underline(glue::to_js(&diagnostics));
        self.diagnostics.set(diagnostics);
        self.checked.set(Some(self.revision.get_untracked()));
    }

    pub fn example(&'static self) -> Option<&'static Example> {
        self.catalogue.example(self.example.read().as_deref()?)
    }

    /// A title that is missing, or is the target's name, follows the target.
    pub(super) fn follow_target(&self) {
        let target = glue::target_name();
        let title = self.title.get_untracked();
        let follows = ["", UNTITLED, &self.target.read_value()].contains(&&*title);
        if !target.is_empty() {
            self.target.set_value(target);
        }
        let name = Some(self.target.get_value()).filter(|it| !it.is_empty());
        let name = name.unwrap_or_else(|| UNTITLED.into());
        if follows && name != title {
            self.title.set(name);
        }
    }

    /// Whether there is a version that was handed out, to go back to.
    pub fn has_original(&'static self) -> bool {
        self.role.get() != Role::Author && (self.start.read().is_some() || self.example().is_some())
    }

    pub fn exercise_key(&self) -> String {
        exercise_key(self.lesson.read().as_deref(), self.example.read().as_deref())
    }

    /// The work with its lesson in it, even if that is a bundled one. The goals of that are about the
    /// bundled task, so that is then the start.
    pub(super) fn work_with_lesson(&'static self) -> Work {
        let work = self.work();
        let bundled =
            untrack(|| self.example()).filter(|it| it.is_bundled() && work.lesson.is_none());
        let Some(example) = bundled else { return work };
        let lesson = example.markdown.get().cloned();
        let has_exercise = lesson.as_deref().is_some_and(|it| Lesson::read(it).exercise.is_some());
        let original = example.work().filter(|_| has_exercise);
        let start = original.cloned().map(Box::new).or(work.start.clone());
        Work { lesson, start, ..work }
    }

    /// Call before [`Self::work_with_lesson`].
    pub(super) async fn fetch_original(&'static self) -> Result<(), String> {
        match untrack(|| self.example()).filter(|_| self.lesson.read_untracked().is_none()) {
            Some(example) => example.fetch().await.map(drop),
            None => Ok(()),
        }
    }
}

fn job(settings: Setup, seconds: f64, watched: bool, keeps_going: bool) -> Job {
    let sources = Texts::in_editors();
    Job::new(refute_messages::Job {
        sources,
        settings,
        seconds,
        watched,
        keeps_going,
        ..Default::default()
    })
}
