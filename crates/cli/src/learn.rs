//! `refute learn`: runs a task, and prints what came of it.

use std::process::ExitCode;

use refute::unstable::{Agenda, Deadline, Stopwatch};

use crate::arguments::Learn;
use crate::summary::Summary;
use crate::terminal::Terminal;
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

    let deadline = Deadline { keeps_going: options.keep_going, ..stopwatch.until(options.timeout) };
    let agenda = Agenda { deadline, rivals: options.all, recheck: !options.no_check };
    let mut terminal = Terminal::new(options, &session, diagnostics, stopwatch)?;
    let run = session.run(agenda, &mut terminal);
    let summary = terminal.finish();
    summary.print(options.json);
    // The process is about to end, and freeing a large task takes longer than some searches.
    std::mem::forget(run);
    Ok(summary.exit_code().into())
}
