//! A search under another bias, well-typed or without free-form constraints, keeps the bias's verdict.

use refute_events::{Detour, Event, Status, Strategy};

use crate::bundled::bundled_task;
use crate::homework::{Homework, length};
use crate::support::{LISTS, Run, Setup, setup, why};

fn first_solution(run: &Run) -> u64 {
    let step = |event: &Event| match event {
        Event::Improved(best) if best.solution => Some(best.step),
        _ => None,
    };
    run.events.iter().find_map(step).unwrap()
}

#[test]
fn the_answer_comes_sooner_and_the_proof_is_the_same() {
    let Homework { bk, examples } = length();
    let bias = "head_pred(f,2). body_pred(tail,2). body_pred(empty,1). body_pred(zero,1).
        body_pred(increment,2). enable_recursion. max_vars(4). max_body(3).";
    let mut task = setup(&bk, bias, &examples);
    // The proof gives every program that loops the whole of it.
    task.settings.budget = Some(200);
    for strategy in [Strategy::Hempel, Strategy::Combo] {
        let with = task.with(strategy).with_heuristics_after(0).run();
        let without = task.with(strategy).with_heuristics_after(u64::MAX).run();
        assert_eq!((with.optimal_size(), without.optimal_size()), (7, 7));
        assert!(10 * first_solution(&with) < first_solution(&without));
        assert!(with.steps().any(|it| it.well_typed && it.number == first_solution(&with)));
    }
}

/// The sizes of what this heuristic proposed.
fn proposed(run: &Run, heuristic: Detour) -> Vec<u32> {
    run.steps().filter(|it| it.detour == Some(heuristic)).map(|it| it.size).collect()
}

#[test]
fn a_smaller_program_that_runs_backwards_still_wins() {
    // `twice` is guessed to need its first argument, though the cut lets it run without.
    let task = setup(
        "twice(A,B):- var(A), !, A is B//2. twice(A,B):- B is 2*A. small(1). small(2).
         has(x,2). has(y,4). has(z,6). has(w,8). two(2). four(4).",
        "head_pred(f,1). body_pred(twice,2). body_pred(small,1). body_pred(has,2).
         body_pred(two,1). body_pred(four,1). max_vars(3). max_body(3).",
        "pos(f(x)). pos(f(y)). neg(f(z)). neg(f(w)).",
    );
    let run = task.with_heuristics_after(0).run();
    assert_eq!(run.optimal_size(), 4);
    assert!(!proposed(&run, Detour::WellTyped).is_empty(), "{:?}", run.events);
}

#[test]
fn a_heuristic_obeys_a_free_form_constraint() {
    let task = |constraint: &str| {
        let bias = "head_pred(f,1). body_pred(has,2). body_pred((one;plain),1). max_vars(2).";
        let bk = "has(x,1). has(y,2). one(1). odd(1). plain(1). plain(3). low(1). low(4).";
        setup(bk, &format!("{bias} {constraint}"), "pos(f(x)). neg(f(y)).").with_heuristics_after(0)
    };
    assert_eq!(proposed(&task("").run(), Detour::WellTyped), [3]);
    let run =
        task(":- body_literal(C,has,_,(_,V)), body_literal(C,P,1,(V,)), body_size(C,2), P != has.")
            .run();
    assert_eq!((run.optimal_size(), proposed(&run, Detour::Filtered)), (4, vec![4]));
    assert!(proposed(&run, Detour::WellTyped).is_empty());
}

#[test]
fn functional_with_no_directions_gets_a_program_that_can_give_its_output() {
    // `f(A,B):- small(A),small(B)` gives no other output, but only because it throws.
    let task = setup(
        "small(X):- X < 10. next(X,Y):- Y is X+1.",
        "head_pred(f,2). body_pred(small,1). body_pred(next,2). functional. max_vars(4). max_body(3).",
        "pos(f(1,4)). pos(f(2,5)).",
    );
    assert_eq!(task.run().optimum(), "f(A,B):- next(A,C),next(C,D),next(D,B).");
}

fn third(constraint: &str) -> Setup {
    let bias = format!(
        "head_pred(f,2). body_pred((head;tail;drop),2). max_vars(4). max_body(4).
         type((f;head),(list,item)). type((tail;drop),(list,list)). direction((f;head;tail;drop),(in,out)).
         {constraint}"
    );
    let examples = "pos(f([a,b,c,d],c)). pos(f([x,y,z],z)). neg(f([a,b,c,d],b)).";
    setup(&format!("{LISTS} drop([_,_|T],T)."), &bias, examples).with_heuristics_after(0)
}

fn is_settled_aside(run: &Run) -> bool {
    run.constraints().any(|it| why(it) == "searched_aside")
}

#[test]
fn a_free_form_constraint_that_spares_the_answer_costs_no_search_of_its_own() {
    let run = third(":- body_literal(C,drop,_,_), body_literal(C,tail,_,_).").run();
    assert_eq!(run.optimum(), "f(A,B):- drop(A,C),head(C,B).");
    assert!(is_settled_aside(&run) && run.steps().count() == 1);
}

#[test]
fn one_that_rules_out_the_answer_is_a_filter() {
    let run = third(":- body_literal(C,drop,_,_), body_literal(C,head,_,_).").run();
    assert_eq!(run.optimum(), "f(A,B):- tail(A,C),tail(C,D),head(D,B).");
    assert!(is_settled_aside(&run));
}

#[test]
fn a_bias_that_widens_the_encoding_is_left_to_clingo() {
    // With this, a clause need not use its second argument.
    let run = third("body_var(C,1):- clause(C).").run();
    assert!(!is_settled_aside(&run) && run.outcome.best.is_some());
}

#[test]
fn a_stopped_search_names_the_line_that_slows_it() {
    let mut task = third(":- body_literal(C,drop,_,_), body_literal(C,head,_,_).");
    task.stop_after_steps = 1;
    let advice = task.with(Strategy::Popper).run().outcome.advice.join(" ");
    assert!(advice.contains("Line 3 of bias.pl"), "{advice}");
}

#[test]
fn a_constraint_that_rules_out_nearly_everything_is_left_to_clingo() {
    // Without its constraint this space has no end in sight, and a heuristic's work would show in the polls.
    struct Polls(u64);
    impl refute_learner::Host for Polls {
        fn seconds(&self) -> f64 {
            0.0
        }

        fn stop_requested(&mut self) -> bool {
            self.0 += 1;
            self.0 > 40_000
        }

        fn emit(&mut self, _: Event) {}
    }
    let (task, polls) = (bundled_task("corridor").setup().with(Strategy::Combo), &mut Polls(0));
    assert_eq!(task.run_in(polls).status, Status::Optimal);
}
