//! The lesson format, against made-up events.

use refute_events::{File, Method, Outcome, Sources, Step};
use refute_share::lesson::{
    Evidence, Finding, Lesson, Measure, Miss, Run, Whose, glossary, moment_for,
};
use refute_share::{Error, Position, Stage, Work};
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
fn a_picked_moment_leads_back_to_its_step() {
    let bodies: [&[&str]; 8] = [
        &["p(A,B)"],
        &["p(A,'New  York')"],
        &["p(A,'New York')"],
        &["p(A,'a & b. (c')", "A \\= B"],
        &["raining", "\\+ p(B,A)"],
        &["p(A,X1)", "leq(B,0.5)"],
        &["p(A,[a,b])"],
        &[],
    ];
    let mut steps = Vec::from_iter(bodies.iter().zip(1..).map(|(body, at)| step(at, body, "some")));
    steps.push(step(9, &["p(A,B)"], "all"));
    for count in 1..=steps.len() {
        let text = moment_for(&Vec::from_iter(&steps[..count]), Stage::Test)
            .unwrap_or_else(|it| panic!("{count} as {it}"));
        let lesson = parse(&format!("moment it: {text}"), "").unwrap();
        assert_eq!(
            lesson.moment("it", &steps),
            Some(Position { step: count as u64, stage: Stage::Test })
        );
    }
    steps.push(step(10, &["p(A,B)"], "some"));
    assert_eq!(moment_for(&Vec::from_iter(&steps), Stage::Test), Err(1));
}

/// As for a student who has written no program, and whose task has errors.
struct NoEvidence;

impl Evidence for NoEvidence {
    fn fits(&mut self, _: Whose, examples: &str) -> Finding {
        Err(Miss::Unknown(examples.into()))
    }
    fn calls(&mut self, _: &str) -> Finding {
        Err(Miss::Unknown(String::new()))
    }
    fn measure(&mut self, _: Measure) -> Result<u64, Miss> {
        Err(Miss::Unknown(String::new()))
    }
    fn changes(&mut self, _: File) -> Result<refute_share::lesson::Changes, Miss> {
        Err(Miss::Unknown(String::new()))
    }

    fn has(&mut self, _: File, _: &str) -> Finding {
        Err(Miss::Unknown(String::new()))
    }

    fn admits(&mut self, _: &str) -> Finding {
        Err(Miss::Unknown(String::new()))
    }
}

#[test]
fn what_cannot_be_found_out_is_not_met_even_if_negated() {
    for facts in
        ["not calls p", "not status optimal", "not program calls p", "not program size > 3"]
    {
        let lesson = parse(&format!("goal: {facts}"), "## Exercise\nGo.").unwrap();
        let run = Run { settings: &lesson.settings, outcome: Err("It looped.") };
        assert!(!lesson.exercise.unwrap().goals[0].check(&run, &mut NoEvidence).met, "{facts}");
    }
}

#[test]
fn a_goal_is_not_cut_within_its_examples() {
    let examples = "pos(f([a | []], 'b & c')).";
    let lesson =
        parse(&format!("goal: fits {examples} & noisy | It's a | b."), "## Exercise\nGo.").unwrap();
    let run = Run { settings: &lesson.settings, outcome: Err("") };
    let verdict = lesson.exercise.unwrap().goals[0].check(&run, &mut NoEvidence);
    assert_eq!([verdict.why, verdict.wanted], [examples, "It's a | b."]);
}

#[test]
fn no_number_of_negations_overflows_the_stack() {
    let nots = "not ".repeat(200_000);
    assert!(parse(&format!("claim: {nots}noisy\nmoment m: test when {nots}solves"), "").is_ok());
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
        let run = Run { settings: &lesson.settings, outcome: Ok(&outcome) };
        let verdict = lesson.exercise.unwrap().goals[0].check(&run, &mut NoEvidence);
        assert_eq!((verdict.met, verdict.wanted.as_str()), (met, "Do it."), "{facts}");
    }
}

#[test]
fn a_model_answer_edits_the_task() {
    let header =
        "goal: noisy\nsolve: remove bk.pl a.\nsolve: add bk.pl c.\nsolve: set strategy popper";
    let lesson = parse(header, "\nRead.\n\n## Exercise\n\nGo.\n").unwrap();
    assert_eq!([&lesson.text, &lesson.exercise.as_ref().unwrap().text], ["Read.", "Go."]);
    let sources = Sources { bk: "a.\naa.".into(), ..Sources::default() };
    let Work { sources, settings, .. } = Work { sources, ..Work::default() }.solved(&lesson);
    assert_eq!((sources.bk.as_str(), settings.strategy), ("aa.\nc.\n", Method::Popper));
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
fn each_mistake_knows_its_field_in_the_form() {
    use refute_share::lesson::Field;
    let lesson = Lesson::read("---\norder: x\ngoal: noisy\nsecret: sise = 3\n---\n");
    let faults = Vec::from_iter(lesson.mistakes.iter().map(|it| it.in_the_form()));
    assert_eq!(
        Vec::from_iter(faults.iter().map(|it| it.field)),
        [Field::Order, Field::Goal(1), Field::Title, Field::Exercise]
    );
    assert!(faults.iter().all(|it| !it.sentence.contains("lesson.md")), "{faults:?}");
}

#[test]
fn glossary_terms_are_named_by_their_headings() {
    let terms = glossary("# Glossary\n\n## SLD tree\n\nA tree.\n\n## Size\n\nA count.\n");
    let seen: Vec<_> = terms.iter().map(|term| (term.id.as_str(), term.text.as_str())).collect();
    assert_eq!(seen, [("sld-tree", "A tree."), ("size", "A count.")]);
}

#[test]
fn no_break_spaces_in_a_header_count_as_spaces() {
    let text = "---\ntitle: T\ngoal: status optimal & size = 3 | Short.\n---\n## Exercise\nDo it.";
    let pasted = text.replacen(' ', "\u{a0}", 9);
    assert_eq!(Lesson::parse(&pasted).unwrap(), Lesson::parse(text).unwrap());
}
