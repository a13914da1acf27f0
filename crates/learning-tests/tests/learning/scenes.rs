//! What the page shows of FOIL, Progol and Golem, and the workbench.

use refute_events::query::Panel;
use refute_events::{Method, Sources};
use refute_logic::Indicator;
use refute_scenes::{Story, workbench};

use crate::bundled::bundled_task;
use crate::classic::{LEARNERS, cover};

/// Each step, before and after its outcome.
fn panels(sources: &Sources, learner: Method) -> Vec<[Panel; 2]> {
    let run = cover(sources, learner);
    let examples = &run.session.task.examples;
    let example = &|at: u32| examples.atoms().nth(at as usize).unwrap().to_string();
    let (learner, positives) = (learner.classic().unwrap(), examples.positive.len() as u32);
    let story =
        Story { learner, is_noisy: false, is_list: false, scenes: &run.scenes, positives, example };
    (1..=run.scenes.len() as u64)
        .map(|step| [false, true].map(|it| story.panel(step, it)))
        .collect()
}

fn text_of(html: &str) -> String {
    let pieces = html.split('<').map(|it| it.split_once('>').map_or(it, |it| it.1));
    String::from_iter(pieces).replace('\u{a0}', " ")
}

#[test]
fn every_step_says_something_and_every_question_has_one_right_answer() {
    for name in ["covering", "lgg", "bottom", "no-base-case", "recursion", "play-tennis", "numbers"]
    {
        for learner in LEARNERS {
            for [before, after] in panels(&bundled_task(name).sources, learner).iter().take(300) {
                let place = format!("{learner:?} on {name}, step {}", before.step);
                assert!(
                    !before.sentence.is_empty() && before.sentence != after.sentence,
                    "{place}"
                );
                assert!(
                    !["NaN", " inf", "−inf"].iter().any(|it| text_of(&after.detail).contains(it)),
                    "{place}"
                );
                if let Some(question) = &before.question {
                    let right = &question.choices[question.right];
                    assert_eq!(
                        question.choices.iter().filter(|it| *it == right).count(),
                        1,
                        "{place}"
                    );
                }
            }
        }
    }
}

#[test]
fn foil_shows_its_arithmetic_only_after_the_question() {
    let [before, after] = &panels(&bundled_task("covering").sources, Method::Foil)[0];
    let question = before.question.as_ref().unwrap();
    assert_eq!(question.choices[question.right], "sings(A)");
    assert!(text_of(&after.detail).contains("3 × (1.00 − 0.00) = 3.0"), "{}", after.detail);
    assert!(!before.detail.contains('×') && !before.top.contains("sings"));
}

#[test]
fn users_text_stays_text() {
    let task = Sources {
        bk: "p('<b>','<i>'). p(c,'<u>'). q('<i>'). q('<u>').".into(),
        bias: "head_pred(f,1). body_pred(p,2). body_pred(q,1).".into(),
        examples: "pos(f('<b>')). pos(f(c)). neg(f('<s>')).".into(),
        test: None,
    };
    for panel in LEARNERS.into_iter().flat_map(|it| panels(&task, it)).flatten() {
        let html = panel.top + &panel.detail + &panel.side;
        assert!(
            html.contains("&lt;b&gt;")
                && !["<b>", "<i>", "<u>", "<s>"].iter().any(|it| html.contains(it)),
            "{html}"
        );
    }
    assert!(!workbench(["p('<b>').", "p(X):- q('<b>')."], &[]).unwrap().contains("<b>"));
}

#[test]
fn the_workbench_keeps_the_users_names() {
    let html =
        workbench(["p(X):- q(X,Y).", "p(a):- q(a,b), q(a,Y)"], &[Indicator::new("r", 1)]).unwrap();
    let text = text_of(&html);
    for words in [
        "The first subsumes the second, by θ = {X → a, Y → b}",
        "The second does not subsume the first",
        "p(A):- q(A,B), q(A,C).",
        "r(Y)",
    ] {
        assert!(text.contains(words), "{words} is not in {text}");
    }
}

#[test]
fn the_workbench_names_what_it_cannot_read() {
    let refusal = |second: &str| workbench(["p(a).", second], &[]).unwrap_err();
    assert!(refusal("p(a):- q(a,.").starts_with("In the second clause, at line 1, column 12"));
    assert_eq!(refusal(" "), "Type the second clause.");
    assert_eq!(refusal("p(a):- X."), "In the second clause, X is no literal.");
    assert!(refusal(&format!("p(a):- {}q.", "q, ".repeat(40))).contains("limit of 40 literals"));
}
