//! Marks that a browser has kept must open for ever. Never regenerate the fixture.

use refute_share::marks::Sheet;

#[test]
fn marks_kept_in_version_1_open() {
    let sheet = Sheet::decode(include_str!("fixtures/sheet-v1.txt")).unwrap();
    let row = &sheet.table.rows[0];
    assert_eq!((&*sheet.exercise.title, &*row.student, row.met()), ("Mothers", "Zoë", 1));
    assert_eq!(sheet.files[0].1.as_ref().unwrap().get(), b"hi");
    assert_eq!(Sheet::decode(&sheet.encode()), Some(sheet));
}
