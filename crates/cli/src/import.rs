//! `refute import`: writes a task's folder from tables, or from Aleph's files.

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use refute_events::File;
use refute_events::tables::Choices;
use refute_import::{Converted, InputFile, convert, example_files};
use refute_native::{read, read_within, unpacked};
use refute_share::folder::{self, files_of, has_ending};
use refute_share::{attach, decode_text};

use crate::arguments::Import;
use crate::print;
use crate::save::save_all;

pub fn run(options: &Import) -> Result<ExitCode, String> {
    let (mut files, mut test) = (Vec::new(), Vec::new());
    options.files.iter().try_for_each(|path| gather(path, &mut files))?;
    options.test.iter().try_for_each(|path| gather(path, &mut test))?;
    test.retain(|it| !has_ending(&it.0, "b"));
    let choices = Choices {
        target: options.target.clone(),
        positive: options.positive.clone(),
        dates: options.dates.order,
        ..Choices::default()
    };
    let Converted { work, notes } = convert(&files, &test, &choices)?;

    let (out, written) = (&options.out, files_of(&work));
    // The same import may be made again, but nobody's work is written over.
    let is_lost = |name: &str| {
        let new = written.iter().find(|it| it.0 == name).map(|it| it.1.as_bytes());
        fs::read(out.join(name)).is_ok_and(|old| Some(&old[..]) != new)
    };
    let mut names = File::ALL.map(File::name).into_iter().chain(written.iter().map(|it| it.0));
    if let Some(name) = names.find(|it| is_lost(it)) {
        return Err(format!(
            "{} is there already. Delete it, or give another folder.",
            out.join(name).display()
        ));
    }
    let new = written.iter().filter(|it| !out.join(it.0).is_file());
    save_all(out, &Vec::from_iter(new.map(|(name, text)| (*name, &**text))))?;
    notes.iter().for_each(|note| eprintln!("note: {note}"));
    let noisy = if work.settings.noisy { " --noisy" } else { "" };
    print(&format!("Wrote the task. To learn it: refute learn {}{noisy}", out.display()));
    Ok(ExitCode::SUCCESS)
}

/// Adds the file. Aleph's come with their namesakes, and with what they load.
fn gather(path: &Path, files: &mut Vec<InputFile>) -> Result<(), String> {
    let dir = path.parent().filter(|it| it.is_dir()).unwrap_or(Path::new("."));
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    // A table's folder may say that it is a test.
    let is_aleph = has_ending(&name, "b f n pl");
    let mut found =
        unpacked(if is_aleph { name.clone() } else { path.to_string_lossy().into() }, read(path)?)?;
    if has_ending(&name, "b f n") {
        let namesakes =
            ["b", "f", "n"].map(|ending| format!("{}{ending}", &name[..name.len() - 1]));
        found.extend(
            namesakes.into_iter().filter_map(|it| read_within(dir, &it).map(|bytes| (it, bytes))),
        );
    }
    let prolog = found.iter().filter(|it| has_ending(&it.0, "b pl") && !has_ending(&name, "zip"));
    for mut text in Vec::from_iter(prolog.map(|it| decode_text(&it.1))) {
        for name in example_files(&text) {
            let own = folder::split_path(&name).1;
            let bytes = read_within(dir, &name).map(|it| (name.clone(), it));
            found.extend(bytes.or_else(|| Some((own.to_owned(), read_within(dir, own)?))));
        }
        let mut load = |name: &str| {
            let bytes = read_within(dir, name);
            found.extend(bytes.iter().map(|it| (name.to_owned(), it.clone())));
            Ok(bytes.as_deref().map(decode_text))
        };
        attach(&mut text, &mut load).map_err(|error| error.to_string())?;
    }
    for file in found {
        files.extend((!files.contains(&file)).then_some(file));
    }
    Ok(())
}
