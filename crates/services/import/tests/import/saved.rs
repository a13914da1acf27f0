//! Tables as pandas, R, Excel and Weka save them.

use refute_events::tables::{Choices, DateOrder, Kind};
use refute_import::{Scale, convert, preview};

use crate::{files, flat, imported, learning, refused};

/// The values of the facts that a column of these cells gives, in a file with this separator.
#[track_caller]
fn values(cells: &[&str], separator: char) -> String {
    let row = |(at, cell)| format!("\"{cell}\"{separator}{}\n", ["yes", "no"][at % 2]);
    let text = format!("x{separator}ok\n{}", String::from_iter(cells.iter().enumerate().map(row)));
    let bk = imported(&[("t.csv", text)], &learning("ok", "yes")).work.sources.bk;
    let values =
        bk.lines().filter_map(|it| it.strip_prefix("x(")?.split_once(',')?.1.strip_suffix(")."));
    Vec::from_iter(values).join(" ")
}

#[test]
fn numbers_keep_their_values() {
    assert_eq!(values(&["1,250 kg", "2,500 kg", "0,750 kg"], ';'), "1.25 2.5 0.75");
    assert_eq!(values(&["1,250 kg", "2,500 kg", "3,750 kg"], ';'), "1.25 2.5 3.75");
    assert_eq!(values(&["1,250 kg", "2,500 kg", "750 kg"], ','), "1250 2500 750");
    assert_eq!(values(&[" $1,200.00 ", " $-   ", " $(300.00)", "-$5"], ','), "1200 0 -300 -5");
    assert_eq!(values(&["1.200,50 €", " -   € ", "(3,00) €", "7,00-"], ';'), "1200.5 0 -3 -7");
    assert_eq!(values(&["0.5", "inf", "-Inf", "2e3"], ','), "0.5 1.0e300 -1.0e300 2000");
    assert_eq!(values(&["1", "#DIV/0!", "2", "NULL", "3", "#VALUE!", "-", "None"], ','), "1 2 3");
    assert_eq!(values(&["12 m²", "3 m²", "0", "7 m²"], ','), "12 3 0 7");
    assert_eq!(values(&["1,23,456", "5", "6"], ','), "123456 5 6");
}

#[test]
fn words_with_digits_stay_words() {
    assert_eq!(values(&["1st", "2nd", "3rd", "1st"], ','), "'1st' '2nd' '3rd' '1st'");
    assert_eq!(values(&["A1", "A2", "A3", "A1"], ','), "'A1' 'A2' 'A3' 'A1'");
    assert_eq!(values(&["10-19", "20-29", "30+", "30+"], ','), "'10-19' '20-29' '30+' '30+'");
    assert_eq!(values(&["1.2.10", "1.3.11", "1.2.10"], ','), "'1.2.10' '1.3.11' '1.2.10'");
    assert_eq!(values(&["None", "some", "None"], ','), "'None' some 'None'");
}

#[test]
fn a_cell_in_another_unit_is_not_taken_for_its_number() {
    let text = "x,ok\n1 kg,y\n2 kg,n\n3 kg,y\n500 g,n\n";
    let converted = imported(&[("t.csv", text)], &learning("ok", "y"));
    assert!(!converted.work.sources.bk.contains("500"));
    assert!(
        converted.notes[0].contains("line 5: `500 g` is no number in `kg`"),
        "{:?}",
        converted.notes
    );
}

#[test]
fn dates_and_times_have_an_order() {
    for cells in [
        ["2024-04-30", "2024-02-03"],
        ["2024/04/30", "2024/2/3"],
        ["30/04/2024", "03/02/2024"],
        ["4/30/2024", "2/3/2024"],
        ["30.04.2024", "03.02.2024"],
        ["30.04.24", "03.02.24"],
        ["4/30/24", "2/3/24"],
        ["30-Apr-24", "3-Feb-24"],
        ["30 April 2024", "3 Feb 2024"],
        ["Apr 30, 2024", "February 3, 2024"],
        ["2024-04-30 00:00:00", "2024-02-03T00:00:00Z"],
    ] {
        assert_eq!(values(&cells, ','), "20240430 20240203", "{cells:?}");
    }
    let moments = ["2024-04-30T01:30:00+02:00", "2024-02-03 2:05 PM", "2024-01-01"];
    assert_eq!(values(&moments, ','), "20240429233000 20240203140500 20240101000000");
    assert_eq!(values(&["9:05", "12:00 AM", "26:10:30"], ','), "90500 0 261030");
    assert_eq!(values(&["2024-04", "2023-12"], ','), "20240401 20231201");
}

