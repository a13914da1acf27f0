//! Saved work, in local storage. A tab writes only over what it has itself read or written, and
//! otherwise starts a new draft, so no tab can overwrite another.

use std::collections::BTreeMap;

use js_sys::JsString;
use leptos::ev;
use leptos::prelude::*;
use refute_events::sorting::sorted_by;
use refute_share::{Role, Work, saved};

use super::homework::exercise_key;
use super::storage::{forget, keys_under, prefer, preference};
use super::{Layout, Origin, State};
use crate::glue;
use crate::reactive::spawn_local;

const DRAFT_PREFIX: &str = "refute:work:";
const TOLD_OF_EXPIRY: &str = "refute:told-of-expiry";

pub const EXPIRY: &str = "Your work is saved in this browser only. Safari may clear it after a week \
                          without a visit, so export what you want to keep.";

#[derive(Clone, PartialEq)]
pub struct Draft {
    pub id: String,
    pub name: String,
    /// What its exercise is remembered under, once it is done.
    pub exercise: String,
    pub role: Role,
    student: String,
}

/// A hand-in has the title of its exercise, as all the others do.
pub(super) fn name_with(title: &str, student: &str) -> String {
    if student.is_empty() { title.into() } else { format!("{student}: {title}") }
}

impl Draft {
    fn of(id: String, Work { title, example, lesson, role, student, .. }: Work) -> Self {
        let exercise = exercise_key(lesson.as_deref(), example.as_deref());
        Self { id, name: name_with(&title, &student), exercise, role, student }
    }

    /// In milliseconds since 1970. An id starts with it.
    pub fn created(&self) -> f64 {
        creation_time(&self.id) as f64
    }
}

fn creation_time(id: &str) -> u64 {
    id.split('-').next().and_then(|time| time.parse().ok()).unwrap_or_default()
}

#[derive(Default)]
pub struct Drafts {
    /// Newest first.
    pub list: RwSignal<Vec<Draft>>,
    pub(super) unsaved_edits: StoredValue<bool>,
    /// What storage held for the open draft when this tab last looked.
    last_seen: StoredValue<Option<JsString>, LocalStorage>,
    /// Drafts that storage refused. They last as long as the tab.
    in_memory: StoredValue<BTreeMap<String, JsString>, LocalStorage>,
}

fn key(id: &str) -> String {
    format!("{DRAFT_PREFIX}{id}")
}

