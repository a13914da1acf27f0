//! Loads the engines once, rehearses them, and keeps warm workers ready to use them.

use std::rc::Rc;
use std::time::Duration;

use gloo_events::EventListener;
use js_sys::Function;
use leptos::prelude::*;
use refute_messages::{REHEARSALS, wire};
use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{ErrorEvent, MessageEvent};

use super::{News, Order, Report};
use crate::browser::{Local, after, listen, local};
use crate::glue::{self, callback};

/// One for the search and one for its first proofs.
const SPARE_WORKERS: usize = 2;
/// Booting a spare at once would compete with the worker just taken.
const REFILL_DELAY: Duration = Duration::from_millis(400);

/// Dropping it ends it, and nothing more is heard from it.
pub(super) struct Worker {
    raw: web_sys::Worker,
    _listeners: [EventListener; 3],
}

impl Worker {
    pub fn send(&self, order: &Order) {
        self.raw.post_message(&wire::write(order)).unwrap_throw();
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.raw.terminate();
    }
}

pub struct Engines {
    /// How much of them has arrived, from 0 to 1. It is 1 once they have been rehearsed.
    pub progress: RwSignal<f64>,
    /// Is given the cause whenever a message cannot be read.
    pub tell_of_loss: Box<dyn Fn(&str) + Send + Sync>,
    pool: Local<Pool>,
}

#[derive(Default)]
struct Pool {
    /// Starts a worker, once the engines are here.
    boot: Option<Function>,
    spares: Vec<web_sys::Worker>,
    rehearser: Option<Worker>,
    is_rehearsal_over: bool,
}

impl Pool {
    fn boot(&self) -> web_sys::Worker {
        let boot = self.boot.as_ref().expect("the engines have been loaded");
        boot.call0(&JsValue::NULL).unwrap_throw().unchecked_into()
    }
}

impl Engines {
    pub fn new(tell_of_loss: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { progress: RwSignal::new(0.0), tell_of_loss: Box::new(tell_of_loss), pool: local() }
    }

    /// A failed download is tried again at the next call.
    pub async fn load(&'static self) -> Result<(), String> {
        if self.pool.borrow().boot.is_some() {
            return Ok(());
        }
        let progress = callback::<dyn Fn(f64)>(Box::new(|fraction| self.progress.set(fraction)));
        let boot = glue::load_engines(progress).await.map_err(|thrown| {
            format!("the engines could not be downloaded: {}", glue::message(thrown))
        })?;
        let is_first = self.pool.borrow_mut().boot.replace(boot.unchecked_into()).is_none();
        if is_first {
            self.rehearse(0);
        }
        Ok(())
    }

    /// A worker that nothing has used before. Call [`Self::load`] first.
    pub(super) fn worker(&'static self, hear: Rc<dyn Fn(Report)>) -> Worker {
        after(REFILL_DELAY, || self.refill());
        let mut pool = self.pool.borrow_mut();
        let raw = if pool.spares.is_empty() { pool.boot() } else { pool.spares.remove(0) };
        self.connect(raw, hear)
    }

    fn connect(&'static self, raw: web_sys::Worker, hear: Rc<dyn Fn(Report)>) -> Worker {
        let on = |name, read: fn(&web_sys::Event) -> Report| {
            let hear = hear.clone();
            listen(&raw, name, move |event| {
                let report = read(event);
                if let Report::Unreadable(cause) = &report {
                    (self.tell_of_loss)(cause);
                }
                hear(report);
            })
        };
        let listeners = [
            on("message", |event| {
                let message = event.unchecked_ref::<MessageEvent>().data();
                wire::read(message).unwrap_or_else(Report::Unreadable)
            }),
            on("messageerror", |_| Report::Unreadable("the browser could not copy it".into())),
            on("error", |event| {
                event.prevent_default();
                let message = event.dyn_ref().map(ErrorEvent::message).filter(|it| !it.is_empty());
                Report::Died(message.unwrap_or_else(|| "the worker did not start".into()))
            }),
        ];
        Worker { raw, _listeners: listeners }
    }

    fn refill(&self) {
        let mut pool = self.pool.borrow_mut();
        while pool.spares.len() < SPARE_WORKERS {
            let spare = pool.boot();
            pool.spares.push(spare);
        }
    }

    /// Uses up a worker for each task from this one on. A failure is left for a real run to report.
    fn rehearse(&'static self, number: usize) {
        if number == REHEARSALS || self.pool.borrow().is_rehearsal_over {
            return self.progress.set(1.0);
        }
        let hear = move |report| {
            if matches!(report, Report::Search(News::Searched) | Report::Died(_)) {
                self.go_on_to(number + 1);
            }
        };
        let mut pool = self.pool.borrow_mut();
        let worker = self.connect(pool.boot(), Rc::new(hear));
        worker.send(&Order::Rehearse(number));
        pool.rehearser = Some(worker);
    }

    fn go_on_to(&'static self, number: usize) {
        let was_rehearsing = self.pool.borrow_mut().rehearser.take().is_some();
        if was_rehearsing {
            self.refill();
            self.rehearse(number);
        }
    }

    /// A real search is about to begin, and needs the cores.
    pub fn end_rehearsal(&'static self) {
        self.pool.borrow_mut().is_rehearsal_over = true;
        self.go_on_to(REHEARSALS);
    }
}
