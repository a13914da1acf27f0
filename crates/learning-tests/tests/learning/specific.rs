//! `prefer_specific`: its cost, its verdict, and what a newcomer gets from it.

use fastrand::Rng;
use refute_events::guidance::Change;
use refute_events::notes::Note;
use refute_events::{Event, Status, Strategy};
use refute_inspect::OwnProgram;
use refute_logic::read_term;

use crate::guide::{Session, run};
use crate::homework::{Homework, homework};
use crate::random_task::{Family, world};
use crate::support::{LISTS, Run, Setup, scryer, seeds, setup};

const FAMILY: &str = "parent(ann,bob). parent(ann,cat). parent(ann,dan). parent(ann,eve).
    parent(bob,fay). parent(bob,gus). parent(cat,hal). parent(cat,ivy). parent(dan,jon).
    parent(dan,kim). parent(eve,leo). parent(eve,mia). parent(gus,ned). parent(ivy,ola).
    male(bob). male(dan). male(gus). male(hal). male(jon). male(leo). male(ned).";
const PEOPLE: &str = "ann bob cat dan eve fay gus hal ivy jon kim leo mia ned ola";
const BIAS: &str =
    "head_pred(f,2). body_pred(parent,2). body_pred(male,1). max_vars(4). max_body(3).";
const SONS: &str = "f(bob,ann) f(gus,bob) f(hal,cat) f(jon,dan) f(leo,eve)";

fn written(Homework { bk, examples }: Homework, bias: &str) -> Setup {
    setup(&bk, &format!("{bias} prefer_specific."), &examples)
}

#[test]
fn every_strategy_goes_past_the_smallest_program_with_no_negative() {
    for strategy in Strategy::ALL {
        let run = written(homework(FAMILY, SONS, ""), &format!("{BIAS} max_clauses(1)."))
            .with(strategy)
            .run();
        assert_eq!(run.optimum(), "f(A,B):- parent(B,A),male(A).", "{strategy:?}");
        // Three literals and a clause, and then five positives among seven goals.
        let cost = 3.0 * 3.0 + 1.0 + 5.0 * (7.0_f64 / 5.0).log2();
        assert!((run.appraisal().cost - cost).abs() < 0.05, "{:?}", run.appraisal());
        let generality = run.appraisal().generality.clone().unwrap();
        assert_eq!((generality.sample, generality.proved), (15 * 15 - 5, 2));
        assert_eq!(generality.goals.join(" "), "f(dan,ann) f(ned,gus)");
    }
}

#[test]
fn two_positives_are_no_coincidence_and_a_written_bias_keeps_its_own_cost() {
    let few = written(homework(FAMILY, "f(bob,ann) f(gus,bob)", ""), BIAS).run();
    assert_eq!(few.optimum(), "f(A,B):- parent(B,A).");
    let Homework { bk, examples } = homework(FAMILY, SONS, "f(ann,bob)");
    assert_eq!(setup(&bk, BIAS, &examples).run().optimum(), "f(A,B):- parent(B,A).");
}

#[test]
fn naming_each_individual_costs_more_than_a_rule_and_leaves_no_verdict() {
    let bias = format!("{BIAS} magic_value(f,0). magic_value(f,1). max_magic(2).");
    let run = written(homework(FAMILY, SONS, ""), &bias).run();
    assert_eq!(
        (run.outcome.status, &*run.program()),
        (Status::Solution, "f(A,B):- parent(B,A),male(A).")
    );
    assert!(run.outcome.advice.concat().contains("other constants"), "{:?}", run.outcome.advice);
}

#[test]
fn a_union_pays_once_for_the_hits_that_its_rules_share() {
    // `r` and `s` each prove one goal less than `p` and `q`, but not the same ones.
    let facts = |name: &str, own: &str, others: std::ops::Range<u32>| -> String {
        others.map(|it| format!("{name}(o{it}). ")).chain([format!("{name}({own}). ")]).collect()
    };
    let bk = [
        facts("r", "a", 0..5),
        facts("s", "b", 5..10),
        facts("p", "a", 10..16),
        facts("q", "b", 10..16),
    ];
    let bias = "head_pred(f,1). body_pred(p,1). body_pred(q,1). body_pred(r,1). body_pred(s,1). max_body(1).";
    let run = written(homework(&bk.concat(), "f(a) f(b)", ""), bias).run();
    assert_eq!(run.optimum(), "f(A):- p(A).\nf(A):- q(A).");
}