fn new_id() -> String {
    format!("{}-{:x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e9) as u32)
}

impl Drafts {
    /// Reads only the drafts that are new to this tab, which `own` is not.
    fn refresh(&self, own: Option<Draft>) {
        let mut ids = Vec::from_iter(
            keys_under(DRAFT_PREFIX).iter().map(|key| key[DRAFT_PREFIX.len()..].to_owned()),
        );
        for id in self.in_memory.read_value().keys() {
            ids.extend((!ids.contains(id)).then(|| id.clone()));
        }
        let ids = sorted_by(ids, |id| u64::MAX - creation_time(id));
        let known = self.list.get_untracked();
        let describe = |id: String| {
            own.iter().chain(&known).find(|draft| draft.id == id).cloned().unwrap_or_else(|| {
                let unreadable = Work { title: "Unreadable work".into(), ..Work::default() };
                let outline = self.text(&id).map(|text| glue::without_texts(&text));
                Draft::of(id, outline.and_then(|it| saved::decode(&it).ok()).unwrap_or(unreadable))
            })
        };
        let list: Vec<_> = ids.into_iter().map(describe).collect();
        if list != known {
            self.list.set(list);
        }
    }

    /// Copies with one name are numbered from the oldest.
    pub fn name_of(&self, id: &str, name: &str) -> String {
        let older = |it: &&Draft| it.name == name && creation_time(&it.id) < creation_time(id);
        match self.list.read().iter().filter(older).count() {
            0 => name.into(),
            older => format!("{name} (copy {})", older + 1),
        }
    }

    fn text(&self, id: &str) -> Option<JsString> {
        self.in_memory.read_value().get(id).cloned().or_else(|| glue::stored(&key(id)))
    }

    pub fn read(&self, id: &str) -> Result<Work, String> {
        let text = self.text(id).ok_or(
            "This address names work that is not saved in this browser. \
             To pass a task on, use Share.",
        )?;
        saved::decode(&String::from(text)).map_err(|error| error.to_string())
    }

    /// For one that is not open.
    pub(super) fn replace(&self, id: &str, work: Work) {
        self.write(id, saved::encode(&work).into());
        self.refresh(Some(Draft::of(id.into(), work)));
    }

    /// Whether storage took it.
    fn write(&self, id: &str, text: JsString) -> bool {
        let stored = glue::store(&key(id), &text);
        if stored {
            self.in_memory.write_value().remove(id);
        } else {
            self.in_memory.write_value().insert(id.into(), text);
        }
        stored
    }
}

impl State {
    pub(super) fn watch_drafts(&'static self) {
        self.task.drafts.refresh(None);
        window_event_listener(ev::storage, |_| self.task.drafts.refresh(None));
        window_event_listener(ev::pagehide, |_| self.save());
        window_event_listener(ev::blur, |_| self.save());
        glue::warn_before_leaving(glue::callback::<dyn Fn() -> bool>(Box::new(|| {
            self.save();
            !self.task.drafts.in_memory.read_value().is_empty()
        })));
    }

    /// An embedded page is a figure in someone's notes, and keeps nothing.
    pub fn save(&'static self) {
        let drafts = &self.task.drafts;
        if !drafts.unsaved_edits.get_value() {
            return;
        }
        drafts.unsaved_edits.set_value(false);
        self.follow_target();
        if self.layout.get_untracked() == Layout::Embed {
            return;
        }
        let id = match self.task.origin.get_untracked() {
            Origin::Draft(id) if glue::stored(&key(&id)) == *drafts.last_seen.read_value() => id,
            origin => self.begin_draft(&origin),
        };
        let text = self.task.saved();
        if drafts.write(&id, text.clone()) {
            drafts.last_seen.set_value(Some(text));
            self.notices.dismiss("storage");
            spawn_local(self.keep_storage());
        } else {
            let text = "Your work is not being saved: this browser's storage is full or blocked. \
                        It will be lost when you close this tab.";
            self.notices.offer("storage", text, "Export a zip", move || self.export_task());
        }
        drafts.refresh(Some(Draft::of(id, self.task.without_texts())));
    }

    async fn keep_storage(&'static self) {
        let may_expire = glue::keep_storage().await.is_falsy() && glue::clears_unused_storage();
        if may_expire && preference(TOLD_OF_EXPIRY).is_none() {
            prefer(TOLD_OF_EXPIRY, "yes");
            let export = move || self.export_task();
            self.notices.offer("expiry", EXPIRY, "Export a zip", export);
        }
    }

    fn begin_draft(&self, origin: &Origin) -> String {
        if matches!(origin, Origin::Draft(_)) {
            let text = "Another tab changed this task, so your changes here are saved as a copy.";
            self.notices.say("task", text);
        }
        let id = new_id();
        self.task.drafts.last_seen.set_value(None);
        self.task.origin.set(Origin::Draft(id.clone()));
        self.write_address(false);
        id
    }

    pub(super) fn open_draft(&'static self, id: &str) -> Result<(), String> {
        self.save();
        let work = self.task.drafts.read(id)?;
        self.open(Work { position: None, sight: None, ..work }, Origin::Draft(id.into()));
        self.task.drafts.last_seen.set_value(glue::stored(&key(id)));
        Ok(())
    }

    /// Opens work that has no address. It is saved, unless a draft holds the same already.
    pub fn open_new(&'static self, work: Work) {
        let drafts = &self.task.drafts;
        self.open(work, Origin::Draft(new_id()));
        let twin = self.twin();
        drafts.last_seen.set_value(twin.as_ref().and_then(|id| glue::stored(&key(id))));
        drafts.unsaved_edits.set_value(twin.is_none());
        if let Some(id) = twin {
            self.task.origin.set(Origin::Draft(id));
            self.write_address(false);
        }
    }

    fn twin(&self) -> Option<String> {
        let (drafts, own) =
            (&self.task.drafts, Draft::of(String::new(), self.task.without_texts()));
        let is_twin = |draft: &Draft| {
            (&draft.name, draft.role) == (&own.name, own.role)
                && drafts
                    .read(&draft.id)
                    .is_ok_and(|it| it.exported() == self.task.work().exported())
        };
        drafts.list.get_untracked().into_iter().find(is_twin).map(|it| it.id)
    }

    /// For a task that has just been opened as it came, if the user has an edited copy of it.
    pub(super) fn offer_copy(&'static self) {
        let (drafts, own) =
            (&self.task.drafts, Draft::of(String::new(), self.task.without_texts()));
        let origin = self.task.origin.get_untracked();
        let is_copy = |draft: &Draft| {
            (&draft.exercise, &draft.student) == (&own.exercise, &own.student)
                && draft.role != Role::Shown
                && origin != Origin::Draft(draft.id.clone())
        };
        if let Some(Draft { id, .. }) = drafts.list.get_untracked().into_iter().find(is_copy)
            && self.layout.get_untracked() != Layout::Embed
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
        let (drafts, work) = (&self.task.drafts, self.task.work());
        drafts.unsaved_edits.set_value(false);
        drafts.in_memory.write_value().remove(&id);
        forget(&key(&id));
        drafts.refresh(None);
        self.notices.dismiss("storage");
        if !self.open_original() {
            self.open_usual();
        }
        let text = format!("“{}” was deleted.", work.title);
        self.notices.offer("deleted", text, "Undo", move || self.open_new(work.clone()));
    }
}
