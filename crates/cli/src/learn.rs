//! `refute learn`: load, search, show the answer, and have Scryer check it.

use std::process::ExitCode;
use std::time::Instant;

use refute_cli::{fallback, read_sources};
use refute_clingo::NativeClingo;
use refute_events::Event;
use refute_learner::{Engines, Host, Limits, learn, recheck};

use crate::arguments::Learn;
use crate::summary::{Summary, describe_check};
use crate::terminal::Terminal;
use crate::{BAD_INPUT, load, print};

const MEMORY_BYTES: usize = 4_000_000_000;

pub fn run(options: &Learn, started: Instant) -> Result<ExitCode, String> {
    let settings = options.search.settings();
    let (task, diagnostics) =
        load(&options.dir, &read_sources(&options.dir)?, &settings, options.json);
    let Some(task) = task else {
        if options.json {
            print(&Summary::rejection(&diagnostics).json());
        }
        return Ok(BAD_INPUT.into());
    };

    let mut terminal = Terminal::new(options, started, Summary::abandoned(&task, &diagnostics))?;
    let (generate, combine) = (&mut NativeClingo::default(), &mut NativeClingo::default());
    let engines = Engines { generate, combine, fallback: fallback(&task) };
    let detail = if options.trace.is_some() { u64::MAX } else { 0 };
    let outcome = learn(
        &task,
        &settings,
        Limits { detail, memory_bytes: MEMORY_BYTES },
        engines,
        &mut terminal,
    );

    let mut summary = Summary::of(&task, &settings, &outcome, &diagnostics);
    (summary.seconds, summary.seconds_to_answer) = (terminal.seconds(), terminal.seconds_to_answer);
    // The program need not wait for the check, but the verdict must.
    if !options.json && outcome.best.is_some() {
        print(&summary.clauses());
    }
    if outcome.best.is_some() && !options.no_check && !terminal.was_interrupted() {
        let check = recheck(&task, &outcome, &mut *fallback(&task));
        terminal.emit(Event::Checked(check.clone()));
        summary.take_in(check);
    }
    if let Some(trouble) = terminal.finish() {
        eprintln!("warning: {trouble}");
    }
    match (options.json, &outcome.best) {
        (true, _) => print(&summary.json()),
        (false, None) => print(&summary.text()),
        (false, Some(_)) => print(&summary.notes()),
    }
    if let Some(check) = summary.check().filter(|_| !options.json) {
        print(&describe_check(check, &outcome, &task));
    }
    // The process is about to end, and freeing a large task takes longer than some searches.
    std::mem::forget(task);
    Ok(summary.exit_code().into())
}
