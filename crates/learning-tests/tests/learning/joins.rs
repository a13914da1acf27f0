//! Joining components finds long rules, and gives the verdicts that testing every rule gives.

use fastrand::Rng;
use refute_events::{Check, Detour, Kind, Proposer, Status};

use crate::random_task::{Family, world};
use crate::support::{Run, Setup, seeds, setup, why};
use crate::world::{Constraint, World};

const KINDS: usize = 9;

/// A scene is wanted if it has a piece of each kind in one of the lists. A kind is a colour and a shape.
fn scenes(lists: &[&[(usize, usize)]], limits: &str) -> Setup {
    let (rng, mut bk, mut examples) = (&mut Rng::with_seed(1), String::new(), String::new());
    for scene in 0..80 * lists.len() {
        let mut pieces = lists[scene % lists.len()].to_vec();
        if scene / lists.len() % 2 == 1 {
            let (colour, shape) = pieces.remove(scene / lists.len() / 2 % pieces.len());
            pieces.extend([(colour, (shape + 1) % KINDS), ((colour + 1) % KINDS, shape)]);
        }
        pieces.extend((0..2).map(|_| (rng.usize(..KINDS), rng.usize(..KINDS))));
        for (at, (colour, shape)) in pieces.iter().enumerate() {
            let piece = format!("p{scene}_{at}");
            bk += &format!("has(s{scene},{piece}). c{colour}({piece}). s{shape}({piece}).\n");
        }
        let is_wanted = lists.iter().any(|list| list.iter().all(|it| pieces.contains(it)));
        examples += &format!("{}(f(s{scene})).\n", if is_wanted { "pos" } else { "neg" });
    }
    let bias = format!(
        "head_pred(f,1). type(f,(scene,)). body_pred(has,2). type(has,(scene,piece)). {limits}
         look(c0;c1;c2;c3;c4;c5;c6;c7;c8;s0;s1;s2;s3;s4;s5;s6;s7;s8).
         body_pred(P,1):- look(P). type(P,(piece,)):- look(P)."
    );
    setup(&bk, &bias, &examples)
}

const SEVEN: &[(usize, usize)] = &[(0, 3), (1, 7), (2, 0), (3, 5), (4, 1), (5, 8), (6, 2)];

#[test]
fn a_rule_of_22_literals_is_found_and_proved_smallest() {
    let task = scenes(&[SEVEN], "max_vars(8). max_body(21).");
    let run = task.run();
    assert_eq!((run.optimal_size(), task.recheck(&run)), (22, Check::Agreed));
    assert!(run.steps().any(|it| it.detour == Some(Detour::Joins)));
    assert_eq!(run.constraints().last().unwrap().kind, Kind::Rest);
}

#[test]
fn two_long_rules_are_found() {
    let other = &[(8, 8), (7, 0), (2, 4), (0, 6), (4, 4)];
    let mut task = scenes(&[&SEVEN[..5], other], "max_vars(6). max_body(15).");
    task.stop_after_steps = 4_000;
    let best = task.run().outcome.best.unwrap();
    assert!(best.solution && best.size <= 32, "{best:?}");
}

#[test]
fn with_noise_a_long_rule_joins_the_pool_ahead_of_its_turn() {
    let mut task = scenes(&[&SEVEN[..5]], "max_vars(6). max_body(15).").noisy();
    task.stop_after_steps = 4_000;
    let run = task.run();
    let best = run.outcome.best.as_ref().unwrap();
    assert!(best.size <= 16 && best.confusion.fn_ + best.confusion.fp == 0, "{best:?}");
    assert!(run.steps().any(|it| it.detour == Some(Detour::Joins) && it.promising));
    let without = task.without("joins").run().outcome.best.unwrap();
    assert!(without.confusion.fn_ + without.confusion.fp > 0, "{without:?}");
}

