//! The helpers that answer questions about the run on show, and what they must be told of it.

use std::rc::Rc;
use std::time::Duration;

use gloo_timers::future::sleep;
use js_sys::Array;
use leptos::prelude::window;
use refute_events::notes::Note;
use refute_messages::Request;
use wasm_bindgen::UnwrapThrowExt;

use super::helper::{Batches, Helper, Question};
use super::{Engines, Heard, Job, News};
use crate::browser::{Local, intercept, local, now};

/// It only ends a worker that hangs, so it allows for the largest map on a slow machine.
const PATIENCE: Duration = Duration::from_secs(120);

/// The browser compiles Scryer on every core, so with no more than these none is left to draw with.
const FEW_CORES: f64 = 2.0;
/// Most maps are drawn by then, and the check must not wait for one that takes minutes.
const LONGEST_WAIT_FOR_MAP_MS: f64 = 5000.0;
/// Longer than the gap between two presses of someone who is stepping.
const QUIET_MS: f64 = 500.0;
/// Too short to be felt beside those two.
const POLL: Duration = Duration::from_millis(50);

/// Proofs never wait for an enumeration, for guidance, or for the re-check of a stopped run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lane {
    Proofs,
    Map,
    Check,
    Guide,
}

pub struct RunHelpers {
    /// One for each lane.
    helpers: [Helper; 4],
    run: Local<Option<Record>>,
    last_input: Local<f64>,
}

struct Record {
    job: Job,
    events: Batches,
}

impl RunHelpers {
    pub fn new(engines: &'static Engines) -> Self {
        Self { helpers: [engines; 4].map(Helper::new), run: local(), last_input: local() }
    }

    pub fn watch_input(&'static self) {
        for name in ["click", "keydown", "input"] {
            intercept(name, |_| *self.last_input.borrow_mut() = now());
        }
    }

    pub fn open(&self, job: Job) {
        *self.run.borrow_mut() = Some(Record { job, events: Batches::default() });
    }

    pub fn close(&self) {
        self.run.replace(None);
        self.helpers.iter().for_each(Helper::close);
    }

    pub fn overhear(&self, news: &News) {
        let mut run = self.run.borrow_mut();
        let Some(run) = &mut *run else { return };
        match news {
            News::Events(lines) | News::LongStep(lines) => {
                run.events.borrow_mut().push(lines.clone())
            }
            // The helpers must speak of the same bias.
            News::Bias(bias) => Rc::make_mut(&mut run.job).inferred = Some(bias.clone()),
            News::Note(Note::Scouted(it)) => {
                Rc::make_mut(&mut run.job).inferred = Some(it.bias.clone())
            }
            _ => {}
        }
    }

    /// Every event that the search has sent, and then these lines.
    pub fn trace(&self, ending: &str) -> web_sys::Blob {
        let pieces = Array::new();
        if let Some(run) = &*self.run.borrow() {
            run.events.borrow().iter().for_each(|batch| _ = pieces.push(&batch.0));
        }
        pieces.push(&ending.into());
        web_sys::Blob::new_with_str_sequence(&pieces).unwrap_throw()
    }

    pub async fn put(&'static self, lane: Lane, topic: &str, request: Box<Request>) -> Heard {
        let question = {
            let run = self.run.borrow();
            let Record { job, events } = run.as_ref()?;
            // Only the map depends on what the search did.
            let events = if lane == Lane::Map { events.clone() } else { Batches::default() };
            Question { topic: topic.into(), job: job.clone(), events, request, patience: PATIENCE }
        };
        self.helpers[lane as usize].put(question).await
    }

    /// On a machine with few cores, waits for the map and then for the user to pause.
    pub async fn until_a_core_is_free(&self) {
        if window().navigator().hardware_concurrency() > FEW_CORES {
            return;
        }
        let latest = now() + LONGEST_WAIT_FOR_MAP_MS;
        while self.helpers[Lane::Map as usize].is_busy() && now() < latest {
            sleep(POLL).await;
        }
        while now() - *self.last_input.borrow() < QUIET_MS {
            sleep(POLL).await;
        }
    }
}
