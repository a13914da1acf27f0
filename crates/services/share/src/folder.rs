//! Popper's task folders, loose or zipped. Paths only group files: nothing is written to a disk.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Read, Write};

use refute_events::sorting::sorted_by;
use refute_events::{File, Sources};
use serde::{Deserialize, Serialize};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::attach::{attach, detach};
use crate::lesson::Outline;
use crate::work::{MAX_INFLATED_BYTES, text_mut, texts};
use crate::{
    Error, MAX_FILE_BYTES, MAX_TITLE_CHARACTERS, Role, Work, decode_text, file_named, saved,
};

/// Holds what Popper's files cannot: the settings, the step and the note.
const EXTRAS: &str = "refute.json";
const LESSON: &str = "lesson.md";
/// Besides a task's own files: those that it may load, Aleph's, and tables.
const USEFUL: &str = "zip pl b f n pos neg csv tsv txt arff xlsx xlsm xls ods numbers";
pub const WORKBOOKS: &str = "xlsx xlsm xls ods";
/// Saved mail, pages and bookmarks, which may hold the link of a hand-in.
pub const LETTERS: &str = "eml html htm rtf url webloc";
const MAX_ZIP_ENTRIES: usize = 20_000;
const MAX_NAME_CHARACTERS: usize = 100;

/// The task in one folder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Imported {
    /// The files that were not `found` are empty.
    pub work: Work,
    pub found: Vec<File>,
    pub folder: String,
}

impl Imported {
    /// Which of the three files that a task needs were not there.
    pub fn missing(&self) -> Vec<File> {
        File::ALL
            .into_iter()
            .filter(|file| *file != File::Test && !self.found.contains(file))
            .collect()
    }
}

/// Whether an import has a use for this file of a dropped folder.
pub fn wanted(path: &str) -> bool {
    part_at(path).is_some() || !is_litter(path) && has_ending(path, USEFUL)
}

/// The paths to read. Beside a task's files, its data and its backups are not among them.
pub fn worth_reading(paths: Vec<String>) -> Vec<String> {
    let folders = task_folders(paths.iter().map(String::as_str));
    // Some of a class's hand-ins may have been unpacked, and others not.
    let may_be_hand_in = |path: &str| {
        (has_ending(path, "zip txt") || has_ending(path, LETTERS))
            && folder_around(path, &folders).is_none()
    };
    let is_needed =
        |path: &str| part_at(path).is_some() || has_ending(path, "pl") || may_be_hand_in(path);
    let is_useful = |path: &str| wanted(path) || !is_litter(path) && has_ending(path, LETTERS);
    paths
        .iter()
        .filter(|it| is_useful(it) && (folders.is_empty() || is_needed(it)))
        .cloned()
        .collect()
}

/// Whether a folder is a task's if it has this file.
pub fn is_part_of_task(path: &str) -> bool {
    part_at(path).is_some()
}

/// The folders that have a file of a task.
pub fn task_folders<'a>(paths: impl Iterator<Item = &'a str>) -> BTreeSet<&'a str> {
    let mut folders = BTreeSet::new();
    paths.filter(|it| part_at(it).is_some()).for_each(|it| _ = folders.insert(split_path(it).0));
    folders
}

/// The innermost of these folders that the file is in, at any depth.
pub fn folder_around<'a>(mut path: &'a str, folders: &BTreeSet<&str>) -> Option<&'a str> {
    while !path.is_empty() {
        path = split_path(path).0;
        if folders.contains(path) {
            return Some(path);
        }
    }
    None
}

/// For files of which some may have been too large to read.
pub fn all_read(files: Vec<(String, Option<Vec<u8>>)>) -> Result<Vec<(String, Vec<u8>)>, Error> {
    let read = |(path, bytes): (String, Option<_>)| match bytes {
        Some(bytes) => Ok((path, bytes)),
        None => Err(Error::over_bytes(&path, MAX_FILE_BYTES)),
    };
    files.into_iter().map(read).collect()
}

/// Every task among these paths and contents, complete ones first. Never empty.
pub fn import(files: &[(String, Vec<u8>)]) -> Result<Vec<Imported>, Error> {
    // A zip inside a task's folder is that user's backup, and no reason to refuse the task.
    match files.iter().any(|it| part_at(&it.0).is_some()) {
        true => import_loose(files),
        false => import_loose(&unzip(files, false)?),
    }
}

/// The same, but it looks in no zip.
pub fn import_loose(files: &[(String, Vec<u8>)]) -> Result<Vec<Imported>, Error> {
    let (mut folders, mut bytes_read) = (BTreeMap::<&str, Folder>::new(), 0);
    for (path, bytes) in files {
        let Some(part) = part_at(path) else { continue };
        count_bytes(path, bytes.len(), &mut bytes_read)?;
        let (folder, name) = split_path(path);
        let folder = folders.entry(folder).or_default();
        let exact = matches!(part, Part::Source(file) if file.name() == name);
        if exact || !folder.contains_key(&part) {
            folder.insert(part, decode_text(bytes));
        }
    }
    let mut tasks = Vec::new();
    for (path, mut folder) in folders {
        for (_, text) in folder.iter_mut().filter(|it| it.0.is_prolog()) {
            attach(text, &mut |name| {
                let found = beside(files, path, name);
                count_bytes(name, found.map_or(0, <[u8]>::len), &mut bytes_read)?;
                Ok(found.map(decode_text))
            })?;
        }
        tasks.push(assemble(path, folder)?);
    }
    tasks.retain(|task| !task.found.is_empty() || task.work.lesson.is_some());
    let tasks = sorted_by(tasks, |task| task.missing().len() as u64);
    if tasks.is_empty() { Err(Error::NoTask) } else { Ok(tasks) }
}

