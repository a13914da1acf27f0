//! One table.

use refute_events::Sources;
use refute_events::tables::{Choices, Kind};
use refute_import::{convert, preview};

use crate::{files, flat, imported, learning, load, refused};

const CLEAN: &str = "Größe,town,likes\n1.5,Köln,yes\n2000.25,\"a, b\",no\n-3,NA,yes\n,Köln,no\n";

#[test]
fn each_cell_is_a_fact_and_an_empty_one_is_missing() {
    let work = imported(&[("t.csv", CLEAN)], &learning("likes", "yes")).work;
    assert_eq!(
        flat(&work.sources.bk),
        "größe(r1,1.5). größe(r2,2000.25). größe(r3,-3). town(r1,'Köln'). town(r2,'a, b'). town(r4,'Köln'). missing_größe(r4). missing_town(r3)."
    );
    assert_eq!(
        flat(&work.sources.examples),
        "pos(likes(r1)). pos(likes(r3)). neg(likes(r2)). neg(likes(r4))."
    );
    assert!(
        work.sources.bias.contains("magic_value(town,1).\nmax_magic(7).\nnumerical_pred(leq,2).")
    );
    assert!(work.settings.noisy);
}

#[test]
fn however_it_was_saved_it_is_the_same_task() {
    let semicolons = "Größe;town;likes\n1,5;Köln;yes\n2.000,25;a, b;no\n-3;NA;yes\n;Köln;no\n";
    let tabs = "Größe\ttown\tlikes\n1.5\tKöln\tyes\n2,000.25\ta, b\tno\n−3.0\t\tyes\n\tKöln\tno";
    let texts = [
        semicolons.into(),
        tabs.into(),
        format!("```csv\n{CLEAN}```\n"),
        "| Größe | town | likes |\n|---:|---|---|\n| 1.5 | Köln | yes |\n| 2000.25 | a, b | no |\n| -3 | | yes |\n| | Köln | no |".into(),
        format!("sep=;\n{semicolons}"),
        format!("\u{feff}{}", CLEAN.replace('\n', "\r\n")),
        format!("Survey, May,,\nby the office\n\n{CLEAN}").replace("Survey, May", "Survey"),
        CLEAN.replace('\n', "\n,,\n\n"),
        CLEAN.replace('\n', ",,\n"),
        format!("{CLEAN}\nSource: the office\n"),
        semicolons.replace(';', " ; "),
        format!("Exported,2024-05-01,by Ann\n\n{CLEAN}"),
        CLEAN.replace(",Köln,no", ",KO\u{308}LN.,no").replace("1.5", "１．５"),
        CLEAN.replace("1.5", "1.5 cm").replace(".25", ".25 cm").replace("-3", "-3 cm"),
        CLEAN.replace("likes\n", "likes\n(cm),,\n"),
        CLEAN.replace("1.5", "\"$1.50\"").replace("-3", "(3)"),
    ];
    let mut saved = Vec::from_iter(texts.map(String::into_bytes));
    saved.push(CLEAN.chars().map(|it| it as u8).collect());
    saved.push(format!("\u{feff}{tabs}").encode_utf16().flat_map(u16::to_le_bytes).collect());
    let clean = imported(&[("t.csv", CLEAN)], &learning("likes", "yes")).work.sources;
    for bytes in saved {
        let own = imported(&[("other.txt", &bytes)], &learning("LIKES", "Yes")).work.sources;
        let bk = own.bk.replace(r#","unit":"cm""#, "").replace(r#","unit":"$""#, "");
        assert_eq!(Sources { bk, ..own }, clean, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn what_is_wrong_or_ambiguous_is_named() {
    for (text, words) in [
        ("", "t.csv is empty"),
        ("a,b\n", "no rows"),
        ("a\nx\ny\n", "only one column"),
        ("a,b\nx,yes\ny,z,no\nx,no\n", "t.csv, line 3 has 3 cells"),
        ("a,b\n\n\nx,yes\nx,no\n\ny,z,no\n", "line 7 has 3 cells"),
        ("a,b\nx,yes\n\"y,no\nx,no\n", "line 3 opens a quote"),
        ("1.5,yes\n2.5,no\n3.5,yes\n", "line 1 looks like data"),
        ("a\tb\n1,234\tyes\n2\tno\n", "line 2: `1,234` could have decimals or thousands"),
        ("a,b\nx,yes\nx,yes\n", "Every row has `yes`"),
        ("a,c\nx,yes\nx,no\n", "The columns are `a`, `c`"),
        ("a,b\nx,maybe\nx,no\n", "which has `maybe`, `no`"),
        ("PK\u{3}\u{4}", "CSV UTF-8"),
    ] {
        refused(&[("t.csv", text)], &learning("b", "yes"), words);
    }
    refused(&[("t.numbers", "PK\u{3}\u{4}")], &Choices::default(), "t.numbers is a workbook");
}

#[test]
fn with_no_positive_class_all_are_learned() {
    let sources =
        imported(&[("t.csv", "legs,class\n2,bird\n4,Cat\n4,\n")], &Choices::default()).work.sources;
    assert_eq!(flat(&sources.examples), "pos(class(r1,bird)). pos(class(r2,'Cat')).");
    assert!(sources.bias.contains("class_argument(class,1)."));
}

#[test]
fn an_identifier_names_its_row_and_is_no_attribute() {
    let text = "Patient ID,name,zip,length,sick\n7,Al,007,1,y\n9,Bo,007,2,n\n4,Cy,012,n.d.,y\n5,Di,007,4,n\n";
    let kinds = |choices| {
        let preview = preview(&files(&[("t.csv", text)]), choices).unwrap().unwrap();
        Vec::from_iter(preview.tables[0].columns.iter().map(|it| it.kind))
    };
    let (guessed, chosen) = (
        Choices::default(),
        Choices { kinds: vec![(0, 1, Kind::Identifier)], ..Choices::default() },
    );
    assert_eq!(
        kinds(&guessed),
        [Kind::Identifier, Kind::Ignored, Kind::Category, Kind::Number, Kind::Category]
    );
    assert_eq!(kinds(&chosen)[..2], [Kind::Ignored, Kind::Identifier]);
    let converted = imported(&[("t.csv", text)], &learning("sick", "n"));
    assert!(flat(&converted.work.sources.bk).ends_with(
        "zip(row_5,'007'). has_length(row_7,1). has_length(row_9,2). has_length(row_5,4). missing_has_length(row_4)."
    ));
    assert!(converted.work.sources.examples.starts_with("pos(not_sick(row_9))."));
    assert!(converted.notes[0].contains("line 4: `n.d.` is no number"), "{:?}", converted.notes);
}

#[test]
fn held_out_rows_are_a_share_of_each_class_or_another_file() {
    let rows: String =
        (0..40).map(|at| format!("{},{}\n", at % 7, if at < 8 { "yes" } else { "no" })).collect();
    let table = [("t.csv", format!("size,class\n{rows}"))];
    let task =
        load(&imported(&table, &Choices { held_out_percent: 25, ..learning("class", "yes") }));
    let held_out = task.held_out.unwrap().examples;
    assert_eq!(
        [task.examples.positive.len(), held_out.positive.len(), held_out.negative.len()],
        [6, 2, 8]
    );

    let test = files(&[("test.csv", "Class;Size\nyes;2,5\n")]);
    let sources = convert(&files(&table), &test, &learning("class", "yes")).unwrap().work.sources;
    assert_eq!(sources.test.as_deref(), Some("pos(class(r41)).\n"));
    assert!(flat(&sources.bk).ends_with("size(r41,2.5)."));
}

#[test]
fn the_names_of_rows_need_no_heading() {
    for header in [",size,ok", "size,ok"] {
        let text = format!("{header}\n0,5,y\n1,6,n\n2,7,y\n3,7,n\n");
        let bk = imported(&[("t.csv", text)], &learning("ok", "y")).work.sources.bk;
        assert_eq!(flat(&bk), "size(row_0,5). size(row_1,6). size(row_2,7). size(row_3,7).");
    }
}

#[test]
fn there_may_be_a_thousand_classes_if_they_come_again() {
    let problem = |classes: usize, rows: usize| {
        let text =
            String::from_iter((0..rows).map(|row| format!("k{},c{}\n", row % 3, row % classes)));
        let choices = Choices { target: Some("class".into()), ..Choices::default() };
        preview(&files(&[("t.csv", &format!("colour,class\n{text}"))]), &choices)
            .unwrap()
            .unwrap()
            .problem
    };
    assert_eq!(problem(1000, 2000), None);
    assert!(problem(1001, 3000).unwrap().contains("1001 different values"));
    assert!(problem(200, 250).unwrap().contains("more than once"));
}
