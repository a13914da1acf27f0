//! Small workbooks, written here part by part.

use std::io::{Cursor, Write};

use refute_workbook::tables;

fn zip(parts: &[(&str, String)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Each sheet has its name, its state and its rows. Style 1 is a date, and style 2 a time.
fn xlsx(sheets: &[(&str, &str, &str)]) -> Vec<u8> {
    let each = |part: &dyn Fn(usize) -> String| String::from_iter((0..sheets.len()).map(part));
    let listed = each(&|at| {
        format!(r#"<sheet name="{}" state="{}" r:id="r{at}"/>"#, sheets[at].0, sheets[at].1)
    });
    let relation = |id: &str, kind: &str, target: &str| {
        format!(
            r#"<Relationship Id="{id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/>"#
        )
    };
    let related =
        each(&|at| relation(&format!("r{at}"), "worksheet", &format!("worksheets/{at}.xml")));
    let names = Vec::from_iter((0..sheets.len()).map(|at| format!("xl/worksheets/{at}.xml")));
    let styles = r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="20"/></cellXfs></styleSheet>"#;
    let mut parts = vec![
        (
            "_rels/.rels",
            format!(
                "<Relationships>{}</Relationships>",
                relation("r", "officeDocument", "xl/workbook.xml")
            ),
        ),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets>{listed}</sheets></workbook>"#
            ),
        ),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{related}</Relationships>")),
        ("xl/styles.xml", styles.into()),
    ];
    parts.extend(names.iter().zip(sheets).map(|(name, it)| {
        (&**name, format!("<worksheet><sheetData>{}</sheetData></worksheet>", it.2))
    }));
    zip(&parts)
}

fn texts(path: &str, bytes: &[u8]) -> Vec<(String, String)> {
    let text = |(name, csv)| (name, String::from_utf8(csv).unwrap().replace('"', ""));
    tables(path, bytes).unwrap().into_iter().map(text).collect()
}

const TWO_BY_TWO: &str = r#"<row r="1"><c r="A1"><v>1</v></c><c r="B1"><v>2</v></c></row><row r="2"><c r="A2"><v>3</v></c></row>"#;

#[test]
fn cells_have_their_values_and_rows_their_lines() {
    let rows = r#"<row r="2"><c r="A2" t="inlineStr"><is><t>a;b</t></is></c></row>
        <row r="3"><c r="A3"><v>0.30000000000000004</v></c><c r="B3" s="1"><v>45383</v></c><c r="C3" s="2"><v>0.6041666667</v></c>
        <c r="D3" t="e"><v>#DIV/0!</v></c><c r="E3" t="b"><v>1</v></c><c r="F3" s="1"><v>45383.5</v></c></row>"#;
    assert_eq!(
        texts("b.xlsx", &xlsx(&[("Data", "visible", rows)])),
        [(
            "b.xlsx".into(),
            "\na;b,,,,,\n0.3,2024-04-01,14:30:00,#DIV/0!,true,2024-04-01 12:00:00\n".into()
        )]
    );
}

#[test]
fn each_visible_sheet_with_a_table_is_one() {
    let notes = r#"<row r="1"><c r="A1"><v>1</v></c></row><row r="2"><c r="A2"><v>2</v></c></row>"#;
    let sheets = [
        ("A", "visible", TWO_BY_TWO),
        ("Old", "hidden", TWO_BY_TWO),
        ("Notes", "visible", notes),
        ("Blank", "visible", ""),
        ("B", "visible", TWO_BY_TWO),
    ];
    let names = Vec::from_iter(texts("b.xlsx", &xlsx(&sheets)).into_iter().map(|it| it.0));
    assert_eq!(names, ["b.xlsx [A]", "b.xlsx [B]"]);
}

#[test]
fn an_open_document_reads_too() {
    let cells = r#"<table:table-cell office:value-type="float" office:value="1.5"/>
        <table:table-cell office:value-type="date" office:date-value="2024-04-01"/>
        <table:table-cell office:value-type="time" office:time-value="PT14H30M00S"/>"#
        .replace("\n        ", "");
    let row = format!("<table:table-row>{cells}</table:table-row>");
    let book = zip(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet".into()),
        ("META-INF/manifest.xml", "<manifest:manifest/>".into()),
        (
            "content.xml",
            format!(
                r#"<office:document-content><table:table table:name="S">{row}{row}</table:table></office:document-content>"#
            ),
        ),
    ]);
    assert_eq!(texts("b.ods", &book)[0].1, "1.5,2024-04-01,14:30:00\n".repeat(2));
}

#[test]
fn a_damaged_or_empty_one_is_named() {
    let whole = xlsx(&[("A", "visible", TWO_BY_TWO)]);
    assert!(
        tables("b.xlsx", &whole[..whole.len() / 2])
            .unwrap_err()
            .starts_with("b.xlsx cannot be read")
    );
    assert!(
        tables("b.xlsx", &xlsx(&[("A", "visible", "")]))
            .unwrap_err()
            .contains("no sheet with rows")
    );
}
