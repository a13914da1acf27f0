//! Random input never panics, and a cell stays data. `REFUTE_SEEDS=N` tries N times as much.

use fastrand::Rng;
use refute_clingo::NativeClingo;
use refute_events::tables::{Choices, Kind};
use refute_import::{Converted, convert, preview};
use refute_logic::{Term, read_clauses};

use crate::aleph::{MODES, SINGLE};
use crate::{files, imported, learning, load};

const PIECES: &[&str] = &[
    "a",
    "B",
    "é",
    "漢",
    "İ",
    "7",
    "0",
    ".",
    ",",
    ";",
    "\t",
    "\n",
    "\"",
    "'",
    "\\",
    " ",
    "(",
    ")",
    "[",
    "]",
    "|",
    "%",
    "/*",
    ":-",
    "_",
    "-",
    "+",
    "#",
    "`",
    "\u{2028}",
    "\u{1}",
    "’",
    "id",
    "mod",
    "not",
    "dynamic",
    "length",
    "end_of_file",
    "1e9",
    "\n%% ==== file: x.pl ====\n",
];

fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    let times = std::env::var("REFUTE_SEEDS").map_or(1, |it| it.parse().unwrap());
    (0..count * times).map(Rng::with_seed)
}

fn noise(random: &mut Rng) -> String {
    (0..random.usize(1..5)).map(|_| PIECES[random.usize(..PIECES.len())]).collect()
}

fn damaged(text: &str, random: &mut Rng) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..=bytes.len());
        let end = bytes.len().min(at + random.usize(..4));
        let new =
            if random.u8(..8) == 0 { vec![random.u8(..)] } else { noise(random).into_bytes() };
        bytes.splice(at..end, new);
    }
    bytes
}

#[test]
fn any_heading_and_any_cell_reads_back_as_itself() {
    for mut random in seeds(400) {
        let [heading, cell, class] =
            [(); 3].map(|()| format!("{}x", noise(&mut random)).trim().to_owned());
        let [a, b, c] =
            [&heading, &cell, &class].map(|it| format!("\"{}\"", it.replace('"', "\"\"")));
        let text = format!("{a},label\n{b},{c}\n{b},other\nplain,other\n");
        let choices = learning("label", if random.bool() { &class } else { "" });
        let choices = Choices { kinds: vec![(0, 0, Kind::Category)], ..choices };
        let converted = imported(&[("t.csv", &text)], &choices);
        let facts = read_clauses(&converted.work.sources.bk).unwrap();
        let values =
            Vec::from_iter(facts.iter().map(|it| it.head.children().nth(1).unwrap().clone()));
        assert_eq!(values, [&cell, &cell, "plain"].map(Term::atom), "{text}");
        assert_eq!(load(&converted).bias.predicates.len(), 2, "{text}");
    }
}

#[test]
fn damaged_tables_give_a_task_that_loads_or_a_message() {
    let (people, visits) = (
        "id,age,town,ill\n1,30,x,y\n2,4.5,z,n\n3,7,x,y\n4,,z,n\n",
        "person_id;cost\n1;2,5\n1;3\n2;4\n",
    );
    let mut tasks = 0;
    for mut random in seeds(1_500) {
        let all = files(&[
            ("persons.csv", damaged(people, &mut random)),
            ("visits.csv", damaged(visits, &mut random)),
        ]);
        let (all, test) =
            (&all[..random.usize(1..=2)], files(&[("test.csv", damaged(people, &mut random))]));
        let choices = Choices {
            held_out_percent: random.u8(..),
            ..learning("", if random.bool() { "y" } else { "" })
        };
        _ = preview(all, &choices);
        if let Ok(Converted { work, .. }) = convert(all, &test[..random.usize(..=1)], &choices) {
            let (task, found) = refute_task::load(
                &work.sources,
                &work.settings.settings(),
                &mut NativeClingo::default(),
            );
            assert!(task.is_some(), "{found:?}\n{:?}", work.sources);
            tasks += 1;
        }
    }
    assert!(tasks > 150, "{tasks}");
}

#[test]
fn damaged_aleph_files_never_panic() {
    let mut tasks = 0;
    for mut random in seeds(1_500) {
        let all = match random.bool() {
            true => files(&[("x.b", damaged(MODES, &mut random)), ("x.f", "liked(al).".into())]),
            false => files(&[("x.pl", damaged(SINGLE, &mut random))]),
        };
        if let Ok(Converted { work, .. }) = convert(&all, &[], &Choices::default()) {
            tasks += u32::from(
                refute_task::load(
                    &work.sources,
                    &work.settings.settings(),
                    &mut NativeClingo::default(),
                )
                .0
                .is_some(),
            );
        }
    }
    assert!(tasks > 15, "{tasks}");
}