#[test]
fn a_threshold_is_written_as_the_nearest_date_that_it_lets_through() {
    assert_eq!(Scale::Date.write(20_240_250.0, true), "2024-02-29");
    assert_eq!(Scale::Date.write(20_240_250.0, false), "2024-03-01");
    assert_eq!(Scale::Date.write(20_235_000.0, false), "2024-01-01");
    assert_eq!(Scale::Date.write(20_240_401.0, true), "2024-04-01");
    assert_eq!(Scale::DateAndTime.write(20_240_401_300_000.0, true), "2024-04-01 23:59:59");
    assert_eq!(Scale::Time.write(97_000.0, false), "10:00:00");
}

#[test]
fn day_and_month_are_never_guessed() {
    let table = [("t.csv", "on,ok\n01/02/2024,y\n03/04/2024,n\n")];
    refused(
        &table,
        &learning("ok", "y"),
        "line 2: `01/02/2024` could have its day or its month first",
    );
    assert!(preview(&files(&table), &Choices::default()).unwrap().unwrap().has_ambiguous_dates);
    for (order, fact) in [(DateOrder::DayFirst, "20240201"), (DateOrder::MonthFirst, "20240102")] {
        let choices = Choices { dates: Some(order), ..learning("ok", "y") };
        assert!(imported(&table, &choices).work.sources.bk.contains(&format!("on(r1,{fact})")));
    }
    let both = [("t.csv", "on,ok\n13/02/2024,y\n03/14/2024,n\n")];
    refused(
        &both,
        &learning("ok", "y"),
        "on line 2 has its day first, and `03/14/2024` on line 3 its month",
    );
}

fn kinds(text: &str) -> Vec<Kind> {
    let preview = preview(&files(&[("t.csv", text)]), &Choices::default()).unwrap().unwrap();
    preview.tables[0].columns.iter().map(|it| it.kind).collect()
}

#[test]
fn the_labels_of_rows_are_not_learned_from() {
    let table = |heading: &str, labels: [&str; 4]| {
        let rows = labels
            .iter()
            .zip(["5,y", "6,y", "7,n", "5,n"])
            .map(|(label, rest)| format!("{label},{rest}\n"));
        kinds(&format!("{heading}size,ok\n{}", String::from_iter(rows)))
    };
    let shuffled = ["17", "3", "40", "8"];
    for heading in [",", "\"\",", "", "Unnamed: 0,", "X,", "index,", "...1,"] {
        assert_eq!(
            table(heading, shuffled),
            [Kind::Identifier, Kind::Number, Kind::Category],
            "{heading}"
        );
    }
    assert_eq!(table(",", ["0", "1", "2", "0"])[0], Kind::Ignored);
    assert_eq!(table(",", ["12", "12.1", "3", "9"])[0], Kind::Identifier);
    assert_eq!(
        table(",Unnamed: 0,", ["0,9", "1,4", "2,7", "5,1"])[..2],
        [Kind::Identifier, Kind::Ignored]
    );
    assert_eq!(table("age,", shuffled)[0], Kind::Number);
    assert_eq!(table("X,Y,", ["9,1", "4,2", "7,4", "1,1"])[0], Kind::Number);
}

#[test]
fn a_table_of_words_needs_headings_too() {
    let text = "red,soft,yes\nred,hard,yes\ngreen,soft,no\ngreen,hard,no\n";
    refused(&[("t.csv", text)], &Choices::default(), "line 1 looks like data");
    let text = "ann,soft,yes\nbob,hard,yes\ncat,soft,no\n";
    refused(&[("t.csv", text)], &Choices::default(), "line 1 looks like data");
    assert_eq!(kinds("x,y\na,y\nb,n\na,n\n").len(), 2);
    assert_eq!(kinds("milk,tea,ok\nmilk,,y\n,tea,n\nmilk,tea,n\n").len(), 3);
}

