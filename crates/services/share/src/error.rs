//! What can be wrong with a link, a file or saved work, each as a sentence for the user.

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error(
        "This link is cut off: its end is missing. Copy all of it, or ask for the task as a file."
    )]
    CutOff,
    #[error("{what} is damaged: {cause}.")]
    Damaged { what: String, cause: String },
    #[error(
        "{what} has format version {version}, which needs a newer Refute. Reload the page to update it."
    )]
    Newer { what: String, version: u32 },
    #[error("{what} is too large: the limit is {limit}.")]
    TooLarge { what: String, limit: String },
    #[error(
        "No task was found there. A task is a folder or a zip with bk.pl, exs.pl and perhaps bias.pl. A CSV file or Aleph's .b, .f and .n files can be imported too."
    )]
    NoTask,
    #[error("{name} cannot be read: {cause}. Unpack the zip and import its files.")]
    Zip { name: String, cause: String },
    #[error("lesson.md, line {line}: {cause}.")]
    Lesson { line: usize, cause: String },
}

impl Error {
    pub(crate) fn damaged(what: &str, cause: impl ToString) -> Self {
        // A parser's message may quote the input, which may be huge.
        let cause = cause.to_string().chars().take(200).collect();
        Self::Damaged { what: what.into(), cause }
    }

    pub(crate) fn over_bytes(what: &str, limit: usize) -> Self {
        Self::TooLarge { what: what.into(), limit: format!("{} MB", limit >> 20) }
    }
}
