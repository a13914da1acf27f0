//! `refute learn`: runs a task, and prints what came of it.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use indicatif::{ProgressBar, ProgressStyle};
use refute::unstable::{Agenda, Deadline, Session, Stopwatch};
use refute_native::{Follower, Outlets, Summary, TakeModel};

use crate::arguments::Learn;
use crate::save::{check_writable, save};
use crate::{BAD_INPUT, open, print};

pub fn run(options: &Learn, stopwatch: Stopwatch) -> Result<ExitCode, String> {
    let work = options.search.open(&options.dir)?;
    let (session, diagnostics) = open(&options.dir, work, options.json);
    let Some(session) = session else {
        if options.json {
            print(&Summary::rejection(&diagnostics).json());
        }
        return Ok(BAD_INPUT.into());
    };

    let mut standby = Summary::abandoned(&session.task, &diagnostics);
    if let Some(path) = &options.save {
        // A long search should not end in a mistake that was there from the start.
        session.schema()?;
        check_writable(path)?;
        standby.warn("The model is not saved, since the search did not end.");
    }
    let deliver: fn(&Summary) = if options.json { |it| print(&it.json()) } else { Summary::print };
    let outlets = Outlets {
        trace: options.trace.as_deref().map(trace_file).transpose()?,
        progress: progress_line(),
        model: take_model(options, &session),
        prints_program_early: !options.json,
        deliver,
    };
    let deadline = Deadline { keeps_going: options.keep_going, ..stopwatch.until(options.timeout) };
    let agenda = Agenda { deadline, rivals: options.all, recheck: !options.no_check };
    let mut follower = Follower::new(&session, standby, diagnostics, deadline, outlets);
    let run = session.run(agenda, &mut follower);
    let summary = follower.finish();
    deliver(&summary);
    // The process is about to end, and freeing a large task takes longer than some searches.
    std::mem::forget(run);
    Ok(summary.exit_code().into())
}

fn trace_file(path: &Path) -> Result<Box<dyn Write>, String> {
    let file =
        File::create(path).map_err(|error| format!("Cannot write {}: {error}.", path.display()))?;
    Ok(Box::new(BufWriter::new(file)))
}

/// It draws nothing unless standard error is a terminal.
fn progress_line() -> Box<dyn FnMut(Option<String>)> {
    let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
    let bar = ProgressBar::no_length().with_style(style);
    Box::new(move |line| match line {
        Some(line) => bar.set_message(line),
        None => bar.finish_and_clear(),
    })
}

/// To save it, or to put its dates into words.
fn take_model(options: &Learn, session: &Session) -> Option<TakeModel> {
    let path = options.save.clone();
    let is_wanted =
        path.is_some() || !options.json && session.schema().is_ok_and(|it| it.is_some());
    let take: TakeModel = Box::new(move |model, watchdog| {
        if let Some(words) =
            model.iter().filter(|it| it.uses_dates()).find_map(|it| it.sentences().ok())
        {
            watchdog.amend(|summary| summary.in_words = words);
        }
        if let Some(path) = path {
            let saved = model.and_then(|it| save(&path, &it.json()));
            watchdog.amend(|summary| match saved {
                Ok(()) => summary.saved = Some(path.display().to_string()),
                Err(cause) => summary.warn(&format!("The model is not saved. {cause}")),
            });
        }
    });
    is_wanted.then_some(take)
}
