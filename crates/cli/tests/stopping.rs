//! Whatever cuts the `refute` binary short, it prints its answer and leaves no half of a task.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::Value;

const REFUTE: &str = env!("CARGO_BIN_EXE_refute");
const PROGRAM: &str = "f(A):- p(A).";
const NEGATIVES: usize = 5_000;

fn folder(name: &str) -> PathBuf {
    let dir = Path::new(env!("CARGO_TARGET_TMPDIR")).join("stopping").join(name);
    _ = fs::remove_dir_all(&dir);
    fs::create_dir_all(&dir).unwrap();
    dir
}

/// The search is over at once. The answer loops on every negative, and Scryer gives each a million steps.
fn learn_what_is_slow_to_check(dir: &Path, flags: &[&str]) -> Child {
    let negatives = String::from_iter((0..NEGATIVES).map(|it| format!("neg(f({it})).\n")));
    fs::write(dir.join("bk.pl"), "p(a). p(N):- integer(N), M is N+1, p(M).").unwrap();
    fs::write(dir.join("bias.pl"), "head_pred(f,1). body_pred(p,1). max_vars(1).").unwrap();
    fs::write(dir.join("exs.pl"), format!("pos(f(a)).\n{negatives}")).unwrap();
    let mut command = Command::new(REFUTE);
    command.arg("learn").arg(dir).args(["--budget", "50"]).args(flags);
    command.stdout(Stdio::piped()).spawn().unwrap()
}

fn interrupt(process: &Child) {
    Command::new("bash").args(["-c", &format!("kill -INT {}", process.id())]).status().unwrap();
}

#[test]
fn the_re_check_is_of_a_sample_when_time_runs_out() {
    let process = learn_what_is_slow_to_check(&folder("timeout"), &["--json", "--timeout", "3"]);
    let output = process.wait_with_output().unwrap();
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &answer["program"]), (Some(0), &PROGRAM.into()));
    // On a busy machine it may not get through its first examples.
    let (verdict, sample) = (&answer["check"]["verdict"], answer["check"]["sample"].as_u64());
    assert!(verdict == "failed" || sample.is_some_and(|it| it < NEGATIVES as u64), "{verdict}");
}

#[test]
fn ctrl_c_ends_the_re_check_with_the_verdict() {
    let mut process = learn_what_is_slow_to_check(&folder("once"), &[]);
    let (mut output, mut text) = (BufReader::new(process.stdout.take().unwrap()), String::new());
    output.read_line(&mut text).unwrap();
    interrupt(&process);
    output.read_to_string(&mut text).unwrap();
    assert_eq!(process.wait().unwrap().code(), Some(0));
    assert!(text.starts_with(&format!("{PROGRAM}\n% Size 2, proved smallest.")), "{text}");
    let sample = text.split("a sample: ").nth(1).and_then(|it| it.split(' ').next()?.parse().ok());
    assert!(sample.unwrap_or(0) <= 8, "{text}");
}

#[test]
fn a_second_ctrl_c_still_prints_the_json() {
    let dir = folder("twice");
    let trace = dir.join("trace.jsonl");
    let process =
        learn_what_is_slow_to_check(&dir, &["--json", "--trace", trace.to_str().unwrap()]);
    while !fs::read_to_string(&trace).is_ok_and(|it| it.contains("finished")) {
        std::thread::sleep(Duration::from_millis(20));
    }
    interrupt(&process);
    interrupt(&process);
    let answer: Value =
        serde_json::from_slice(&process.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!((&answer["status"], &answer["program"]), (&"optimal".into(), &PROGRAM.into()));
}

#[test]
fn an_import_that_cannot_finish_blocks_no_retry() {
    let dir = folder("import");
    let rows =
        String::from_iter((0..2_000).map(|it| format!("{},{}\n", it % 7, ["no", "yes"][it % 2])));
    fs::write(dir.join("t.csv"), format!("size,odd\n{rows}")).unwrap();
    let import = |limits: &str| {
        let script =
            format!("{limits} exec \"$0\" import t.csv --target odd --positive yes --out new/task");
        Command::new("bash").args(["-c", &script, REFUTE]).current_dir(&dir).output().unwrap()
    };
    // A file that grows too large is an error to a process that ignores the signal, as on a full disk.
    let failed = import("trap '' XFSZ; ulimit -f 4;");
    assert!(String::from_utf8(failed.stderr).unwrap().contains("Cannot write new/task/"));
    assert!(failed.status.code() == Some(2) && !dir.join("new").exists());

    let killed = import("ulimit -c 0 -f 4;");
    assert!(killed.status.code().is_none() && !dir.join("new/task/bk.pl").exists());

    assert!(import("").status.success());
    let names = fs::read_dir(dir.join("new/task")).unwrap().map(|it| it.unwrap().file_name());
    assert!(names.into_iter().all(|it| !it.to_string_lossy().ends_with(".part")));
    assert!(refute_native::read_sources(dir.join("new/task")).unwrap().bk.lines().count() >= 2_000);
}