#[test]
fn a_goal_on_which_a_program_loops_counts_against_it_and_leaves_no_verdict() {
    let bk = "p(a). p(b). p(X):- X == c, p(X). q(a). q(b). q(d). q(e). r(c).";
    let run =
        written(homework(bk, "f(a) f(b)", ""), "head_pred(f,1). body_pred(p,1). body_pred(q,1).")
            .run();
    assert_eq!((run.outcome.status, &*run.program()), (Status::Solution, "f(A):- p(A)."));
    let generality = run.appraisal().generality.clone().unwrap();
    assert_eq!((generality.proved, generality.unfinished), (0, 1));
}

#[test]
fn it_stops_by_itself_only_once_a_program_fits() {
    let bias = "head_pred(f,2). body_pred(parent,2). body_pred(male,1). enable_recursion.";
    let mut task = written(
        homework(FAMILY, "f(ann,bob) f(ann,ned) f(cat,ola) f(bob,gus) f(ann,kim)", "f(bob,ann)"),
        bias,
    );
    task.may_give_up = true;
    let run = task.run();
    assert_eq!((run.outcome.status, run.notes.last()), (Status::Solution, Some(&Note::GaveUp)));
    assert!(run.events.iter().any(|it| matches!(it, Event::Improved(best) if best.solution)));
}

/// `enumerate` prunes by the bound alone, so it has tried all that the others rule out.
#[test]
fn on_random_tasks_no_verdict_is_beaten_by_a_search_with_no_pruning() {
    let families = [
        Family::Facts,
        Family::LongRules,
        Family::Constrained,
        Family::Negation,
        Family::Repeats,
        Family::Restricted,
        Family::Cyclic,
        Family::Inventing,
    ];
    let (mut compared, mut larger) = (0, 0);
    for (family, seed) in families.into_iter().flat_map(|it| seeds(12).map(move |seed| (it, seed)))
    {
        let (mut world, mut random) = (world(family, seed), Rng::with_seed(seed));
        world.examples.retain(|it| it.1 || random.u8(..3) == 0);
        let mut task = setup(&world.bk(), &(world.bias() + "\nprefer_specific."), &world.exs());
        task.settings = world.task().settings;
        if seed % 2 == 1 {
            task = task.with_heuristics_after(0);
        }
        let cost = |run: &Run| {
            run.outcome.best.as_ref().is_some_and(|it| it.solution).then(|| run.appraisal().cost)
        };
        let plain = task.with(Strategy::Enumerate).run();
        let Some(least) = cost(&plain) else { continue };
        let size = |run: &Run| run.outcome.best.as_ref().unwrap().size;
        larger += usize::from(size(&plain) > size(&world.task().with(Strategy::Popper).run()));
        for strategy in [Strategy::Popper, Strategy::Hempel, Strategy::Combo] {
            let run = task.with(strategy).run();
            let context = || {
                format!(
                    "{family:?} {seed} {strategy:?}\n{}\n{}\n{}",
                    run.program(),
                    plain.program(),
                    world.text()
                )
            };
            assert!(cost(&run).is_some(), "{}", context());
            if run.outcome.status == Status::Optimal {
                assert!(cost(&run) <= Some(least), "{}", context());
                compared += 1;
            }
        }
    }
    assert!(compared >= 100 && larger >= 3, "{compared} verdicts, {larger} past the smallest");
}

#[test]
fn lists_and_terms_get_the_accessors_that_the_bk_lacks() {
    let evens = homework(
        "",
        "f(0) f(s(s(0))) f(s(s(s(s(0))))) f(s(s(s(s(s(s(0)))))))",
        "f(s(0)) f(s(s(s(0)))) f(s(s(s(s(s(0))))))",
    );
    let session = run(evens, "");
    assert_eq!(session.solution(), "f(A):- is_0(A).\nf(A):- s_parts(A,B),s_parts(B,C),f(C).");
    assert_eq!(session.outcome.support, "s_parts(s(A),A).\nis_0(0).\n");

    let members = || {
        homework(
            "head(cy).",
            "f([a],a) f([b,c],c) f([c,a,b],a) f([a,b,c,d],d) f([d,b],d)",
            "f([a,b],c) f([c],a)",
        )
    };
    let session = run(members(), "");
    assert_eq!(session.solution(), "f(A,B):- head2(A,B).\nf(A,B):- tail(A,C),f(C,B).");
    assert_eq!(session.outcome.support, "head2([A|B],A).\ntail([A|B],B).\n");
    let typed = session.after(&Change { bias: session.outcome.bias.clone(), ..Change::default() });
    assert_eq!(typed.solution(), session.solution());
    let with_its_own = run(Homework { bk: LISTS.into(), ..members() }, "");
    assert!(!with_its_own.outcome.bias.unwrap().contains("accessors"));
}

