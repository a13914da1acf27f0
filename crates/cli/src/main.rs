//! The `refute` command.

mod arguments;
mod bias;
mod bottom;
mod diagnostics;
mod evaluate;
mod import;
mod learn;
mod mark;
mod predict;
mod save;

use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use clap::Parser;
use refute::unstable::{NATIVE, STACK_BYTES, Session, Stopwatch};
use refute_native::{BAD_INPUT, Located, Summary, locate, print, read_with_lesson};
use refute_share::{Handout, Work, link};
use refute_task::Task;

use crate::arguments::{Arguments, Command};

const CRASH: &str = "Refute crashed, which is a bug of ours and no fault of the task.";

/// Loading a task makes very many small terms, which this does faster and in less memory.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let stopwatch = NATIVE.stopwatch();
    let json = std::env::args_os().any(|word| word == "--json");
    let command = match Arguments::try_parse() {
        Ok(arguments) => arguments.command,
        Err(error) if json && error.use_stderr() => return refuse(error.to_string().trim(), json),
        Err(error) => error.exit(),
    };
    let work = move || run(&command, stopwatch).unwrap_or_else(|message| refuse(&message, json));
    match std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(work)
        .map(|thread| thread.join())
    {
        Ok(Ok(code)) => code,
        Ok(Err(_)) => refuse(CRASH, json),
        Err(error) => refuse(&format!("Cannot start: {error}."), json),
    }
}

fn run(command: &Command, stopwatch: Stopwatch) -> Result<ExitCode, String> {
    match command {
        Command::Learn(options) => learn::run(options, stopwatch),
        Command::Evaluate(options) => evaluate::run(options),
        Command::Predict(options) => predict::run(options),
        Command::Show { model, form } => predict::show(model, *form),
        Command::Bias { dir, search, timeout } => {
            Ok(bias::run(dir, search.open(dir)?, stopwatch.until(*timeout)))
        }
        Command::Bottom(options) => bottom::run(options, stopwatch),
        Command::Check { dir, search, json } => Ok(check(dir, search.open(dir)?, *json)),
        Command::Import(options) => import::run(options),
        Command::Link { dir, search, base } => {
            make_link(search.apply(read_with_lesson(dir)?).handout(), base)
        }
        Command::Mark(options) => mark::run(options),
        Command::MarkOne => mark::one(),
    }
}

/// Shows the diagnostics too, unless they are to go in the JSON.
fn open(dir: &Path, work: Work, json: bool) -> (Option<Session>, Vec<Located>) {
    let sources = Arc::new(work.sources);
    let (session, found) = NATIVE.open(sources.clone(), &work.settings);
    let found = locate(found, &sources);
    if !json {
        diagnostics::show(dir, &sources, &found);
    }
    (session, found)
}

fn check(dir: &Path, work: Work, json: bool) -> ExitCode {
    let (session, found) = open(dir, work, json);
    if json {
        let status = if session.is_some() { "ok" } else { "error" };
        print(&serde_json::json!({ "status": status, "diagnostics": found }).to_string());
    } else if let Some(session) = &session {
        let Task { examples, background, .. } = &*session.task;
        let (positive, negative) = (examples.positive.len(), examples.negative.len());
        let clauses = background.clauses.count();
        print(&format!(
            "No errors. Examples: {positive} positive, {negative} negative. Background clauses: {clauses}."
        ));
    }
    if session.is_some() { ExitCode::SUCCESS } else { BAD_INPUT.into() }
}

/// A task with mistakes gets its link too, as a teacher may want to share one.
fn make_link(handout: Handout, base: &str) -> Result<ExitCode, String> {
    let fragment = link::encode(&handout.into_work()).map_err(|error| error.to_string())?;
    let link = format!("{}#{fragment}", base.split('#').next().unwrap_or(base));
    if link.len() > link::TRAVELS_UP_TO {
        eprintln!(
            "warning: This link has {} characters, and mail or chat may cut it. Send the folder too.",
            link.len()
        );
    }
    print(&link);
    Ok(ExitCode::SUCCESS)
}

/// Reports trouble that has no place in the task's files.
fn refuse(message: &str, json: bool) -> ExitCode {
    match json {
        true => print(&Summary::refusal(message).json()),
        false if message.contains(refute_events::tables::CHOOSE_DATES) => {
            eprintln!("error: {message} The flag is `--dates day-first` or `--dates month-first`.");
        }
        false => eprintln!("error: {message}"),
    }
    BAD_INPUT.into()
}
