//! The `refute` binary, as a user and a script meet it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use refute_events::{Event, Method, Sources};
use serde_json::{Value, json};

const GRAN: &str = "gran(A,B):- parent(A,C),parent(C,B).";

fn folder(name: &str, sources: &Sources) -> PathBuf {
    let dir = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = fs::remove_dir_all(&dir);
    fs::create_dir_all(&dir).unwrap();
    let files = [("bk.pl", &sources.bk), ("bias.pl", &sources.bias), ("exs.pl", &sources.examples)];
    for (name, text) in files.into_iter().chain(sources.test.iter().map(|text| ("test.pl", text))) {
        fs::write(dir.join(name), text).unwrap();
    }
    dir
}

/// A task about grandparents, with these lines added from line 3 of each file.
fn sources(bk: &str, bias: &str, examples: &str) -> Sources {
    Sources {
        bk: format!("parent(ann,bob). parent(bob,cat).\nfemale(ann).\n{bk}"),
        bias: format!("head_pred(gran,2).\nbody_pred(parent,2).\n{bias}"),
        examples: format!("pos(gran(ann,cat)).\nneg(gran(ann,bob)).\n{examples}"),
        test: None,
    }
}

fn family() -> Sources {
    sources(
        "parent(cat,dan).",
        "max_vars(3). max_body(2).",
        "neg(gran(ann,dan)). neg(gran(bob,cat)). neg(gran(cat,cat)).",
    )
}

/// The exit code, standard output and standard error.
fn refute(command: &str, dir: &Path, flags: &[&str]) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_refute"))
        .arg(command)
        .arg(dir)
        .args(flags)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn learn(dir: &Path, flags: &[&str]) -> (i32, Value) {
    let (code, output, _) = refute("learn", dir, &[&["--json"], flags].concat());
    (code, serde_json::from_str(&output).unwrap())
}

#[track_caller]
fn assert_has(answer: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&answer[key], value, "{key} in {answer}");
    }
}

#[test]
fn learn_prints_the_program_in_json_and_as_prolog() {
    let test = Some("pos(gran(bob,dan)). pos(gran(dan,ann)).".into());
    let dir = folder("solved", &Sources { test, ..family() });
    let (code, answer) = learn(&dir, &[]);
    assert_eq!(code, 0);
    assert_has(
        &answer,
        json!({
            "status": "optimal", "program": GRAN, "support": "", "size": 3, "tp": 1, "fn": 0, "tn": 4, "fp": 0,
            "diagnostics": [], "check": {"verdict": "agreed"}, "held_out": {"tp": 1, "fn": 1, "tn": 0, "fp": 0},
        }),
    );
    assert!(answer["seconds_to_answer"].as_f64().unwrap() <= answer["seconds"].as_f64().unwrap());
    let (_, text, _) = refute("learn", &dir, &["--engine", "scryer", "--strategy", "popper"]);
    assert_eq!(
        refute_logic::read_clauses(&text).unwrap(),
        refute_logic::read_clauses(GRAN).unwrap()
    );
    assert!(
        text.contains("proved smallest")
            && text.contains("accuracy 50.0 %")
            && text.contains("agrees"),
        "{text}"
    );
}

#[test]
fn exit_codes_tell_no_solution_from_bad_input() {
    let dir = folder("codes", &family());
    let (code, answer) = learn(&dir, &["--max-body", "1"]);
    assert_eq!((code, &answer["status"]), (1, &json!("no_solution")));
    assert_ne!(answer["advice"], json!([]));
    for (dir, flags, words) in [
        (dir.clone(), &["--max-vars", "40"][..], "limit of 16"),
        (dir.clone(), &["--strategy", "guess"], "combo"),
        (dir.clone(), &["--timeout", "0"], "above 0"),
        (dir.join("absent"), &[], "absent"),
        (dir.join("bk.pl"), &[], "folder"),
    ] {
        let (code, answer) = learn(&dir, flags);
        assert_eq!((code, &answer["status"]), (2, &json!("error")));
        assert!(answer["diagnostics"][0]["message"].as_str().unwrap().contains(words), "{answer}");
    }
}

