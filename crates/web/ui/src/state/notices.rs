//! Messages for the user that stay until they are dismissed or stop being true.

use std::sync::Arc;

use leptos::prelude::*;

/// A button's label, and what it does.
type Action = (&'static str, Arc<dyn Fn() + Send + Sync>);

#[derive(Clone)]
pub struct Notice {
    /// A notice replaces the last one on its topic.
    pub topic: &'static str,
    pub text: String,
    pub action: Option<Action>,
}

#[derive(Default)]
pub struct Notices {
    pub list: RwSignal<Vec<Notice>>,
}

impl Notices {
    pub fn say(&self, topic: &'static str, text: impl Into<String>) {
        self.show(Notice { topic, text: text.into(), action: None });
    }

    pub fn offer(
        &self,
        topic: &'static str,
        text: impl Into<String>,
        label: &'static str,
        action: impl Fn() + Send + Sync + 'static,
    ) {
        self.show(Notice { topic, text: text.into(), action: Some((label, Arc::new(action))) });
    }

    pub fn dismiss(&self, topic: &str) {
        if self.list.read_untracked().iter().any(|notice| notice.topic == topic) {
            self.list.write().retain(|notice| notice.topic != topic);
        }
    }

    fn show(&self, notice: Notice) {
        self.dismiss(notice.topic);
        self.list.write().push(notice);
    }
}
