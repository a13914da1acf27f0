//! What the learner promises beyond finding the optimum.

use refute_events::query::Mark;
use refute_events::{Check, Confusion, Engine, Kind, Outcome, Sources, Status, Strategy};

use crate::support::{LISTS, Setup, load, setup};

pub fn last() -> Setup {
    setup(
        LISTS,
        "head_pred(last,2). body_pred(head,2). body_pred(tail,2). body_pred(empty,1). enable_recursion. max_vars(4). max_body(3).
         type(last,(list,item)). type(head,(list,item)). type(tail,(list,list)). type(empty,(list,)).
         direction(last,(in,out)). direction(head,(in,out)). direction(tail,(in,out)). direction(empty,(in,)).",
        "pos(last([a],a)). pos(last([b,c],c)). pos(last([d,e,f,g,h],h)). neg(last([b,c],b)). neg(last([d,e,f],e)).",
    )
}

const LAST: &str = "last(A,B):- head(A,B),tail(A,C),empty(C).\nlast(A,B):- tail(A,C),last(C,B).";

#[test]
fn each_strategy_prunes_more_than_the_one_before() {
    let runs =
        [Strategy::Enumerate, Strategy::Popper, Strategy::Hempel].map(|it| last().with(it).run());
    runs.iter().for_each(|run| assert_eq!(run.optimum(), LAST));
    let [enumerate, popper, hempel] = runs.map(|run| run.outcome.progress.programs_tested);
    assert!(enumerate > popper && popper > hempel, "{enumerate} {popper} {hempel}");
}

#[test]
fn scryer_learns_the_same_and_agrees() {
    let mut setup = last();
    setup.settings.engine = Engine::Scryer;
    let mut run = setup.run();
    assert_eq!(run.optimum(), LAST);
    let mut scryer = setup.scryer();
    assert_eq!(refute_learner::recheck(&setup.task, &run.outcome, &mut *scryer), Check::Agreed);
    run.outcome.best.as_mut().unwrap().program.pop();
    let check = refute_learner::recheck(&setup.task, &run.outcome, &mut *scryer);
    assert_eq!(check, Check::Disagreed { examples: vec![1, 2] });
}

#[test]
fn a_stopped_run_gives_its_best_partial_program() {
    let task = setup(
        "p(a). q(b). r(b). r(c). s(b). s(d).",
        "head_pred(f,1). body_pred(p,1). body_pred(q,1). body_pred(r,1). body_pred(s,1). max_vars(1).",
        "pos(f(a)). pos(f(b)). pos(f(e)). neg(f(c)). neg(f(d)).",
    );
    for strategy in Strategy::ALL {
        let outcome = Setup { stop_after_steps: 1, ..task.with(strategy) }.run().outcome;
        assert_eq!((outcome.status, outcome.progress.programs_tested), (Status::Timeout, 2));
        let best = outcome.best.unwrap();
        assert!(!best.solution && best.confusion.tp > 0 && best.confusion.fp == 0);
    }
}

#[test]
fn it_stops_at_the_memory_limit() {
    let mut setup = last();
    setup.limits.memory_bytes = 1_000;
    let outcome = setup.run().outcome;
    assert_eq!(outcome.status, Status::Timeout);
    assert!(outcome.advice[0].contains("memory limit"), "{:?}", outcome.advice);
}

#[test]
fn bk_that_loops_or_throws_does_not_lose_the_optimum() {
    let setup = setup(
        "size(a,1). size(b,0). size(c,4). spin(X) :- spin(f(X)). small(N) :- 4 / N > 2. bad(X) :- throw(X).",
        "head_pred(f,1). body_pred(spin,1). body_pred(bad,1). body_pred(small,1). body_pred(size,2). max_vars(2). max_body(2).",
        "pos(f(a)). neg(f(b)). neg(f(c)).",
    );
    for strategy in Strategy::ALL {
        let run = setup.with(strategy).run();
        assert_eq!(run.optimum(), "f(A):- size(A,B),small(B).");
        let undecided = run.outcome.undecided;
        assert!(undecided.out_of_budget > 0 && undecided.threw > 0, "{undecided:?}");
    }
}

#[test]
fn a_rule_that_throws_goes_after_the_rule_that_it_would_hide() {
    let run = setup(
        "big(X) :- X > 10. named(X) :- atom(X).",
        "head_pred(f,1). body_pred(big,1). body_pred(named,1). max_vars(1).",
        "pos(f(20)). pos(f(twenty)). neg(f(3)).",
    );
    for strategy in Strategy::ALL {
        assert_eq!(
            run.with(strategy).run().optimum(),
            "f(A):- named(A).\nf(A):- big(A).",
            "{strategy:?}"
        );
    }
}

