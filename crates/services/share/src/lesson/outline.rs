//! A `lesson.md` cut into its parts, to be edited. Any text has an outline, so none is lost while it
//! has mistakes.

use std::fmt;

use refute_events::Setup;

use super::{edit, settings};
use crate::Work;

const RULE: &str = "---";
const EXERCISE_HEADING: &str = "## Exercise";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    /// Its lines, from the second of the file on.
    pub header: Vec<String>,
    /// These two are Markdown.
    pub text: String,
    pub exercise: String,
    pub has_header: bool,
}

/// The value of a line of the header, if it has this key.
fn value_of<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    line.split_once(':').filter(|it| it.0.trim() == key).map(|it| it.1.trim())
}

impl Outline {
    pub fn parse(markdown: &str) -> Self {
        let lines = Vec::from_iter(markdown.trim_start().lines());
        let end = lines.iter().skip(1).position(|line| line.starts_with(RULE));
        let end = end.filter(|_| lines[0].trim_end() == RULE);
        let (header, body) =
            end.map_or((&[][..], &lines[..]), |end| (&lines[1..=end], &lines[end + 2..]));
        let mut parts = body.splitn(2, |line| line.trim_end() == EXERCISE_HEADING);
        let mut part = || parts.next().unwrap_or_default().join("\n").trim().to_owned();
        let header = header.iter().map(|&line| line.into()).collect();
        Self { header, text: part(), exercise: part(), has_header: end.is_some() }
    }

    pub fn values(&self, key: &str) -> Vec<&str> {
        self.header.iter().filter_map(|line| value_of(line, key)).collect()
    }

    /// Replaces the key's lines, where the first of them stood.
    pub fn set(&mut self, key: &str, values: impl IntoIterator<Item = String>) {
        self.replace(&[key], values.into_iter().map(|it| format!("{key}: {it}")).collect());
    }

    /// The same for several keys, with whole lines.
    pub fn replace(&mut self, keys: &[&str], lines: Vec<String>) {
        let has_key = |line: &String| keys.iter().any(|key| value_of(line, key).is_some());
        let at = self.header.iter().position(has_key).unwrap_or(self.header.len());
        self.header.retain(|line| !has_key(line));
        let rest = self.header.split_off(at);
        self.header.extend(lines.iter().map(|line| line.replace(['\n', '\r'], " ")).chain(rest));
    }

    /// Gives these the settings that the header names.
    pub fn apply_settings(&self, settings: &mut Setup) {
        for (key, value) in self.header.iter().filter_map(|line| line.split_once(':')) {
            // Most keys are no setting, and a mistake is told when the lesson is read.
            _ = settings::set(settings, key.trim(), value.trim());
        }
    }

    pub fn set_settings(&mut self, wanted: &Setup) {
        let mut written = Setup::default();
        self.apply_settings(&mut written);
        for (key, value) in settings::changes(&written, wanted)
            .into_iter()
            .filter(|_| self.has_header)
            .collect::<Vec<_>>()
        {
            self.set(key, [value]);
        }
    }

    pub fn set_model_answer(&mut self, start: &Work, solved: &Work) {
        self.set("solve", edit::between(start, solved));
    }
}

impl fmt::Display for Outline {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.has_header || !self.header.is_empty() {
            writeln!(out, "{RULE}\n{}\n{RULE}\n", self.header.join("\n"))?;
        }
        if !self.text.is_empty() {
            writeln!(out, "{}\n", self.text)?;
        }
        match self.exercise.as_str() {
            "" => Ok(()),
            exercise => writeln!(out, "{EXERCISE_HEADING}\n\n{exercise}"),
        }
    }
}
