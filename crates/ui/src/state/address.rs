//! The URL's fragment: `example=NAME`, `task=LINK` or `work=ID`, and `view=presenter` or `embed`.

use leptos::prelude::*;
use refute_share::link;
use wasm_bindgen::JsValue;

use super::{Origin, State, drafts};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Layout {
    #[default]
    Desk,
    Presenter,
    Embed,
}

impl Layout {
    pub fn name(self) -> &'static str {
        match self {
            Self::Desk => "desk",
            Self::Presenter => "presenter",
            Self::Embed => "embed",
        }
    }
}

/// The page's own address, without a fragment.
pub fn page_url() -> String {
    let url = location().href().unwrap_or_default();
    url.split('#').next().unwrap_or_default().into()
}

fn fragment() -> String {
    location().hash().unwrap_or_default().trim_start_matches('#').into()
}

fn parameter<'a>(fragment: &'a str, name: &str) -> Option<&'a str> {
    fragment.split('&').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
}

impl State {
    pub(super) fn watch_address(&'static self) {
        window_event_listener(leptos::ev::hashchange, |_| self.follow_address());
        self.follow_address();
    }

    fn follow_address(&'static self) {
        let fragment = fragment();
        let named = |layout: &Layout| parameter(&fragment, "view") == Some(layout.name());
        self.layout
            .set([Layout::Presenter, Layout::Embed].into_iter().find(named).unwrap_or_default());
        let problem = match self.open_fragment(&fragment) {
            Ok(true) => return,
            Ok(false) => None,
            Err(problem) => Some(problem),
        };
        if self.task.origin.get_untracked() == Origin::Nothing {
            self.open_usual();
        }
        if let Some(problem) = problem {
            self.notices.say("address", problem);
        }
    }

    /// What was open last, or else the first lesson.
    pub(super) fn open_usual(&'static self) {
        let last = drafts::preference(drafts::LAST_OPENED).unwrap_or_default();
        if self.open_fragment(&last) != Ok(true)
            && let Some(first) = self.catalogue.examples.first()
        {
            self.open_example(first);
        }
    }

    /// Whether the fragment names a task.
    pub fn open_fragment(&'static self, fragment: &str) -> Result<bool, String> {
        if let Some(work) = link::decode(&format!("#{fragment}")).map_err(|e| e.to_string())? {
            self.open(work, Origin::Link(parameter(fragment, "task").unwrap_or_default().into()));
        } else if let Some(name) = parameter(fragment, "example") {
            let example = self.catalogue.example(name);
            self.open_example(example.ok_or(format!("There is no example called “{name}”."))?);
        } else if let Some(id) = parameter(fragment, "work") {
            self.open_draft(id)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    pub fn set_layout(&self, layout: Layout) {
        self.layout.set(layout);
        self.write_address();
    }

    /// So that a reload comes back to the same task.
    pub(super) fn write_address(&self) {
        let mut fragment = self.task.origin.read_untracked().fragment();
        let layout = self.layout.get_untracked();
        if layout != Layout::Embed && !fragment.starts_with("task=") {
            drafts::prefer(drafts::LAST_OPENED, &fragment);
        }
        if layout != Layout::Desk {
            fragment += &format!("&view={}", layout.name());
        }
        if let Ok(history) = window().history() {
            let url = format!("#{fragment}");
            let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&url));
        }
    }
}
