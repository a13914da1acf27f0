//! Under every strategy, what the page says of each step of each bundled task is what the run did.

use std::collections::BTreeMap;

use refute_clingo::NativeClingo;
use refute_events::query::{Fate, Mark, WhyNot};
use refute_events::{
    Constraint, Covers, Kind, Proposer, Reason, Settings, Step, Strategy, program_text,
};
use refute_words::rulings::{Ruling, rulings};
use refute_words::{CODE_MARK, Effort, Record, steps};

use crate::bundled::{bundled, bundled_task};
use crate::support::{Run, Setup, setup};

pub struct Told<'r> {
    settings: Settings,
    examples: Vec<String>,
    positives: u32,
    steps: Vec<&'r Step>,
}

impl<'r> Told<'r> {
    pub fn of(setup: &Setup, run: &'r Run) -> Self {
        let examples = &setup.task.examples;
        Self {
            settings: setup.settings.clone(),
            examples: examples
                .positive
                .iter()
                .chain(&examples.negative)
                .map(|it| it.atom.to_string())
                .collect(),
            positives: examples.positive.len() as u32,
            steps: run.steps().collect(),
        }
    }
}

impl Record for Told<'_> {
    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn positives(&self) -> u32 {
        self.positives
    }

    fn example(&self, example: u32) -> &str {
        &self.examples[example as usize]
    }

    fn numbered_step(&self, number: u64) -> Option<&Step> {
        self.steps.get((number as usize).checked_sub(1)?).copied()
    }
}

fn numbers_in(text: &str) -> Vec<u64> {
    text.split([' ', '.', ':']).filter_map(|word| word.replace(',', "").parse().ok()).collect()
}

/// How many programs the sentence says are removed.
fn claimed(Ruling { sentence, .. }: &Ruling) -> u64 {
    sentence.split_once(" That is ").map_or(0, |it| numbers_in(it.1)[0])
}

