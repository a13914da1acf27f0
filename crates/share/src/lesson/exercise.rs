//! An exercise: goals for the student's own run, and the edits of a model answer.

use refute_events::{File, Settings, Sources};

use super::fact::{Goal, Run, Verdict};
use super::{first_word, set, variant};
use crate::work::text_mut;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Exercise {
    /// Markdown.
    pub text: String,
    /// Markdown.
    pub hint: String,
    /// Text to bring into sight in the editors.
    pub looks: Vec<(File, String)>,
    pub(super) goals: Vec<Goal>,
    pub(super) solution: Vec<Edit>,
}

impl Exercise {
    pub(super) fn new(text: &str) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// A checklist. The exercise is solved when all of it is met.
    pub fn check(&self, run: &Run) -> Vec<Verdict> {
        self.goals.iter().map(|goal| goal.check(run)).collect()
    }

    /// Turns the lesson's own task into a model answer.
    pub fn solve(&self, sources: &mut Sources, settings: &mut Settings) {
        for edit in &self.solution {
            edit.apply(sources, settings);
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Edit {
    Add(File, String),
    Remove(File, String),
    Set(String, String),
}

impl Edit {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let (verb, rest) = first_word(text);
        let (object, value) = first_word(rest);
        match verb {
            "add" => Ok(Self::Add(variant(object)?, value.into())),
            "remove" => Ok(Self::Remove(variant(object)?, value.into())),
            "set" => {
                set(&mut Settings::default(), object, value)?;
                Ok(Self::Set(object.into(), value.into()))
            }
            _ => Err(format!("expected `add`, `remove` or `set`, found `{verb}`")),
        }
    }

    fn apply(&self, sources: &mut Sources, settings: &mut Settings) {
        match self {
            Self::Add(file, line) => {
                let text = text_mut(sources, *file);
                *text = format!("{}\n{line}\n", text.trim_end());
            }
            Self::Remove(file, line) => {
                let text = text_mut(sources, *file);
                *text = text.split_inclusive('\n').filter(|other| other.trim() != line).collect();
            }
            Self::Set(key, value) => set(settings, key, value).expect("checked when parsed"),
        }
    }
}
