//! Reads files, and a task from a folder, a zip or a link.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use refute_events::{File, Sources};
use refute_import::InputFile;
use refute_share::folder::{self, WORKBOOKS, has_ending, is_part_of_task};
use refute_share::{Error, Work, attach, decode_text, file_named, link};
use refute_task::MAX_FILE_BYTES;

static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/../../examples");

/// The task in a folder, a zip or a link. A folder brings no settings.
pub fn read_work(task: &Path) -> Result<Work, String> {
    let text = task.to_string_lossy();
    if !task.exists()
        && (text.contains("task=") || text.contains("://") || text.contains("#example="))
    {
        let work = link::decode(&text).map_err(|error| error.to_string())?;
        return work.map_or_else(|| read_short_link(&text), Ok);
    }
    if task.is_file() && has_ending(&text, "zip") {
        let name = task.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let mut tasks =
            folder::import(&[(name, read(task)?)]).map_err(|error| error.to_string())?;
        tasks.retain(|it| it.missing().iter().all(|file| *file == File::Bias));
        return match &tasks[..] {
            [] => Err(format!("{text} has no folder with both bk.pl and exs.pl.")),
            [_] => Ok(tasks.remove(0).work),
            [one, other, ..] => Err(format!(
                "{text} holds several tasks, such as {} and {}. Unpack it, and name one.",
                one.work.title, other.work.title
            )),
        };
    }
    let title = task
        .canonicalize()
        .ok()
        .and_then(|it| Some(it.file_name()?.to_string_lossy().into_owned()));
    Ok(Work { title: title.unwrap_or_default(), sources: read_sources(task)?, ..Work::default() })
}

fn read_short_link(text: &str) -> Result<Work, String> {
    let name = link::parameter(text, "example")
        .ok_or("This link holds no task. Share gives one that does.")?;
    let folder = EXAMPLES.get_dir(name).ok_or_else(|| {
        format!(
            "This link names “{name}”, a task of its own site. Open it there, and export a zip."
        )
    })?;
    let files = Vec::from_iter(
        folder.files().map(|it| (it.path().to_string_lossy().into(), it.contents().into())),
    );
    let work = folder::import_loose(&files).map_err(|error| error.to_string())?.remove(0).work;
    link::decode_short(text, Work { example: Some(name.into()), ..work })
        .map_err(|error| error.to_string())
}

/// As [`read_work`], but a folder with a lesson brings that, and its settings.
pub fn read_with_lesson(task: &Path) -> Result<Work, String> {
    let work = read_work(task)?;
    let mut files = Vec::new();
    for path in task.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if is_part_of_task(&name) && file_named(&name).is_none() {
            files.push((name.into(), read(&path)?));
        }
    }
    match folder::import_loose(&files) {
        Ok(mut tasks) => Ok(Work { sources: work.sources, ..tasks.remove(0).work }),
        Err(Error::NoTask) => Ok(work),
        Err(error) => Err(error.to_string()),
    }
}

/// `None` also if a symbolic link leads out of the folder.
pub fn read_within(dir: &Path, name: &str) -> Option<Vec<u8>> {
    let path = dir.join(name).canonicalize().ok()?;
    (path.starts_with(dir.canonicalize().ok()?) && path.is_file()).then(|| read(&path).ok())?
}

/// The files of a task folder, in whatever letter case and encoding.
pub fn read_sources(dir: impl AsRef<Path>) -> Result<Sources, String> {
    let dir = dir.as_ref();
    let optional = |file| {
        let Some(path) = find(dir, file)? else { return Ok::<_, String>(None) };
        let mut text = decode_text(&read(&path)?);
        if file != File::Bias {
            let mut load = |name: &str| Ok(read_within(dir, name).as_deref().map(decode_text));
            attach(&mut text, &mut load).map_err(|error| error.to_string())?;
        }
        Ok(Some(text))
    };
    let required = |file: File| {
        let (dir, name) = (dir.display(), file.name());
        optional(file)?.ok_or_else(|| {
            format!(
                "{dir} has no {name}. A task is a folder with bk.pl, exs.pl and perhaps bias.pl."
            )
        })
    };
    Ok(Sources {
        bk: required(File::Bk)?,
        bias: optional(File::Bias)?.unwrap_or_default(),
        examples: required(File::Examples)?,
        test: optional(File::Test)?,
    })
}

/// The path of one of a task's files. The exact name wins over other spellings.
pub fn find(dir: &Path, file: File) -> Result<Option<PathBuf>, String> {
    let exact = dir.join(file.name());
    if exact.is_file() {
        return Ok(Some(exact));
    }
    if dir.is_file() {
        return Err(format!(
            "{} is a file. Give the folder that holds bk.pl and exs.pl. For a table or Aleph's files, run `refute import`.",
            dir.display()
        ));
    }
    let entries =
        dir.read_dir().map_err(|error| format!("Cannot open {}: {error}.", dir.display()))?;
    let named =
        entries.flatten().filter(|it| file_named(&it.file_name().to_string_lossy()) == Some(file));
    let mut paths: Vec<_> = named.map(|entry| entry.path()).filter(|path| path.is_file()).collect();
    paths.sort();
    match &paths[..] {
        [one, other, ..] => Err(format!(
            "Both {} and {} could be {}. Keep one.",
            one.display(),
            other.display(),
            file.name()
        )),
        _ => Ok(paths.pop()),
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    let cannot = |error| format!("Cannot read {}: {error}.", path.display());
    if path.metadata().map_err(cannot)?.len() > MAX_FILE_BYTES as u64 {
        return Err(format!(
            "{} is larger than the limit of {} MB.",
            path.display(),
            MAX_FILE_BYTES >> 20
        ));
    }
    std::fs::read(path).map_err(cannot)
}

/// The file itself, the files of a zip, or the sheets of a workbook.
pub fn unpacked(name: String, bytes: Vec<u8>) -> Result<Vec<InputFile>, String> {
    let mut files = vec![(name, bytes)];
    if has_ending(&files[0].0, "zip") {
        files = folder::unzip(&files, true).map_err(|error| error.to_string())?;
    }
    let sheets = |file: InputFile| match has_ending(&file.0, WORKBOOKS) {
        true => refute_workbook::tables(&file.0, &file.1),
        false => Ok(vec![file]),
    };
    Ok(files
        .into_iter()
        .map(sheets)
        .collect::<Result<Vec<_>, _>>()?
        .into_iter()
        .flatten()
        .collect())
}
