//! The helpers for the work that needs no run. What may take long has one of its own.

use std::time::Duration;

use refute_messages::{Reply, Request};
use refute_share::marks::Files;

use super::helper::Helper;
use super::{Engines, Heard, Job};

/// It only ends a worker that hangs, so it allows for the largest files on a slow machine.
pub const FILE_PATIENCE: Duration = Duration::from_secs(120);

pub struct TextHelpers {
    /// It has read the task in the editors for its diagnostics, so it draws the examples too.
    pub checker: Helper,
    pub console: Helper,
    pub reviewer: Helper,
    pub marker: Helper,
    pub folds: Helper,
    reader: Helper,
}

/// A job with files in place of a task.
pub fn job_of(files: Files) -> Job {
    Job::new(refute_messages::Job { files, ..Default::default() })
}

impl TextHelpers {
    pub fn new(engines: &'static Engines) -> Self {
        let [checker, console, reviewer, marker, folds, reader] = [engines; 6].map(Helper::new);
        Self { checker, console, reviewer, marker, folds, reader }
    }

    /// A question about some files, or one that carries all that it needs.
    pub async fn ask<T: TryFrom<Box<Reply>>>(
        &'static self,
        topic: &str,
        files: Files,
        request: Request,
    ) -> Heard<T> {
        self.reader.ask(topic, job_of(files), request, FILE_PATIENCE).await
    }
}
