//! Tasks too large for brute force, and large enough for the joiner and the heuristics to run unbidden.
//! A planted program labels the examples in SWI-Prolog, so no true verdict can be worse than it.

use fastrand::Rng;
use refute_events::{Detour, Proposer, Status};

use crate::oracle::{judge, label};
use crate::random_task::declared;
use crate::support::{Run, seeds, why};
use crate::world::{Constraint, Predicate, Switch, Unknowns, World};

const COLOURS: [&str; 8] = ["c0", "c1", "c2", "c3", "c4", "c5", "c6", "c7"];
const SHAPES: [&str; 8] = ["s0", "s1", "s2", "s3", "s4", "s5", "s6", "s7"];
/// The oracle labels no more at once.
const EXAMPLES: usize = 60;

struct Planted {
    world: World,
    size: u32,
}

fn table(
    name: &'static str,
    types: &[u8],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> Predicate {
    let clauses = rows.into_iter().map(|row| (row, "")).collect();
    Predicate { clauses, types: Some(types.into()), ..declared(name, types.len()) }
}

fn plant(predicates: Vec<Predicate>, program: &str, atoms: Vec<Vec<String>>) -> Planted {
    let mut world = World {
        predicates,
        library: "",
        max_vars: 0,
        max_body: 0,
        max_clauses: 1,
        options: Vec::new(),
        budget: None,
        weights: None,
        unknowns: Unknowns::default(),
        constraints: Vec::new(),
        examples: Vec::new(),
    };
    let truth = label(&world, &atoms, program);
    world.examples =
        atoms.into_iter().zip(0..).map(|(args, at)| (args, truth >> at & 1 == 1)).collect();
    Planted { world, size: program.matches('(').count() as u32 }
}

/// A scene is wanted if it has a piece of each of some kinds. Most others lack just one.
fn scenes(rng: &mut Rng, parts: usize) -> Planted {
    let wanted = Vec::from_iter((0..parts).map(|_| (rng.usize(..8), rng.usize(..8))));
    let mut pieces = Vec::new();
    for scene in 0..EXAMPLES {
        let mut kinds = wanted.clone();
        if scene % 3 > 0 {
            let (colour, shape) = kinds.remove(rng.usize(..parts));
            kinds.extend([(colour, rng.usize(..8)), (rng.usize(..8), shape)]);
        }
        kinds.extend((0..rng.usize(1..5)).map(|_| (rng.usize(..8), rng.usize(..8))));
        pieces.extend(kinds.into_iter().map(|kind| (scene, kind)));
    }
    let pieces = || pieces.iter().enumerate().map(|(at, it)| (format!("p{at}"), it));
    let has = pieces().map(|(piece, it)| vec![format!("scene{}", it.0), piece]);
    let mut predicates = vec![table("f", &[0], []), table("has", &[0, 1], has)];
    for at in 0..8 {
        let having = |is_colour: bool| {
            let kind = move |it: (usize, usize)| if is_colour { it.0 } else { it.1 };
            pieces().filter(move |it| kind(it.1.1) == at).map(|it| vec![it.0])
        };
        predicates.extend([
            table(COLOURS[at], &[1], having(true)),
            table(SHAPES[at], &[1], having(false)),
        ]);
    }
    let part = |(at, &(colour, shape)): (usize, &(usize, usize))| {
        format!("has(A,P{at}),{}(P{at}),{}(P{at})", COLOURS[colour], SHAPES[shape])
    };
    let body = Vec::from_iter(wanted.iter().enumerate().map(part)).join(",");
    let atoms = (0..EXAMPLES).map(|it| vec![format!("scene{it}")]).collect();
    let mut planted = plant(predicates, &format!("f(A):- {body}."), atoms);
    (planted.world.max_vars, planted.world.max_body) = (1 + parts, 3 * parts);
    planted
}

/// Three steps along either of two kinds of edge, which a helper says in 8 literals and rules in 32.
fn walks(rng: &mut Rng) -> Planted {
    const NODES: usize = 120;
    let next = [(); 4].map(|()| Vec::from_iter((0..NODES).map(|_| rng.usize(..NODES))));
    let pair = |from: usize, to: usize| vec![format!("n{from}"), format!("n{to}")];
    let edges = ["p", "q", "r", "s"].into_iter().zip(&next);
    let edges =
        edges.map(|(name, next)| table(name, &[0, 0], (0..NODES).map(|it| pair(it, next[it]))));
    let predicates = [table("f", &[0, 0], [])].into_iter().chain(edges).collect();
    let walk = |from| {
        let kinds = if from % 2 == 0 { 2 } else { 4 };
        pair(from, (0..3).fold(from, |node, _| next[rng.usize(..kinds)][node]))
    };
    let program =
        "f(A,B):- inv1(A,C),inv1(C,D),inv1(D,B).\ninv1(A,B):- p(A,B).\ninv1(A,B):- q(A,B).";
    let mut planted = plant(predicates, program, (0..EXAMPLES).map(walk).collect());
    let world = &mut planted.world;
    world.predicates.iter_mut().for_each(|it| it.inputs = Some(vec![true, false]));
    (world.max_vars, world.max_body, world.max_clauses) = (4, 3, 3);
    world.options.push(Switch::Invention);
    planted
}

/// Checks the runs, and that over a third of them took the shortcut.
fn check(
    count: u64,
    steps: usize,
    make: impl Fn(&mut Rng) -> Planted,
    took_it: impl Fn(&Run) -> bool,
) {
    let mut taken = 0;
    for seed in seeds(count) {
        let Planted { world, size } = make(&mut Rng::with_seed(seed));
        let mut task = world.task();
        task.stop_after_steps = steps;
        let run = task.run();
        let (status, context) = (run.outcome.status, format!("seed {seed}: {}", run.program()));
        let best = run.outcome.best.as_ref().filter(|it| it.solution).expect(&context);
        assert!(
            status == Status::Solution || status == Status::Optimal && best.size <= size,
            "{context}"
        );
        let judged = judge(&world, &run.program());
        let counts = (judged.true_positives, judged.false_positives, judged.is_in_bias);
        assert_eq!(counts, (best.confusion.tp, 0, true), "{context}");
        taken += usize::from(took_it(&run));
    }
    assert!(3 * taken > seeds(count).count(), "only {taken} runs took it");
}

fn has_found(run: &Run, detour: Detour) -> bool {
    run.steps().any(|it| it.detour == Some(detour))
}

#[test]
fn the_joiner_proves_nothing_false() {
    let has_joined = |run: &Run| {
        let has_proposed = run.steps().any(|it| it.generator == Some(Proposer::Joiner));
        has_proposed || run.constraints().any(|it| why(it) == "joined")
    };
    check(4, usize::MAX, |rng| scenes(rng, 6), has_joined);
}

#[test]
fn a_long_rule_is_found_by_joining_parts() {
    check(4, 20_000, |rng| scenes(rng, 6), |run| has_found(run, Detour::Joins));
}

#[test]
fn a_free_form_constraint_is_proved_on_the_side() {
    let constrained = |rng: &mut Rng| {
        let mut planted = scenes(rng, 2);
        planted.world.predicates.push(table("odd", &[1], [vec!["p0".into()]]));
        planted.world.constraints.push(Constraint::Apart("odd", "c0"));
        planted
    };
    let is_proved_aside = |run: &Run| run.constraints().any(|it| why(it) == "searched_aside");
    check(4, usize::MAX, constrained, is_proved_aside);
}

#[test]
fn a_bias_with_no_types_is_searched_with_some_first() {
    let untyped = |rng: &mut Rng| {
        let mut planted = scenes(rng, 4);
        planted.world.predicates.iter_mut().for_each(|it| it.types = None);
        planted
    };
    check(4, 20_000, untyped, |run| has_found(run, Detour::WellTyped));
}

#[test]
fn a_helper_is_built_before_its_caller() {
    check(4, 20_000, walks, |run| has_found(run, Detour::Helpers));
}
