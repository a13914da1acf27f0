//! The tasks of the picker, and the glossary. That, and a bundled task's files and lesson, are fetched on need.

use std::sync::OnceLock;

use leptos::prelude::*;
use refute_events::sorting::sorted_by;
use refute_messages::wire;
use refute_replay::Shared;
use refute_share::Work;
use refute_share::lesson::{self, Lesson, Term};
use serde::Deserialize;

use crate::glue;

/// How the names of an imported course's tasks start.
pub const IMPORTED: &str = "imported/";

pub struct Catalogue {
    /// In the order of the picker.
    pub bundled: Vec<&'static Example>,
    /// Likewise. Those that are replaced stay in memory, as few ever are.
    pub courses: RwSignal<Vec<&'static Example>>,
    /// Those of the glossary, without their texts.
    pub terms: Vec<Term>,
    glossary_url: String,
    /// Counts the lessons that came after their tasks were open, as a draft may be.
    pub late_lessons: RwSignal<u32>,
}

pub struct Example {
    pub name: String,
    /// For a bundled task, only what the picker needs and the terms that it introduces.
    pub lesson: Shared<Lesson>,
    /// A bundled task's whole lesson, once that is fetched. A course's has its lesson in its work.
    pub markdown: OnceLock<String>,
    url: String,
    work: OnceLock<Work>,
}

#[derive(Deserialize)]
struct Bundled {
    examples: Vec<BundledExample>,
    glossary: String,
    terms: String,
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
            wire::read(glue::catalogue()).expect("the build writes the catalogue");
        let read = |BundledExample { name, lesson, url }| {
            let (lesson, markdown) = (listed(Some(&lesson), &name), OnceLock::new());
            &*Box::leak(Box::new(Example { name, lesson, markdown, url, work: OnceLock::new() }))
        };
        Self {
            bundled: in_order(bundled.examples.into_iter().map(read).collect()),
            courses: RwSignal::default(),
            late_lessons: RwSignal::default(),
            terms: lesson::glossary(&bundled.terms),
            glossary_url: bundled.glossary,
        }
    }

    /// As Markdown.
    pub async fn glossary(&self) -> Result<String, String> {
        fetch(&self.glossary_url, "Glossary").await
    }

    pub fn all(&self) -> Vec<&'static Example> {
        [self.courses.get(), self.bundled.clone()].concat()
    }

    pub fn example(&self, name: &str) -> Option<&'static Example> {
        self.all().into_iter().find(|example| example.name == name)
    }

    /// What `example:FOLDER` means in the lesson of a task with this name: its own course comes first.
    pub fn linked(&self, folder: &str, from: Option<&Example>) -> Option<&'static Example> {
        let is_beside = |other: &&Example| {
            from.is_some_and(|it| it.lesson.group == other.lesson.group)
                && other.name.rsplit('/').next() == Some(folder)
        };
        self.courses.get().into_iter().find(is_beside).or_else(|| self.example(folder))
    }

    pub fn lesson_after(&self, example: &Example) -> Option<&'static Example> {
        let next = self.all().into_iter().skip_while(|it| it.name != example.name).nth(1)?;
        let is_in_course = example.is_numbered() || !example.is_bundled() && !next.is_bundled();
        (is_in_course && next.lesson.group == example.lesson.group).then_some(next)
    }
}

/// By their `order`, but with each group together.
pub fn in_order(examples: Vec<&'static Example>) -> Vec<&'static Example> {
    let examples = sorted_by(examples, |it| it.lesson.order.into());
    let first_of_group =
        |it: &&Example| examples.iter().position(|other| other.lesson.group == it.lesson.group);
    sorted_by(examples.clone(), |it| first_of_group(it).unwrap_or_default() as u64)
}

/// A lesson with all that the picker needs. Its author sees a slip in it where its summary would be.
pub fn listed(markdown: Option<&str>, name: &str) -> Shared<Lesson> {
    let mut lesson = markdown.map(Lesson::read).unwrap_or_default();
    if lesson.title.is_empty() {
        (lesson.title, lesson.order) = (name.into(), u32::MAX);
    }
    if lesson.group.is_empty() {
        lesson.group = "Course".into();
    }
    if let Some(mistake) = lesson.error() {
        lesson.about = mistake.to_string();
    }
    Shared::new(lesson)
}

impl Example {
    pub fn of_course(work: Work) -> &'static Self {
        let (name, lesson) =
            (work.example.clone().unwrap_or_default(), listed(work.lesson.as_deref(), &work.title));
        Box::leak(Box::new(Self {
            name,
            lesson,
            markdown: OnceLock::new(),
            url: String::new(),
            work: work.into(),
        }))
    }

    pub fn is_bundled(&self) -> bool {
        !self.url.is_empty()
    }

    /// Whether it is one of the bundled course.
    pub fn is_numbered(&self) -> bool {
        self.is_bundled() && self.lesson.is_course()
    }

    pub fn label(&self) -> String {
        match self.is_numbered() {
            true => format!("{}. {}", self.lesson.order, self.lesson.title),
            false => self.lesson.title.clone(),
        }
    }

    /// `None` until it has been fetched.
    pub fn work(&self) -> Option<&Work> {
        self.work.get()
    }

    pub async fn fetch(&self) -> Result<&Work, String> {
        if let Some(work) = self.work() {
            return Ok(work);
        }
        let text = fetch(&self.url, &self.lesson.title).await?;
        let (markdown, sources): (String, _) = serde_json::from_str(&text)
            .map_err(|error| unfetched(&self.lesson.title, error.to_string()))?;
        let Lesson { title, settings, .. } = Lesson::read(self.markdown.get_or_init(|| markdown));
        let example = Some(self.name.clone());
        Ok(self.work.get_or_init(|| Work { title, example, sources, settings, ..Work::default() }))
    }
}

async fn fetch(url: &str, title: &str) -> Result<String, String> {
    let text = glue::fetch_text(url).await.map_err(|it| unfetched(title, glue::message(it)))?;
    Ok(text.as_string().unwrap_or_default())
}

fn unfetched(title: &str, cause: String) -> String {
    format!("“{title}” could not be fetched: {cause}.")
}
