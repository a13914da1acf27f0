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
fn a_larger_program_is_no_rival() {
    let session = run(homework("p(a). p(b). q(a). q(c). r(a). r(d).", "f(a)", "f(c) f(d)"), BIAS);
    assert_eq!((session.rivals().programs, session.rivals().question), (vec![], None));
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
