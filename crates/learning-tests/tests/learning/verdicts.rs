//! Tasks on which a careless shortcut gives a false verdict.

use refute_events::{Check, Status};

use crate::support::{LISTS, every_strategy_finds, setup};

#[test]
fn an_equation_is_not_taken_for_a_function() {
    let bias = "head_pred(f,1). body_pred(even,1). body_pred(triple,1). max_vars(2). max_body(3).
                direction(f,(in,)). direction(even,(in,)). direction(triple,(in,)).";
    let examples = "pos(f(6)). pos(f(12)). neg(f(2)). neg(f(3)). neg(f(4)). neg(f(9)). neg(f(5)).";
    let bk = "even(X) :- X mod 2 #= 0. triple(X) :- X mod 3 #= 0.";
    every_strategy_finds(&setup(bk, bias, examples), 3);
}

#[test]
fn an_equation_with_two_roots_does_not_make_two_variables_one() {
    let setup = setup(
        "root(n(N),R) :- R * R #= N. root(none,none).",
        "head_pred(f,3). body_pred(root,2). max_vars(3). max_body(2). max_clauses(1).
         direction(f,(in,in,in)). direction(root,(in,out)).",
        "pos(f(n(4),2,-2)). neg(f(n(4),2,3)). neg(f(n(4),3,2)).",
    );
    every_strategy_finds(&setup, 3);
}

#[test]
fn an_instantiation_error_from_the_library_is_cured_by_binding() {
    let bias = "head_pred(f,2). body_pred(tail,2). body_pred(dedup,2). max_vars(3). max_body(3).";
    let examples = "pos(f([a,b,b,c],[b,c])). pos(f([x,y,z,y],[y,z])). pos(f([a,a,a],[a])).
                    neg(f([a,b,b,c],[a,b,c])). neg(f([a,b,b],[b,b])). neg(f([a,a,b],[b])).";
    for dedup in ["list_to_set(L,S)", "sort(0,@<,L,S)"] {
        every_strategy_finds(&setup(&format!("{LISTS} dedup(L,S) :- {dedup}."), bias, examples), 3);
    }
}

#[test]
fn an_instantiation_error_from_the_library_counts_as_an_unbound_argument() {
    let setup = setup(
        "dedup(L,S) :- list_to_set(L,S).",
        "head_pred(f,1). body_pred(dedup,2). max_vars(2). max_body(1).",
        "pos(f([a])). neg(f([b])).",
    );
    let undecided = setup.run().outcome.undecided;
    assert!(undecided.unbound > 0 && undecided.threw == 0, "{undecided:?}");
}

#[test]
fn a_variable_in_a_findall_template_may_be_an_input() {
    let facts = "parent(a,x). parent(a,y). parent(b,z). boss(p,a). boss(q,b).";
    let bias = "head_pred(f,2). body_pred(boss,2). body_pred(kids,2). max_vars(3). max_body(2).";
    let examples = "pos(f(p,2)). pos(f(q,1)). neg(f(p,1)). neg(f(q,2)).";
    for kids in [
        "kids(P,N) :- findall(P-C,parent(P,C),L), length(L,N).",
        "kids(P,N) :- Pair = P-C, all(Pair,parent(P,C),L), length(L,N). all(T,G,L) :- findall(T,G,L).",
        "kids(P,N) :- findall(L,findall(P-C,parent(P,C),L),[Pairs]), length(Pairs,N).",
    ] {
        every_strategy_finds(&setup(&format!("{facts} {kids}"), bias, examples), 3);
    }
}

#[test]
fn a_guard_that_excludes_no_negative_is_kept() {
    let setup = setup(
        "has(a,x). has(a,20). has(b,3). has(c,4). num(20). num(3). num(4). big(N) :- N > 10.",
        "head_pred(f,1). body_pred(has,2). body_pred(num,1). body_pred(big,1). max_vars(2).",
        "pos(f(a)). neg(f(b)). neg(f(c)).",
    );
    every_strategy_finds(&setup, 4);
}

#[test]
fn an_implied_literal_is_kept_where_the_other_cannot_run_without_it() {
    let bias = "head_pred(f,1). body_pred(num,1). body_pred(small,1). body_pred(above,2). max_vars(2). max_body(3).";
    let examples = "pos(f(0)). pos(f(1)). neg(f(2)). neg(f(3)). neg(f(4)).";
    // The first throws on a variable, and the second lets it through.
    for test in ["X < 3", "X \\== 3, X \\== 4"] {
        let bk = format!(
            "num(1). num(2). num(3). num(4). small(X) :- {test}, num(X). above(X,Y) :- Y @< X."
        );
        every_strategy_finds(&setup(&bk, bias, examples), 4);
    }
}

