//! What leaves for students. Every link, QR code, iframe, file and course for them is made of a
//! [`Handout`], and only [`Work::handout`] makes one.

use refute_events::{Setup, Sources};

use crate::lesson::{Outline, PublicLesson};
use crate::{Position, Role, Sight, Work};

/// How the name of a task of the site's own course starts.
pub const OF_SITE: &str = "course/";

/// It has one version of the task and a public lesson, so there is no place in it for a secret.
#[derive(Clone, Debug, PartialEq)]
pub struct Handout {
    title: String,
    example: Option<String>,
    sources: Sources,
    settings: Setup,
    program: String,
    note: String,
    lesson: Option<PublicLesson>,
    position: Option<Position>,
    sight: Option<Sight>,
}

impl Handout {
    pub fn with_note(self, note: String) -> Self {
        Self { note, ..self }
    }

    pub fn position(&self) -> Option<Position> {
        self.position
    }

    /// To be written to a link or a file.
    pub fn into_work(self) -> Work {
        let Self { title, example, sources, settings, program, note, lesson, position, sight } =
            self;
        let lesson = lesson.map(PublicLesson::into_text);
        Work {
            title,
            example,
            sources,
            settings,
            program,
            note,
            lesson,
            position,
            sight,
            ..Work::default()
        }
    }
}

impl Work {
    /// Whether its lesson has secret goals or a model answer, which the site does not publish.
    pub fn is_private(&self) -> bool {
        let is_published = self.example.as_ref().is_some_and(|it| it.starts_with(OF_SITE));
        !is_published && self.lesson.as_deref().is_some_and(|it| Outline::parse(it).is_private())
    }

    /// Whether the task on show may be the answer, so that students get the starting task in its place.
    pub fn hands_out_its_start(&self) -> bool {
        (self.role != Role::Reader || self.is_private()) && self.has_left_its_start()
    }

    pub fn handout(&self) -> Handout {
        let is_on_show = !self.hands_out_its_start();
        let exercise = match self.role {
            Role::Reader if is_on_show => Work { start: None, ..self.clone() }.exercise(),
            _ => self.exercise(),
        };
        let Work { title, example, sources, settings, program, lesson, .. } = exercise;
        // The end of a run shows its answer, which may be what the exercise asks for.
        let spoils_exercise = self.role == Role::Author
            && self.sight.as_ref().is_some_and(|it| it.hypothesis.is_empty())
            && lesson.as_deref().is_some_and(|it| !Outline::parse(it).exercise.is_empty());
        let keeps_place = is_on_show && !spoils_exercise;
        Handout {
            title,
            example,
            sources,
            settings,
            program,
            note: self.note.clone(),
            lesson: lesson.as_deref().map(PublicLesson::of),
            position: self.position.filter(|_| keeps_place),
            sight: self.sight.clone().filter(|_| keeps_place),
        }
    }
}
