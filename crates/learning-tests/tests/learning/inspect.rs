//! What the page shows about a run is what the run did.

use std::collections::BTreeSet;

use refute_clingo::NativeClingo;
use refute_events::query::{Fate, Mark, WhyNot};
use refute_events::{Event, Kind, Place, Rule, Strategy, program_text};

use crate::features::last;
use crate::oracle::compare_spaces;
use crate::random_task::{Family, world};
use crate::support::{Setup, setup};
use crate::world::Switch;

/// Replays the run a step at a time, and returns the map's programs.
fn check_map(setup: &Setup, context: &str) -> Vec<Vec<Rule>> {
    let mut inspector = setup.inspector(&[]);
    let space = inspector.space(&mut NativeClingo::default());
    assert!(
        space.layers.iter().all(|layer| layer.exact && layer.total == u64::from(layer.shown)),
        "{context}"
    );
    let programs: Vec<Vec<Rule>> = (0..).map_while(|index| inspector.program(index)).collect();
    let (run, mut before, mut tested) = (setup.run(), vec![Fate::Untested; programs.len()], 0);
    let steps: Vec<_> = run.steps().collect();
    for (at, &step) in steps.iter().enumerate() {
        inspector.observe(&Event::Step(step.clone()));
        tested += usize::from(!step.partial && step.first_tested.or(step.template).is_none());
        let after = inspector.fates();
        assert_eq!(after.len(), programs.len());
        assert_eq!(
            after.iter().filter(|it| matches!(it, Fate::Tested { .. })).count(),
            tested,
            "{context}"
        );
        for (index, (was, is)) in before.iter().zip(&after).enumerate() {
            let text = || program_text(&programs[index]);
            assert!(
                *was == Fate::Untested || was == is,
                "{context}: {} was {was:?}, then {is:?}",
                text()
            );
            assert!(
                at + 1 < steps.len() || *is != Fate::Untested,
                "{context}: {} is left over",
                text()
            );
        }
        before = after;
    }
    programs
}

#[test]
fn tested_pruned_and_remaining_make_the_whole_space_at_every_step() {
    for (family, seeds) in [
        (Family::Facts, 0..12),
        (Family::LongRules, 1..3),
        (Family::Sums, 0..6),
        (Family::Cyclic, 0..8),
        (Family::Constrained, 0..6),
        (Family::Throwing, 0..4),
    ] {
        for (seed, strategy) in seeds.flat_map(|seed| Strategy::ALL.map(|it| (seed, it))) {
            let mut world = world(family, seed);
            (world.max_vars, world.max_body) = (3, world.max_body.min(3));
            world.options.retain(|&it| it != Switch::Invention);
            let mut setup = world.task().with(strategy);
            setup.settings.noisy = seed % 4 == 2;
            let context = format!("{family:?} seed {seed} {strategy:?}\n{}", world.text());
            let programs = check_map(&setup, &context);
            let texts: Vec<String> = programs.iter().map(|it| program_text(it)).collect();
            let counts = compare_spaces(&world, &texts, strategy == Strategy::Combo);
            assert_eq!(counts, [programs.len() as u64; 2], "{context}");
        }
    }
}

#[test]
fn so_they_do_when_parts_are_joined_or_rules_are_put_off() {
    for family in [Family::Facts, Family::LongRules, Family::Cyclic] {
        for world in (0..8).map(|seed| world(family, seed)) {
            check_map(&world.task().hasty(), &world.text());
        }
    }
}

#[test]
fn so_they_do_with_templates_and_negation() {
    for family in Family::EXTENDED {
        for (seed, strategy) in (0..4).flat_map(|seed| Strategy::ALL.map(|it| (seed, it))) {
            let mut world = world(family, seed);
            // Small enough for the map to be exact.
            (world.max_vars, world.max_clauses) = (2, world.max_clauses.min(2));
            world.max_body =
                if world.max_clauses > 1 && world.predicates[0].arity > 1 { 1 } else { 2 };
            world.unknowns.constants.truncate(2);
            let mut setup = world.task().with(strategy);
            setup.settings.noisy = seed == 2;
            let context = format!("{family:?} seed {seed} {strategy:?}\n{}", world.text());
            assert!(!check_map(&setup, &context).is_empty(), "{context}");
        }
    }
}

#[test]
fn the_map_also_holds_for_lists_and_for_invention() {
    for strategy in Strategy::ALL {
        check_map(&last().with(strategy), &format!("last {strategy:?}"));
        check_map(
            &world(Family::Inventing, 1).task().with(strategy),
            &format!("invention {strategy:?}"),
        );
    }
}

#[test]
fn a_large_space_is_sampled_and_says_so() {
    let setup = setup(
        "p(a,b). q(a,b). r(a,b).",
        "head_pred(f,2). body_pred(p,2). body_pred(q,2). body_pred(r,2).",
        "pos(f(a,b)).",
    );
    let space = setup.inspector(&[]).space(&mut NativeClingo::default());
    assert_eq!((space.layers[0].total, space.layers[0].exact), (6, true));
    let largest = space.layers.last().unwrap();
    assert!(
        !largest.exact && u64::from(largest.shown) < largest.total && largest.shown > 0,
        "{space:?}"
    );
    assert_eq!(space.continues_to, Some(11));
}

