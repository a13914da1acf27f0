//! `lesson.md`: a header of `key: value` lines between two `---` lines, then Markdown.
//!
//! The header names moments by what happens in them, never by step number, so a lesson survives a
//! change in the order of the search.

mod edit;
mod exercise;
mod fact;
mod fault;
mod glossary;
mod moment;
mod outline;
mod pages;
mod public;
mod settings;
mod shape;

use refute_events::{Setup, Step, nesting};
use serde::de::{DeserializeOwned, IntoDeserializer, value};

use crate::{Error, Position};
use edit::Edit;
pub use exercise::Exercise;
pub use fact::{Changes, Evidence, Finding, Goal, Measure, Miss, Run, Verdict, Whose};
pub use fault::{Fault, Field, Mistake};
pub use glossary::{Term, glossary};
use moment::Moment;
pub use moment::moment_for;
pub use outline::Outline;
pub use pages::{Page, pages};
pub use public::PublicLesson;
use settings::set;
pub use shape::same_program;

const COURSE_GROUP: &str = "Lessons";
/// Of pages, of goals and of moments. With many more, a link could hold the page up.
const MOST_PARTS: usize = 200;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    /// What the task is about, in a line.
    pub about: String,
    /// Its heading in the picker.
    pub group: String,
    /// Its place among all the tasks.
    pub order: u32,
    pub settings: Setup,
    /// Markdown, without the exercise. May be empty.
    pub text: String,
    /// The same, cut up.
    pub pages: Vec<Page>,
    pub exercise: Option<Exercise>,
    pub mistakes: Vec<Mistake>,
    moments: Vec<(String, Moment)>,
    /// What it says about the run of its own task.
    pub claims: Vec<Goal>,
}

impl Lesson {
    pub fn parse(markdown: &str) -> Result<Self, Error> {
        let lesson = Self::read(markdown);
        lesson.error().map_or(Ok(lesson), Err)
    }

    /// All that can be read of it, and its mistakes.
    pub fn read(markdown: &str) -> Self {
        let Outline { header, text, exercise, has_header } = Outline::parse(markdown);
        let mut lesson = Self { pages: pages::pages(&text), text, ..Self::default() };
        let (mut exercise, mut goals) = (Exercise::new(exercise), 0);
        for (text, line) in header.iter().zip(2..).filter(|(text, _)| !text.trim().is_empty()) {
            let field = match text.split(':').next().map(str::trim) {
                Some("goal" | "secret") => Field::Goal(goals),
                Some("order") => Field::Order,
                _ => Field::Other,
            };
            goals += usize::from(field == Field::Goal(goals));
            let mut read = |text: &str| lesson.read_line(text, &mut exercise);
            // A word processor leaves no-break spaces, which nobody could see in a message.
            if let Err(cause) = read(text).or_else(|_| read(&text.replace('\u{a0}', " "))) {
                lesson.mistakes.push(Mistake { line, field, cause });
            }
        }
        let is_long = lesson.pages.len().max(lesson.moments.len()).max(goals) > MOST_PARTS;
        let is_unexplained = exercise.text.is_empty() && goals > 0;
        let lacks = [
            (
                !has_header,
                Field::Other,
                "the file must start with a header between two `---` lines",
            ),
            (is_long, Field::Text, "it has over 200 pages, moments or goals"),
            (lesson.title.is_empty(), Field::Title, "the header needs a `title`"),
            (
                is_unexplained,
                Field::Exercise,
                "a `goal` needs an `## Exercise` section that says what to do",
            ),
        ];
        for (_, field, cause) in lacks.into_iter().filter(|it| it.0) {
            lesson.mistakes.push(Mistake { line: 1, field, cause: cause.into() });
        }
        lesson.pages.truncate(MOST_PARTS);
        lesson.moments.truncate(MOST_PARTS);
        lesson.mistakes.truncate(MOST_PARTS);
        exercise.goals.truncate(MOST_PARTS);
        lesson.exercise = (!exercise.text.is_empty()).then_some(exercise);
        lesson
    }

