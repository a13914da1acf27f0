//! Tasks as people write them load without a word, and mean what they should.

use refute_logic::{Indicator, read_clauses};
use refute_task::{Direction, MetaPredicate, Role, Task};

use crate::{clean, sources};

/// Each predicate as `asp_name=name/arity types directions`.
fn predicates(task: &Task) -> Vec<String> {
    let describe = |it: &refute_task::Predicate| {
        let letter = |direction: &Direction| if *direction == Direction::In { '+' } else { '-' };
        let directions: String = it.directions.iter().flatten().map(letter).collect();
        let types = it.types.as_deref().unwrap_or_default().join(",");
        format!("{}={}/{} {types} {directions}", it.asp_name, it.name, it.arity).trim_end().into()
    };
    task.bias.predicates.iter().map(describe).collect()
}

#[test]
fn declarations_may_be_partial_derived_and_written_the_prolog_way() {
    let bk = "'pH value'(a,1). größe(a). red(red). raining.";
    let bias = "/* names */ body_pred(‘pH value’,2). body_pred(größe,1). body_pred('raining',0).\n\
                %*****\n type('pH value',[thing,'a number']). direction(größe,(in)). type(raining,()).\n\
                constant(red,colour). body_pred(C,1):- constant(C,_), \\+ C = blue.\n\
                type(C,(T)):- constant(C,T). body_pred(>,2). body_pred(succ,2).\n\
                #const n=2. max_vars(n+1). #show type/2.";
    let task = clean(&sources(bk, bias, ""));
    let expected = [
        "gran=gran/2",
        "parent=parent/2",
        "\"pH value\"=pH value/2 thing,\"a number\"",
        "\"größe\"=größe/1  +",
        "raining=raining/0",
        "red=red/1 colour",
        "\">\"=>/2",
        "succ=succ/2",
    ];
    assert_eq!(predicates(&task), expected);
    assert_eq!((task.bias.max_vars, task.bias.max_body, task.bias.max_clauses), (3, 10, 2));
    assert_eq!(
        task.bias.asp.lines().nth(4).unwrap(),
        "type(\"pH value\",(thing, \"a number\")). direction(\"größe\",(in,)). type(raining,())."
    );
    assert!(!task.bias.asp.contains("#show"));
}

#[test]
fn a_target_that_is_a_body_predicate_too_means_recursion() {
    let task = clean(&sources("", "body_pred(gran,2).", ""));
    assert!(task.bias.recursion && !clean(&sources("", "", "")).bias.recursion);
    assert_eq!(task.bias.predicates.len(), 2);
}

#[test]
fn directives_are_obeyed() {
    let bk = ":- module(family,[]). :- use_module(library(lists)). :- style_check(-singleton).\n\
              :- dynamic seen/1, gran/2. :- discontiguous parent/2, male/1. :- table path/2.\n\
              :- op(700,xfx,likes). ann likes bob. user:tall(bob).\n\
              :- forall(between(1,2,N), assertz(age(N))).\n\
              greeting --> [hello], ( name ; {true} ). end_of_file. not read";
    let task = clean(&sources(bk, "", "neg(gran(a likes b,c))."));
    let added = "likes(ann,bob). tall(bob). age(1). age(2).\n\
                 greeting(A,B):- A=[hello|C], (name(C,B) ; true,C=B).";
    assert_eq!(task.background.clauses[3..], read_clauses(added).unwrap());
    assert_eq!(
        task.background.dynamic,
        ["age", "male", "seen"].map(|name| Indicator::new(name, 1))
    );
    assert_eq!(task.background.tabled, [Indicator::new("path", 2)]);
}

#[test]
fn rules_in_the_examples_stand_for_their_answers() {
    let examples = ":- discontiguous pos/1.\nneg(gran(A,cat)):- parent(A,_), \\+ pos(gran(A,cat)).";
    let negative = clean(&sources("", "", examples)).examples.negative;
    let negative: Vec<_> = negative.iter().map(|it| (it.atom.to_string(), it.line)).collect();
    assert_eq!(negative, [("gran(ann,bob)".into(), 2), ("gran(bob,cat)".into(), 4)]);
}

