//! The lesson format, against made-up events.

use refute_events::{Outcome, Settings, Sources, Step, Strategy};
use refute_share::lesson::{Lesson, Run, glossary};
use refute_share::{Error, Position, Stage};
use serde_json::{from_value, json};

fn parse(header: &str, body: &str) -> Result<Lesson, Error> {
    Lesson::parse(&format!("---\ntitle: T\nabout: A\ngroup: G\n{header}\n---\n{body}"))
}

fn step(number: u64, body: &[&str], covers: &str) -> Step {
    from_value(json!({
        "number": number, "program": [{"head": "f(A,B)", "body": body}], "size": body.len() + 1,
        "partial": false, "explanations": [], "promising": false, "constraints": [],
        "test": {"covers": covers, "negatives_tested": true, "undecided": false},
    }))
    .unwrap()
}

#[test]
fn a_moment_is_the_first_step_with_all_its_signs() {
    let steps = [
        step(1, &["p(B,A)"], "none"),
        step(2, &["p(A,B)"], "some"),
        step(3, &["p(A,C)", "q(D,B)"], "some"),
        step(4, &["p(A,C)", "q(C,B)"], "all"),
    ];
    for (signs, expected) in [
        ("tests f(X,Y) :- p(X,Y).", Some(2)),
        ("tests f(A,B):- q(Z,B), p(A,Z).", Some(4)),
        ("tests f(A,B):- p(A,Y),q(Z,B).", Some(3)),
        ("tests f(A,B):- p(A,C).", None),
        ("tests f(A,B):- p(A,B). f(A,B):- q(A,B).", None),
        ("covers some & size 3", Some(3)),
        ("calls p & not covers none", Some(2)),
        ("solves", Some(4)),
        ("constraint banish", None),
    ] {
        let lesson = parse(&format!("moment it: test when {signs}"), "").unwrap();
        let position = expected.map(|step| Position { step, stage: Stage::Test });
        assert_eq!(lesson.moment("it", &steps), position, "{signs}");
    }
}

#[test]
fn an_unknown_is_not_a_variable() {
    let steps = [
        step(1, &["p(A,X1)", "q(B,C)"], "all"),
        step(2, &["p(A,C)", "q(B,X1)"], "all"),
        step(3, &["p(A,X1)", "q(B,X2)"], "all"),
    ];
    for (body, expected) in [("q(B,X1),p(A,X2)", 3), ("p(A,Y),q(B,X1)", 2)] {
        let lesson = parse(&format!("moment it: test when tests f(A,B):- {body}."), "").unwrap();
        assert_eq!(lesson.moment("it", &steps).unwrap().step, expected, "{body}");
    }
}

#[test]
fn a_goal_is_met_only_when_all_its_facts_hold() {
    let outcome: Outcome = from_value(json!({
        "status": "optimal", "support": "", "misclassified": [], "advice": [],
        "best": {"step": 1, "program": [{"head": "f(A)", "body": ["p(A)"]}], "size": 2,
            "confusion": {"tp": 3, "fn": 1, "tn": 5, "fp": 0}, "solution": true},
        "undecided": refute_events::Undecided::default(),
        "progress": refute_events::Progress { programs_tested: 9, ..Default::default() },
    }))
    .unwrap();
    for (facts, met) in [
        ("status optimal & size = 2 & tested < 10 & strategy combo & not noisy", true),
        ("positives = 4 & negatives > 4 & errors = 1 & clauses = 1", true),
        ("answer f(X):- p(X). & calls p", true),
        ("size = 2 & tested < 9", false),
        ("answer f(X):- q(X).", false),
        ("held_out_errors = 0", false),
    ] {
        let lesson = parse(&format!("goal: {facts} | Do it."), "\n## Exercise\nGo.").unwrap();
        let run = Run { settings: &lesson.settings, outcome: &outcome };
        let verdicts = lesson.exercise.unwrap().check(&run);
        assert_eq!((verdicts[0].met, verdicts[0].wanted.as_str()), (met, "Do it."), "{facts}");
    }
}

#[test]
fn a_model_answer_edits_the_task() {
    let header =
        "goal: noisy\nsolve: remove bk.pl a.\nsolve: add bk.pl c.\nsolve: set strategy popper";
    let lesson = parse(header, "\nRead.\n\n## Exercise\n\nGo.\n").unwrap();
    let exercise = lesson.exercise.unwrap();
    assert_eq!([lesson.text, exercise.text.clone()], ["Read.", "Go."]);
    let mut sources = Sources { bk: "a.\naa.".into(), ..Sources::default() };
    let mut settings = Settings::default();
    exercise.solve(&mut sources, &mut settings);
    assert_eq!((sources.bk.as_str(), settings.strategy), ("aa.\nc.\n", Strategy::Popper));
}

#[test]
fn a_mistake_in_the_header_is_placed() {
    for line in
        ["titel: T", "order: first", "strategy: magic", "moment m: test when odd", "claim: size 3"]
    {
        assert!(matches!(parse(line, ""), Err(Error::Lesson { line: 5, .. })), "{line}");
    }
    assert!(parse("goal: noisy", "No exercise section.").is_err());
}

#[test]
fn glossary_terms_are_named_by_their_headings() {
    let terms = glossary("# Glossary\n\n## SLD tree\n\nA tree.\n\n## Size\n\nA count.\n");
    let seen: Vec<_> = terms.iter().map(|term| (term.id.as_str(), term.text.as_str())).collect();
    assert_eq!(seen, [("sld-tree", "A tree."), ("size", "A count.")]);
}
