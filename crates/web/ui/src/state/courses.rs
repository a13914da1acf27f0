//! Courses that are not bundled: the one beside the site, and those that the user has imported.
//! Both are kept in local storage, so that they are there at once and offline.

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use refute_events::File;
use refute_events::tables::Choices;
use refute_messages::{Bytes, Import, Request};
use refute_share::folder::Imported;
use refute_share::lesson::Outline;
use refute_share::{OF_SITE, Work, saved};

use super::catalogue::{in_order, listed};
use super::{Base, Catalogue, Example, IMPORTED, Notices, Opener, Origin, Sharing, Task, page_url};
use crate::browser::storage::{forget, keys_under, preference, store};
use crate::glue;
use crate::words::count;
use crate::workers::{Heard, TextHelpers};

const LESSON_PREFIX: &str = "refute:lesson:";
const SITE_PREFIX: &str = "refute:course:";

/// Whether they are lessons to work through, rather than versions of one.
pub fn is_course(tasks: &[Imported]) -> bool {
    let mut names = Vec::new();
    for Imported { work, .. } in tasks.iter().filter(|it| it.work.lesson.is_some()) {
        let name = key_of(work);
        if names.contains(&name) {
            return false;
        }
        names.push(name);
    }
    names.len() > 1
}

/// A lesson that is imported again takes the place of the one with its group and title.
fn key_of(work: &Work) -> String {
    let lesson = listed(work.lesson.as_deref(), &work.title);
    format!("{LESSON_PREFIX}{}/{}", lesson.group, lesson.title)
}

/// Each whole task as it is to start, with a name that fits in an address. A lesson among the `known`
/// keeps its name.
fn named(tasks: Vec<Imported>, prefix: &str, known: &[&Example]) -> Vec<Work> {
    let mut taken = Vec::from_iter(known.iter().map(|it| it.name.clone()));
    let whole = tasks.into_iter().filter(is_whole);
    let name = |Imported { work, folder, .. }| {
        let folder: String =
            folder.replace(|it: char| !it.is_ascii_alphanumeric() && it != '_', "-");
        let mut names = (1..).map(|number| match number {
            1 => format!("{prefix}{folder}"),
            _ => format!("{prefix}{number}/{folder}"),
        });
        let earlier = known.iter().find(|it| is_imported_as(it, &key_of(&work)));
        let name =
            earlier.map(|it| it.name.clone()).or_else(|| names.find(|it| !taken.contains(it)));
        taken.extend(name.clone());
        Work { example: name, position: None, sight: None, ..Work::exercise(&work) }
    };
    whole.map(name).collect()
}

fn is_imported_as(example: &Example, key: &str) -> bool {
    example.name.starts_with(IMPORTED) && example.work().is_some_and(|it| key_of(it) == key)
}

fn is_whole(task: &Imported) -> bool {
    task.missing().iter().all(|file| *file == File::Bias)
}

fn site_key() -> String {
    format!(
        "{SITE_PREFIX}{}",
        page_url().split('?').next().unwrap_or_default().trim_end_matches("index.html")
    )
}

pub struct Courses {
    catalogue: &'static Catalogue,
    notices: &'static Notices,
    task: &'static Task,
    helpers: &'static TextHelpers,
    sharing: &'static Sharing,
    opener: &'static Opener,
}

impl Courses {
    pub(super) fn new(
        Base { catalogue, notices, task, helpers, .. }: Base,
        sharing: &'static Sharing,
        opener: &'static Opener,
    ) -> Self {
        Self { catalogue, notices, task, helpers, sharing, opener }
    }

    pub(super) fn recall(&self) {
        let texts = [site_key()]
            .into_iter()
            .chain(keys_under(LESSON_PREFIX))
            .filter_map(|key| preference(&key));
        let works = texts.flat_map(|text| {
            Vec::from_iter(text.lines().filter_map(|line| saved::decode(line).ok()))
        });
        self.replace_lessons(|_| true, works.collect());
    }

    fn replace_lessons(&self, is_replaced: impl Fn(&Example) -> bool, works: Vec<Work>) {
        let kept = self.catalogue.courses.get_untracked().into_iter().filter(|it| !is_replaced(it));
        self.catalogue
            .courses
            .set(in_order(kept.chain(works.into_iter().map(Example::of_course)).collect()));
    }

    /// Whether it is another version of an imported lesson, and nobody's attempt at that.
    pub(super) fn corrects_a_course(&self, work: &Work) -> bool {
        let (courses, key) = (self.catalogue.courses.get_untracked(), key_of(work));
        let is_as_set = work.lesson.is_some() && work.start.is_none() && work.student.is_empty();
        is_as_set && courses.iter().any(|it| is_imported_as(it, &key))
    }

