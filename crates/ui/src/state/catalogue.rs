//! The bundled examples and the glossary. A task's files are fetched when it is opened.

use refute_events::Sources;
use refute_events::sorting::sorted_by;
use refute_share::Work;
use refute_share::lesson::{self, Lesson, Term};
use serde::Deserialize;

use crate::glue;

pub struct Catalogue {
    /// In the order of the picker.
    pub examples: Vec<Example>,
    pub glossary: Vec<Term>,
}

pub struct Example {
    pub name: String,
    pub lesson: Lesson,
    url: String,
}

#[derive(Deserialize)]
struct Bundled {
    examples: Vec<BundledExample>,
    glossary: String,
}

#[derive(Deserialize)]
struct BundledExample {
    name: String,
    lesson: String,
    url: String,
}

impl Catalogue {
    pub fn bundled() -> Self {
        let bundled: Bundled =
            serde_json::from_str(&glue::catalogue()).expect("the build writes the catalogue");
        let read = |BundledExample { name, lesson, url }| {
            // A teacher who adds a lesson with a slip in it sees the slip in its place.
            let lesson = Lesson::parse(&lesson).unwrap_or_else(|error| {
                let mut lesson = Lesson::default();
                (lesson.title, lesson.about) = (name.clone(), error.to_string());
                (lesson.group, lesson.order) = ("Unreadable".into(), u32::MAX);
                lesson
            });
            Example { name, lesson, url }
        };
        let examples =
            sorted_by(bundled.examples.into_iter().map(read), |it| it.lesson.order.into());
        Self { examples, glossary: lesson::glossary(&bundled.glossary) }
    }

    pub fn example(&self, name: &str) -> Option<&Example> {
        self.examples.iter().find(|example| example.name == name)
    }

    pub fn lesson_after(&self, example: &Example) -> Option<&Example> {
        let later = |next: &&Example| next.lesson.order > example.lesson.order;
        self.examples.iter().find(later).filter(|next| next.lesson.is_course())
    }
}

impl Example {
    pub fn work(&self, sources: Sources) -> Work {
        let (title, settings) = (self.lesson.title.clone(), self.lesson.settings.clone());
        Work { title, example: Some(self.name.clone()), sources, settings, ..Work::default() }
    }

    pub async fn sources(&self) -> Result<Sources, String> {
        let failed = |cause| format!("“{}” could not be fetched: {cause}.", self.lesson.title);
        let text = glue::fetch_text(&self.url).await.map_err(glue::message).map_err(failed)?;
        serde_json::from_str(&text.as_string().unwrap_or_default())
            .map_err(|error| failed(error.to_string()))
    }
}
