//! Constants and numbers come from the examples, and a verdict waits for all that could matter.

use refute_events::{Check, Status, Strategy};

use crate::support::{LISTS, Setup, every_strategy_finds, setup};

const THRESHOLDS: &str = "head_pred(f,1). numerical_pred(leq,2). numerical_pred(geq,2).";

fn labelled<T: ToString>(all: impl IntoIterator<Item = (T, bool)>) -> String {
    let fact = |(arguments, is_positive): (T, bool)| {
        format!("{}(f({})).\n", if is_positive { "pos" } else { "neg" }, arguments.to_string())
    };
    all.into_iter().map(fact).collect()
}

/// The size of the answer, which Scryer must agree with.
#[track_caller]
fn solved(setup: &Setup) -> u32 {
    let run = setup.run();
    assert_eq!(setup.recheck(&run), Check::Agreed, "{}", run.program());
    let best = run.outcome.best.expect("there is an answer");
    assert!(best.solution, "{best:?}");
    best.size
}

#[test]
fn any_ground_term_is_a_constant_and_is_printed_so_that_it_reads_back() {
    let values = r#"'Big, Red' | "text" | - 1 | -1 | (a,b) | (a:-b) | 'X1' | [1,[2],'A'] | {x} |
        1.0e10 | 'é\n' | (-) | [] | g(h,'') | 123456789012345678901234567890 | '\\+' | (:-)"#;
    let values: Vec<_> = values.split('|').enumerate().collect();
    let facts: String = values.iter().map(|(at, value)| format!("v({at},{value}).\n")).collect();
    let examples = labelled((0..=values.len()).map(|at| (at, at < values.len())));
    let bias = "head_pred(f,1). body_pred(v,2). magic_value(v,1). max_body(1).";
    let setup = setup(&format!("{facts} v({},1).", values.len()), bias, &examples);
    assert_eq!(solved(&setup) as usize, 2 * values.len());
}

#[test]
fn constants_that_no_example_reaches_change_no_step() {
    let steps = |others: usize| {
        let bk: String = (0..others).map(|at| format!("tag(other{at},c{at}).\n")).collect();
        let run = setup(
            &format!("{bk} tag(a,red). tag(a,big). tag(b,red). tag(c,big)."),
            "head_pred(f,1). body_pred(tag,2). magic_value(tag,1). max_vars(2).",
            "pos(f(a)). pos(f(b)). neg(f(c)).",
        )
        .run();
        assert_eq!(run.optimum(), "f(A):- tag(A,red).");
        run.steps().map(|step| step.program.clone()).collect::<Vec<_>>()
    };
    assert_eq!(steps(1), steps(2000));
}

#[test]
fn a_threshold_is_the_plainest_number_in_the_gap() {
    for (positives, negatives, literal) in [
        ("65 70", "80 96", "leq(A,75)"),
        ("23 27", "8.5 17", "geq(A,20)"),
        ("1 4", "5 9", "leq(A,4)"),
        ("0.31", "0.39", "leq(A,0.35)"),
        ("-3", "2 7", "leq(A,0)"),
        ("1200 5000", "730", "geq(A,1000)"),
    ] {
        let sides = [(positives, true), (negatives, false)];
        let all = sides.iter().flat_map(|&(side, sign)| side.split(' ').map(move |it| (it, sign)));
        let run = setup("", THRESHOLDS, &labelled(all)).run();
        assert_eq!(run.optimum(), format!("f(A):- {literal}."));
    }
}

#[test]
fn a_threshold_keeps_within_its_bounds() {
    let run = |bounds| {
        let bias = format!("head_pred(f,1). numerical_pred(leq,2). bounds(leq,1,{bounds}).");
        setup("", &bias, "pos(f(10)). neg(f(90)).").run()
    };
    assert_eq!(run("(0,10)").optimum(), "f(A):- leq(A,10).");
    assert_eq!(run("(0,9)").outcome.status, Status::NoSolution);
}

#[test]
fn a_box_takes_four_thresholds() {
    let grid = (0..64).map(|at| (at / 8, at % 8));
    let inside = |(x, y)| (format!("{x},{y}"), (2..6).contains(&x) && (3..5).contains(&y));
    let bias = "head_pred(f,2). numerical_pred(leq,2). numerical_pred(geq,2). max_body(4).";
    assert_eq!(setup("", bias, &labelled(grid.map(inside))).run().optimal_size(), 5);
}

#[test]
fn a_value_that_is_no_number_fails_a_threshold() {
    let setup = setup(
        "h(a,10). h(b,unknown). h(b,20). h(c,90). h(d,unknown).",
        "head_pred(f,1). body_pred(h,2). numerical_pred(leq,2). max_vars(2). max_body(2).",
        "pos(f(a)). pos(f(b)). neg(f(c)). neg(f(d)).",
    );
    every_strategy_finds(&setup, 3);
    assert!(setup.run().outcome.unfinished.is_empty());
}

#[test]
fn support_has_only_the_definitions_that_the_answer_calls() {
    let support = setup("", THRESHOLDS, "pos(f(1)). neg(f(9)).").run().outcome.support;
    assert!(support.contains("leq(") && !support.contains("geq("), "{support}");
}

