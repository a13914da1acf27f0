//! There is one budget. A shortcut may put a proof off, but only the budget decides it.

use refute_events::{Status, Strategy};

use crate::support::{Setup, every_strategy_finds, setup};

fn with_budget(setup: &Setup, steps: usize) -> Setup {
    let mut setup = setup.clone();
    setup.settings.budget = Some(steps);
    setup
}

#[test]
fn a_predicate_that_has_wasted_budgets_still_gets_its_own() {
    let setup = setup(
        "count(0). count(N) :- N =\\= 0, M is N - 1, count(M). flip(X,Y) :- Y is -X.
         slow(X) :- Y is 30 * 30 * X, count(Y), 0 is X mod 2.",
        "head_pred(f,1). body_pred(slow,1). body_pred(flip,2). max_vars(2). max_body(2). max_clauses(1).
         direction(f,(in,)). direction(flip,(in,out)). direction(slow,(in,)).",
        "pos(f(-2)). pos(f(-4)). pos(f(-6)). neg(f(-1)). neg(f(-3)).",
    );
    every_strategy_finds(&setup, 3);
}

fn collatz() -> Setup {
    setup(
        "one(1). step(X,Y) :- abs(X) > 1, ( 0 is X mod 2 -> Y is X // 2 ; Y is 3 * X + 1 ).",
        "head_pred(f,1). body_pred(one,1). body_pred(step,2). enable_recursion. max_vars(2). max_body(2).
         direction(f,(in,)). direction(one,(in,)). direction(step,(in,out)).",
        "pos(f(1)). pos(f(6)). pos(f(27)). neg(f(0)). neg(f(-4)).",
    )
}

#[test]
fn a_recursion_may_go_as_deep_as_its_steps_allow() {
    every_strategy_finds(&collatz(), 5);
    let far = setup(
        "far(X) :- X >= 200 * 200. next(X,Y) :- X =\\= 30, Y is X + 7.",
        "head_pred(f,1). body_pred(far,1). body_pred(next,2). enable_recursion. max_vars(2). max_body(2).
         direction(f,(in,)). direction(far,(in,)). direction(next,(in,out)).",
        "pos(f(1)). pos(f(3)). neg(f(2)). neg(f(9)).",
    );
    assert_eq!(far.run().optimal_size(), 5);
}

#[test]
fn the_result_says_when_the_budget_left_programs_undecided() {
    for strategy in Strategy::ALL {
        let short = with_budget(&collatz(), 300).with(strategy).run().outcome;
        assert_eq!(
            (short.status, short.undecided.programs),
            (Status::NoSolution, 1),
            "{strategy:?}"
        );
        let sentence = "1 program was left undecided by the budget of 300 steps a proof. It may \
                        loop, or need a higher budget.";
        assert!(short.advice.iter().any(|it| it == sentence), "{:?}", short.advice);

        let ample = with_budget(&collatz(), 3_000).with(strategy).run().outcome;
        assert_eq!(
            (ample.status, ample.undecided.programs, ample.advice),
            (Status::Optimal, 0, vec![])
        );
    }
}

#[test]
fn positives_after_some_that_loop_are_still_tried() {
    let setup = setup(
        "p(d). p(e). p(X) :- early(X), spin(0). spin(N) :- M is N + 1, spin(M). early(a). early(b). early(c).",
        "head_pred(f,1). body_pred(p,1). body_pred(early,1). max_vars(1). max_body(1).",
        "pos(f(a)). pos(f(b)). pos(f(c)). pos(f(d)). pos(f(e)). neg(f(z)).",
    );
    every_strategy_finds(&with_budget(&setup, 5_000), 4);
}

#[test]
fn a_table_that_an_earlier_proof_filled_does_not_stretch_the_budget() {
    let task = |examples| {
        let bk = ":- table deep/1. deep(0). deep(N) :- N > 0, M is N - 1, deep(M).";
        with_budget(&setup(bk, "head_pred(f,1). body_pred(deep,1). max_vars(1).", examples), 1_000)
    };
    let stairs: String = (1..=20).map(|step| format!("pos(f({})). ", 20 * step)).collect();
    assert_eq!(task("pos(f(20)).").run().outcome.status, Status::Optimal);
    assert_eq!(task("pos(f(400)).").run().outcome.status, Status::NoSolution);
    assert_eq!(task(&stairs).run().outcome.status, Status::NoSolution);
}

/// Each proof takes some 30,000 steps, which is far more than a bounded test usually gets.
const DEAR: &str = "wait(0). wait(N):- N > 0, M is N-1, wait(M).
    pause:- Steps is 100*100, wait(Steps).
    colour(X,C):- pause, paint(X,C). paint(a,red). paint(b,red). paint(c,blue).
    next(X,Y):- pause, link(X,Y). link(a,b). link(b,c). link(c,d). link(e,f). end(d).";

#[test]
fn a_constant_is_found_though_every_proof_is_long() {
    let bias = "head_pred(f,1). body_pred(colour,2). magic_value(colour,1). max_body(1).";
    let run = setup(DEAR, bias, "pos(f(a)). pos(f(b)). neg(f(c)).").run();
    assert_eq!(run.optimum().trim(), "f(A):- colour(A,red).");
}

#[test]
fn a_recursion_is_found_though_every_proof_is_long() {
    let bias = "head_pred(f,1). body_pred(next,2). body_pred(end,1). enable_recursion.
        direction((f;end),(in,)). direction(next,(in,out)). max_vars(2). max_body(2).";
    let task = setup(DEAR, bias, "pos(f(a)). pos(f(b)). pos(f(d)). neg(f(e)). neg(f(f)).");
    for strategy in [Strategy::Hempel, Strategy::Combo] {
        assert_eq!(task.with(strategy).run().optimal_size(), 5);
    }
}
