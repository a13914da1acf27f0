//! Marking. A worker runs one hand-in at a time, and is replaced if one hangs or kills it.

use js_sys::JsString;
use leptos::prelude::*;
use refute_messages::Request;
use refute_share::marks::{GRACE_SECONDS, Row, Table, USUAL_SECONDS};
use refute_share::{Role, Work};
use serde::de::DeserializeOwned;

use super::homework::exercise_key;
use super::importing::{Files, SECONDS, ask_about_files, job_of};
use super::transfer::file_name;
use super::{Dialog, Origin, State, ask_about_text};
use crate::glue;
use crate::reactive::spawn_local;

#[derive(Default)]
pub struct Marking {
    files: StoredValue<Files>,
    /// The exercise that the table is of, and its address.
    pub exercise: StoredValue<(Work, String)>,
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

impl State {
    /// The task on show, unless that is a row of the table.
    pub fn exercise_to_mark(&'static self) -> Result<(Work, String), String> {
        let (marked, origin) =
            (self.marking.exercise.get_value(), self.task.origin.get_untracked());
        if origin == Origin::HandIn {
            return Ok(marked);
        }
        let mut work = self.work_with_lesson();
        if work.role == Role::Author {
            work.student.clear();
        }
        Ok((Work { position: None, sight: None, ..work.exercise_to_mark()? }, origin.fragment()))
    }

    /// Hand-ins for another exercise are put away.
    pub fn open_marks(&'static self) {
        let marking = &self.marking;
        let key = |work: &Work| (exercise_key(work.lesson.as_deref(), None), work.title.clone());
        let exercise = self.exercise_to_mark();
        marking.problem.set(exercise.clone().err().unwrap_or_default());
        if let Ok(exercise) = exercise
            && key(&exercise.0) != key(&marking.exercise.read_value().0)
        {
            self.clear_marks();
            marking.exercise.set_value(exercise);
        }
        self.dialog.set(Some(Dialog::Marks));
    }

    pub fn clear_marks(&self) {
        self.marking.files.set_value(Vec::new());
        self.begin_table(Table::default());
        self.marking.progress.set(None);
    }

    fn begin_table(&self, table: Table) -> u32 {
        self.marking.table.set(table);
        *self.marking.round.write() += 1;
        self.marking.round.get_untracked()
    }

    /// Marks these files and the earlier ones.
    pub fn mark(&'static self, mut files: Files) {
        self.open_marks();
        let (Ok(exercise), marking) = (self.exercise_to_mark(), &self.marking) else { return };
        files.retain(|file| !marking.files.read_value().contains(file));
        marking.files.write_value().extend(files);
        marking.exercise.set_value(exercise.clone());
        marking.progress.set(Some(0));
        let round = self.begin_table(Table::default());
        spawn_local(async move { _ = self.fill_table(Box::new(exercise.0), round).await });
    }

    /// `None` if another round has taken over.
    async fn fill_table(&'static self, exercise: Box<Work>, round: u32) -> Option<()> {
        let Marking { files, table, progress, problem, seconds, .. } = self.marking;
        let (job, seconds) = (
            job_of(files.get_value()),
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
        Some(())
    }

    /// Its checklist is of the marker's goals.
    pub fn open_hand_in(&'static self, index: usize) {
        let (job, exercise) =
            (job_of(self.marking.files.get_value()), self.marking.exercise.get_value().0);
        spawn_local(async move {
            let work = match ask_about_files::<Work>(&job, &Request::HandIn { index }).await {
                Some(Ok(work)) => work,
                Some(Err(problem)) => return self.marking.problem.set(problem),
                None => return,
            };
            let row = self.marking.table.read_untracked().rows.get(index).cloned();
            let Row { student, source, answer, .. } = row.unwrap_or_default();
            let student = if student.is_empty() { source } else { student };
            let (lesson, start) = (exercise.lesson.clone(), exercise.with_start().start);
            self.dialog.set(None);
            self.open(
                Work {
                    lesson,
                    start,
                    student,
                    answer,
                    example: None,
                    position: None,
                    role: Role::Reader,
                    ..work
                },
                Origin::HandIn,
            );
            self.check_answer();
        });
    }

    pub fn back_to_marks(&'static self) {
        // If the exercise has been deleted meanwhile, the table still has it.
        let fragment = self.marking.exercise.get_value().1;
        _ = self.open_fragment(&fragment);
        self.dialog.set(Some(Dialog::Marks));
    }

    pub fn export_marks(&'static self) {
        let name =
            file_name(&format!("{} marks", self.marking.exercise.read_value().0.title), "csv");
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
