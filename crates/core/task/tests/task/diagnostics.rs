//! Each kind of mistake gets its place, its cause and a fix.

use refute_events::Sources;

use crate::{load, sources};

/// Each case is the text added to one file, the start of its one diagnostic, and words in it.
#[track_caller]
fn check(with: fn(&str) -> Sources, cases: &[(&str, &str, &str)]) {
    let mut wrong = Vec::new();
    for (text, start, words) in cases {
        let (task, found) = load(&with(text));
        let right = matches!(&found[..], [only] if only.starts_with(&format!("{start} ")) && only.contains(words));
        if !right || task.is_some() != start.starts_with("warning") {
            wrong.push(format!("{text:.200}\n  {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn in_bk(text: &str) -> Sources {
    sources(text, "", "")
}

fn in_bias(text: &str) -> Sources {
    sources("twice(P,A,C):- call(P,A,B), call(P,B,C).", text, "")
}

#[test]
fn mistakes_in_declaring_constants_numbers_and_negation() {
    let (third, fourth) = ("error bias.pl:3:1", "error bias.pl:4:1");
    check(
        in_bias,
        &[
            ("magic_value(parnet,1).", third, "`parent`"),
            ("magic_value(parent,2).", third, "its last is 1"),
            ("magic_value(parent,second).", third, "no argument second"),
            ("type(parent,(person,person)).\nmagic_value_type(persn).", fourth, "`person`"),
            ("magic_value_type(colour).", third, "No `type` declaration"),
            ("magic_value_all.\nmax_magic(-1).", fourth, "below 0"),
            ("magic_value_all.\nmax_vars(15).", fourth, "Lower `max_vars` or `max_magic`"),
            ("numerical_pred(less,2).", third, "`leq/2`"),
            ("numerical_pred(leq,2).", third, "no fact or example has one"),
            ("bounds(parent,1,(0,9)).", "warning bias.pl:3:1", "no `numerical_pred`"),
            ("neg_bk((parent,aunt)).", "warning bias.pl:3:16", "`aunt`"),
            ("neg_bk((gran,)).", "warning bias.pl:3:9", "cannot be negated"),
        ],
    );
}

#[test]
fn mistakes_about_a_threshold() {
    fn beside_ages(text: &str) -> Sources {
        let bias =
            format!("body_pred(age,2). type(age,(person,years)).\nnumerical_pred(leq,2).\n{text}");
        sources("age(ann,70).", &bias, "")
    }
    let (fifth, passed_over) = ("error bias.pl:5:1", "warning bias.pl:5:1");
    check(
        beside_ages,
        &[
            ("bounds(leq,1,(9,0)).", fifth, "Write `(0,9)`"),
            ("bounds(leq,0,(0,9)).", passed_over, "argument 1"),
            ("bounds(geq,1,(0,9)).", passed_over, "no `numerical_pred`"),
            ("directions(leq,(in,out)).", passed_over, "write `direction`"),
            ("magic_value(height,1).", passed_over, "`height`"),
            ("magic_value_type(colour).", passed_over, "`colour`"),
            ("bounds(leq,1,(0,many)).", fifth, "not a range"),
            ("bounds(leq,1,(7.5,-0.25)).", fifth, "Write `(-0.25,7.5)`"),
            ("bounds(leq,1,(0,9)).\nbounds(leq,1,(0,5)).", "error bias.pl:6:1", "contradicts"),
            ("magic_value(leq,0).", passed_over, "only constant is argument 1"),
            ("type(leq,(person,person)).", "error bias.pl:4:1", "`age(ann,70)` has `ann`"),
        ],
    );
}

#[test]
fn mistakes_in_the_background() {
    check(
        in_bk,
        &[
            ("parent(cat,dan)\nparent(dan,eve).", "error bk.pl:3:15", "full stop"),
            ("Parent(cat,dan).", "error bk.pl:3:1", "`Parent`"),
            ("step-parent-of(cat,dan).", "error bk.pl:3:1", "`step-parent-of`"),
            ("kin(A):- has-child(A).", "error bk.pl:3:1", "`has_child`"),
            ("male(bob), male(dan).", "error bk.pl:3:1", "full stop"),
            ("kin(A):- parent(A,_), 3.", "error bk.pl:3:1", "`3` is a value"),
            ("lives(ann,'New\u{a0}York').", "warning bk.pl:3:12", "non-breaking space"),
            ("old(A):- gran(A,_).", "warning bk.pl:3:10", "calls the target"),
            ("Rich.", "error bk.pl:3:1", "`Rich`"),
            ("gran(eve,ann).", "error bk.pl:3:1", "is the target"),
            ("parent(A,B):- once(gran(A,B)).", "error bk.pl:3:20", "calls the target"),
            ("parent(A,B):- femael(A), B=A.", "warning bk.pl:3:15", "Did you mean `female/1`"),
            ("parent(A,B):- female(A,B).", "warning bk.pl:3:15", "has `female/1`"),
            ("parent(A,B):- shell(A,B).", "warning bk.pl:3:15", "not available"),
            (
                "parent(A,B):- maplist(random,[A,B]).",
                "warning bk.pl:3:23",
                "same result every time",
            ),
            ("parent(A,B):- B is A + random(6).", "warning bk.pl:3:24", "same result every time"),
            ("parent(A,B):- \\+ A rdiv 2 > B.", "warning bk.pl:3:20", "does not have it"),
            (
                "parent(A,B):- aggregate_all(count-sum(sqr(A)),true,B).",
                "warning bk.pl:3:39",
                "`sqr/1`",
            ),
            ("parent(A,B):- phrase(([a],{true}|noun),A,B).", "warning bk.pl:3:34", "`noun/2`"),
            (":- consult(more).", "error bk.pl:3:1", "other files"),
            (":- [more].", "error bk.pl:3:1", "other files"),
            (":- use_module(library(clpr)).", "warning bk.pl:3:1", "library(clpr)"),
            (":- initialization(main).", "warning bk.pl:3:1", "not run"),
            (":- table path(_,min).", "error bk.pl:3:1", "modes"),
            (":- op(2000,xfx,likes).", "error bk.pl:3:1", "op(700"),
            ("kin(a) => true.", "error bk.pl:3:1", "`=>`"),
            ("length(car,short).", "warning bk.pl:3:1", "built-in `length/2`"),
            ("higher_order_predicate(map,[2],2,1).", "error bk.pl:3:1", "`map/3`"),
            ("map(_,_). higher_order_predicate(map,[2],2,1).", "error bk.pl:3:11", "has `map/2`"),
            (
                "on(P,A):- call(P,A). higher_order_predicate(on,[2],1,1).",
                "error bk.pl:3:22",
                "arity 1",
            ),
            (":- more_context_predicate(ite,1,3,1).", "error bk.pl:3:1", "`ite/4`"),
        ],
    );
}

#[test]
fn mistakes_in_the_bias() {
    check(
        in_bias,
        &[
            ("max_vars(3)\nmax_body(2).", "error bias.pl:3:11", "full stop"),
            ("body_pred(female,1", "error bias.pl:3:18", "ends here"),
            ("body_pred(Female,1).", "error bias.pl:3:11", "`Female`"),
            ("body_pred(is-female,1).", "error bias.pl:3:11", "`is-female`"),
            ("Body_pred(female,1).", "error bias.pl:3:1", "`Body_pred`"),
            ("max-vars(3).", "error bias.pl:3:1", "`max_vars`"),
            ("body_pred(female,2).", "error bias.pl:3:11", "defines `female/1`"),
            ("body_pred(femail,1). body_pred(female,1).", "warning bias.pl:3:11", "empty relation"),
            ("body_pred(femlae,1).", "error bias.pl:3:11", "Did you mean `female`"),
            ("body_pred(female/1).", "error bias.pl:3:1", "body_pred(name,2)"),
            ("body_pred(female,one).", "error bias.pl:3:1", "`one`"),
            ("body_perd(female,1).", "error bias.pl:3:1", "Did you mean `body_pred("),
            ("enable_recursoin.", "error bias.pl:3:1", "`enable_recursion.`"),
            ("max_rules(3).", "warning bias.pl:3:1", "max_clauses"),
            ("type(parent,(person,)).", "error bias.pl:3:1", "has arity 2"),
            ("type(parnet,(a,a)).", "warning bias.pl:3:1", "Did you mean `parent`"),
            ("type(parent,(a,a)). type(parent,(a,b)).", "warning bias.pl:3:21", "two different"),
            ("direction(parent,(in,output)).", "error bias.pl:3:1", "`output`"),
            ("max_vars(1).", "error bias.pl:3:1", "Raise `max_vars` to 2"),
            ("max_body(0).", "error bias.pl:3:1", "Raise `max_body`"),
            ("max_vars(3). max_vars(4).", "error bias.pl:3:14", "contradicts"),
            ("functional.", "warning bias.pl:3:1", "last argument"),
            ("functional. direction(gran,(in,in)).", "error bias.pl:3:1", "an `out`"),
            ("body_pred(P,1):- not female(P). female(a).", "error bias.pl:3:11", "`P` unsafe"),
            (":- clause(C),\n   not body_size(C,N).", "error bias.pl:4:20", "`N` unsafe"),
            (":- literal(_,parent).", "warning bias.pl:3:4", "body_literal/4"),
            (":- head_pred(gran,2).", "error bias.pl:3:1", "contradicts itself"),
            ("body_pred(female,1):- clause(1).", "error bias.pl:3:1", "cannot depend"),
            ("body_pred(twice,2,ho).", "error bias.pl:3:1", "has `twice/3`"),
            ("body_pred(female,1,ho).", "error bias.pl:3:1", "`call`"),
            ("body_pred(twice,3,ho). type(twice,((a,),a,a)).", "error bias.pl:3:1", "arity 2"),
            ("metarule(\"P(A,B) :- Q(A,\").", "error bias.pl:3:1", "double quotes"),
            ("metarule(\"P(A) :- male(A)\").", "error bias.pl:3:1", "`male/1`"),
        ],
    );
}

#[test]
fn mistakes_in_the_examples() {
    check(
        |text| sources("", "", text),
        &[
            ("pos(gran(Ann,cat)).", "error exs.pl:3:1", "`Ann` is a variable"),
            ("pos(gran(ann)).", "error exs.pl:3:5", "declares `gran/2`"),
            ("pos(garn(ann,eve)).", "error exs.pl:3:5", "Did you mean `gran/2`"),
            ("pos(uncle(ann,eve)).", "error exs.pl:3:5", "head_pred(uncle,2)"),
            ("neg(gran(ann,cat)).", "error exs.pl:3:1", "positive on line 1"),
            ("gran(bob,eve).", "error exs.pl:3:1", "Wrap each"),
            ("positive(gran(bob,eve)).", "error exs.pl:3:1", "Write `pos`"),
            ("pos(gran,bob).", "error exs.pl:3:1", "one argument"),
            ("pos(3).", "error exs.pl:3:1", "is a value"),
            ("male(bob).", "warning exs.pl:3:1", "background knowledge"),
            ("neg(gran(A,A)):- person(A).", "error exs.pl:3:1", "person/1 is not defined"),
            ("neg(gran(A,A)):- between(1,inf,A).", "error exs.pl:3:1", "limit"),
        ],
    );
}

#[test]
fn a_bias_runs_no_code_and_reads_no_files() {
    check(
        in_bias,
        &[
            ("#script (lua) print(1) #end.", "error bias.pl:3:1", "`#script` is not allowed"),
            ("#include \"more.lp\".", "error bias.pl:3:1", "`#include` is not allowed"),
            ("%* %* *% #include \"more.lp\". % *%", "error bias.pl:3:10", "`#include`"),
            ("max_vars(@count()).", "error bias.pl:3:10", "scripts"),
            ("#program other.", "error bias.pl:3:1", "`#program`"),
            ("_chosen(1).", "error bias.pl:3:1", "`_`"),
        ],
    );
}

#[test]
fn limits_are_named() {
    let nested = format!("max_vars({}3{}).", "(".repeat(50_000), ")".repeat(50_000));
    check(
        in_bias,
        &[
            ("max_vars(40).", "error bias.pl:3:1", "limit of 16"),
            ("max_body(1000).", "error bias.pl:3:1", "limit of 31"),
            ("body_pred(wide,13).", "error bias.pl:3:1", "limit of 12"),
            (
                "max_vars(16). body_pred(parent,2). enable_recursion. head_pred(gran,2). body_pred(call,9).",
                "error bias.pl:3:1",
                "grounding limit",
            ),
            ("max_body(N):- n(N). n(1..2000000000).", "error bias.pl:3:21", "Grounding"),
            ("n(0). n(N+1):- n(N).", "error bias.pl:3:7", "Grounding"),
            ("n(z). n(s(N,N)):- n(N).", "error bias.pl:3:7", "Grounding"),
            (
                "n(1..99). :- n(A),n(B),n(C),n(D),n(E),A+B+C+D+E<0.",
                "error bias.pl:3:11",
                "Grounding",
            ),
            (
                ":- vars(2,A),vars(2,B),vars(2,C),vars(2,D),vars(2,E),vars(2,F).",
                "error bias.pl:3:1",
                "Grounding",
            ),
            (&nested, "error bias.pl:3:109", "limit of 100"),
        ],
    );
    let large = "% padding\n".repeat(54_000_000);
    check(in_bk, &[(&large, "error bk.pl:1:1", "limit of 512 MB")]);
}

#[test]
fn what_is_missing_is_named() {
    assert_eq!(load(&Sources::default()).1.len(), 1, "a blank bias is no mistake");
    let (_, found) = load(&Sources { bias: "max_vars(3).".into(), ..Sources::default() });
    let expected = [
        "bias.pl:1:1 The bias has no `head_pred`",
        "bias.pl:1:1 The bias has no `body_pred`",
        "exs.pl:1:1 There is no positive",
    ];
    assert_eq!(found.len(), 3, "{found:?}");
    assert!(
        found.iter().zip(expected).all(|(found, expected)| found.contains(expected)),
        "{found:?}"
    );
}

#[test]
fn all_mistakes_come_at_once() {
    let (_, found) =
        load(&sources("a(.\nb).", "max_vars(40).\nmax_bdoy(2).", "pos(gran(X,a)).\nneg(."));
    let places: Vec<_> = found.iter().map(|it| it.split(' ').nth(1).unwrap()).collect();
    assert_eq!(
        places,
        ["bk.pl:3:3", "bk.pl:4:2", "bias.pl:3:1", "bias.pl:4:1", "exs.pl:3:1", "exs.pl:4:5"]
    );
    assert_eq!(load(&in_bk(&"a(.\n".repeat(5000))).1.len(), 101);
}

#[test]
fn a_sibling_name_is_no_misspelling() {
    let (task, found) =
        load(&sources("cell_1(a). mark_x(a).", "body_pred(cell_2,1). body_pred(mark_o,1).", ""));
    assert_eq!(found.iter().filter(|it| it.contains("empty relation")).count(), 2, "{found:?}");
    assert_eq!(task.unwrap().background.dynamic.len(), 2);
}

#[test]
fn mistakes_in_a_task_with_no_bias() {
    fn blank(bk: &str, examples: &str) -> Sources {
        Sources { bias: "% none".into(), ..sources(bk, "", examples) }
    }
    check(
        |bk| blank(bk, ""),
        &[
            ("parnet(cat,dan).", "warning bk.pl:3:1", "Did you mean `parent/2`?"),
            ("parent(cat).", "warning bk.pl:3:1", "Did you mean `parent/2`?"),
            ("gran(bob,dan).", "error bk.pl:3:1", "gran/2"),
        ],
    );
    check(
        |examples| blank("", examples),
        &[
            ("pos(grann(bob,dan)).", "warning exs.pl:3:1", "Did you mean `gran/2`?"),
            ("neg(grann(bob,dan)).", "error exs.pl:3:5", "gran/2"),
            ("neg(other(bob)).", "error exs.pl:3:5", "no positive example"),
            ("pos(gran(Ann,dan)).", "error exs.pl:3:1", "Ann"),
        ],
    );
    check(
        |examples| Sources { examples: examples.into(), ..Sources::default() },
        &[("", "error exs.pl:1:1", "no positive"), ("pos(f(a)).", "error bk.pl:1:1", "Add facts")],
    );
}

#[test]
fn mistakes_in_declaring_a_list_or_weights() {
    let (third, fourth) = ("error bias.pl:3:1", "error bias.pl:4:1");
    check(
        in_bias,
        &[
            ("class_argument(gran,2).", third, "its last is 1"),
            ("class_argument(parent,1).", third, "no `head_pred`"),
            ("class_argument(gran,1).\nclass_argument(gran,0).", fourth, "Keep one"),
            ("class_argument(gran,1).\nenable_recursion.", third, "with recursion"),
            ("class_argument(gran,1).\nerror_weights(2,1).", fourth, "`class_weight(yes,5).`"),
            ("class_argument(gran,1).\nclass_weight(cat,0).", fourth, "from 1 to 1000"),
            ("class_argument(gran,1).\nclass_weight(cat,2).", "warning bias.pl:4:1", "noisy mode"),
            ("class_argument(gran,0).", "error exs.pl:2:1", "its right class"),
            ("class_weight(cat,2).", third, "needs a `class_argument`"),
            ("error_weights(2,many).", third, "whole number"),
            ("error_weights(2).", third, "`error_weights(5,1).`"),
            ("rare(2).\nerror_weights(W,1):- rare(W).", fourth, "plain fact"),
        ],
    );
    check(
        |text| sources("", "class_argument(gran,1).", text),
        &[
            ("pos(gran(ann,dan)).", "error exs.pl:3:1", "a second class"),
            ("pos(gran(_,dan)).", "error exs.pl:3:1", "with no `_`"),
        ],
    );
}

#[test]
fn a_bias_may_keep_its_own_use_of_a_weight() {
    let bias = "class_weight(parent,2). error_weights(7,7). max_body(N):- class_weight(_,N), error_weights(_,_).";
    let task = crate::clean(&sources("", bias, ""));
    assert_eq!(refute_task::Objective::of(&task.bias).error_weights, [1, 1]);
}

#[test]
fn a_capital_in_a_fact_and_a_name_that_is_in_no_fact() {
    check(
        in_bk,
        &[
            ("parent(Bob,dan).", "warning bk.pl:3:8", "write `bob` or `'Bob'`"),
            ("male(Bob).", "warning bk.pl:3:6", "`Bob` is a variable"),
            ("parent(cat,Dolly).", "warning bk.pl:3:12", "`dolly`"),
        ],
    );
    crate::clean(&in_bk(
        "same(Thing,Thing). first([Head|Tail],Head). parent(eve,X). anything(Value). female('Di').",
    ));
    let in_examples = |text: &str| sources("parent(bob,lisa).", "", text);
    check(
        in_examples,
        &[(
            "pos(gran(ann,liza)).",
            "warning exs.pl:3:14",
            "`liza` is in no fact. Did you mean `lisa`?",
        )],
    );
    crate::clean(&in_examples("neg(gran(ann,nobody))."));
}

#[test]
fn a_call_of_ones_own_program_that_nothing_defines() {
    let task = crate::clean(&in_bk(""));
    let complaint =
        |text| task.background.undefined_call(&refute_logic::read_clauses(text).unwrap());
    assert!(
        complaint("f(A):- female(A), \\+ parnet(A,_).")
            .unwrap()
            .contains("Did you mean `parent/2`?")
    );
    assert_eq!(complaint("f(A):- findall(B,parent(A,B),L), length(L,2)."), None);
}

#[test]
fn a_bound_on_bottom_clauses_that_cannot_be_read_only_warns() {
    let third = "warning bias.pl:3:1";
    check(
        in_bias,
        &[
            ("max_depth(0).", third, "as in `max_depth(2).`"),
            ("recall(parent,many).", third, "as in `recall(name,1).`"),
            ("recall(aunt,1).", third, "`aunt` is no `head_pred` or `body_pred`"),
            ("constant_only(parent,1).", third, "needs `magic_value(parent,1).`"),
        ],
    );
}
