//! A worker that answers questions about a task, one at a time. If it hangs, dies or cannot be
//! understood, the question fails and the next one gets a new worker.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use futures_channel::oneshot;
use gloo_timers::callback::Timeout;
use gloo_timers::future::sleep;
use refute_messages::{Reply, Request};

use super::engines::Worker;
use super::{Engines, Job, Order, Report, Text};
use crate::browser::{Local, local, timer};
use crate::reactive::spawn_local;

/// Copying all the events of a long run to the worker at once would hold the page up.
const BATCHES_AT_ONCE: usize = 32;

/// `None` if a newer question has taken its place, or its run has been closed.
pub type Heard<T = Box<Reply>> = Option<Result<T, String>>;

pub fn typed<T: TryFrom<Box<Reply>>>(heard: Heard) -> Heard<T> {
    let mismatch = |_| "The worker answered another question.".to_owned();
    Some(heard?.and_then(|reply| reply.try_into().map_err(mismatch)))
}

/// The events of a run so far, in the batches in which they came.
pub(super) type Batches = Rc<RefCell<Vec<Text>>>;

/// Dropping it tells the asker that no answer will come.
type Asker = oneshot::Sender<Result<Box<Reply>, String>>;

pub(super) struct Question {
    /// A newer question on the same topic replaces one that still waits.
    pub topic: String,
    pub job: Job,
    /// Those that the answer depends on.
    pub events: Batches,
    pub request: Box<Request>,
    pub patience: Duration,
}

pub struct Helper {
    engines: &'static Engines,
    desk: Local<Desk>,
}

#[derive(Default)]
struct Desk {
    queue: Vec<(Question, Asker)>,
    /// Who waits for the answer that is being worked out.
    asker: Option<Asker>,
    /// Counts the questions that are over, so that sending one can be broken off.
    turn: u32,
    watchdog: Option<Timeout>,
    session: Option<Session>,
}

/// A worker, and what it has been sent.
struct Session {
    worker: Worker,
    job: Option<Job>,
    batches: usize,
}

impl Helper {
    pub(super) fn new(engines: &'static Engines) -> Self {
        Self { engines, desk: local() }
    }

    pub async fn ask<T: TryFrom<Box<Reply>>>(
        &'static self,
        topic: &str,
        job: Job,
        request: Request,
        patience: Duration,
    ) -> Heard<T> {
        let (topic, events, request) = (topic.into(), Batches::default(), Box::new(request));
        typed(self.put(Question { topic, job, events, request, patience }).await)
    }

    pub(super) async fn put(&'static self, question: Question) -> Heard {
        let (asker, answer) = oneshot::channel();
        self.desk.borrow_mut().queue.retain(|(other, _)| other.topic != question.topic);
        self.desk.borrow_mut().queue.push((question, asker));
        self.next();
        answer.await.ok()
    }

    pub(super) fn is_busy(&self) -> bool {
        self.desk.borrow().asker.is_some()
    }

    /// Drops every question, and the worker.
    pub fn close(&self) {
        let mut desk = self.desk.borrow_mut();
        *desk = Desk { turn: desk.turn + 1, ..Desk::default() };
    }

    fn next(&'static self) {
        let mut desk = self.desk.borrow_mut();
        if desk.asker.is_none() && !desk.queue.is_empty() {
            let (question, asker) = desk.queue.remove(0);
            desk.asker = Some(asker);
            spawn_local(self.send(question, desk.turn));
        }
    }

    async fn send(&'static self, question: Question, turn: u32) {
        let is_over = || self.desk.borrow().turn != turn;
        match self.engines.load().await {
            _ if is_over() => return,
            Err(cause) => return self.give_up(&cause),
            Ok(()) => {}
        }
        while !self.send_some_context(&question) {
            sleep(Duration::ZERO).await;
            if is_over() {
                return;
            }
        }
        let Question { request, patience, .. } = question;
        let late =
            move || self.give_up(&format!("it took more than {} seconds", patience.as_secs()));
        let mut desk = self.desk.borrow_mut();
        desk.watchdog = Some(timer(patience, late));
        if let Some(session) = &desk.session {
            session.worker.send(&Order::Ask(request));
        }
    }

    /// Whether the worker now has the question's job and all its events.
    fn send_some_context(&'static self, Question { job, events, .. }: &Question) -> bool {
        let mut desk = self.desk.borrow_mut();
        let session = desk.session.get_or_insert_with(|| Session {
            worker: self.engines.worker(Rc::new(|report| self.hear(report))),
            job: None,
            batches: 0,
        });
        if session.job.as_ref() != Some(job) {
            session.worker.send(&Order::Open(job));
            (session.job, session.batches) = (Some(job.clone()), 0);
        }
        let events = events.borrow();
        for batch in events.iter().skip(session.batches).take(BATCHES_AT_ONCE) {
            session.worker.send(&Order::Observe(batch));
            session.batches += 1;
        }
        session.batches >= events.len()
    }

    fn hear(&'static self, report: Report) {
        match report {
            Report::Answer(reply) => self.finish(Ok(reply)),
            Report::Refusal(reason) => self.finish(Err(reason)),
            Report::Died(cause) => self.give_up(&cause),
            // It may have been the answer, which would then never come.
            Report::Unreadable(_) | Report::Search(_) => {
                self.give_up("a message could not be read")
            }
        }
    }

    fn give_up(&'static self, cause: &str) {
        self.desk.borrow_mut().session = None;
        self.finish(Err(format!("This was given up: {cause}.")));
    }

    fn finish(&'static self, answer: Result<Box<Reply>, String>) {
        let mut desk = self.desk.borrow_mut();
        desk.watchdog = None;
        desk.turn += 1;
        if let Some(asker) = desk.asker.take() {
            // Whoever asked may have stopped waiting.
            let _ = asker.send(answer);
        }
        drop(desk);
        self.next();
    }
}
