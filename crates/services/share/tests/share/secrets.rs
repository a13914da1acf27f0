//! Whatever has been done to a work, nothing that is for the marker reaches a student.

use proptest::prelude::*;
use refute_share::lesson::{Lesson, Outline};
use refute_share::{Position, Role, Sight, Stage, Work, folder, link, saved};

use crate::{sample, seeded};

/// Every secret has this word in it.
const SECRET: &str = "hidden";
const LESSON: &str = "---\ntitle: Mothers\ngoal: size = 3\nsecret: calls hidden\n\
                      solve: add bk.pl hidden(x).\n---\n\nRead.\n\n## Exercise\n\nGo.\n";

fn authors_copy() -> Work {
    Work { title: "Mothers".into(), lesson: Some(LESSON.into()), role: Role::Author, ..sample() }
}

fn imported(work: &Work) -> Work {
    let zip = folder::export(work).unwrap();
    folder::import(&[("a.zip".into(), zip)]).unwrap().remove(0).work.imported()
}

fn solved(work: &Work) -> Work {
    let exercise = work.exercise();
    exercise.solved(&Lesson::read(exercise.lesson.as_ref().unwrap()))
}

/// What the page does to the work.
#[derive(Clone, Debug)]
enum Edit {
    AddLine(&'static str),
    RemoveLine(prop::sample::Index),
    ToModelAnswer,
    ToStartingTask,
    TypeInTheEditors,
    Reload,
    ExportAndImport,
    OpenAsReader,
    ShowMe,
    Reset,
    Retitle,
}

fn edits() -> impl Strategy<Value = Edit> {
    use Edit::*;
    let lines = vec![
        "secret: fits pos(hidden(a)).",
        "  Secret : calls hidden",
        "secrte: calls hidden",
        "pos(hidden(wrapped)). | The rest of a long line",
        "Solve: program f(A):- hidden(A).",
        "goal: noisy",
        "hint: Think.",
    ];
    let others = vec![
        ToModelAnswer,
        ToStartingTask,
        TypeInTheEditors,
        Reload,
        ExportAndImport,
        OpenAsReader,
        ShowMe,
        Reset,
        Retitle,
    ];
    prop_oneof![
        2 => prop::sample::select(lines).prop_map(AddLine),
        1 => any::<prop::sample::Index>().prop_map(RemoveLine),
        8 => prop::sample::select(others),
    ]
}

fn edited(mut work: Work, edit: &Edit) -> Work {
    let is_author = work.role == Role::Author;
    match edit {
        Edit::AddLine(line) if is_author => work.edit_lesson(|it| it.header.push(line.to_string())),
        Edit::RemoveLine(at) if is_author => work.edit_lesson(|it| {
            if it.header.len() > 1 {
                it.header.remove(at.index(it.header.len()));
            }
        }),
        Edit::ToModelAnswer if is_author => work = Work { role: Role::Author, ..solved(&work) },
        Edit::ToStartingTask if is_author => work = Work { role: Role::Author, ..work.exercise() },
        Edit::TypeInTheEditors => {
            let may_be_the_answer = work.is_on_model_answer() || !is_author && work.is_private();
            work.sources.bk += if may_be_the_answer { "hidden(y).\n" } else { "open(y).\n" };
        }
        Edit::Reload => work = saved::decode(&saved::encode(&work)).unwrap(),
        Edit::ExportAndImport => work = imported(&work.exported()),
        Edit::OpenAsReader => work = work.exercise().received(),
        Edit::ShowMe if !is_author => work = Work { role: Role::Shown, ..solved(&work) },
        Edit::Reset if !is_author => work = work.exercise().received(),
        Edit::Retitle => work.title += "!",
        _ => {}
    }
    work
}

/// The text of each thing that a student may be given.
fn ways_out(work: &Work) -> Vec<String> {
    let given = work.handout().into_work();
    let by_link = link::decode(&link::encode(&given).unwrap()).unwrap().unwrap();
    let marked = Work { student: "A student".into(), ..work.exercise().received() };
    [by_link, imported(&given), marked.hand_in(), imported(&marked.exported())]
        .map(|it| saved::encode(&it))
        .into()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn no_edits_let_a_secret_out(edits in prop::collection::vec(edits(), 1..12)) {
        let mut work = authors_copy();
        for edit in &edits {
            work = edited(work, edit);
            for text in ways_out(&work) {
                prop_assert!(!text.contains(SECRET), "after {edit:?}: {text}");
                prop_assert!(text.contains("parent(ada,"), "the task is missing: {text}");
            }
        }
    }
}

#[test]
fn a_lesson_that_has_lost_its_header_keeps_its_secrets() {
    let work = Work { lesson: Some(LESSON.replacen("---\n", "", 1)), ..sample() }.received();
    assert!(work.is_private() && ways_out(&work).iter().all(|it| !it.contains(SECRET)));
}

#[test]
fn students_are_told_how_many_goals_they_lack() {
    let once = authors_copy().handout();
    assert_eq!(once.clone().into_work().handout(), once);
    let exercise = Lesson::parse(&once.into_work().lesson.unwrap()).unwrap().exercise.unwrap();
    assert_eq!(
        (exercise.goals.len(), exercise.withheld, exercise.has_model_answer()),
        (1, 1, false)
    );
}

#[test]
fn an_authors_file_opens_as_the_authors_and_a_students_does_not() {
    let with_no_secret =
        Work { lesson: Some("---\ntitle: Mothers\n---\n".into()), ..authors_copy() };
    let as_version_2_wrote_it = authors_copy().exercise();
    for file in [authors_copy().exported(), with_no_secret.exported(), as_version_2_wrote_it] {
        assert_eq!(imported(&file), Work { role: Role::Author, ..file });
    }
    let kept = Outline::parse(&imported(&authors_copy().exported()).lesson.unwrap());
    assert!(kept.has_secret_goals() && kept.has_model_answer());
    assert_eq!(imported(&authors_copy().handout().into_work()).role, Role::Reader);
}

#[test]
fn an_authors_link_keeps_a_step_of_the_starting_task_but_not_its_answer() {
    let step = Some(Position { step: 17, stage: Stage::Explain });
    assert_eq!(authors_copy().handout().position(), step);
    let at_end = Work { sight: Some(Sight::default()), ..authors_copy() };
    let on_answer = Work { role: Role::Author, position: step, ..solved(&authors_copy()) };
    assert_eq!([at_end, on_answer].map(|it| it.handout().position()), [None, None]);
}
