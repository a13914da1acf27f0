//! What a run makes of its worker's news, also when some is lost or the worker is ended.

use refute_events::query::Mark;
use refute_events::{Check, Diagnostic, Event, File, Interim, Severity, Status, Step};
use refute_messages::{Examples, Marks, News};
use refute_replay::{Phase, Run, verdict_by_line};

use crate::story::*;

fn status(run: &Run) -> Option<Status> {
    run.outcome.as_ref().map(|it| it.status)
}

fn examples(first: u32, lines: &str) -> News {
    News::Examples(Examples { first, lines: lines.into() })
}

#[test]
fn steps_and_constraints_are_found_by_their_numbers() {
    let run = whole_run();
    assert_eq!(
        (run.phase, status(&run), run.cut_off),
        (Phase::Ended, Some(Status::Optimal), false)
    );
    assert_eq!(
        [0, 1, 3, 4].map(|at| run.step(at).map(|it| it.number)),
        [None, Some(1), Some(3), None]
    );
    assert_eq!(
        [0, 2, 3, 4].map(|at| run.constraint(at).map(|it| it.step)),
        [None, Some(1), Some(3), None]
    );
    assert_eq!([0, 1, 2, 3].map(|step| run.constraints_through(step)), [0, 2, 2, 3]);
}

#[test]
fn every_kind_of_event_is_read_as_it_was_written() {
    let mut all = events();
    all.push(Event::Summarised { after_step: 3 });
    all.push(Event::Progress(Default::default()));
    all.push(Event::Checked(Check::Disagreed { examples: vec![1] }));
    let read: Result<Vec<_>, _> = refute_messages::read_events(&lines(&all)).collect();
    assert_eq!(read, Ok(all));
}

fn in_pieces(step: Step) -> [News; 4] {
    let piece =
        |at: usize| News::Constraints(serde_json::to_string(&[&step.constraints[at]]).unwrap());
    let bare = line(&Event::Step(Step { constraints: Vec::new(), ..step.clone() }));
    [News::LongStep(line(&Event::Step(step.clone()))), piece(0), piece(1), News::BareStep(bare)]
}

#[test]
fn a_step_that_comes_in_pieces_is_kept_once_and_whole() {
    let mut run = running();
    for news in in_pieces(step(3, &[3, 4])) {
        tell(&mut run, news).unwrap();
    }
    assert_eq!((run.last_step(), &**run.step(3).unwrap()), (3, &step(3, &[3, 4])));
}

#[test]
fn a_step_that_lacks_a_piece_is_not_kept() {
    let (mut run, [_, _lost, second, bare]) = (running(), in_pieces(step(3, &[3, 4])));
    assert!(tell(&mut run, News::Constraints("[{".into())).is_err());
    tell(&mut run, second).unwrap();
    assert_eq!(tell(&mut run, bare), Err("step 3 did not arrive whole".into()));
    assert_eq!((run.last_step(), run.constraint(3)), (2, None));
}

#[test]
fn an_unreadable_event_is_told_of_and_costs_nothing_else() {
    for unreadable in [r#"{"event":"novelty"}"#, r#"{"event":"progress","size":"#, "text"] {
        let mut run = running();
        let batch = format!("{unreadable}\n{}", lines(&events()[5..]));
        assert!(tell(&mut run, News::Events(batch)).is_err(), "{unreadable}");
        assert_eq!((run.last_step(), run.has_gap, status(&run)), (3, false, Some(Status::Optimal)));
    }
}

#[test]
fn after_a_lost_step_no_step_takes_its_number_and_the_answer_still_comes() {
    let mut run = run_of(&events()[..4]);
    let heard = tell(&mut run, News::Events(lines(&events()[5..7])));
    assert_eq!(heard, Err("step 2 did not arrive whole".into()));
    assert_eq!((run.last_step(), run.phase), (1, Phase::Searching));
    assert!(run.has_gap && run.has_all_steps());

    tell(&mut run, News::Events(lines(&[Event::Step(step(4, &[])), events().remove(7)]))).unwrap();
    assert_eq!((run.last_step(), status(&run)), (1, Some(Status::Optimal)));
    assert_eq!(run.best().unwrap().program, program("union"));
}

