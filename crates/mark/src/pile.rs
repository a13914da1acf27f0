//! Finds the hand-ins in some files: links in texts, zips, folders, and a zip of any of those.
//!
//! Finding them unpacks only the texts. Each is opened in its turn, so that one which is broken or
//! huge spoils only its own row, and a file that holds none still has a row to say so.

use std::collections::BTreeMap;

use refute_events::{File, Sources};
use refute_share::folder::{
    self, Imported, LETTERS, Zip, count_bytes, folder_around, has_ending, is_litter,
    is_part_of_task, is_zip, open_zip, task_folders, unpack,
};
use refute_share::{Error, MAX_FILE_BYTES, Work, link};
use rustc_hash::FxHashSet;

use crate::links::{self, Found};

/// A path, and its content unless that was too large to read.
pub type InputFile = (String, Option<Vec<u8>>);

/// Besides [`LETTERS`].
const TEXTS: &str = "txt text md csv tsv";
/// More than any class, so a file with more is something else.
const MOST_IN_A_FILE: usize = 2_000;
/// Of each text in a zip, and of them all, since a small zip can unpack to any size.
const MOST_TEXT_BYTES: usize = 4 << 20;
const MOST_TEXTS_BYTES: usize = 128 << 20;
/// To tell hand-ins from a course without opening them all.
const MOST_SAMPLED: usize = 30;
/// How often a hand-in may have been zipped again: by its student, a course site and a lecturer.
const MOST_WRAPPINGS: usize = 3;
const NOTHING: &str = "It holds no hand-in. That is a link or a zip, made with “Hand in”.";

pub struct Pile {
    files: Vec<InputFile>,
    entries: Vec<Entry>,
}

struct Entry {
    source: String,
    content: Result<Content, String>,
}

enum Content {
    Link(String),
    /// One task's files, or a zip of them.
    Files(Vec<Place>),
}

/// One of the pile's files, or an entry of that zip.
#[derive(Clone)]
struct Place {
    path: String,
    file: usize,
    entry: Option<usize>,
}

impl Pile {
    /// In the order of their paths.
    pub fn gather(mut files: Vec<InputFile>) -> Self {
        files.retain(|it| !is_litter(&it.0));
        files.sort_by(|one, other| one.0.cmp(&other.0));
        let places = files.iter().enumerate().map(|(file, it)| Place {
            path: it.0.clone(),
            file,
            entry: None,
        });
        let places = places.collect();
        let mut pile = Self { files, entries: Vec::new() };
        pile.entries = pile.entries_among(places, None);
        let is_receipt = Vec::from_iter((0..pile.entries.len()).map(|it| pile.is_receipt(it)));
        let mut is_receipt = is_receipt.into_iter();
        pile.entries.retain(|_| is_receipt.next() == Some(false));
        pile
    }

    /// Blackboard puts `NAME_TIME.txt` before each upload `NAME_TIME_FILE`. That is a hand-in of its own only
    /// if it has a link to other work.
    fn is_receipt(&self, index: usize) -> bool {
        let Entry { source, content } = &self.entries[index];
        let ends_with_time = |stem: &&str| {
            stem.rsplit('_')
                .next()
                .is_some_and(|it| it.split('-').filter(|it| it.parse::<u16>().is_ok()).count() == 6)
        };
        let Some(stem) = source.strip_suffix(".txt").filter(ends_with_time) else { return false };
        let start = format!("{stem}_");
        let later = self.entries.iter().enumerate().skip(index + 1);
        let mut uploads = later.take_while(|it| it.1.source.starts_with(&start)).map(|it| it.0);
        match content {
            Ok(_) => uploads.any(|it| self.open(it).is_ok_and(|work| Ok(work) == self.open(index))),
            Err(problem) => problem == NOTHING && uploads.next().is_some(),
        }
    }

    pub fn sources(&self) -> impl ExactSizeIterator<Item = &str> {
        self.entries.iter().map(|it| it.source.as_str())
    }

    /// Whether the files are for marking rather than for opening. They are if they have only links,
    /// or a student's name among several, or one exercise twice.
    pub fn is_of_a_class(&self) -> bool {
        let readable = || self.entries.iter().filter_map(|it| it.content.as_ref().ok());
        if readable().next().is_some() && readable().all(|it| matches!(it, Content::Link(_))) {
            return true;
        }
        let sampled = if self.entries.len() > 1 { MOST_SAMPLED } else { 0 };
        let indices =
            self.entries.iter().enumerate().filter(|it| it.1.content.is_ok()).take(sampled);
        let mut exercises = FxHashSet::default();
        indices.filter_map(|it| self.open(it.0).ok()).any(
            |Work { student, lesson, example, title, .. }| {
                let is_exercise = lesson.is_some() || example.is_some();
                !student.is_empty() || is_exercise && !exercises.insert((title, lesson, example))
            },
        )
    }

