//! Where the reader is in a lesson, what it has introduced, and how it and the run keep in step.

use leptos::prelude::*;
use refute_share::Position;
use refute_share::lesson::Page;

use super::player::shown_as;
use super::{Cursor, Example, Shown, State};
use crate::glue;
use crate::reactive::effect;
use crate::words::CODE_MARK;

/// The glossary's entry.
pub const ASP: &str = "answer-set-programming";
/// The text follows the run this far. An edited task may have very many steps.
const STEPS_FOLLOWED: u64 = 2_000;

#[derive(Default)]
pub struct Course {
    /// The exercise comes after the last page.
    pub page: RwSignal<usize>,
    pub way_back: RwSignal<Option<WayBack>>,
    /// The page at which to open the next lesson.
    resume: StoredValue<usize>,
}

/// From a task that a lesson linked to.
#[derive(Clone)]
pub struct WayBack {
    pub from: &'static str,
    pub to: &'static Example,
    fragment: String,
    page: usize,
}

impl State {
    /// Whether the page may use a term of the glossary. In the course, that waits for a lesson to
    /// link to it.
    pub fn knows(&'static self, term: &str) -> bool {
        let Some(Example { lesson: current, .. }) =
            self.example().filter(|it| it.lesson.is_course())
        else {
            return true;
        };
        let so_far = self
            .catalogue
            .examples
            .iter()
            .map(|it| &it.lesson)
            .take_while(|it| it.order <= current.order);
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

    /// The display goes to what the page is about.
    pub fn turn_to(&'static self, page: usize) {
        let Some(Example { lesson, .. }) = untrack(|| self.example()) else { return };
        self.course.page.set(page);
        match (lesson.pages.get(page), &lesson.exercise) {
            (Some(Page { moment: Some(name), .. }), _) => self.visit_moment(name),
            (Some(_), _) if page == 0 => self.go(Cursor::Start),
            (None, Some(exercise)) => {
                exercise.looks.iter().for_each(|(file, text)| glue::show_line(file.name(), text))
            }
            _ => {}
        }
    }

    pub fn visit_moment(&'static self, name: &str) {
        let Some(example) = untrack(|| self.example()) else { return };
        self.notices.dismiss("moment");
        if !untrack(|| self.is_current()) {
            self.run_to(Cursor::Start);
        }
        let absent = move || {
            let text = "That moment does not come up with the task or the strategy as you have changed it.";
            self.notices
                .offer("moment", text, "Open the original", move || self.open_example(example));
        };
        let name = name.to_owned();
        self.seek(
            move |run| example.lesson.moment(&name, run.steps.iter().map(|step| &**step)),
            absent,
        );
    }

    pub fn leave_lesson_for(&'static self, other: &'static Example) {
        let (fragment, page) =
            (self.task.origin.read_untracked().fragment(), self.course.page.get_untracked());
        self.course.way_back.set(untrack(|| self.example()).map(|to| WayBack {
            from: &other.name,
            to,
            fragment,
            page,
        }));
        self.open_example(other);
    }

    pub fn go_back(&'static self, WayBack { fragment, page, .. }: &WayBack) {
        self.course.resume.set_value(*page);
        if let Err(problem) = self.open_fragment(fragment) {
            self.course.resume.set_value(0);
            self.notices.say("task", problem);
        }
    }

    pub(super) fn watch_course(&'static self) {
        let Course { page, way_back, resume } = self.course;
        let name = Memo::new(move |_| self.task.example.get());
        effect(move || {
            let name = name.get();
            way_back.update(|it| _ = it.take_if(|it| Some(it.from) != name.as_deref()));
            match std::mem::take(&mut *resume.write_value()) {
                0 => page.set(0),
                number => self.turn_to(number),
            }
        });

        let steps = Memo::new(move |_| {
            (self.run_id.get(), self.run.read().last_step().min(STEPS_FOLLOWED))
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
            (self.run_id.get(), is_stepping.then(|| latest.map_or(0, |it| it.1)))
        });
        Effect::new(move |earlier: Option<u32>| {
            let (run, reached) = reached.get();
            let pages = untrack(|| self.example()).map_or(&[][..], |it| &it.lesson.pages);
            // The reader has gone on to the exercise, or to a page about no later moment.
            let has_read_on = |&reached: &usize| match page.get_untracked() {
                own if own >= pages.len() => true,
                own => {
                    own > reached && pages[reached + 1..=own].iter().all(|it| it.moment.is_none())
                }
            };
            let has_just_begun = earlier != Some(run) && reached == Some(0);
            if let Some(reached) = reached.filter(|it| !has_read_on(it) && !has_just_begun) {
                page.set(reached);
            }
            run
        });
    }

    /// Those that come within so many steps, each with its page.
    fn moments_by_page(&'static self, steps: usize) -> Vec<(Position, usize)> {
        let (Some(Example { lesson, .. }), run) = (self.example(), self.run.read_untracked())
        else {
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
