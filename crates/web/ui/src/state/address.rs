//! The URL's fragment: `example=NAME`, `task=LINK` or `work=ID`, and `view=presenter` or `embed`.
//! Each task that is opened is an entry in the browser's history.

use leptos::prelude::*;
use refute_share::link::{self, parameter};
use refute_share::{OF_SITE, Work, saved};

use super::storage::{LAST_OPENED, prefer, preference};
use super::{Origin, State};
use crate::glue;
use crate::reactive::effect;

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

#[derive(Default)]
pub struct Address {
    /// The next task to open is the one that the address names.
    is_followed: StoredValue<bool>,
    /// The site has been asked for its course.
    pub(super) has_site_course: StoredValue<bool>,
}

/// The page's own address, without a fragment.
pub fn page_url() -> String {
    let url = location().href().unwrap_or_default();
    url.split('#').next().unwrap_or_default().into()
}

fn fragment() -> String {
    location().hash().unwrap_or_default().trim_start_matches('#').into()
}

fn without_view(fragment: &str) -> String {
    Vec::from_iter(fragment.split('&').filter(|pair| !pair.starts_with("view="))).join("&")
}

impl State {
    pub(super) fn watch_address(&'static self) {
        window_event_listener(leptos::ev::hashchange, |_| self.follow_address());
        self.follow_address();
        effect(move || {
            self.task.opened.track();
            self.player.proof.track();
            self.player.shown.track();
            self.task.stale.track();
            let place = Work { settings: self.task.settings.get(), ..self.place() };
            if self.layout.get_untracked() != Layout::Embed {
                glue::keep_place(&format!("{} {}", self.course.page.get(), saved::encode(&place)));
            }
        });
    }

    pub(super) fn follow_address(&'static self) {
        let fragment = fragment();
        let named = |layout: &Layout| parameter(&fragment, "view") == Some(layout.name());
        self.layout
            .set([Layout::Presenter, Layout::Embed].into_iter().find(named).unwrap_or_default());
        self.dialog.set(None);
        self.address.is_followed.set_value(true);
        let problem = match self.open_fragment(&fragment) {
            Ok(true) => return,
            Ok(false) => None,
            Err(problem) => Some(problem),
        };
        if self.task.origin.get_untracked() == Origin::Nothing {
            let is_of_site =
                parameter(&fragment, "example").is_some_and(|it| it.starts_with(OF_SITE));
            if is_of_site && !self.address.has_site_course.get_value() {
                return self.notices.say("address", "Loading the course…");
            }
            self.notices.dismiss("address");
            self.open_usual();
        }
        if let Some(problem) = problem {
            self.notices.say("address", problem);
        }
    }

    /// What was open last, or else the first lesson.
    pub(super) fn open_usual(&'static self) {
        let last = preference(LAST_OPENED).unwrap_or_default();
        if self.open_fragment(&last) != Ok(true)
            && let Some(first) = self.catalogue.bundled.first()
        {
            self.open_example(first);
        }
    }

    /// Whether the fragment names a task.
    pub fn open_fragment(&'static self, fragment: &str) -> Result<bool, String> {
        let link = Origin::Link(without_view(fragment));
        if let Some(work) = link::decode(&format!("#{fragment}")).map_err(|e| e.to_string())? {
            let has_lesson = work.lesson.is_some();
            self.open(work.received(), link);
            if has_lesson {
                self.offer_copy();
            }
        } else if let Some(name) = parameter(fragment, "example") {
            let example = untrack(|| self.catalogue.example(name));
            let example = example.ok_or(format!("There is no example called “{name}”."))?;
            link::decode_short(fragment, Work::default()).map_err(|e| e.to_string())?;
            match parameter(fragment, "with") {
                Some(_) => self.fetch_and_open(example, link),
                None => self.open_example(example),
            }
        } else if let Some(id) = parameter(fragment, "work") {
            self.open_draft(id)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    pub fn set_layout(&self, layout: Layout) {
        self.layout.set(layout);
        self.editors_open.set(false);
        self.write_address(false);
    }

    /// Enters the history for a task that is being opened. After a reload, Back or Forward, the work
    /// gets the place at which it was left, and the lesson's page comes back.
    pub(super) fn enter_history(&self, work: &mut Work, is_first: bool) -> Option<usize> {
        let origin = self.task.origin.get_untracked();
        let is_named = without_view(&fragment()) == origin.fragment();
        let is_followed = std::mem::take(&mut *self.address.is_followed.write_value());
        // An embedded page shares its history with the page around it.
        let stays =
            is_named || is_followed || is_first || self.layout.get_untracked() == Layout::Embed;
        self.write_address(!stays);
        let kept = glue::kept_place().filter(|_| is_named && is_followed)?;
        let (page, place) = kept.split_once(' ')?;
        let Work { settings, position, sight, .. } = saved::decode(place).ok()?;
        (work.position, work.sight) = (position, sight);
        if !matches!(origin, Origin::Draft(_)) {
            work.settings = settings;
        }
        page.parse().ok()
    }

    /// So that a reload comes back to the same task.
    pub(super) fn write_address(&self, is_new_entry: bool) {
        let origin = self.task.origin.get_untracked();
        let (mut fragment, layout) = (origin.fragment(), self.layout.get_untracked());
        if layout != Layout::Embed && matches!(origin, Origin::Example(_) | Origin::Draft(_)) {
            prefer(LAST_OPENED, &fragment);
        }
        if layout != Layout::Desk {
            fragment += &format!("&view={}", layout.name());
        }
        glue::set_address(&fragment, is_new_entry);
    }
}
