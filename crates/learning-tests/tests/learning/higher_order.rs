//! Hopper: the learner invents the arguments of the user's higher-order predicates.

use refute_events::Strategy;

use crate::support::{LISTS, setup};

#[test]
fn reverse_is_a_fold() {
    let setup = setup(
        &format!("{LISTS} fold(_,Acc,[],Acc). fold(P,Acc,[H|T],Out) :- call(P,Acc,H,Next), fold(P,Next,T,Out). push(T,H,[H|T])."),
        "head_pred(f,2). body_pred(empty,1). body_pred(push,3). body_pred(tail,2). body_pred(fold,4,ho). max_vars(4). max_body(2).
         type(f,(list,list)). type(empty,(list,)). type(push,(list,item,list)). type(tail,(list,list)). type(fold,((list,item,list),list,list,list)).
         direction(f,(in,out)). direction(empty,(out,)). direction(push,(in,in,out)). direction(tail,(in,out)). direction(fold,((in,in,out),in,in,out)).",
        "pos(f([1,2,3],[3,2,1])). pos(f([a,b],[b,a])). neg(f([1,2],[1,2])). neg(f([1,2],[2])).",
    );
    for strategy in Strategy::ALL {
        for setup in [setup.with(strategy), setup.with(strategy).on_clingo()] {
            assert_eq!(
                setup.run().optimum(),
                "f(A,B):- empty(C),fold(p1,C,A,B).\np1(A,B,C):- push(A,B,C)."
            );
        }
    }
}

#[test]
fn an_argument_may_call_the_target() {
    let run = setup(
        "kids(t(_,Kids),Kids). root(t(X,_),X). any(P,[H|_],X) :- call(P,H,X). any(P,[_|T],X) :- any(P,T,X).
         higher_order_predicate(any,[2],2,1).",
        "head_pred(has,2). body_pred(kids,2). body_pred(root,2). enable_recursion. max_vars(3). max_body(2). max_clauses(3).
         type(has,(tree,item)). type(kids,(tree,list)). type(root,(tree,item)). type(any_a,(list,item)). type(any_p_a,(tree,item)).",
        "pos(has(t(1,[]),1)). pos(has(t(1,[t(2,[]),t(3,[t(4,[t(5,[])])])]),5)). pos(has(t(1,[t(2,[])]),2)). neg(has(t(1,[t(2,[])]),3)).",
    )
    .run();
    assert_eq!(
        run.optimum(),
        "has(A,B):- root(A,B).\nhas(A,B):- kids(A,C),any(p1,C,B).\np1(A,B):- has(A,B)."
    );
}

fn under_negation(bk: &str, examples: &str, expected: &str) {
    let bias = "head_pred(f,1). body_pred(p,1). body_pred(q,1). body_pred(no,2,ho). max_vars(1). max_body(2). max_clauses(3).
                type(f,(thing,)). type(p,(thing,)). type(q,(thing,)). type(no,((thing,),thing)).";
    let setup = setup(&format!("{bk} no(P,X) :- \\+ call(P,X)."), bias, examples);
    for strategy in Strategy::ALL {
        for setup in [setup.with(strategy), setup.with(strategy).on_clingo()] {
            assert_eq!(
                setup.run().optimal_size() as usize,
                expected.matches('(').count(),
                "{strategy:?}"
            );
        }
    }
    assert_eq!(setup.with(Strategy::Popper).run().optimum(), expected);
}

/// The slides' first counter-example: the answer specialises a program that misses a positive.
#[test]
fn negation_makes_a_specialisation_prove_more() {
    under_negation(
        "p(a). p(b). q(a). q(c).",
        "pos(f(b)). pos(f(c)). neg(f(a)).",
        "f(A):- no(p1,A).\np1(A):- p(A),q(A).",
    );
}

/// The second: the answer generalises a program that proves a negative.
#[test]
fn negation_makes_a_generalisation_prove_less() {
    under_negation(
        "p(d). q(c).",
        "pos(f(a)). pos(f(b)). neg(f(c)). neg(f(d)).",
        "f(A):- no(p1,A).\np1(A):- p(A).\np1(A):- q(A).",
    );
}