#[test]
fn the_loss_of_the_last_step_shows_at_the_end() {
    let mut run = running();
    assert!(tell(&mut run, News::Events("{\"event\":\"step\"}\n".into())).is_err());
    assert!(!run.has_gap);
    tell(&mut run, News::Events(lines(&events()[7..]))).unwrap();
    assert!(run.has_gap);
}

#[test]
fn a_run_whose_outcome_is_lost_ends_with_its_best_and_claims_no_proof() {
    let mut run = run_of(&events()[..7]);
    tell(&mut run, News::Searched).unwrap();
    assert_eq!((status(&run), run.cut_off), (Some(Status::Solution), true));
    assert_eq!(run.best().unwrap().program, program("union"));
}

#[test]
fn a_stopped_run_has_its_totals_and_the_advice_about_its_last_best() {
    let advised = || {
        let (mut run, advice) = (running(), vec!["Allow more.".to_owned()]);
        tell(&mut run, News::Interim(Interim { advice, ..Interim::default() })).unwrap();
        run
    };
    let mut run = advised();
    run.cut_off(3500.0);
    let outcome = run.outcome.unwrap();
    assert_eq!((outcome.status, outcome.advice), (Status::Timeout, vec!["Allow more.".into()]));
    assert_eq!((outcome.progress.programs_tested, outcome.progress.seconds), (2, 2.5));

    let mut run = advised();
    tell(&mut run, News::Events(line(&Event::Improved(best(9, "later", false))))).unwrap();
    run.cut_off(3500.0);
    let outcome = run.outcome.unwrap();
    assert_eq!((outcome.advice.len(), outcome.progress.programs_tested), (0, 9));
}

#[test]
fn a_task_with_errors_ends_as_an_error() {
    let found = |severity| Diagnostic {
        severity,
        file: File::Bk,
        line: 1,
        column: 1,
        length: 1,
        message: String::new(),
    };
    let mut run = run_of(&[]);
    let diagnostics = vec![found(Severity::Warning), found(Severity::Error)];
    tell(&mut run, News::Diagnostics(diagnostics)).unwrap();
    tell(&mut run, News::Searched).unwrap();
    assert_eq!((status(&run), run.errors), (Some(Status::Error), vec![found(Severity::Error)]));
}

#[test]
fn a_worker_that_dies_ends_the_search_or_after_it_only_the_check() {
    let mut run = running();
    run.break_off("no memory".into(), 2000.0);
    assert_eq!((status(&run), run.last_step()), (Some(Status::Error), 2));

    let mut run = whole_run();
    run.break_off("no memory".into(), 2000.0);
    assert_eq!((status(&run), run.death), (Some(Status::Optimal), None));
    assert_eq!(run.check, Some(Check::Failed { message: "no memory".into() }));
}

#[test]
fn an_answer_that_scryer_disputes_is_no_longer_optimal() {
    let (mut run, check) = (whole_run(), Check::Disagreed { examples: vec![0] });
    tell(&mut run, News::Events(line(&Event::Checked(check)))).unwrap();
    assert_eq!(status(&run), Some(Status::Solution));
}

#[test]
fn examples_keep_their_numbers_when_some_are_lost() {
    let mut run = whole_run();
    tell(&mut run, examples(0, "4 f('é b')\n")).unwrap();
    tell(&mut run, examples(2, "7 f(c)\n")).unwrap();
    let known = [0, 1, 2].map(|it| (run.example_line(it), run.example(it)));
    assert_eq!(known, [(4, "f('é b')"), (0, ""), (7, "f(c)")]);
}

#[test]
fn a_line_with_two_examples_has_the_worse_verdict() {
    let mut run = whole_run();
    tell(&mut run, examples(0, "1 f(a)\n1 f(b)\n3 f(c)\n")).unwrap();
    let marks = Marks::new(&[Mark::Failed, Mark::Proved, Mark::Threw]);
    assert_eq!(verdict_by_line(&marks, &run), [0, 3, 0, 2]);
    assert_eq!(run.errors_in(&marks).iter().sum::<u32>(), 1);
}
