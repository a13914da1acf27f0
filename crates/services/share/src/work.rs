//! Everything that a link, a zip or the browser's storage holds, and the limits on its size.

use refute_events::{File, Rule, Setup, Sources};
use serde::{Deserialize, Serialize};

use crate::Error;

pub const MAX_FILE_BYTES: usize = 64 << 20;
/// The most that one link or one import may inflate to.
pub(crate) const MAX_INFLATED_BYTES: usize = 128 << 20;
pub const MAX_TITLE_CHARACTERS: usize = 500;
pub const MAX_NOTE_CHARACTERS: usize = 20_000;
const MAX_LESSON_CHARACTERS: usize = 1_000_000;
/// The newest format of links, saved work and zips.
pub(crate) const VERSION: u32 = 3;

/// A task, and what its user was doing with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Work {
    pub title: String,
    /// The task of the picker that it began as.
    pub example: Option<String>,
    pub sources: Sources,
    pub settings: Setup,
    pub position: Option<Position>,
    /// From the teacher who shared it.
    pub note: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sight: Option<Sight>,
    /// The text of a `lesson.md`. It takes the place of the `example`'s.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lesson: Option<String>,
    /// The task as it was handed out, without its lesson.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<Box<Work>>,
    #[serde(skip_serializing_if = "Role::is_reader")]
    pub role: Role,
    /// The Prolog that the user wrote for the target.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub program: String,
    /// The name and the written answer of a hand-in.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub student: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub answer: String,
}

/// What the user is to the work's lesson.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    #[default]
    Reader,
    /// The sources are the starting task or, if there is a `start`, the model answer. A link cannot
    /// make its reader the author.
    Author,
    /// A reader who asked for the model answer, and has that as the sources.
    Shown,
}

impl Role {
    fn is_reader(&self) -> bool {
        *self == Self::Reader
    }
}

/// What was on show at a [`Position`]. Another release may come to it at another step.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Sight {
    /// Empty at the end of the run.
    pub hypothesis: Vec<Rule>,
    /// The example whose SLD tree is open.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<u32>,
}

/// A place in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    /// From 1.
    pub step: u64,
    pub stage: Stage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    Generate,
    Test,
    Explain,
    Combine,
    Constrain,
}

impl Work {
    /// The oldest format that loses nothing of it.
    pub(crate) fn version(&self) -> u32 {
        let has_answers =
            [&self.program, &self.student, &self.answer].map(String::is_empty) != [true; 3];
        let mut both = self.start.as_deref().into_iter().chain([self]);
        match both.any(|it| it.settings.strategy.classic().is_some()) {
            true => VERSION,
            false if has_answers || self.lesson.is_some() => 2,
            false => 1,
        }
    }

    /// Applied when writing too, so that nothing is shared that cannot be opened.
    pub(crate) fn check_limits(&self) -> Result<(), Error> {
        for (file, text) in texts(&self.sources) {
            if text.len() > MAX_FILE_BYTES {
                return Err(Error::over_bytes(file.name(), MAX_FILE_BYTES));
            }
        }
        let labels = [
            ("The title", self.title.as_str(), MAX_TITLE_CHARACTERS),
            ("The example's name", self.example.as_deref().unwrap_or(""), MAX_TITLE_CHARACTERS),
            ("The note", self.note.as_str(), MAX_NOTE_CHARACTERS),
            ("The lesson", self.lesson.as_deref().unwrap_or(""), MAX_LESSON_CHARACTERS),
            ("The program", self.program.as_str(), MAX_LESSON_CHARACTERS),
            ("The name", self.student.as_str(), MAX_TITLE_CHARACTERS),
            ("The written answer", self.answer.as_str(), MAX_NOTE_CHARACTERS),
        ];
        match labels.into_iter().find(|(_, text, limit)| text.chars().nth(*limit).is_some()) {
            Some((what, _, limit)) => {
                Err(Error::TooLarge { what: what.into(), limit: format!("{limit} characters") })
            }
            None => self.start.as_ref().map_or(Ok(()), |start| start.check_limits()),
        }
    }
}

pub(crate) fn texts(sources: &Sources) -> impl Iterator<Item = (File, &String)> {
    let texts =
        [Some(&sources.bk), Some(&sources.bias), Some(&sources.examples), sources.test.as_ref()];
    File::ALL.into_iter().zip(texts).filter_map(|(file, text)| Some((file, text?)))
}

pub(crate) fn text_mut(sources: &mut Sources, file: File) -> &mut String {
    match file {
        File::Bk => &mut sources.bk,
        File::Bias => &mut sources.bias,
        File::Examples => &mut sources.examples,
        File::Test => sources.test.get_or_insert_default(),
    }
}
