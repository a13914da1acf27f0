//! `refute bias`: prints the bias that `refute learn` would infer.

use std::path::Path;
use std::process::ExitCode;

use refute::unstable::Deadline;
use refute_share::Work;

use crate::{BAD_INPUT, open, print};

pub fn run(dir: &Path, mut work: Work, deadline: Deadline) -> ExitCode {
    work.sources.bias.clear();
    let Some(session) = open(dir, work, false).0 else { return BAD_INPUT.into() };
    print(session.inferred_bias(deadline).unwrap_or_default().trim_end());
    ExitCode::SUCCESS
}