#[test]
fn append_and_addition_are_recursive() {
    let append = homework(
        &format!("{LISTS} cons(H,T,[H|T])."),
        "f([],[a],[a]) f([a],[b],[a,b]) f([a,b],[c],[a,b,c]) f([c,b,a],[d,e],[c,b,a,d,e]) f([d],[],[d])",
        "f([a],[b],[b,a]) f([a],[b],[a]) f([a,b],[c],[a,c])",
    );
    assert_eq!(
        run(append, "").solution(),
        "f(A,B,B):- empty(A).\nf(A,B,C):- head(A,D),tail(A,E),f(E,B,F),cons(D,F,C)."
    );
    let plus = homework(
        "",
        "f(0,s(0),s(0)) f(s(0),s(0),s(s(0))) f(s(s(0)),s(0),s(s(s(0)))) f(s(0),0,s(0)) f(s(s(s(0))),s(s(0)),s(s(s(s(s(0))))))",
        "f(0,0,s(0)) f(s(0),s(0),s(0)) f(s(s(0)),s(0),s(s(0)))",
    );
    let session = run(plus, "");
    let says = |goal| proves(&session.solution(), &session, goal);
    assert!(
        says("f(s(s(s(s(0)))),s(s(s(0))),s(s(s(s(s(s(s(0))))))))")
            && !says("f(s(s(0)),s(s(0)),s(s(s(0))))"),
        "{}",
        session.solution()
    );
}

fn proves(program: &str, session: &Session, goal: &str) -> bool {
    let mut program = OwnProgram::new(program, &session.open.task, &scryer).unwrap();
    program.mark(&read_term(goal).unwrap().term, 10_000) == refute_events::query::Mark::Proved
}

/// The user has a concept in mind, gives three examples of each kind, and then only replies.
#[test]
fn a_few_replies_lead_to_what_was_meant() {
    let concepts = [
        "f(A,B):- parent(A,B). f(A,B):- parent(A,C),f(C,B).",
        "f(A,B):- parent(B,A),male(A).",
        "f(A,B):- parent(A,C),parent(C,B),male(B).",
        "f(A,B):- parent(C,A),parent(C,B),A \\= B.",
    ];
    let people = || PEOPLE.split(' ');
    let goals = Vec::from_iter(
        people().flat_map(|one| people().map(move |other| format!("f({one},{other})"))),
    );
    let (world, mut asked) = (run(homework(FAMILY, SONS, ""), BIAS), 0);
    for (meant, seed) in concepts.iter().flat_map(|it| seeds(2).map(move |seed| (it, seed))) {
        let is_true = |goal: &str| proves(meant, &world, goal);
        let (mut positives, mut negatives): (Vec<_>, Vec<_>) =
            goals.iter().map(String::as_str).partition(|it| is_true(it));
        let mut random = Rng::with_seed(seed);
        [&mut positives, &mut negatives].into_iter().for_each(|it| random.shuffle(it));
        let mut session =
            run(homework(FAMILY, &positives[..3].join(" "), &negatives[..3].join(" ")), "");
        let mut replies = Vec::new();
        while goals.iter().any(|it| proves(&session.solution(), &world, it) != is_true(it)) {
            let context = format!("{meant} seed {seed}: {} after {replies:?}", session.solution());
            assert!(replies.len() < 6, "{context}");
            let goal = session.rivals().question.expect(&context).goal;
            let examples = format!("{}({goal}).", if is_true(&goal) { "pos" } else { "neg" });
            session = session.after(&Change { examples: examples.clone(), ..Change::default() });
            replies.push(examples);
        }
        println!("{meant} {replies:?}");
        asked += replies.len();
    }
    assert!(asked >= 4, "too few questions were needed to mean much: {asked}");
}
