//! Where the reader is in a lesson, what it has introduced, and how it and the run keep in step.

use leptos::prelude::*;
use refute_replay::{Cursor, Shared, Shown, shown_as};
use refute_share::lesson::{Lesson, Page, PublicLesson};
use refute_share::{Position, Role};

use super::{Base, Catalogue, Example, LessonForm, Notices, Player, Search, Task};
use crate::glue;
use crate::words::CODE_MARK;

/// The glossary's entry.
pub const ASP: &str = "answer-set-programming";
/// The text follows the run this far. An edited task may have very many steps.
const STEPS_FOLLOWED: u64 = 2_000;

/// From a task that a lesson linked to.
#[derive(Clone)]
pub struct WayBack {
    pub from: &'static str,
    /// The lesson's title.
    pub to: String,
    pub(super) fragment: String,
    pub(super) page: usize,
}

pub struct Reading {
    catalogue: &'static Catalogue,
    notices: &'static Notices,
    task: &'static Task,
    form: &'static LessonForm,
    search: &'static Search,
    player: &'static Player,
    /// What students get of the work's own, or else its example's. Nothing else of a lesson is shown.
    pub lesson: Memo<Option<Shared<Lesson>>>,
    /// The same with its secret goals, its model answer and all its mistakes.
    pub whole: Memo<Option<Shared<Lesson>>>,
    /// The exercise comes after the last page.
    pub page: RwSignal<usize>,
    pub way_back: RwSignal<Option<WayBack>>,
    /// The page at which to open the next lesson.
    pub(super) resume: StoredValue<usize>,
    /// Which lesson the page is of.
    paged: StoredValue<String>,
    /// Counts the links to a moment that the run turned out not to have.
    pub(super) missed_moments: RwSignal<u32>,
}

impl Reading {
    pub(super) fn new(
        Base { catalogue, notices, task, form, .. }: Base,
        player: &'static Player,
    ) -> Self {
        let (own, example) = (task.lesson, task.example);
        let whole = Memo::new(move |_| match own.get() {
            Some(text) => Some(Shared::new(Lesson::read(&text))),
            None => {
                catalogue.late_lessons.track();
                Some(Shared::new(Lesson::read(catalogue.example(&example.get()?)?.markdown.get()?)))
            }
        });
        let lesson = Memo::new(move |_| match own.get() {
            Some(text) => Some(Shared::new(Lesson::read(&PublicLesson::of(&text).into_text()))),
            None => whole.get(),
        });
        Self {
            catalogue,
            notices,
            task,
            form,
            player,
            search: player.search,
            lesson,
            whole,
            page: RwSignal::default(),
            way_back: RwSignal::default(),
            resume: StoredValue::default(),
            paged: StoredValue::default(),
            missed_moments: RwSignal::default(),
        }
    }

