//! What Refute offers after a run: edits that it has tried, and questions that would settle a doubt.

use serde::{Deserialize, Serialize};

use crate::{File, Rule, Setup, Sources};

/// An edit of a task.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Change {
    /// What it writes, to show.
    pub lines: Vec<Line>,
    /// The whole of the new bias.
    pub bias: Option<String>,
    /// To add at the end of `bk.pl`, and of `exs.pl`.
    pub bk: String,
    pub examples: String,
    pub settings: Option<Setup>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub file: File,
    pub text: String,
    /// The declaration whose place it takes.
    pub replaces: Option<String>,
}

impl Change {
    pub fn apply(&self, sources: &mut Sources, settings: &mut Setup) {
        if let Some(bias) = &self.bias {
            sources.bias.clone_from(bias);
        }
        append_lines(&mut sources.bk, &self.bk);
        append_lines(&mut sources.examples, &self.examples);
        if let Some(new) = &self.settings {
            settings.clone_from(new);
        }
    }
}

/// Starts a new line first, unless the text ends with one.
pub fn append_lines(text: &mut String, lines: &str) {
    if !lines.is_empty() && !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    *text += lines;
}

/// What came of relaxing a task that has no good answer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Advice {
    /// At most one that fits every example, and one that allows for noise. The likelier comes first.
    pub remedies: Vec<Remedy>,
    /// Sentences: what was tried in vain, and which examples cannot be told apart.
    pub notes: Vec<String>,
}

/// A change that has been tried, and the program that it gave.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Remedy {
    /// As in "it fits with …".
    pub allows: String,
    pub change: Change,
    pub program: Vec<Rule>,
    pub size: u32,
    /// How many examples the program gets wrong. Only a change to noisy learning leaves any.
    pub errors: u32,
}

/// Programs that fit as well as the answer, but behave differently. The likeliest comes first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rivals {
    pub programs: Vec<Rival>,
    /// Every program that is no larger was considered, and none that differs was left off the list.
    pub is_complete: bool,
    /// The ground goal on which they are most evenly split.
    pub question: Option<Question>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rival {
    pub program: Vec<Rule>,
    /// A goal that only one of it and the answer proves, and whether that is the rival.
    pub differs_on: String,
    pub proves_it: bool,
    pub is_larger: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Question {
    pub goal: String,
    pub answer_proves_it: bool,
}

/// Edits that need no search to find.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Offers {
    /// Adds the types and directions that the bias lacks.
    pub declarations: Option<Change>,
    pub closed_world: Option<ClosedWorld>,
}

/// For a task with no negative example: makes the other ground goals negative.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ClosedWorld {
    pub change: Change,
    pub added: u32,
    /// There are too many, so those added are a sample.
    pub is_sample: bool,
}
