//! Keeps a cell of exported CSV from acting as a formula.

/// Some spreadsheets also take the full-width forms.
const STARTS_FORMULA: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// A spreadsheet that expects another separator ignores our quotes, and starts a cell after these.
const MAY_START_CELL: [char; 4] = [';', '\t', '\n', '\r'];

const OUTWARD_FUNCTIONS: [&str; 10] = [
    "HYPERLINK(",
    "WEBSERVICE(",
    "IMAGE(",
    "DDE(",
    "RTD(",
    "IMPORTDATA(",
    "IMPORTXML(",
    "IMPORTHTML(",
    "IMPORTFEED(",
    "IMPORTRANGE(",
];

/// An apostrophe makes what follows it text. Within a cell it would spoil a list or a sum, so there it
/// goes only before what could reach out of the sheet.
pub fn inert(cell: &str) -> String {
    let guard = |is_needed| if is_needed { "'" } else { "" };
    let mut inert = guard(starts_formula(cell)).to_owned();
    let mut parts = cell.split_inclusive(MAY_START_CELL);
    inert.extend(parts.next());
    for part in parts {
        inert.extend([guard(starts_formula(part) && reaches_out(part)), part]);
    }
    inert
}

fn starts_formula(text: &str) -> bool {
    let is_skipped = |it: char| {
        it.is_whitespace() || it.is_control() || matches!(it, '"' | '\u{feff}' | '\u{200b}')
    };
    text.trim_start_matches(is_skipped).starts_with(STARTS_FORMULA)
}

/// Whether it names another program or file, as in `cmd|'…'!A1`, or calls a function that may.
fn reaches_out(formula: &str) -> bool {
    let formula = String::from_iter(formula.split_whitespace()).to_ascii_uppercase();
    let names_a_source = ["'!", "]!", "'#", "\\\\", "://"].iter().any(|it| formula.contains(it))
        || formula.split_once('|').is_some_and(|it| it.1.contains('!'));
    names_a_source || OUTWARD_FUNCTIONS.iter().any(|it| formula.contains(it))
}
