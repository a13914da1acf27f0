//! Marking. A worker runs one hand-in at a time, and is replaced if one hangs or kills it.

use js_sys::JsString;
use leptos::prelude::*;
use refute_messages::Request;
use refute_share::lesson::PublicLesson;
use refute_share::marks::{Files, GRACE_SECONDS, Row, Sheet, Table, USUAL_SECONDS};
use refute_share::{Role, Work};
use serde::de::DeserializeOwned;

use super::importing::{SECONDS, ask_about_files, job_of};
use super::transfer::file_name;
use super::{Dialog, Origin, State, ask_about_text, sheets};
use crate::glue;
use crate::reactive::spawn_local;

const NOT_KEPT: &str = "This browser's storage is full or blocked, so these marks last only as long \
                        as this tab. Export them.";

#[derive(Default)]
pub struct Marking {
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

async fn ask<T: DeserializeOwned>(
    job: &JsString,
    request: Request,
    seconds: f64,
) -> Option<Result<T, String>> {
    ask_about_text("marking", job, &request, seconds).await
}

fn name_of(row: &Row) -> &str {
    if row.student.is_empty() { &row.source } else { &row.student }
}

impl State {
    /// Whether the task on show is a row of the table, or a copy of one.
    pub fn is_on_marked_hand_in(&self) -> bool {
        let (student, origin) = (self.task.student.get(), self.task.origin.get());
        let is_theirs = |row: &Row| !student.is_empty() && name_of(row) == student;
        origin == Origin::HandIn
            || matches!(origin, Origin::Draft(_))
                && self.marking.table.read().rows.iter().any(is_theirs)
    }

    /// The task on show and its address, unless that is a row of the table.
    pub fn exercise_to_mark(&'static self) -> Result<(Work, String), String> {
        if untrack(|| self.is_on_marked_hand_in()) {
            let sheet = self.marking.sheet.read_untracked();
            return Ok((sheet.exercise.clone(), sheet.address.clone()));
        }
        let mut work = self.work_with_lesson();
        if work.role == Role::Author {
            work.student.clear();
        }
        let address = self.task.origin.get_untracked().fragment();
        Ok((Work { position: None, sight: None, ..work.exercise_to_mark()? }, address))
    }

    /// Whether the exercise is no longer the one that the table was marked against.
    pub fn are_marks_stale(&'static self, exercise: &Work) -> bool {
        let marked = &self.marking.sheet.read().exercise;
        *marked != Work { note: marked.note.clone(), ..exercise.clone() }
    }

    pub fn open_marks(&'static self) {
        self.mark(Vec::new());
    }

    /// Shows the exercise's marks. With new files, it marks those and the earlier ones.
    pub fn mark(&'static self, mut files: Files) {
        spawn_local(async move {
            if let Err(problem) = self.fetch_original().await {
                return self.notices.say("task", problem);
            }
            if let Ok((exercise, address)) = self.exercise_to_mark() {
                self.take_up_sheet(exercise, address).await;
                let sheet = self.marking.sheet;
                files.retain(|file| !sheet.read_untracked().files.contains(file));
                // A reload may have cut the marking short.
                let is_unfinished = self.marking.progress.get_untracked().is_none()
                    && sheet.with_untracked(|it| it.table.rows.is_empty() && !it.files.is_empty());
                if is_unfinished || !files.is_empty() {
                    sheet.write().files.append(&mut files);
                    self.mark_again();
                }
            }
            self.dialog.set(Some(Dialog::Marks));
        });
    }

    async fn take_up_sheet(&self, exercise: Work, address: String) {
        let marking = &self.marking;
        let kept = sheets::recall(&exercise, &address).await;
        let sheet = kept.unwrap_or(Sheet { exercise, address, ..Sheet::default() });
        let is_being_marked = marking.progress.get_untracked().is_some()
            && marking.sheet.read_untracked().address == sheet.address;
        if !is_being_marked {
            marking.problem.set(String::new());
            marking.progress.set(None);
            self.begin_table(sheet.table.clone());
            marking.sheet.set(sheet);
        }
    }

