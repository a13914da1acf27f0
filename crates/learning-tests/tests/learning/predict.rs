//! On every step of every lesson, Predict's answer is what the sentence and the map go on to show.

use refute_clingo::NativeClingo;
use refute_events::map::{Cell, Map, Moment};
use refute_events::query::Mark;
use refute_events::{Kind, Step};
use refute_words::quiz::{Evidence, Quiz, about_the_constraints, about_the_test};
use refute_words::rulings::rulings;
use refute_words::{Record, steps};

use crate::bundled::{bundled, bundled_task};
use crate::sentences::Told;

fn agrees_with_test(quiz: &Quiz, step: &Step, marks: &[Mark], told: &Told) -> bool {
    let sentence = steps::test(step, step.test.missed.map(|it| marks[it as usize]), told);
    let Evidence::Examples(examples) = quiz.evidence.clone() else { return false };
    let proved = examples.clone().filter(|&it| marks[it as usize] == Mark::Proved).count();
    match &*quiz.choices[quiz.right] {
        "Yes" => proved == 1 && quiz.question.contains(told.example(examples.start)),
        "No" => proved == 0 && quiz.question.contains(told.example(examples.start)),
        "None" => proved == 0 && !sentence.contains("every positive"),
        "Some of them" => {
            (1..examples.len()).contains(&proved)
                && sentence.contains("Too specific")
                && !sentence.contains("none of")
        }
        "All of them" => proved == examples.len() && !sentence.contains("Too specific"),
        "It fits all the examples" => sentence.starts_with("It fits"),
        "Both too specific and too general" => sentence.starts_with("Too specific and too general"),
        other => sentence.split(':').next() == other.split(':').next(),
    }
}

fn agrees_with_map(quiz: &Quiz, step: &Step, map: &Map, told: &Told) -> bool {
    let cell =
        |index, is_constrained| map.cell(index, Moment { step: step.number, is_constrained });
    if let Evidence::Program(index) = quiz.evidence {
        let goes = matches!(cell(index as usize, true), Cell::Pruned(_));
        return cell(index as usize, false) == Cell::Untested && goes == (quiz.right == 0);
    }
    let gone = (0..map.steps.len()).filter(|&it| cell(it, false) != cell(it, true));
    let gone = Vec::from_iter(gone.map(|it| cell(it, true)));
    let (answer, said) = (&*quiz.choices[quiz.right], rulings(step, told, Some(map)));
    let mut named = Vec::new();
    for (kind, words) in [(Kind::Specialisation, "specific"), (Kind::Generalisation, "general")] {
        if answer.contains(words) && !answer.starts_with("Neither") {
            let is_said = said
                .iter()
                .any(|it| it.sentence.contains(&format!("every more {words} program. That is")));
            if !is_said || !gone.contains(&Cell::Pruned(kind)) {
                return false;
            }
            named.push(Cell::Pruned(kind));
        }
    }
    gone.iter().all(|it| named.contains(it))
}

#[test]
fn question_answer_and_map_agree_on_every_step_of_every_lesson() {
    for task in bundled().iter().filter(|it| it.lesson.is_course()) {
        let setup = task.setup();
        let run = setup.run();
        let (told, mut inspector) = (Told::of(&setup, &run), setup.inspector(&run.events));
        let map = inspector.map(&mut NativeClingo::default());
        for (step, turn) in run.steps().flat_map(|step| (0..3).map(move |turn| (step, turn))) {
            let context = format!("{}, step {}", task.name, step.number);
            if step.values.is_none() {
                let marks = inspector.marks(&step.program).unwrap();
                let quiz = about_the_test(step, turn, &marks, &told);
                assert!(agrees_with_test(&quiz, step, &marks, &told), "{context}: {quiz:?}");
            }
            if !step.constraints.is_empty() {
                let quiz = about_the_constraints(step, turn, Some(&map), &told);
                assert!(agrees_with_map(&quiz, step, &map, &told), "{context}: {quiz:?}");
            }
        }
    }
}

#[test]
fn a_direction_in_which_nothing_goes_is_not_the_answer() {
    let setup = bundled_task("first-rule").setup();
    let run = setup.run();
    let map = setup.inspector(&run.events).map(&mut NativeClingo::default());
    let quiz =
        about_the_constraints(run.steps().next().unwrap(), 0, Some(&map), &Told::of(&setup, &run));
    assert!(quiz.choices[quiz.right].starts_with("More specific"), "{quiz:?}");
}
