//! What a picture says of a program and an example is what Prolog does with them.

use refute_clingo::NativeClingo;
use refute_events::map::Moment;
use refute_events::query::Mark;
use refute_events::{Rule, Strategy};
use refute_inspect::Illustrator;
use refute_picture::{check_declarations, figures};
use refute_words::CODE_MARK;

use crate::bundled::{bundled, bundled_task};

fn rule(head: &str, body: &[&str]) -> Rule {
    Rule { head: head.into(), body: body.iter().map(|&it| it.into()).collect() }
}

fn caption(task: &str, program: &[Rule], example: u32) -> String {
    let task = bundled_task(task);
    let setup = task.setup();
    let illustrator = Illustrator::new(setup.task.clone(), &task.sources.bk);
    let drawn = illustrator.example(example, Some((&mut setup.inspector(&[]), program))).unwrap();
    drawn.outcome.unwrap().1.replace(CODE_MARK, "")
}

#[test]
fn a_match_names_the_values_or_the_goal_that_fails() {
    let program = [rule("eastbound(A)", &["has_car(A,B)", "long(B)", "closed(B)"])];
    assert_eq!(
        caption("bias", &program, 0),
        "It gets furthest with A=t1 and B=c2, where closed(c2) fails."
    );
    assert_eq!(caption("bias", &program, 2), "It matches with A=t3 and B=c6.");

    let base = rule("ancestor(A,B)", &["parent(A,B)"]);
    let looping = [rule("ancestor(A,B)", &["ancestor(A,C)", "parent(C,B)"]), base];
    assert_eq!(caption("recursion", &looping, 0), "The proof loops, or runs out of steps.");

    let negated = [rule("graduates(A)", &["takes(A,B)", "\\+ passed(A,B)"])];
    assert_eq!(
        caption("negation", &negated, 1),
        "It gets furthest with A=bo and B=logic, where \\+ passed(bo,logic) fails."
    );
}

#[test]
fn every_bundled_task_is_drawn_with_its_answer_and_its_first_guess() {
    for task in bundled() {
        let (setup, name) = (task.setup(), &task.name);
        assert_eq!(
            check_declarations(&task.sources.bk, &setup.task.background.clauses),
            [],
            "{name}"
        );
        let (run, mut inspector) = (setup.run(), setup.inspector(&[]));
        let illustrator = Illustrator::new(setup.task.clone(), &task.sources.bk);
        let gallery = illustrator.gallery(0, 3).unwrap().illustrations;
        for program in
            [&run.outcome.best.as_ref().unwrap().program, &run.steps().next().unwrap().program]
        {
            let marks = inspector.marks(program).unwrap();
            for bare in &gallery {
                let drawn =
                    illustrator.example(bare.example, Some((&mut inspector, program))).unwrap();
                let (mark, sentence) = drawn.outcome.unwrap();
                assert_eq!(mark, marks[bare.example as usize], "{name}");
                assert_eq!(
                    sentence.contains(" matches with") || sentence.contains("no body"),
                    mark == Mark::Proved,
                    "{name}: {sentence}"
                );
                assert!(
                    !sentence.contains("matches with") || drawn.figure.svg != bare.figure.svg,
                    "{name} shows nothing of: {sentence}"
                );
                assert!(drawn.figure.width < 700, "{name} is {} wide", drawn.figure.width);
                let tree = figures::tree(&inspector.tree(program, bare.example).unwrap());
                assert!(!(drawn.figure.svg + &tree.svg).contains("NaN"), "{name}");
            }
        }
    }
}

#[test]
fn the_lattice_has_the_cone_that_a_step_prunes() {
    let setup = bundled_task("too-general").setup().with(Strategy::Popper);
    let run = setup.run();
    let step = run.steps().find(|it| it.program[0].body == ["tall(A)"]).unwrap();
    let words = |is_constrained| {
        let moment = Moment { step: step.number, is_constrained };
        setup
            .inspector(&run.events)
            .lattice(moment, &step.program, &[], &mut NativeClingo::default())
            .unwrap()
            .description
    };
    assert!(!words(false).contains("prunes"), "{}", words(false));
    let after = words(true);
    let (_, cone) = after.split_once("This step prunes 7: ").expect(&after);
    assert_eq!(
        (cone.matches("poisonous").count(), cone.matches("tall(A)").count()),
        (7, 7),
        "{cone}"
    );
}

#[test]
fn the_lattice_has_the_cone_of_a_blamed_part() {
    let setup = bundled_task("explanation").setup();
    let run = setup.run();
    let (mut inspector, clingo) = (setup.inspector(&run.events), &mut NativeClingo::default());
    let (map, mut cones) = (inspector.map(clingo), 0);
    for step in run.steps().filter(|it| !it.explanations.is_empty()) {
        let parts = Vec::from_iter(step.explanations.iter().map(|it| it.program.clone()));
        let moment = Moment { step: step.number, is_constrained: true };
        let words = inspector.lattice(moment, &step.program, &parts, clingo).unwrap().description;
        let of_parts = step.constraints.iter().filter(|it| parts.contains(&it.program));
        let pruned: u32 = of_parts.map(|it| map.pruned_by(it.number)).sum();
        let drawn = words
            .split_once("This step prunes ")
            .map_or(0, |it| it.1.split([':', ',', ' ']).next().unwrap().parse().unwrap());
        assert!(
            words.contains("To blame: route(A,B):-") && drawn >= pruned.min(59),
            "{pruned}: {words}"
        );
        cones += u32::from(pruned > 0);
    }
    assert!(cones > 2);
}

#[test]
fn a_proof_whose_values_double_at_each_step_is_not_drawn() {
    let bk = "pair(X,f(X,X)). zero(0). less(A,B):- A > 0, B is A - 1.";
    let bias =
        "head_pred(f,1). body_pred(pair,2). body_pred(zero,1). body_pred(less,2). enable_pi.";
    let setup = crate::support::setup(bk, bias, "pos(f(60)).");
    let program = [
        rule("f(A)", &["inv1(A,B)"]),
        rule("inv1(A,B)", &["zero(A)"]),
        rule("inv1(A,B)", &["less(A,C)", "pair(D,B)", "inv1(C,D)"]),
    ];
    let drawn = Illustrator::new(setup.task.clone(), bk)
        .example(0, Some((&mut setup.inspector(&[]), &program)));
    let (mark, sentence) = drawn.unwrap().outcome.unwrap();
    assert!(mark == Mark::Proved && sentence.contains("too large to be drawn"), "{sentence}");
}
