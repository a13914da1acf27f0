//! On random tasks, every strategy's verdict is the one that SWI-Prolog gets by brute force.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;
use refute_events::{Status, Strategy};

use crate::oracle::{judge, least};
use crate::random_task::{Family, world};
use crate::support::{Run, seeds, why};
use crate::world::{Switch, World};

/// What is wrong with the verdict, if anything. `None` for the least cost means that nothing fits.
fn fault(
    world: &World,
    run: &Run,
    noisy: bool,
    most_clauses: usize,
    least: Option<u32>,
) -> Option<String> {
    let (status, positives) = (run.outcome.status, world.examples.iter().filter(|it| it.1).count());
    let [literal, fn_, fp] = world.weights.unwrap_or([1; 3]).map(|it| it as u32);
    // With recursion or a sum, some values may escape the search, and then it promises nothing.
    let may_doubt = world.has(Switch::Recursion) || world.unknowns.numerical.contains(&"add");
    let doubts =
        may_doubt && run.outcome.advice.iter().any(|it| it.contains("not with every value"));
    let Some(best) = &run.outcome.best else {
        let is_right = match doubts {
            true => status == Status::Timeout,
            false => {
                status == Status::NoSolution && least == noisy.then_some(fn_ * positives as u32)
            }
        };
        return (!is_right)
            .then(|| format!("{status:?} with no program, but the least is {least:?}"));
    };
    let (judged, counts) = (judge(world, &run.program()), best.confusion);
    let cost = literal * best.size + fn_ * counts.fn_ + fp * counts.fp;
    let complaint = if (judged.true_positives, judged.false_positives) != (counts.tp, counts.fp) {
        "its counts are wrong"
    } else if !judged.is_in_bias || best.program.len() > most_clauses {
        "it is outside the bias"
    } else if doubts && status == if best.solution { Status::Solution } else { Status::Timeout } {
        return None;
    } else if status != if best.solution { Status::Optimal } else { Status::NoSolution } {
        "it has no verdict"
    } else if least.is_some_and(|least| !best.solution || cost > least) {
        "there is a better one"
    } else if best.solution && !noisy && judged.hides_a_proof {
        "it hides a proof of a negative"
    } else {
        return None;
    };
    Some(format!(
        "{complaint}: {status:?}, {counts:?}, {judged:?}, least {least:?}\n{}",
        run.program()
    ))
}

fn check(family: Family, count: u64, prunings: &[&str]) {
    check_seeds(family, seeds(count), prunings);
}

/// Each of `prunings` must come up, or the tasks would not be testing it.
fn check_seeds(family: Family, seeds: Range<u64>, prunings: &[&str]) {
    let (mut solved, mut proved, mut reasons, mut faults) = (0, 0, BTreeSet::new(), Vec::new());
    for seed in seeds.clone() {
        let (world, noisy) = (world(family, seed), seed % 5 == 4);
        let (mut task, least) = (world.task(), least(&world, noisy));
        task.settings.noisy = noisy;
        // These tasks are over before a heuristic would be due.
        if seed % 3 == 1 {
            task = task.with_heuristics_after(0);
        }
        // And before the rule search would join components, or put rules off.
        if seed % 4 >= 2 {
            task = task.hasty();
        }
        solved += u64::from(least.whole.is_some());
        for strategy in Strategy::ALL {
            let on_clingo = seed % 8 == 3 && strategy != Strategy::Enumerate;
            let run = if on_clingo { task.on_clingo() } else { task.clone() }.with(strategy).run();
            proved +=
                usize::from(matches!(run.outcome.status, Status::Optimal | Status::NoSolution));
            reasons.extend(run.constraints().map(why));
            let fault = match strategy {
                Strategy::Combo => fault(&world, &run, noisy, usize::MAX, least.united),
                _ => fault(&world, &run, noisy, world.max_clauses, least.whole),
            };
            let context = format!("{family:?} seed {seed}, {strategy:?}, noisy {noisy}");
            faults.extend(fault.map(|it| format!("{context}: {it}\n{}", world.text())));
        }
    }
    assert!(faults.is_empty(), "{} faults\n{}", faults.len(), faults.join("\n"));
    assert!(proved >= 3 * seeds.clone().count(), "only {proved} runs have a verdict");
    for pruning in prunings {
        assert!(reasons.contains(*pruning), "no {pruning} among {reasons:?}");
    }
    assert!(
        solved >= seeds.count() as u64 / 3,
        "too few of the tasks have a solution to mean much: {solved}"
    );
}

#[test]
fn over_facts() {
    let with_noise = ["not_worth_its_size", "few_errors", "too_costly"];
    let plain =
        ["misses_positive", "consistent", "same_facts", "symmetric", "unsatisfiable", "joined"];
    check(Family::Facts, 133, &[&plain[..], &with_noise].concat());
}

