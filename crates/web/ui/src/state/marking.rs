//! Marking. A worker runs one hand-in at a time, and is replaced if one hangs or kills it.

use std::time::Duration;

use leptos::prelude::*;
use refute_messages::Request;
use refute_share::lesson::PublicLesson;
use refute_share::marks::{Files, GRACE_SECONDS, Row, Sheet, Table, USUAL_SECONDS};
use refute_share::{Role, Work};

use super::exports::file_name;
use super::{Base, Dialog, Notices, Opener, Origin, Reading, Screen, Task, sheets};
use crate::browser::files::download;
use crate::browser::warn_before_leaving;
use crate::glue;
use crate::reactive::spawn_local;
use crate::workers::{FILE_PATIENCE, TextHelpers, job_of};

const NOT_KEPT: &str = "This browser's storage is full or blocked, so these marks last only as long \
                        as this tab. Export them.";

fn name_of(row: &Row) -> &str {
    if row.student.is_empty() { &row.source } else { &row.student }
}

pub struct Marking {
    notices: &'static Notices,
    screen: &'static Screen,
    task: &'static Task,
    helpers: &'static TextHelpers,
    reading: &'static Reading,
    opener: &'static Opener,
    /// Its table is the last that was finished.
    pub sheet: RwSignal<Sheet>,
    /// The one on show, which may be growing.
    pub table: RwSignal<Table>,
    /// Counts the times that the table has been begun.
    pub round: RwSignal<u32>,
    /// How many rows are finished, while some are not.
    pub progress: RwSignal<Option<usize>>,
    pub problem: RwSignal<String>,
    pub seconds: RwSignal<Option<usize>>,
}

impl Marking {
    pub(super) fn new(
        Base { notices, screen, task, helpers, .. }: Base,
        reading: &'static Reading,
        opener: &'static Opener,
    ) -> Self {
        Self {
            notices,
            screen,
            task,
            helpers,
            reading,
            opener,
            sheet: RwSignal::default(),
            table: RwSignal::default(),
            round: RwSignal::default(),
            progress: RwSignal::default(),
            problem: RwSignal::default(),
            seconds: RwSignal::default(),
        }
    }

    pub(super) fn watch(&self) {
        warn_before_leaving(glue::has_unshelved);
    }

    /// Whether the task on show is a row of the table, or a copy of one.
    pub fn is_on_marked_hand_in(&self) -> bool {
        let (student, origin) = (self.task.student.get(), self.task.origin.get());
        let is_theirs = |row: &Row| !student.is_empty() && name_of(row) == student;
        origin == Origin::HandIn
            || matches!(origin, Origin::Draft(_)) && self.table.read().rows.iter().any(is_theirs)
    }

    /// The task on show and its address, unless that is a row of the table.
    pub fn exercise_to_mark(&'static self) -> Result<(Work, String), String> {
        if untrack(|| self.is_on_marked_hand_in()) {
            let sheet = self.sheet.read_untracked();
            return Ok((sheet.exercise.clone(), sheet.address.clone()));
        }
        let mut work = self.task.work_with_lesson();
        if work.role == Role::Author {
            work.student.clear();
        }
        let address = self.task.origin.get_untracked().fragment();
        Ok((Work { position: None, sight: None, ..work.exercise_to_mark()? }, address))
    }

    /// Whether the exercise is no longer the one that the table was marked against.
    pub fn are_marks_stale(&'static self, exercise: &Work) -> bool {
        let marked = &self.sheet.read().exercise;
        *marked != Work { note: marked.note.clone(), ..exercise.clone() }
    }

    pub fn open_marks(&'static self) {
        self.mark(Vec::new());
    }

    /// Shows the exercise's marks. With new files, it marks those and the earlier ones.
    pub fn mark(&'static self, mut files: Files) {
        spawn_local(async move {
            if let Err(problem) = self.task.fetch_original().await {
                return self.notices.say("task", problem);
            }
            if let Ok((exercise, address)) = self.exercise_to_mark() {
                self.take_up_sheet(exercise, address).await;
                let sheet = self.sheet;
                files.retain(|file| !sheet.read_untracked().files.contains(file));
                // A reload may have cut the marking short.
                let is_unfinished = self.progress.get_untracked().is_none()
                    && sheet.with_untracked(|it| it.table.rows.is_empty() && !it.files.is_empty());
                if is_unfinished || !files.is_empty() {
                    sheet.write().files.append(&mut files);
                    self.mark_again();
                }
            }
            self.screen.dialog.set(Some(Dialog::Marks));
        });
    }

    async fn take_up_sheet(&self, exercise: Work, address: String) {
        let kept = sheets::recall(&exercise, &address).await;
        let sheet = kept.unwrap_or(Sheet { exercise, address, ..Sheet::default() });
        let is_being_marked = self.progress.get_untracked().is_some()
            && self.sheet.read_untracked().address == sheet.address;
        if !is_being_marked {
            self.problem.set(String::new());
            self.progress.set(None);
            self.begin_table(sheet.table.clone());
            self.sheet.set(sheet);
        }
    }

