//! `refute evaluate`: cross-validates a task, with a fold on each core.

use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};
use refute::unstable::{NATIVE, STACK_BYTES, Session};
use refute_model::folds::{Evaluation, Fold, Folds};
use refute_native::{Summary, aligned};

use crate::arguments::Evaluate;
use crate::{BAD_INPUT, open, print};

pub fn run(options: &Evaluate) -> Result<ExitCode, String> {
    let (session, diagnostics) =
        open(&options.dir, options.search.open(&options.dir)?, options.json);
    let Some(session) = session else {
        if options.json {
            print(&Summary::rejection(&diagnostics).json());
        }
        return Ok(BAD_INPUT.into());
    };
    let folds = session.folds(options.folds.into(), options.seed)?;
    let evaluation = Evaluation::of(learn_all(&session, &folds, options)?);
    let mut notes = evaluation.caveats();
    if folds.count < options.folds.into() {
        notes.push(format!(
            "There are too few {}s for more than {} folds.",
            evaluation.noun(),
            folds.count
        ));
    }
    if session.task.held_out.is_some() {
        notes.push("The examples of test.pl took no part.".into());
    }
    print(&match options.json {
        true => {
            let mut json = serde_json::json!(evaluation);
            (json["status"], json["seed"]) = ("ok".into(), options.seed.into());
            (json["advice"], json["diagnostics"]) = (notes.into(), serde_json::json!(diagnostics));
            json.to_string()
        }
        false => {
            let pooled = format!(
                "All folds together: {}.",
                evaluation.pooled.share_right(evaluation.noun())
            );
            let parts = [
                aligned(&evaluation.grid()),
                pooled,
                aligned(&evaluation.pooled.grid()),
                evaluation.headline(),
            ];
            [parts.join("\n\n")]
                .into_iter()
                .chain(notes)
                .collect::<Vec<_>>()
                .join("\n")
                .replace('\u{a0}', " ")
        }
    });
    Ok(ExitCode::SUCCESS)
}

/// A task cannot go to another thread, so this one writes each fold's texts as a core comes free.
fn learn_all(session: &Session, folds: &Folds, options: &Evaluate) -> Result<Vec<Fold>, String> {
    let cores = options
        .jobs
        .map_or_else(|| thread::available_parallelism().map_or(1, usize::from), usize::from);
    let style =
        ProgressStyle::with_template("{pos} of {len} folds").expect("the template is valid");
    let progress = ProgressBar::new(folds.count as u64).with_style(style);
    let (sender, finished) = mpsc::channel();
    let mut results = Vec::new();
    for turn in 0..folds.count + cores {
        if turn >= cores && results.len() < folds.count {
            results.push(finished.recv().expect("this thread holds a sender"));
            progress.inc(1);
        }
        if turn < folds.count {
            let (sources, settings) = (session.without_fold(folds, turn), session.setup.clone());
            let (sender, seconds) = (sender.clone(), options.timeout);
            let learn = move || {
                let fold =
                    std::panic::catch_unwind(|| NATIVE.learn_fold(sources, &settings, seconds));
                _ = sender.send((turn, fold.unwrap_or_else(|_| Err(crate::CRASH.into()))));
            };
            let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(learn);
            started.map_err(|error| format!("Cannot start: {error}."))?;
        }
    }
    progress.finish_and_clear();
    results.sort_by_key(|it| it.0);
    results.into_iter().map(|it| it.1).collect()
}
