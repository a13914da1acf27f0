//! The greedy search, as a heuristic for sets of rules.

use fastrand::Rng;
use refute_events::notes::Note;
use refute_events::{Check, Event, Status};

use crate::support::{Run, Setup, setup};

const SOME_WORK: u64 = 1_000_000;

/// Rows of sixteen flags. One is positive if the first nine are all on, and one in `rows_a_slip` is
/// labelled wrongly.
fn nine_flags(rows_a_slip: usize, more_bias: &str) -> Setup {
    let (rng, mut bk, mut examples) = (&mut Rng::with_seed(0), String::new(), String::new());
    for row in 0..1500 {
        let flags = [0; 16].map(|_| rng.u8(..10) > 0);
        for (at, is_on) in flags.iter().enumerate() {
            bk += &format!("flag{at}(r{row},{}).\n", if *is_on { "on" } else { "off" });
        }
        let is_positive = flags[..9].iter().all(|it| *it) != (row % rows_a_slip == rows_a_slip - 1);
        examples += &format!("{}(f(r{row})).\n", if is_positive { "pos" } else { "neg" });
    }
    let declare = |at| {
        format!("body_pred(flag{at},2). magic_value(flag{at},1). type(flag{at},(row,t{at})).\n")
    };
    let bias = "head_pred(f,1). type(f,(row,)). max_vars(2). max_magic(12). max_body(12).";
    setup(
        &bk,
        &format!("{bias} {more_bias} {}", String::from_iter((0..16).map(declare))),
        &examples,
    )
}

fn size_and_errors(run: &Run) -> (u32, u32) {
    let best = run.outcome.best.as_ref().unwrap();
    (best.size, best.confusion.fn_ + best.confusion.fp)
}

#[test]
fn a_long_rule_is_found_under_noise_and_the_search_then_stops_by_itself() {
    let task = nine_flags(50, "").noisy().with_patience(SOME_WORK);
    let run = task.run();
    assert_eq!(size_and_errors(&run), (10, 30), "{}", run.program());
    assert_eq!((run.outcome.status, task.recheck(&run)), (Status::Solution, Check::Agreed));
    assert!(run.notes.contains(&Note::GaveUp));
    assert!(run.outcome.advice.iter().any(|it| it.contains("after 1 million steps")));
    let step = run.outcome.best.as_ref().unwrap().step;
    assert!(run.steps().any(|it| it.number == step && it.is_greedy()));
    assert!(size_and_errors(&task.without("greedy").run()).1 > 100);
}

#[test]
fn its_rules_keep_to_the_bias() {
    let run =
        nine_flags(50, ":- body_literal(C,flag1,_,_).").noisy().with_patience(SOME_WORK).run();
    let greedy = Vec::from_iter(run.steps().filter(|it| it.is_greedy()).flat_map(|it| &it.program));
    assert!(greedy.iter().any(|it| it.body.len() == 8), "{}", run.program());
    assert!(!greedy.iter().flat_map(|it| &it.body).any(|it| it.starts_with("flag1(")));
}

#[test]
fn it_goes_through_literals_that_only_bring_a_variable() {
    let (rng, mut bk, mut examples) = (&mut Rng::with_seed(1), String::new(), String::new());
    for molecule in 0..200 {
        let atoms = [0; 6].map(|_| (["c", "n", "o"][rng.usize(..3)], rng.i8(-9..10)));
        for (at, (element, charge)) in atoms.iter().enumerate() {
            let (atom, next) =
                (format!("a{molecule}_{at}"), format!("a{molecule}_{}", (at + 1) % 6));
            bk += &format!(
                "atom(m{molecule},{atom},{element}). charge({atom},{charge}). bond({atom},{next}).\n"
            );
        }
        let is_active = (0..6).any(|at| atoms[at].0 == "n" && atoms[(at + 1) % 6].1 >= 4);
        examples += &format!("{}(f(m{molecule})).\n", if is_active { "pos" } else { "neg" });
    }
    let bias = "head_pred(f,1). body_pred(atom,3). body_pred(charge,2). body_pred(bond,2).
        magic_value(atom,2). numerical_pred(geq,2). type(f,(m,)). type(atom,(m,a,e)). type(charge,(a,q)).
        type(bond,(a,a)). direction(f,(in,)). direction(atom,(in,out,out)). direction(charge,(in,out)).
        direction(bond,(in,out)).";
    let run = setup(&bk, bias, &examples).with_heuristics_after(0).run();
    assert_eq!(run.optimum(), "f(A):- atom(A,B,n),bond(B,C),charge(C,D),geq(D,4).");
    let step = run.outcome.best.as_ref().unwrap().step;
    assert!(run.steps().any(|it| it.number == step && it.is_greedy()));
}

#[test]
fn weights_change_what_it_proposes() {
    let missed = |bias| {
        let run = nine_flags(10, bias).noisy().with_patience(SOME_WORK).run();
        let confusion = run.outcome.best.as_ref().unwrap().confusion;
        (confusion.fn_, run.appraisal().cost as u32 - run.outcome.best.unwrap().size - confusion.fp)
    };
    let (usual, weighted) = (missed(""), missed("error_weights(20,1)."));
    assert!(usual.0 > 50 && weighted.0 < 10, "{usual:?}, {weighted:?}");
    assert_eq!((usual.1, weighted.1), (usual.0, 20 * weighted.0));
}

#[test]
fn a_run_is_the_same_watched_or_not() {
    let mut task = nine_flags(7, "error_weights(3,2).").noisy().with_patience(SOME_WORK);
    let improvements = |task: &Setup| {
        Vec::from_iter(task.run().events.into_iter().filter(|it| matches!(it, Event::Improved(_))))
    };
    let watched = improvements(&task);
    task.limits.detail = 0;
    assert!(watched.len() > 1);
    assert_eq!(watched, improvements(&task));
}
