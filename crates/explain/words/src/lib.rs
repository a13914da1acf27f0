//! The page's sentences. Plain words come first, and every figure in them is from the run.

pub mod constraints;
mod effort;
pub mod lists;
pub mod quiz;
pub mod rulings;
pub mod steps;
mod tokens;
pub mod values;

use refute_events::notes::Aim;
use refute_events::{Method, Settings, Step};

pub use crate::effort::Effort;
pub use crate::tokens::tokens;

/// The run that is spoken of.
pub trait Record {
    fn settings(&self) -> &Settings;
    fn aim(&self) -> Aim {
        Aim::default()
    }
    fn positives(&self) -> u32;
    /// Its text.
    fn example(&self, example: u32) -> &str;
    fn numbered_step(&self, number: u64) -> Option<&Step>;
}

/// Surrounds code in a sentence. Unlike a backquote, it cannot come from a task: the printer
/// escapes control characters.
pub const CODE_MARK: char = '\u{1}';

pub fn code(text: &str) -> String {
    format!("{CODE_MARK}{text}{CODE_MARK}")
}

/// With thousands separators.
pub fn number(value: impl TryInto<u64>) -> String {
    let digits = value.try_into().unwrap_or(0).to_string();
    let mut grouped = String::new();
    for (at, digit) in digits.char_indices() {
        if at > 0 && (digits.len() - at).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// "1 program", "2 programs".
pub fn count(value: impl TryInto<u64>, noun: &str) -> String {
    let value = number(value);
    format!("{value} {noun}{}", if value == "1" { "" } else { "s" })
}

/// "a, b and c".
pub fn list(mut items: Vec<String>) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// "step 3", "steps 3 and 5".
pub fn step_list(steps: &[u64]) -> String {
    /// A longer list of numbers is no longer read.
    const NAMED: usize = 6;
    let mut names: Vec<_> = steps.iter().take(NAMED).map(|&step| number(step)).collect();
    if steps.len() > NAMED {
        names.push(format!("{} more", steps.len() - NAMED));
    }
    format!("step{} {}", if steps.len() == 1 { "" } else { "s" }, list(names))
}

/// "5: size 3 plus 2 errors". `errors` is what they cost.
pub fn cost(size: u32, errors: u32, aim: Aim) -> String {
    let rest = match aim.weights() {
        Some(_) => format!("{} for its errors", number(errors)),
        None => count(errors, "error"),
    };
    format!("{}: size {size} plus {rest}", number(size + errors))
}

pub fn duration(seconds: f64) -> String {
    match (seconds * 1000.0).round() as u64 {
        0 => "under 1 ms".into(),
        milliseconds @ ..1000 => format!("{milliseconds} ms"),
        milliseconds => format!("{}.{} s", number(milliseconds / 1000), milliseconds % 1000 / 100),
    }
}

/// Its name, and what it does.
pub fn strategy(strategy: Method) -> (&'static str, &'static str) {
    match strategy {
        Method::Enumerate => ("Enumerate", "tries every program, smallest first"),
        Method::Popper => ("Popper", "learns from each failure what not to try"),
        Method::Hempel => ("Hempel", "also finds the part of a program that is to blame"),
        Method::Combo => ("Combo", "also joins small programs that each cover some examples"),
        Method::Foil => ("FOIL", "grows a clause at a time, by information gain"),
        Method::Progol => ("Progol", "searches the bottom clause of one positive at a time"),
        Method::Golem => ("Golem", "generalises pairs of positives"),
    }
}