#[test]
fn a_join_keeps_to_the_limits() {
    for (limits, vars, body) in
        [("max_vars(4). max_body(12).", "E", 12), ("max_vars(5). max_body(9).", "F", 9)]
    {
        let run = scenes(&[&SEVEN[..4]], limits).with_heuristics_after(0).run();
        assert!(run.steps().flat_map(|it| &it.program).all(|it| it.body.len() <= body));
        assert!(!run.program().contains(vars), "{}", run.program());
    }
}

fn verdict(run: &Run) -> (Status, Option<u32>) {
    (run.outcome.status, run.outcome.best.as_ref().filter(|it| it.solution).map(|it| it.size))
}

/// These spaces are too large for the oracle, so the plain rule search stands in for it.
#[test]
fn the_verdict_is_that_of_testing_every_rule() {
    let (mut joined, mut proposed) = (0, 0);
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let family = if seed % 2 == 0 { Family::LongRules } else { Family::Facts };
        let mut world =
            World { max_vars: rng.usize(3..=4), max_body: rng.usize(3..=5), ..world(family, seed) };
        if rng.f32() < 0.3 {
            let at = rng.usize(..world.examples.len());
            world.examples[at].1 = true;
        }
        world.constraints.extend((rng.f32() < 0.2).then_some(Constraint::Once("p")));
        if world.constraints.len() > 1 || world.predicates.iter().any(|it| it.arity > 2) {
            continue;
        }
        let task = world.task();
        let plain = task.with_heuristics_after(u64::MAX).without("joined").run();
        let run = task.hasty().with_heuristics_after(if rng.bool() { 0 } else { u64::MAX }).run();
        assert_eq!(verdict(&run), verdict(&plain), "seed {seed}\n{}", world.text());
        joined += usize::from(run.constraints().any(|it| why(it) == "joined"));
        proposed += usize::from(run.steps().any(|it| it.generator == Some(Proposer::Joiner)));
    }
    assert!(joined > 50 && proposed > 20, "{joined} were joined, and {proposed} had a join tested");
}

#[test]
fn a_component_keeps_the_literal_that_binds_its_input() {
    // `any` excludes nothing, but `rich` cannot run without it.
    let task = setup(
        "any(x,1). any(x,2). any(y,1). any(y,2). rich(x,1). rich(y,2). one(1). tall(x). tall(y).",
        "head_pred(f,1). body_pred(any,2). body_pred(rich,2). body_pred(one,1). max_vars(2).
         direction(f,(in,)). direction(any,(in,out)). direction(rich,(in,in)). direction(one,(in,)).",
        "pos(f(x)). neg(f(y)).",
    );
    assert_eq!(task.hasty().with_heuristics_after(u64::MAX).run().optimal_size(), 4);
}

#[test]
fn constants_as_predicates_are_not_piled_up_unlinked() {
    let numbers = || 0..60;
    let bk = String::from_iter(numbers().map(|it| format!("n{it}({it}). ")))
        + "long(a,41). long(b,43). long(c,40). long(d,43). wide(a,23). wide(b,21). wide(c,23).
           wide(d,20). over(X,Y):- X > Y.";
    let bias = String::from_iter(numbers().map(|it| format!("limit(n{it}). ")))
        + "body_pred(N,1):- limit(N). type(N,(limit,)):- limit(N). direction(N,(out,)):- limit(N).
           head_pred(f,1). type(f,(box,)). direction(f,(in,)). max_vars(5). max_body(6).
           body_pred((long;wide;over),2). type((long;wide),(box,size)). type(over,(size,limit)).
           direction((long;wide),(in,out)). direction(over,(in,in)).";
    let mut task = setup(&bk, &bias, "pos(f(a)). pos(f(b)). neg(f(c)). neg(f(d)).");
    task.limits.memory_bytes = 8 << 20;
    assert_eq!(task.with_heuristics_after(u64::MAX).run().optimal_size(), 7);
}
