//! `refute bias`: prints the bias that `refute learn` would infer.

use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use refute_cli::fallback;
use refute_clingo::NativeClingo;
use refute_events::Sources;
use refute_guide::{Case, Tools, infer_bias};
use refute_learner::Limits;
use refute_share::Work;

use crate::terminal::Deadline;
use crate::{BAD_INPUT, MEMORY_BYTES, load, print};

pub fn run(dir: &Path, work: Work, started: Instant, timeout: f64) -> Result<ExitCode, String> {
    let (sources, settings) = (&Sources { bias: String::new(), ..work.sources }, &work.settings);
    let Some(task) = &load(dir, sources, settings, false).0 else { return Ok(BAD_INPUT.into()) };
    let tools = &mut Tools {
        generate: &mut NativeClingo::default(),
        combine: &mut NativeClingo::default(),
        fallback: &fallback,
        host: &mut Deadline { started, timeout },
        limits: Limits { detail: 0, memory_bytes: MEMORY_BYTES },
    };
    let inference = infer_bias(Case { sources, settings, task }, tools);
    let task = inference.as_ref().map_or(task, |it| &it.task);
    print(task.bias.inferred.as_deref().unwrap_or_default().trim_end());
    Ok(ExitCode::SUCCESS)
}
