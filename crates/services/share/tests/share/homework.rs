//! A lesson in its export and in a hand-in, and a model answer as the edits that it takes.

use proptest::prelude::*;
use refute_events::{Method, Setup, Sources};
use refute_share::lesson::{Lesson, Outline};
use refute_share::{Role, Work, folder, link};

use crate::{sample, seeded, with_bk};

const LESSON: &str = "---\ntitle: Mothers\ngoal: size = 3\nsecret: calls hidden\n\
                      solve: add bk.pl hidden(x).\n---\n\nRead.\n\n## Exercise\n\nGo.\n";

fn authored(start: Work, solved: Work) -> Work {
    let lesson = Some("---\ntitle: T\n---\n## Exercise\nGo.".into());
    Work { title: "T".into(), lesson, role: Role::Author, start: Some(Box::new(start)), ..solved }
}

/// The model answer, after it has been kept as edits.
fn solved_again(work: &Work) -> Work {
    let exercise = work.exercise();
    exercise.solved(&Lesson::parse(exercise.lesson.as_ref().unwrap()).unwrap())
}

#[test]
fn a_lesson_is_a_file_of_its_export_and_brings_its_settings_alone() {
    let work = Work { lesson: Some(LESSON.into()), ..sample() }.exported();
    let files = folder::files_of(&work);
    let files = files.iter().filter(|it| it.0 != "refute.json");
    let files =
        Vec::from_iter(files.map(|(name, text)| (format!("x/{name}"), text.as_bytes().to_vec())));
    let imported = folder::import(&files).unwrap().remove(0).work;
    assert_eq!((imported.title.as_str(), &imported.settings), ("Mothers", &sample().settings));
    assert!(imported.lesson.unwrap().contains("solve: add bk.pl hidden(x)."));
}

#[test]
fn a_hand_in_keeps_the_settings_of_its_student() {
    let mut work =
        Work { lesson: Some(LESSON.into()), ..sample() }.handout().into_work().received();
    (work.settings.strategy, work.student) = (Method::Enumerate, "A student".into());
    let zip = folder::export(&work.hand_in()).unwrap();
    assert_eq!(folder::import(&[("a.zip".into(), zip)]).unwrap()[0].work, work);
}

#[test]
fn work_that_the_first_release_can_hold_is_still_version_1() {
    assert!(link::encode(&sample().received()).unwrap().starts_with("task=1."));
    assert!(
        link::encode(&Work { program: "a.".into(), ..sample() }).unwrap().starts_with("task=2.")
    );
}

#[test]
fn a_model_answer_is_the_fewest_edits_where_order_cannot_matter() {
    let edits = |old: &str, new: &str| {
        let lesson = authored(with_bk(old.into()), with_bk(new.into())).exercise().lesson.unwrap();
        Outline::parse(&lesson).values("solve").join(" / ")
    };
    assert_eq!(edits("a.\nb.\nc.", "a.\n\n  x.\nc."), "remove bk.pl b. / add bk.pl x.");
    assert_eq!(
        edits("f:-\nb.\nc.", "f:-\na,\nb.\nc."),
        "remove bk.pl b. / remove bk.pl c. / add bk.pl a, / add bk.pl b. / add bk.pl c."
    );
    assert_eq!(
        edits("f(X):- f(X).", "f(a).\nf(X):- f(X)."),
        "remove bk.pl f(X):- f(X). / add bk.pl f(a). / add bk.pl f(X):- f(X)."
    );
    assert_eq!(edits("a.", "a.\n"), "");
}

#[test]
fn a_model_answer_has_settings_and_a_program() {
    let solved = Work {
        program: "f(A):-\ng(A).\n".into(),
        settings: Setup { budget: Some(9), max_vars: None, ..sample().settings },
        ..Work::default()
    };
    let start = Work {
        program: "% Yours".into(),
        settings: Setup { max_vars: Some(2), ..Setup::default() },
        ..Work::default()
    };
    let again = solved_again(&authored(start, solved.clone()));
    assert_eq!((again.settings, again.program), (solved.settings, solved.program));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_model_answer_with_rules_comes_back_line_for_line(
        old in prop::collection::vec("f:-|a,|b\\.|c\\.|% d|g:- !\\.", 0..9),
        new in prop::collection::vec("f:-|a,|b\\.|c\\.|% d|g:- !\\.", 0..9),
    ) {
        let new = [new, vec!["g:- !.".into()]].concat();
        let Sources { bk, .. } = solved_again(&authored(with_bk(old.join("\n")), with_bk(new.join("\n")))).sources;
        prop_assert_eq!(Vec::from_iter(bk.lines()), new);
    }

    #[test]
    fn any_text_is_read_and_edited_without_a_crash(lines in prop::collection::vec("---|## Exercise|goal: .{0,9}|solve: add bk.pl é|withheld: 65535|.{0,6}", 0..8)) {
        let given = Work { lesson: Some(lines.join("\n")), ..sample() }.handout().into_work();
        let lesson = Lesson::read(given.lesson.as_ref().unwrap());
        prop_assert!(lesson.exercise.is_none_or(|it| !it.has_model_answer()));
    }
}
