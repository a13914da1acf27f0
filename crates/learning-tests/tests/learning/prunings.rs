//! Each pruning can be switched off alone. Its constraints then go, and the least cost stays.

use std::collections::BTreeMap;

use refute_events::{Constraint, Kind, Status, Strategy};
use refute_learner::ablation::prunings;

use crate::random_task::{Family, world};
use crate::support::{LISTS, Run, Setup, seeds, setup, why};
use crate::world::World;

/// Each pruning is switched off on this many tasks where it acts, or on all if there are fewer.
const TASKS_EACH: u64 = 6;

/// Which pruning a constraint comes from, as far as a trace tells.
fn author(constraint: &Constraint, strategy: Strategy) -> String {
    let name = match (constraint.kind, &*why(constraint)) {
        (Kind::Elimination, _) => "elimination",
        (Kind::Generalisation, "too_costly") => "too_many_errors",
        (_, "too_costly") if strategy == Strategy::Combo => "too_costly_alone",
        (_, "too_costly") => "too_many_misses",
        (_, "unsatisfiable") if constraint.program[0].body.len() == 1 => "no_facts",
        (_, "interchangeable") => "symmetric",
        _ => return why(constraint),
    };
    name.into()
}

fn acts(pruning: &str, run: &Run, strategy: Strategy) -> bool {
    run.constraints().any(|it| author(it, strategy) == pruning)
}

/// The status, and the cost of the solution.
fn verdict(run: &Run) -> (Status, Option<u32>) {
    let solution = run.outcome.best.as_ref().filter(|best| best.solution);
    (run.outcome.status, solution.map(|it| it.size + it.confusion.fn_ + it.confusion.fp))
}

/// What the random tasks lack: `functional`, and a predicate with no facts.
fn second_element() -> Setup {
    setup(
        &format!("{LISTS} element(L,X) :- member(X,L). :- dynamic(marked/1)."),
        "head_pred(f,2). body_pred(element,2). body_pred(head,2). body_pred(tail,2). body_pred(marked,1).
         functional. enable_recursion. max_vars(3). max_body(2).
         direction(f,(in,out)). direction(element,(in,out)). direction(head,(in,out)). direction(tail,(in,out)).",
        "pos(f([a,b,c],b)). pos(f([d,e,f],e)).",
    )
}

fn tasks() -> Vec<Setup> {
    let families = [
        Family::Facts,
        Family::LongRules,
        Family::Throwing,
        Family::NonLogical,
        Family::Lists,
        Family::Cyclic,
        Family::Recursive,
        Family::Inventing,
        Family::Constants,
    ];
    let random = seeds(10).flat_map(|seed| families.map(|family| world(family, seed).task()));
    let large = seeds(10).flat_map(|seed| {
        [Family::LongRules, Family::Constrained]
            .map(|it| world(it, seed).task().hasty().with_heuristics_after(0))
    });
    let exact = random.chain(large).chain([second_element()]);
    exact.flat_map(|task| [task.clone().noisy(), task]).collect()
}

fn check(strategy: Strategy) {
    // That one adds no constraint of its own, and has the test below.
    let names = prunings(strategy).filter(|&name| name != "wide_elimination");
    let mut tried: BTreeMap<&str, u64> = names.map(|name| (name, 0)).collect();
    for setup in tasks().iter().map(|task| task.with(strategy)) {
        let run = setup.run();
        for (&name, count) in &mut tried {
            if *count < seeds(TASKS_EACH).end && acts(name, &run, strategy) {
                let without = setup.without(name).run();
                let context = format!("{name}, {:?}\n{}", setup.settings, setup.task.bias.asp);
                assert!(!acts(name, &without, strategy), "it still acts: {context}");
                assert_eq!(verdict(&without), verdict(&run), "{context}");
                *count += 1;
            }
        }
    }
    assert!(tried.values().all(|&count| count > 0), "some pruning never acts: {tried:?}");
}

#[test]
fn under_enumerate() {
    check(Strategy::Enumerate);
}

#[test]
fn under_popper() {
    check(Strategy::Popper);
}

#[test]
fn under_hempel() {
    check(Strategy::Hempel);
}

#[test]
fn under_combo() {
    check(Strategy::Combo);
}

#[test]
fn wide_elimination_spares_tests_of_non_separable_programs() {
    let (mut with, mut without) = (0, 0);
    for family in [Family::Recursive, Family::Inventing] {
        for world in seeds(TASKS_EACH).map(|seed| world(family, seed)) {
            let setup = World { max_vars: 3, max_body: 3, ..world }.task();
            let (wide, narrow) = (setup.run(), setup.without("wide_elimination").run());
            assert_eq!(verdict(&wide), verdict(&narrow), "{}", setup.task.bias.asp);
            with += wide.outcome.progress.programs_tested;
            without += narrow.outcome.progress.programs_tested;
        }
    }
    assert!(with < without, "{with} programs are tested with it, and {without} without");
}
