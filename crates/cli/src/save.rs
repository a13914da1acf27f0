//! Writes files whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub fn check_writable(path: &Path) -> Result<(), String> {
    let draft = path.with_added_extension("part");
    let tried = if path.is_dir() {
        Err(io::ErrorKind::IsADirectory.into())
    } else {
        File::create(&draft).and_then(|_| fs::remove_file(&draft))
    };
    tried.map_err(|error| format!("Cannot write {}: {error}.", path.display()))
}

/// An older file stays until the new one is whole.
pub fn save(path: &Path, text: &str) -> Result<(), String> {
    let draft = path.with_added_extension("part");
    write(&draft, text).and_then(|()| fs::rename(&draft, path)).map_err(|error| {
        _ = fs::remove_file(&draft);
        format!("Cannot write {}: {error}.", path.display())
    })
}

/// No file gets its name before all are written in full, so even a process that is killed leaves none
/// cut off. None of the files may be there yet.
pub fn save_all(folder: &Path, files: &[(&str, &str)]) -> Result<(), String> {
    let mut made = Vec::new();
    let saved = try_to_save(folder, files, &mut made);
    for path in made.iter().rev().filter(|_| saved.is_err()) {
        _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
    }
    saved.map_err(|(path, error)| {
        format!("Cannot write {}: {error}. Nothing was written.", path.display())
    })
}

/// Notes each file and folder that it makes.
fn try_to_save(
    folder: &Path,
    files: &[(&str, &str)],
    made: &mut Vec<PathBuf>,
) -> Result<(), (PathBuf, io::Error)> {
    let paths = Vec::from_iter(files.iter().map(|it| folder.join(it.0)));
    let draft = |path: &Path| path.with_added_extension("part");
    for (path, (_, text)) in paths.iter().zip(files) {
        let parent = path.parent().unwrap_or(folder);
        let missing = Vec::from_iter(parent.ancestors().take_while(|it| !it.exists()));
        made.extend(missing.into_iter().rev().map(Path::to_path_buf).chain([draft(path)]));
        let written = fs::create_dir_all(parent).and_then(|()| write(&draft(path), text));
        written.map_err(|error| (path.clone(), error))?;
    }
    for path in paths {
        fs::rename(draft(&path), &path).map_err(|error| (path.clone(), error))?;
        made.push(path);
    }
    Ok(())
}

fn write(path: &Path, text: &str) -> io::Result<()> {
    let mut file = File::create(path)?;
    file.write_all(text.as_bytes())?;
    // Some file systems say only now that they are full.
    file.sync_all()
}
