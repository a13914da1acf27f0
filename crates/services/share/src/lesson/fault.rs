//! What is wrong with a lesson, and in which field of the form that writes it.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Field {
    Title,
    Text,
    Exercise,
    /// From 0.
    Goal(usize),
    ModelAnswer,
    Order,
    /// The form has none for it.
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fault {
    pub field: Field,
    /// It can be understood away from its field too.
    pub sentence: String,
}

/// Something that keeps a lesson from being read.
#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    pub line: usize,
    pub field: Field,
    pub cause: String,
}

impl Mistake {
    /// As it is told to someone who fills in the form, and has not seen the file.
    pub fn in_the_form(&self) -> Fault {
        let Self { line, field, cause } = self;
        let sentence = match field {
            Field::Title => "The lesson needs a title.".into(),
            Field::Exercise => "There are goals, so the exercise must say what to do.".into(),
            Field::Goal(index) => format!("Goal {} cannot be read: {cause}.", index + 1),
            Field::Order => format!("Its number in the course: {cause}."),
            Field::Text => format!("The lesson is too long: {cause}."),
            Field::ModelAnswer | Field::Other => {
                format!("Under “Edit as lesson.md”, line {line}: {cause}.")
            }
        };
        Fault { field: *field, sentence }
    }
}
