//! The versions of a work with a lesson: as it is set, solved, handed in and exported.

use crate::lesson::{Lesson, Outline, PublicLesson};
use crate::{Role, Work};

impl Work {
    /// Remembers the task as it now is, to go back to and to hold goals against.
    pub fn with_start(self) -> Self {
        let start = Work { lesson: None, start: None, role: Role::Reader, ..self.clone() };
        Self { start: self.start.clone().or(Some(Box::new(start))), ..self }
    }

    /// Work that comes from outside, whatever it says of its user.
    pub fn received(mut self) -> Self {
        self.role = Role::Reader;
        self.start.iter_mut().for_each(|start| (start.start, start.lesson) = (None, None));
        self.with_start()
    }

    pub fn is_on_model_answer(&self) -> bool {
        self.role == Role::Author && self.start.is_some()
    }

    /// The starting task with its lesson, model answer and all.
    pub fn exercise(&self) -> Self {
        let start = self.start.as_deref().unwrap_or(self);
        let mut exercise = Work {
            lesson: self.lesson.clone(),
            start: None,
            role: Role::Reader,
            student: String::new(),
            answer: String::new(),
            ..start.clone()
        };
        if self.role == Role::Author {
            (exercise.title, exercise.note) = (self.title.clone(), self.note.clone());
            let (title, start) = (exercise.title.clone(), start.clone());
            exercise.edit_lesson(|outline| {
                outline.set("title", [title]);
                if self.is_on_model_answer() {
                    outline.set_model_answer(&start, self);
                }
            });
        }
        exercise.with_settings_in_lesson()
    }

    /// The same to mark with. A hand-in has goals of its own, which its student may have changed.
    pub fn exercise_to_mark(&self) -> Result<Self, String> {
        match self.student.as_str() {
            "" => Ok(self.exercise()),
            name => Err(format!(
                "This is the hand-in of {name}, and not the exercise. Mark with your own copy."
            )),
        }
    }

    /// An exercise's task with the edits of its model answer.
    pub fn solved(&self, lesson: &Lesson) -> Self {
        let mut solved = Work { position: None, sight: None, ..self.clone().with_start() };
        lesson.exercise.iter().for_each(|exercise| exercise.solve(&mut solved));
        solved
    }

    /// The work as its student has it, with no more of the lesson than students get.
    pub fn hand_in(&self) -> Self {
        let start = self.start.clone().filter(|_| self.lesson.is_some());
        let lesson = self.lesson.as_deref().map(|it| PublicLesson::of(it).into_text());
        Work { start, lesson, role: Role::Reader, ..self.clone() }
    }

    /// What the user's own zip holds. A reader who has changed the task can still reset it.
    pub fn exported(&self) -> Self {
        match self.role {
            Role::Author => Work { role: Role::Author, ..self.exercise() },
            _ if !self.student.is_empty() => self.hand_in(),
            _ if self.lesson.is_some() && self.has_left_its_start() => self.clone(),
            _ => Work { start: None, ..self.clone() }.with_settings_in_lesson(),
        }
    }

    /// Work from a file, as it is to be opened. An author's copy stays the author's.
    pub fn imported(self) -> Self {
        match self.lesson {
            Some(_) if self.role == Role::Author && self.start.is_none() => self,
            Some(_) => self.received(),
            None => Work { role: Role::Reader, ..self },
        }
    }

    pub fn has_left_its_start(&self) -> bool {
        self.start.as_ref().is_some_and(|start| {
            (&start.sources, &start.settings, &start.program)
                != (&self.sources, &self.settings, &self.program)
        })
    }

    /// A folder may come without its `refute.json`.
    fn with_settings_in_lesson(mut self) -> Self {
        let settings = self.settings.clone();
        self.edit_lesson(|outline| outline.set_settings(&settings));
        self
    }

    /// An edit that changes nothing leaves the text as it was written.
    pub fn edit_lesson(&mut self, edit: impl FnOnce(&mut Outline)) {
        let Some(text) = &mut self.lesson else { return };
        let before = Outline::parse(text);
        let mut after = before.clone();
        edit(&mut after);
        if after != before {
            *text = after.to_string();
        }
    }
}
