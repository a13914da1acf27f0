//! Both provers against the answers that SWI-Prolog gave.

use refute_logic::fallback::Fallback;
use refute_logic::{Reader, Term, dialect, read_term};
use refute_prover::Prover;
use refute_task::Background;

use crate::scryer;

const CASES: &str = include_str!("answers.pl");

/// With the variables of each answer numbered afresh.
fn canonical(answers: Option<Vec<Term>>) -> String {
    let renumbered = |answer: &Term| read_term(&answer.to_string()).unwrap().term.to_string();
    answers.map_or("throws".into(), |all| all.iter().map(renumbered).collect::<Vec<_>>().join(" "))
}

/// `solve` gets the list of a goal's variables and the goal, and gives `None` to skip it.
fn check(mut solve: impl FnMut(&Term, &Term) -> Option<Option<Vec<Term>>>) -> usize {
    let (mut wrong, mut tried) = (Vec::new(), 0);
    for case in Reader::new(CASES) {
        let case = case.unwrap();
        let Some([goal, expected]) = case.term.args_of("answers") else { panic!("{}", case.term) };
        let variables = Term::List((0..goal.var_count()).map(Term::Var).collect(), None);
        let Some(found) = solve(&variables, goal).map(canonical) else { continue };
        let expected =
            canonical(expected.as_goal().is_none().then(|| expected.children().cloned().collect()));
        if found != expected {
            wrong.push(format!("{goal}: {found}, expected {expected}"));
        }
        tried += 1;
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    tried
}

#[test]
fn scryer_answers_as_swi_prolog_does() {
    let mut scryer = scryer(&Background::default());
    check(|variables, goal| {
        let both = Term::apply("^", vec![variables.clone(), goal.clone()]);
        let found = scryer.answers(&both, 100).unwrap_or_else(|error| panic!("{goal}: {error}"));
        let values = found.instances.iter().map(|it| it.children().next().unwrap().clone());
        Some(found.cut_short.is_none().then(|| values.collect()))
    });
}

#[test]
fn the_prover_answers_as_swi_prolog_does_or_hands_over() {
    let mut prover = Prover::new(&[], &[], &[], Box::new(scryer(&Background::default())));
    let tried = check(|variables, goal| match prover.solutions(variables, goal, 100_000) {
        Err(why) if why.contains("more than plain Prolog") => None,
        found => Some(found.ok()),
    });
    assert!(tried > 300, "{tried}");
}

#[test]
fn scryer_defines_every_listed_predicate() {
    let mut scryer = scryer(&Background::default());
    for (name, arity) in dialect::all() {
        let goal = Term::apply(name, vec![Term::atom("true"); arity]);
        let transcript = scryer.console("", &format!("once(({goal}))")).unwrap();
        let missing = format!("{name}/{arity} is not defined.");
        assert_ne!(transcript.cut_short, Some(missing));
    }
}

/// With both provers, the value of each expression, or `None` if it throws.
fn values(expressions: &[String]) -> Vec<[Option<Term>; 2]> {
    let mut prover = Prover::new(&[], &[], &[], Box::new(scryer(&Background::default())));
    let mut scryer = scryer(&Background::default());
    let both = |expression: &String| {
        let goal = read_term(&format!("X is {expression}")).unwrap().term;
        let ours = prover.solutions(&Term::Var(0), &goal, 1_000).ok().map(|mut it| it.remove(0));
        let theirs = scryer.answers(&goal, 1).unwrap().instances;
        [ours, theirs.first().and_then(|it| it.children().next().cloned())]
    };
    expressions.iter().map(both).collect()
}

#[test]
fn both_provers_have_every_listed_function() {
    let call = |(name, arity): (&str, usize)| {
        let operand = if matches!(name, "asin" | "acos" | "atanh") { "0.5" } else { "3" };
        let operands = vec![read_term(operand).unwrap().term; arity];
        format!("({})", Term::apply(name, operands))
    };
    let calls = Vec::from_iter(dialect::functions().map(call));
    for (call, values) in calls.iter().zip(values(&calls)) {
        let is_alike = match &values {
            // Scryer has the largest float for infinity.
            [Some(Term::Float(ours)), Some(Term::Float(theirs))] => {
                (ours.min(f64::MAX) - theirs).abs() <= 1e-12 * theirs.abs()
            }
            [ours, theirs] => ours.is_some() && ours == theirs,
        };
        assert!(is_alike, "{call}: {values:?}");
    }
}

/// The SWI-Prolog that recorded the answers lacks these, or rounds them to zero.
#[test]
fn the_functions_of_later_versions_have_their_documented_values() {
    let cases = [
        ("trunc(-2.7)", -2),
        ("plus(2,3)", 5),
        ("cmpr(1,2.0) + 10 * cmpr(2,2.0) + 100 * cmpr(3,2)", 99),
        ("maxr(1,2) - minr(5,7)", -3),
        ("round(1.0e9 * cot(pi/6) ** 2)", 3_000_000_000),
        ("round(1.0e9 * acot(-1) / pi)", -250_000_000),
        ("round(1.0e9 * exp(2 * acoth(3)))", 2_000_000_000),
        ("round(1.0e24 * erfc(6))", 21_519_737),
        ("round(1.0e9 * exp(lgamma(-0.5)) ** 2 / pi)", 4_000_000_000),
    ];
    for (case, values) in cases.iter().zip(values(&cases.map(|it| it.0.into()))) {
        assert_eq!(values, [Some(Term::Int(case.1)), Some(Term::Int(case.1))], "{}", case.0);
    }
}
