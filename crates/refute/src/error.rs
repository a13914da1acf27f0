//! Why a task could not be learned.

use std::{fmt, io};

use refute_events::{Diagnostic, Severity};

/// The task has mistakes, or the system refused to start a thread for it.
#[derive(Debug)]
pub struct Error(Cause);

#[derive(Debug)]
enum Cause {
    Task(Vec<Diagnostic>),
    System(io::Error),
}

impl Error {
    pub(crate) fn in_task(diagnostics: Vec<Diagnostic>) -> Self {
        Self(Cause::Task(diagnostics))
    }

    pub(crate) fn in_system(error: io::Error) -> Self {
        Self(Cause::System(error))
    }

    /// The task's errors and then its warnings, each with its place.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match &self.0 {
            Cause::Task(diagnostics) => diagnostics,
            Cause::System(_) => &[],
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Task(diagnostics) => out.write_str(&first_error(diagnostics)),
            Cause::System(error) => write!(out, "Cannot start: {error}."),
        }
    }
}

impl std::error::Error for Error {}

/// A sentence on why a task did not load.
pub fn first_error(diagnostics: &[Diagnostic]) -> String {
    match diagnostics.iter().find(|it| it.severity == Severity::Error) {
        Some(it) => format!("{}, line {}: {}", it.file.name(), it.line, it.message),
        None => "The task has errors.".into(),
    }
}
