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
