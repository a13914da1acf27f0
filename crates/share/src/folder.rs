//! Popper's task folders, loose or zipped. Paths only group files: nothing is written to a disk.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};

use refute_events::sorting::sorted_by;
use refute_events::{File, Sources};
use serde::{Deserialize, Serialize};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::attach::{attach, detach};
use crate::work::{MAX_INFLATED_BYTES, text_mut, texts};
use crate::{Error, MAX_FILE_BYTES, Work, decode_text, file_named, saved};

/// Holds what Popper's files cannot: the settings, the step and the note.
const EXTRAS: &str = "refute.json";
/// Besides a task's own files: those that it may load, Aleph's, tables, and workbooks to explain.
const USEFUL: &str = "zip pl b f n csv tsv txt xlsx xls ods numbers";
const MAX_ZIP_ENTRIES: usize = 20_000;
const MAX_NAME_CHARACTERS: usize = 100;

/// The task in one folder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Imported {
    /// The files that were not `found` are empty.
    pub work: Work,
    pub found: Vec<File>,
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
pub fn worth_reading(mut paths: Vec<String>) -> Vec<String> {
    let has_task = paths.iter().any(|it| part_at(it).is_some());
    paths.retain(|it| wanted(it) && (!has_task || part_at(it).is_some() || has_ending(it, "pl")));
    paths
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
    tasks.retain(|task| !task.found.is_empty());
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
        if !has_zip_name(name) && !bytes.starts_with(b"PK") {
            continue;
        }
        let mut zip = ZipArchive::new(Cursor::new(bytes))
            .map_err(|cause| Error::damaged(name, format!("it is not a whole zip ({cause})")))?;
        if zip.len() > MAX_ZIP_ENTRIES {
            let limit = format!("{MAX_ZIP_ENTRIES} files");
            return Err(Error::TooLarge { what: name.into(), limit });
        }
        for index in 0..zip.len() {
            let path = format!("{name}/{}", zip.name_for_index(index).unwrap_or_default());
            let is_needed = part_at(&path).is_some();
            let may_be_needed = wanted(&path)
                && if with_data { !has_zip_name(&path) } else { has_ending(&path, "pl") };
            if !is_needed && !may_be_needed {
                continue;
            }
            let content = unpack(&mut zip, index, &path).and_then(|content| {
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

fn unpack(
    zip: &mut ZipArchive<Cursor<&Vec<u8>>>,
    index: usize,
    path: &str,
) -> Result<Vec<u8>, Error> {
    let unreadable = |cause| Error::Zip { name: path.into(), cause };
    let entry = zip.by_index(index).map_err(|cause| unreadable(cause.to_string()))?;
    if entry.is_symlink() {
        return Err(unreadable("it is a link to another file".into()));
    }
    // A zip's stated sizes may lie, so the limits apply to what comes out.
    let mut bytes = Vec::new();
    let read = entry.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|cause| Error::damaged(path, cause))?;
    Ok(bytes)
}

fn count_bytes(path: &str, length: usize, total: &mut usize) -> Result<(), Error> {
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
    work.check_limits()?;
    let files = files_of(work);
    if files.iter().map(|(_, text)| text.len()).sum::<usize>() > MAX_INFLATED_BYTES {
        return Err(Error::over_bytes("The task", MAX_INFLATED_BYTES));
    }
    Ok(write_zip(&folder_name(&work.title), &files).expect("writing to memory cannot fail"))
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
    let Work { title, example, settings, position, note, sources: _ } = work;
    let (title, example, settings, note) =
        (title.clone(), example.clone(), settings.clone(), note.clone());
    let extras =
        Work { title, example, sources: Sources::default(), settings, position: *position, note };
    files.push((EXTRAS, saved::encode(&extras).into()));
    files
}

fn write_zip(folder: &str, files: &[(&str, Cow<str>)]) -> ZipResult<Vec<u8>> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(format!("{folder}/{name}"), options)?;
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
    Source(File),
}

type Folder = BTreeMap<Part, String>;

impl Part {
    fn is_prolog(self) -> bool {
        matches!(self, Self::Source(file) if file != File::Bias)
    }
}

fn assemble(path: &str, folder: Folder) -> Result<Imported, Error> {
    let mut task = Imported { work: Work::default(), found: Vec::new() };
    for (part, text) in folder {
        match part {
            Part::Extras => {
                task.work =
                    Work { sources: Sources::default(), ..saved::decode_as(EXTRAS, &text)? };
            }
            Part::Source(file) => {
                *text_mut(&mut task.work.sources, file) = text;
                task.found.push(file);
            }
        }
    }
    if task.work.title.is_empty() {
        let name = split_path(path).1;
        let name = if has_zip_name(name) { &name[..name.len() - ".zip".len()] } else { name };
        task.work.title = name.chars().take(MAX_NAME_CHARACTERS).collect();
    }
    task.work.check_limits()?;
    Ok(task)
}

fn part_at(path: &str) -> Option<Part> {
    match split_path(path).1 {
        _ if is_litter(path) => None,
        name if name.eq_ignore_ascii_case(EXTRAS) => Some(Part::Extras),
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

/// What macOS, Git and Jupyter leave beside a user's files.
fn is_litter(path: &str) -> bool {
    let litter = |name: &str| {
        name.starts_with("._") || matches!(name, "__MACOSX" | ".git" | ".ipynb_checkpoints")
    };
    path.split(SEPARATORS).any(litter)
}
