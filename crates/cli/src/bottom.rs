//! `refute bottom`: prints the bottom clause of a positive example.

use std::process::ExitCode;

use refute::unstable::Stopwatch;
use refute::unstable::policy::USUAL_TIMEOUT;
use refute_native::Summary;

use crate::arguments::Bottom;
use crate::{BAD_INPUT, open, print};

pub fn run(options: &Bottom, stopwatch: Stopwatch) -> Result<ExitCode, String> {
    let (session, diagnostics) =
        open(&options.dir, refute_native::read_work(&options.dir)?, options.json);
    let Some(session) = session else {
        if options.json {
            print(&Summary::rejection(&diagnostics).json());
        }
        return Ok(BAD_INPUT.into());
    };
    let (number, count) = (options.example, session.task.examples.positive.len());
    if !(1..=count).contains(&number) {
        return Err(format!(
            "There is no positive example {number}. They are numbered from 1 to {count}."
        ));
    }
    let clause = session.bottom_clause(number - 1, stopwatch.until(USUAL_TIMEOUT))?;
    let size = 1 + clause.body.len();
    print(&match options.json {
        true => serde_json::json!({ "clause": clause.to_string(), "size": size }).to_string(),
        false if clause.body.is_empty() => {
            format!("{clause}\n% Size 1. The modes lead to no fact.")
        }
        false => format!("{}:-\n    {}.\n% Size {size}.", clause.head, clause.body.join(",\n    ")),
    });
    Ok(ExitCode::SUCCESS)
}