/// The content of the file that has this path from within the folder.
pub fn beside<'a>(files: &'a [(String, Vec<u8>)], folder: &str, name: &str) -> Option<&'a [u8]> {
    let is_it = |path: &str| {
        let rest = path.strip_prefix(folder);
        let rest =
            if folder.is_empty() { rest } else { rest.and_then(|it| it.strip_prefix(SEPARATORS)) };
        rest.is_some_and(|rest| rest.split(SEPARATORS).eq(name.split('/')))
    };
    files.iter().find(|it| is_it(&it.0)).map(|it| &it.1[..])
}

/// The Prolog files in the zips among these files, and if asked for, their tables and Aleph files.
pub fn unzip(
    files: &[(String, Vec<u8>)],
    with_data: bool,
) -> Result<Vec<(String, Vec<u8>)>, Error> {
    let (mut found, mut bytes_read) = (Vec::new(), 0);
    for (name, bytes) in files.iter().filter(|(path, _)| !is_litter(path)) {
        if !is_zip(name, bytes) {
            continue;
        }
        let mut zip = open_zip(name, bytes)?;
        for index in 0..zip.len() {
            let path = format!("{name}/{}", zip.name_for_index(index).unwrap_or_default());
            let is_needed = part_at(&path).is_some();
            let may_be_needed = wanted(&path)
                && if with_data { !has_zip_name(&path) } else { has_ending(&path, "pl") };
            if !is_needed && !may_be_needed {
                continue;
            }
            let content = unpack(&mut zip, index, &path, MAX_FILE_BYTES).and_then(|content| {
                count_bytes(&path, content.len(), &mut bytes_read).map(|()| content)
            });
            match content {
                Ok(content) => found.push((path, content)),
                Err(error) if is_needed || with_data || bytes_read > MAX_INFLATED_BYTES => {
                    return Err(error);
                }
                // If a task loads it, the task says that it is missing.
                Err(_) => {}
            }
        }
    }
    Ok(found)
}

pub type Zip<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub fn is_zip(name: &str, bytes: &[u8]) -> bool {
    has_zip_name(name) || bytes.starts_with(b"PK")
}

pub fn open_zip<'a>(name: &str, bytes: &'a [u8]) -> Result<Zip<'a>, Error> {
    let zip = ZipArchive::new(Cursor::new(bytes))
        .map_err(|_| Error::damaged(name, "it is not a whole zip, and may have been cut off"))?;
    match zip.len() {
        ..=MAX_ZIP_ENTRIES => Ok(zip),
        _ => Err(Error::TooLarge { what: name.into(), limit: format!("{MAX_ZIP_ENTRIES} files") }),
    }
}

/// Of a file over the limit, it gives one byte more than that.
pub fn unpack(zip: &mut Zip, index: usize, path: &str, limit: usize) -> Result<Vec<u8>, Error> {
    let unreadable = |cause| Error::Zip { name: path.into(), cause };
    let entry = zip.by_index(index).map_err(|cause| unreadable(cause.to_string()))?;
    if entry.is_symlink() {
        return Err(unreadable("it is a link to another file".into()));
    }
    // A zip's stated sizes may lie, so the limits apply to what comes out.
    let mut bytes = Vec::new();
    let read = entry.take(limit as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|cause| Error::damaged(path, cause))?;
    Ok(bytes)
}

/// Holds a file to the limit on each, and to that on their `total`.
pub fn count_bytes(path: &str, length: usize, total: &mut usize) -> Result<(), Error> {
    *total += length;
    if length > MAX_FILE_BYTES {
        return Err(Error::over_bytes(path, MAX_FILE_BYTES));
    }
    if *total > MAX_INFLATED_BYTES {
        return Err(Error::over_bytes("The import, unpacked,", MAX_INFLATED_BYTES));
    }
    Ok(())
}

/// A zip with one folder, which Popper reads as it is. The same work gives the same bytes.
pub fn export(work: &Work) -> Result<Vec<u8>, Error> {
    export_all(std::slice::from_ref(work))
}

/// The same with a folder for each, such as the lessons of a course.
pub fn export_all(works: &[Work]) -> Result<Vec<u8>, Error> {
    let (mut folders, mut files) = (Vec::new(), Vec::new());
    for work in works {
        work.check_limits()?;
        let mut folder = folder_name(&work.title);
        while folders.contains(&folder) {
            folder += "-2";
        }
        files.extend(files_of(work).into_iter().map(|it| (format!("{folder}/{}", it.0), it.1)));
        folders.push(folder);
    }
    if files.iter().map(|(_, text)| text.len()).sum::<usize>() > MAX_INFLATED_BYTES {
        return Err(Error::over_bytes("The task", MAX_INFLATED_BYTES));
    }
    Ok(write_zip(&files).expect("writing to memory cannot fail"))
}

