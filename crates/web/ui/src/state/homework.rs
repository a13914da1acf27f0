//! A student's side of an exercise: its checklist, its model answer, and which are done.

use leptos::prelude::*;
use refute_messages::Request;
use refute_share::lesson::{Lesson, Outline, Verdict};
use refute_share::{Role, Work};

use super::importing::{SECONDS, job_of};
use super::storage::{keys_under, prefer};
use super::{Answer, Cursor, Layout, Origin, Phase, Shared, Shown, State, ask_about_text};
use crate::reactive::{effect, spawn_local};

const DONE_PREFIX: &str = "refute:done:";

#[derive(Default)]
pub struct Homework {
    /// The revision of the task and the program for which a check was last asked.
    asked: RwSignal<Option<(u32, String)>>,
    /// Whether there is a checklist to show, and that.
    pub is_checked: RwSignal<bool>,
    pub checklist: RwSignal<Answer<Vec<Verdict>>>,
    done: RwSignal<Vec<String>>,
}

/// A lesson of its own is known by its group and title, however it came. A bundled one has a name.
pub fn exercise_key(lesson: Option<&str>, example: Option<&str>) -> String {
    let Some(outline) = lesson.map(Outline::parse) else {
        return example.unwrap_or_default().into();
    };
    format!("{}/{}", outline.values("group").concat(), outline.values("title").concat())
}

impl Homework {
    pub fn is_done(&self, key: &str) -> bool {
        self.done.read().iter().any(|it| it[DONE_PREFIX.len()..] == *key)
    }
}

impl State {
    pub fn exercise_key(&self) -> String {
        exercise_key(self.task.lesson.read().as_deref(), self.task.example.read().as_deref())
    }

    /// The work with its lesson in it, even if that is a bundled one. The goals of that are about the
    /// bundled task, so that is then the start.
    pub(super) fn work_with_lesson(&'static self) -> Work {
        let work = self.task.work();
        let bundled =
            untrack(|| self.example()).filter(|it| it.is_bundled() && work.lesson.is_none());
        let Some(example) = bundled else { return work };
        let original = example.work().filter(|_| example.lesson.exercise.is_some());
        let start = original.cloned().map(Box::new).or(work.start.clone());
        Work { lesson: Some(example.markdown.clone()), start, ..work }
    }

    /// Call before [`Self::work_with_lesson`].
    pub(super) async fn fetch_original(&'static self) -> Result<(), String> {
        match untrack(|| self.example()).filter(|_| self.task.lesson.read_untracked().is_none()) {
            Some(example) => example.fetch().await.map(drop),
            None => Ok(()),
        }
    }

    /// `None` if a newer question has taken its place.
    async fn ask_for_checklist(&'static self) -> Option<Result<Vec<Verdict>, String>> {
        if let Err(problem) = self.fetch_original().await {
            return Some(Err(problem));
        }
        let work = self.work_with_lesson();
        let lesson = self.course.lesson.get_untracked();
        if work.role == Role::Author && lesson.is_some_and(|it| !it.mistakes.is_empty()) {
            return Some(Err("The form of the lesson has a mistake to mend first.".into()));
        }
        let public = || work.exercise().handout().into_work();
        let exercise = Box::new(untrack(|| self.marked_exercise()).unwrap_or_else(public));
        let outcome = self.run.read_untracked().outcome.clone();
        let request = Request::Goals { exercise, work: Box::new(work), outcome };
        ask_about_text("goals", &job_of(Vec::new()), &request, SECONDS).await
    }

    /// The marker sees a row of the marks against their own goals, unless the room may be watching.
    fn marked_exercise(&self) -> Option<Work> {
        let is_row = self.task.origin.get() == Origin::HandIn && self.layout.get() == Layout::Desk;
        is_row.then(|| self.marking.sheet.read_untracked().exercise.clone())
    }

    /// The lesson whose goals the checklist has.
    pub fn checked_lesson(&self) -> Option<Shared<Lesson>> {
        match self.marked_exercise() {
            Some(exercise) => Some(Shared::new(Lesson::read(&exercise.lesson?))),
            None => self.course.lesson.get(),
        }
    }

    /// An exercise that asks only for a program is not run, as that would give its answer away.
    pub fn check_answer(&'static self) {
        let lesson = untrack(|| self.checked_lesson());
        if lesson.is_some_and(|it| it.exercise.as_ref().is_some_and(|it| it.needs_run())) {
            self.run_to(Cursor::End);
        }
        self.homework
            .asked
            .set(Some((self.task.revision.get_untracked(), self.task.program.get_untracked())));
    }

    pub(super) fn watch_homework(&'static self) {
        let Homework { asked, is_checked, checklist, done } = self.homework;
        done.set(keys_under(DONE_PREFIX));
        // While the student steps, the run's end must not be given away.
        let status = Memo::new(move |_| {
            let is_at_end = self.is_current()
                && self.player.shown.get() == Shown::End
                && self.phase.get() == Phase::Ended;
            self.run
                .read()
                .outcome
                .as_ref()
                .filter(|_| is_at_end)
                .map(|it| (self.run_id.get(), it.status, it.held_out))
        });
        let tickets = StoredValue::new(0_u32);
        effect(move || {
            let ticket = tickets.get_value() + 1;
            tickets.set_value(ticket);
            let lesson = self.checked_lesson();
            let exercise = lesson
                .as_ref()
                .and_then(|it| it.exercise.as_ref())
                .filter(|it| !it.goals.is_empty());
            let is_asked =
                || asked.get() == Some((self.task.revision.get(), self.task.program.get()));
            let is_due = exercise.is_some_and(|it| match it.needs_run() {
                true => status.get().is_some() && (!it.needs_program() || is_asked()),
                false => is_asked(),
            });
            is_checked.set(is_due);
            checklist.set(None);
            if !is_due {
                return;
            }
            let key = untrack(|| self.exercise_key());
            let is_earned = self.task.role.get_untracked() == Role::Reader
                && self.task.student.read_untracked().is_empty();
            spawn_local(async move {
                let answer = self.ask_for_checklist().await;
                let Some(answer) = answer.filter(|_| tickets.get_value() == ticket) else { return };
                let is_solved = answer.as_ref().is_ok_and(|it| it.iter().all(|it| it.met));
                checklist.set(Some(answer.map(Shared::new)));
                if is_solved
                    && is_earned
                    && self.layout.get_untracked() != Layout::Embed
                    && self.task.origin.get_untracked() != Origin::HandIn
                {
                    prefer(&format!("{DONE_PREFIX}{key}"), "yes");
                    done.write().push(format!("{DONE_PREFIX}{key}"));
                }
            });
        });
    }

    /// The student's own attempt is saved first, and stays a draft of its own.
    pub async fn show_model_answer(&'static self) {
        let Some(lesson) = self.course.whole.get_untracked() else { return };
        let work = self.task.work();
        let exercise = match untrack(|| self.example()).filter(|_| work.lesson.is_none()) {
            Some(example) => example.fetch().await.cloned(),
            None => Ok(work.exercise()),
        };
        match exercise {
            _ if work.role == Role::Author => self.edit_model_answer(true),
            Ok(exercise) => {
                let title = format!("{} (model answer)", exercise.title);
                self.open_new(Work { title, role: Role::Shown, ..exercise.solved(&lesson) });
            }
            Err(problem) => return self.notices.say("task", problem),
        }
        self.check_answer();
    }
}
