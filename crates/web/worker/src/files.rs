//! Imports what takes more than decoding: zips, tables and Aleph's files.

use refute_events::File;
use refute_events::tables::Choices;
use refute_import::{Converted, InputFile, convert, preview};
use refute_mark::Pile;
use refute_messages::Import;
use refute_share::Error;
use refute_share::folder::{self, Imported, has_ending};

pub fn import(
    files: &[refute_mark::InputFile],
    choices: &Choices,
    is_confirmed: bool,
) -> Result<Import, String> {
    let pile =
        Pile::gather(files.iter().filter(|it| !has_ending(&it.0, "csv tsv")).cloned().collect());
    if pile.is_of_a_class() {
        return Ok(Import { are_hand_ins: true, ..Import::default() });
    }
    let files = files.iter().filter(|it| !has_ending(&it.0, folder::LETTERS)).cloned().collect();
    let files = folder::all_read(files).map_err(|it| it.to_string())?;
    if files.iter().any(|it| folder::is_part_of_task(&it.0)) {
        return Ok(Import {
            tasks: folder::import(&files).map_err(|it| it.to_string())?,
            ..Import::default()
        });
    }
    let (zips, loose): (Vec<InputFile>, Vec<_>) =
        files.into_iter().partition(|it| has_ending(&it.0, "zip"));
    match folder::import(&zips) {
        Ok(tasks) => return Ok(Import { tasks, ..Import::default() }),
        Err(Error::NoTask) => {}
        Err(error) => return Err(error.to_string()),
    }
    if let Some(tasks) = pile.tasks().ok().filter(|it| !it.is_empty()) {
        return Ok(Import { tasks, ..Import::default() });
    }
    let files = if loose.is_empty() {
        folder::unzip(&zips, true).map_err(|it| it.to_string())?
    } else {
        loose
    };
    if !is_confirmed && let Some(preview) = preview(&files, choices)? {
        return Ok(Import { preview: Some(preview), ..Import::default() });
    }
    let Converted { work, notes } = convert(&files, &[], choices)?;
    Ok(Import {
        tasks: vec![Imported { work, found: File::ALL.into(), folder: String::new() }],
        notes,
        ..Import::default()
    })
}
