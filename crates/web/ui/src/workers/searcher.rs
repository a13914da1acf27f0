//! Runs one search at a time, each in a worker that nothing has used before.

use std::rc::Rc;

use super::engines::Worker;
use super::{Engines, Job, News, Order, Report};
use crate::browser::{Local, local};
use crate::reactive::spawn_local;

pub struct Searcher {
    engines: &'static Engines,
    current: Local<Current>,
}

#[derive(Default)]
struct Current {
    worker: Option<Worker>,
    /// Counts the stops, so that one which comes before the engines is heeded.
    stops: u32,
}

impl Searcher {
    pub fn new(engines: &'static Engines) -> Self {
        Self { engines, current: local() }
    }

    /// `hear` gets each piece of news, or why the worker died.
    pub fn start(&'static self, job: Job, hear: Box<dyn Fn(Result<News, String>)>) {
        self.stop();
        let stops = self.current.borrow().stops;
        let listener = move |report| match report {
            Report::Search(News::Checked) => self.stop(),
            Report::Search(news) => hear(Ok(news)),
            Report::Died(cause) => {
                self.stop();
                hear(Err(cause));
            }
            Report::Answer(_) | Report::Refusal(_) => {
                (self.engines.tell_of_loss)("a search sent an answer");
            }
            // The user has been told, and the search goes on.
            Report::Unreadable(_) => {}
        };
        spawn_local(async move {
            let loaded = self.engines.load().await;
            if self.current.borrow().stops != stops {
                return;
            }
            if let Err(cause) = loaded {
                return listener(Report::Died(cause));
            }
            let worker = self.engines.worker(Rc::new(listener));
            worker.send(&Order::Learn(&job));
            self.current.borrow_mut().worker = Some(worker);
        });
    }

    /// Has Scryer check the answer, once the search is over.
    pub fn check(&self) {
        if let Some(worker) = &self.current.borrow().worker {
            worker.send(&Order::Check);
        }
    }

    pub fn stop(&self) {
        let mut current = self.current.borrow_mut();
        current.worker = None;
        current.stops += 1;
    }
}
