//! The `solve` lines of a model answer: what each does, and those that make one task into another.

use refute_events::{File, Setup};

use super::{first_word, settings, variant};
use crate::Work;
use crate::work::text_mut;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Edit {
    Add(File, String),
    Remove(File, String),
    Set(String, String),
    /// A line of the program that the student is to write.
    Program(String),
}

impl Edit {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let (verb, rest) = first_word(text);
        let (object, value) = first_word(rest);
        match verb {
            "add" => Ok(Self::Add(variant(object)?, value.into())),
            "remove" => Ok(Self::Remove(variant(object)?, value.into())),
            "set" => {
                settings::set(&mut Setup::default(), object, value)?;
                Ok(Self::Set(object.into(), value.into()))
            }
            "program" => Ok(Self::Program(rest.into())),
            _ => Err(format!("expected `add`, `remove`, `set` or `program`, found `{verb}`")),
        }
    }

    pub(super) fn apply(&self, work: &mut Work) {
        let append = |text: &mut String, line: &str| {
            text.truncate(text.trim_end().len());
            *text += &format!("{}{line}\n", if text.is_empty() { "" } else { "\n" });
        };
        match self {
            Self::Add(file, line) => append(text_mut(&mut work.sources, *file), line),
            Self::Remove(file, line) => {
                let text = text_mut(&mut work.sources, *file);
                *text = text.split_inclusive('\n').filter(|other| other.trim() != line).collect();
            }
            Self::Set(key, value) => {
                settings::set(&mut work.settings, key, value).expect("checked when parsed");
            }
            Self::Program(line) => append(&mut work.program, line),
        }
    }
}

/// The values of the `solve` lines. They keep no blank lines or indentation.
pub(super) fn between(start: &Work, solved: &Work) -> Vec<String> {
    let mut edits = Vec::new();
    for file in File::ALL {
        let (old, new) = (lines(start.sources.text(file)), lines(solved.sources.text(file)));
        let (removed, added) =
            in_any_order(&old, &new, file).unwrap_or_else(|| in_order(&old, &new));
        edits.extend(removed.iter().map(|line| format!("remove {} {line}", file.name())));
        edits.extend(added.iter().map(|line| format!("add {} {line}", file.name())));
    }
    let changes = settings::changes(&start.settings, &solved.settings);
    edits.extend(changes.iter().map(|(key, value)| format!("set {key} {value}")));
    if start.program != solved.program {
        edits.extend(lines(&solved.program).iter().map(|line| format!("program {line}")));
    }
    edits
}

type Lines<'a> = Vec<&'a str>;

fn lines(text: &str) -> Lines<'_> {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect()
}

/// Each of `some` that is not among the `others`, once.
fn without<'a>(some: &[&'a str], others: &[&'a str]) -> Lines<'a> {
    let mut seen = std::collections::BTreeSet::new();
    others.iter().for_each(|&line| _ = seen.insert(line));
    some.iter().copied().filter(|&line| seen.insert(line)).collect()
}

/// The fewest edits, if they are of whole statements that may as well stand at the end.
fn in_any_order<'a>(
    old: &[&'a str],
    new: &[&'a str],
    file: File,
) -> Option<(Lines<'a>, Lines<'a>)> {
    let (removed, added) = (without(old, new), without(new, old));
    let (mut kept, mut follows_statement) = (old.iter().filter(|it| !removed.contains(it)), true);
    for line in new {
        let is_comment = line.starts_with('%') && !line.starts_with("%*");
        let is_whole = follows_statement && line.ends_with('.') && !line.contains(['%', '*']);
        let can_move = is_comment || is_whole;
        let is_in_place = if added.contains(line) { can_move } else { kept.next() == Some(line) };
        if !is_in_place {
            return None;
        }
        follows_statement = if is_comment { follows_statement } else { line.ends_with('.') };
    }
    // Among rules, the place of a fact may matter to a cut or a loop. In a block comment, any place does.
    let has = |sign| new.iter().any(|line| line.contains(sign));
    let is_exact =
        kept.next().is_none() && !has("/*") && !has("%*") && (file == File::Bias || !has(":-"));
    is_exact.then_some((removed, added))
}

/// Keeps the longest start of the new text that removals leave, and adds the rest.
fn in_order<'a>(old: &[&'a str], new: &[&'a str]) -> (Lines<'a>, Lines<'a>) {
    let mut rest = old.iter();
    let mut length = new.iter().take_while(|line| rest.any(|other| other == *line)).count();
    loop {
        // A removal takes every copy of its line.
        let removed = without(old, &new[..length]);
        if old.iter().filter(|line| !removed.contains(line)).eq(&new[..length]) {
            return (removed, new[length..].into());
        }
        length /= 2;
    }
}
