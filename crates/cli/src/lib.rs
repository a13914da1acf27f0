//! What the `refute` command and its tests share. Not a public interface.

use std::path::{Path, PathBuf};

use refute_events::{File, Sources};
use refute_logic::fallback::Fallback;
use refute_scryer::{Machine, Scryer};
use refute_share::{MAX_FILE_BYTES, decode_text, file_named};
use refute_task::Background;

/// Scryer with this BK. It boots on first need.
pub fn fallback(background: &Background) -> Box<dyn Fallback> {
    Box::new(Scryer::new(background, Box::<Machine>::default()))
}

/// The files of a task folder, in whatever letter case and encoding.
pub fn read_sources(dir: impl AsRef<Path>) -> Result<Sources, String> {
    let dir = dir.as_ref();
    let optional = |file| find(dir, file)?.map(|path| read(&path)).transpose();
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
            "{} is a file. Give the folder that holds bk.pl and exs.pl.",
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

fn read(path: &Path) -> Result<String, String> {
    let cannot = |error| format!("Cannot read {}: {error}.", path.display());
    if path.metadata().map_err(cannot)?.len() > MAX_FILE_BYTES as u64 {
        return Err(format!(
            "{} is larger than the limit of {} MB.",
            path.display(),
            MAX_FILE_BYTES >> 20
        ));
    }
    Ok(decode_text(&std::fs::read(path).map_err(cannot)?))
}
