//! A student's side of an exercise: its checklist, its model answer, and which are done.

use leptos::prelude::*;
use refute_messages::Request;
use refute_replay::{Cursor, Phase, Shared, Shown};
use refute_share::lesson::{Lesson, Verdict};
use refute_share::{Role, Work};

use super::{
    Answer, Base, Layout, Marking, Notices, Opener, Origin, Player, Reading, Screen, Search, Task,
    Writing,
};
use crate::browser::storage::{keys_under, prefer};
use crate::reactive::{effect, spawn_local};
use crate::workers::{Heard, TextHelpers};

const DONE_PREFIX: &str = "refute:done:";

pub struct Homework {
    notices: &'static Notices,
    screen: &'static Screen,
    task: &'static Task,
    helpers: &'static TextHelpers,
    search: &'static Search,
    player: &'static Player,
    reading: &'static Reading,
    opener: &'static Opener,
    writing: &'static Writing,
    marking: &'static Marking,
    /// The revision of the task and the program for which a check was last asked.
    asked: RwSignal<Option<(u32, String)>>,
    /// Whether there is a checklist to show, and that.
    pub is_checked: RwSignal<bool>,
    pub checklist: RwSignal<Answer<Vec<Verdict>>>,
    done: RwSignal<Vec<String>>,
}

impl Homework {
    pub(super) fn new(
        Base { notices, screen, task, helpers, .. }: Base,
        player: &'static Player,
        reading: &'static Reading,
        opener: &'static Opener,
        writing: &'static Writing,
        marking: &'static Marking,
    ) -> Self {
        Self {
            notices,
            screen,
            task,
            helpers,
            player,
            reading,
            opener,
            writing,
            marking,
            search: player.search,
            asked: RwSignal::default(),
            is_checked: RwSignal::default(),
            checklist: RwSignal::default(),
            done: RwSignal::default(),
        }
    }

    pub fn is_done(&self, key: &str) -> bool {
        self.done.read().iter().any(|it| it[DONE_PREFIX.len()..] == *key)
    }

    async fn ask_for_checklist(&'static self) -> Heard<Vec<Verdict>> {
        if let Err(problem) = self.task.fetch_original().await {
            return Some(Err(problem));
        }
        let work = self.task.work_with_lesson();
        let lesson = self.reading.lesson.get_untracked();
        if work.role == Role::Author && lesson.is_some_and(|it| !it.mistakes.is_empty()) {
            return Some(Err("The form of the lesson has a mistake to mend first.".into()));
        }
        let public = || work.exercise().handout().into_work();
        let exercise = Box::new(untrack(|| self.marked_exercise()).unwrap_or_else(public));
        let outcome = self.search.run.read_untracked().outcome.clone();
        let request = Request::Goals { exercise, work: Box::new(work), outcome };
        self.helpers.ask("goals", Vec::new(), request).await
    }

    /// The marker sees a row of the marks against their own goals, unless the room may be watching.
    fn marked_exercise(&self) -> Option<Work> {
        let is_row =
            self.task.origin.get() == Origin::HandIn && self.screen.layout.get() == Layout::Desk;
        is_row.then(|| self.marking.sheet.read_untracked().exercise.clone())
    }

    /// The lesson whose goals the checklist has.
    pub fn checked_lesson(&self) -> Option<Shared<Lesson>> {
        match self.marked_exercise() {
            Some(exercise) => Some(Shared::new(Lesson::read(&exercise.lesson?))),
            None => self.reading.lesson.get(),
        }
    }

    /// An exercise that asks only for a program is not run, as that would give its answer away.
    pub fn check_answer(&'static self) {
        let lesson = untrack(|| self.checked_lesson());
        if lesson.is_some_and(|it| it.exercise.as_ref().is_some_and(|it| it.needs_run())) {
            self.player.run_to(Cursor::End);
        }
        self.asked
            .set(Some((self.task.revision.get_untracked(), self.task.program.get_untracked())));
    }

    pub(super) fn watch(&'static self) {
        let Self { asked, is_checked, checklist, done, .. } = *self;
        done.set(keys_under(DONE_PREFIX));
        // While the student steps, the run's end must not be given away.
        let status = Memo::new(move |_| {
            let is_at_end = self.search.is_current()
                && self.player.shown.get() == Shown::End
                && self.search.phase.get() == Phase::Ended;
            self.search
                .run
                .read()
                .outcome
                .as_ref()
                .filter(|_| is_at_end)
                .map(|it| (self.search.run_id.get(), it.status, it.held_out))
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
            let key = untrack(|| self.task.exercise_key());
            let is_earned = self.task.role.get_untracked() == Role::Reader
                && self.task.student.read_untracked().is_empty();
            spawn_local(async move {
                let answer = self.ask_for_checklist().await;
                let Some(answer) = answer.filter(|_| tickets.get_value() == ticket) else { return };
                let is_solved = answer.as_ref().is_ok_and(|it| it.iter().all(|it| it.met));
                checklist.set(Some(answer.map(Shared::new)));
                if is_solved
                    && is_earned
                    && self.screen.layout.get_untracked() != Layout::Embed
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
        let Some(lesson) = self.reading.whole.get_untracked() else { return };
        let work = self.task.work();
        let exercise = match untrack(|| self.task.example()).filter(|_| work.lesson.is_none()) {
            Some(example) => example.fetch().await.cloned(),
            None => Ok(work.exercise()),
        };
        match exercise {
            _ if work.role == Role::Author => self.writing.edit_model_answer(true),
            Ok(exercise) => {
                let title = format!("{} (model answer)", exercise.title);
                self.opener.open_new(Work { title, role: Role::Shown, ..exercise.solved(&lesson) });
            }
            Err(problem) => return self.notices.say("task", problem),
        }
        self.check_answer();
    }

    /// Opens that row of the marks, with its checklist.
    pub async fn check_hand_in(&'static self, index: usize) {
        if self.marking.open_hand_in(index).await {
            self.check_answer();
        }
    }
}
