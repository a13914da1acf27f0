//! The native half of the Python package. It runs in a process of its own, which answers one request.
//!
//! clingo cannot be stopped while it grounds and never frees its symbols, and Scryer can abort. In the
//! caller's own process, each of those would be the interpreter's trouble.

mod goals;
mod learn;
mod tables;

use std::io::{self, Read};
use std::{process, thread};

use pyo3::prelude::*;
use refute::unstable::STACK_BYTES;
use refute_native::print;
use refute_share::{Position, Sight, Stage, Work, link};
use serde::Deserialize;
use serde_json::{Value, json};

/// One line of standard input.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Request {
    Learn(Box<learn::Request>),
    Ask(goals::Request),
    Predict(tables::Prediction),
    Link(Box<Work>),
}

/// A line of standard output. python/refute/_worker.py lists the keys.
fn tell(key: &str, value: Value) {
    print(&json!({ key: value }).to_string());
}

fn answer(line: &str) -> Result<(), String> {
    match serde_json::from_str(line).map_err(|error| error.to_string())? {
        Request::Learn(request) => return learn::run(*request),
        Request::Ask(request) => tell("answer", goals::answer(&request)?),
        Request::Predict(request) => tell("answer", tables::predict(&request)?),
        Request::Link(work) => tell("answer", link_to_the_end(&work)?),
    }
    Ok(())
}

fn link_to_the_end(work: &Work) -> Result<Value, String> {
    let position = Some(Position { step: 1, stage: Stage::Generate });
    let sight = Some(Sight { hypothesis: Vec::new(), proof: None });
    let work = Work { position, sight, ..work.handout().into_work() };
    let fragment = link::encode(&work).map_err(|error| error.to_string())?;
    Ok(json!({ "is_long": fragment.len() > link::TRAVELS_UP_TO, "fragment": fragment }))
}

/// Answers the request on standard input, and ends the process.
#[pyfunction]
fn serve() -> PyResult<()> {
    let mut line = String::new();
    io::stdin().read_line(&mut line)?;
    // The caller holds the pipe open, so a search does not outlive one that is killed.
    thread::spawn(|| {
        _ = io::stdin().read(&mut [0]);
        process::exit(1)
    });
    let work = move || answer(&line).unwrap_or_else(|it| tell("refusal", it.into()));
    let has_crashed = thread::Builder::new().stack_size(STACK_BYTES).spawn(work)?.join().is_err();
    process::exit(has_crashed.into())
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(serve, module)?)
}
