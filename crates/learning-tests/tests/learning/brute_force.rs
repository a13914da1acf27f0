//! On random tasks every strategy finds the optimum that brute force finds, or also finds none.

use std::collections::{BTreeMap, BTreeSet};

use refute_events::{Outcome, Status, Strategy};

use crate::oracle::{Relation, World};
use crate::random_task::{Family, task, world};
use crate::support::{seeds, why};

fn least(world: &World, sizes: &BTreeMap<Relation, u32>, noisy: bool) -> Option<u32> {
    let fitting = sizes.iter().filter(|&(&proved, _)| noisy || world.errors(proved) == 0);
    fitting.map(|(&proved, size)| size + world.errors(proved)).min()
}

/// The learner's size or cost, after checking its answer with the oracle's evaluator.
fn learned(world: &World, outcome: Outcome, noisy: bool, context: &str) -> Option<u32> {
    let context = format!("{context}\n{outcome:#?}");
    let Some(best) = outcome.best.filter(|best| best.solution) else {
        assert_eq!(outcome.status, Status::NoSolution, "{context}");
        return noisy.then_some(world.positives.count_ones());
    };
    assert_eq!(outcome.status, Status::Optimal, "{context}");
    let errors = world.errors(world.proved_by(&best.program));
    assert_eq!(errors, best.confusion.fn_ + best.confusion.fp, "{context}");
    assert_eq!(errors as usize, outcome.misclassified.len(), "{context}");
    Some(best.size + errors)
}

/// Each of `prunings` must come up, or the tasks would not be testing it.
fn check(family: Family, count: u64, prunings: &[&str]) {
    let (mut solved, mut reasons) = (0, BTreeSet::new());
    for seed in seeds(count) {
        let world = world(family, seed);
        let programs = world.sizes_by_coverage();
        solved += u64::from(least(&world, &programs, false).is_some());
        for (noisy, strategy) in
            [false, true].into_iter().flat_map(|it| Strategy::ALL.map(|s| (it, s)))
        {
            let mut setup = task(&world).with(strategy);
            setup.settings.noisy = noisy;
            if seed % 4 == 3 && strategy != Strategy::Enumerate {
                setup = setup.on_clingo();
            }
            let context = format!(
                "{family:?} seed {seed}, {strategy:?}, noisy {noisy}\n{}",
                setup.task.bias.asp
            );
            let run = setup.run();
            reasons.extend(run.constraints().map(why));
            let found = learned(&world, run.outcome, noisy, &context);
            let whole = least(&world, &programs, noisy);
            if strategy != Strategy::Combo {
                assert_eq!(found, whole, "{context}");
                continue;
            }
            let unions = world.sizes_of_unions(whole.filter(|_| noisy));
            let best = whole.into_iter().chain(least(&world, &unions, noisy)).min();
            if noisy || !(world.recursion || world.invention) {
                assert_eq!(found, best, "{context}");
            } else {
                // Unions of recursive or inventing programs are beyond the oracle, and can only help.
                assert!(
                    found.unwrap_or(u32::MAX) <= best.unwrap_or(u32::MAX),
                    "{found:?} {best:?} {context}"
                );
            }
        }
    }
    for pruning in prunings {
        assert!(reasons.contains(*pruning), "no {pruning} among {reasons:?}");
    }
    assert!(solved > count / 4, "too few of the tasks have a solution to mean much: {solved}");
}

#[test]
fn over_facts() {
    check(
        Family::Facts,
        60,
        &[
            "proves_negative",
            "misses_positive",
            "consistent",
            "same_facts",
            "symmetric",
            "not_worth_its_size",
            "few_errors",
            "too_costly",
        ],
    );
}

#[test]
fn with_long_rules() {
    check(
        Family::LongRules,
        24,
        &["dominated", "covers_too_few", "indiscriminate", "implied", "same_value"],
    );
}

#[test]
fn with_bk_that_throws_or_tests_unbound_arguments() {
    check(Family::Computed, 12, &["unsatisfiable", "same_value"]);
}

#[test]
fn with_recursion() {
    check(Family::Recursive, 24, &["misses_every_positive", "covers_too_few"]);
}

#[test]
fn with_invention() {
    check(Family::Inventing, 16, &["misses_every_positive"]);
}

#[test]
fn with_two_inventions() {
    check(Family::InventingMore, 8, &["proves_negative"]);
}