    /// Its first mistake, placed in the file.
    pub fn error(&self) -> Option<Error> {
        self.mistakes.first().map(|it| Error::Lesson { line: it.line, cause: it.cause.clone() })
    }

    fn read_line(&mut self, line: &str, exercise: &mut Exercise) -> Result<(), String> {
        let (key, value) = line.split_once(':').ok_or("expected `key: value`")?;
        let value = value.trim();
        match first_word(key) {
            ("title", "") => self.title = value.into(),
            ("about", "") => self.about = value.into(),
            ("group", "") => self.group = value.into(),
            ("order", "") => self.order = number(value)?,
            ("moment", name) => self.moments.push((name.into(), Moment::parse(value)?)),
            ("claim", "") => self.claims.push(Goal::parse(value)?),
            ("goal", "") => exercise.goals.push(Goal::parse(value)?),
            ("secret", "") => exercise.goals.push(Goal { is_secret: true, ..Goal::parse(value)? }),
            ("withheld", "") => exercise.withheld = number(value)?,
            ("look", "") => {
                let (file, text) = first_word(value);
                exercise.looks.push((variant(file)?, text.into()));
            }
            ("hint", "") => exercise.hints.extend((!value.is_empty()).then(|| value.into())),
            ("solve", "") => exercise.solution.push(Edit::parse(value)?),
            _ => set(&mut self.settings, key.trim(), value)?,
        }
        Ok(())
    }

    /// The exercise is the last.
    pub fn page_count(&self) -> usize {
        self.pages.len() + usize::from(self.exercise.is_some())
    }

    /// Whether it is one of the numbered lessons.
    pub fn is_course(&self) -> bool {
        self.group == COURSE_GROUP
    }

    /// Whether its text links to this term of the glossary.
    pub fn introduces(&self, term: &str) -> bool {
        self.text.contains(&format!("](term:{term})"))
    }

    /// Where the named moment first comes in a run, if it does.
    pub fn moment<'a>(
        &self,
        name: &str,
        steps: impl IntoIterator<Item = &'a Step>,
    ) -> Option<Position> {
        let (_, moment) = self.moments.iter().find(|(known, _)| known == name)?;
        steps.into_iter().find_map(|step| moment.position_in(step))
    }
}

/// Where a link in a lesson or the glossary leads, when not to the web.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target<'a> {
    Moment(&'a str),
    Term(&'a str),
    Example(&'a str),
}

pub fn target(href: &str) -> Option<Target<'_>> {
    match href.split_once(':')? {
        ("moment", name) => Some(Target::Moment(name)),
        ("term", id) => Some(Target::Term(id)),
        ("example", name) => Some(Target::Example(name)),
        _ => None,
    }
}

/// The address of each link in some Markdown.
pub fn links(markdown: &str) -> impl Iterator<Item = &str> {
    markdown.split("](").skip(1).filter_map(|rest| rest.split(')').next())
}

/// Cuts at the first separator that is in no brackets or quotes.
fn split_outside<'a>(text: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    let mut depth = nesting();
    let mut places = text.char_indices().filter(|&(_, symbol)| depth(symbol) == Some(0));
    places.find_map(|(at, _)| Some((&text[..at], text[at..].strip_prefix(separator)?)))
}

fn conjuncts(mut text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    while let Some((first, rest)) = split_outside(text, " & ") {
        parts.push(first);
        text = rest;
    }
    parts.push(text);
    parts
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    text.split_once(' ').map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

fn number(text: &str) -> Result<u32, String> {
    text.parse().map_err(|_| format!("`{text}` is not a number"))
}

/// An enum's variant, spelt as in the trace.
fn variant<T: DeserializeOwned>(name: &str) -> Result<T, String> {
    T::deserialize(name.into_deserializer()).map_err(|cause: value::Error| cause.to_string())
}
