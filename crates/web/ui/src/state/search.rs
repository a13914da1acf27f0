//! Starts and stops the search, and takes in what its worker reports.

use std::cell::Cell;
use std::time::Duration;

use leptos::prelude::*;
use refute_events::{Check, Diagnostic, Outcome, Severity};
use refute_messages::{Request, read_event};

use super::ask::ask_about_run;
use super::{Cursor, Lane, Phase, Run, Shown, State, Tab};
use crate::glue::{self, callback};
use crate::reactive::spawn_local;

/// While events pour in, the page is redrawn no more often than this.
const REDRAW: Duration = Duration::from_millis(60);
/// Or than this while it only shows how far the search is, which the drawing would slow.
const PROGRESS_REDRAW: Duration = Duration::from_millis(300);

/// How long past its time limit a search has to stop by itself.
const GRACE_SECONDS: u64 = 4;
const SLOW: Duration = Duration::from_secs(3);
/// A browser's timer cannot wait much longer.
const LONGEST_WAIT: Duration = Duration::from_secs(20 * 24 * 3600);

thread_local! {
    static REDRAW_DUE: Cell<bool> = const { Cell::new(false) };
}

impl State {
    /// Starts a new run, and shows this place in it as soon as it exists.
    pub fn run_to(&'static self, cursor: Cursor) {
        if let Some((_, then)) = &mut *self.task.fetching.write_value() {
            *then = Some(cursor);
            return;
        }
        self.close_run();
        self.run.set(Run::new(self.run_id.get_untracked() + 1, self.task.settings.get_untracked()));
        self.go(cursor);
        let revision = self.task.revision.get_untracked();
        let (id, seconds) = (self.run.read_untracked().id, untrack(|| self.task.seconds()));
        let listener = move |kind: String, text| {
            // The worker has read the task, and starts its own clock now.
            if kind == "diagnostics" {
                self.stop_if_stuck(id, seconds as u64);
                set_timeout(move || self.note_if_slow(id), SLOW);
            }
            self.hear(&kind, text, revision);
        };
        glue::start_run(&self.task.job(), callback::<glue::Listener>(Box::new(listener)));
    }

    /// Whether the run on show is of the task in the editors.
    pub fn is_current(&self) -> bool {
        self.phase.get() != Phase::Idle && !self.task.stale.get()
    }

    pub(super) fn close_run(&self) {
        glue::close_run();
        self.run.update(|run| *run = Run::idle(run.id + 1));
        self.task.stale.set(false);
        self.player.reset();
        self.tab.set(Tab::Search);
    }

    pub fn stop(&'static self) {
        self.player.playing.set(false);
        if self.phase.get_untracked() == Phase::Searching {
            glue::stop_search();
            self.run.update(Run::cut_off);
            spawn_local(self.complete_outcome());
        }
    }

    /// A worker cannot look at the clock in the middle of a long step, as while clingo grounds.
    fn stop_if_stuck(&'static self, id: u32, seconds: u64) {
        let stop = move || {
            if self.run.read_untracked().id == id && self.phase.get_untracked() == Phase::Searching
            {
                self.stop();
            }
        };
        let wait = Duration::from_secs(seconds + GRACE_SECONDS);
        if wait <= LONGEST_WAIT {
            set_timeout(stop, wait);
        }
    }

    fn note_if_slow(&self, id: u32) {
        if self.run.read_untracked().id == id && self.phase.get_untracked() == Phase::Searching {
            self.run.write().is_slow = true;
        }
    }

    fn hear(&'static self, kind: &str, text: String, revision: u32) {
        let mut run = self.run.write_untracked();
        let had_no_steps = run.steps.is_empty();
        match kind {
            "diagnostics" => {
                let diagnostics: Vec<Diagnostic> = serde_json::from_str(&text).unwrap_or_default();
                let is_error = |found: &&Diagnostic| found.severity == Severity::Error;
                run.errors = diagnostics.iter().filter(is_error).cloned().collect();
                if revision == self.task.revision.get_untracked() {
                    self.task.show_diagnostics(diagnostics);
                }
            }
            "examples" => run.add_examples(&text),
            "inferring" => run.is_inferring = true,
            "bias" => run.inferred = Some(text),
            "interim" => run.interim = serde_json::from_str(&text).unwrap_or_default(),
            "constraints" => {
                run.early_constraints.append(&mut serde_json::from_str(&text).unwrap_or_default());
            }
            "events" | "step" => {
                let events = text.lines().filter_map(|line| read_event(line).ok());
                events.for_each(|event| run.record(event));
            }
            "sample" => run.sample_checked = text.parse().ok(),
            "memory" => run.measures.memory_bytes = text.parse().unwrap_or_default(),
            "died" if run.phase == Phase::Ended => {
                run.check = Some(Check::Failed { message: text })
            }
            "died" => {
                self.notices.say("moment", format!("The search broke off: {text}."));
                run.death = Some(text);
                run.cut_off();
                spawn_local(self.complete_outcome());
            }
            _ if run.phase == Phase::Searching => run.cut_off(),
            _ => {}
        }
        let urgent = run.phase == Phase::Ended || had_no_steps && !run.steps.is_empty();
        drop(run);
        if urgent {
            self.run.notify();
        } else if !REDRAW_DUE.replace(true) {
            let redraw = move || {
                REDRAW_DUE.set(false);
                self.run.notify();
            };
            let waits = self.player.shown.get_untracked() == Shown::End;
            set_timeout(redraw, if waits { PROGRESS_REDRAW } else { REDRAW });
        }
    }

    /// A helper does what the search's worker would have done last. It gives no answer once the
    /// run is closed.
    async fn complete_outcome(&'static self) {
        let outcome = self.run.read_untracked().outcome.clone();
        let Some(outcome) = outcome.filter(|outcome| outcome.best.is_some()) else { return };
        let request = Request::Complete { outcome };
        let check = match ask_about_run::<Outcome>(Lane::Proofs, "outcome", &request).await {
            Some(Ok(outcome)) => {
                self.run.write().outcome = Some(outcome.clone());
                ask_about_run(Lane::Check, "outcome", &Request::Recheck { outcome }).await
            }
            Some(Err(message)) => Some(Err(message)),
            None => None,
        };
        if let Some(check) = check {
            let (check, sample) = check.unwrap_or_else(|message| (Check::Failed { message }, None));
            let mut run = self.run.write();
            run.sample_checked = sample;
            run.take_in(check);
        }
    }
}