    fn keep_sheet(&'static self, table: Table) {
        self.marking.sheet.write().table = table;
        let sheet = self.marking.sheet.get_untracked();
        spawn_local(async move {
            if !sheets::keep(sheet).await {
                self.marking.problem.set(NOT_KEPT.into());
            }
        });
    }

    pub fn clear_marks(&'static self) {
        self.marking.sheet.write().files.clear();
        self.keep_sheet(Table::default());
        self.begin_table(Table::default());
        self.marking.progress.set(None);
    }

    fn begin_table(&self, table: Table) -> u32 {
        self.marking.table.set(table);
        *self.marking.round.write() += 1;
        self.marking.round.get_untracked()
    }

    /// Against the exercise as it now is.
    pub fn mark_again(&'static self) {
        let (Ok((exercise, address)), marking) = (self.exercise_to_mark(), &self.marking) else {
            return;
        };
        if let Some(mistake) = untrack(|| self.lesson_mistake()) {
            return marking.problem.set(format!("Nothing was marked. {mistake}"));
        }
        marking.problem.set(String::new());
        marking.sheet.update(|it| (it.exercise, it.address) = (exercise.clone(), address));
        self.keep_sheet(Table::default());
        marking.progress.set(Some(0));
        let round = self.begin_table(Table::default());
        spawn_local(async move { _ = self.fill_table(Box::new(exercise), round).await });
    }

    /// `None` if another round has taken over.
    async fn fill_table(&'static self, exercise: Box<Work>, round: u32) -> Option<()> {
        let Marking { sheet, table, progress, problem, seconds, .. } = self.marking;
        let (job, seconds) = (
            job_of(sheet.read_untracked().files.clone()),
            seconds.get_untracked().map_or(USUAL_SECONDS, |it| it as u32),
        );
        let is_on = |round| (self.marking.round.get_untracked() == round).then_some(());
        let found =
            ask::<Table>(&job, Request::HandIns { exercise: exercise.clone() }, SECONDS).await?;
        is_on(round)?;
        let found = found.unwrap_or_else(|text| {
            problem.set(text);
            Table::default()
        });
        let (rows, round) = (found.rows.clone(), self.begin_table(found));
        for (index, mut row) in rows.into_iter().enumerate() {
            // First whose it is, so that the row has a name even if the second never answers.
            for (seconds, patience) in
                [(None, SECONDS), (Some(seconds), (seconds + GRACE_SECONDS).into())]
            {
                let answer = ask::<Row>(
                    &job,
                    Request::Mark { exercise: exercise.clone(), index, seconds },
                    patience,
                )
                .await?;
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
    pub fn open_hand_in(&'static self, index: usize) {
        let Sheet { files, exercise, .. } = self.marking.sheet.get_untracked();
        let job = job_of(files);
        spawn_local(async move {
            let work = match ask_about_files::<Work>(&job, &Request::HandIn { index }).await {
                Some(Ok(work)) => work,
                Some(Err(problem)) => return self.marking.problem.set(problem),
                None => return,
            };
            let row = self.marking.table.read_untracked().rows.get(index).cloned();
            let student = name_of(&row.unwrap_or_default()).into();
            let lesson = exercise.lesson.as_deref().map(|it| PublicLesson::of(it).into_text());
            let start = exercise.with_start().start;
            self.dialog.set(None);
            self.open(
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
            self.offer_copy();
            self.check_answer();
        });
    }

    pub fn back_to_marks(&'static self) {
        // If the exercise has been deleted meanwhile, the table still has it.
        let fragment = self.marking.sheet.read_untracked().address.clone();
        _ = self.open_fragment(&fragment);
        self.dialog.set(Some(Dialog::Marks));
    }

    pub fn export_marks(&'static self) {
        let name = file_name(
            &format!("{} marks", self.marking.sheet.read_untracked().exercise.title),
            "csv",
        );
        let request = Request::Spreadsheet { table: self.marking.table.get_untracked() };
        spawn_local(async move {
            match ask_about_files::<String>(&job_of(Vec::new()), &request).await {
                Some(Ok(text)) => glue::download(&name, text.as_bytes()),
                Some(Err(problem)) => self.marking.problem.set(problem),
                None => {}
            }
        });
    }
}
