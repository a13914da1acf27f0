//! Export.

use leptos::prelude::*;
use refute_events::query::Figure;
use refute_events::{Event, Rule, program_text};
use refute_messages::{Bytes, Job, Request, Subject};
use refute_share::Work;

use super::ask::ask_about_run;
use super::importing::ask_about_files;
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
    /// The task as others should get it: at the step on show.
    pub fn shared_work(&self) -> Work {
        let current = !self.task.stale.get_untracked();
        Work { position: self.position().filter(|_| current), ..self.task.work() }
    }

    pub fn export_zip(&'static self, work: &Work) {
        let (name, request) = (self.file_name("zip"), Request::Export { work: work.clone() });
        spawn_local(async move {
            match ask_about_files::<Bytes>(&json(&Job::default()), &request).await {
                Some(Ok(zip)) => glue::download(&name, &zip.get()),
                Some(Err(problem)) => self.notices.say("task", problem),
                None => {}
            }
        });
    }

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
        let ending =
            [run.outcome.clone().map(Event::Finished), run.check.clone().map(Event::Checked)];
        let unsent = ending.iter().flatten().filter(|_| run.cut_off);
        let ending: String = unsent.map(|event| json(event) + "\n").collect();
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
        let title = self.task.title.get_untracked().to_lowercase();
        let words = title.split(|letter: char| !letter.is_alphanumeric());
        let stem = words.filter(|word| !word.is_empty()).take(8).collect::<Vec<_>>().join("-");
        format!("{}.{extension}", if stem.is_empty() { "task" } else { &stem })
    }
}

async fn drawn(name: &str, subject: Subject) -> Option<Result<String, String>> {
    let is_of_the_space = matches!(subject, Subject::Map(_) | Subject::Lattice(..));
    let lane = if is_of_the_space { Lane::Map } else { Lane::Proofs };
    let figure = ask_about_run::<Figure>(lane, name, &Request::Figure(subject)).await?;
    Some(figure.map(|it| it.svg))
}