#[test]
fn signs_in_headings_become_words() {
    let text = "Age < 30,Age >= 30,CD4+,CD4-,T-cell,ok\ny,n,a,b,c,y\nn,y,b,a,d,n\n";
    let bk = imported(&[("t.csv", text)], &learning("ok", "y")).work.sources.bk;
    for name in ["age_under_30", "age_at_least_30", "cd4_plus", "cd4_minus", "t_cell"] {
        assert!(bk.contains(&format!("\n{name}(r1,")), "{name} in {bk}");
    }
}

#[test]
fn a_last_column_of_numbered_classes_is_the_target() {
    let target = |last: [u32; 5]| {
        let rows = last.iter().enumerate().map(|(at, it)| format!("{},{it}\n", ["m", "f"][at % 2]));
        let table = files(&[("t.csv", format!("sex,last\n{}", String::from_iter(rows)))]);
        preview(&table, &Choices::default()).unwrap().unwrap().target
    };
    assert_eq!(target([0, 1, 2, 1, 0]), Some((0, 1)));
    assert_eq!(target([34, 51, 28, 51, 60]), Some((0, 0)));
}

const ARFF: &str = "% Fruit\n@RELATION 'some fruit'\n\n@attribute 'skin colour' {'dark, red', green}\n\
    @attribute grade {1,2,\n 3}\n@ATTRIBUTE weight REAL\n@attribute picked date \"yyyy-MM-dd\"\n@attribute ripe{yes,no}\n@data\n";

#[test]
fn arff_has_its_headings_and_kinds_above_its_rows() {
    let rows = "'dark, red', 1, 2.5, 2024-01-31, yes % first\ngreen,2,?,?,no\n% none\n{1 3, 3 2024-02-01, 4 no}\n";
    let sources =
        imported(&[("t.arff", format!("{ARFF}{rows}"))], &Choices::default()).work.sources;
    assert_eq!(
        flat(&sources.bk),
        "skin_colour(r1,'dark, red'). skin_colour(r2,green). skin_colour(r3,'dark, red'). grade(r1,1). grade(r2,2). \
         grade(r3,3). weight(r1,2.5). weight(r3,0). picked(r1,20240131). picked(r3,20240201). missing_weight(r2). missing_picked(r2)."
    );
    assert!(sources.bias.contains("magic_value(grade,1)."));
    assert_eq!(flat(&sources.examples), "pos(ripe(r1,yes)). pos(ripe(r2,no)). pos(ripe(r3,no)).");
    for (row, words) in [
        ("green,2\n", "line 11 has 2 values"),
        ("green,1,2,?,no,{3}\n", "weight"),
        ("'a,1\n", "quote"),
    ] {
        refused(&[("t.arff", format!("{ARFF}{row}"))], &Choices::default(), words);
    }
}

const TRAIN: &str = "colour,box,ripe\nred,s,yes\nred,l,yes\ngreen,s,no\ngreen,l,no\n";

#[test]
fn a_file_that_is_named_as_a_test_is_the_test() {
    let choices = Choices { held_out_percent: 50, ..learning("ripe", "yes") };
    for name in ["test.csv", "fruit_test.csv", "fruitTest.csv", "test/train.csv"] {
        let sources =
            imported(&[(name, "ripe,box,colour\nno,s,RED\n"), ("train.csv", TRAIN)], &choices)
                .work
                .sources;
        assert_eq!(sources.test.as_deref(), Some("neg(ripe(r5)).\n"), "{name}");
        assert!(sources.bk.contains("colour(r5,red).") && sources.examples.lines().count() == 5);
    }
    let unlabelled = imported(
        &[("train.csv", TRAIN), ("test.csv", "colour,box\nred,s\n")],
        &learning("ripe", "yes"),
    );
    assert!(
        unlabelled.notes[0].contains("test.csv has no column `ripe`")
            && unlabelled.work.sources.test.is_none()
    );

    let linked = [
        ("patients.csv", "id,ill\n1,y\n2,n\n"),
        ("blood_test.csv", "patient_id,iron\n1,low\n1,high\n2,high\n"),
    ];
    assert!(imported(&linked, &learning("ill", "y")).work.sources.bk.contains("iron("));
}