#[test]
fn why_not_tells_each_story() {
    let setup = last().with(Strategy::Popper);
    let mut inspector = setup.inspector(&setup.run().events);
    let mut ask = |text: &str, step| inspector.why_not(text, step, &mut NativeClingo::default());
    let mut outside = |text: &str| match ask(text, 1) {
        WhyNot::OutsideBias { message } => message,
        other => panic!("{other:?}"),
    };
    assert!(outside("last(L,X) :- member(X,L).").contains("member/2"));
    assert!(outside("last(L,X) :- tail(L,X).").contains("type"));
    assert!(outside("last(L,X) :- head(M,X), tail(M,L).").contains("direction"));
    assert!(outside("last(L,X) :- empty(L).").contains("argument 2"));
    assert!(outside("last(L,X) :- tail(L,T), last(T,X).").contains("base case"));
    assert!(outside("last(L,a) :- head(L,a).").contains("magic_value(last,1)"));
    assert!(
        outside("last(A,B) :- tail(A,C), tail(C,D), tail(D,E), head(E,B).").contains("max_vars(4)")
    );
    assert!(matches!(ask("last(A,B) :- head(A,", 1), WhyNot::Unreadable { .. }));
    assert_eq!(
        ask("last(L,X) :- head(L,X)", 1),
        WhyNot::Tested {
            step: 1,
            missed: Some((1, Mark::Failed)),
            wrongly_proved: Some(3),
            promising: false
        }
    );
    assert_eq!(ask("last(L,X) :- tail(L,T), head(T,X).", 1), WhyNot::NotReached { size: 3 });
    let WhyNot::Pruned { step: 1, matched, .. } = ask("last(L,X) :- empty(L), head(L,X).", 1)
    else {
        panic!()
    };
    assert_eq!(program_text(&matched.program), "last(A,B):- empty(A),head(A,B).");
    assert_eq!(matched.places, [Place { clause: 0, literal: 0 }, Place { clause: 0, literal: 2 }]);
}

#[test]
fn the_asp_of_a_constraint_removes_what_the_constraint_does() {
    let setup = last().with(Strategy::Hempel);
    let run = setup.run();
    let mut inspector = setup.inspector(&run.events);
    inspector.space(&mut NativeClingo::default());
    let mut kinds = BTreeSet::new();
    for constraint in run.steps().flat_map(|step| &step.constraints) {
        let detail = inspector.constraint(constraint.number).unwrap();
        let Some(removed) = detail.removes.first().filter(|_| kinds.insert(constraint.kind as u8))
        else {
            continue;
        };
        assert_eq!(removed.substitution.len(), constraint.program.len());
        let examples = "pos(last([a],a)).";
        let stricter = crate::support::setup(
            crate::support::LISTS,
            &format!("{}\n{}", setup.task.bias.asp, detail.asp),
            examples,
        );
        let story = stricter.with(Strategy::Popper).inspector(&[]).why_not(
            &program_text(&removed.program),
            0,
            &mut NativeClingo::default(),
        );
        assert!(matches!(story, WhyNot::OutsideBias { .. }), "{}\n{story:?}", detail.asp);
    }
    assert!(
        [Kind::Specialisation, Kind::Generalisation, Kind::Elimination]
            .iter()
            .all(|it| kinds.contains(&(*it as u8)))
    );
}

#[test]
fn marks_and_trees_show_the_proof() {
    let setup = last();
    let answer = setup.run().outcome.best.unwrap().program;
    let mut inspector = setup.inspector(&[]);
    assert_eq!(
        inspector.marks(&answer).unwrap(),
        [Mark::Proved, Mark::Proved, Mark::Proved, Mark::Failed, Mark::Failed]
    );
    let tree = inspector.tree(&answer, 1).unwrap();
    let shown: Vec<String> = (tree.nodes.iter())
        .map(|it| {
            let unifier: String =
                it.unifier.iter().map(|(var, to)| format!("{var}/{to} ")).collect();
            format!("{:?} {unifier}| {} {:?}", it.parent, it.goals.join(" "), it.end)
        })
        .collect();
    let expected = [
        "None | last([b,c],c) None",
        "Some(0) A/[b,c] B/c | head([b,c],c) tail([b,c],C) empty(C) Some(Failed)",
        "Some(0) A/[b,c] B/c | tail([b,c],C) last(C,c) None",
        "Some(2) C/[c] | last([c],c) None",
        "Some(3) A2/[c] B2/c | head([c],c) tail([c],C2) empty(C2) None",
        "Some(4) | tail([c],C2) empty(C2) None",
        "Some(5) C2/[] | empty([]) None",
        "Some(6) |  Some(Proved)",
    ];
    assert_eq!(shown, expected);
}

#[test]
fn a_typed_program_is_run_on_every_example_whatever_the_bias() {
    use refute_events::query::Mark::{Failed, Proved, Threw};
    let setup = setup(
        "age(al,12). age(bo,30). age(cy,old).",
        "head_pred(f,1). body_pred(age,2).",
        "pos(f(bo)). neg(f(al)). neg(f(cy)).",
    );
    let marks = |text| setup.inspector(&[]).own_marks(text, &crate::support::scryer);
    let program = "f(X):- age(X,N), grown(N). grown(N):- N >= 18.";
    assert_eq!(marks(program), Ok((5, vec![Proved, Failed, Threw])));
    assert!(marks("g(X):- age(X,_).").unwrap_err().contains("no clause for `f/1`"));
    assert!(marks("f(_). age(di,1).").unwrap_err().contains("`age/2` belongs"));
}
