//! What there is to learn.

use std::sync::Arc;

use refute_events::Sources;

/// The texts of a task. They are read, and any mistakes reported, when it is learned.
#[derive(Clone, Debug)]
pub struct Task {
    pub(crate) sources: Arc<Sources>,
}

impl Task {
    /// From the texts of `bk.pl`, `bias.pl` and `exs.pl`. If the bias is blank, one is inferred.
    pub fn new(
        bk: impl Into<String>,
        bias: impl Into<String>,
        examples: impl Into<String>,
    ) -> Self {
        let (bk, bias, examples) = (bk.into(), bias.into(), examples.into());
        Self { sources: Arc::new(Sources { bk, bias, examples, test: None }) }
    }

    /// Adds the text of `test.pl`: examples that score the answer, and that the search never sees.
    #[must_use]
    pub fn with_held_out(mut self, examples: impl Into<String>) -> Self {
        Arc::make_mut(&mut self.sources).test = Some(examples.into());
        self
    }
}