#[test]
fn a_timeout_gives_the_best_program_so_far() {
    let edges: String =
        (0..600).map(|n| format!("r{}({},{}). ", n % 12, n * 7 % 41, n * n % 43)).collect();
    let bias: String = (0..12).map(|n| format!("body_pred(r{n},2). ")).collect();
    // Nothing relates x and y, so no program can end this search.
    let task = sources(
        &edges,
        &format!("{bias} enable_recursion. max_clauses(3). max_vars(9)."),
        "pos(gran(0,0)). pos(gran(x,y)).",
    );
    let (code, answer) =
        learn(&folder("endless", &task), &["--timeout", "1", "--strategy", "enumerate"]);
    assert_eq!((code, &answer["status"]), (1, &json!("timeout")));
    assert!(answer["tp"].as_u64().unwrap() > 0, "{answer}");
}

#[test]
fn a_result_that_scryer_disputes_is_not_proved() {
    // Scryer has no infinity, and takes the largest float for it.
    let bk = "odd(ann,cat):- 1.7976931348623157e308 < inf.";
    let dir = folder("disputed", &sources(bk, "body_pred(odd,2). max_body(1).", ""));
    assert_eq!(learn(&dir, &["--no-check"]).1["status"], "optimal");
    let (_, answer) = learn(&dir, &[]);
    assert_eq!(answer["status"], "solution");
    assert_eq!(answer["check"]["verdict"], "disagreed");
    let (_, text, _) = refute("learn", &dir, &[]);
    assert!(text.contains("Nothing is proved") && !text.contains("proved smallest"), "{text}");
}

#[test]
fn an_answer_that_throws_lists_the_examples_and_is_not_plainly_agreed() {
    let bk = "odd(ann,cat):- !. odd(_,B):- B > 1.";
    let dir = folder("throwing", &sources(bk, "body_pred(odd,2). max_body(1).", ""));
    let (_, answer) = learn(&dir, &[]);
    assert_eq!(answer["unfinished"], json!([{ "example": "neg(gran(ann,bob))", "line": 2 }]));
    let (_, text, _) = refute("learn", &dir, &[]);
    assert!(text.contains("throws an error") && !text.contains("on every example"), "{text}");
}

#[test]
fn the_budget_is_stated_and_can_be_changed() {
    let dir = folder("budget", &family());
    assert_eq!(learn(&dir, &[]).1["undecided"]["budget"], 200_000);
    let bk = "slow(X,Y):- between(1,1000,N), N = 1000, parent(X,Z), parent(Z,Y).";
    let dir = folder("budget", &sources(bk, "body_pred(slow,2). max_vars(2).", ""));
    assert_has(&learn(&dir, &["--budget", "10000"]).1, json!({"status": "optimal", "size": 2}));

    let (code, text, _) = refute("learn", &dir, &["--budget", "500"]);
    assert_eq!(code, 1);
    assert!(text.contains("left undecided by the budget of 500 steps"), "{text}");
    assert!(text.contains("--budget STEPS"), "{text}");
    for bad in ["0", "1e6", "100000001"] {
        let (code, _, complaint) = refute("learn", &dir, &["--budget", bad]);
        assert!(code == 2 && complaint.contains("from 1 to 100000000"), "{complaint}");
    }
}

