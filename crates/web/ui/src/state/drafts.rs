//! Saved work, in local storage. A tab writes only over what it has itself read or written, and
//! otherwise starts a new draft, so no tab can overwrite another.

use std::collections::BTreeMap;

use js_sys::JsString;
use leptos::prelude::*;
use refute_events::sorting::sorted_by;
use refute_share::{Role, Work, saved};

use super::{Address, Base, Layout, Notices, Origin, Screen, Sharing, Task, exercise_key};
use crate::browser::storage::{
    STORABLE_LENGTH, forget, keys_under, prefer, preference, store, stored,
};
use crate::browser::{Local, local, new_id, on, warn_before_leaving};
use crate::glue;
use crate::reactive::spawn_local;
use crate::workers::Texts;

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
fn name_with(title: &str, student: &str) -> String {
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

fn key(id: &str) -> String {
    format!("{DRAFT_PREFIX}{id}")
}

/// Work on its way to storage. The editors' texts join it only on need, as they may be megabytes.
struct Snapshot {
    json: String,
    texts: Option<Texts>,
}

impl Snapshot {
    fn may_fit(&self) -> bool {
        self.texts.as_ref().is_none_or(|it| it.length() <= STORABLE_LENGTH)
    }

    fn text(&self) -> JsString {
        match &self.texts {
            Some(texts) => glue::with_texts(&self.json, glue::to_js(texts)),
            None => self.json.as_str().into(),
        }
    }
}

pub struct Drafts {
    notices: &'static Notices,
    screen: &'static Screen,
    task: &'static Task,
    sharing: &'static Sharing,
    address: &'static Address,
    /// Newest first.
    pub list: RwSignal<Vec<Draft>>,
    pub(super) unsaved_edits: StoredValue<bool>,
    /// What storage held for the open draft when this tab last looked.
    last_seen: Local<Option<JsString>>,
    /// Drafts that storage refused. They last as long as the tab.
    in_memory: Local<BTreeMap<String, Snapshot>>,
}

impl Drafts {
    pub(super) fn new(
        Base { notices, screen, task, .. }: Base,
        sharing: &'static Sharing,
        address: &'static Address,
    ) -> Self {
        Self {
            notices,
            screen,
            task,
            sharing,
            address,
            list: RwSignal::default(),
            unsaved_edits: StoredValue::default(),
            last_seen: local(),
            in_memory: local(),
        }
    }

    /// Reads only the drafts that are new to this tab, which `own` is not.
    fn refresh(&self, own: Option<Draft>) {
        let mut ids = Vec::from_iter(
            keys_under(DRAFT_PREFIX).iter().map(|key| key[DRAFT_PREFIX.len()..].to_owned()),
        );
        for id in self.in_memory.borrow().keys() {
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
        self.in_memory.borrow().get(id).map(Snapshot::text).or_else(|| stored(&key(id)))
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
        self.write(id, Snapshot { json: saved::encode(&work), texts: None });
        self.refresh(Some(Draft::of(id.into(), work)));
    }

    /// What storage took, if it did.
    fn write(&self, id: &str, snapshot: Snapshot) -> Option<JsString> {
        let taken = snapshot.may_fit().then(|| snapshot.text()).filter(|it| store(&key(id), it));
        match taken {
            Some(_) => self.in_memory.borrow_mut().remove(id),
            None => self.in_memory.borrow_mut().insert(id.into(), snapshot),
        };
        taken
    }

    pub(super) fn watch(&'static self) {
        self.refresh(None);
        on("storage", |_| self.refresh(None));
        on("pagehide", |_| self.save());
        on("blur", |_| self.save());
        warn_before_leaving(|| {
            self.save();
            !self.in_memory.borrow().is_empty()
        });
    }

    /// As the picker and the heading have it.
    pub fn task_name(&self) -> String {
        let name = name_with(&self.task.title.read(), &self.task.student.read());
        match self.task.origin.get() {
            Origin::Draft(id) => self.name_of(&id, &name),
            _ => name,
        }
    }

    /// An embedded page is a figure in someone's notes, and keeps nothing.
    pub fn save(&'static self) {
        if !self.unsaved_edits.get_value() {
            return;
        }
        self.unsaved_edits.set_value(false);
        self.task.follow_target();
        if self.screen.layout.get_untracked() == Layout::Embed {
            return;
        }
        let id = match self.task.origin.get_untracked() {
            Origin::Draft(id) if stored(&key(&id)) == *self.last_seen.borrow() => id,
            origin => self.begin(&origin),
        };
        let json = saved::encode(&self.task.without_texts());
        if let Some(text) = self.write(&id, Snapshot { json, texts: Some(Texts::in_editors()) }) {
            self.last_seen.replace(Some(text));
            self.notices.dismiss("storage");
            spawn_local(self.keep_storage());
        } else {
            let text = "Your work is not being saved: this browser's storage is full or blocked. \
                        It will be lost when you close this tab.";
            self.notices.offer("storage", text, "Export a zip", move || self.sharing.export_task());
        }
        self.refresh(Some(Draft::of(id, self.task.without_texts())));
    }

    async fn keep_storage(&'static self) {
        let may_expire = glue::storage_may_expire().await.is_truthy();
        if may_expire && preference(TOLD_OF_EXPIRY).is_none() {
            prefer(TOLD_OF_EXPIRY, "yes");
            let export = move || self.sharing.export_task();
            self.notices.offer("expiry", EXPIRY, "Export a zip", export);
        }
    }

    fn begin(&self, origin: &Origin) -> String {
        if matches!(origin, Origin::Draft(_)) {
            let text = "Another tab changed this task, so your changes here are saved as a copy.";
            self.notices.say("task", text);
        }
        let id = new_id();
        self.last_seen.replace(None);
        self.task.origin.set(Origin::Draft(id.clone()));
        self.address.write(false);
        id
    }

    /// The draft that holds just what the editors do.
    pub(super) fn twin(&self) -> Option<String> {
        let own = Draft::of(String::new(), self.task.without_texts());
        let is_twin = |draft: &Draft| {
            (&draft.name, draft.role) == (&own.name, own.role)
                && self.read(&draft.id).is_ok_and(|it| it.exported() == self.task.work().exported())
        };
        self.list.get_untracked().into_iter().find(is_twin).map(|it| it.id)
    }

    /// The task on show is this draft as it is stored, or with none a new one that is yet to be saved.
    pub(super) fn take_up(&self, id: Option<&str>) {
        *self.last_seen.borrow_mut() = id.and_then(|id| stored(&key(id)));
        self.unsaved_edits.set_value(id.is_none());
    }

    /// The user's edited copy of the task on show, if there is one.
    pub(super) fn edited_copy(&self) -> Option<String> {
        let own = Draft::of(String::new(), self.task.without_texts());
        let origin = self.task.origin.get_untracked();
        let is_copy = |draft: &Draft| {
            (&draft.exercise, &draft.student) == (&own.exercise, &own.student)
                && draft.role != Role::Shown
                && origin != Origin::Draft(draft.id.clone())
        };
        self.list.get_untracked().into_iter().find(is_copy).map(|it| it.id)
    }

    pub(super) fn delete(&self, id: &str) {
        self.unsaved_edits.set_value(false);
        self.in_memory.borrow_mut().remove(id);
        forget(&key(id));
        self.refresh(None);
        self.notices.dismiss("storage");
    }
}
