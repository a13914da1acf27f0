//! Turns a spreadsheet's sheets into CSV. It is a crate of its own, so that the page can fetch it
//! only when a workbook is dropped.

use std::io::Cursor;

use calamine::{Data, Range, Reader, SheetVisible, open_workbook_auto_from_rs};

/// Each sheet that holds a table, with a name for messages. That is `path [Sheet]` if there are
/// several. An error is a sentence for the user.
pub fn tables(path: &str, bytes: &[u8]) -> Result<Vec<(String, Vec<u8>)>, String> {
    let unreadable = |_| {
        format!(
            "{path} cannot be read as a workbook. It may be damaged, or have a password. Save it \
             as \"CSV UTF-8\", and use that file."
        )
    };
    let mut book = open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(unreadable)?;
    let visible = book.sheets_metadata().iter().filter(|it| it.visible == SheetVisible::Visible);
    let mut sheets = Vec::new();
    for name in Vec::from_iter(visible.map(|it| it.name.clone())) {
        let cells = book.worksheet_range(&name).map_err(unreadable)?;
        sheets.extend((cells.height() > 1).then_some((name, cells)));
    }
    // Beside a table, a single column is a sheet of notes.
    if sheets.iter().any(|it| it.1.width() > 1) {
        sheets.retain(|it| it.1.width() > 1);
    }
    match &sheets[..] {
        [] => Err(format!("{path} has no sheet with rows below a header.")),
        [(_, cells)] => Ok(vec![(path.into(), as_csv(cells))]),
        _ => Ok(sheets
            .iter()
            .map(|(name, cells)| (format!("{path} [{name}]"), as_csv(cells)))
            .collect()),
    }
}

/// Each row is on the line of its number in the sheet, unless a cell above it has several lines.
fn as_csv(cells: &Range<Data>) -> Vec<u8> {
    let above = vec![b'\n'; cells.start().map_or(0, |it| it.0 as usize)];
    let mut builder = csv::WriterBuilder::new();
    // Then no other separator splits a row.
    let mut writer = builder.quote_style(csv::QuoteStyle::Always).from_writer(above);
    for row in cells.rows() {
        writer.write_record(row.iter().map(text)).expect("the rows are of one length");
    }
    writer.into_inner().expect("writing to memory cannot fail")
}

/// The cell's value, and not how it is formatted: 7 % is 0.07.
fn text(cell: &Data) -> String {
    let clock = |seconds: i64| {
        format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
    };
    match cell {
        // A spreadsheet shows 15 digits, which hides that 0.1 + 0.2 is not 0.3.
        Data::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        Data::DateTime(it) if it.is_duration() || it.as_f64() < 1.0 => {
            clock((it.as_f64() * 86_400.0).round() as i64)
        }
        Data::DateTime(it) => it
            .as_datetime()
            .map_or_else(String::new, |it| it.to_string().trim_end_matches(" 00:00:00").to_owned()),
        // As in `PT14H30M00S`.
        Data::DurationIso(text) => text.replace("PT", "").replace(['H', 'M'], ":").replace('S', ""),
        _ => cell.to_string(),
    }
}
