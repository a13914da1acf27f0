//! What the page shows of templates, their values and negated goals.

use refute_clingo::NativeClingo;
use refute_events::query::{Mark, WhyNot};
use refute_events::{Kind, Rule, Strategy, program_text};

use crate::support::{Run, Setup, setup};

fn mugs() -> Setup {
    setup(
        "colour(a,blue). colour(b,blue). colour(c,red). colour(d,red). colour(e,green).
         size(a,1). size(b,9). size(c,2). size(d,8). size(e,3).",
        "head_pred(f,1). body_pred(colour,2). body_pred(size,2). numerical_pred(leq,2).
         type(f,(mug,)). type(colour,(mug,colour)). type(size,(mug,n)). type(leq,(n,n)).
         magic_value(colour,1). max_vars(2). max_body(3).",
        "pos(f(a)). pos(f(b)). pos(f(c)). neg(f(d)). neg(f(e)).",
    )
}

fn students() -> Setup {
    let bk = "takes(a,x). takes(b,x). takes(b,y). takes(c,y). passed(a,x). passed(b,x).";
    let bias = "head_pred(f,1). body_pred(takes,2). body_pred(passed,2). enable_negation.
                enable_pi. type(f,(s,)). type(takes,(s,c)). type(passed,(s,c)).
                max_vars(2). max_body(2).";
    setup(bk, bias, "pos(f(a)). neg(f(b)). neg(f(c)).").with(Strategy::Popper)
}

#[track_caller]
fn tested<'r>(run: &'r Run, text: &str) -> &'r [Rule] {
    let mut programs = run.steps().map(|step| &step.program);
    programs.find(|it| program_text(it) == text).expect("it was tested")
}

#[test]
fn each_candidate_names_the_examples_that_threw_it_out() {
    let (setup, run) = (mugs(), mugs().run());
    let values = setup.inspector(&[]).values(tested(&run, "f(A):- colour(A,X1).")).unwrap();
    let rows = values.choices.iter();
    let rows: Vec<_> =
        rows.map(|it| (&*it.values[0], it.positives, &it.wrongly_proved[..])).collect();
    assert_eq!(rows, [("blue", 2, &[][..]), ("red", 1, &[3])]);
    assert_eq!(values.lines, []);
}

#[test]
fn a_number_line_has_each_example_at_its_number() {
    let (setup, run) = (mugs(), mugs().run());
    let template = tested(&run, "f(A):- size(A,B),leq(B,X1).");
    let values = setup.inspector(&[]).values(template).unwrap();
    let [line] = &values.lines[..] else { panic!("{values:?}") };
    assert_eq!((line.is_upper, &*line.value), (true, "2"));
    assert_eq!(line.points, [(0, 1.0), (1, 9.0), (2, 2.0), (3, 8.0), (4, 3.0)]);
}

#[test]
fn why_not_knows_constants() {
    let (setup, run) = (mugs(), mugs().run());
    let mut inspector = setup.inspector(&run.events);
    let mut why_not = |text| inspector.why_not(text, u64::MAX, &mut NativeClingo::default());
    let WhyNot::InBest { alone: blue, .. } = why_not("f(M):- colour(M,blue).") else { panic!() };
    assert!(
        matches!(*blue, WhyNot::Values { missed: Some((2, _)), wrongly_proved: None, .. }),
        "{blue:?}"
    );
    let red = why_not("f(M):- colour(M,red).");
    assert!(matches!(red, WhyNot::Values { wrongly_proved: Some(3), .. }), "{red:?}");
    for (text, declaration) in
        [("f(M):- size(M,3).", "magic_value"), ("f(M):- \\+ colour(M,red).", "negation")]
    {
        let why = why_not(text);
        let names_it =
            matches!(&why, WhyNot::OutsideBias { message } if message.contains(declaration));
        assert!(names_it, "{why:?}");
    }
}

#[test]
fn a_negated_goal_has_a_tree_of_its_own() {
    let (setup, run) = (students(), students().run());
    let answer = &run.outcome.best.as_ref().unwrap().program;
    let tree = setup.inspector(&[]).tree(answer, 1).unwrap();
    let roots = tree.nodes.iter().filter(|it| it.is_negated);
    let roots: Vec<_> = roots.map(|it| it.goals.join(",")).collect();
    assert_eq!(roots, ["inv1(b)", "passed(b,x)", "passed(b,y)"]);
    assert_eq!(tree.mark, Mark::Failed);
}

#[test]
fn a_constraint_under_a_negation_says_so_in_its_asp() {
    let (setup, run) = (students(), students().run());
    let mut inspector = setup.inspector(&run.events);
    let text = "f(A):- \\+ inv1(A).\ninv1(A):- takes(A,B).";
    let mut all = run.constraints().filter(|it| it.kind == Kind::Specialisation);
    let constraint = all.find(|it| program_text(&it.program) == text).unwrap();
    let detail = inspector.constraint(constraint.number).unwrap();
    assert!(detail.asp.contains("negated_literal"), "{}", detail.asp);
    assert!(!detail.removes.iter().any(|it| program_text(&it.program) == run.program()));
}
