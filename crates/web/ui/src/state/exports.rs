//! Saves what a run has made: its program, its trace and its figures.

use leptos::prelude::*;
use refute_events::query::Figure;
use refute_events::{Check, Outcome, Rule, program_text};
use refute_messages::{Request, Subject};
use serde::Serialize;
use wasm_bindgen::JsCast;

use super::{Base, Notices, Search, Task};
use crate::browser::files::{download, download_blob};
use crate::glue;
use crate::reactive::spawn_local;
use crate::workers::{Heard, Lane};

/// What can be saved as a figure.
pub enum Saved {
    /// One that is on show.
    Svg(String),
    Program(Vec<Rule>),
    Subject(Subject),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Svg,
    Png,
    Latex,
}

/// The events that a stopped run's worker did not live to send. Writing them as an `Event` would
/// bring the writer of every event into the first download.
#[derive(Serialize)]
#[serde(tag = "event", rename_all = "snake_case")]
enum Ending<'a> {
    Finished(&'a Outcome),
    Checked(&'a Check),
}

pub struct Exports {
    notices: &'static Notices,
    task: &'static Task,
    search: &'static Search,
}

impl Exports {
    pub(super) fn new(Base { notices, task, .. }: Base, search: &'static Search) -> Self {
        Self { notices, task, search }
    }

    /// The best program of the run, as Prolog that runs beside the background knowledge.
    pub fn program_file(&self) -> Option<String> {
        let run = self.search.run.read();
        let support = run.outcome.as_ref().map_or("", |outcome| outcome.support.trim());
        let text = format!("{}\n{support}", program_text(&run.best()?.program));
        Some(format!("{}\n", text.trim_end()))
    }

    pub fn program(&self) {
        if let Some(program) = self.program_file() {
            download(&self.file_name("pl"), program.as_bytes());
        }
    }

    pub fn trace(&self) {
        let run = self.search.run.read_untracked();
        let finished = run.outcome.iter().map(Ending::Finished);
        let unsent = finished.chain(run.check.iter().map(Ending::Checked)).filter(|_| run.cut_off);
        let ending: String = unsent.map(|event| glue::json(&event) + "\n").collect();
        download_blob(&self.file_name("jsonl"), self.search.helpers.trace(&ending));
    }

    pub fn figure(&'static self, noun: &str, what: Saved, format: Format) {
        let name = self.file_name(&format!("{noun}.{}", ["svg", "png", "tex"][format as usize]));
        spawn_local(async move {
            let svg = match what {
                Saved::Program(program) if format == Format::Latex => {
                    return self.text(name, Lane::Proofs, Request::Latex { program });
                }
                Saved::Program(program) => self.drawn(&name, Subject::Program(program)).await,
                Saved::Subject(subject) => self.drawn(&name, subject).await,
                Saved::Svg(svg) => Some(Ok(svg)),
            };
            let file = match svg {
                Some(Ok(svg)) => {
                    glue::figure_file(&svg, format == Format::Png).await.map_err(glue::message)
                }
                Some(Err(problem)) => Err(problem),
                None => return,
            };
            match file {
                Ok(file) => download_blob(&name, file.unchecked_into()),
                Err(problem) => {
                    self.notices.say("task", format!("It could not be saved: {problem}"))
                }
            }
        });
    }

    pub fn remaining(&'static self, step: u64, size: u32) {
        self.text(self.file_name("lp"), Lane::Map, Request::Remaining { step, size });
    }

    fn text(&'static self, name: String, lane: Lane, request: Request) {
        spawn_local(async move {
            match self.search.ask::<String>(lane, &name, request).await {
                Some(Ok(text)) => download(&name, text.as_bytes()),
                Some(Err(problem)) => self.notices.say("task", problem),
                None => {}
            }
        });
    }

    fn file_name(&self, extension: &str) -> String {
        file_name(&self.task.title.read_untracked(), extension)
    }

    async fn drawn(&self, name: &str, subject: Subject) -> Heard<String> {
        let is_of_the_space = matches!(subject, Subject::Map(_) | Subject::Lattice(..));
        let lane = if is_of_the_space { Lane::Map } else { Lane::Proofs };
        let figure = self.search.ask::<Figure>(lane, name, Request::Figure(subject)).await?;
        Some(figure.map(|it| it.svg))
    }
}

pub(super) fn file_name(title: &str, extension: &str) -> String {
    format!("{}.{extension}", glue::file_stem(title))
}
