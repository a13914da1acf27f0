//! Spells the user's words as Prolog and as ASP, so that they stay words.

use refute_logic::{dialect, quote_atom};
use refute_task::asp_name;
use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const LONGEST_NAME: usize = 60;
/// Refute's own, and those of SWI-Prolog's that make likely headings and that `dialect` lacks.
const TAKEN: &str = "pos neg leq geq add mult not date time rule get put skip tab print prompt version \
    license module table dynamic mod rem div xor is as in ins rdiv public volatile apply ignore once \
    format write writeq string char_type code_type default source_file message_queue_size";

/// Signs that tell one heading from another, the longer first.
const SIGNS: [(&str, &str); 11] = [
    ("<=", "at most"),
    (">=", "at least"),
    ("!=", "is not"),
    ("≤", "at most"),
    ("≥", "at least"),
    ("≠", "is not"),
    ("<", "under"),
    (">", "over"),
    ("=", "is"),
    ("+", "plus"),
    ("%", "percent"),
];

/// Lower case, with words for signs, and `_` for anything else but letters and digits.
pub fn word(text: &str) -> String {
    let is_part = |it: char| it.is_alphanumeric() || is_combining_mark(it);
    let mut text = with_minus_spelt(&String::from_iter(text.nfkc()));
    for (sign, name) in SIGNS {
        if text.contains(sign) {
            text = text.replace(sign, &format!(" {name} "));
        }
    }
    let parts = Vec::from_iter(text.split(|it| !is_part(it)).filter(|it| !it.is_empty()));
    parts.join("_").to_lowercase().chars().take(LONGEST_NAME).collect()
}

/// As in `CD4-` and `below -5`, and not where it is a hyphen or a dash.
fn with_minus_spelt(text: &str) -> String {
    let spell = |(at, symbol): (usize, char)| {
        let (before, after) = (&text[..at], &text[at + symbol.len_utf8()..]);
        let is_minus = "-−".contains(symbol)
            && match before.ends_with(char::is_alphanumeric) {
                true => after.is_empty(),
                false => after.starts_with(|it: char| it.is_ascii_digit()),
            };
        if is_minus { " minus " } else { &text[at..text.len() - after.len()] }
    };
    text.char_indices().map(spell).collect()
}

/// Hands out names of predicates, each once.
#[derive(Default)]
pub struct Names(FxHashSet<String>);

impl Names {
    pub fn reserve(&mut self, name: &str) {
        self.0.insert(name.into());
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    pub fn fresh(&mut self, wish: &str, arity: usize) -> String {
        let is_built_in = dialect::lookup(wish, arity).is_some()
            || dialect::why_left_out(wish).is_some()
            || TAKEN.split(' ').any(|it| it == wish);
        let stem = match wish.chars().next() {
            None => "value".into(),
            Some(first) if is_built_in || first.is_numeric() => format!("has_{wish}"),
            Some(_) => wish.to_owned(),
        };
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let name = [stem.clone()].into_iter().chain(numbered).find(|it| !self.0.contains(it));
        let name = name.expect("there is no end to them");
        self.reserve(&name);
        name
    }
}

/// As an argument or a predicate's name. An atom of signs is quoted too, lest it read as an operator.
pub fn atom(text: &str) -> String {
    match quote_atom(text) {
        bare if !bare.starts_with(|it: char| it == '\'' || it.is_alphabetic()) => {
            format!("'{}'", bare.replace('\\', "\\\\"))
        }
        spelt => spelt.into_owned(),
    }
}

/// `kind(name,(a,b)).`, as `type` and `direction` are declared.
pub fn signature<T: AsRef<str>>(kind: &str, name: &str, items: &[T]) -> String {
    let spelt = Vec::from_iter(items.iter().map(|it| asp_name(it.as_ref())));
    format!(
        "{kind}({},({}{})).",
        asp_name(name),
        spelt.join(","),
        if items.len() == 1 { "," } else { "" }
    )
}

/// The start of a text, on one line, for a comment or a message.
pub fn excerpt(text: &str) -> String {
    let line = text.chars().map(|it| if it.is_control() || it == '`' { ' ' } else { it });
    let start: String = line.take(LONGEST_NAME).collect();
    if text.chars().nth(LONGEST_NAME).is_some() { start + "…" } else { start }
}
