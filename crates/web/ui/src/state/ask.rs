//! Questions to the helper workers, and signals that hold their answers.

use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use js_sys::JsString;
use leptos::prelude::*;
use refute_messages::Request;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

use super::State;
use crate::glue::{self, json};
use crate::reactive::{effect, spawn_local};

/// A large value that is cheap to clone, and equal only to itself.
pub struct Shared<T>(Arc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// `None` until it is here.
pub type Answer<T> = Option<Result<Shared<T>, String>>;

/// Which of the run's helpers to ask.
#[derive(Clone, Copy)]
pub enum Lane {
    Proofs,
    Map,
    Check,
    Guide,
}

/// `None` when the question was replaced or dropped.
type Reply = Option<Result<String, String>>;

fn reply(outcome: Result<JsValue, JsValue>) -> Reply {
    outcome.map(|text| text.as_string()).map_err(glue::message).transpose()
}

fn read<T: DeserializeOwned>(reply: Reply) -> Option<Result<T, String>> {
    Some(reply?.and_then(|text| serde_json::from_str(&text).map_err(|error| error.to_string())))
}

async fn put_to_run(lane: Lane, topic: &str, request: &Request) -> Reply {
    let lane = match lane {
        Lane::Proofs => "proofs",
        Lane::Map => "map",
        Lane::Check => "check",
        Lane::Guide => "guide",
    };
    reply(glue::ask_about_run(lane, topic, &json(request)).await)
}

pub async fn ask_about_run<T: DeserializeOwned>(
    lane: Lane,
    topic: &str,
    request: &Request,
) -> Option<Result<T, String>> {
    read(put_to_run(lane, topic, request).await)
}

pub async fn ask_about_text<T: DeserializeOwned>(
    topic: &str,
    job: &JsString,
    request: &Request,
    seconds: f64,
) -> Option<Result<T, String>> {
    read(reply(glue::ask_about_text(topic, job, &json(request), seconds).await))
}

impl State {
    /// The answer to whatever `request` asks now. An answer to an earlier question never shows.
    pub fn query<T: DeserializeOwned + Send + Sync + 'static>(
        &'static self,
        lane: Lane,
        topic: &'static str,
        request: impl Fn() -> Option<Request> + 'static,
    ) -> RwSignal<Answer<T>> {
        let answer = RwSignal::new(None);
        self.answer_into(answer, lane, topic, request);
        answer
    }

    pub(super) fn answer_into<T: DeserializeOwned + Send + Sync + 'static>(
        &'static self,
        answer: RwSignal<Answer<T>>,
        lane: Lane,
        topic: &'static str,
        request: impl Fn() -> Option<Request> + 'static,
    ) {
        let take = move |reply: Reply| {
            if reply.is_some() || answer.read_untracked().is_some() {
                answer.set(read(reply).map(|reply| reply.map(Shared::new)));
            }
        };
        self.keep_asking(lane, topic, Box::new(request), Rc::new(take));
    }

    /// Not generic, so that it is in the first download once.
    fn keep_asking(
        &'static self,
        lane: Lane,
        topic: &'static str,
        request: Box<dyn Fn() -> Option<Request>>,
        take: Rc<dyn Fn(Reply)>,
    ) {
        let asked = StoredValue::new(0_u32);
        effect(move || {
            self.run_id.track();
            let ticket = asked.get_value() + 1;
            asked.set_value(ticket);
            take(None);
            let (Some(request), take) = (request(), take.clone()) else { return };
            spawn_local(async move {
                let reply = put_to_run(lane, topic, &request).await;
                if asked.try_get_value() == Some(ticket) {
                    take(reply);
                }
            });
        });
    }
}
