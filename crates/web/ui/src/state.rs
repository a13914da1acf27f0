//! All that the page knows, as signals. The modules below add the actions, each for one subject.

mod address;
mod ask;
mod catalogue;
mod course;
mod course_making;
mod courses;
mod drafts;
mod gallery;
mod guidance;
mod handing_out;
mod homework;
mod importing;
mod map;
mod marking;
mod notices;
mod place;
mod player;
mod quiz;
mod run;
mod search;
mod sheets;
mod storage;
mod task;
mod template;
mod transfer;
mod verdicts;
mod writing;

use leptos::prelude::*;
use send_wrapper::SendWrapper;

pub use address::{Layout, page_url};
pub use ask::{Answer, Lane, Shared, ask_about_text};
pub use catalogue::{Catalogue, Example, IMPORTED};
pub use course::ASP;
pub use drafts::{Draft, EXPIRY};
pub use gallery::GALLERY_ROWS;
pub use guidance::Guidance;
pub use handing_out::ask_for_qr_code;
pub use homework::exercise_key;
pub use map::moment;
pub use notices::Notices;
pub use player::{Cursor, Player, SPEEDS, Shown, has_stage, stages_of};
pub use run::{Phase, Run};
pub use storage::{STUDENT, THEME, prefer, preference};
pub use task::{DEFAULT_SECONDS, Origin, Task};
pub use transfer::{Format, Saved};
pub use verdicts::Verdict;

use crate::glue::{self, callback};
use crate::reactive::spawn_local;

/// There is one state, and it lives as long as the page.
pub type App = &'static State;

pub struct State {
    pub catalogue: &'static Catalogue,
    address: address::Address,
    pub notices: Notices,
    pub task: Task,
    pub run: RwSignal<Run>,
    /// Changes with each new run, and not as one grows.
    pub run_id: Memo<u32>,
    pub phase: Memo<Phase>,
    pub player: Player,
    /// What the program on show does with each example.
    pub marks: RwSignal<Answer<Vec<refute_messages::Marks>>>,
    pub map: RwSignal<Answer<refute_events::map::Map>>,
    pub guidance: Guidance,
    pub gallery: gallery::GalleryState,
    pub course: course::Course,
    pub homework: homework::Homework,
    pub writing: writing::Writing,
    pub marking: marking::Marking,
    pub layout: RwSignal<Layout>,
    /// Whether the editors are unfolded in the presenter and embed views.
    pub editors_open: RwSignal<bool>,
    pub tab: RwSignal<Tab>,
    pub dialog: RwSignal<Option<Dialog>>,
    /// How much of the engines has arrived, from 0 to 1.
    pub engines: RwSignal<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Search,
    Compare,
    Console,
    Own,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Dialog {
    Share,
    QrCode,
    HandIn,
    Marks,
    Course,
    Settings,
    Keys,
    Imported,
    Paste,
    Tables,
    /// One term, or all of them.
    Glossary(Option<String>),
}

impl State {
    pub fn create() -> App {
        let run = RwSignal::new(Run::default());
        let (catalogue, task) = (Box::leak(Box::new(Catalogue::bundled())), Task::default());
        Box::leak(Box::new(Self {
            catalogue,
            address: Default::default(),
            notices: Notices::default(),
            course: course::Course::new(&task, catalogue),
            task,
            run,
            run_id: Memo::new(move |_| run.read().id),
            phase: Memo::new(move |_| run.read().phase),
            player: Player::new(run),
            marks: RwSignal::default(),
            map: RwSignal::default(),
            guidance: Guidance::default(),
            gallery: Default::default(),
            homework: Default::default(),
            writing: Default::default(),
            marking: Default::default(),
            layout: RwSignal::default(),
            editors_open: RwSignal::new(false),
            tab: RwSignal::new(Tab::Search),
            dialog: RwSignal::new(None),
            engines: RwSignal::new(0.0),
        }))
    }

    /// Call once the editors exist.
    pub fn start(&'static self) {
        self.recall_courses();
        self.watch_drafts();
        self.watch_address();
        self.watch_imports();
        self.watch_marks();
        self.watch_map();
        self.watch_guidance();
        self.watch_gallery();
        self.watch_course();
        self.watch_homework();
        self.watch_play();
        spawn_local(self.load_engines());
    }

    async fn load_engines(&'static self) {
        let progress = callback::<dyn Fn(f64)>(Box::new(|fraction| self.engines.set(fraction)));
        if let Err(error) = glue::load_engines(progress).await {
            let text = format!("Nothing can be learned yet: {}.", glue::message(error));
            let retry = move || spawn_local(self.load_engines());
            return self.notices.offer("engines", text, "Try again", retry);
        }
        spawn_local(self.fetch_site_course());
        if glue::awaits_scryer() {
            let text = "Scryer Prolog is still being built. Until then answers are not re-checked, \
                        and the console and tasks that need Scryer do not run.";
            self.notices.say("update", text);
            glue::watch_for_whole_site(self.update_offer("Scryer Prolog is ready."));
        } else {
            glue::go_offline(self.update_offer("A new version of Refute is ready."));
        }
    }

    fn update_offer(&'static self, news: &'static str) -> wasm_bindgen::JsValue {
        callback::<glue::UpdateOffer>(Box::new(move |update| {
            let update = SendWrapper::new(update);
            let reload = move || {
                self.save();
                let _ = update.call0(&wasm_bindgen::JsValue::NULL);
            };
            self.notices.offer("update", news, "Reload", reload);
        }))
    }
}
