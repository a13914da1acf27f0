//! Facts that are packed, for being so many, mean what they would if they were not.

use refute_events::Sources;

use crate::support::{load, setup};

const FACTS: usize = 30_000;
const BIAS: &str = "head_pred(f,1). body_pred(item,2). body_pred(last,1). max_vars(2).";

fn items() -> String {
    String::from_iter((0..FACTS).map(|at| format!("item(i{at},{at}).\n")))
}

#[test]
fn they_are_learned_from_and_read_back_in_order() {
    let bk = format!("last(29999). {} other(a).", items());
    let task = setup(&bk, BIAS, "pos(f(i29999)). neg(f(i29998)).");
    let clauses = &task.task.background.clauses;
    assert!(clauses.loose().len() < FACTS && clauses.count() == FACTS + 2);
    assert_eq!(task.run().optimal_size(), 3);
    assert_eq!(**clauses, refute_logic::read_clauses(&bk).unwrap());
}

#[test]
fn a_rule_before_or_after_them_keeps_its_place() {
    let examples = "pos(f(i29999)). neg(f(i29998)).";
    // The first answer is the only one, so the catch-all must come after the facts.
    let bias = BIAS.replace("item", "first");
    let after = format!("last(29999). first(X,Y):- item(X,Y), !. {} item(_,none).", items());
    assert_eq!(setup(&after, &bias, examples).run().optimal_size(), 3);
    let before = format!("last(29999). item(none,N):- N == 0. {}", items());
    assert_eq!(setup(&before, BIAS, examples).run().optimal_size(), 3);
}

#[test]
fn held_out_facts_take_their_place() {
    let task = load(Sources {
        bk: format!("last(29999). {}", items()),
        bias: BIAS.into(),
        examples: "pos(f(i29999)). neg(f(i29998)).".into(),
        test: Some("item(new,29999). pos(f(new)). neg(f(i29999)).".into()),
    });
    let held_out = task.run().outcome.held_out.unwrap();
    assert_eq!((held_out.tp, held_out.fp), (1, 0));
}
