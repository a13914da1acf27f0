//! Holds a student's work to an exercise's goals, for the student's own checklist and for marking.
//!
//! Of a hand-in, only its texts and its settings count. The goals, the starting task and the budget
//! are always the exercise's.

mod attempt;
mod evidence;
mod links;
mod pile;
mod review;
mod spreadsheet;

use refute::unstable::Platform;
use refute_events::{Outcome, program_text};
use refute_share::Work;
use refute_share::lesson::{Goal, Lesson, Outline, Verdict};
use refute_share::marks::{Row, Table};

use crate::attempt::Attempt;
pub use crate::pile::{InputFile, Pile};
pub use crate::spreadsheet::csv;

/// Of each text in a row. A longer one is read in the student's work.
const MOST_CHARACTERS: usize = 20_000;

/// What marking needs from the outside.
pub struct Marker {
    pub platform: Platform,
    /// The most that one search may take.
    pub seconds: f64,
}

/// A starting task and its lesson. With no lesson there are no goals, and hand-ins are only run.
pub struct Assignment {
    work: Work,
    lesson: Lesson,
}

impl Assignment {
    pub fn new(exercise: Work) -> Result<Self, String> {
        let lesson = exercise.lesson.as_deref().map(Lesson::parse).transpose();
        Ok(Self {
            lesson: lesson.map_err(|it| it.to_string())?.unwrap_or_default(),
            work: exercise,
        })
    }

    fn goals(&self) -> &[Goal] {
        self.lesson.exercise.as_ref().map_or(&[], |it| &it.goals)
    }

    fn needs_run(&self) -> bool {
        self.lesson.exercise.as_ref().is_none_or(|it| it.needs_run())
    }

    /// With no rows yet.
    pub fn table(&self) -> Table {
        let warning = match self.lesson.exercise.as_ref().map_or(0, |it| it.withheld) {
            0 if self.goals().is_empty() => {
                Some("This task has no goals, so there is nothing to count.")
            }
            0 => None,
            _ => Some(
                "This is the students' copy, which lacks the secret goals. Mark with your own.",
            ),
        };
        Table {
            goals: self.goals().iter().map(|goal| goal.wanted.clone()).collect(),
            warnings: warning.into_iter().map(String::from).collect(),
            rows: Vec::new(),
        }
    }

    /// What can be said of a hand-in without running it.
    pub fn receive(&self, source: &str, hand_in: Result<&Work, &String>) -> Row {
        let mut row = Row { source: shortened(source), ..Row::default() };
        let work = match hand_in {
            Ok(work) => work,
            Err(problem) => return Row { remarks: vec![shortened(problem)], ..row },
        };
        row.student = work.student.trim().into();
        row.answer.clone_from(&work.answer);
        // A link from Share has only a note, and nothing in it says whether the student wrote that.
        let given = work.start.as_ref().map_or(&self.work.note, |it| &it.note);
        if row.student.is_empty() && !work.note.trim().is_empty() && work.note != *given {
            row.remarks.push(shortened(&format!("It came with a note: “{}”", work.note)));
        }
        row.program = shortened(&work.program);
        row.is_readable = true;
        let outline = work.lesson.as_deref().map(Outline::parse).unwrap_or_default();
        let is_other_example = work.example.is_some()
            && self.work.example.is_some()
            && work.example != self.work.example;
        let title = outline.values("title").pop().or(is_other_example.then_some(&work.title));
        if let Some(title) = title.filter(|it| *it != self.lesson.title) {
            row.remarks.push(shortened(&format!("It was handed in for “{title}”.")));
        }
        row
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

impl Marker {
    /// For work that has been run already, if the goals need that.
    pub fn check(
        &self,
        assignment: &Assignment,
        work: &Work,
        outcome: Option<Outcome>,
    ) -> Vec<Verdict> {
        let attempt = Attempt::with_outcome(work, outcome);
        self.verdicts(assignment, &attempt, assignment.goals())
    }

    /// Completes the row that [`Assignment::receive`] gave.
    pub fn mark(&self, assignment: &Assignment, work: &Work, mut row: Row) -> Row {
        let attempt = match assignment.needs_run() {
            true => self.run(work, 0),
            false => Attempt::with_outcome(work, None),
        };
        row.verdicts = self.verdicts(assignment, &attempt, assignment.goals());
        row.verdicts.iter_mut().for_each(|it| it.why = shortened(&it.why));
        match &attempt.outcome {
            Ok(outcome) => {
                row.status = Some(outcome.status);
                row.learned = shortened(
                    &outcome.best.as_ref().map(|it| program_text(&it.program)).unwrap_or_default(),
                );
            }
            Err(problem) => row.remarks.extend(assignment.needs_run().then(|| shortened(problem))),
        }
        Row { is_marked: true, ..row }
    }
}
