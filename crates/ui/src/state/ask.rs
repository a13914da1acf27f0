//! Questions to the helper workers, and signals that hold their answers.

use std::ops::Deref;
use std::sync::Arc;

use js_sys::JsString;
use leptos::prelude::*;
use leptos::task::spawn_local;
use refute_messages::Request;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

use super::State;
use crate::glue::{self, json};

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
fn read<T: DeserializeOwned>(reply: Result<JsValue, JsValue>) -> Option<Result<T, String>> {
    Some(match reply {
        Ok(text) => serde_json::from_str(&text.as_string()?).map_err(|error| error.to_string()),
        Err(thrown) => Err(glue::message(thrown)),
    })
}

pub async fn ask_about_run<T: DeserializeOwned>(
    lane: Lane,
    topic: &str,
    request: &Request,
) -> Option<Result<T, String>> {
    let lane = match lane {
        Lane::Proofs => "proofs",
        Lane::Map => "map",
        Lane::Check => "check",
        Lane::Guide => "guide",
    };
    read(glue::ask_about_run(lane, topic, &json(request)).await)
}

pub async fn ask_about_text<T: DeserializeOwned>(
    topic: &str,
    job: &JsString,
    request: &Request,
    seconds: f64,
) -> Option<Result<T, String>> {
    read(glue::ask_about_text(topic, job, &json(request), seconds).await)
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
        let asked = StoredValue::new(0_u32);
        Effect::new(move || {
            self.run_id.track();
            let ticket = asked.get_value() + 1;
            asked.set_value(ticket);
            if answer.read_untracked().is_some() {
                answer.set(None);
            }
            let Some(request) = request() else { return };
            spawn_local(async move {
                let reply = ask_about_run(lane, topic, &request).await;
                if asked.try_get_value() == Some(ticket) {
                    answer.set(reply.map(|reply| reply.map(Shared::new)));
                }
            });
        });
    }
}
