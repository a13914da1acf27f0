//! Several tables.

use std::fs;
use std::path::Path;

use crate::{flat, imported, learning};

#[test]
fn the_bundled_shop_is_what_its_tables_give() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../examples/shop");
    let read = |name| fs::read_to_string(folder.join(name)).unwrap();
    let tables = ["customers.csv", "orders.csv", "products.csv"].map(|name| (name, read(name)));
    let sources = imported(&tables, &learning("Complained", "yes")).work.sources;
    // Its limits are tighter, so that its search has few steps.
    let unlimited =
        |text: String| String::from_iter(text.lines().filter(|it| !it.starts_with("max_")));
    // Released links name it, so it stays without the record of how its columns were read.
    let (facts, _) = sources.bk.split_once("\n% How the columns were read").unwrap();
    assert_eq!(
        [facts.into(), sources.bias, sources.examples].map(unlimited),
        ["bk.pl", "bias.pl", "exs.pl"].map(read).map(unlimited)
    );
}

#[test]
fn a_table_of_two_keys_is_one_relation_and_ids_of_different_tables_stay_apart() {
    let tables = [
        ("students.csv", "id,passed\n1,yes\n2,no\n"),
        ("courses.csv", "id,level\n1,easy\n2,easy\n"),
        ("takes.csv", "student_id,course_id\n1,2\n1,1\n2,1\n"),
    ];
    assert_eq!(
        flat(&imported(&tables, &learning("passed", "yes")).work.sources.bk),
        "level(course_1,easy). level(course_2,easy). takes(student_1,course_2). takes(student_1,course_1). takes(student_2,course_1)."
    );
}

#[test]
fn a_second_table_about_the_same_rows_adds_attributes() {
    let tables = [
        ("labels.csv", "name,tall\nal,yes\nbo,no\n"),
        ("more.csv", "name,sport\nbo,golf\nal,golf\n"),
    ];
    assert_eq!(
        flat(&imported(&tables, &learning("tall", "yes")).work.sources.bk),
        "sport(bo,golf). sport(al,golf)."
    );
}

#[test]
fn a_row_may_name_another_of_its_table() {
    let table = [("staff.csv", "id,boss_id,happy\n1,,yes\n2,1,no\n3,1,yes\n")];
    assert_eq!(
        flat(&imported(&table, &learning("happy", "yes")).work.sources.bk),
        "boss(row_2,row_1). boss(row_3,row_1). missing_boss(row_1)."
    );
}
