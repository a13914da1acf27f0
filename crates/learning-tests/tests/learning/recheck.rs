//! Scryer's second opinion on a large task is bounded, says when it is of a sample, and still disagrees.

use std::cell::RefCell;

use refute_events::{Check, Outcome};
use refute_learner::recheck_within_reason;
use refute_task::Background;

use crate::support::{Setup, scryer, setup};

/// Each row has a friend, and is wanted if the friend is tall and it is not banned itself.
fn rows(count: usize, examples: usize) -> Setup {
    let mut bk = String::from("tall(X):- height(X,high), !.\n");
    let mut labels = String::new();
    for row in 0..count {
        let (is_tall, is_banned) = (row % 3 > 0, row % 5 == 0);
        bk += &format!("friend(r{row},m{row}). ");
        bk += &if is_tall { format!("height(m{row},high). ") } else { String::new() };
        bk += &if is_banned { format!("banned(r{row}).\n") } else { String::new() };
        if row >= count - examples {
            labels +=
                &format!("{}(f(r{row})).\n", if is_tall && !is_banned { "pos" } else { "neg" });
        }
    }
    let bias = "head_pred(f,1). body_pred(friend,2). body_pred((tall;banned),1). neg_bk((banned,)).
        max_vars(2). max_body(3).";
    setup(&bk, bias, &labels)
}

/// With the number of clauses that each Scryer was given.
fn check(task: &Setup, outcome: &Outcome, most: u32) -> ((Check, Option<u32>), Vec<usize>) {
    let loaded = RefCell::new(Vec::new());
    let fallback = |background: &Background| {
        loaded.borrow_mut().push(background.clauses.count());
        scryer(background)
    };
    let goes_on = &mut |_: &Check, sample: Option<u32>| sample.is_some_and(|it| it < most);
    (recheck_within_reason(&task.task, outcome, &fallback, goes_on), loaded.take())
}

#[test]
fn a_check_that_is_stopped_has_a_sample_of_both_labels_from_all_over() {
    let task = rows(600, 600);
    let mut outcome = task.run().outcome;
    assert_eq!(check(&task, &outcome, u32::MAX).0, (Check::Agreed, None));
    assert_eq!(check(&task, &outcome, 16).0, (Check::Agreed, Some(16)));

    // It now claims to be wrong about every example.
    outcome.misclassified = (0..600).collect();
    let (Check::Disagreed { examples }, Some(16)) = check(&task, &outcome, 16).0 else { panic!() };
    for sixth in 0..6 {
        assert!(examples.iter().any(|it| it / 100 == sixth), "{examples:?}");
    }
}

#[test]
fn of_many_facts_scryer_loads_only_those_that_the_examples_lead_to() {
    let task = rows(30_000, 300);
    let mut outcome = task.run().outcome;
    assert!(!task.task.background.clauses.packed().is_empty());
    // One rule, 300 friends, 200 heights, and 60 bans or the 40 that come after a tall friend.
    let (verdict, loaded) = check(&task, &outcome, u32::MAX);
    assert!(verdict == (Check::Agreed, None) && matches!(loaded[..], [541..=561]), "{loaded:?}");
    outcome.misclassified = vec![7, 299];
    assert_eq!(
        check(&task, &outcome, u32::MAX).0,
        (Check::Disagreed { examples: vec![7, 299] }, None)
    );
}

#[test]
fn many_examples_are_checked_a_share_at_a_time() {
    let task = rows(30_000, 30_000);
    let (verdict, loaded) = check(&task, &task.run().outcome, u32::MAX);
    assert_eq!(verdict, (Check::Agreed, Some(20_000)));
    assert!(loaded.len() > 1 && loaded.iter().all(|&it| it <= 25_000), "{loaded:?}");
}
