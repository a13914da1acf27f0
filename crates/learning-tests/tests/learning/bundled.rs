//! The tasks of `examples/`.

use std::fs;
use std::path::PathBuf;

use refute_events::Sources;
use refute_share::lesson::Lesson;

use crate::support::{Setup, load};

pub struct Bundled {
    pub name: String,
    pub lesson: Lesson,
    pub sources: Sources,
}

fn examples() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../examples")
}

pub fn bundled_task(name: &str) -> Bundled {
    let [lesson, bk, bias, examples] = ["lesson.md", "bk.pl", "bias.pl", "exs.pl"]
        .map(|file| fs::read_to_string(examples().join(name).join(file)).expect(name));
    let sources = Sources { bk, bias, examples, test: None };
    Bundled { name: name.into(), lesson: Lesson::parse(&lesson).expect(name), sources }
}

pub fn bundled() -> Vec<Bundled> {
    let entries = fs::read_dir(examples()).unwrap().map(Result::unwrap);
    let folders = entries.filter(|it| it.path().is_dir());
    let mut tasks =
        Vec::from_iter(folders.map(|it| bundled_task(it.file_name().to_str().unwrap())));
    tasks.sort_by_key(|it| it.lesson.order);
    tasks
}

impl Bundled {
    pub fn setup(&self) -> Setup {
        Setup { settings: self.lesson.settings.settings(), ..load(self.sources.clone()) }
    }
}
