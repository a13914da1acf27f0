//! Opens tasks, from an address, the picker or a draft. That never loses the task in the editors:
//! an edited one is a draft by then.

use leptos::prelude::*;
use refute_share::link::{self, parameter};
use refute_share::{OF_SITE, Role, Work};

use super::address::{fragment, without_view};
use super::reading::WayBack;
use super::{
    Address, Base, Catalogue, Drafts, Editing, Example, Layout, LessonForm, Notices, Origin,
    Player, Reading, Screen, Sharing, Task, template,
};
use crate::browser::storage::{LAST_OPENED, preference};
use crate::browser::{new_id, on};
use crate::glue;
use crate::reactive::{effect, spawn_local};

pub struct Opener {
    catalogue: &'static Catalogue,
    notices: &'static Notices,
    screen: &'static Screen,
    task: &'static Task,
    form: &'static LessonForm,
    player: &'static Player,
    sharing: &'static Sharing,
    reading: &'static Reading,
    address: &'static Address,
    drafts: &'static Drafts,
    editing: &'static Editing,
    /// The site has been asked for its course.
    pub(super) has_site_course: StoredValue<bool>,
}

impl Opener {
    pub(super) fn new(
        Base { catalogue, notices, screen, task, form, .. }: Base,
        player: &'static Player,
        sharing: &'static Sharing,
        reading: &'static Reading,
        address: &'static Address,
        drafts: &'static Drafts,
        editing: &'static Editing,
    ) -> Self {
        Self {
            catalogue,
            notices,
            screen,
            task,
            form,
            player,
            sharing,
            reading,
            address,
            drafts,
            editing,
            has_site_course: StoredValue::default(),
        }
    }

    pub(super) fn watch(&'static self) {
        on("hashchange", |_| self.follow_address());
        self.follow_address();
        effect(move || {
            if self.reading.missed_moments.get() == 0 {
                return;
            }
            let text = "That moment does not come up with the task or the strategy as you have changed it.";
            match untrack(|| self.task.has_original()) {
                true => {
                    self.notices.offer("moment", text, "Open the original", move || self.reset())
                }
                false => self.notices.say("moment", text),
            }
        });
    }