/// The paths and texts of a task's folder. The files that it loads are files again.
pub fn files_of(work: &Work) -> Vec<(&str, Cow<'_, str>)> {
    let mut files: Vec<(&str, Cow<str>)> = Vec::new();
    for (file, text) in texts(&work.sources) {
        let is_new = |name: &str| files.iter().all(|it| !it.0.eq_ignore_ascii_case(name));
        let parts =
            detach(text).filter(|it| file != File::Bias && it.1.iter().all(|it| is_new(it.0)));
        let (own, loaded) = parts.unwrap_or((text, Vec::new()));
        files.extend([(file.name(), own)].into_iter().chain(loaded).map(|it| (it.0, it.1.into())));
    }
    files.extend(work.lesson.as_deref().map(|text| (LESSON, text.into())));
    let extras = Work { sources: Sources::default(), lesson: None, ..work.clone() };
    files.push((EXTRAS, saved::encode_as(work.version(), &extras).into()));
    files
}

fn write_zip(files: &[(String, Cow<str>)]) -> ZipResult<Vec<u8>> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, text) in files {
        zip.start_file(path, options)?;
        zip.write_all(text.as_bytes())?;
    }
    Ok(zip.finish()?.into_inner())
}

fn folder_name(title: &str) -> String {
    let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("-").to_lowercase();
    if name.is_empty() { "task".into() } else { name.chars().take(MAX_NAME_CHARACTERS).collect() }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    // First, so that the files then fill in its empty sources.
    Extras,
    Lesson,
    Source(File),
}

type Folder = BTreeMap<Part, String>;

impl Part {
    fn is_prolog(self) -> bool {
        matches!(self, Self::Source(file) if file != File::Bias)
    }
}

fn assemble(path: &str, folder: Folder) -> Result<Imported, Error> {
    let name = split_path(path).1;
    let name = if has_zip_name(name) { &name[..name.len() - ".zip".len()] } else { name };
    let name = name.chars().take(MAX_NAME_CHARACTERS).collect();
    let mut task = Imported { work: Work::default(), found: Vec::new(), folder: name };
    let is_export = folder.contains_key(&Part::Extras);
    for (part, text) in folder {
        match part {
            Part::Extras => {
                task.work =
                    Work { sources: Sources::default(), ..saved::decode_as(EXTRAS, &text)? };
            }
            Part::Lesson => {
                let (outline, work) = (Outline::parse(&text), &mut task.work);
                // With a start, the files are a student's attempt, and so are the settings.
                if work.start.is_none() {
                    outline.apply_settings(&mut work.settings);
                    let title = outline.values("title").pop().filter(|_| work.student.is_empty());
                    work.title =
                        title.unwrap_or(&work.title).chars().take(MAX_TITLE_CHARACTERS).collect();
                }
                work.lesson = Some(text);
            }
            Part::Source(file) => {
                *text_mut(&mut task.work.sources, file) = text;
                task.found.push(file);
            }
        }
    }
    // Version 2 did not write the role in an author's copy.
    if is_export
        && task.work.is_private()
        && task.work.start.is_none()
        && task.work.student.is_empty()
    {
        task.work.role = Role::Author;
    }
    if task.work.title.is_empty() {
        task.work.title.clone_from(&task.folder);
    }
    task.work.check_limits()?;
    Ok(task)
}

fn part_at(path: &str) -> Option<Part> {
    match split_path(path).1 {
        _ if is_litter(path) => None,
        name if name.eq_ignore_ascii_case(EXTRAS) => Some(Part::Extras),
        name if name.eq_ignore_ascii_case(LESSON) || name.eq_ignore_ascii_case("lesson.md.txt") => {
            Some(Part::Lesson)
        }
        name => file_named(name).map(Part::Source),
    }
}

/// Some Windows archivers write backslashes.
const SEPARATORS: [char; 2] = ['/', '\\'];

pub fn split_path(path: &str) -> (&str, &str) {
    path.rsplit_once(SEPARATORS).unwrap_or(("", path))
}

fn has_zip_name(path: &str) -> bool {
    has_ending(path, "zip")
}

/// `endings` has spaces between them.
pub fn has_ending(path: &str, endings: &str) -> bool {
    let own = path.rsplit_once('.').map(|it| it.1);
    endings.split(' ').any(|ending| own.is_some_and(|it| it.eq_ignore_ascii_case(ending)))
}

/// What macOS, Windows, Git and Jupyter leave beside a user's files.
pub fn is_litter(path: &str) -> bool {
    let litter = |name: &str| {
        name.starts_with("._")
            || matches!(name, "__MACOSX" | ".DS_Store" | ".git" | ".ipynb_checkpoints")
            || ["Thumbs.db", "desktop.ini"].iter().any(|it| name.eq_ignore_ascii_case(it))
    };
    path.split(SEPARATORS).any(litter)
}