    fn keep_sheet(&'static self, table: Table) {
        self.sheet.write().table = table;
        let sheet = self.sheet.get_untracked();
        spawn_local(async move {
            if !sheets::keep(sheet).await {
                self.problem.set(NOT_KEPT.into());
            }
        });
    }

    pub fn clear_marks(&'static self) {
        self.sheet.write().files.clear();
        self.keep_sheet(Table::default());
        self.begin_table(Table::default());
        self.progress.set(None);
    }

    fn begin_table(&self, table: Table) -> u32 {
        self.table.set(table);
        *self.round.write() += 1;
        self.round.get_untracked()
    }

    /// Against the exercise as it now is.
    pub fn mark_again(&'static self) {
        let Ok((exercise, address)) = self.exercise_to_mark() else {
            return;
        };
        if let Some(mistake) = untrack(|| self.reading.mistake()) {
            return self.problem.set(format!("Nothing was marked. {mistake}"));
        }
        self.problem.set(String::new());
        self.sheet.update(|it| (it.exercise, it.address) = (exercise.clone(), address));
        self.keep_sheet(Table::default());
        self.progress.set(Some(0));
        let round = self.begin_table(Table::default());
        spawn_local(async move { _ = self.fill_table(Box::new(exercise), round).await });
    }

    /// `None` if another round has taken over.
    async fn fill_table(&'static self, exercise: Box<Work>, round: u32) -> Option<()> {
        let Self { sheet, table, progress, problem, seconds, .. } = *self;
        let (job, seconds) = (
            job_of(sheet.read_untracked().files.clone()),
            seconds.get_untracked().map_or(USUAL_SECONDS, |it| it as u32),
        );
        let is_on = |round| (self.round.get_untracked() == round).then_some(());
        let (marker, request) =
            (&self.helpers.marker, Request::HandIns { exercise: exercise.clone() });
        let found = marker.ask::<Table>("marking", job.clone(), request, FILE_PATIENCE).await?;
        let run_patience = Duration::from_secs((seconds + GRACE_SECONDS).into());
        is_on(round)?;
        let found = found.unwrap_or_else(|text| {
            problem.set(text);
            Table::default()
        });
        let (rows, round) = (found.rows.clone(), self.begin_table(found));
        for (index, mut row) in rows.into_iter().enumerate() {
            // First whose it is, so that the row has a name even if the second never answers.
            for (seconds, patience) in [(None, FILE_PATIENCE), (Some(seconds), run_patience)] {
                let request = Request::Mark { exercise: exercise.clone(), index, seconds };
                let answer = marker.ask::<Row>("marking", job.clone(), request, patience).await?;
                is_on(round)?;
                match answer {
                    Ok(better) => row = better,
                    Err(problem) => row.remarks.push(format!("Not marked. {problem}")),
                }
                if !row.is_readable {
                    break;
                }
            }
            table.write().rows[index] = row;
            progress.set(Some(index + 1));
        }
        table.write().note_namesakes();
        self.begin_table(table.get_untracked());
        progress.set(None);
        self.keep_sheet(table.get_untracked());
        Some(())
    }

    /// It gets the students' copy of the lesson, so nothing that is made of it can hold a secret.
    /// Whether it could be opened.
    pub(super) async fn open_hand_in(&'static self, index: usize) -> bool {
        let Sheet { files, exercise, .. } = self.sheet.get_untracked();
        let work = match self.helpers.ask::<Work>("files", files, Request::HandIn { index }).await {
            Some(Ok(work)) => work,
            Some(Err(problem)) => {
                self.problem.set(problem);
                return false;
            }
            None => return false,
        };
        let row = self.table.read_untracked().rows.get(index).cloned();
        let student = name_of(&row.unwrap_or_default()).into();
        let lesson = exercise.lesson.as_deref().map(|it| PublicLesson::of(it).into_text());
        let start = exercise.with_start().start;
        self.screen.dialog.set(None);
        self.opener.open(
            Work {
                lesson,
                start,
                student,
                example: None,
                position: None,
                role: Role::Reader,
                ..work
            },
            Origin::HandIn,
        );
        self.opener.offer_copy();
        true
    }

    pub fn back_to_marks(&'static self) {
        // If the exercise has been deleted meanwhile, the table still has it.
        let fragment = self.sheet.read_untracked().address.clone();
        _ = self.opener.open_fragment(&fragment);
        self.screen.dialog.set(Some(Dialog::Marks));
    }

    pub fn export_marks(&'static self) {
        let name =
            file_name(&format!("{} marks", self.sheet.read_untracked().exercise.title), "csv");
        let request = Request::Spreadsheet { table: self.table.get_untracked() };
        spawn_local(async move {
            match self.helpers.ask::<String>("files", Vec::new(), request).await {
                Some(Ok(text)) => download(&name, text.as_bytes()),
                Some(Err(problem)) => self.problem.set(problem),
                None => {}
            }
        });
    }
}
