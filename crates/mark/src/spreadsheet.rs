//! The table of marks as CSV, in which no cell can act as a formula.

use refute_share::marks::Table;

/// Without it, Excel takes UTF-8 for the local code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";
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

pub fn csv(table: &Table) -> String {
    let goals = table.goals.iter().zip(1..).map(|(goal, number)| format!("{number}. {goal}"));
    let own = |names: &[&str]| Vec::from_iter(names.iter().map(|&name| name.to_owned()));
    let mut records = vec![
        [
            own(&["Student", "File", "Goals met"]),
            goals.collect(),
            own(&["Remarks", "Written answer", "Program", "Learned"]),
        ]
        .concat(),
    ];
    for row in &table.rows {
        let met = if row.is_marked { row.met().to_string() } else { String::new() };
        let cell = |goal: usize| {
            row.verdicts.get(goal).map_or(String::new(), |it| u8::from(it.met).to_string())
        };
        let remarks = row.all_remarks().join(" ");
        records.push(
            [
                own(&[&row.student, &row.source, &met]),
                (0..table.goals.len()).map(cell).collect(),
                own(&[&remarks, &row.answer, &row.program, &row.learned]),
            ]
            .concat(),
        );
    }
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from(BYTE_ORDER_MARK));
    for record in records {
        writer
            .write_record(record.iter().map(|cell| inert(cell)))
            .expect("every record has the same length");
    }
    String::from_utf8(writer.into_inner().expect("writing to memory cannot fail"))
        .expect("the cells are text")
}

/// An apostrophe makes what follows it text. Within a cell it would spoil a list or a sum, so there it
/// goes only before what could reach out of the sheet.
fn inert(cell: &str) -> String {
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