#[test]
fn recursion_carries_a_value_down_to_a_base_case_that_no_example_shows() {
    let setup = setup(
        "before(N,M):- N > 0, M is N-1. times(A,B,C):- C is A*B.",
        "head_pred(f,2). body_pred(before,2). body_pred(times,3). enable_recursion.
         direction(f,(in,out)). direction(before,(in,out)). direction(times,(in,in,out)).
         magic_value(f,0). magic_value(f,1). max_vars(4). max_body(3).",
        "pos(f(2,2)). pos(f(3,6)). pos(f(4,24)). pos(f(5,120)). pos(f(6,720)). pos(f(7,5040)).
         neg(f(2,1)). neg(f(3,3)). neg(f(4,12)). neg(f(5,20)). neg(f(3,12)).",
    );
    assert_eq!(solved(&setup), 5);
}

#[test]
fn a_tabled_target_finds_a_constant_beyond_a_cycle() {
    let setup = setup(
        ":- table f/1.
         edge(a,b). edge(b,c). edge(c,a). edge(c,g). edge(d,e). edge(e,d). edge(h,a). edge(i,h).",
        "head_pred(f,1). body_pred(edge,2). magic_value(edge,1). enable_recursion.
         max_vars(2). max_body(2).",
        "pos(f(a)). pos(f(b)). pos(f(c)). pos(f(h)). pos(f(i)). neg(f(d)). neg(f(e)). neg(f(g)).",
    );
    assert_eq!(solved(&setup), 5);
}

#[test]
fn a_scaling_and_a_sum_are_solved_for() {
    let line = [1, 2, 5, 9, 11].map(|x| (format!("{x},{}", 37 * x + 5), true));
    let setup = setup(
        "",
        "head_pred(f,2). numerical_pred(add,3). numerical_pred(mult,3). direction(f,(in,out)).
         max_vars(3). max_body(2).",
        &(labelled(line) + "neg(f(1,2)). neg(f(5,18))."),
    );
    assert_eq!(setup.run().program(), "f(A,B):- mult(A,37,C),add(C,5,B).");
}

#[test]
fn guessed_values_give_no_verdict() {
    let run = |examples| {
        let bias = "head_pred(f,1). body_pred(divides,2). direction(f,(in,)). max_vars(1).
                    direction(divides,(in,in)). magic_value(divides,1). max_body(1).";
        setup("divides(A,B):- 0 is (A + 1) mod (B - 1000).", bias, examples).run().outcome
    };
    // `divides(A,1007)` fits, though nothing in the examples points to it.
    let outcome = run("pos(f(6)). pos(f(13)). neg(f(5)). neg(f(7)).");
    assert_eq!(outcome.status, Status::Timeout);
    assert!(outcome.undecided.values);
    assert!(outcome.advice[0].contains("divides(A,X1)"), "{:?}", outcome.advice);
}

#[test]
fn a_negated_helper_says_for_all_with_a_threshold() {
    let setup = setup(
        "item(L,X):- member(X,L).",
        "head_pred(f,1). body_pred(item,2). numerical_pred(geq,2). enable_nepi.
         direction(f,(in,)). direction(item,(in,out)). max_vars(2). max_body(2).",
        "pos(f([1,40])). pos(f([20])). pos(f([33,7,9])). neg(f([2,60])). neg(f([80,21,5])).",
    );
    assert_eq!(setup.run().optimum(), "f(A):- \\+ inv1(A).\ninv1(A):- item(A,B),geq(B,50).");
}

#[test]
fn a_negated_constant_need_not_occur_in_a_positive() {
    let setup = setup(
        "c(a,red). c(b,blue). c(c,green). c(d,pink). c(e,red).",
        "head_pred(f,1). body_pred(c,2). magic_value(c,1). neg_bk((c,)). max_vars(2). max_body(2).",
        "pos(f(b)). pos(f(c)). pos(f(d)). neg(f(a)). neg(f(e)).",
    );
    for strategy in Strategy::ALL {
        assert_eq!(setup.with(strategy).run().optimum(), "f(A):- \\+ c(A,red).");
    }
}

#[test]
fn a_fact_with_a_repeated_variable_is_a_base_case() {
    let setup = setup(
        LISTS,
        "head_pred(f,2). body_pred(tail,2). direction(f,(in,out)). direction(tail,(in,out)).
         enable_recursion. allow_repeated_variables. max_vars(3). max_body(2).",
        "pos(f([a],[a])). pos(f([a,b],[b])). pos(f([a,b,c,d],[d])). neg(f([a,b],[a])).",
    );
    every_strategy_finds(&setup, 4);
}

#[test]
fn with_noise_a_threshold_gives_up_a_stray_example() {
    let examples = labelled((0..30).map(|at| (2 * at, (at <= 12) != (at == 4 || at == 22))));
    for strategy in Strategy::ALL {
        let setup = setup("", &format!("{THRESHOLDS} max_body(2). max_vars(1)."), &examples);
        assert_eq!(setup.noisy().with(strategy).run().optimum(), "f(A):- leq(A,25).");
    }
}
