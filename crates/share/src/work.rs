//! Everything that a link, a zip or the browser's storage holds, and the limits on its size.

use refute_events::{File, Settings, Sources};
use serde::{Deserialize, Serialize};

use crate::Error;

pub const MAX_FILE_BYTES: usize = 64 << 20;
/// The most that one link or one import may inflate to.
pub(crate) const MAX_INFLATED_BYTES: usize = 128 << 20;
pub const MAX_TITLE_CHARACTERS: usize = 500;
const MAX_NOTE_CHARACTERS: usize = 20_000;

/// A task, and what its user was doing with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Work {
    pub title: String,
    /// The bundled task that it began as.
    pub example: Option<String>,
    pub sources: Sources,
    pub settings: Settings,
    pub position: Option<Position>,
    /// From the teacher who shared it.
    pub note: String,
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
        ];
        match labels.into_iter().find(|(_, text, limit)| text.chars().nth(*limit).is_some()) {
            Some((what, _, limit)) => {
                Err(Error::TooLarge { what: what.into(), limit: format!("{limit} characters") })
            }
            None => Ok(()),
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
