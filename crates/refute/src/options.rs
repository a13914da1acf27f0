//! How to learn.

use std::time::Duration;

use refute_events::{Method, Setup};

use crate::unstable::policy::USUAL_TIMEOUT;

/// The flags of `refute learn`, with the same defaults.
///
/// ```
/// use std::time::Duration;
///
/// let options = refute::Options::new().noisy(true).timeout(Duration::from_secs(10));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) settings: Setup,
    pub(crate) timeout: Duration,
    pub(crate) recheck: bool,
    pub(crate) keeps_going: bool,
}

/// How to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Tests every program in order of size, and learns nothing from a failure.
    Enumerate,
    /// Prunes the generalisations or specialisations of each program that fails.
    Popper,
    /// As Popper, and also prunes by the sub-programs that are to blame.
    Hempel,
    /// Searches for small programs that cover some positives, and unites them. The default.
    Combo,
    /// Covers the positives a clause at a time, and grows each by information gain. It proves nothing.
    Foil,
    /// The same, but searches below the bottom clause of one positive.
    Progol,
    /// The same, but generalises pairs of positives.
    Golem,
}

impl Default for Options {
    fn default() -> Self {
        let timeout = Duration::from_secs_f64(USUAL_TIMEOUT);
        Self { settings: Setup::default(), timeout, recheck: true, keeps_going: false }
    }
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// How to search.
    pub fn strategy(mut self, strategy: Strategy) -> Self {
        self.settings.strategy = match strategy {
            Strategy::Enumerate => Method::Enumerate,
            Strategy::Popper => Method::Popper,
            Strategy::Hempel => Method::Hempel,
            Strategy::Combo => Method::Combo,
            Strategy::Foil => Method::Foil,
            Strategy::Progol => Method::Progol,
            Strategy::Golem => Method::Golem,
        };
        self
    }

    /// Allows for mislabelled examples: minimises size + false negatives + false positives.
    pub fn noisy(mut self, is_noisy: bool) -> Self {
        self.settings.noisy = is_noisy;
        self
    }

    /// The most variables in a clause, in place of the bias's.
    pub fn max_vars(mut self, most: usize) -> Self {
        self.settings.max_vars = Some(most);
        self
    }

    /// The most literals in a body, in place of the bias's.
    pub fn max_body(mut self, most: usize) -> Self {
        self.settings.max_body = Some(most);
        self
    }

    /// The most clauses in a generated program, in place of the bias's.
    pub fn max_clauses(mut self, most: usize) -> Self {
        self.settings.max_clauses = Some(most);
        self
    }

    /// The steps that one proof may take.
    pub fn budget(mut self, steps: usize) -> Self {
        self.settings.budget = Some(steps);
        self
    }

    /// When the search is to stop, with the best program so far. Advice and the re-check may take
    /// a few seconds more, and clingo cannot be stopped while it grounds.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout;
        self
    }

    /// A search for a decision list, for rules with noise, or under `prefer_specific`, stops by itself
    /// once it has long found nothing better. With this it goes on until its proof or its timeout.
    pub fn keep_going(mut self, is_wanted: bool) -> Self {
        self.keeps_going = is_wanted;
        self
    }

    /// Whether Scryer Prolog checks the answer. It does by default.
    pub fn recheck(mut self, is_wanted: bool) -> Self {
        self.recheck = is_wanted;
        self
    }
}
