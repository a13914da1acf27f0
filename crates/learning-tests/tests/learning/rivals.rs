//! Too few examples: the other programs that fit, the question that tells them apart, and the
//! negatives that a closed world gives.

use refute_events::guidance::Change;
use refute_events::{Sources, program_text};

use crate::guide::{Session, run};
use crate::homework::*;

const BIAS: &str = "head_pred(f,1). body_pred(p,1). body_pred(q,1). body_pred(r,1).";

#[test]
fn programs_that_behave_alike_count_once_and_a_reply_chooses_among_the_rest() {
    let session = run(homework("p(a). p(b). q(a). q(c). r(a). r(c).", "f(a)", "f(d)"), BIAS);
    let rivals = session.rivals();
    assert!(rivals.is_complete);
    assert_eq!(rivals.programs.len(), 1, "{rivals:?}");
    let question = rivals.question.unwrap();
    let reply = |is_true| {
        let examples = format!("{}({}).", if is_true { "pos" } else { "neg" }, question.goal);
        session.after(&Change { examples, ..Change::default() })
    };
    assert_eq!(reply(question.answer_proves_it).optimum(), session.optimum());
    let other = reply(!question.answer_proves_it);
    assert_eq!(other.optimum(), program_text(&rivals.programs[0].program));
    assert_eq!(other.rivals().programs, []);
}

#[test]
fn a_union_has_rivals_too() {
    let session = run(homework("p(a). q(b). r(b). r(c).", "f(a) f(b)", "f(d)"), BIAS);
    let rivals = session.rivals();
    assert_eq!(rivals.programs.len(), 1, "{rivals:?}");
    assert_eq!((rivals.programs[0].program.len(), &*rivals.programs[0].differs_on), (2, "f(c)"));
}

#[test]
fn a_program_that_is_a_little_larger_is_a_rival_if_it_proves_less() {
    let session = run(homework("p(a). p(b). q(a). q(c). r(a). r(d).", "f(a)", "f(c) f(d)"), BIAS);
    let rivals = session.rivals();
    let [rival] = &rivals.programs[..] else { panic!("{rivals:?}") };
    assert_eq!((rival.is_larger, rival.program[0].body.len(), rival.proves_it), (true, 2, false));
    assert_eq!(rivals.question.unwrap().goal, "f(b)");
}

#[test]
fn with_no_bias_a_rival_may_need_another_one() {
    let bk = "up(a,b). up(b,c). up(c,d). up(d,e). up(e,g).";
    let session = run(homework(bk, "f(a,b) f(b,d)", "f(c,a) f(a,a) f(d,b)"), "");
    assert!(!session.outcome.bias.as_ref().unwrap().contains("recursion"));
    let rivals =
        Vec::from_iter(session.rivals().programs.iter().map(|it| program_text(&it.program)));
    assert!(
        rivals.iter().any(|it| it.starts_with("f(A,B):- up(A,B).\n") && it.contains(",f(")),
        "{rivals:#?}"
    );
}

#[test]
fn a_closed_world_keeps_to_the_types_and_spares_the_held_out_examples() {
    let Homework { bk, examples } =
        homework("owns(al,rex). owns(bo,tom). owns(cy,tom). cat(tom).", "f(al)", "");
    let sources = Sources { bk, examples, test: Some("pos(f(cy)).".into()), ..Sources::default() };
    let session = Session::of(sources, Default::default());
    let offer = session.offers().closed_world.unwrap();
    assert_eq!((&*offer.change.examples, offer.is_sample), ("neg(f(bo)).\n", false));
    assert_eq!(session.after(&offer.change).offers().closed_world, None);
}
