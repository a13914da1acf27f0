//! What a user chooses for a run. [`Settings`] and [`Strategy`] are released and can gain nothing, so
//! these two hold them and what came later. Their JSON is the same.

use serde::{Deserialize, Serialize};

use crate::{Engine, Generator, Settings, Strategy};

/// What `--strategy` and the page's picker name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    Enumerate,
    Popper,
    Hempel,
    #[default]
    Combo,
    Foil,
    Progol,
    Golem,
}

/// A learner that covers the positives a clause at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Classic {
    Foil,
    Progol,
    Golem,
}

/// The fields are as in [`Settings`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Setup {
    pub strategy: Method,
    pub noisy: bool,
    pub engine: Engine,
    pub max_vars: Option<usize>,
    pub max_body: Option<usize>,
    pub max_clauses: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<usize>,
    #[serde(skip_serializing_if = "Generator::is_auto")]
    pub generator: Generator,
}

impl Method {
    pub const ALL: [Self; 7] = {
        use Method::*;
        [Enumerate, Popper, Hempel, Combo, Foil, Progol, Golem]
    };
    /// In the same order.
    pub const WORDS: [&str; 7] =
        ["enumerate", "popper", "hempel", "combo", "foil", "progol", "golem"];

    pub fn classic(self) -> Option<Classic> {
        match self {
            Self::Foil => Some(Classic::Foil),
            Self::Progol => Some(Classic::Progol),
            Self::Golem => Some(Classic::Golem),
            Self::Enumerate | Self::Popper | Self::Hempel | Self::Combo => None,
        }
    }

    /// The default for a classic learner, which does not read it.
    pub fn exact(self) -> Strategy {
        Strategy::ALL.get(self as usize).copied().unwrap_or_default()
    }
}

impl Classic {
    pub fn name(self) -> &'static str {
        ["FOIL", "Progol", "Golem"][self as usize]
    }
}

impl Setup {
    pub fn settings(&self) -> Settings {
        let Self { strategy, noisy, engine, max_vars, max_body, max_clauses, budget, generator } =
            *self;
        let strategy = strategy.exact();
        Settings { strategy, noisy, engine, max_vars, max_body, max_clauses, budget, generator }
    }
}

impl From<&Settings> for Setup {
    fn from(settings: &Settings) -> Self {
        let Settings { noisy, engine, max_vars, max_body, max_clauses, budget, generator, .. } =
            *settings;
        let strategy = Method::ALL[settings.strategy as usize];
        Self { strategy, noisy, engine, max_vars, max_body, max_clauses, budget, generator }
    }
}
