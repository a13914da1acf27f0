//! `refute learn`: load, search, try what would help, show the answer, and have Scryer check it.

use std::process::ExitCode;
use std::time::Instant;

use refute_cli::fallback;
use refute_clingo::NativeClingo;
use refute_events::{Event, Outcome, Status};
use refute_guide::{Case, Tools, advise, infer_bias, learn_task, offers, rivals};
use refute_learner::{Host, Limits, recheck};
use refute_share::Work;

use crate::arguments::Learn;
use crate::summary::{Summary, describe_check};
use crate::terminal::{Deadline, Terminal};
use crate::{BAD_INPUT, MEMORY_BYTES, load, print};

/// A run that times out with no solution gets this much longer to try what would help.
const SECONDS_FOR_ADVICE: f64 = 1.5;

pub fn run(options: &Learn, started: Instant) -> Result<ExitCode, String> {
    let Work { settings, sources, .. } = &options.search.open(&options.dir)?;
    let (task, diagnostics) = load(&options.dir, sources, settings, options.json);
    let Some(task) = task else {
        if options.json {
            print(&Summary::rejection(&diagnostics).json());
        }
        return Ok(BAD_INPUT.into());
    };

    let mut terminal = Terminal::new(options, started, Summary::abandoned(&task, &diagnostics))?;
    let detail = if options.trace.is_some() { u64::MAX } else { 0 };
    let limits = Limits { detail, memory_bytes: MEMORY_BYTES };
    let (generate, combine) = (&mut NativeClingo::default(), &mut NativeClingo::default());
    let tools = &mut Tools { generate, combine, fallback: &fallback, host: &mut terminal, limits };
    let inference = infer_bias(Case { sources, settings, task: &task }, tools);
    let (outcome, task) = learn_task(inference, task, settings, tools);

    let mut summary = Summary::of(&task, settings, &outcome, &diagnostics);
    (summary.seconds, summary.seconds_to_answer) = (terminal.seconds(), terminal.seconds_to_answer);
    if outcome.status != Status::Error && !terminal.was_interrupted() {
        terminal.stand_by(Some(summary.clone()));
        let overtime = if summary.exit_code() == 0 { 0.0 } else { SECONDS_FOR_ADVICE };
        let host = &mut Deadline { started, timeout: options.timeout + overtime };
        let tools = &mut Tools { generate, combine, fallback: &fallback, host, limits };
        guide(Case { sources, settings, task: &task }, &outcome, options.all, &mut summary, tools);
        terminal.stand_by(None);
    }
    // The program need not wait for the check, but the verdict must.
    if !options.json && outcome.best.is_some() {
        print(&summary.clauses());
    }
    if outcome.best.is_some() && !options.no_check && !terminal.was_interrupted() {
        let check = recheck(&task, &outcome, &mut *fallback(&task.background));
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

fn guide(case: Case, outcome: &Outcome, lists_all: bool, summary: &mut Summary, tools: &mut Tools) {
    summary.take_advice(&advise(case, Some(outcome), tools), case.settings);
    if case.task.examples.negative.is_empty() {
        summary.take_offers(&offers(case, outcome, tools));
    }
    if lists_all && summary.exit_code() == 0 {
        summary.take_rivals(&rivals(case, outcome, u64::MAX, tools));
    }
}