#[test]
fn an_error_prunes_only_when_no_other_branch_could_succeed() {
    let setup = setup(
        "has(a,x). has(a,20). has(b,3). has(c,y). big(N) :- N > 10. num(N) :- number(N).",
        "head_pred(f,1). body_pred(has,2). body_pred(num,1). body_pred(big,1). max_vars(2).",
        "pos(f(a)). neg(f(b)). neg(f(c)).",
    );
    for strategy in Strategy::ALL {
        assert_eq!(setup.with(strategy).run().optimum(), "f(A):- has(A,B),num(B),big(B).");
    }
    let run = setup.with(Strategy::Popper).run();
    let hopeless = run.steps().find(|step| step.program[0].body == ["big(A)"]).unwrap();
    assert!(hopeless.constraints.iter().any(|it| it.kind == Kind::Specialisation));
}

#[test]
fn of_two_solutions_of_one_size_the_one_that_always_ends_wins() {
    let bias = "head_pred(path,2). body_pred(edge,2). enable_recursion. max_vars(3).";
    let examples =
        "pos(path(a,b)). pos(path(a,d)). pos(path(b,d)). neg(path(d,a)). neg(path(b,a)).";
    for strategy in Strategy::ALL {
        let run = setup("edge(a,b). edge(b,c). edge(c,d).", bias, examples).with(strategy).run();
        assert_eq!((run.optimal_size(), run.outcome.advice.len()), (5, 0), "{}", run.program());
        assert!(run.program().lines().all(|clause| clause.contains("edge")));

        let cyclic = "edge(a,b). edge(b,c). edge(c,d). edge(x,y). edge(y,x). edge(v,w). edge(w,v).";
        let run = setup(cyclic, bias, &format!("{examples} neg(path(x,v)).")).with(strategy).run();
        assert_eq!(run.optimal_size(), 5);
        assert!(run.outcome.advice[0].contains("does not end"), "{:?}", run.outcome);
    }
}

#[test]
fn a_slow_proof_of_a_negative_is_not_mistaken_for_a_failure() {
    let run = setup(
        "slow(a). slow(b) :- count(30000). count(0). count(N) :- N > 0, M is N - 1, count(M). quick(a). quick(b). quick(c). sure(a). sure(d).",
        "head_pred(f,1). body_pred(slow,1). body_pred(quick,1). body_pred(sure,1). max_vars(1).",
        "pos(f(a)). neg(f(b)). neg(f(d)).",
    );
    for strategy in Strategy::ALL {
        assert_eq!(run.with(strategy).run().optimal_size(), 3, "{strategy:?}");
    }
}

#[test]
fn two_targets_may_call_each_other() {
    let setup = setup(
        "zero(0). less(N,M) :- N > 0, M is N - 1.",
        "head_pred(even,1). head_pred(odd,1). body_pred(zero,1). body_pred(less,2). enable_recursion. max_vars(2). max_clauses(3).
         direction(even,(in,)). direction(odd,(in,)). direction(zero,(in,)). direction(less,(in,out)).",
        "pos(even(0)). pos(even(4)). pos(odd(3)). pos(odd(7)). neg(even(3)). neg(odd(2)). neg(odd(0)). neg(even(1)).",
    );
    for strategy in Strategy::ALL {
        let expected =
            "even(A):- zero(A).\neven(A):- less(A,B),odd(B).\nodd(A):- less(A,B),even(B).";
        assert_eq!(setup.with(strategy).run().optimum(), expected);
    }
}

#[test]
fn an_invented_predicate_may_recurse_and_gets_types_and_directions() {
    let setup = setup(
        &format!("{LISTS} zero(X) :- X =:= 0."),
        "head_pred(f,2). body_pred(head,2). body_pred(tail,2). body_pred(zero,1).
         enable_pi. enable_recursion. max_vars(3). max_body(2). max_clauses(3).
         type(f,(list,list)). type(head,(list,int)). type(tail,(list,list)). type(zero,(int,)).
         direction(f,(in,in)). direction(head,(in,out)). direction(tail,(in,out)). direction(zero,(in,)).",
        "pos(f([0],[0])). pos(f([1,2,3,0],[0,4])). pos(f([0,5],[6,7,8,9,0])). pos(f([1,0],[2,3,0])).
         neg(f([0,1],[1,2])). neg(f([1,2,3,4],[0,1])). neg(f([1],[1])).",
    );
    let expected =
        "f(A,B):- inv1(A),inv1(B).\ninv1(A):- head(A,B),zero(B).\ninv1(A):- tail(A,B),inv1(B).";
    for strategy in [Strategy::Hempel, Strategy::Combo] {
        assert_eq!(setup.with(strategy).run().optimum(), expected);
    }
}

