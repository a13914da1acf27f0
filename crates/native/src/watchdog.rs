//! Keeps the promises of a timeout and Ctrl-C when the work cannot stop, as while clingo grounds or
//! Scryer runs. It holds the result so far, and delivers that if the work has to be abandoned.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{process, thread};

use refute::unstable::Stopwatch;

use crate::summary::Summary;

/// Too short a delay to notice after Ctrl-C.
const POLL_EVERY: Duration = Duration::from_millis(50);
/// The shell's code for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

static INTERRUPTS: AtomicU32 = AtomicU32::new(0);

pub fn was_interrupted() -> bool {
    INTERRUPTS.load(Ordering::Relaxed) > 0
}

/// When a piece of work is to stop, and how long it then has to do so by itself. Both are in seconds.
#[derive(Clone, Copy)]
pub struct Allowance {
    /// From the start of the process.
    pub until: f64,
    pub grace: f64,
}

struct Standby {
    summary: Summary,
    allowance: Allowance,
}

/// Empty once the result has been handed back.
#[derive(Clone)]
pub struct Watchdog(Arc<Mutex<Option<Standby>>>);

impl Watchdog {
    pub(crate) fn start(
        summary: Summary,
        allowance: Allowance,
        deliver: fn(&Summary),
        stopwatch: Stopwatch,
    ) -> Self {
        // The first Ctrl-C asks the work to stop, and the second abandons it. The third is for a
        // process that cannot even print.
        _ = ctrlc::set_handler(|| {
            if INTERRUPTS.fetch_add(1, Ordering::Relaxed) == 2 {
                process::exit(INTERRUPTED);
            }
        });
        let watchdog = Self(Arc::new(Mutex::new(Some(Standby { summary, allowance }))));
        let watched = watchdog.clone();
        thread::spawn(move || {
            while watched.check(stopwatch.seconds(), deliver) {
                thread::sleep(POLL_EVERY);
            }
        });
        watchdog
    }

    /// False once there is nothing left to watch.
    fn check(&self, now: f64, deliver: fn(&Summary)) -> bool {
        // Holding the lock keeps the work from printing a second result.
        let Some(Standby { summary, allowance }) = &mut *self.lock() else { return false };
        if was_interrupted() {
            allowance.until = allowance.until.min(now);
        }
        let insists = INTERRUPTS.load(Ordering::Relaxed) > 1;
        if insists || now >= allowance.until + allowance.grace {
            summary.end_search_at(now);
            deliver(summary);
            process::exit(if insists { INTERRUPTED } else { summary.exit_code().into() });
        }
        true
    }

    pub(crate) fn allow(&self, allowance: Allowance) {
        self.lock().iter_mut().for_each(|it| it.allowance = allowance);
    }

    pub fn amend<T>(&self, edit: impl FnOnce(&mut Summary) -> T) -> T {
        edit(&mut self.lock().as_mut().expect("only `finish` takes the result").summary)
    }

    pub(crate) fn finish(self) -> Summary {
        self.lock().take().expect("only `finish` takes the result").summary
    }

    fn lock(&self) -> MutexGuard<'_, Option<Standby>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
