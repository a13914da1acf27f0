//! The library `refute`, as another program meets it. It gives the answers that the command gives.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use refute::{Answer, Check, Error, File, Options, Refute, Remedy, Status, Strategy, Task};
use refute_events::Sources;
use serde_json::{Value, json};

fn bundled(name: &str) -> Sources {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    refute_native::read_sources(examples.join(name)).unwrap()
}

fn without_bias(name: &str) -> Sources {
    Sources { bias: String::new(), ..bundled(name) }
}

fn task(sources: &Sources) -> Task {
    let task = Task::new(&sources.bk, &sources.bias, &sources.examples);
    sources.test.iter().fold(task, Task::with_held_out)
}

fn command(name: &str, sources: &Sources, flags: &[&str]) -> Value {
    let dir = Path::new(env!("CARGO_TARGET_TMPDIR")).join("library").join(name);
    _ = fs::remove_dir_all(&dir);
    fs::create_dir_all(&dir).unwrap();
    for file in File::ALL.into_iter().filter(|&it| !sources.text(it).is_empty()) {
        fs::write(dir.join(file.name()), sources.text(file)).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_refute"));
    let output = command.arg("learn").arg(dir).arg("--json").args(flags).output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap()
}

/// The library's answer, once it has been held to the command's.
#[track_caller]
fn agreed(name: &str, sources: &Sources, options: Options, flags: &[&str]) -> Answer {
    let answer = Refute::native().learn(&task(sources), &options).unwrap();
    let printed = command(name, sources, flags);
    let own = json!({
        "status": answer.status(),
        "program": answer.program(),
        "support": answer.support(),
        "size": answer.size(),
        "bias": answer.inferred_bias(),
        "held_out": answer.held_out(),
        "check": answer.check(),
    });
    let training = json!(answer.training());
    for (key, value) in [own, training].iter().filter_map(Value::as_object).flatten() {
        assert_eq!(value, &printed[key], "{key} of {name}");
    }
    assert_eq!(answer.warnings().len(), printed["diagnostics"].as_array().unwrap().len(), "{name}");
    answer
}

#[test]
fn it_agrees_with_the_command_on_tasks_with_a_bias() {
    for name in ["grandparent", "last", "numbers", "negation", "answer-sets"] {
        let answer = agreed(name, &bundled(name), Options::new(), &[]);
        assert_eq!((answer.status(), answer.check()), (Status::Optimal, Some(&Check::Agreed)));
        assert_eq!(answer.inferred_bias(), None);
    }
}

#[test]
fn it_agrees_with_the_command_on_tasks_with_no_bias() {
    // The first bias that loading gives has neither recursion nor negation.
    for (name, needs) in [("recursion", "enable_recursion"), ("negation", "enable_negation")] {
        let answer = agreed(&format!("{name}-no-bias"), &without_bias(name), Options::new(), &[]);
        assert!(matches!(answer.status(), Status::Optimal | Status::Solution), "{name}");
        assert!(answer.inferred_bias().unwrap().contains(needs), "{answer:#?}");
    }
}

#[test]
fn each_option_changes_the_answer_as_its_flag_does() {
    // The answer has three rules, which only Combo unites past `max_clauses`.
    let three_rules = Sources {
        bk: "p(a). q(b). r(c).".into(),
        bias: "head_pred(f,1). body_pred(p,1). body_pred(q,1). body_pred(r,1).".into(),
        examples: "pos(f(a)). pos(f(b)). pos(f(c)). neg(f(d)).".into(),
        test: None,
    };
    let (family, last, new) = (&bundled("grandparent"), &bundled("last"), Options::new);
    let cases = [
        (&bundled("noise"), new().noisy(true), "--noisy"),
        (family, new().max_vars(2), "--max-vars=2"),
        (family, new().max_body(1), "--max-body=1"),
        (family, new().recheck(false), "--no-check"),
        (last, new().max_clauses(1).max_body(2), "--max-clauses=1 --max-body=2"),
        (last, new().budget(5).max_body(2), "--budget=5 --max-body=2"),
        (&three_rules, new().strategy(Strategy::Popper), "--strategy=popper"),
    ];
    let gist = |it: &Answer| (it.status(), it.program(), it.check().cloned());
    for (sources, options, flags) in cases {
        let usual = Refute::native().learn(&task(sources), &new()).unwrap();
        let answer = agreed("option", sources, options, &Vec::from_iter(flags.split(' ')));
        assert_ne!(gist(&answer), gist(&usual), "{flags}");
    }
}

#[test]
fn held_out_examples_are_scored() {
    let sources = Sources {
        bk: "p(a). p(b).".into(),
        bias: "head_pred(f,1). body_pred(p,1).".into(),
        examples: "pos(f(a)). neg(f(c)).".into(),
        test: Some("pos(f(b)). pos(f(d)).".into()),
    };
    let score = agreed("held-out", &sources, Options::new(), &[]).held_out().unwrap();
    assert_eq!((score.tp, score.fn_), (1, 1));
}

#[test]
fn a_remedy_can_be_applied() {
    let (mut task, mut options) = (task(&bundled("grandparent")), Options::new().max_body(1));
    let failed = Refute::native().learn(&task, &options).unwrap();
    assert_eq!(failed.status(), Status::NoSolution);
    let remedy = &failed.remedies()[0];
    remedy.apply(&mut task, &mut options);
    let cured = Refute::native().learn(&task, &options).unwrap();
    assert_eq!((cured.status(), cured.program()), (Status::Optimal, remedy.program()));
}

#[test]
fn a_task_with_no_negatives_is_advised_to_have_some() {
    let task = Task::new("p(a). p(b). q(a).", "head_pred(f,1). body_pred(p,1).", "pos(f(a)).");
    let answer = Refute::native().learn(&task, &Options::new()).unwrap();
    assert!(answer.advice().any(|it| it.ends_with("neg(f(b)).")), "{answer:#?}");
}

#[test]
fn with_no_time_there_is_no_verdict() {
    let options = Options::new().timeout(Duration::ZERO);
    let answer = Refute::native().learn(&task(&bundled("dropk")), &options).unwrap();
    assert_eq!(answer.status(), Status::Timeout);
}

#[test]
fn a_mistake_is_an_error_with_its_place() {
    let task = Task::new("p(a).\np(b", "head_pred(f,1). body_pred(p,1).", "pos(f(a)).");
    let error = Refute::native().learn(&task, &Options::new()).unwrap_err();
    let first = &error.diagnostics()[0];
    assert_eq!((first.file, first.line), (File::Bk, 2));
    assert_eq!(error.to_string(), format!("bk.pl, line 2: {}", first.message));
}

#[test]
fn a_caller_needs_no_large_stack() {
    let list = Vec::from_iter((0..20_000).map(|it| it.to_string())).join(",");
    let examples = format!("pos(f([{list}])). neg(f([])).");
    let task = Task::new("full([_|_]).", "head_pred(f,1). body_pred(full,1).", examples);
    let learn = move || Refute::native().learn(&task, &Options::new());
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(learn).unwrap();
    assert_eq!(thread.join().unwrap().unwrap().check(), Some(&Check::Agreed));
}

/// Losing one of these traits would break a caller, and nothing else here would notice.
const _: () = {
    const fn is_plain_data<T: Clone + Send + Sync + 'static>() {}
    const fn can_be_boxed<T: std::error::Error + Send + Sync + 'static>() {}
    is_plain_data::<(Refute, Task, Options, Answer, Remedy)>();
    can_be_boxed::<Error>();
};
