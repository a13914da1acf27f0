//! What the user gives, and what we say when it is wrong.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sources {
    pub bk: String,
    pub bias: String,
    pub examples: String,
    /// Held-out examples.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub test: Option<String>,
}

/// A larger [`Settings::budget`] counts as this.
pub const MAX_BUDGET: usize = 100_000_000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub strategy: Strategy,
    pub noisy: bool,
    pub engine: Engine,
    /// These three override the bias.
    pub max_vars: Option<usize>,
    pub max_body: Option<usize>,
    pub max_clauses: Option<usize>,
    /// The steps that one proof may take, in place of the default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<usize>,
    #[serde(skip_serializing_if = "Generator::is_auto")]
    pub generator: Generator,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Strategy {
    Enumerate,
    Popper,
    Hempel,
    #[default]
    Combo,
}

impl Strategy {
    pub const ALL: [Self; 4] = [Self::Enumerate, Self::Popper, Self::Hempel, Self::Combo];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Engine {
    #[default]
    Auto,
    Scryer,
}

/// What proposes the programs. It changes their order within a size, and never the least cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Generator {
    /// The fastest that can honour the bias.
    #[default]
    Auto,
    Clingo,
}

impl Generator {
    pub(crate) fn is_auto(&self) -> bool {
        *self == Self::Auto
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum File {
    #[serde(rename = "bk.pl")]
    Bk,
    #[serde(rename = "bias.pl")]
    Bias,
    #[serde(rename = "exs.pl")]
    Examples,
    #[serde(rename = "test.pl")]
    Test,
}

impl File {
    pub const ALL: [Self; 4] = [Self::Bk, Self::Bias, Self::Examples, Self::Test];

    pub fn name(self) -> &'static str {
        match self {
            Self::Bk => "bk.pl",
            Self::Bias => "bias.pl",
            Self::Examples => "exs.pl",
            Self::Test => "test.pl",
        }
    }
}

impl Sources {
    pub fn text(&self, file: File) -> &str {
        match file {
            File::Bk => &self.bk,
            File::Bias => &self.bias,
            File::Examples => &self.examples,
            File::Test => self.test.as_deref().unwrap_or_default(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostic {
    pub severity: Severity,
    pub file: File,
    /// From 1.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
    /// How many characters to underline.
    pub length: u32,
    /// The cause, and the likely fix.
    pub message: String,
}
