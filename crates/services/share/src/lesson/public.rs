//! The part of a lesson that students may read. It is made by keeping what is known to be public, so
//! a misspelt or wrapped secret does not get through either.

use super::{Goal, Outline, edit::Edit, settings};

const PUBLIC_KEYS: [&str; 10] =
    ["title", "about", "group", "order", "moment", "claim", "goal", "withheld", "look", "hint"];

/// The text of a `lesson.md` with no secret goal and no model answer.
#[derive(Clone, Debug, PartialEq)]
pub struct PublicLesson(String);

impl PublicLesson {
    pub fn of(markdown: &str) -> Self {
        let whole = Outline::parse(markdown);
        let earlier = whole.values("withheld").into_iter().filter_map(|it| it.parse::<u16>().ok());
        let withheld = earlier.map(usize::from).sum::<usize>() + whole.count_of("secret");
        let mut public = whole.clone();
        public.header.retain(|line| is_public(line));
        public.set("withheld", (withheld > 0).then(|| withheld.to_string()));
        for text in [&mut public.text, &mut public.exercise] {
            *text = Vec::from_iter(text.lines().filter(|line| !is_astray(line))).join("\n");
        }
        Self(if public == whole { markdown.into() } else { public.to_string() })
    }

    pub fn into_text(self) -> String {
        self.0
    }
}

impl Outline {
    pub fn has_secret_goals(&self) -> bool {
        self.count_of("secret") > 0
    }

    pub fn has_model_answer(&self) -> bool {
        self.count_of("solve") > 0
    }

    /// Whether it has something that students are not to read.
    pub fn is_private(&self) -> bool {
        let mut prose = self.text.lines().chain(self.exercise.lines());
        self.has_secret_goals() || self.has_model_answer() || prose.any(is_astray)
    }

    fn count_of(&self, wanted: &str) -> usize {
        self.header.iter().filter(|line| value_in_any_case(line, wanted).is_some()).count()
    }
}

fn value_in_any_case<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    line.split_once(':').filter(|it| it.0.trim().eq_ignore_ascii_case(key)).map(|it| it.1.trim())
}

fn is_public(line: &str) -> bool {
    let key = line.split_once(':').and_then(|it| it.0.split_whitespace().next());
    key.is_some_and(|key| PUBLIC_KEYS.contains(&key) || settings::is_key(key))
}

/// Whether a slip has put this line of the header in the text. Prose may start with "Solve:" too.
fn is_astray(line: &str) -> bool {
    value_in_any_case(line, "solve").is_some_and(|it| Edit::parse(it).is_ok())
        || value_in_any_case(line, "secret").is_some_and(|it| Goal::parse(it).is_ok())
}
