//! What the BK shows about calling a predicate before its arguments are bound.

use refute_logic::read_clauses;
use refute_prover::Prover;
use refute_prover::Sensitivity::{self, MayFail, MayPass};
use refute_task::Background;

use crate::scryer;

fn prover(definition: &str) -> Prover {
    let clauses = read_clauses(&format!("link(a,b). link(b,c). {definition}")).unwrap();
    Prover::new(&clauses, &[], &[], Box::new(scryer(&Background::default())))
}

fn sensitivity(definition: &str, bound: u32) -> Sensitivity {
    let mut prover = prover(definition);
    let functor = prover.functor("p", 2);
    prover.sensitivity(functor, bound)
}

#[test]
fn pure_prolog_and_arithmetic_may_run_at_any_time() {
    for body in [
        "link(X,Y)",
        "link(X,Z), \\+ link(Z,_), Y = Z",
        "member(Y,X)",
        "length(X,Y)",
        "append(X,X,Y)",
        "reverse(X,Y)",
        "nth0(Y,X,a)",
        "between(1,X,Y)",
        "sum_list(X,Y)",
        "maplist(succ,X,Y)",
        "( X > 0 -> Y = 1 ; Y = 0 )",
        "( nonvar(X) -> \\+ is_list(X) ; true ), succ(X,Y)",
    ] {
        assert_eq!(sensitivity(&format!("p(X,Y) :- {body}."), 0), Sensitivity::None, "{body}");
    }
}

#[test]
fn a_cut_or_a_negation_may_lose_answers_and_some_tests_pass_a_variable() {
    for (definition, bound, expected) in [
        ("p(X,Y) :- \\+ link(X,Y).", 0b01, MayFail),
        ("p(X,Y) :- link(X,Y), !.", 0b01, MayFail),
        ("p(X,X) :- !. p(_,b).", 0b01, MayFail),
        ("p(X,Y) :- X == Y.", 0b01, MayFail),
        ("p(X,Y) :- link(X,Z), !, Y = Z.", 0b01, Sensitivity::None),
        ("p(X,Y) :- X \\== Y.", 0b01, MayPass),
        ("p(X,Y) :- X \\== Y.", 0b11, Sensitivity::None),
        ("p(X,Y) :- ( atom(X) -> Y = 1 ; Y = 0 ).", 0b10, MayPass),
        ("p(X,Y) :- findall(Z,link(X,Z),Y).", 0b10, MayPass),
        ("p(X,Y) :- findall(Z,link(X,Z),Y).", 0b01, Sensitivity::None),
        ("p(X,Y) :- aggregate_all(count,link(X,_),Y).", 0b01, Sensitivity::None),
        ("p(X,Y) :- forall(link(X,Z), Z \\= Y).", 0b01, MayPass),
        ("p(X,Y) :- maplist(\\==(X),Y).", 0b10, MayPass),
        ("p(X,Y) :- Z = f(X), q(Z,Y). q(f(V),_) :- var(V).", 0b10, MayPass),
    ] {
        assert_eq!(sensitivity(definition, bound), expected, "{definition}");
    }
}

#[test]
fn an_argument_is_strict_only_if_no_clause_can_succeed_without_it() {
    for (definition, expected) in [
        ("p(X,Y) :- X > Y.", 0b11),
        ("p(X,Y) :- Y is X + 1.", 0b01),
        ("p(X,Y) :- X \\= Y.", 0b11),
        ("p(X,Y) :- f(X,a) \\= f(Y,b).", 0),
        ("p(X,Y) :- link(X,_), X > Y.", 0b10),
        ("p(X,Y) :- X > Y. p(0,Y) :- q(Y). q(Z) :- integer(Z).", 0b10),
        ("p(X,X) :- X > 0.", 0),
        ("p(X,Y) :- ( X > Y ; true ).", 0),
    ] {
        let mut prover = prover(definition);
        let functor = prover.functor("p", 2);
        assert_eq!(prover.strict_arguments(functor), expected, "{definition}");
    }
}

#[test]
fn an_equation_fixes_its_unknown_only_under_sums_and_differences() {
    for (left, is_fixed) in
        [("1 - Y", true), ("Y * Y", false), ("Y mod 2", false), ("Y - Y", false)]
    {
        let mut prover = prover(&format!("p(X,Y) :- {left} #= X."));
        let functor = prover.functor("p", 2);
        assert_eq!(prover.mode(functor, 0b01).single, is_fixed, "{left}");
    }
}
