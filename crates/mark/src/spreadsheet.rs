//! The table of marks as CSV, in which no cell can act as a formula.

use refute_share::inert;
use refute_share::marks::Table;

/// Without it, Excel takes UTF-8 for the local code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";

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