    pub(super) fn follow_address(&'static self) {
        let fragment = fragment();
        let named = |layout: &Layout| parameter(&fragment, "view") == Some(layout.name());
        self.screen
            .layout
            .set([Layout::Presenter, Layout::Embed].into_iter().find(named).unwrap_or_default());
        self.screen.dialog.set(None);
        self.address.is_followed.set_value(true);
        let problem = match self.open_fragment(&fragment) {
            Ok(true) => return,
            Ok(false) => None,
            Err(problem) => Some(problem),
        };
        if self.task.origin.get_untracked() == Origin::Nothing {
            let is_of_site =
                parameter(&fragment, "example").is_some_and(|it| it.starts_with(OF_SITE));
            if is_of_site && !self.has_site_course.get_value() {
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

    pub fn open(&'static self, work: Work, origin: Origin) {
        *self.form.version.write() += 1;
        self.open_version(work, origin);
    }

    /// The same, but it leaves the form of a lesson as it is.
    pub(super) fn open_version(&'static self, mut work: Work, origin: Origin) {
        self.drafts.save();
        self.player.close_run();
        for topic in ["address", "task", "moment", "original"] {
            self.notices.dismiss(topic);
        }
        let is_first = self.task.origin.get_untracked() == Origin::Nothing;
        self.task.origin.set(origin);
        let page = self.address.enter_history(&mut work, is_first);
        let (position, sight) = (work.position, work.sight.take());
        self.task.take_in(work);

        self.player.shows_asp.set(false);
        self.player.shows_lattice.set(false);
        self.reading.begin(page);
        self.editing.changed();
        if let Some(position) = position {
            self.player.revisit(position, sight);
        }
        // For its lesson, and to tell whether a short link will do.
        if let Some(example) = untrack(|| self.task.example()).filter(|it| it.work().is_none()) {
            let opened = self.task.opened.get_untracked();
            spawn_local(async move {
                _ = example.fetch().await;
                *self.catalogue.late_lessons.write() += 1;
                if opened == self.task.opened.get_untracked() {
                    self.reading.begin(page);
                }
            });
        }
    }

    pub fn open_example(&'static self, example: &'static Example) {
        self.fetch_and_open(example, Origin::Example(example.name.clone()));
    }

    /// The origin may be a short link.
    pub(super) fn fetch_and_open(&'static self, example: &'static Example, origin: Origin) {
        self.task.fetching.set_value(Some((origin.fragment(), None)));
        spawn_local(async move {
            let work = example.fetch().await;
            let wanted =
                self.task.fetching.get_value().filter(|(name, _)| *name == origin.fragment());
            let Some((fragment, then)) = wanted else { return };
            self.task.fetching.set_value(None);
            let work = match work.and_then(|it| {
                link::decode_short(&fragment, it.clone()).map_err(|it| it.to_string())
            }) {
                Ok(work) => work,
                Err(problem) => return self.notices.say("task", problem),
            };
            let is_link = matches!(origin, Origin::Link(_));
            let problem = self.notices.list.read_untracked().iter().find_map(|notice| {
                let first_task = self.task.origin.get_untracked() == Origin::Nothing;
                (first_task && notice.topic == "address").then(|| notice.text.clone())
            });
            self.open(
                if is_link || work.lesson.is_some() { work.received() } else { work },
                origin,
            );
            match problem {
                // It says why this task was opened and not the one in the address.
                Some(problem) => self.notices.say("address", problem),
                None if is_link => {}
                None => self.offer_copy(),
            }
            if let Some(cursor) = then {
                self.player.run_to(cursor);
            }
        });
    }

    pub fn open_template(&'static self) {
        self.open_new(template::work());
        self.screen.editors_open.set(true);
        glue::reveal(".task-pane");
    }

    pub(super) fn open_draft(&'static self, id: &str) -> Result<(), String> {
        self.drafts.save();
        let work = self.drafts.read(id)?;
        self.open(Work { position: None, sight: None, ..work }, Origin::Draft(id.into()));
        self.drafts.take_up(Some(id));
        Ok(())
    }

    /// Opens work that has no address. It is saved, unless a draft holds the same already.
    pub fn open_new(&'static self, work: Work) {
        self.open(work, Origin::Draft(new_id()));
        let twin = self.drafts.twin();
        self.drafts.take_up(twin.as_deref());
        if let Some(id) = twin {
            self.task.origin.set(Origin::Draft(id));
            self.address.write(false);
        }
    }

    /// For a task that has just been opened as it came, if the user has an edited copy of it.
    pub(super) fn offer_copy(&'static self) {
        if let Some(id) = self.drafts.edited_copy()
            && self.screen.layout.get_untracked() != Layout::Embed
        {
            let text = "This is the original. Your edited copy is kept under “Your work”.";
            self.notices.offer("original", text, "Open my copy", move || {
                if let Err(problem) = self.open_draft(&id) {
                    self.notices.say("task", problem);
                }
            });
        }
    }

    pub fn delete_draft(&'static self) {
        let Origin::Draft(id) = self.task.origin.get_untracked() else { return };
        let work = self.task.work();
        self.drafts.delete(&id);
        if !self.open_original() {
            self.open_usual();
        }
        let text = format!("“{}” was deleted.", work.title);
        self.notices.offer("deleted", text, "Undo", move || self.open_new(work.clone()));
    }

    /// Opens that, and leaves the user's copy as it is.
    pub fn reset(&'static self) {
        if !self.open_original() && untrack(|| self.task.has_original()) {
            self.open_new(self.task.work().exercise().received());
        }
    }

    /// Whether it has an address of its own, which shows no model answer.
    pub(super) fn open_original(&'static self) -> bool {
        let (work, example) = (self.task.work(), untrack(|| self.task.example()));
        let original = work.exercise();
        let is_example = |it: &&Example| {
            work.start.is_none() || it.work().is_some_and(|it| it.exercise() == original)
        };
        if let Some(example) = example.filter(is_example) {
            self.open_example(example);
            return true;
        }
        let is_public = work.role != Role::Author
            && work.start.is_some()
            && original.handout().into_work() == original;
        is_public
            && self.sharing.fragment_for(&original).and_then(|it| self.open_fragment(&it))
                == Ok(true)
    }

    pub fn leave_lesson_for(&'static self, other: &'static Example) {
        let (origin, page) = (self.task.origin.get_untracked(), self.reading.page.get_untracked());
        let to = untrack(|| self.reading.numbered_example())
            .map_or(self.task.title.get_untracked(), Example::label);
        let way = WayBack { from: &other.name, to, fragment: origin.fragment(), page };
        self.reading.way_back.set((origin != Origin::HandIn).then_some(way));
        self.open_example(other);
    }

    pub fn go_back(&'static self, WayBack { fragment, page, .. }: &WayBack) {
        self.reading.resume.set_value(*page);
        if let Err(problem) = self.open_fragment(fragment) {
            self.reading.resume.set_value(0);
            self.notices.say("task", problem);
        }
    }
}