#[test]
fn with_weights_for_literals_and_errors() {
    let (mut reasons, mut differ) = (BTreeSet::new(), 0);
    let families =
        [Family::Facts, Family::Facts, Family::Throwing, Family::Cyclic, Family::Constants];
    for seed in seeds(100) {
        let (rng, plain) = (&mut Rng::with_seed(seed), world(families[seed as usize % 5], seed));
        let weights = Some([rng.usize(1..=3), rng.usize(2..=7), rng.usize(1..=7)]);
        let world = World { weights, ..plain.clone() };
        let (task, least) = (world.task().noisy().with_heuristics_after(0), least(&world, true));
        for strategy in Strategy::ALL {
            let run = task.with(strategy).run();
            let fault = match strategy {
                Strategy::Combo => fault(&world, &run, true, usize::MAX, least.united),
                _ => fault(&world, &run, true, world.max_clauses, least.whole),
            };
            assert_eq!(fault, None, "seed {seed}, {strategy:?}, {weights:?}\n{}", world.text());
            reasons.extend(run.constraints().map(why));
        }
        differ += usize::from(task.run().program() != plain.task().noisy().run().program());
    }
    assert!(differ >= 25, "the weights changed only {differ} answers");
    for pruning in ["bound", "too_costly", "few_errors", "not_worth_its_size"] {
        assert!(reasons.contains(pruning), "no {pruning} among {reasons:?}");
    }
}

#[test]
fn with_long_rules() {
    let prunings = ["dominated", "covers_too_few", "indiscriminate", "implied", "same_value"];
    check(Family::LongRules, 20, &prunings);
}

#[test]
fn with_symmetric_sums_and_many_examples() {
    check(Family::Sums, 18, &["interchangeable", "same_value"]);
}

#[test]
fn under_the_users_constraints() {
    check(Family::Constrained, 60, &["consistent", "searched_aside"]);
}

#[test]
fn where_a_simpler_rule_may_be_outside_the_bias() {
    check(Family::Restricted, 120, &["implied", "same_facts", "indiscriminate", "same_value"]);
}

#[test]
fn on_graphs_with_cycles() {
    check(Family::Cyclic, 20, &["misses_every_positive", "covers_too_few"]);
}

#[test]
fn with_invention() {
    check(Family::Inventing, 15, &["misses_every_positive"]);
}

#[test]
fn with_two_inventions() {
    check(Family::InventingMore, 2, &["proves_negative"]);
}

#[test]
fn with_bk_that_throws() {
    check(Family::Throwing, 110, &["proves_negative", "consistent", "same_value"]);
}

#[test]
fn with_bk_that_tests_unbound_arguments() {
    check(Family::NonLogical, 60, &["misses_positive", "consistent"]);
}

#[test]
fn on_lists() {
    check(Family::Lists, 40, &["same_value"]);
}

#[test]
fn with_recursion_that_throws_or_loops() {
    check(Family::Recursive, 20, &["proves_negative"]);
}

#[test]
fn with_clpfd() {
    check(Family::Clpfd, 20, &["consistent"]);
}

#[test]
fn with_constants() {
    check(Family::Constants, 40, &["no_consistent_values", "no_useful_values", "implied"]);
}

#[test]
fn with_thresholds() {
    check(Family::Numbers, 25, &["no_useful_values"]);
}

#[test]
fn with_negation() {
    check(Family::Negation, 30, &["unsatisfiable", "implied"]);
}

#[test]
fn with_a_negated_helper() {
    check(Family::NegatedHelper, 20, &["proves_negative", "misses_positive"]);
}

#[test]
fn with_repeated_variables() {
    check(Family::Repeats, 25, &["consistent"]);
}

#[test]
fn with_several_of_those() {
    check(Family::Mixed, 40, &["no_useful_values"]);
}

#[test]
fn with_several_of_those_and_recursion() {
    check(Family::MixedRecursive, 20, &["misses_positive"]);
}

#[test]
fn with_noise_and_many_rules_that_get_in_each_others_way() {
    check_seeds(Family::Lists, 639..640, &[]);
}

#[test]
fn with_many_recursive_programs_that_spoil_each_other() {
    check_seeds(Family::Cyclic, 88..89, &[]);
}

#[test]
fn with_loops_on_the_negatives_before_one_that_a_clause_proves() {
    for seed in [1721, 2586, 2853] {
        check_seeds(Family::Throwing, seed..seed + 1, &[]);
    }
}

#[test]
fn with_a_constant_where_a_constraint_wants_a_head_variable() {
    check_seeds(Family::Mixed, 66..67, &[]);
}
