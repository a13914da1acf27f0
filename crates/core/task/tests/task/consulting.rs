//! Conditional compilation, and files that a file loads.

use refute_events::enclosed::enclose;

use crate::{load, sources};

/// The arguments of its `n/1` facts, in order.
#[track_caller]
fn facts(bk: &str) -> String {
    let (task, found) = load(&sources(bk, "", ""));
    assert_eq!(found, [""; 0]);
    let clauses = task.unwrap().background.clauses;
    clauses.iter().filter_map(|it| Some(it.head.args_of("n")?[0].to_string())).collect()
}

#[test]
fn one_branch_is_read_and_a_slip_in_another_is_no_matter() {
    let bk = ":- if(exists_source(library(plot))). n(1. :- if(true). n(2). :- else. n(3). :- endif.
        :- elif(current_predicate(parent/2)). n(4). :- if(2 < 1). n(5). :- else. n(6). :- endif.
        :- elif(true). n(7). :- else. n(8). :- endif. n(9).";
    assert_eq!(facts(bk), "469");
    for (bk, words) in [(":- if(true).", "never ends"), (":- else.", "has no `:- if")] {
        assert!(load(&sources(bk, "", "")).1[0].contains(words));
    }
}

#[test]
fn a_file_is_read_once_where_it_is_loaded() {
    let mut bk =
        String::from("n(1). :- [one, 'two.pl']. n(x likes y). :- consult(bk), ensure_loaded(one).");
    enclose(&mut bk, "two.pl", "#!swipl\nn(4). end_of_file. n(0).");
    enclose(&mut bk, "one.pl", "n(2). :- include(sub/three). :- op(700,xfx,likes).");
    enclose(&mut bk, "sub/three.pl", "n(3). :- [one].");
    assert_eq!(facts(&bk), "1234likes(x,y)");
}

#[test]
fn examples_of_a_predicate_that_negates_the_target_are_refused() {
    let (task, found) = load(&sources("stranger(X,Y):- \\+ gran(X,Y).", "", "pos(stranger(a,b))."));
    assert!(task.is_none() && found[0].contains("as a plain goal"), "{found:?}");
}
