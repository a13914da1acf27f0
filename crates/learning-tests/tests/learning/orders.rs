//! A program fits if some order of its literals and clauses does.

use refute_clingo::NativeClingo;
use refute_events::query::WhyNot;
use refute_events::{Status, Strategy};

use crate::support::{LISTS, every_strategy_finds, setup};

/// The body predicates are declared both ways round, so one of the two has the wrong order first.
#[track_caller]
fn is_found(bk: &str, bias: &str, predicates: &[&str], examples: &str, size: u32) {
    let declared = |it: &&str| format!("body_pred({it}). ");
    let forwards: String = predicates.iter().map(declared).collect();
    for declarations in [forwards, predicates.iter().rev().map(declared).collect()] {
        every_strategy_finds(&setup(bk, &format!("{bias} {declarations}"), examples), size);
    }
}

#[test]
fn a_guard_goes_before_what_it_guards() {
    is_found(
        "item(L,X) :- member(X,L). nonzero(X) :- X =\\= 0. divides(D,N) :- 0 is N mod D.",
        "head_pred(f,2). max_vars(3). max_body(3). max_clauses(1). direction(f,(in,in)).
         direction(item,(in,out)). direction(divides,(in,in)). direction(nonzero,(in,)).",
        &["item,2", "divides,2", "nonzero,1"],
        "pos(f([0,2],4)). pos(f([0,5,3],9)). neg(f([0,3],4)). neg(f([5],9)).",
        4,
    );
}

#[test]
fn a_guard_goes_before_a_loop_too() {
    is_found(
        "has(a,-1). has(a,4). has(b,3). sane(N) :- N >= 0. even(0). even(N) :- N =\\= 1, M is N - 2, even(M).",
        "head_pred(f,1). max_vars(2). max_body(3). max_clauses(1).",
        &["has,2", "even,1", "sane,1"],
        "pos(f(a)). neg(f(b)).",
        4,
    );
}

#[test]
fn what_binds_an_argument_goes_before_what_needs_it() {
    for test in ["X > Y", "compare(>,X,Y)", "catch(X > Y,_,fail)"] {
        is_found(
            &format!("len(L,N) :- length(L,N). above(X,Y) :- {test}."),
            "head_pred(f,2). type(f,(int,list)). type(len,(list,int)). type(above,(int,int)).
             max_vars(3). max_body(2). max_clauses(1).",
            &["len,2", "above,2"],
            "pos(f(3,[a])). pos(f(2,[])). neg(f(1,[a])). neg(f(2,[a,b,c])).",
            3,
        );
    }
}

#[test]
fn a_base_case_that_throws_goes_last() {
    is_found(
        &format!("{LISTS} zero(X) :- X =:= 0."),
        "head_pred(f,1). enable_recursion. max_vars(2). max_body(2).",
        &["head,2", "zero,1"],
        "pos(f(0)). pos(f([0,1])). pos(f([[[0,2],3],4])). neg(f(1)). neg(f([[2,0],0])).",
        5,
    );
}

#[test]
fn an_order_that_proves_a_negative_does_not_speak_for_one_that_commits_sooner() {
    is_found(
        "child(a,x). child(a,y). child(b,z). child(b,x). eldest(P,C) :- child(P,C), !. tall(x).",
        "head_pred(f,1). max_vars(2). max_body(2). max_clauses(1).",
        &["eldest,2", "tall,1"],
        "pos(f(a)). neg(f(b)).",
        3,
    );
}

#[test]
fn a_failure_does_not_speak_for_an_order_in_which_a_test_passes_a_variable() {
    is_found(
        "link(a,1). link(a,2). link(b,1). all(P,N) :- findall(X,link(P,X),L), length(L,N). boss(p,a). boss(q,b).",
        "head_pred(f,2). max_vars(3). max_body(2). max_clauses(1).",
        &["all,2", "boss,2"],
        "pos(f(p,3)). pos(f(q,3)). neg(f(r,3)). neg(f(p,4)).",
        3,
    );
}

