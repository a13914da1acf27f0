//! Where a few values have most of the rows, a join may run out of fuel and an order out of steps. The
//! verdicts stay true, and the answer runs as printed.

use fastrand::Rng;
use refute_events::{Status, Strategy};

use crate::oracle::{judge, least};
use crate::random_task::{declared, label};
use crate::support::{Run, Setup, every_strategy_finds, seeds, setup, why};
use crate::world::{Predicate, Unknowns, World};

const VALUES: usize = 40;
/// Only these are in the examples.
const SUBJECTS: &[&str] = &["0", "1", "2", "3", "4", "5", "6", "7"];
const TOO_SLOW: &str = "A better program ran out of steps";

fn skewed_world(rng: &mut Rng) -> World {
    let mut table = |name, arity| {
        let (hub, side) = (rng.usize(..4), rng.usize(..3));
        let mut rows =
            Vec::from_iter((0..rng.usize(10..60)).map(|_| [(); 2].map(|()| rng.usize(..VALUES))));
        for subject in 0..SUBJECTS.len() {
            rows.extend(rng.bool().then(|| [subject, rng.usize(..VALUES)]));
        }
        let spokes = (0..VALUES).filter(|_| arity == 2 && rng.f32() < 0.8);
        rows.extend(spokes.map(|it| if side == 0 { [it, hub] } else { [hub, it] }));
        rng.shuffle(&mut rows);
        let clause = |row: &[usize; 2]| (row[..arity].iter().map(usize::to_string).collect(), "");
        Predicate { clauses: rows.iter().map(clause).collect(), ..declared(name, arity) }
    };
    let mut world = World {
        predicates: vec![declared("f", 1), table("a", 1), table("p", 2), table("q", 2)],
        library: "",
        max_vars: 3,
        max_body: 3,
        max_clauses: 1,
        options: Vec::new(),
        budget: Some(*rng.choice(&[8, 12, 20]).unwrap()),
        weights: None,
        unknowns: Unknowns::default(),
        constraints: Vec::new(),
        examples: Vec::new(),
    };
    if rng.f32() < 0.3 {
        world.predicates[2].inputs = Some(vec![true, false]);
    }
    label(&mut world, SUBJECTS, rng);
    world
}

/// `least` is the cost of a program that is well within the budget.
fn fault(world: &World, run: &Run, least: Option<u32>) -> Option<&'static str> {
    let outcome = &run.outcome;
    let has_verdict = matches!(outcome.status, Status::Optimal | Status::NoSolution);
    let best = outcome.best.as_ref();
    let cost = best.filter(|it| it.solution).map(|it| it.size + it.confusion.fn_ + it.confusion.fp);
    let no_rule = world.examples.iter().filter(|it| it.1).count() as u32;
    let is_beaten = least.is_some_and(|least| least < cost.unwrap_or(u32::MAX));
    if !has_verdict && !outcome.advice.iter().any(|it| it.starts_with(TOO_SLOW)) {
        return Some("it has no verdict, and does not say why");
    }
    if has_verdict && is_beaten && (best.is_some() || least != Some(no_rule)) {
        return Some("there is a better one");
    }
    let (judged, counts) = (judge(world, &best.map(|_| run.program())?), best?.confusion);
    let errs_unseen = judged.false_positives > counts.fp + outcome.unfinished.len() as u32;
    if judged.true_positives < counts.tp || errs_unseen {
        return Some("it does not run as printed");
    }
    (!judged.is_in_bias).then_some("it is outside the bias")
}

