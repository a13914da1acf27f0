//! Popper folders as people write them.

use refute_events::{Check, Status};

use crate::support::{Setup, setup};

const LINE: &str = "p(a,b). p(b,c). p(c,d). p(d,e). short(a,c). short(b,d).";
const TWO_STEPS: &str =
    "pos(f(a,c)). pos(f(b,d)). neg(f(a,b)). neg(f(a,d)). neg(f(c,a)). neg(f(b,e)).";

fn constrained(constraint: &str) -> Setup {
    let bias = "head_pred(f,2). body_pred(p,2). body_pred(short,2). max_vars(3). max_body(2).";
    setup(LINE, &format!("{bias} {constraint}"), TWO_STEPS)
}

#[test]
fn each_word_of_poppers_vocabulary_rules_out_the_shortest_program_and_not_the_next() {
    assert_eq!(constrained("").run().optimal_size(), 2);
    for constraint in [
        ":- body_literal(_,_,_,Vars), var_pos(0,Vars,0), var_pos(1,Vars,1).",
        ":- body_literal(_,_,_,Vars), var_member(0,Vars), var_member(1,Vars).",
        ":- var_in_literal(_,short,_,0).",
        ":- literal(_,short,_).",
        ":- clause(C), head_var(C,V) : clause_var(C,V).",
        ":- size(2).",
        ":- rule(C), clause_size(C,1).",
        ":- base_clause(C,f,2), not rule_var(C,2).",
        ":- head_aux(f,2), body_aux(short,2), body_literal(_,short,_,_).",
    ] {
        assert_eq!(constrained(constraint).run().optimal_size(), 3, "{constraint}");
    }
}

#[test]
fn recursion_and_invention_can_be_asked_for() {
    let recursive = constrained("enable_recursion. :- not recursive.").run();
    assert!(recursive.optimum().lines().last().unwrap().matches("f(").count() > 1);
    let invented = constrained("enable_pi. :- not lower(f,inv1). :- not invented(inv1,2).").run();
    assert_eq!(invented.optimal_size(), 4);
}

#[test]
fn a_users_own_definition_of_such_a_word_stands() {
    assert_eq!(constrained("size(9). :- size(2).").run().optimal_size(), 2);
}

#[test]
fn the_syntax_of_the_popper_paper() {
    let bias = "modeh(f,2). modeb(p,2). modeb(short,2). max_vars(3). type(f,0,x). type(f,1,x).
        type(short,0,x). type(short,1,other). direction(p,0,in). direction(p,1,out).";
    let task = setup(LINE, bias, TWO_STEPS);
    assert!(task.task.bias.predicates[1].directions.is_some());
    assert_eq!(task.run().optimal_size(), 3);
}

#[track_caller]
fn check_unproved(task: &Setup, program: &str) {
    let run = task.run();
    assert_eq!((run.program().as_str(), run.outcome.status), (program, Status::Solution));
    assert!(run.outcome.undecided.open_calls);
    assert_eq!(task.recheck(&run), Check::Agreed);
}

#[test]
fn an_underscore_in_an_example_means_anything() {
    let bias = "head_pred(f,2). body_pred(p,2). body_pred(short,2). max_vars(3). max_body(2).";
    check_unproved(
        &setup(LINE, bias, "pos(f(b,_)). neg(f(c,_)). neg(f(_,b))."),
        "f(A,B):- short(A,B).",
    );
}

#[test]
fn an_example_of_a_caller_may_need_two_rules_at_once() {
    let task = setup(
        "red(a). blue(b). grey(c). both(X,Y):- f(X), f(Y).",
        "head_pred(f,1). body_pred(red,1). body_pred(blue,1). body_pred(grey,1).",
        "pos(both(a,b)). neg(both(a,c)).",
    );
    check_unproved(&task, "f(A):- red(A).\nf(A):- blue(A).");
}