const WORDS: &str = "big(X) :- X > 10. even(X) :- 0 is X mod 2. word(X) :- atom(X).
    long(twenty). long(thirty). long(7). round(twenty). round(ten). round(7).";

#[test]
fn a_rule_that_throws_on_a_positive_comes_after_the_one_that_proves_it() {
    is_found(
        WORDS,
        "head_pred(f,1). max_vars(1). max_body(3).",
        &["big,1", "even,1", "word,1", "long,1", "round,1"],
        "pos(f(20)). pos(f(twenty)). neg(f(21)). neg(f(4)). neg(f(7)). neg(f(ten)). neg(f(thirty)).",
        7,
    );
}

#[test]
fn two_rules_that_throw_on_each_others_positives_are_united_behind_a_third() {
    let setup = setup(
        "one(1). one(3). one(2) :- throw(no). two(2). two(4). two(3) :- throw(no). just(2).",
        "head_pred(f,1). body_pred(one,1). body_pred(two,1). body_pred(just,1). max_vars(1). max_body(1).",
        "pos(f(1)). pos(f(2)). pos(f(3)). pos(f(4)).",
    );
    assert_eq!(setup.run().optimum(), "f(A):- just(A).\nf(A):- one(A).\nf(A):- two(A).");
}

#[test]
fn no_clause_may_hide_anothers_proof_of_a_negative() {
    let setup = setup(
        "big(X) :- X > 10. listed(2). listed(ten).",
        "head_pred(f,1). body_pred(big,1). body_pred(listed,1). max_vars(1). max_body(1).",
        "pos(f(20)). pos(f(2)). neg(f(ten)).",
    );
    for strategy in Strategy::ALL {
        assert_eq!(setup.with(strategy).run().outcome.status, Status::NoSolution, "{strategy:?}");
    }
}

#[test]
fn a_program_that_comes_back_says_where_it_was_first_tested() {
    let setup = setup(
        &format!("{LISTS} zero(X) :- X =:= 0."),
        "head_pred(f,1). body_pred(head,2). body_pred(zero,1). enable_recursion. max_vars(2). max_body(2).",
        "pos(f(0)). pos(f([0,1])). pos(f([[[0,2],3],4])). neg(f(1)). neg(f([[2,0],0])).",
    )
    .with(Strategy::Popper)
    .with_heuristics_after(u64::MAX);
    let run = setup.run();
    let steps: Vec<_> = run.steps().collect();
    let last = steps.last().unwrap();
    let first = steps[last.first_tested.unwrap() as usize - 1];
    assert!(first.test.put_off && !last.test.put_off);
    assert_eq!(first.program, [last.program[1].clone(), last.program[0].clone()]);
    assert_eq!(run.outcome.best.as_ref().unwrap().step, last.number);

    let mut inspector = setup.inspector(&run.events);
    let mut story = |up_to| inspector.why_not(&run.program(), up_to, &mut NativeClingo::default());
    assert!(matches!(story(first.number), WhyNot::Tested { missed: Some(_), .. }));
    assert_eq!(story(last.number), WhyNot::Best { step: last.number });
}

#[test]
fn an_order_that_loops_speaks_only_for_those_that_start_as_it_does() {
    // Each literal spins unless the one before it in this list has run.
    let task = setup(
        "spin(N):- M is N+1, spin(M).
         one(A,B):- (var(A) -> spin(0) ; B is A+1). two(A,B):- (var(A) -> spin(0) ; B is A*2).
         big(A):- (var(A) -> spin(0) ; A > 6), (A = 7 -> fail ; true).",
        "head_pred(f,1). body_pred(big,1). body_pred(two,2). body_pred(one,2). max_vars(3). max_body(3).",
        "pos(f(3)). neg(f(2)). neg(f(1)).",
    );
    every_strategy_finds(&task, 4);
}