    /// Each that is a task, such as the lessons in a zip of zips.
    pub fn tasks(&self) -> Result<Vec<Imported>, String> {
        let readable = self.entries.iter().enumerate().filter(|it| it.1.content.is_ok());
        let mut total = 0;
        let open = |(index, entry): (usize, &Entry)| {
            let task = self
                .open_task(index, 0)
                .map_err(|problem| format!("{}: {problem}", entry.source))?;
            let Sources { bk, examples, .. } = &task.work.sources;
            count_bytes(&entry.source, bk.len().max(examples.len()), &mut total)
                .map_err(|it| it.to_string())?;
            Ok(task)
        };
        readable.map(open).collect()
    }

    pub fn open(&self, index: usize) -> Result<Work, String> {
        Ok(self.open_task(index, 0)?.work)
    }

    /// `wrappings` counts the zips that this pile was taken out of.
    fn open_task(&self, index: usize, wrappings: usize) -> Result<Imported, String> {
        let entry = self.entries.get(index).ok_or("There is no such hand-in.")?;
        let places = match entry.content.as_ref()? {
            Content::Files(places) => places,
            Content::Link(text) => {
                let short = "This link names a task of the site, and holds no work. Ask for one from “Hand in”.";
                let work = link::decode(text).map_err(|it| it.to_string())?.ok_or(short)?;
                return Ok(Imported { work, found: File::ALL.into(), folder: String::new() });
            }
        };
        let (mut files, mut total) = (Vec::new(), 0);
        for place in places {
            let bytes = self.read(place)?;
            count_bytes(&place.path, bytes.len(), &mut total).map_err(|it| it.to_string())?;
            files.push((place.path.clone(), bytes));
        }
        let mut tasks = match folder::import(&files) {
            Err(Error::NoTask) if wrappings < MOST_WRAPPINGS => {
                let inner = Self::gather(files.into_iter().map(|it| (it.0, Some(it.1))).collect());
                return inner.open_only_one(wrappings + 1);
            }
            Err(Error::NoTask) => return Err(NOTHING.into()),
            other => other.map_err(|it| it.to_string())?,
        };
        if let Some(file) = tasks[0].missing().into_iter().find(|file| *file != File::Bias) {
            return Err(format!("It has no {}.", file.name()));
        }
        match tasks.len() {
            1 => Ok(tasks.remove(0)),
            count => {
                Err(format!("It holds {count} tasks. Unpack it, and give the one that is meant."))
            }
        }
    }

    fn open_only_one(&self, wrappings: usize) -> Result<Imported, String> {
        let readable = (0..self.entries.len()).filter(|&it| self.entries[it].content.is_ok());
        match Vec::from_iter(readable)[..] {
            [] => Err(NOTHING.into()),
            [index] => self.open_task(index, wrappings),
            ref many => {
                Err(format!("It holds {} hand-ins. Unpack it, and give those.", many.len()))
            }
        }
    }

    fn read(&self, Place { path, file, entry }: &Place) -> Result<Vec<u8>, String> {
        let (name, bytes) = &self.files[*file];
        let too_large =
            || format!("{name} is too large: the limit is {} MB.", MAX_FILE_BYTES >> 20);
        let bytes = bytes.as_ref().ok_or_else(too_large)?;
        let Some(entry) = *entry else { return Ok(bytes.clone()) };
        open_zip(name, bytes)
            .and_then(|mut zip| unpack(&mut zip, entry, path, MAX_FILE_BYTES))
            .map_err(|it| it.to_string())
    }

