//! `lesson.md`: a header of `key: value` lines between two `---` lines, then Markdown.
//!
//! The header names moments by what happens in them, never by step number, so a lesson survives a
//! change in the order of the search.

mod exercise;
mod fact;
mod glossary;
mod moment;
mod pages;
mod shape;

use refute_events::{Settings, Step};
use serde::de::{DeserializeOwned, IntoDeserializer, value};

use crate::{Error, Position};
use exercise::Edit;
pub use exercise::Exercise;
use fact::Goal;
pub use fact::{Run, Verdict};
pub use glossary::{Term, glossary};
use moment::Moment;
pub use pages::Page;

const COURSE_GROUP: &str = "Lessons";
const EXERCISE_HEADING: &str = "\n## Exercise\n";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    /// What the task is about, in a line.
    pub about: String,
    /// Its heading in the picker.
    pub group: String,
    /// Its place among all the tasks.
    pub order: u32,
    pub settings: Settings,
    /// Markdown, without the exercise. May be empty.
    pub text: String,
    /// The same, cut up.
    pub pages: Vec<Page>,
    pub exercise: Option<Exercise>,
    moments: Vec<(String, Moment)>,
    claims: Vec<Goal>,
}

impl Lesson {
    pub fn parse(markdown: &str) -> Result<Self, Error> {
        let at = |line, cause: &str| Error::Lesson { line, cause: cause.into() };
        let markdown = markdown.replace("\r\n", "\n");
        let (header, body) = markdown
            .strip_prefix("---\n")
            .and_then(|rest| rest.split_once("\n---"))
            .ok_or_else(|| at(1, "the file must start with a header between two `---` lines"))?;
        let (text, exercise) = body.split_once(EXERCISE_HEADING).unwrap_or((body, ""));
        let mut lesson =
            Self { text: text.trim().into(), pages: pages::pages(text.trim()), ..Self::default() };
        let mut exercise = Exercise::new(exercise.trim());
        for (line, number) in header.lines().zip(2..).filter(|(line, _)| !line.trim().is_empty()) {
            lesson.read_line(line, &mut exercise).map_err(|cause| at(number, &cause))?;
        }
        if [&lesson.title, &lesson.about, &lesson.group].iter().any(|text| text.is_empty()) {
            return Err(at(1, "the header needs `title`, `about` and `group`"));
        }
        if exercise.text.is_empty() != exercise.goals.is_empty() {
            return Err(at(1, "an exercise needs both a `goal` and an `## Exercise` section"));
        }
        lesson.exercise = (!exercise.goals.is_empty()).then_some(exercise);
        Ok(lesson)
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
            ("look", "") => {
                let (file, text) = first_word(value);
                exercise.looks.push((variant(file)?, text.into()));
            }
            ("hint", "") => exercise.hint = value.into(),
            ("solve", "") => exercise.solution.push(Edit::parse(value)?),
            _ => set(&mut self.settings, key.trim(), value)?,
        }
        Ok(())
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

    /// Holds what the lesson says about its task against a run of that task.
    pub fn check_claims(&self, run: &Run) -> Vec<Verdict> {
        self.claims.iter().map(|claim| claim.check(run)).collect()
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

fn set(settings: &mut Settings, key: &str, value: &str) -> Result<(), String> {
    match key {
        "strategy" => settings.strategy = variant(value)?,
        "generator" => settings.generator = variant(value)?,
        "noisy" => settings.noisy = value.parse().map_err(|_| "`noisy` is `true` or `false`")?,
        _ => return Err(format!("`{key}` is not a known key")),
    }
    Ok(())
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