#[test]
fn a_test_reads_its_own_numbers_and_may_lack_a_column() {
    let train = files(&[("t.csv", "size,box,ok\n\"1,250\",s,y\n2,l,n\n3,s,n\n")]);
    let converted =
        convert(&train, &files(&[("new.csv", "size;ok\n1,250;y\n0,5;n\n")]), &learning("ok", "y"))
            .unwrap();
    assert!(
        flat(&converted.work.sources.bk)
            .starts_with("size(r1,1250). size(r2,2). size(r3,3). size(r4,1.25). size(r5,0.5).")
    );
    assert!(converted.notes[0].starts_with("new.csv has no column `box`"));
}

#[test]
fn each_linked_table_may_have_a_test() {
    let all = |test_people| {
        [
            ("people.csv", "id,ill\n1,y\n2,n\n"),
            ("visits.csv", "people_id,ward,hour\n1,a,am\n1,b,am\n2,b,pm\n"),
            ("test_people.csv", test_people),
            ("test_visits.csv", "people_id,ward,hour\n3,a,pm\n"),
        ]
    };
    let sources = imported(&all("id,ill\n3,y\n"), &learning("ill", "y")).work.sources;
    assert_eq!(sources.test.as_deref(), Some("pos(ill(people_3)).\n"));
    assert!(sources.bk.contains("visit_people(visit_4,people_3)."));
    refused(
        &all("id,ill\n2,y\n"),
        &learning("ill", "y"),
        "test_people.csv, line 2: `2` names a row of people.csv too",
    );
}

#[test]
fn alephs_tests_are_found_by_name_or_by_setting() {
    let modes = ":- modeh(1,p(+t)).\n:- modeb(1,q(+t)).\nq(a). q(c).\n";
    let test = |extra: &str, names: [&str; 2]| {
        let all = [
            ("train.b", &*format!("{modes}{extra}")),
            ("train.f", "p(a)."),
            ("train.n", "p(b)."),
            (names[0], "p(c)."),
            (names[1], "p(d)."),
        ];
        let converted = imported(&all, &Choices::default());
        assert_eq!(flat(&converted.work.sources.examples), "pos(p(a)). neg(p(b)).");
        (converted.work.sources.test.as_deref().map(flat), converted.notes.join(" "))
    };
    let both = Some("pos(p(c)). neg(p(d)).".to_owned());
    assert_eq!(test("", ["test.f", "test.n"]).0, both);
    assert_eq!(
        test(
            ":- set(test_pos,'/home/x/later.pos'). :- set(test_neg,['later.neg']).",
            ["later.pos", "later.neg"]
        )
        .0,
        both
    );
    assert_eq!(
        test("", ["other.f", "other.n"]),
        (None, "other.f is not used. other.n is not used.".into())
    );
    assert!(
        test(":- set(test_pos,gone).", ["test.f", "test.n"]).1.contains("`test_pos` names gone")
    );
}

#[test]
fn a_long_file_reads_the_same_across_its_blocks() {
    let rows = String::from_iter(
        (0..70_000).map(|at| format!("\"Köln\r\n{}\",{at},{}\r\n", at % 3, ["y", "n"][at % 2])),
    );
    let text = format!("town,size,ok\r\n{rows}");
    let wide = Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [text.clone().into_bytes(), wide, text.chars().map(|it| it as u8).collect()] {
        let bk = convert(&files(&[("t.csv", bytes)]), &[], &learning("ok", "y"))
            .unwrap()
            .work
            .sources
            .bk;
        assert_eq!(
            [bk.matches("'Köln\\n2'").count(), bk.matches("\nsize(").count()],
            [23_333, 70_000]
        );
    }
    refused(
        &[("t.csv", format!("{text}a,1,y,z\r\n"))],
        &learning("ok", "y"),
        "line 140002 has 4 cells",
    );
}
