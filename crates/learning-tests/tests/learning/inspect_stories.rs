//! "Why not this program?" says what the rest of the page says, in the words that were typed.

use refute_clingo::NativeClingo;
use refute_events::map::{Cell, Moment};
use refute_events::program_text;
use refute_events::query::WhyNot;
use refute_inspect::Horizon;

use crate::bundled::{bundled, bundled_task};

#[test]
fn a_story_is_at_the_same_stage_as_the_map() {
    let setup = bundled_task("first-rule").setup();
    let run = setup.run();
    let (mut inspector, clingo) = (setup.inspector(&run.events), &mut NativeClingo::default());
    let map = inspector.map(clingo);
    for (step, is_constrained) in run.steps().flat_map(|it| [(it.number, false), (it.number, true)])
    {
        let before = step - u64::from(!is_constrained);
        let known = Horizon { tested: step, combined: before, constrained: before };
        for index in 0..map.steps.len() {
            let text = program_text(&inspector.program(index as u32).unwrap());
            let story = inspector.why_not_yet(&text, known, clingo);
            let agrees = match map.cell(index, Moment { step, is_constrained }) {
                Cell::Untested => matches!(story, WhyNot::NotReached { .. }),
                Cell::Pruned(_) => matches!(story, WhyNot::Pruned { .. }),
                _ => matches!(story, WhyNot::Tested { .. } | WhyNot::Best { .. }),
            };
            assert!(agrees, "{text} at {known:?}: {story:?}");
        }
    }
}

#[test]
fn each_rule_of_an_answer_is_said_to_be_part_of_it() {
    for task in
        bundled().iter().filter(|it| ["constants", "combining", "recursion"].contains(&&*it.name))
    {
        let setup = task.setup();
        let run = setup.run();
        let (best, mut inspector) =
            (run.outcome.best.as_ref().unwrap(), setup.inspector(&run.events));
        for rule in best.program.chunks(1).map(program_text) {
            let story = inspector.why_not(&rule, u64::MAX, &mut NativeClingo::default());
            assert!(
                matches!(story, WhyNot::InBest { step, .. } if step == best.step),
                "{rule} {story:?}"
            );
        }
    }
}

#[test]
fn a_higher_order_guess_is_refused_for_its_own_fault() {
    let mut inspector = bundled_task("higher-order").setup().inspector(&[]);
    let cases = [
        ("f(A,B):- map(double,A,C),map(add_one,C,B).", "double/2 is not one"),
        ("f(A,B):- map(double,A,B).", "`p1(A,B):- double(A,B).`"),
        ("f(A,B):- map(mine,A,B).", "passes mine/2 without defining it"),
        ("f(A,B):- map(P,A,B).", "the name of a predicate"),
        (
            "f(A,B):- map(p,A,C),map(q,C,B). p(A,B):- double(A,B). q(A,B):- add_one(A,B).",
            "instances",
        ),
    ];
    for (text, words) in cases {
        let story = inspector.why_not(text, 0, &mut NativeClingo::default());
        assert!(
            matches!(&story, WhyNot::OutsideBias { message } if message.contains(words)),
            "{story:?}"
        );
    }
    let advised = "f(A,B):- map(p1,A,B). p1(A,B):- double(A,B).";
    assert_eq!(
        inspector.why_not(advised, 0, &mut NativeClingo::default()),
        WhyNot::NotReached { size: 4 }
    );
}
