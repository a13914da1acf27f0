//! Writes the URL's fragment: `example=NAME`, `task=LINK` or `work=ID`, and `view=presenter` or
//! `embed`. Each task that is opened is an entry in the browser's history. An entry's place is in
//! session storage, as browsers limit how often a page may write to the history itself.

use leptos::prelude::*;
use refute_replay::Phase;
use refute_share::{Work, saved};

use super::{Base, Layout, Origin, Player, Reading, Screen, Task};
use crate::browser::new_id;
use crate::browser::storage::{LAST_OPENED, keep_in_tab, kept_in_tab, prefer};
use crate::reactive::effect;

const PLACE_PREFIX: &str = "refute:place:";

/// The page's own address, without a fragment.
pub fn page_url() -> String {
    let url = location().href().unwrap_or_default();
    url.split('#').next().unwrap_or_default().into()
}

pub(super) fn fragment() -> String {
    location().hash().unwrap_or_default().trim_start_matches('#').into()
}

pub(super) fn without_view(fragment: &str) -> String {
    Vec::from_iter(fragment.split('&').filter(|pair| !pair.starts_with("view="))).join("&")
}

pub struct Address {
    screen: &'static Screen,
    task: &'static Task,
    player: &'static Player,
    reading: &'static Reading,
    /// The next task to open is the one that the address names.
    pub(super) is_followed: StoredValue<bool>,
    /// The id of the task's entry. After Back, the history is ahead of it until the next task opens.
    entry: StoredValue<Option<String>>,
}

impl Address {
    pub(super) fn new(
        Base { screen, task, .. }: Base,
        player: &'static Player,
        reading: &'static Reading,
    ) -> Self {
        Self {
            screen,
            task,
            player,
            reading,
            is_followed: StoredValue::default(),
            entry: StoredValue::default(),
        }
    }

    pub(super) fn watch(&'static self) {
        // Trying biases can take long, so a reload does not start on that again.
        let is_unfinished = Memo::new(|_| {
            let run = self.player.search.run.read();
            run.is_inferring && (run.phase == Phase::Searching || run.cut_off)
        });
        effect(move || {
            self.task.opened.track();
            self.player.proof.track();
            self.player.shown.track();
            self.task.stale.track();
            let place = if is_unfinished.get() { Work::default() } else { self.player.place() };
            let place = Work { settings: self.task.settings.get(), ..place };
            let page = self.reading.page.get();
            if let Some(key) = self.place_key()
                && self.screen.layout.get_untracked() != Layout::Embed
            {
                keep_in_tab(&key, (page, saved::encode(&place)));
            }
        });
    }

    fn place_key(&self) -> Option<String> {
        Some(format!("{PLACE_PREFIX}{}", self.entry.get_value()?))
    }

    pub fn set_layout(&self, layout: Layout) {
        self.screen.layout.set(layout);
        self.screen.editors_open.set(false);
        self.write(false);
    }

    /// Enters the history for a task that is being opened. After a reload, Back or Forward, the work
    /// gets the place at which it was left, and the lesson's page comes back.
    pub(super) fn enter_history(&self, work: &mut Work, is_first: bool) -> Option<usize> {
        let origin = self.task.origin.get_untracked();
        let is_named = without_view(&fragment()) == origin.fragment();
        let is_followed = std::mem::take(&mut *self.is_followed.write_value());
        // An embedded page shares its history with the page around it.
        let stays = is_named
            || is_followed
            || is_first
            || self.screen.layout.get_untracked() == Layout::Embed;
        self.write(!stays);
        let key = self.place_key().filter(|_| is_named && is_followed)?;
        let (page, place) = kept_in_tab::<(usize, String)>(&key)?;
        let Work { settings, position, sight, .. } = saved::decode(&place).ok()?;
        (work.position, work.sight) = (position, sight);
        if !matches!(origin, Origin::Draft(_)) {
            work.settings = settings;
        }
        Some(page)
    }

    /// So that a reload comes back to the same task.
    pub(super) fn write(&self, is_new_entry: bool) {
        let origin = self.task.origin.get_untracked();
        let (mut fragment, layout) = (origin.fragment(), self.screen.layout.get_untracked());
        if layout != Layout::Embed && matches!(origin, Origin::Example(_) | Origin::Draft(_)) {
            prefer(LAST_OPENED, &fragment);
        }
        if layout != Layout::Desk {
            fragment += &format!("&view={}", layout.name());
        }
        let Ok(history) = window().history() else { return };
        let own = history.state().ok().and_then(|it| it.as_string()).filter(|_| !is_new_entry);
        let (entry, url) = (own.unwrap_or_else(new_id), format!("#{fragment}"));
        // The browser refuses an address that is too long, or changes too often. The task is open all the same.
        let _ = match is_new_entry {
            true => history.push_state_with_url(&(&entry).into(), "", Some(&url)),
            false => history.replace_state_with_url(&(&entry).into(), "", Some(&url)),
        };
        self.entry.set_value(Some(entry));
    }
}