    pub(super) fn add(&'static self, tasks: Vec<Imported>, opens_first: bool) {
        let left_out = Vec::from_iter(
            tasks
                .iter()
                .filter(|it| !is_whole(it))
                .map(|it| format!(" “{}” was left out, as it lacks bk.pl or exs.pl.", it.folder)),
        );
        let is_correction = matches!(&tasks[..], [only] if self.corrects_a_course(&only.work));
        let works = named(tasks, IMPORTED, &self.catalogue.courses.get_untracked());
        let keys = Vec::from_iter(works.iter().map(key_of));
        let is_replaced = |it: &Example| keys.iter().any(|key| is_imported_as(it, key));
        let refused =
            works.iter().filter(|work| !store(&key_of(work), &saved::encode(work).into())).count();
        let mut text = match refused {
            0 if is_correction => format!("“{}” has replaced the course's lesson.", works[0].title),
            0 => format!("The course is in the task picker, with {}.", count(works.len(), "lesson")),
            _ => "The course is in the task picker until you close this tab: storage is full or blocked.".into(),
        };
        text += &left_out.concat();
        if works.iter().any(Work::is_private) && !is_correction {
            text +=
                " It holds model answers or secret goals, which anyone who gets its file can read.";
            let lessons = works.clone();
            let export = move || {
                self.sharing.export_course(
                    &listed(lessons[0].lesson.as_deref(), "").group,
                    &lessons,
                    false,
                )
            };
            self.notices.offer("course", text, "Save it for students", export);
        } else {
            self.notices.say("course", text);
        }
        self.replace_lessons(is_replaced, works);
        let first = self.catalogue.courses.get_untracked().into_iter().find(|it| is_replaced(it));
        if let Some(first) = first.filter(|_| opens_first) {
            self.opener.open_example(first);
        }
    }

    /// The user's edited copies stay.
    pub fn remove(&'static self, group: &str) {
        let is_in_it = |it: &Example| it.name.starts_with(IMPORTED) && it.lesson.group == group;
        let works = self
            .catalogue
            .courses
            .get_untracked()
            .into_iter()
            .filter(|it| is_in_it(it))
            .filter_map(Example::work);
        let task = |work: &Work| {
            forget(&key_of(work));
            let folder = work
                .example
                .as_deref()
                .and_then(|it| it.rsplit('/').next())
                .unwrap_or_default()
                .into();
            Imported { work: work.clone(), found: File::ALL.into(), folder }
        };
        let tasks = Vec::from_iter(works.map(task));
        self.replace_lessons(is_in_it, Vec::new());
        if matches!(self.task.origin.get_untracked(), Origin::Example(_)) {
            self.opener.open_usual();
        }
        let text = format!("“{group}” was removed from the picker.");
        self.notices.offer("course", text, "Undo", move || self.add(tasks.clone(), true));
    }

    /// With no network, the copy from the last visit stays.
    pub(super) async fn fetch_site_course(&'static self) {
        match site_tasks(self.helpers).await {
            Some(Ok(tasks)) => self.take_site_course(named(tasks, OF_SITE, &[])),
            Some(Err(problem)) => {
                self.notices.say("course", format!("This site's course cannot be read. {problem}"))
            }
            None => {}
        }
        self.opener.has_site_course.set_value(true);
        if self.task.origin.get_untracked() == Origin::Nothing
            && self.task.fetching.read_value().is_none()
        {
            self.opener.follow_address();
        }
    }

    fn take_site_course(&'static self, works: Vec<Work>) {
        let text = Vec::from_iter(works.iter().map(saved::encode)).join("\n");
        if preference(&site_key()).unwrap_or_default() == text {
            return;
        }
        forget(&site_key());
        if !works.is_empty() {
            store(&site_key(), &text.into());
        }
        let mut lessons = works.iter().filter_map(|it| it.lesson.as_deref());
        if lessons.any(|it| Outline::parse(it).has_secret_goals()) {
            let text = "This site's course has private copies of its lessons. If the site is yours, \
                        put the students' copies in their place.";
            self.notices.say("course", text);
        }
        let before = untrack(|| self.task.example());
        self.replace_lessons(|it| it.name.starts_with(OF_SITE), works);
        let is_unedited = matches!(self.task.origin.get_untracked(), Origin::Example(_));
        if let (Some(old), Some(new)) = (before, untrack(|| self.task.example()))
            && is_unedited
            && old.work() != new.work()
        {
            self.opener.open_example(new);
        }
    }
}

/// `None` if the site could not be reached.
async fn site_tasks(helpers: &'static TextHelpers) -> Heard<Vec<Imported>> {
    let found = match glue::site_course().await {
        Ok(found) => Array::from(&Some(found).filter(|it| !it.is_undefined())?),
        Err(thrown) => return Some(Err(glue::message(thrown))),
    };
    let file = |pair: Array| {
        (
            pair.get(0).as_string().unwrap_or_default(),
            Some(Bytes::new(&Uint8Array::new(&pair.get(1)).to_vec())),
        )
    };
    let files = Vec::from_iter(found.iter().map(|it| file(it.into())));
    if files.is_empty() {
        return Some(Ok(Vec::new()));
    }
    let request =
        Request::Import { choices: Choices::default(), is_confirmed: true, model: String::new() };
    let import = helpers.ask::<Import>("course", files, request).await?;
    Some(import.and_then(|it| match it.tasks.iter().find(|it| !is_whole(it)) {
        Some(task) => Err(format!("“{}” lacks bk.pl or exs.pl.", task.folder)),
        None if it.are_hand_ins => Err("It holds hand-ins, and not lessons.".into()),
        None => Ok(it.tasks),
    }))
}