#[test]
fn an_answer_that_throws_names_each_example() {
    let bias = "head_pred(f,1). body_pred(big,1). max_vars(1).";
    let examples = "pos(f(20)).\nneg(f(3)).\nneg(f(ten)).\nneg(f([1,2])).";
    // The last two run in Scryer, by call and by whole proof.
    for test in ["X > 10", "atom_length(a,1), X > 10", "catch(X > 10,other,fail)"] {
        let outcome = setup(&format!("big(X) :- {test}."), bias, examples).run().outcome;
        assert_eq!((outcome.status, &outcome.unfinished[..]), (Status::Optimal, &[2, 3][..]));
        let expected = "This program throws an error on the negative examples f(ten) (line 3), \
                        f([1,2]) (line 4), which counts as not proving them.";
        assert_eq!(outcome.advice, [expected]);
    }
}

#[test]
fn a_failure_after_a_test_of_a_variable_is_not_called_an_error() {
    let run = setup(
        "free(a,_). free(b,Y) :- nonvar(Y).",
        "head_pred(f,1). body_pred(free,2). max_vars(2).",
        "pos(f(a)). neg(f(b)).",
    )
    .run();
    assert_eq!((run.optimal_size(), run.outcome.undecided.unbound > 0), (2, true));
    assert_eq!((run.outcome.unfinished, run.outcome.advice), (vec![], vec![]));
}

#[test]
fn a_negative_after_many_that_loop_is_still_tried() {
    let looping: String = (0..230).map(|n| format!("neg(f({n})). ")).collect();
    let setup = setup(
        "p(yes). p(last). p(N) :- integer(N), spin. spin :- spin.",
        "head_pred(f,1). body_pred(p,1). max_vars(1).",
        &format!("pos(f(yes)). {looping} neg(f(last))."),
    );
    let outcome = setup.run().outcome;
    assert_eq!((outcome.status, outcome.best), (Status::NoSolution, None));
}

#[test]
fn only_a_disagreement_takes_a_proof_away() {
    let disagreed = Check::Disagreed { examples: vec![0] };
    assert_eq!(Status::Optimal.after(&disagreed), Status::Solution);
    assert_eq!(Status::Timeout.after(&disagreed), Status::Timeout);
    assert_eq!(Status::Optimal.after(&Check::Agreed), Status::Optimal);
}

#[test]
fn a_predicate_that_a_proof_asserts_is_not_taken_for_empty() {
    let bias = "head_pred(f,1). body_pred(seen,1). body_pred(mark,1). max_vars(1).";
    for bk in [
        ":- dynamic seen/1. mark(a) :- assertz(seen(a)). mark(b).",
        ":- dynamic seen/1. seen(z). mark(X) :- note(seen(X)). mark(b). note(G) :- G = seen(a), assertz(G).",
        ":- dynamic log/1. seen(X) :- log(X). mark(a) :- asserta(log(a)). mark(b).",
        ":- dynamic new/1. new(a). new(b). new(c). seen(X) :- \\+ new(X). mark(a) :- retract(new(a)). mark(b).",
    ] {
        every_strategy_finds(&setup(bk, bias, "pos(f(a)). neg(f(b)). neg(f(c))."), 3);
    }
}

#[test]
fn a_clause_that_is_never_true_is_of_use_under_a_negation() {
    let bias = "head_pred(f,1). body_pred(no,2,ho). type(no,((t,),t)). type(f,(t,)). max_vars(1).
                max_body(2). body_pred(p,1). body_pred(q,1).";
    let examples = "pos(f(a)). pos(f(b)). pos(f(c)).";
    for (facts, size) in [("p(a). q(b).", 5), ("p(a). :- dynamic q/1.", 4)] {
        every_strategy_finds(
            &setup(&format!("{facts} no(P,X) :- \\+ call(P,X)."), bias, examples),
            size,
        );
    }
}

#[test]
fn two_equal_variables_may_be_needed_for_a_table_that_repeats_a_value() {
    // A literal cannot repeat a variable, so only two for one value can ask for `likes(X,X)`.
    let bias = "head_pred(f,1). body_pred((boss;likes),2). max_vars(3). max_body(3).
        type(f,(firm,)). type(boss,(firm,person)). type(likes,(person,person)).";
    let bk = "boss(one,ann). boss(two,bob). boss(three,cy).
        likes(ann,ann). likes(ann,bob). likes(bob,ann). likes(bob,cy). likes(cy,bob). likes(cy,cy).";
    every_strategy_finds(&setup(bk, bias, "pos(f(one)). pos(f(three)). neg(f(two))."), 4);
}