#[test]
fn on_random_tables_with_hubs_and_a_small_budget() {
    let (mut put_off, mut rescued, mut joined, mut faults) = (0, 0, 0, Vec::new());
    for seed in seeds(100) {
        let (world, noisy) = (skewed_world(&mut Rng::with_seed(seed)), seed % 5 == 4);
        let (mut task, least) = (world.task(), least(&world, noisy));
        task.settings.noisy = noisy;
        for (strategy, is_hasty) in
            [(Strategy::Hempel, false), (Strategy::Combo, false), (Strategy::Combo, true)]
        {
            let run = if is_hasty { task.hasty() } else { task.clone() }.with(strategy).run();
            let least = if strategy == Strategy::Combo { least.united } else { least.whole };
            faults.extend(fault(&world, &run, least).map(|fault| {
                let (status, program) = (run.outcome.status, run.program());
                format!("seed {seed}, {strategy:?}, hasty {is_hasty}: {fault}, {least:?}\n{status:?} {program}")
            }));
            put_off += usize::from(run.steps().any(|it| it.test.put_off));
            rescued += usize::from(run.steps().any(|it| it.first_tested.is_some()));
            joined += usize::from(run.constraints().any(|it| why(it) == "joined"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(put_off > 30 && rescued > 10 && joined > 5, "{put_off}, {rescued} and {joined}");
}

/// Most customers have one car and one part. Each firm has 120 of both, and only its last two fit.
fn customers(examples: &str) -> Setup {
    let mut bk = String::new();
    for (firm, at) in ["firm", "rival"].into_iter().flat_map(|it| (0..120).map(move |at| (it, at)))
    {
        let part = if at == 119 { format!("{firm}_p{at}") } else { format!("spare{at}") };
        bk += &format!(
            "has({firm},{firm}_c{at}). buys({firm},{firm}_p{at}). fits({firm}_c{at},{part}).
             fits(old{at},{firm}_p{at}).\n"
        );
    }
    // These bring the mean fan-out of `has` and `buys` below that of `fits`.
    for at in 0..600 {
        bk += &format!(
            "has(u{at},c{at}). buys(u{at},p{at}). fits(c{at},x). fits(c{at},y). fits(c{at},z).
             fits(c{},p{at}).\n",
            (at + 1) % 600
        );
    }
    let bias =
        "head_pred(f,1). type((f;small),(customer,)). max_vars(3). max_body(4). max_clauses(1).
        body_pred((has;buys;fits),2). type(has,(customer,car)). type(buys,(customer,part)).
        type(fits,(car,part)). body_pred(small,1).";
    let mut task = setup(&(bk + "fits(c0,p0). small(u0). small(u1)."), bias, examples);
    task.settings.budget = Some(1_000);
    task
}

#[test]
fn a_busy_positive_is_proved() {
    every_strategy_finds(&customers("pos(f(firm)). pos(f(u0)). neg(f(u1)). neg(f(u2))."), 4);
}

#[test]
fn a_busy_negative_is_not_escaped_by_running_out_of_steps() {
    every_strategy_finds(&customers("pos(f(u0)). neg(f(firm)). neg(f(u1))."), 5);
}

/// From a start there are 8 ways on at each of three stages, and one way back from the goal.
fn layers(directions: &str) -> Setup {
    let mut bk = String::from("walk(s1,a7). walk(s2,a7). bus(a7,b7). train(b7,c7). goal(c7).\n");
    let stage = |name, from, to| {
        (0..49).map(move |it| format!("{name}({from}{},{to}{}).\n", it / 7, it % 7))
    };
    let stages =
        stage("walk", "s", "a").chain(stage("bus", "a", "b")).chain(stage("train", "b", "c"));
    bk.insert_str(0, &String::from_iter(stages));
    let bias = format!(
        "head_pred(f,1). type(f,(s,)). body_pred((walk;bus;train),2). body_pred(goal,1). type(goal,(c,)).
         type(walk,(s,a)). type(bus,(a,b)). type(train,(b,c)). max_vars(4). max_body(4). max_clauses(1).
         {directions}"
    );
    let mut task = setup(&bk, &bias, "pos(f(s1)). pos(f(s2)). neg(f(s3)).");
    task.settings.budget = Some(40);
    task
}

#[test]
fn the_printed_order_is_one_that_runs_within_the_budget() {
    for strategy in Strategy::ALL {
        let run = layers("").with(strategy).run();
        let program = run.optimum();
        let places = ["goal", "train", "bus"].map(|name| program.find(name).unwrap());
        assert!(places.is_sorted(), "{program}");
    }
}

#[test]
fn a_rule_whose_only_order_is_too_slow_is_no_solution() {
    let task = layers("direction((walk;bus;train),(in,out)). direction((f;goal),(in,)).");
    for strategy in Strategy::ALL {
        let outcome = task.with(strategy).run().outcome;
        assert_eq!((outcome.status, outcome.undecided.programs), (Status::NoSolution, 1));
    }
}

#[test]
fn rules_that_run_out_of_steps_only_together_leave_no_verdict() {
    let spokes = |from: &str| String::from_iter((0..30).map(|it| format!("p({from},{it}). ")));
    let bk = format!("{} {} p(x,l). p(y,r). p(z,0). left(l). right(r).", spokes("x"), spokes("y"));
    let bias =
        "head_pred(f,1). body_pred(p,2). body_pred((left;right),1). max_vars(2). max_body(2).
        direction(p,(in,out)). direction((f;left;right),(in,)).";
    let mut task = setup(&bk, bias, "pos(f(x)). pos(f(y)). neg(f(z)).");
    task.settings.budget = Some(50);
    let outcome = task.run().outcome;
    assert_eq!(outcome.status, Status::Timeout);
    assert!(outcome.advice.iter().any(|it| it.starts_with(TOO_SLOW)), "{:?}", outcome.advice);
    task.settings.budget = Some(80);
    assert_eq!(task.run().optimal_size(), 6);
}

#[test]
fn a_constant_is_sought_in_an_order_that_ends() {
    let stage = |name| (0..400).map(move |it| format!("{name}(n{},n{}).\n", it / 20, it % 20));
    let bk = String::from_iter(stage("walk").chain(stage("bus")))
        + "walk(n1,x). walk(n2,x). bus(x,y). kind(y,isle). kind(z,town). walk(n3,w). bus(w,z).";
    let bias = "head_pred(f,1). type(f,(s,)). body_pred((walk;bus;kind),2). type(walk,(s,a)).
        type(bus,(a,b)). type(kind,(b,k)). magic_value(kind,1). max_vars(3). max_body(3).";
    let mut task = setup(&bk, bias, "pos(f(n1)). pos(f(n2)). neg(f(n3)).");
    task.settings.budget = Some(100);
    assert!(task.run().program().starts_with("f(A):- kind(B,isle),"));
}

#[test]
fn a_hub_that_no_example_meets_does_not_make_the_answer_scan_a_table() {
    let chains = (0..400).map(|it| format!("p(a{it},b{it}). q(b{it},c{it}). r(c{it},d{it}).\n"));
    let hubs = (0..200).map(|it| format!("p(hub,x{it}). q(hub,y{it}).\n"));
    let ends = (0..400).step_by(2).map(|it| format!("end(d{it}).\n"));
    let bias = "head_pred(f,1). body_pred((p;q;r),2). body_pred(end,1). max_vars(4). max_body(4).";
    let bk = String::from_iter(chains.chain(hubs).chain(ends));
    let run = setup(&bk, bias, "pos(f(a0)). pos(f(a8)). neg(f(a1)).").run();
    assert_eq!(run.optimum(), "f(A):- p(A,B),q(B,C),r(C,D),end(D).");
}