#[test]
fn clingo_generates_when_asked_to() {
    let dir = folder("generator", &family());
    let trace = dir.join("trace.jsonl");
    for (flag, generator) in [("auto", "rule_search"), ("clingo", "clingo")] {
        let result = learn(&dir, &["--generator", flag, "--trace", trace.to_str().unwrap()]).1;
        assert_has(&result, json!({"status": "optimal", "size": 3}));
        let events = fs::read_to_string(&trace).unwrap();
        let named = events.matches(&format!(r#""generator":"{generator}""#)).count();
        assert_eq!(json!(named), result["programs_tested"], "{flag}");
    }
}

#[test]
fn check_shows_the_line_at_fault() {
    assert_eq!(refute("check", &folder("sound", &family()), &[]).0, 0);
    let (code, _, errors) =
        refute("check", &folder("unsound", &sources("größe(é) é.", "", "")), &[]);
    assert_eq!(code, 2);
    assert!(errors.contains("bk.pl:3:10") && errors.contains("größe(é) é."), "{errors}");
}

#[test]
fn a_noisy_run_lists_the_examples_that_it_doubts() {
    let chain: String = (0..9).map(|n| format!("parent({n},{}). ", n + 1)).collect();
    let examples: String = (0..8)
        .map(|n| {
            format!(
                "pos(gran({n},{})). neg(gran({n},{})). neg(gran({n},{})). ",
                n + 2,
                n + 1,
                n + 3
            )
        })
        .collect();
    let dir =
        folder("noisy", &sources(&chain, "max_vars(3).", &format!("{examples}\npos(gran(9,0)).")));
    assert_has(
        &learn(&dir, &["--noisy"]).1,
        json!({"program": GRAN, "mislabelled": [{"example": "pos(gran(9,0))", "line": 4}]}),
    );
}

#[test]
fn the_trace_is_one_event_to_a_line() {
    let dir = folder("trace", &family());
    let path = dir.join("run.jsonl");
    let (_, answer) = learn(&dir, &["--trace", path.to_str().unwrap()]);
    let events: Vec<Event> = fs::read_to_string(path)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert!(matches!(
        events[..],
        [Event::Started { .. }, .., Event::Finished(_), Event::Checked(_)]
    ));
    assert_eq!(
        answer["programs_tested"],
        events.iter().filter(|it| matches!(it, Event::Step(_))).count()
    );
}

#[test]
fn a_link_holds_the_task_and_its_settings() {
    let (_, link, _) = refute(
        "link",
        &folder("linked", &family()),
        &["--strategy", "hempel", "--budget", "5000", "--base", "https://example.org/ilp/"],
    );
    assert!(link.starts_with("https://example.org/ilp/#task="));
    let work = refute_share::link::decode(link.trim()).unwrap().unwrap();
    assert_eq!(
        (&*work.title, work.sources, work.settings.strategy, work.settings.budget),
        ("linked", family(), Method::Hempel, Some(5000))
    );
}

#[test]
fn every_file_may_come_in_any_usual_form() {
    let task = Sources {
        bk: "% café\n'é b'(x,'Zoë').\n'é b'(y,z).\n".into(),
        bias: "% café\nhead_pred(f, 2).\nbody_pred('é b', 2).\n".into(),
        examples: "% café\npos(f(x, 'Zoë')).\nneg(f(y, 'Zoë')).\n".into(),
        test: None,
    };
    let forms: [fn(&str) -> Vec<u8>; 7] = [
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|c| c as u8).collect(),
        |text| text.replace('\n', "\r\n").trim_end().into(),
        |text| text.replace("'é b'", "‘é b’").replace("'Zoë'", "‘Zoë’").into(),
        |text| text.replace(", ", ",\u{a0}").replace('\n', "\u{a0}\n").into(),
    ];
    for (name, text) in [("bk.pl", &task.bk), ("bias.pl", &task.bias), ("exs.pl", &task.examples)] {
        for form in forms {
            let dir = folder("forms", &task);
            fs::remove_file(dir.join(name)).unwrap();
            fs::write(dir.join(name.to_uppercase()), form(text)).unwrap();
            assert_has(
                &learn(&dir, &["--no-check"]).1,
                json!({"program": "f(A,B):- 'é b'(A,B).", "diagnostics": []}),
            );
        }
    }
}

#[test]
fn bk_that_needs_scryer_is_learned_from() {
    let task = Sources {
        bk: "initial(W,C):- sub_atom(W,0,1,_,C). final(W,C):- sub_atom(W,_,1,0,C).\n\
             noted(W):- assertz(note(W)), note(level).".into(),
        bias: "head_pred(round,1). body_pred(initial,2). body_pred(final,2). body_pred(noted,1). max_vars(2). max_body(2).".into(),
        examples: "pos(round(level)). pos(round(noon)). neg(round(moon)).".into(),
        test: None,
    };
    let (_, answer) = learn(&folder("needs-scryer", &task), &[]);
    assert_has(&answer, json!({"status": "optimal", "size": 3, "check": {"verdict": "agreed"}}));
}

#[test]
fn a_list_of_100_000_elements_is_learned_from_and_checked() {
    let list = (0..100_000).map(|n| n.to_string()).collect::<Vec<_>>().join(",");
    let task = Sources {
        bk: "head([H|_],H). tail([_|T],T).".into(),
        bias:
            "head_pred(second,2). body_pred(head,2). body_pred(tail,2). max_vars(3). max_body(2)."
                .into(),
        examples: format!("pos(second([{list}],1)). neg(second([{list}],0))."),
        test: None,
    };
    assert_has(
        &learn(&folder("long", &task), &[]).1,
        json!({"size": 3, "check": {"verdict": "agreed"}}),
    );
}

#[test]
fn a_task_needs_no_bias_and_the_one_inferred_can_be_printed() {
    let dir = folder("no-bias", &family());
    let (_, printed, _) = refute("bias", &dir, &[]);
    fs::remove_file(dir.join("bias.pl")).unwrap();
    fs::write(dir.join("bk.pl"), "parent(ann,bob). parent(bob,cat). parent(cat,dan).").unwrap();
    let (code, answer) = learn(&dir, &[]);
    assert_eq!((code, &answer["program"]), (0, &json!(GRAN)));
    assert!(printed.contains("body_pred(female,1)."), "it ignores the task's own: {printed}");
    let (_, bias, _) = refute("bias", &dir, &[]);
    assert_eq!(answer["bias"], json!(bias));
    assert!(refute("learn", &dir, &[]).1.contains("inferred bias"));
    fs::write(dir.join("bias.pl"), bias).unwrap();
    assert_has(&learn(&dir, &[]).1, json!({"program": GRAN, "diagnostics": [], "bias": null}));
}

#[test]
fn advice_names_the_line_or_the_flag_that_was_tried() {
    let mut task = family();
    let (_, answer) = learn(&folder("flag", &task), &["--max-body", "1"]);
    assert_has(&answer["remedies"][0], json!({"program": GRAN, "flags": ["--max-body 2"]}));
    task.bias = task.bias.replace("max_body(2)", "max_body(1)");
    let (code, text, _) = refute("learn", &folder("line", &task), &[]);
    assert_eq!(code, 1);
    assert!(text.contains("In bias.pl, replace max_body(1). with max_body(2)."), "{text}");
    assert_eq!(refute_logic::read_clauses(&text).unwrap(), [], "advice is a comment");
}

#[test]
fn all_lists_the_other_programs_and_asks_a_question() {
    let task = Sources {
        bk: "p(a). p(b). q(a).".into(),
        bias: "head_pred(f,1). body_pred(p,1). body_pred(q,1).".into(),
        examples: "pos(f(a)). neg(f(c)).".into(),
        test: None,
    };
    let dir = folder("all", &task);
    assert_has(&learn(&dir, &[]).1, json!({"others": null}));
    let (_, answer) = learn(&dir, &["--all"]);
    assert_has(&answer, json!({"question": "f(b)"}));
    let mut both = [&answer["program"], &answer["others"][0]["program"]].map(Value::to_string);
    both.sort();
    assert_eq!(both, [r#""f(A):- p(A).""#, r#""f(A):- q(A).""#]);
}

#[test]
fn a_file_of_the_folder_travels_in_a_link_and_a_zip() {
    let dir = folder("loads", &Sources { bk: ":- consult('data/people').\n".into(), ..family() });
    fs::create_dir(dir.join("data")).unwrap();
    fs::write(dir.join("data/people.pl"), family().bk).unwrap();
    let link = refute("link", &dir, &["--max-body", "1"]).1;
    let link = Path::new(link.trim());
    assert_eq!(refute("learn", link, &[]).0, 1, "the link's own limit holds");
    assert!(refute("learn", link, &["--max-body", "2"]).1.starts_with(GRAN));

    let work = refute_native::read_work(&dir).unwrap();
    assert!(refute_share::folder::files_of(&work).iter().any(|it| it.0 == "data/people.pl"));
    let zip = dir.join("task.zip");
    fs::write(&zip, refute_share::folder::export(&work).unwrap()).unwrap();
    assert_eq!(refute_native::read_work(&zip).unwrap(), work);
    assert!(refute("learn", &zip, &[]).1.starts_with(GRAN));

    fs::write(dir.join("data/people.pl"), "parent(a,b).\nparent(.\n").unwrap();
    let report: Value = serde_json::from_str(&refute("check", &dir, &["--json"]).1).unwrap();
    let first = &report["diagnostics"][0];
    assert_eq!((&first["file"], &first["line"]), (&json!("data/people.pl"), &json!(2)));
}

#[test]
fn nothing_outside_the_folder_is_loaded() {
    let outside = folder("outside", &family()).join("people.pl");
    fs::write(&outside, "secret(1).").unwrap();
    for source in ["../outside/people.pl", outside.to_str().unwrap(), "linked.pl"] {
        let dir = folder("inside", &sources(&format!(":- consult('{source}')."), "", ""));
        std::os::unix::fs::symlink(&outside, dir.join("linked.pl")).unwrap();
        assert!(!refute_native::read_sources(&dir).unwrap().bk.contains("secret"));
        assert!(refute("check", &dir, &[]).2.contains("cannot load other files"), "{source}");
    }
}

#[test]
fn an_import_is_learned_and_writes_over_nobodys_work() {
    let dir = folder("import", &family());
    let (table, out) = (dir.join("t.csv"), dir.join("out"));
    let rows: String =
        (0..20).map(|age| format!("red;{age};{}\n", if age < 10 { "no" } else { "yes" })).collect();
    fs::write(&table, format!("colour;Age;Teen\n{rows}")).unwrap();
    let import = |out: &Path| {
        refute(
            "import",
            &table,
            &["--target", "teen", "--positive", "yes", "--out", out.to_str().unwrap()],
        )
    };
    assert_eq!((import(&out).0, import(&out).0), (0, 0));
    assert!(refute("learn", &out, &["--noisy"]).1.starts_with("teen(A):- age(A,B),geq(B,10)."));
    assert!(import(&dir).2.contains("is there already"));
    assert_eq!(refute_native::read_sources(&dir).unwrap(), family());
}

#[test]
fn a_list_has_its_counts_and_stops_by_itself_unless_told_to_keep_going() {
    let rows = || (0..300).map(|row| (row, row * 37 % 101));
    let bk = String::from_iter(rows().map(|(row, x)| format!("x(r{row},{x}). ")));
    let class = |(row, x)| {
        format!("pos(f(r{row},{})). ", if (x > 40) == (row % 11 > 0) { "a" } else { "b" })
    };
    let bias = "head_pred(f,2). class_argument(f,1). body_pred(x,2). numerical_pred(leq,2).";
    let examples = String::from_iter(rows().map(class));
    let dir = folder("list", &Sources { bk, bias: bias.into(), examples, test: None });

    let (code, answer) = learn(&dir, &["--noisy"]);
    assert_eq!(code, 0);
    assert_has(
        &answer,
        json!({
            "status": "solution",
            "program": "f(A,B):- x(A,C),leq(C,40),!,B=b.\nf(_,a).",
            "size": 4,
            "conditions": 1,
            "fn": 28,
            "stopped_by_itself": true,
        }),
    );
    let rules = answer["rules"].as_array().unwrap();
    let total = |key: &str| rules.iter().map(|it| it[key].as_u64().unwrap()).sum::<u64>();
    assert_eq!((rules.len(), total("right"), total("wrong")), (2, 272, 28));

    let (_, text, _) = refute("learn", &dir, &["--noisy", "--keep-going", "--timeout", "5"]);
    assert!(text.contains(" right, ") && text.contains("272 of 300 rows right"), "{text}");
    assert!(!text.contains("stopped by itself"), "{text}");
}

#[test]
fn bottom_prints_the_clause_of_any_positive() {
    let modes = "direction(gran,(in,out)). direction(parent,(in,out)).";
    let dir = folder("bottom", &sources("", modes, "pos(gran(bob,cat))."));
    let bottom = |flags: &[&str]| refute("bottom", &dir, flags);
    let first: Value = serde_json::from_str(&bottom(&["--json"]).1).unwrap();
    assert_eq!(first, json!({ "clause": GRAN, "size": 3 }));
    assert_eq!(bottom(&["--example=2"]).1, "gran(A,B):-\n    parent(A,B).\n% Size 2.\n");
    let (code, _, error) = bottom(&["--example=3"]);
    assert!(code == 2 && error.contains("numbered from 1 to 2"), "{error}");
}

/// Never regenerate this fixture. A later trace may have more keys, and no fewer.
#[test]
fn the_traces_of_the_classic_learners_keep_their_keys() {
    fn is_within(old: &Value, new: &Value) -> bool {
        match (old, new) {
            (Value::Object(old), Value::Object(new)) => {
                old.iter().all(|(key, old)| new.get(key).is_some_and(|new| is_within(old, new)))
            }
            _ => old == new,
        }
    }
    let mut lines = Vec::<Value>::new();
    for (strategy, task) in [("foil", "covering"), ("progol", "bottom"), ("golem", "lgg")] {
        let dir = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples").join(task);
        let trace = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{strategy}.jsonl"));
        let (code, answer) =
            learn(&dir, &["--strategy", strategy, "--trace", trace.to_str().unwrap()]);
        assert_eq!(code, 0);
        assert_has(&answer, json!({ "status": "solution", "check": {"verdict": "agreed"} }));
        lines.extend(
            fs::read_to_string(trace)
                .unwrap()
                .lines()
                .map(|it| serde_json::from_str::<Value>(it).unwrap()),
        );
    }
    for frozen in include_str!("fixtures/classic-trace-1.jsonl").lines() {
        let old = serde_json::from_str(frozen).unwrap();
        assert!(lines.iter().any(|new| is_within(&old, new)), "{frozen}");
    }
}