#[test]
fn an_example_that_a_rule_finds_again_counts_once() {
    let person = "person(X):- parent(X,_) ; parent(_,X).";
    let rule = "neg(gran(A,B)):- person(A), person(B), \\+ pos(gran(A,B)).";
    let task = clean(&sources(person, "", &format!("{rule}\n{rule}")));
    // The pairs of three people, but for the positive. One of them is written out as well.
    assert_eq!(task.examples.negative.len(), 8);
    // What is written twice is a weight.
    assert_eq!(clean(&sources("", "", "neg(gran(ann,bob)).")).examples.negative.len(), 2);
}

#[test]
fn a_grammar_rule_may_push_items_back() {
    let task = clean(&sources("peek(X), [X] --> [X].", "", ""));
    let expected = read_clauses("peek(X,A,B):- A=[X|C], B=[X|C].").unwrap();
    assert_eq!(task.background.clauses[3..], expected);
}

#[test]
fn hoppers_declarations_make_instances_of_two_arities() {
    let bk = "p1. loop(_,X,0,X). loop(P,X,N,Z):- succ(M,N), (call(P,X,Y) -> loop(P,Y,M,Z)).\n\
              :- more_context_predicate(loop,1,3,1).\n\
              higher_order_predicate(loop,[2],3,2). higher_order_predicate(loop,[3],4,1).";
    let task = clean(&sources(bk, "direction(loop_a,(in,in,out)). type(loop_p_a,(a,b,c)).", ""));
    let expected = [
        "loop_a=loop/3  ++-",
        "loop_p_a=p2/2",
        "loop_b=loop/3",
        "loop_p_b=p3/2",
        "loop_a=loop/4",
        "loop_p_a=p4/3 a,b,c",
    ];
    assert_eq!(predicates(&task)[2..], expected);
    assert_eq!(task.bias.predicates[6].role, Role::HigherOrder { arguments: vec![7] });
    let support: Vec<_> = task.background.support.iter().map(ToString::to_string).collect();
    assert_eq!(
        support,
        ["loop(A,B,0,B,C).", "loop(A,B,C,D,G):- succ(E,C),(call(A,B,F,G)->loop(A,F,E,D,G))."]
    );
}

#[test]
fn the_friendly_form_reads_nested_tuples_or_the_definition() {
    let bk = "all(P,Xs):- every(Xs,P). every([],_). every([X|Xs],P):- call(P,X), every(Xs,P).";
    let bias = "body_pred(foldl,4,ho). type(foldl,((e,n,n),l,n,n)). direction(foldl,((in,in,out),in,in,out)).\n\
                body_pred(all,2,ho(2)). type(all,((e),l)).";
    let expected = [
        "foldl=foldl/3 l,n,n ++-",
        "foldl_p=p1/3 e,n,n ++-",
        "all=all/1 l",
        "all_p=p2/1 e",
        "all_b=all/1 l",
        "all_p_b=p3/1 e",
    ];
    assert_eq!(predicates(&clean(&sources(bk, bias, "")))[2..], expected);
    assert_eq!(
        predicates(&clean(&sources(bk, "body_pred(all,2,ho).", "")))[2..],
        ["all=all/1", "all_p=p1/1"]
    );
}

#[test]
fn metarules_number_their_variables_and_predicates() {
    let task = clean(&sources("", "metarule(tail,\"P(X,Y) :- parent(X,Z), P(Z,Y).\").", ""));
    let [metarule] = &task.bias.metarules[..] else { panic!("one metarule") };
    let body: Vec<_> = metarule.body.iter().map(|it| (it.predicate, &it.vars[..])).collect();
    assert!(body == [(MetaPredicate::Named(1), &[0, 2][..]), (MetaPredicate::Any(0), &[2, 1])]);
    assert_eq!((&*metarule.name, &metarule.head.vars[..]), ("tail", &[0, 1][..]));
}
