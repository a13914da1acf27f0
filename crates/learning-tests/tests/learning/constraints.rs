//! A constraint on the whole program holds of the answer, and not merely of each of its rules.

use refute_events::{Status, Strategy};

use crate::support::{every_strategy_finds, setup};

const FOUR: &str =
    "head_pred(f,1). body_pred(p,1). body_pred(q,1). body_pred(r,1). body_pred(s,1). max_vars(1).";
const FACTS: &str = "p(a). q(b). r(b). r(c). s(b). s(d).";
const EXAMPLES: &str = "pos(f(a)). pos(f(b)). neg(f(c)). neg(f(d)).";

#[test]
fn a_union_may_break_what_each_of_its_rules_obeys() {
    every_strategy_finds(&setup(FACTS, FOUR, EXAMPLES), 4);
    for constraint in [
        ":- body_literal(_,p,_,_), body_literal(_,q,_,_).",
        "uses(P) :- body_literal(_,P,_,_). :- uses(p), uses(q).",
        ":- #count{C : body_size(C,1)} > 1.",
        ":- body_literal(1,p,_,_). :- body_literal(1,q,_,_).",
    ] {
        every_strategy_finds(&setup(FACTS, &format!("{FOUR} {constraint}"), EXAMPLES), 5);
    }
}

#[test]
fn a_union_may_obey_what_one_of_its_rules_breaks() {
    for constraint in
        [":- not body_var(_,1).", ":- not body_literal(_,q,_,_).", ":- not clause(1)."]
    {
        let setup = setup(
            "p(a). q(b,c).",
            &format!(
                "head_pred(f,2). body_pred(p,1). body_pred(q,2). max_vars(2). non_datalog. {constraint}"
            ),
            "pos(f(a,x)). pos(f(a,y)). pos(f(b,c)). neg(f(b,x)). neg(f(c,c)).",
        );
        every_strategy_finds(&setup, 4);
    }
}

#[test]
fn a_clause_that_proves_nothing_may_be_there_to_meet_a_constraint() {
    let bias = format!("{FOUR} :- not body_literal(_,q,_,_).");
    every_strategy_finds(&setup(FACTS, &bias, "pos(f(a)). neg(f(c))."), 4);
}

#[test]
fn combo_still_unites_more_rules_than_max_clauses() {
    let (facts, examples) = ("p(a). q(b). r(c). s(c).", "pos(f(a)). pos(f(b)). pos(f(c)).");
    let bias = format!("{FOUR} max_body(1). :- body_literal(_,p,_,_), body_literal(_,r,_,_).");
    let answer = setup(facts, &bias, examples).with(Strategy::Combo).run().optimum();
    assert_eq!(answer.lines().count(), 3);
    assert!(answer.contains("s(A)") && !answer.contains("r(A)"), "{answer}");
}

#[test]
fn a_large_union_may_have_rules_that_the_bias_forbids_alone() {
    for constraint in [":- not body_var(_,1).", ":- not body_literal(_,q,_,_)."] {
        let setup = setup(
            "p(a). r(d). s(e). q(b,c).",
            &format!(
                "head_pred(f,2). body_pred(p,1). body_pred(r,1). body_pred(s,1). body_pred(q,2).
                      max_vars(2). max_body(2). non_datalog. {constraint}"
            ),
            "pos(f(a,x)). pos(f(d,y)). pos(f(e,y)). pos(f(b,c)). neg(f(b,x)). neg(f(c,c)).",
        );
        assert_eq!(setup.run().optimal_size(), 8, "{constraint}");
    }
}

#[test]
fn a_constraint_is_on_one_clause_only_if_that_is_plain() {
    let is_on_the_whole = |text| {
        setup(FACTS, &format!("{FOUR} {text}"), EXAMPLES).task.bias.constrains_whole_programs
    };
    for local in [
        ":- body_literal(C,p,_,_), body_literal(C,q,_,_).",
        ":- body_size(_,3).",
        ":- clause_var(C,X), #count{P : body_literal(C,P,1,(X,))} > 2.",
        "has(C,P) :- body_literal(C,P,_,_). :- has(C,p), not has(C,q).",
        ":- not body_var(_,0).",
    ] {
        assert!(!is_on_the_whole(local), "{local}");
    }
    for global in [
        ":- body_literal(C,p,_,_), body_literal(D,q,_,_).",
        ":- body_literal(C,p,_,_), C > 0.",
        ":- body_literal(C,p,_,_), not clause(C+1).",
        ":- body_literal(0,p,_,_).",
        "bad_body(p,V) :- vars(1,V), clause(1).",
        "{ pick }. :- pick, body_literal(C,p,_,_). :- not pick, body_literal(C,q,_,_).",
    ] {
        assert!(is_on_the_whole(global), "{global}");
    }
}