#[test]
fn the_functional_check_stands_in_for_negatives() {
    let bk = format!("{LISTS} element(L,X) :- member(X,L).");
    let bias = "head_pred(f,2). body_pred(element,2). body_pred(head,2). body_pred(tail,2). max_vars(3).
                direction(f,(in,out)). direction(element,(in,out)). direction(head,(in,out)). direction(tail,(in,out)).";
    let examples = "pos(f([a,b,c],b)). pos(f([d,e,f],e)).";
    for strategy in Strategy::ALL {
        assert_eq!(
            setup(&bk, bias, examples).with(strategy).run().optimum(),
            "f(A,B):- element(A,B)."
        );
        let functional = setup(&bk, &format!("{bias} functional."), examples);
        assert_eq!(functional.with(strategy).run().optimum(), "f(A,B):- tail(A,C),head(C,B).");
    }
}

const CHAIN: (&str, &str, &str) = (
    "up(a,b). up(b,c). far(a,c).",
    "head_pred(f,2). body_pred(up,2). body_pred(far,2). max_vars(3). max_body(2).",
    "pos(f(a,c)). neg(f(a,b)).",
);

#[test]
fn metarules_and_free_form_constraints_shape_the_answer() {
    let (bk, bias, examples) = CHAIN;
    for extra in [
        "metarule(\"P(A,B) :- Q(A,C), R(C,B)\").",
        "short(C) :- body_size(C,1). :- short(_). :- body_literal(_,far,_,_), clause(0).",
    ] {
        for strategy in Strategy::ALL {
            let run = setup(bk, &format!("{bias} {extra}"), examples).with(strategy).run();
            assert_eq!(run.optimum(), "f(A,B):- up(A,C),up(C,B).", "{extra} {strategy:?}");
        }
    }
}

#[test]
fn an_empty_space_names_the_limit_to_raise() {
    let advice = |bias: &str| {
        let outcome = setup("p(a). q(a,b,c).", &format!("head_pred(f,2). {bias}"), "pos(f(a,a)).")
            .run()
            .outcome;
        assert_eq!(outcome.status, Status::NoSolution);
        outcome.advice.join(" ")
    };
    assert!(advice("body_pred(p,1). max_body(1).").contains("raise max_body to 2"));
    assert!(advice("body_pred(q,3). max_vars(2).").contains("raise max_vars"));
    assert!(
        advice("body_pred(p,1). type(p,(t,)). type(f,(t,u)).").contains("No body_pred can take B")
    );
}

#[test]
fn the_facts_in_the_held_out_file_are_for_its_examples_alone() {
    let setup = load(Sources {
        bk: "red(1). big(1). big(2).".into(),
        bias: "head_pred(f,1). body_pred(red,1). body_pred(big,1).".into(),
        examples: "pos(f(1)). neg(f(2)).".into(),
        test: Some("red(2). pos(f(2)). neg(f(1)).".into()),
    });
    let run = setup.run();
    assert_eq!(run.optimum(), "f(A):- red(A).");
    assert_eq!(run.outcome.held_out, Some(Confusion { tp: 1, fn_: 0, tn: 1, fp: 0 }));

    let killed = Outcome { held_out: None, ..run.outcome.clone() };
    let mut inspector = setup.inspector(&[]);
    assert_eq!(
        inspector.complete(killed, &setup.settings, setup.scryer()),
        Ok(run.outcome.clone())
    );
    let marks = inspector.marks(&run.outcome.best.unwrap().program);
    assert_eq!(
        marks,
        Ok(vec![Mark::Proved, Mark::Failed]),
        "the inspector keeps the task's own BK"
    );
}

#[test]
fn noise_is_named_and_held_out_examples_are_scored() {
    let bk: String =
        (0..20).map(|n| format!("{}({n}).\n", if n < 10 { "low" } else { "high" })).collect();
    let label = |n| if (n < 10) != (n == 3 || n == 15) { "pos" } else { "neg" };
    let setup = load(Sources {
        bk,
        bias: "head_pred(f,1). body_pred(low,1). body_pred(high,1).".into(),
        examples: (0..18).map(|n| format!("{}(f({n})).\n", label(n))).collect(),
        test: Some("pos(f(3)). neg(f(18)). pos(f(19)).".into()),
    });
    let strict = setup.run().outcome;
    assert_eq!(strict.status, Status::NoSolution);
    assert!(strict.advice[0].contains("f(0) (line 1)"), "{:?}", strict.advice);
    let run = setup.noisy().run();
    assert_eq!(run.optimum(), "f(A):- low(A).");
    assert_eq!(
        run.outcome.misclassified,
        [9, 10],
        "the last positive, f(15), and the first negative, f(3)"
    );
    assert_eq!(run.outcome.held_out, Some(Confusion { tp: 1, fn_: 1, tn: 1, fp: 0 }));
}
