//! Each bundled exercise refuses wrong work, and accepts right work that is not its model answer.

use std::fs;
use std::path::Path;

use refute::unstable::NATIVE;
use refute_events::{Sources, Status};
use refute_mark::{Assignment, Marker};
use refute_share::Work;
use refute_share::folder::import_loose;
use refute_share::lesson::Lesson;

use crate::bundled::bundled;
use crate::homework::{Homework, ancestor};

const MODEL: &str = "the model answer";

/// A lesson, and edits as `solve` lines have them, with ` / ` between them.
const WRONG: &[(&str, &str)] = &[
    ("first-rule", "remove exs.pl neg(daughter(eve,ann))."),
    (
        "first-rule",
        "remove exs.pl neg(daughter(eve,ann)). / add bk.pl girl(mia,ann). girl(eve,tom). girl(zoe,tom). / add bias.pl body_pred(girl,2).",
    ),
    (
        "first-rule",
        "the model answer / remove exs.pl neg(daughter(eve,ann)). / add exs.pl neg(daughter(a,b)).",
    ),
    ("too-general", "add exs.pl neg(poisonous(m9))."),
    (
        "too-general",
        "the model answer / remove exs.pl neg(poisonous(m7)). / add exs.pl neg(poisonous(m9)).",
    ),
    ("subsumption", "set strategy hempel"),
    ("subsumption", "the model answer / remove bias.pl body_pred(male,1)."),
    (
        "bias",
        "remove bias.pl body_pred(long,1). / remove bias.pl body_pred(roofless,1). / add bias.pl type(has_car,(train,car)). type(short,(car,)). type(closed,(car,)).",
    ),
    (
        "bias",
        "the model answer / remove bias.pl type(long,(car,)). / add bias.pl type(long,(train,)).",
    ),
    (
        "bias",
        "the model answer / remove bias.pl type(roofless,(car,)). / add bias.pl type(roofless,(carr,)).",
    ),
    ("bias", "the model answer / remove bias.pl type(long,(car,))."),
    ("recursion", "remove bias.pl enable_recursion."),
    ("recursion", "the model answer / add bk.pl parent(ada,eve)."),
    ("explanation", "set strategy combo"),
    (
        "explanation",
        "the model answer / remove bias.pl body_pred(up,2). / remove bias.pl direction(up,(in,out)).",
    ),
    ("combining", "add exs.pl pos(free_entry(ivy)). pos(free_entry(kit)). / add bk.pl staff(kit)."),
    ("combining", "add exs.pl pos(free_entry(kit)). / add bk.pl student(kit)."),
    ("invention", "remove bias.pl max_clauses(3). / add bias.pl max_clauses(1)."),
    ("invention", "set max_clauses 2"),
    ("higher-order", "add exs.pl pos(f([1,2,3],[4,6,8]))."),
    (
        "higher-order",
        "remove bk.pl double(X,Y):- Y is 2 * X. / remove bk.pl add_one(X,Y):- Y is X + 1. / add bk.pl add_one(X,Y):- Y is 2 * X. double(X,Y):- Y is X + 1.",
    ),
    ("noise", "set noisy false"),
    (
        "noise",
        "remove exs.pl neg(picnic(d6)). / add exs.pl pos(picnic(d13)). / add bk.pl warm(d13). dry(d13). / set noisy false",
    ),
    ("constants", "add exs.pl neg(sells(m10))."),
    ("constants", "the model answer / remove bias.pl max_body(2). / add bias.pl max_body(3)."),
    ("numbers", "add exs.pl pos(swim(d9))."),
    ("numbers", "remove exs.pl pos(swim(d8)). / add exs.pl neg(swim(d8))."),
    (
        "negation",
        "add bk.pl behind(S):- takes(S,_), \\+ (takes(S,C), \\+ passed(S,C)). / add bias.pl body_pred(behind,1).",
    ),
    (
        "negation",
        "add bk.pl behind(di). behind(eli). behind(flo). / add bias.pl body_pred(behind,1).",
    ),
    ("answer-sets", "remove bias.pl body_pred(sunny,1)."),
    ("answer-sets", "add bk.pl sunny(ivy). sunny(moss)."),
    ("answer-sets", "add bias.pl :- body_literal(_,potted,_,_)."),
    ("specific", "add exs.pl neg(son(cat,ann))."),
    ("specific", "remove bias.pl prefer_specific. / add exs.pl neg(son(bob,cat))."),
    ("covering", "add exs.pl pos(in_band(kit))."),
    ("covering", "the model answer / set strategy popper"),
    ("lgg", "add exs.pl neg(mums_dad(ivy,ray))."),
    ("lgg", "the model answer / set strategy popper"),
    ("bottom", "set strategy popper"),
    ("bottom", "set max_body 4"),
    ("no-gain", "set strategy progol"),
    ("no-gain", "remove bias.pl body_pred(tall,1). / remove bias.pl body_pred(young,1)."),
    ("no-base-case", "set strategy foil"),
    ("no-base-case", "set strategy golem"),
];

