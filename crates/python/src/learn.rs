//! Does what `refute learn` does, and tells of it in JSON.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use refute::unstable::policy::work_in;
use refute::unstable::{Agenda, Deadline, NATIVE};
use refute_events::{MAX_BUDGET, Setup, Sources};
use refute_model::Model;
use refute_native::{Follower, Outlets, Summary, Watchdog, locate, read_work};
use refute_share::Work;
use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::tables::Tables;
use crate::tell;

#[derive(Deserialize)]
pub struct Request {
    /// The task is a folder, a zip or a link; or some tables; or else only the texts.
    path: Option<PathBuf>,
    tables: Option<Tables>,
    /// These two replace some keys of the task's own.
    texts: Map<String, Value>,
    settings: Map<String, Value>,
    timeout: f64,
    work: Option<f64>,
    keep_going: bool,
    check: bool,
    trace: bool,
}

fn amended<T: serde::Serialize + serde::de::DeserializeOwned>(
    own: T,
    changes: Map<String, Value>,
) -> Result<T, String> {
    if changes.is_empty() {
        return Ok(own);
    }
    let mut whole = json!(own);
    changes.into_iter().for_each(|(key, value)| whole[key] = value);
    serde_json::from_value(whole).map_err(|error| format!("A setting is wrong: {error}."))
}

pub fn run(request: Request) -> Result<(), String> {
    let stopwatch = NATIVE.stopwatch();
    let mut work = match (&request.path, &request.tables) {
        (Some(path), _) => read_work(path)?,
        (None, Some(tables)) => tables.import()?,
        (None, None) => Work::default(),
    };
    work.sources = amended::<Sources>(work.sources, request.texts)?;
    work.settings = amended::<Setup>(work.settings, request.settings)?;
    if work.settings.budget.is_some_and(|it| it > MAX_BUDGET) {
        return Err(format!("`budget` may be at most {MAX_BUDGET}."));
    }
    // A classifier keeps none of its training data.
    if request.tables.is_none() {
        tell("work", json!(work));
    }

    let sources = Arc::new(work.sources);
    let (session, found) = NATIVE.open(sources.clone(), &work.settings);
    let found = locate(found, &sources);
    drop(sources);
    let Some(session) = session else {
        deliver(&Summary::rejection(&found));
        return Ok(());
    };
    let outlets = Outlets {
        trace: request.trace.then(|| Box::new(io::stdout()) as _),
        progress: Box::new(|line| tell("progress", json!(line))),
        model: Some(Box::new(tell_of_model)),
        prints_program_early: false,
        deliver,
    };
    let deadline = Deadline {
        keeps_going: request.keep_going,
        work: request.work.map(work_in),
        ..stopwatch.until(request.timeout)
    };
    let standby = Summary::abandoned(&session.task, &found);
    let mut follower = Follower::new(&session, standby, found, deadline, outlets);
    let run =
        session.run(Agenda { deadline, rivals: false, recheck: request.check }, &mut follower);
    deliver(&follower.finish());
    // The process is about to end, and freeing a large task takes longer than some searches.
    std::mem::forget(run);
    Ok(())
}

fn tell_of_model(model: Result<Model, String>, _: &Watchdog) {
    let model = match model {
        Ok(model) => json!({ "text": model.json(), "sentences": model.sentences().ok() }),
        Err(cause) => json!({ "cause": cause }),
    };
    tell("model", model);
}

fn deliver(summary: &Summary) {
    tell("answer", json!({ "summary": summary, "verdict": summary.verdict() }));
}