/// For each phrase that makes a claim, how often a sentence has had it.
#[derive(Default)]
struct Phrases(BTreeMap<&'static str, u32>);

impl Phrases {
    /// Each claim is a phrase, and whether it would be true.
    fn check(&mut self, sentence: &str, claims: &[(&'static str, bool)], context: &str) {
        for &(phrase, is_true) in claims {
            let uses = self.0.entry(phrase).or_default();
            if sentence.contains(phrase) {
                assert!(is_true, "{context}: “{phrase}” is false in: {sentence}");
                *uses += 1;
            }
        }
    }

    /// A phrase that has been reworded would otherwise go unchecked.
    fn assert_all_were_used(&self) {
        let unused = Vec::from_iter(self.0.iter().filter(|it| *it.1 == 0).map(|it| it.0));
        assert!(!self.0.is_empty() && unused.is_empty(), "no sentence had {unused:?}");
    }
}

/// What the sentence says of the step's own program must be what its test found.
fn check_premise(
    Ruling { constraints, sentence }: &Ruling,
    step: &Step,
    phrases: &mut Phrases,
    context: &str,
) {
    let all = |test: &dyn Fn(&Constraint) -> bool| constraints.iter().all(|it| test(it));
    let test = &step.test;
    let claims = [
        ("It is too general", test.wrongly_proved.or(test.not_functional).is_some()),
        ("It is too specific", test.covers != Covers::All),
        ("It proves no positive example", test.covers == Covers::None),
        ("It proves no negative example", test.negatives_tested && test.wrongly_proved.is_none()),
        ("It proves a negative example", test.wrongly_proved.is_some()),
        ("background knowledge alone", all(&|it| it.kind == Kind::Pattern)),
        ("every more specific program", all(&|it| it.kind == Kind::Specialisation)),
        ("every more general program", all(&|it| it.kind == Kind::Generalisation)),
        ("useless clause", all(&|it| it.kind == Kind::Elimination)),
        ("takes no other with it", all(&|it| it.kind == Kind::Banish)),
        (
            "The part ",
            all(&|it| step.explanations.iter().any(|part| part.program.contains(&it.program[0]))),
        ),
    ];
    phrases.check(sentence, &claims, context);
    let is_of_it = sentence.starts_with("It ") && !sentence.starts_with("It also");
    assert!(!is_of_it || all(&|it| it.program == step.program), "{context}: {sentence}");
    assert!(!sentence.starts_with("So "), "{context}: {sentence}");
}

/// What is said of a test must be what the program does, given every example and the whole budget.
fn check_test(step: &Step, marks: &[Mark], told: &Told, phrases: &mut Phrases, context: &str) {
    let (positives, negatives) = marks.split_at(told.positives as usize);
    let proved = |marks: &[Mark]| marks.iter().filter(|&&it| it == Mark::Proved).count();
    let is = |example: Option<u32>, mark| example.is_some_and(|it| marks[it as usize] == mark);
    let errors = positives.len() - proved(positives) + proved(negatives);
    let claims = [
        ("proves none of the positive", proved(positives) == 0),
        ("misses the positive", is(step.test.missed, Mark::Failed)),
        ("does not prove the positive", !is(step.test.missed, Mark::Proved)),
        ("proves the negative", is(step.test.wrongly_proved, Mark::Proved)),
        ("proves every positive", proved(positives) == positives.len()),
        ("It fits", errors == 0),
        ("Its cost is", step.test.cost == Some(step.size + errors as u32)),
    ];
    // The page speaks before it knows how the missed example fared, and again after.
    for mark in [None, step.test.missed.map(|it| marks[it as usize])] {
        phrases.check(&steps::test(step, mark, told), &claims, context);
    }
}

#[test]
fn each_count_and_each_premise_agrees_with_the_trace() {
    let phrases = &mut Phrases::default();
    for (task, strategy) in bundled().iter().flat_map(|task| Strategy::ALL.map(|it| (task, it))) {
        let mut setup = task.setup().with(strategy);
        setup.stop_after_steps = 120;
        let run = setup.run();
        let (told, mut inspector) = (Told::of(&setup, &run), setup.inspector(&run.events));
        let map = inspector.map(&mut NativeClingo::default());
        let (mut pruned_by, mut tested_at) = (BTreeMap::<u64, u64>::new(), Vec::new());
        for fate in inspector.fates() {
            match fate {
                Fate::Pruned { constraint, .. } => *pruned_by.entry(constraint).or_default() += 1,
                Fate::Tested { step } => tested_at.push(step),
                Fate::Untested => {}
            }
        }
        let removed_by = |it: &Constraint| pruned_by.get(&it.number).copied().unwrap_or(0);
        let mut effort = Effort::default();
        for step in run.steps() {
            let context = &format!("{} under {strategy:?}, step {}", task.name, step.number);
            // A deferred test has not had the whole budget yet.
            if step.values.is_none() && !step.test.put_off {
                check_test(step, &inspector.marks(&step.program).unwrap(), &told, phrases, context);
            }
            let said = rulings(step, &told, Some(&map));
            assert_eq!(said.is_empty(), step.constraints.is_empty(), "{context}");
            for ruling in &said {
                let removed: u64 = ruling.constraints.iter().map(|it| removed_by(it)).sum();
                assert_eq!(claimed(ruling), removed, "{context}: {}", ruling.sentence);
                phrases.check(&ruling.sentence, &[("fewer to test", map.is_whole())], context);
                check_premise(ruling, step, phrases, context);
            }
            let removed: u64 = step.constraints.iter().map(removed_by).sum();
            assert_eq!(said.iter().map(claimed).sum::<u64>(), removed, "{context}");

            // The map's count of tested programs is the run's, or the difference is explained.
            effort = effort.with(step);
            let on_map = tested_at.iter().filter(|&&at| at <= step.number).count() as u64;
            let Some(note) = effort.beside_the_map(on_map) else {
                assert_eq!(on_map, step.number, "{context}");
                continue;
            };
            let numbers = numbers_in(&note);
            assert_eq!(numbers[0], step.number, "{context}: {note}");
            assert!(
                numbers.len() == 1 || numbers[1..].iter().sum::<u64>() == step.number,
                "{context}: {note}"
            );
        }
        assert_eq!(run.outcome.progress.programs_tested, told.steps.len() as u64);
    }
    phrases.assert_all_were_used();
}

fn constrain_sentences(
    name: &str,
    strategy: Strategy,
    is_it: impl Fn(&Step) -> bool,
) -> Vec<String> {
    let setup = bundled_task(name).setup().with(strategy);
    let run = setup.run();
    let map = setup.inspector(&run.events).map(&mut NativeClingo::default());
    let step = run.steps().find(|it| is_it(it)).unwrap();
    let said = rulings(step, &Told::of(&setup, &run), Some(&map));
    said.into_iter().map(|it| it.sentence.replace(CODE_MARK, "`")).collect()
}

#[test]
fn a_pattern_is_put_down_to_the_background_and_not_to_the_hypothesis() {
    let has_pattern = |step: &Step| step.constraints.iter().any(|it| it.kind == Kind::Pattern);
    let said = constrain_sentences("trains", Strategy::Combo, has_pattern);
    assert!(
        said[0].starts_with("It proves a negative example, but a longer one might not."),
        "{said:?}"
    );
    assert!(
        said[1].starts_with(
            "Separately, by the background knowledge alone, `short(A),long(A)` is never true"
        ),
        "{said:?}"
    );
}

#[test]
fn eliminations_are_not_counted_as_more_specific_programs() {
    let is_useless =
        |step: &Step| step.constraints.iter().any(|it| it.reason == Reason::MissesEveryPositive);
    let said = constrain_sentences("last", Strategy::Popper, is_useless);
    let with = |words: &str| said.iter().find(|it| it.contains(words)).unwrap();
    assert_ne!(with("every more specific program"), with("useless clause"));
}

#[test]
fn a_recursive_clause_is_not_blamed_for_lacking_its_base_case() {
    let setup = bundled_task("last").setup().with(Strategy::Hempel);
    let run = setup.run();
    let recurses = |rule: &refute_events::Rule| rule.body.iter().any(|it| it.starts_with("last("));
    for part in run.steps().flat_map(|it| &it.explanations) {
        assert!(!part.program.iter().all(recurses), "{}", program_text(&part.program));
    }
    let wrong_base = "last(A,B):- head(A,C),decrement(C,B).";
    let is_it = |step: &&Step| {
        program_text(&step.program) == format!("{wrong_base}\nlast(A,B):- tail(A,C),last(C,B).")
    };
    let step = run.steps().find(is_it).unwrap();
    assert_eq!(program_text(&step.explanations[0].program), wrong_base);
    let sentence = steps::explain(step, 0, &Told::of(&setup, &run));
    assert!(sentence.contains("It is the base case"), "{sentence}");
}

#[test]
fn a_program_that_loops_is_not_said_to_miss() {
    let setup = setup(
        "spin(X):- spin(X).",
        "head_pred(f,1). body_pred(spin,1). max_vars(1).",
        "pos(f(a)). pos(f(b)).",
    )
    .with(Strategy::Popper);
    let run = setup.run();
    let (step, mut inspector) = (run.steps().next().unwrap(), setup.inspector(&run.events));
    let story = inspector.why_not("f(X):- spin(X).", 1, &mut NativeClingo::default());
    assert!(
        matches!(story, WhyNot::Tested { missed: Some((0, Mark::OutOfBudget)), .. }),
        "{story:?}"
    );
    let told = &Told::of(&setup, &run);
    assert!(
        steps::test(step, Some(Mark::OutOfBudget), told).contains("loops or runs out of steps on")
    );
    assert!(!steps::test(step, None, told).contains("misses"));
}

#[test]
fn why_not_knows_the_answer_in_any_spelling_and_with_its_own_values_only() {
    for task in bundled().iter().filter(|it| it.lesson.is_course()) {
        let setup = task.setup();
        let run = setup.run();
        let (best, mut inspector) =
            (run.outcome.best.as_ref().unwrap(), setup.inspector(&run.events));
        let mut rules = best.program.clone();
        rules.iter_mut().for_each(|rule| rule.body.reverse());
        let text = program_text(&rules).replace('A', "First");
        let mut ask =
            |text: &str, step| inspector.why_not(text, step, &mut NativeClingo::default());
        assert_eq!(ask(&text, u64::MAX), WhyNot::Best { step: best.step }, "{text}");
        assert!(!matches!(ask(&text, best.step - 1), WhyNot::Best { .. }), "{text}");
        let changed = text.replace("blue", "green").replace("20", "21");
        assert!(
            changed == text || !matches!(ask(&changed, u64::MAX), WhyNot::Best { .. }),
            "{changed}"
        );
    }
}

#[test]
fn an_answer_with_more_clauses_than_the_bias_says_is_explained() {
    let advice = |limit: &str| {
        let bias =
            format!("head_pred(f,1). body_pred(p,1). body_pred(q,1). body_pred(r,1). {limit}");
        setup("p(a). q(b). r(c).", &bias, "pos(f(a)). pos(f(b)). pos(f(c)). neg(f(d)).")
            .run()
            .outcome
            .advice
            .concat()
    };
    assert!(advice("max_clauses(2).").contains("3 clauses, though `max_clauses` is 2"));
    assert_eq!(advice("max_clauses(3).") + &advice(""), "");
}

#[test]
fn a_memory_stop_does_not_ask_for_more_time() {
    let mut setup = bundled_task("dropk").setup();
    setup.limits.memory_bytes = 10_000;
    let advice = setup.run().outcome.advice.concat();
    assert!(advice.contains("memory limit") && !advice.contains("more time"), "{advice}");
}

#[test]
fn each_step_names_the_generator_that_ran() {
    let generators = |setup: Setup| {
        let mut used = Vec::new();
        for generator in setup.run().steps().filter_map(|it| it.generator) {
            used.extend((!used.contains(&generator)).then_some(generator));
        }
        used
    };
    let [first, recursive] = ["first-rule", "last"].map(|name| bundled_task(name).setup());
    assert_eq!(generators(first.with(Strategy::Popper)), [Proposer::Assembler]);
    assert_eq!(generators(first.with(Strategy::Combo)), [Proposer::RuleSearch]);
    assert_eq!(generators(first.with(Strategy::Combo).on_clingo()), [Proposer::Clingo]);
    assert_eq!(
        generators(recursive.with(Strategy::Combo)),
        [Proposer::RuleSearch, Proposer::Assembler]
    );
    assert_eq!(generators(bundled_task("explanation").setup()), [Proposer::Clingo]);
}
