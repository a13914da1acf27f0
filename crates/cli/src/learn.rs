//! `refute learn`: load, search, try what would help, show the answer, and have Scryer check it.

use std::process::ExitCode;
use std::time::Instant;

use refute_cli::fallback;
use refute_clingo::NativeClingo;
use refute_events::{Check, Event, Outcome, Status};
use refute_guide::{Case, Tools, advise, infer_bias, learn_task, offers, rivals};
use refute_learner::{Host, Limits, recheck_within_reason};
use refute_share::Work;
use refute_task::Task;

use crate::arguments::Learn;
use crate::summary::Summary;
use crate::terminal::{Deadline, Terminal};
use crate::watchdog::{Allowance, Watchdog, was_interrupted};
use crate::{BAD_INPUT, MEMORY_BYTES, load, print};

/// The most that advice takes. A run that times out with no solution gets this much longer for it.
const SECONDS_FOR_ADVICE: f64 = 1.5;
/// The re-check gets what the timeout leaves, but no less and no more than this.
const SECONDS_TO_CHECK: (f64, f64) = (5.0, 30.0);
/// How long a search has to stop by itself, and how long the work after it has.
const LONG_GRACE: f64 = 4.0;
const SHORT_GRACE: f64 = 0.5;

pub fn run(options: &Learn, started: Instant) -> Result<ExitCode, String> {
    let Work { settings, sources, .. } = &options.search.open(&options.dir)?;
    let (task, diagnostics) = load(&options.dir, sources, settings, options.json);
    let Some(task) = task else {
        if options.json {
            print(&Summary::rejection(&diagnostics).json());
        }
        return Ok(BAD_INPUT.into());
    };

    let searching = Allowance { until: options.timeout, grace: LONG_GRACE };
    let standby = Summary::abandoned(&task, &diagnostics);
    let watchdog = Watchdog::start(standby, searching, options.json, started);
    let mut terminal = Terminal::new(options, started, watchdog.clone())?;
    let detail = if options.trace.is_some() { u64::MAX } else { 0 };
    let limits = Limits { detail, memory_bytes: MEMORY_BYTES };
    let (generate, combine) = (&mut NativeClingo::default(), &mut NativeClingo::default());
    let tools = &mut Tools { generate, combine, fallback: &fallback, host: &mut terminal, limits };
    let inference = infer_bias(Case { sources, settings, task: &task }, tools);
    let (outcome, task) = learn_task(inference, task, settings, tools);

    let mut summary = Summary::of(&task, settings, &outcome, &diagnostics);
    summary.end_search_at(terminal.seconds());
    summary.seconds_to_answer = terminal.seconds_to_answer;
    let is_solved = summary.exit_code() == 0;
    watchdog.amend(|standby| *standby = summary);
    terminal.flush();

    let case = Case { sources, settings, task: &task };
    let mut within = |allowance: Allowance, work: &dyn Fn(&mut Tools)| {
        if outcome.status != Status::Error && !was_interrupted() {
            watchdog.allow(allowance);
            let host = &mut Deadline { started, timeout: allowance.until };
            work(&mut Tools { generate, combine, fallback: &fallback, host, limits });
        }
    };
    let latest = options.timeout + if is_solved { 0.0 } else { SECONDS_FOR_ADVICE };
    let until = latest.min(terminal.seconds() + SECONDS_FOR_ADVICE);
    // With a solution, to abandon the advice would be to lose the re-check too.
    let grace = if is_solved { LONG_GRACE } else { SHORT_GRACE };
    within(Allowance { until, grace }, &|tools| guide(case, &outcome, &watchdog, tools));
    if options.all && is_solved {
        within(searching, &|tools| {
            let rivals = rivals(case, &outcome, u64::MAX, tools);
            watchdog.amend(|summary| summary.take_rivals(&rivals));
        });
    }
    // The program need not wait for the check, but the verdict must.
    if !options.json && outcome.best.is_some() {
        watchdog.amend(Summary::print_program);
    }
    if outcome.best.is_some() && !options.no_check && !was_interrupted() {
        let (now, (least, most)) = (terminal.seconds(), SECONDS_TO_CHECK);
        let until = options.timeout.clamp(now + least, now + most);
        let check = check(&task, &outcome, Deadline { started, timeout: until }, &watchdog);
        terminal.emit(Event::Checked(check));
    }
    if let Some(trouble) = terminal.finish() {
        eprintln!("warning: {trouble}");
    }
    let summary = watchdog.finish();
    summary.print(options.json);
    // The process is about to end, and freeing a large task takes longer than some searches.
    std::mem::forget(task);
    Ok(summary.exit_code().into())
}

fn guide(case: Case, outcome: &Outcome, watchdog: &Watchdog, tools: &mut Tools) {
    let advice = advise(case, Some(outcome), tools);
    watchdog.amend(|summary| summary.take_advice(&advice, case.settings));
    if case.task.examples.negative.is_empty() {
        let offers = offers(case, outcome, tools);
        watchdog.amend(|summary| summary.take_offers(&offers));
    }
}

/// The watchdog always has the verdict on the examples that Scryer has been through.
fn check(task: &Task, outcome: &Outcome, mut deadline: Deadline, watchdog: &Watchdog) -> Check {
    let note = |check: &Check, sample| watchdog.amend(|it| it.take_in(check, sample, task));
    note(&Check::Failed { message: "It was stopped before its first answer.".into() }, None);
    watchdog.allow(Allowance { until: deadline.timeout, grace: SHORT_GRACE });
    let (check, sample) = recheck_within_reason(task, outcome, &fallback, &mut |check, sample| {
        note(check, sample);
        !deadline.stop_requested()
    });
    note(&check, sample);
    check
}
