//! Saves what a run has made: its program, its trace and its figures.

use leptos::prelude::*;
use refute_events::query::Figure;
use refute_events::{Rule, program_text};
use refute_messages::{Request, Subject};

use super::ask::ask_about_run;
use super::{Lane, State};
use crate::glue::{self, json};
use crate::reactive::spawn_local;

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

impl State {
    /// The best program of the run, as Prolog that runs beside the background knowledge.
    pub fn program_file(&self) -> Option<String> {
        let run = self.run.read();
        let support = run.outcome.as_ref().map_or("", |outcome| outcome.support.trim());
        let text = format!("{}\n{support}", program_text(&run.best()?.program));
        Some(format!("{}\n", text.trim_end()))
    }

    pub fn export_program(&self) {
        if let Some(program) = self.program_file() {
            glue::download(&self.file_name("pl"), program.as_bytes());
        }
    }

    pub fn export_trace(&self) {
        let run = self.run.read_untracked();
        // Writing them as an `Event` would bring the writer of every event into the first download.
        let line =
            |name: &str, fields: String| format!("{{\"event\":\"{name}\",{}\n", &fields[1..]);
        let finished = run.outcome.iter().map(|it| line("finished", json(it)));
        let checked = run.check.iter().map(|it| line("checked", json(it)));
        let ending: String = finished.chain(checked).filter(|_| run.cut_off).collect();
        glue::download_trace(&self.file_name("jsonl"), &ending);
    }

    pub fn save_figure(&'static self, noun: &str, what: Saved, format: Format) {
        let name = self.file_name(&format!("{noun}.{}", ["svg", "png", "tex"][format as usize]));
        spawn_local(async move {
            let svg = match what {
                Saved::Program(program) if format == Format::Latex => {
                    return self.export_text(name, Lane::Proofs, Request::Latex { program });
                }
                Saved::Program(program) => drawn(&name, Subject::Program(program)).await,
                Saved::Subject(subject) => drawn(&name, subject).await,
                Saved::Svg(svg) => Some(Ok(svg)),
            };
            let saved = match svg {
                Some(Ok(svg)) => glue::save_figure(&name, &svg).await.map_err(glue::message),
                other => other.transpose().map(drop),
            };
            if let Err(problem) = saved {
                self.notices.say("task", format!("It could not be saved: {problem}"));
            }
        });
    }

    pub fn export_remaining(&'static self, step: u64, size: u32) {
        self.export_text(self.file_name("lp"), Lane::Map, Request::Remaining { step, size });
    }

    fn export_text(&'static self, name: String, lane: Lane, request: Request) {
        spawn_local(async move {
            match ask_about_run::<String>(lane, &name, &request).await {
                Some(Ok(text)) => glue::download(&name, text.as_bytes()),
                Some(Err(problem)) => self.notices.say("task", problem),
                None => {}
            }
        });
    }

    fn file_name(&self, extension: &str) -> String {
        file_name(&self.task.title.read_untracked(), extension)
    }
}

pub(super) fn file_name(title: &str, extension: &str) -> String {
    format!("{}.{extension}", glue::file_stem(title))
}

async fn drawn(name: &str, subject: Subject) -> Option<Result<String, String>> {
    let is_of_the_space = matches!(subject, Subject::Map(_) | Subject::Lattice(..));
    let lane = if is_of_the_space { Lane::Map } else { Lane::Proofs };
    let figure = ask_about_run::<Figure>(lane, name, &Request::Figure(subject)).await?;
    Some(figure.map(|it| it.svg))
}
