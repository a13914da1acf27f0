//! Where each move leads, and what may be shown there.

use std::iter::successors;

use refute_events::{Event, Step, ValueSearch};
use refute_messages::News;
use refute_replay::{Bookmark, Cursor, Run, Shown, absence};
use refute_share::Stage::{Combine, Constrain, Explain, Generate, Test};

use crate::story::*;

#[test]
fn step_visits_each_stage_at_which_something_happened_and_back_retraces_them() {
    let run = whole_run();
    let next = |shown: &Shown| Some(shown.next_stage(&run)?.shown(&run));
    let forwards = Vec::from_iter(successors(Some(Shown::Start), next));
    let stages = [
        at(1, Generate),
        at(1, Test),
        at(1, Constrain),
        at(2, Generate),
        at(2, Test),
        at(3, Generate),
        at(3, Test),
        at(3, Combine),
        at(3, Constrain),
    ];
    assert_eq!(forwards, [&[Shown::Start][..], &stages.map(Shown::At), &[Shown::End]].concat());
    for pair in forwards.windows(2) {
        assert_eq!(pair[1].previous_stage(&run).shown(&run), pair[0]);
    }
}

#[test]
fn a_move_by_hypotheses_lands_on_the_last_stage_of_each() {
    let run = whole_run();
    let next = |shown: &Shown| Some(shown.next_hypothesis()?.shown(&run));
    let forwards = Vec::from_iter(successors(Some(Shown::Start), next));
    assert_eq!(forwards[1..4], [at(1, Constrain), at(2, Test), at(3, Constrain)].map(Shown::At));
    assert_eq!(Vec::from_iter(forwards.iter().map(|it| it.step_number(&run))), [0, 1, 2, 3, 4]);
    for pair in forwards.windows(2) {
        assert_eq!(pair[1].previous_hypothesis(&run).shown(&run), pair[0]);
    }
}

#[test]
fn a_step_that_has_not_come_is_awaited_while_it_may_come() {
    let (cursor, mut run) = (Cursor::at(3, Explain), running());
    assert_eq!(cursor.shown(&Run::idle(0)), Shown::Start);
    assert_eq!(cursor.shown(&run), Shown::Awaited(3));
    assert_eq!(cursor.shown(&whole_run()), Shown::At(at(3, Test)));
    tell(&mut run, News::Events(line(&Event::Summarised { after_step: 2 }))).unwrap();
    assert_eq!(cursor.shown(&run), Shown::End);
}

#[test]
fn the_program_at_the_end_is_the_answer_once_there_is_one() {
    assert_eq!(Shown::At(at(2, Test)).program(&running()), program("p2"));
    assert_eq!(Shown::End.program(&running()), []);
    assert_eq!(Shown::End.program(&whole_run()), program("union"));
}

#[test]
fn the_best_so_far_gives_nothing_away() {
    let run = whole_run();
    let known = |step, stage| run.best_at(at(step, stage)).map(|it| it.step);
    assert_eq!([known(1, Generate), known(1, Test)], [None, Some(1)]);
    assert_eq!([known(3, Test), known(3, Combine)], [Some(1), Some(3)]);
    assert_eq!([run.next_best(1), run.next_best(3)], [Some(at(3, Combine)), None]);
}

#[test]
fn a_question_hides_its_stage_and_is_never_about_the_test_of_a_template() {
    let values = Some(ValueSearch { kept: 0, exhaustive: true });
    let run = run_of(&[step(1, &[1]), Step { values, ..step(2, &[2]) }].map(Event::Step));
    let is_asked = |step, stage| Shown::At(at(step, stage)).question(&run).is_some();
    assert_eq!([Generate, Test, Constrain].map(|it| is_asked(1, it)), [false, true, true]);
    assert_eq!([Generate, Test, Constrain].map(|it| is_asked(2, it)), [false, false, true]);
    assert_eq!(Shown::At(at(1, Test)).revealed(true), at(1, Generate));
    assert_eq!(Shown::At(at(1, Constrain)).revealed(true), at(1, Combine));
}

#[test]
fn a_bookmark_follows_its_hypothesis_to_another_step() {
    let mut later = Bookmark::new(at(1, Test), program("p3"));
    assert_eq!(later.find(&running()), None);
    assert_eq!(later.find(&whole_run()), Some(at(3, Test)));

    // Its own step is tried first, so it waits for that.
    let mut earlier = Bookmark::new(at(3, Test), program("p1"));
    assert_eq!(earlier.find(&running()), None);
    assert_eq!(earlier.find(&whole_run()), Some(at(1, Test)));
}

#[test]
fn only_a_finished_search_says_that_a_hypothesis_is_never_tested() {
    let mut stopped = running();
    stopped.cut_off(2000.0);
    assert!(absence(&stopped).contains("had not tested it when the search ended"));
    assert!(absence(&whole_run()).contains("does not test it"));
}
