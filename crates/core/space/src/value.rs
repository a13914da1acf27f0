//! The value of an unknown.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use refute_logic::{Name, Term};

/// A ground term. Two are the same if they are written alike.
#[derive(Clone, Debug)]
pub struct Value {
    term: Term,
    text: Name,
}

impl Value {
    pub fn new(term: Term) -> Self {
        Self { text: term.as_argument().into(), term }
    }

    pub fn term(&self) -> &Term {
        &self.term
    }

    /// As an argument of a literal.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        self.text.cmp(&other.text)
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
