//! When nothing fits, the advice is an edit that works, and has nothing in it that is not needed.

use refute_events::guidance::Change;
use refute_events::{Settings, Sources, Status, program_text};

use crate::guide::{Session, lines, run};
use crate::homework::*;

const PARENT: &str = "head_pred(f,2). body_pred(parent,2).";

#[track_caller]
fn check(homework: Homework, bias: &str, edit: &str) -> Session {
    let session = run(homework, bias);
    assert_eq!(session.outcome.status, Status::NoSolution);
    let advice = session.advice();
    let remedy = advice.remedies.first().unwrap_or_else(|| panic!("{advice:?}"));
    assert_eq!(lines(&remedy.change), edit, "{}", program_text(&remedy.program));
    let cured = session.after(&remedy.change);
    assert_eq!(cured.optimum(), program_text(&remedy.program));
    cured
}

#[test]
fn a_limit_is_raised_as_far_as_the_program_needs() {
    let bias = |limits| format!("{PARENT} body_pred(female,1). {limits}");
    let cured = check(grandmother(), &bias("max_body(2). max_vars(3)."), "max_body(3).");
    assert_eq!(cured.open.sources.bias, bias("max_body(3). max_vars(3)."));
    check(grandmother(), &bias("max_body(3). max_vars(2)."), "max_vars(3).");
}

#[test]
fn a_limit_in_the_settings_is_raised_there() {
    let sources =
        run(grandmother(), &format!("{PARENT} body_pred(female,1). max_vars(3).")).open.sources;
    let session =
        Session::of((*sources).clone(), Settings { max_body: Some(2), ..Settings::default() });
    let change = &session.advice().remedies[0].change;
    assert_eq!((&change.bias, change.settings.as_ref().unwrap().max_body), (&None, Some(3)));
}

#[test]
fn a_predicate_that_was_left_out() {
    check(grandmother(), &format!("{PARENT} max_vars(3). max_body(3)."), "body_pred(female,1).");
}

#[test]
fn inequality() {
    let edit = "body_pred(\\=,2). direction(\\=,(in,in)).";
    check(sibling(), &format!("{PARENT} max_vars(3). max_body(3)."), edit);
}

#[test]
fn recursion() {
    let bias = "head_pred(f,2). body_pred(up,2). max_vars(3). max_body(2).";
    check(ancestor(), bias, "enable_recursion.");
}

#[test]
fn constants_thresholds_negation_and_repeated_variables() {
    let bias = |body: &str| format!("head_pred(f,1). max_vars(3). max_body(2). {body}");
    check(red(), &bias("body_pred(colour,2)."), "magic_value(colour,1).");
    check(adult(), &bias("body_pred(age,2)."), "numerical_pred(geq,2).");
    check(flies(), &bias("body_pred(bird,1). body_pred(penguin,1)."), "enable_negation.");
    check(self_loop(), &bias("body_pred(edge,2)."), "allow_repeated_variables.");
}

#[test]
fn a_table_for_a_cycle() {
    let bias = "head_pred(f,2). body_pred(edge,2). max_vars(3). max_body(2).";
    let cured = check(reach(), bias, "enable_recursion. :- table f/2.");
    assert!(cured.open.sources.bk.ends_with("\n:- table f/2.\n"));
    assert_eq!(cured.outcome.best.unwrap().size, 5);
}

#[test]
fn noise_and_the_examples_that_cannot_be_told_apart() {
    let bias = "head_pred(f,1). body_pred(low,1). body_pred(high,1).";
    assert!(check(mislabelled(), bias, "").open.settings.noisy);
    let notes = run(mislabelled(), bias).advice().notes.concat();
    assert!(notes.contains("`f(n0)` (line 1) from the negative `f(n3)` (line 4)"), "{notes}");
}

#[test]
fn it_says_so_if_nothing_helps() {
    let twins = homework("red(a). red(b). big(a). big(b).", "f(a)", "f(b)");
    let advice = run(twins, "head_pred(f,1). body_pred(red,1). body_pred(big,1).").advice();
    assert_eq!(advice.remedies, []);
    assert!(advice.notes[0].contains("no good program") && advice.notes[1].contains("cannot tell"));
}

#[test]
fn examples_are_not_called_alike_if_any_rule_could_tell_them_apart() {
    // Each node has one edge in and one out, so only a long rule sees how long its cycle is.
    let ring = |name, size: usize| -> String {
        (0..size).map(|at| format!("e({name}{at},{name}{}). ", (at + 1) % size)).collect()
    };
    let rings = ring("a", 11) + &ring("b", 12);
    for bk in [&rings, "e(a0,c). e(b0,c). first(X):- X @< b."] {
        let session =
            run(homework(bk, "f(a0)", "f(b0)"), "head_pred(f,1). body_pred(e,2). max_vars(2).");
        assert!(!session.advice().notes.concat().contains("cannot tell"), "{bk}");
    }
}

