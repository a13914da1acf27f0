//! Keeps the promise of `--timeout` and Ctrl-C when the search cannot stop, as while clingo grounds.

use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use refute_events::Event;

use crate::print;
use crate::summary::Summary;

/// How long the search has to stop by itself.
const GRACE: Duration = Duration::from_secs(4);
const POLL_EVERY: Duration = Duration::from_millis(250);

/// Holds the result so far, until the search has finished.
pub struct Watchdog(Arc<Mutex<Option<Summary>>>);

impl Watchdog {
    pub fn start(
        summary: Summary,
        json: bool,
        started: Instant,
        must_stop: impl Fn() -> bool + Send + 'static,
    ) -> Self {
        let shared = Arc::new(Mutex::new(Some(summary)));
        let watched = shared.clone();
        thread::spawn(move || {
            while !must_stop() {
                thread::sleep(POLL_EVERY);
            }
            thread::sleep(GRACE);
            // Holding the lock keeps the search from printing a second result.
            if let Some(summary) = &mut *watched.lock().unwrap_or_else(PoisonError::into_inner) {
                summary.seconds = started.elapsed().as_secs_f64();
                print(&if json { summary.json() } else { summary.text() });
                std::process::exit(summary.exit_code().into());
            }
        });
        Self(shared)
    }

    pub fn hold(&self, summary: Option<Summary>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = summary;
    }

    pub fn observe(&self, event: &Event, seconds: f64) {
        let mut standby = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match (event, &mut *standby) {
            (Event::Finished(_), standby) => *standby = None,
            (Event::Improved(best), Some(summary)) => summary.improve(best, seconds),
            (Event::Progress(progress), Some(summary)) => summary.advance(progress),
            _ => {}
        }
    }
}
