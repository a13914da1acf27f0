//! What should make no difference to a verdict makes none.

use fastrand::Rng;
use refute_events::{Status, Strategy};

use crate::random_task::{Family, world};
use crate::support::seeds;
use crate::world::{Switch, World};

const FAMILIES: [Family; 7] = [
    Family::Facts,
    Family::Constrained,
    Family::Cyclic,
    Family::Throwing,
    Family::NonLogical,
    Family::Lists,
    Family::Recursive,
];

fn optimum(world: &World, strategy: Strategy) -> Option<u32> {
    let outcome = world.task().with(strategy).run().outcome;
    assert!(matches!(outcome.status, Status::Optimal | Status::NoSolution), "{}", world.text());
    outcome.best.filter(|best| best.solution).map(|best| best.size)
}

/// Beyond `max_clauses`, `combo` promises only the unions of single rules, under no constraint.
fn strategies(world: &World) -> Vec<Strategy> {
    let unites_rules = world.options.is_empty() && world.constraints.is_empty();
    [Strategy::Hempel].into_iter().chain(unites_rules.then_some(Strategy::Combo)).collect()
}

fn worlds() -> impl Iterator<Item = (World, Rng)> {
    seeds(12).flat_map(|seed| FAMILIES.map(|family| (world(family, seed), Rng::with_seed(seed))))
}

#[test]
fn shuffling_declarations_examples_and_arguments_keeps_the_optimal_size() {
    for (world, mut rng) in worlds() {
        let shuffled = world.shuffled(&mut rng);
        for strategy in strategies(&world) {
            let context = format!("{strategy:?}\n{}\n{}", world.text(), shuffled.text());
            assert_eq!(optimum(&world, strategy), optimum(&shuffled, strategy), "{context}");
        }
    }
}

#[test]
fn a_larger_bias_never_gives_a_larger_answer() {
    let mut smaller_answers = 0;
    for (mut world, mut rng) in worlds() {
        let larger = world.clone();
        match rng.u8(..5) {
            0 => world.max_body -= 1,
            1 if world.max_vars > world.predicates[0].arity.max(1) => world.max_vars -= 1,
            2 if world.max_clauses > 1 => world.max_clauses -= 1,
            3 if world.has(Switch::Recursion) => {
                world.options.retain(|&it| it != Switch::Recursion)
            }
            _ if world.constraints.is_empty() => _ = world.predicates.pop(),
            _ => world.max_body -= 1,
        }
        for strategy in strategies(&larger) {
            let [before, after] =
                [&world, &larger].map(|it| optimum(it, strategy).unwrap_or(u32::MAX));
            assert!(after <= before, "{strategy:?}\n{}\n{}", world.text(), larger.text());
            smaller_answers += u32::from(after < before);
        }
    }
    assert!(smaller_answers > 10, "the larger bias helps only {smaller_answers} times");
}