#[test]
fn why_not_offers_the_edit_that_admits_a_program() {
    let session = run(sibling(), &format!("{PARENT} max_vars(3). max_body(2)."));
    let edit = |program| session.change_to_admit(program).as_ref().map(lines);
    assert_eq!(
        edit("f(A,B):- parent(C,A), parent(C,B), A \\= B.").unwrap(),
        "body_pred(\\=,2). direction(\\=,(in,in)). max_body(3)."
    );
    assert_eq!(
        edit("f(A,B):- parent(A,B), \\+ female(A).").unwrap(),
        "enable_negation. body_pred(female,1)."
    );
    assert_eq!(edit("f(A,B):- parent(A,B)."), None, "it is in the bias");
    assert_eq!(edit("f(A,B):- nowhere(A,B)."), None);
}

#[test]
fn lacking_declarations_are_offered_and_keep_the_answer() {
    let bias = "head_pred(f,2). body_pred(tail,2). body_pred(empty,1). body_pred(zero,1).
        body_pred(increment,2). type(zero,(nat,)). enable_recursion. max_vars(4). max_body(3).";
    let Homework { bk, examples } = length();
    let sources = Sources { bk, bias: bias.into(), examples, test: None };
    let session = Session::of(sources, Settings { budget: Some(200), ..Settings::default() });
    let change: Change = session.offers().declarations.unwrap();
    assert!(lines(&change).contains("type(f,(list,nat))."), "{}", lines(&change));
    let declared = session.after(&change);
    assert_eq!(declared.optimum(), session.optimum());
    assert!(declared.outcome.progress.programs_tested < session.outcome.progress.programs_tested);
}

#[test]
fn errors_in_the_bk_come_first_and_it_is_not_said_to_lack_anything() {
    for (body, error) in [("A > limit", "limit/0"), ("A > Limit", "a variable that nothing binds")]
    {
        let bk = format!("big(A):- {body}.");
        let homework = Homework { bk, examples: "pos(f(9)).\nneg(f(1)).".into() };
        let session = run(homework, "head_pred(f,1). body_pred(big,1). max_vars(1).");
        let first = &session.outcome.advice[0];
        assert!(
            first.contains("threw errors on f(9) (line 1)") && first.contains(error),
            "{first}"
        );
        assert!(!session.advice().notes.concat().contains("may lack"));
    }
    let homework = Homework { bk: "big(0).".into(), examples: "pos(f(a)). neg(f(b)).".into() };
    let session = run(homework, "head_pred(f,1). body_pred(big,1). max_vars(1).");
    assert!(!session.outcome.advice.concat().contains("threw"));
    assert!(session.advice().notes.concat().contains("may lack"));
}

#[test]
fn noise_is_offered_for_a_recursion_with_no_directions_and_one_wrong_positive() {
    let label = |label, pairs: &str| {
        String::from_iter(
            pairs.split(' ').map(|it| format!("{label}(f({},{})). ", &it[..1], &it[1..])),
        )
    };
    let homework = Homework {
        bk: "on(a,b). on(b,c). on(c,d). on(a,e). on(d,f). on(e,g).".into(),
        examples: label("pos", "ab ac ad bc bf af df cf eg bg")
            + &label("neg", "ba ec fa ge ce be cg"),
    };
    let session = run(
        homework,
        "head_pred(f,2). body_pred(on,2). enable_recursion. max_vars(4). max_body(3).",
    );
    let (outcome, best) = (&session.outcome, session.outcome.best.as_ref().unwrap());
    assert_eq!((outcome.status, best.size, best.confusion.fn_), (Status::NoSolution, 5, 1));
    assert!(outcome.unfinished.is_empty(), "{}", program_text(&best.program));
    let remedy = &session.advice().remedies[0];
    assert!(remedy.change.settings.as_ref().unwrap().noisy && remedy.errors == 1);
}

#[test]
fn three_unrolled_clauses_are_offered_recursion() {
    let bk = "up(a,b). up(b,c). up(c,d). up(d,e).";
    let examples =
        homework(bk, "f(a,b) f(a,c) f(a,d)", "f(b,a) f(a,a) f(c,b) f(d,b) f(b,b) f(c,c)");
    let session = run(examples, "head_pred(f,2). body_pred(up,2). max_vars(4). max_body(3).");
    assert_eq!(session.optimum().lines().count(), 3);
    let remedy = session.advice().remedies.remove(0);
    assert_eq!((lines(&remedy.change), remedy.size), ("enable_recursion.".into(), 5));
    assert_eq!(session.after(&remedy.change).advice().remedies, []);
}

#[test]
fn the_bk_is_blamed_only_once_every_search_has_ended() {
    let session = run(
        homework("p(a,1). p(b,1).", "f(a) f(c)", "f(b) f(d)"),
        "head_pred(f,1). body_pred(p,2).",
    );
    let never = refute::unstable::NATIVE.stopwatch().until(f64::INFINITY);
    let meanwhile = session.open.advice(None, never, &mut ()).notes.concat();
    assert!(meanwhile.contains("A short search") && !meanwhile.contains("may lack"), "{meanwhile}");
}

#[test]
fn examples_that_cannot_be_told_apart_are_named_before_any_search() {
    let Homework { bk, examples } = homework("p(a). p(b). q(c).", "f(a)", "f(c) f(b)");
    let sources = Sources { bk, examples, ..Sources::default() };
    let (_, found) = refute::unstable::NATIVE.open(sources, &Default::default());
    let [only] = &found[..] else { panic!("{found:?}") };
    assert!(
        only.line == 3 && only.message.contains("`f(a)` (line 1) from the negative `f(b)`"),
        "{only:?}"
    );
}