#[test]
fn a_clause_that_can_only_throw_may_be_there_to_meet_a_constraint() {
    let setup = setup(
        "p(a). q(b). divides(X,Y):- 0 is Y mod X.",
        "head_pred(f,1). body_pred(p,1). body_pred(q,1). body_pred(divides,2). max_vars(2).
         :- not body_literal(_,divides,_,_).",
        "pos(f(a)). neg(f(b)).",
    );
    every_strategy_finds(&setup, 4);
}

const USES_B: &str = "head_pred(f,2). body_pred(p,1). body_pred(q,2). max_vars(2). non_datalog.
    :- not body_var(_,1).";

#[test]
fn a_constraint_that_the_examples_imply_costs_combo_nothing() {
    let examples = "pos(f(a,x)). pos(f(a,y)). pos(f(b,c)). neg(f(b,x)). neg(f(c,c)).";
    let steps = |bias| setup("p(a). q(b,c).", bias, examples).with(Strategy::Combo).run().outcome;
    let (constrained, free) = (steps(USES_B), steps(USES_B.lines().next().unwrap()));
    assert_eq!(constrained.progress.programs_tested, free.progress.programs_tested);
}

#[test]
fn a_constraint_is_implied_only_by_examples_that_differ_in_that_argument_alone() {
    every_strategy_finds(
        &setup("p(a). q(a,x).", USES_B, "pos(f(a,x)). pos(f(a,y)). neg(f(b,z))."),
        4,
    );
}

#[test]
fn a_partial_answer_meets_an_implied_constraint_too() {
    let examples = "pos(f(a,x)). pos(f(a,y)). pos(f(b,c)). neg(f(b,x)).";
    let run = |bias| setup("p(a). q(a,x).", bias, examples).with(Strategy::Combo).run();
    let (constrained, free) = (run(USES_B), run(USES_B.lines().next().unwrap()));
    assert_eq!(constrained.outcome.status, Status::NoSolution);
    assert_eq!(free.program(), "f(A,B):- p(A).");
    assert_ne!(constrained.program(), free.program());
}

#[test]
fn a_needless_literal_stays_if_only_it_gives_a_variable_its_type() {
    // The first implies the second, and the second excludes no negative.
    let bk = "owns(ann,rex). owns(bob,tom). owns(cat,pip). furry(rex). furry(tom). pet(rex). pet(tom). pet(pip).";
    for constraint in ["#count{V : var_type(C,V,animal)} != 1", "not var_type(C,_,animal)"] {
        let bias = format!(
            "head_pred(f,1). body_pred(owns,2). body_pred((furry;pet),1). type(pet,(animal,)).
             max_vars(2). max_body(3). :- clause(C), {constraint}."
        );
        every_strategy_finds(&setup(bk, &bias, "pos(f(ann)). pos(f(bob)). neg(f(cat))."), 4);
    }
}

#[test]
fn a_needless_literal_stays_if_it_keeps_its_clause_from_coming_first() {
    // The clause for `b` needs three literals and must come first, so the other is padded with twins.
    let bk =
        "o(b). o(d). o(e). p(b). p(c). p(d). q(b). q(c). q(e). s(a). r(a). r(c). twin(a). twin(c).";
    let bias = "head_pred(f,1). body_pred((o;p;q;r;twin;s),1). max_vars(1). max_body(3).
        :- body_literal(0,s,_,_).";
    every_strategy_finds(&setup(bk, bias, &format!("{EXAMPLES} neg(f(e)).")), 8);
}

#[test]
fn a_clause_that_proves_nothing_stays_if_only_it_gives_a_helper_its_type() {
    let bias = "head_pred(f,1). body_pred((p;animal),1). type(animal,(t,)). enable_pi.
        max_vars(1). max_body(1). max_clauses(3). :- clause(C), not var_type(C,_,t).";
    every_strategy_finds(&setup(":- dynamic animal/1. p(a). p(b).", bias, EXAMPLES), 6);
}
