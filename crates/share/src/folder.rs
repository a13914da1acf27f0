//! Popper's task folders, loose or zipped. Paths only group files: nothing is written to a disk.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};

use refute_events::{File, Sources};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::text::FILES;
use crate::work::{MAX_INFLATED_BYTES, text_mut, texts};
use crate::{Error, MAX_FILE_BYTES, Work, decode_text, file_named, saved};

/// Holds what Popper's files cannot: the settings, the step and the note.
const EXTRAS: &str = "refute.json";
const MAX_ZIP_ENTRIES: usize = 20_000;
const MAX_NAME_CHARACTERS: usize = 100;

/// The task in one folder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Imported {
    /// The files that were not `found` are empty.
    pub work: Work,
    pub found: Vec<File>,
}

impl Imported {
    /// Which of the three files that a task needs were not there.
    pub fn missing(&self) -> Vec<File> {
        FILES.into_iter().filter(|file| *file != File::Test && !self.found.contains(file)).collect()
    }
}

/// Whether [`import`] has a use for this file of a dropped folder.
pub fn wanted(path: &str) -> bool {
    part_at(path).is_some() || (has_zip_name(path) && !is_litter(path))
}

/// Every task among these paths and contents, complete ones first. Never empty.
pub fn import(files: &[(String, Vec<u8>)]) -> Result<Vec<Imported>, Error> {
    let mut folders = Folders::default();
    for (path, bytes) in files {
        if let Some(part) = part_at(path) {
            folders.add(path, part, &mut bytes.as_slice())?;
        }
    }
    // A zip inside a task's folder is that user's backup, and no reason to refuse the task.
    if folders.by_path.is_empty() {
        for (path, bytes) in files.iter().filter(|(path, _)| !is_litter(path)) {
            if has_zip_name(path) || bytes.starts_with(b"PK") {
                folders.add_zip(path, bytes)?;
            }
        }
    }
    let tasks = folders.by_path.into_iter().map(|(path, folder)| assemble(&path, folder));
    let mut tasks = tasks.collect::<Result<Vec<_>, _>>()?;
    tasks.retain(|task| !task.found.is_empty());
    tasks.sort_by_key(|task| task.missing().len());
    if tasks.is_empty() { Err(Error::NoTask) } else { Ok(tasks) }
}

/// A zip with one folder, which Popper reads as it is. The same work gives the same bytes.
pub fn export(work: &Work) -> Result<Vec<u8>, Error> {
    work.check_limits()?;
    let extras = saved::encode(&Work { sources: Sources::default(), ..work.clone() });
    let mut files: Vec<_> = texts(&work.sources).map(|(file, text)| (file.name(), text)).collect();
    files.push((EXTRAS, &extras));
    if files.iter().map(|(_, text)| text.len()).sum::<usize>() > MAX_INFLATED_BYTES {
        return Err(Error::over_bytes("The task", MAX_INFLATED_BYTES));
    }
    Ok(write_zip(&folder_name(&work.title), &files).expect("writing to memory cannot fail"))
}

fn write_zip(folder: &str, files: &[(&str, &String)]) -> ZipResult<Vec<u8>> {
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

#[derive(Default)]
struct Folders {
    by_path: BTreeMap<String, Folder>,
    bytes_read: usize,
}

impl Folders {
    fn add(&mut self, path: &str, part: Part, content: &mut dyn Read) -> Result<(), Error> {
        // A zip's stated sizes may lie, so the limits apply to what comes out.
        let mut bytes = Vec::new();
        let read = content.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
        self.bytes_read += read.map_err(|cause| Error::damaged(path, cause))?;
        if bytes.len() > MAX_FILE_BYTES {
            return Err(Error::over_bytes(path, MAX_FILE_BYTES));
        }
        if self.bytes_read > MAX_INFLATED_BYTES {
            return Err(Error::over_bytes("The import, unpacked,", MAX_INFLATED_BYTES));
        }
        let (folder, name) = split_path(path);
        let folder = self.by_path.entry(folder.into()).or_default();
        let exact = matches!(part, Part::Source(file) if file.name() == name);
        if exact || !folder.contains_key(&part) {
            folder.insert(part, decode_text(&bytes));
        }
        Ok(())
    }

    fn add_zip(&mut self, name: &str, bytes: &[u8]) -> Result<(), Error> {
        let unreadable = |name: &str, cause| Error::Zip { name: name.into(), cause };
        let mut zip = ZipArchive::new(Cursor::new(bytes))
            .map_err(|cause| Error::damaged(name, format!("it is not a whole zip ({cause})")))?;
        if zip.len() > MAX_ZIP_ENTRIES {
            let limit = format!("{MAX_ZIP_ENTRIES} files");
            return Err(Error::TooLarge { what: name.into(), limit });
        }
        for index in 0..zip.len() {
            let path = format!("{name}/{}", zip.name_for_index(index).unwrap_or_default());
            let Some(part) = part_at(&path) else { continue };
            let mut entry =
                zip.by_index(index).map_err(|cause| unreadable(&path, cause.to_string()))?;
            if entry.is_symlink() {
                return Err(unreadable(&path, "it is a link to another file".into()));
            }
            self.add(&path, part, &mut entry)?;
        }
        Ok(())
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

fn split_path(path: &str) -> (&str, &str) {
    path.rsplit_once(SEPARATORS).unwrap_or(("", path))
}

fn has_zip_name(path: &str) -> bool {
    path.rsplit_once('.').is_some_and(|(_, ending)| ending.eq_ignore_ascii_case("zip"))
}

/// What macOS, Git and Jupyter leave beside a user's files.
fn is_litter(path: &str) -> bool {
    let litter = |name: &str| {
        name.starts_with("._") || matches!(name, "__MACOSX" | ".git" | ".ipynb_checkpoints")
    };
    path.split(SEPARATORS).any(litter)
}
