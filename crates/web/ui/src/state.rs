//! All that the page knows, as signals. Each module has one type, which owns the signals and the
//! actions of its subject, and names in its fields the others that it may touch. Those are always
//! made before it, so [`State::create`] reads from the bottom layer up.

mod address;
mod catalogue;
mod courses;
mod drafts;
mod editing;
mod exports;
mod form;
mod gallery;
mod guidance;
mod homework;
mod importer;
mod map;
mod marking;
mod notices;
mod opener;
mod panels;
mod player;
mod quiz;
mod reading;
mod screen;
mod search;
mod sharing;
mod sheets;
mod task;
mod template;
mod uses;
mod verdicts;
mod writing;

use leptos::prelude::*;
use refute_replay::Shared;
use send_wrapper::SendWrapper;

pub use address::page_url;
pub use catalogue::{Catalogue, Example, IMPORTED};
pub use drafts::{Draft, EXPIRY};
pub use exports::{Format, Saved};
pub use gallery::GALLERY_ROWS;
pub use player::SPEEDS;
pub use reading::ASP;
pub use screen::{Dialog, Layout, Tab};
pub use task::{DEFAULT_SECONDS, Origin, exercise_key};

use self::address::Address;
use self::courses::Courses;
use self::drafts::Drafts;
use self::editing::Editing;
use self::exports::Exports;
use self::form::LessonForm;
use self::gallery::GalleryPages;
use self::guidance::Guidance;
use self::homework::Homework;
use self::importer::Importer;
use self::map::SpaceMap;
use self::marking::Marking;
use self::notices::Notices;
use self::opener::Opener;
use self::panels::Panels;
use self::player::Player;
use self::quiz::Quizzer;
use self::reading::Reading;
use self::screen::Screen;
use self::search::Search;
use self::sharing::Sharing;
use self::task::Task;
use self::uses::Uses;
use self::verdicts::Verdicts;
use self::writing::Writing;
use crate::browser::files;
use crate::glue::{self, callback};
use crate::reactive::spawn_local;
use crate::workers::{Engines, TextHelpers};

/// There is one state, and it lives as long as the page.
pub type App = &'static State;

/// A worker's answer. It is `None` until it is here.
pub type Answer<T> = Option<Result<Shared<T>, String>>;

/// The topic of the notice that a message could not be read.
const LOSS: &str = "loss";

pub struct State {
    pub catalogue: &'static Catalogue,
    pub notices: &'static Notices,
    pub screen: &'static Screen,
    pub task: &'static Task,
    pub form: &'static LessonForm,
    pub engines: &'static Engines,
    pub helpers: &'static TextHelpers,
    pub search: &'static Search,
    pub player: &'static Player,
    pub verdicts: &'static Verdicts,
    pub map: &'static SpaceMap,
    pub panels: &'static Panels,
    pub quiz: &'static Quizzer,
    pub gallery: &'static GalleryPages,
    pub exports: &'static Exports,
    pub uses: &'static Uses,
    pub sharing: &'static Sharing,
    pub reading: &'static Reading,
    pub address: &'static Address,
    pub drafts: &'static Drafts,
    pub editing: &'static Editing,
    pub opener: &'static Opener,
    pub courses: &'static Courses,
    pub writing: &'static Writing,
    pub marking: &'static Marking,
    pub homework: &'static Homework,
    pub importer: &'static Importer,
    pub guidance: &'static Guidance,
}

/// The bottom layer, from which any of the rest takes what it needs.
#[derive(Clone, Copy)]
struct Base {
    catalogue: &'static Catalogue,
    notices: &'static Notices,
    screen: &'static Screen,
    task: &'static Task,
    form: &'static LessonForm,
    engines: &'static Engines,
    helpers: &'static TextHelpers,
}

fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

impl State {
    pub fn create() -> App {
        let catalogue = keep(Catalogue::bundled());
        let notices = keep(Notices::default());
        let screen = keep(Screen::default());
        let task = keep(Task::new(catalogue));
        let form = keep(LessonForm::new(task, screen));
        let engines = keep(Engines::new(|cause| {
            let text = "A message between the page and a worker could not be read, so something may \
                        be missing from what is shown";
            notices.say(LOSS, format!("{text} ({cause})."));
        }));
        let helpers = keep(TextHelpers::new(engines));
        let base = Base { catalogue, notices, screen, task, form, engines, helpers };

        // The run on show.
        let search = keep(Search::new(base));
        let player = keep(Player::new(base, search));
        let verdicts = keep(Verdicts::new(base, player));
        let map = keep(SpaceMap::new(player));
        let panels = keep(Panels::new(base, player));
        let quiz = keep(Quizzer::new(player, verdicts, map, panels));
        let gallery = keep(GalleryPages::new(base, player));
        let exports = keep(Exports::new(base, search));
        let uses = keep(Uses::new(base, search));

        // The task, and the ways in which it comes and goes.
        let sharing = keep(Sharing::new(base, player));
        let reading = keep(Reading::new(base, player));
        let address = keep(Address::new(base, player, reading));
        let drafts = keep(Drafts::new(base, sharing, address));
        let editing = keep(Editing::new(base, player, drafts));
        let opener = keep(Opener::new(base, player, sharing, reading, address, drafts, editing));

        // Teaching, importing and advice.
        let courses = keep(Courses::new(base, sharing, opener));
        let writing = keep(Writing::new(base, player, sharing, reading, drafts, editing, opener));
        let marking = keep(Marking::new(base, reading, opener));
        let homework = keep(Homework::new(base, player, reading, opener, writing, marking));
        let importer = keep(Importer::new(base, opener, courses, marking, uses));
        let guidance = keep(Guidance::new(base, player, reading, editing));

        keep(Self {
            catalogue,
            notices,
            screen,
            task,
            form,
            engines,
            helpers,
            search,
            player,
            verdicts,
            map,
            panels,
            quiz,
            gallery,
            exports,
            uses,
            sharing,
            reading,
            address,
            drafts,
            editing,
            opener,
            courses,
            writing,
            marking,
            homework,
            importer,
            guidance,
        })
    }

    /// Call once the editors exist.
    pub fn start(&'static self) {
        self.courses.recall();
        self.drafts.watch();
        self.opener.watch();
        self.address.watch();
        files::watch(self.importer);
        self.search.helpers.watch_input();
        self.verdicts.watch();
        self.uses.watch();
        self.map.watch();
        self.panels.watch();
        self.guidance.watch();
        self.gallery.watch();
        self.reading.watch();
        self.writing.watch();
        self.marking.watch();
        self.homework.watch();
        self.player.watch();
        spawn_local(self.load_engines());
    }

    async fn load_engines(&'static self) {
        if let Err(cause) = self.engines.load().await {
            let text = format!("Nothing can be learned yet: {cause}.");
            let retry = move || spawn_local(self.load_engines());
            return self.notices.offer("engines", text, "Try again", retry);
        }
        spawn_local(self.courses.fetch_site_course());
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
                self.drafts.save();
                let _ = update.call0(&wasm_bindgen::JsValue::NULL);
            };
            self.notices.offer("update", news, "Reload", reload);
        }))
    }
}
