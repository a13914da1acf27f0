//! A task with no bias gets the textbook's program, and a bias that the user could have typed.

use refute_events::guidance::Change;
use refute_events::{Settings, Sources, Strategy, program_text};

use crate::guide::{Session, run};
use crate::homework::*;

/// Returns the inferred bias, which gives the same answer once it is in the editor.
#[track_caller]
fn check(homework: Homework, program: &str) -> String {
    let session = run(homework, "% I do not know what goes here.");
    assert_eq!(session.solution(), program);
    let bias = session.outcome.bias.clone().unwrap();
    let typed = session.after(&Change { bias: Some(bias.clone()), ..Change::default() });
    assert_eq!((typed.solution().as_str(), &typed.outcome.bias), (program, &None));
    bias
}

#[test]
fn a_plain_rule_gets_a_plain_bias() {
    let bias = check(grandmother(), "f(A,B):- female(A),parent(A,C),parent(C,B).");
    assert!(!bias.contains("enable_") && !bias.contains("magic"), "{bias}");
}

#[test]
fn inequality() {
    check(sibling(), "f(A,B):- parent(C,A),parent(C,B),A \\= B.");
}

#[test]
fn a_long_rule_beats_a_list_of_names() {
    check(aunt(), "f(A,B):- female(A),parent(C,A),parent(D,B),A \\= D,parent(C,D).");
}

#[test]
fn a_number_in_the_base_of_a_recursion() {
    let Homework { bk, examples } = length();
    let session = run(Homework { bk: bk.replace("zero(0).", ""), examples }, "");
    assert_eq!(
        program_text(&session.outcome.best.unwrap().program),
        "f(A,0):- empty(A).\nf(A,B):- tail(A,C),f(C,D),increment(D,B)."
    );
}

#[test]
fn recursion_over_facts() {
    check(ancestor(), "f(A,B):- up(A,B).\nf(A,B):- up(A,C),f(C,B).");
}

#[test]
fn recursion_over_a_list_gets_types_and_directions() {
    let program = "f(A,B):- empty(A),zero(B).\nf(A,B):- tail(A,C),f(C,D),increment(D,B).";
    let bias = check(length(), program);
    for line in
        ["type(f,(list,number)).", "direction(increment,(in,out)).", "direction(f,(in,out))."]
    {
        assert!(bias.contains(line), "{bias}");
    }
}

#[test]
fn a_constant() {
    check(red(), "f(A):- colour(A,red).");
}

#[test]
fn a_threshold() {
    check(adult(), "f(A):- age(A,B),geq(B,18).");
}

#[test]
fn negation() {
    check(flies(), "f(A):- bird(A),\\+ penguin(A).");
}

#[test]
fn a_repeated_variable() {
    check(self_loop(), "f(A):- edge(A,A).");
}

#[test]
fn names_that_need_quotes_stay_names() {
    let bk =
        "'is red'(a). 'is red'(b). 'Big). enable_pi. %'(a). 'Big). enable_pi. %'(c). größe(c).";
    let examples = "pos('My goal'(a)). neg('My goal'(b)). neg('My goal'(c)).";
    let session = run(Homework { bk: bk.into(), examples: examples.into() }, "");
    assert_eq!(session.outcome.best.as_ref().unwrap().size, 3, "{}", session.solution());
    assert!(!session.open.task.bias.invention);
}

#[test]
fn every_strategy_gets_room_for_the_answer() {
    let Homework { bk, examples } = homework(
        "p(a). p(e). q(b). q(g). r(c). r(h). s(d).",
        "f(a) f(b) f(c) f(e) f(g) f(h)",
        "f(d) f(i)",
    );
    let sources = Sources { bk, examples, ..Sources::default() };
    for strategy in Strategy::ALL {
        let session = Session::of(sources.clone(), Settings { strategy, ..Settings::default() });
        assert_eq!(session.solution().lines().count(), 3, "{strategy:?}");
    }
}

#[test]
fn a_recursion_that_goes_two_ways() {
    let trees = homework(
        "left(t(L,_,_),L). right(t(_,_,R),R). value(t(_,V,_),V).",
        "f(t(n,1,n),1) f(t(t(n,2,n),1,n),2) f(t(t(t(n,5,n),2,n),1,n),5) f(t(n,1,t(n,3,n)),3)
         f(t(n,1,t(t(n,4,n),3,n)),4) f(t(n,1,t(n,3,t(n,7,t(n,8,n)))),8)",
        "f(t(n,1,n),2) f(n,1) f(t(t(n,2,n),1,t(n,4,n)),3)",
    );
    check(trees, "f(A,B):- value(A,B).\nf(A,B):- left(A,C),f(C,B).\nf(A,B):- right(A,C),f(C,B).");
}
