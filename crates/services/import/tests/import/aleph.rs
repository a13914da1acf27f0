//! Aleph's files.

use refute_events::Sources;
use refute_events::tables::Choices;
use refute_import::Converted;

use crate::{flat, imported, refused};

pub const MODES: &str = "% Who is liked?
:- modeh(1,liked(+person)).
:- modeb(*,knows(+person,-person)).
:- modeb(1,knows(+person,+person)).
:- modeb(*,knows(-person,+person)).
:- modeb(1,hair(+person,#colour)).
:- modeb(1,not(hair(+person,red))).
:- modeb(1,age(+person,-years)).
:- modeb(1,over(+years,#years)).
:- modeb(1,spare(+person)).
:- determination(liked/1,knows/2), determination(liked/1,hair/2).
:- determination(liked/1,not/1).
:- determination(liked/1,age/2).
:- determination(liked/1,over/2).
:- set(clauselength,5). :- set(noise,2). :- set(i,2). :- set(i,3). :- set(verbose,0).
prune((liked(_):- spare(_))).
knows(al,bo). hair(al,red). age(al,30). spare(al).
over(X,Y):- nonvar(Y), !, Y =< X.
over(X,X).
";

fn translated(modes: &str, positives: &str) -> Converted {
    imported(&[("t/x.b", modes), ("t/x.f", positives), ("t/y.n", "other(a).")], &Choices::default())
}

#[test]
fn modes_determinations_and_settings() {
    let Converted { work, notes } = translated(MODES, "liked(al).");
    assert_eq!(
        flat(&work.sources.bias),
        "head_pred(liked,1). body_pred(knows_2,2). body_pred(knows,2). body_pred(hair,2). body_pred(not_hair_red,1). \
         body_pred(age,2). magic_value(hair,1). max_magic(4). numerical_pred(geq,2). max_vars(5). max_body(4). \
         type(liked,(person,)). type(knows_2,(person,person)). type(knows,(person,person)). type(hair,(person,colour)). \
         type(not_hair_red,(person,)). type(age,(person,years)). type(geq,(years,years)). direction(liked,(in,)). \
         direction(knows_2,(out,in)). direction(knows,(in,out)). direction(hair,(in,out)). \
         direction(not_hair_red,(in,)). direction(age,(in,out)). max_depth(3). recall(hair,1). \
         constant_only(hair,1). recall(not_hair_red,1). recall(age,1)."
    );
    assert!(flat(&work.sources.bk).starts_with(
        "knows_2(A,B):- knows(A,B). not_hair_red(A):- not(hair(A,red)). knows(al,bo)."
    ));
    assert!(work.sources.bk.contains("% Who is liked?") && work.settings.noisy);
    let last = ["Not carried over: the clauses of `prune/1`.", "y.n is not used."];
    assert_eq!(notes[notes.len() - 2..], last);
}

#[test]
fn a_term_in_a_head_is_taken_apart_in_the_body() {
    let modes = ":- modeh(1,has([+item|+list],+item)). :- modeb(1,has(+list,+item)). :- determination(has/2,has/2).";
    let sources = translated(modes, "has([a,b],b).").work.sources;
    assert_eq!(flat(&sources.bk), "match_list(A,B,C):- A=[B|C].");
    for line in
        ["type(has,(list,item)).", "direction(match_list,(in,out,out)).", "enable_recursion."]
    {
        assert!(sources.bias.contains(line), "{}", sources.bias);
    }
}

pub const SINGLE: &str = ":- use_module(library(aleph)).
:- if(current_predicate(use_rendering/1)).
:- use_rendering(prolog).
:- endif.
:- aleph.
:- modeh(1,f(+thing)). :- modeb(1,red(+thing)).
:- begin_bg.
red(a).
:- end_bg.
:- begin_in_pos.
f(a).
:- end_in_pos.
:- begin_in_neg.
f('B c').
:- end_in_neg.
";

#[test]
fn the_single_file_of_swish() {
    let sources = imported(&[("x.pl", SINGLE)], &Choices::default()).work.sources;
    assert_eq!(
        (&*sources.bk, &*flat(&sources.examples)),
        ("red(a).\n", "pos(f(a)). neg(f('B c')).")
    );
}

#[test]
fn a_file_that_it_loads_comes_along() {
    let modes = ":- modeh(1,f(+t)). :- modeb(1,red(+t)).\n:- [facts].\n";
    let all = [("x.b", modes), ("x.f", "f(a)."), ("facts.pl", "red(a).\n")];
    assert!(
        imported(&all, &Choices::default()).work.sources.bk.ends_with("facts.pl ====\nred(a).\n")
    );
    refused(
        &[all[0], all[1], ("facts.pl", "red(a).\nred(.\n")],
        &Choices::default(),
        "facts.pl, line 2",
    );
}

#[test]
fn what_is_wrong_is_named() {
    let none = &Choices::default();
    refused(&[("x.f", "f(a).")], none, "x.b is missing");
    refused(&[("x.b", MODES)], none, "x.f");
    refused(&[("x.b", MODES), ("x.f", "liked(al).\nliked(bo")], none, "x.f, line 2");
    refused(&[("x.b", MODES), ("x.f", "loved(al).")], none, "`loved/1`, which has no `modeh`");
    refused(&[("x.b", "a.\n:- modeh(f(+t))."), ("x.f", "f(a).")], none, "x.b, line 2: A mode");
}

#[test]
fn a_classification_tree_gets_a_constant_and_negatives() {
    let modes =
        ":- modeh(1,kind(+pet,-kind)). :- modeb(1,barks(+pet)). :- set(dependent,2). barks(rex).";
    let sources = translated(modes, "kind(rex,dog). kind(tom,cat).").work.sources;
    assert!(sources.bias.contains("magic_value(kind,1)."));
    assert!(flat(&sources.examples).ends_with("neg(kind(rex,cat)). neg(kind(tom,dog))."));
}

/// The bias, the BK and the examples of a `.b` file with one positive.
fn texts(modes: &str, positive: &str) -> [String; 3] {
    let Sources { bias, bk, examples, .. } = translated(modes, positive).work.sources;
    [bias, bk, examples].map(|it| flat(&it))
}

#[track_caller]
fn has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|it| assert!(text.contains(it), "{it} is not in {text}"));
}

const RED: &str = ":- modeh(1,f(+t)). :- modeb(1,red(+t)). red(a).\n";

#[test]
fn a_type_may_be_a_term() {
    let [bias, ..] =
        texts(":- modeh(1,f(+list(int))). :- modeb(1,one(+list(int))). one([_]).", "f([1]).");
    has(&bias, &[r#"type(f,("list(int)",))."#, r#"type(one,("list(int)",))."#]);
    assert!(!bias.contains("magic_value"), "{bias}");
}

#[test]
fn a_test_of_a_band_is_no_threshold() {
    let modes = ":- modeh(1,f(+n)). :- modeb(1,band(+n,#n)). band(X,Y):- member(Y,[0,10]), X >= Y, X < Y + 10.";
    let [bias, ..] = texts(modes, "f(1).");
    assert!(bias.contains("magic_value(band,1).") && !bias.contains("numerical_pred"), "{bias}");
}

#[test]
fn settings_name_the_files_of_examples_and_may_be_sums() {
    let modes =
        format!("{RED}:- set(train_neg,'wrong.n'). :- set(clauselength,1+2). :- set(i,2*2).");
    let all = [("x.b", &*modes), ("x.f", "f(a)."), ("x.n", "f(b)."), ("wrong.n", "f(c).")];
    let sources = imported(&all, &Choices::default()).work.sources;
    assert_eq!(flat(&sources.examples), "pos(f(a)). neg(f(c)).");
    has(&sources.bias, &["max_body(2).", "max_depth(4)."]);
}

#[test]
fn a_mode_that_nothing_defines_is_left_out_with_a_note() {
    let Converted { work, notes } = translated(&format!("{RED}:- modeb(1,reed(+t))."), "f(a).");
    assert!(!flat(&work.sources.bias).contains("reed"));
    has(&notes.join(" "), &["A mode of `reed/1` is left out"]);
}

#[test]
fn a_given_base_case_becomes_a_predicate_of_its_own() {
    let [bias, bk, _] = texts(&format!("{RED}f(X):- red(X)."), "f(b).");
    has(&bias, &["body_pred(f_given,1)."]);
    has(&bk, &["f_given(X):-red(X)."]);
}

#[test]
fn aleph_itself_and_a_loaded_b_file_are_no_second_task() {
    let aleph = ("aleph.pl", "aleph_version(5).\nread_all(_):- begin_in_pos.");
    let main = format!(":- ['more.b'].\n{RED}");
    let all = [("x.b", &*main), ("more.b", "red(b).\n"), ("x.f", "f(a)."), aleph];
    has(&imported(&all, &Choices::default()).work.sources.bk, &["red(b)."]);
    imported(&[("x.pl", SINGLE), aleph], &Choices::default());
}

#[test]
fn a_rule_among_the_negatives_stands_for_what_it_proves() {
    let modes = format!("{RED}thing(a). thing(b). thing(c).");
    let all = [("x.b", &*modes), ("x.f", "f(a)."), ("x.n", "f(X):- thing(X), \\+ red(X).")];
    let sources = imported(&all, &Choices::default()).work.sources;
    assert_eq!(flat(&sources.examples), "pos(f(a)). neg(f(b)). neg(f(c)).");
}

#[test]
fn repeated_variables_recall_and_the_other_branch_are_kept() {
    let modes =
        ":- modeh(1,f(+t,+t)). :- modeb(2,p(+t,-t)). :- set(tree_type,classification). p(a,b).";
    let [bias, ..] = texts(modes, "f(a,a).");
    has(&bias, &["allow_repeated_variables.", "recall(p,2).", "enable_negation."]);
    assert!(!texts(modes, "f(a,b).")[0].contains("allow_repeated_variables"));
}

#[test]
fn a_negated_mode_keeps_its_constant() {
    let modes = ":- modeh(1,f(+t)). :- modeb(1,not(hue(+t,#hue))). hue(a,red). hue(b,blue).";
    let [bias, bk, _] = texts(modes, "f(a).");
    has(&bias, &["magic_value(not_hue,1)."]);
    has(&bk, &["not_hue(A,B):-"]);
}

#[test]
fn progols_file_and_weighted_examples_are_read() {
    let progol = ":- modeh(1,f(+t))?\n:- modeb(1,red(+t))? % Why?\nred(a).\nf(a).\n:- f(b).\n";
    let weighted =
        ":- modeh(1,f(+t)).\n:- modeb(1,red(+t)).\nred(a).\nexample(f(a),1).\nexample(f(b),-1).\n";
    for text in [progol, weighted] {
        let sources = imported(&[("x.pl", text)], &Choices::default()).work.sources;
        assert_eq!(flat(&sources.examples), "pos(f(a)). neg(f(b)).");
        assert!(!sources.bk.contains("f(a)"), "{}", sources.bk);
    }
}