    /// The lesson of the bundled course that is on show, if one is.
    pub fn numbered_example(&'static self) -> Option<&'static Example> {
        self.task.example().filter(|it| it.is_numbered() && self.task.lesson.read().is_none())
    }

    /// Whether the page may use a term of the glossary. In the course, that waits for a lesson to
    /// link to it.
    pub fn knows(&'static self, term: &str) -> bool {
        let Some(current) = self.numbered_example() else { return true };
        let so_far = self
            .catalogue
            .bundled
            .iter()
            .map(|it| &it.lesson)
            .take_while(|it| it.order <= current.lesson.order);
        so_far.into_iter().any(|lesson| lesson.introduces(term))
    }

    /// A sentence in the words that the reader has met.
    pub fn plainly(&'static self, sentence: &str) -> String {
        if self.knows("literal") {
            return sentence.into();
        }
        let plain = |(at, part): (usize, &str)| match at % 2 {
            0 => part.replace("literal", "condition").replace("clause", "rule"),
            _ => part.into(),
        };
        Vec::from_iter(sentence.split(CODE_MARK).enumerate().map(plain))
            .join(&CODE_MARK.to_string())
    }

    /// The first mistake in the lesson, in the terms that the user knows it by.
    pub fn mistake(&self) -> Option<String> {
        let lesson = self.whole.get()?;
        match self.task.role.get() {
            Role::Author => Some(lesson.mistakes.first()?.in_the_form().sentence),
            _ => Some(lesson.error()?.to_string()),
        }
    }

    /// The display goes to what the page is about.
    pub fn turn_to(&'static self, page: usize) {
        let Some(lesson) = self.lesson.get_untracked() else { return };
        self.page.set(page);
        match (lesson.pages.get(page), &lesson.exercise) {
            (Some(Page { moment: Some(name), .. }), _) => self.visit_moment(name),
            (Some(_), _) if page == 0 => self.player.go(Cursor::Start),
            (None, Some(exercise)) => {
                exercise.looks.iter().for_each(|(file, text)| glue::show_line(file.name(), text))
            }
            _ => {}
        }
    }

    /// To the exercise, if there is one. The display stays as it is.
    pub fn turn_to_end(&self) {
        let pages = self.lesson.get_untracked().map_or(0, |it| it.page_count());
        self.page.set(pages.saturating_sub(1));
    }

    pub fn visit_moment(&'static self, name: &str) {
        let Some(lesson) = self.lesson.get_untracked() else { return };
        self.notices.dismiss("moment");
        if !untrack(|| self.search.is_current()) {
            self.player.run_to(Cursor::Start);
        }
        let absent = move || *self.missed_moments.write() += 1;
        let name = name.to_owned();
        self.player
            .seek(move |run| lesson.moment(&name, run.steps.iter().map(|step| &**step)), absent);
    }

    /// For a task that has just been opened. Another version of the last one stays at its page.
    pub(super) fn begin(&'static self, kept_page: Option<usize>) {
        let Self { page, way_back, resume, paged, lesson, .. } = *self;
        let name = self.task.example.get_untracked();
        way_back.update(|it| _ = it.take_if(|it| Some(it.from) != name.as_deref()));
        let key = untrack(|| self.task.exercise_key());
        let is_same = std::mem::replace(&mut *paged.write_value(), key.clone()) == key;
        let resume = std::mem::take(&mut *resume.write_value());
        let last = lesson.get_untracked().map_or(0, |it| it.page_count().saturating_sub(1));
        match kept_page {
            Some(kept) => page.set(kept.min(last)),
            None if resume > 0 => self.turn_to(resume),
            // A hand-in is opened to see how it does.
            None if !self.task.student.read_untracked().is_empty() => page.set(last),
            None => page.set(if is_same { page.get_untracked().min(last) } else { 0 }),
        }
    }

    pub(super) fn watch(&'static self) {
        let page = self.page;
        let steps = Memo::new(move |_| {
            (self.search.run_id.get(), self.search.run.read().last_step().min(STEPS_FOLLOWED))
        });
        let moments = Memo::new(move |_| self.moments_by_page(steps.get().1 as usize));
        // The run, and the page of the latest moment that it has got to.
        let reached = Memo::new(move |_| {
            let (now, moments) = (self.player.revealed.get(), moments.read());
            let passed =
                moments.iter().filter(|it| (it.0.step, it.0.stage) <= (now.step, now.stage));
            let latest =
                passed.max_by_key(|it| (it.0.step, it.0.stage, it.1 == page.get_untracked()));
            let is_stepping = matches!(self.player.shown.get(), Shown::Start | Shown::At(_));
            (self.search.run_id.get(), is_stepping.then(|| latest.map_or(0, |it| it.1)))
        });
        Effect::new(move |earlier: Option<u32>| {
            let (run, reached) = reached.get();
            let lesson = self.lesson.get_untracked();
            let pages = lesson.as_ref().map_or(&[][..], |it| &it.pages);
            // The reader has gone on to the exercise, or to a page about no later moment.
            let has_read_on = |&reached: &usize| match page.get_untracked() {
                own if own >= pages.len() => true,
                own => {
                    own > reached && pages[reached + 1..=own].iter().all(|it| it.moment.is_none())
                }
            };
            let has_just_begun = earlier != Some(run) && reached == Some(0);
            if let Some(reached) =
                reached.filter(|it| !has_read_on(it) && !has_just_begun && !self.form.is_open())
            {
                page.set(reached);
            }
            run
        });
    }

    /// Those that come within so many steps, each with its page.
    fn moments_by_page(&'static self, steps: usize) -> Vec<(Position, usize)> {
        let (Some(lesson), run) = (self.lesson.get(), self.search.run.read_untracked()) else {
            return Vec::new();
        };
        let moment = |(number, page): (usize, &Page)| {
            let at = lesson
                .moment(page.moment.as_ref()?, run.steps.iter().take(steps).map(|it| &**it))?;
            Some((shown_as(run.step(at.step)?, at.stage), number))
        };
        lesson.pages.iter().enumerate().filter_map(moment).collect()
    }
}