const RIGHT: &[(&str, &str)] = &[
    ("too-general", "add bk.pl red(m9). spotted(m9). / add exs.pl neg(poisonous(m9))."),
    (
        "bias",
        "add bias.pl type(has_car, (train, wagon)). type(short,(wagon,)). type(long,(wagon,)). type(closed,(wagon,)). type(roofless,(wagon,)).",
    ),
    ("recursion", "remove bias.pl enable_recursion. / set max_clauses 3"),
    ("invention", "the model answer / add bias.pl % enable_pi."),
    (
        "constants",
        "the model answer / add bk.pl colour(m11,gold). shape(m11,tall). / add exs.pl pos(sells(m11)).",
    ),
    ("numbers", "add bk.pl water(d10,40). / add exs.pl neg(swim(d10))."),
    (
        "negation",
        "add bk.pl failed(S,C):- takes(S,C), \\+ passed(S,C). behind(X) :- failed(X,_). / add bias.pl body_pred(behind,1). / remove bias.pl enable_pi.",
    ),
    ("answer-sets", "add bias.pl :- body_literal(C, sunny, 1, Vars)."),
    ("bottom", "remove bias.pl max_depth(2)."),
    ("no-gain", "set strategy combo"),
    ("no-base-case", "set strategy hempel"),
];

/// With its lesson and its held-out examples.
fn work_of(name: &str) -> Work {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples").join(name);
    let paths = folder.read_dir().unwrap().map(|it| it.unwrap().path());
    let files = Vec::from_iter(paths.map(|it| (it.display().to_string(), fs::read(it).unwrap())));
    import_loose(&files).unwrap().remove(0).work
}

/// The cases that are not marked as they should be.
fn mismarked(cases: &[(&str, &str)], are_right: bool) -> Vec<String> {
    let (tasks, mut faults) = (bundled(), Vec::new());
    for (name, edits) in cases {
        let task = tasks.iter().find(|it| it.name == *name).unwrap();
        let start = work_of(name);
        let solved = |work: Work, edit: &str| {
            if edit == MODEL {
                return work.solved(&task.lesson);
            }
            let text = format!("---\ntitle: T\nsolve: {edit}\n---\n## Exercise\nGo.");
            let edited = work.solved(&Lesson::parse(&text).unwrap());
            assert!(
                (&edited.sources, &edited.settings) != (&work.sources, &work.settings),
                "{edit}"
            );
            edited
        };
        let work = edits.split(" / ").fold(start.clone(), solved);
        let marker = Marker { platform: NATIVE, seconds: f64::INFINITY };
        let row = marker.mark(&Assignment::new(start).unwrap(), &work, Default::default());
        // Work that does not load would be refused whatever the goals were.
        if row.status.is_none() || (row.met() == row.verdicts.len()) != are_right {
            faults.push(format!("{name}: {edits}\n  {:?} {}", row.all_remarks(), row.learned));
        }
    }
    faults
}

#[test]
fn every_exercise_refuses_wrong_work() {
    for task in bundled().iter().filter(|it| it.lesson.exercise.is_some()) {
        assert!(WRONG.iter().any(|it| it.0 == task.name), "{} has no wrong answer", task.name);
    }
    let faults = mismarked(WRONG, false);
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn exercises_accept_other_right_work() {
    let faults = mismarked(RIGHT, true);
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn an_exercise_with_no_bias_that_asks_for_a_proof_can_be_solved() {
    let Homework { bk, examples } = ancestor();
    let lesson = "---\ntitle: T\ngoal: status optimal & size = 5 | Done.\n---\n## Exercise\nGo.";
    let sources = Sources { bk, examples, ..Sources::default() };
    let work = Work { sources, lesson: Some(lesson.into()), ..Work::default() };
    let marker = Marker { platform: NATIVE, seconds: f64::INFINITY };
    let row = marker.mark(&Assignment::new(work.clone()).unwrap(), &work, Default::default());
    assert_eq!((row.status, row.met()), (Some(Status::Solution), 1));
}