    /// The places are the pile's own files, or else the entries of `zip`.
    fn entries_among(&self, places: Vec<Place>, mut zip: Option<Zip>) -> Vec<Entry> {
        let folders = task_folders(places.iter().map(|it| it.path.as_str()));
        let (mut entries, mut tasks) = (Vec::new(), BTreeMap::<&str, Vec<Place>>::new());
        let mut text_bytes = 0;
        for place @ Place { path, .. } in &places {
            let task = folder_around(path, &folders);
            if let Some(folder) = task.filter(|_| is_part_of_task(path) || has_ending(path, "pl")) {
                tasks.entry(folder).or_default().push(place.clone());
                continue;
            }
            let (is_packed, is_text) =
                (has_ending(path, "zip"), has_ending(path, TEXTS) || has_ending(path, LETTERS));
            let found = match (&mut zip, place.entry) {
                (Some(_), _) if is_packed => vec![Entry::of(path, vec![place.clone()])],
                (Some(zip), Some(entry)) if is_text => {
                    links_in_zip(zip, entry, path, &mut text_bytes)
                }
                (Some(_), _) => vec![Entry::refused(path, NOTHING)],
                (None, _) => self.entries_in_file(place),
            };
            // The notes beside a task's files are no failed hand-in.
            entries.extend(
                found
                    .into_iter()
                    .filter(|it| task.is_none_or(str::is_empty) || is_packed || it.content.is_ok()),
            );
            if zip.is_some() && entries.len() > MOST_IN_A_FILE {
                break;
            }
        }
        entries.extend(tasks.into_iter().map(|(folder, places)| Entry::of(folder, places)));
        entries
    }

    fn entries_in_file(&self, place: &Place) -> Vec<Entry> {
        let (name, bytes) = &self.files[place.file];
        let entries = match bytes {
            Some(bytes) if is_zip(name, bytes) && !has_ending(name, "docx odt xlsx pptx") => {
                match open_zip(name, bytes) {
                    Ok(zip) => {
                        let inside = |entry| {
                            let path = format!("{name}/{}", zip.name_for_index(entry)?);
                            let is_file = !path.ends_with(['/', '\\']) && !is_litter(&path);
                            is_file.then_some(Place { path, file: place.file, entry: Some(entry) })
                        };
                        let mut places = Vec::from_iter((0..zip.len()).filter_map(inside));
                        places.sort_by(|one, other| one.path.cmp(&other.path));
                        self.entries_among(places, Some(zip))
                    }
                    Err(error) => vec![Entry::refused(name, error)],
                }
            }
            Some(bytes) => links_in(name, bytes),
            None => vec![Entry::of(name, vec![place.clone()])],
        };
        match entries.len() {
            0 => vec![Entry::refused(name, NOTHING)],
            1 if entries[0].is_folder() => {
                entries.into_iter().map(|it| Entry { source: name.clone(), ..it }).collect()
            }
            1..=MOST_IN_A_FILE => entries,
            _ => vec![Entry::refused(
                name,
                format!("It holds more than {MOST_IN_A_FILE} things to mark."),
            )],
        }
    }
}

fn links_in_zip(zip: &mut Zip, entry: usize, path: &str, total: &mut usize) -> Vec<Entry> {
    if *total > MOST_TEXTS_BYTES {
        return vec![Entry::refused(path, "The zip has too much text to look through. Unpack it.")];
    }
    let bytes = unpack(zip, entry, path, MOST_TEXT_BYTES);
    *total += bytes.as_ref().map_or(MOST_TEXT_BYTES, Vec::len);
    match bytes {
        Ok(bytes) if bytes.len() <= MOST_TEXT_BYTES => links_in(path, &bytes),
        Ok(_) => vec![Entry::refused(path, "It is too long to look through for links.")],
        Err(error) => vec![Entry::refused(path, error)],
    }
}

impl Entry {
    fn of(source: &str, places: Vec<Place>) -> Self {
        let source = if source.is_empty() { &places[0].path } else { source }.into();
        Self { source, content: Ok(Content::Files(places)) }
    }

    fn refused(source: &str, problem: impl ToString) -> Self {
        Self { source: source.into(), content: Err(problem.to_string()) }
    }

    fn is_folder(&self) -> bool {
        matches!(&self.content, Ok(Content::Files(places)) if !has_ending(&places[0].path, "zip"))
    }
}

fn links_in(name: &str, bytes: &[u8]) -> Vec<Entry> {
    let Some(links) = links::links_in(bytes, 2 * MOST_IN_A_FILE) else {
        return vec![Entry::refused(name, format!("It holds more than {MOST_IN_A_FILE} links."))];
    };
    let is_alone = links.len() == 1;
    let entry = |Found { line, fragment }| Entry {
        source: if is_alone { name.into() } else { format!("{name}, line {line}") },
        content: Ok(Content::Link(fragment)),
    };
    match links.is_empty() {
        true => vec![Entry::refused(name, NOTHING)],
        false => links.into_iter().map(entry).collect(),
    }
}
