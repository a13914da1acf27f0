//! A model: a program, and all that it needs to be applied to new data. It is saved as JSON.

use refute_import::schema::{Role, Schema};
use refute_logic::{Clause, Indicator, read_clauses};
use refute_share::decode_text;
use serde::{Deserialize, Serialize};

use crate::scoring::class_name;
use crate::sentences::{self, Parts};

pub(crate) const FORMAT: &str = "refute model";
pub(crate) const VERSION: u32 = 1;

/// Its Prolog has a clause or a directive to a line.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Model {
    pub(crate) format: String,
    pub(crate) version: u32,
    /// For whoever opens the file. Nothing reads it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) in_words: Vec<String>,
    pub(crate) program: Vec<String>,
    pub(crate) support: Vec<String>,
    /// The definitions of the BK that the program calls.
    pub(crate) background: Vec<String>,
    /// The predicates whose facts must come with new goals, as `parent/2`.
    pub(crate) needs: Vec<String>,
    pub(crate) targets: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) class_argument: Option<usize>,
    pub(crate) commonest_class: String,
    /// The steps that a proof may take.
    pub(crate) budget: u64,
    /// Only the columns that the program uses, and the target.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) tables: Option<Schema>,
}

#[derive(Deserialize)]
struct Label {
    format: String,
    version: u32,
}

impl Model {
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, String> {
        let text = decode_text(bytes);
        let damaged = |cause: String| format!("{name} is damaged: {cause}. Save the model again.");
        match serde_json::from_str(&text) {
            Ok(Label { format, version: ..=VERSION }) if format == FORMAT => {}
            Ok(Label { format, version }) if format == FORMAT => {
                return Err(format!(
                    "{name} is a model of version {version}, which needs a newer Refute."
                ));
            }
            Err(error) if text.contains(FORMAT) => return Err(damaged(error.to_string())),
            _ => {
                return Err(format!(
                    "{name} is no model. `refute learn TASK --save MODEL.json` writes one."
                ));
            }
        }
        let model: Self = serde_json::from_str(&text).map_err(|it| damaged(it.to_string()))?;
        let program = read_clauses(&model.program.join("\n"))
            .map_err(|it| damaged(format!("in its program, {it}")))?;
        let has_target = model
            .tables
            .as_ref()
            .is_none_or(|it| it.target().is_some_and(|it| it.1.predicate.is_some()));
        if program.is_empty() || model.targets.is_empty() || model.budget == 0 || !has_target {
            return Err(damaged("it lacks its program, its target or its budget".into()));
        }
        Ok(model)
    }

    pub fn json(&self) -> String {
        serde_json::to_string_pretty(self).expect("it is plain data") + "\n"
    }

    /// The program, and the library clauses that it needs.
    pub fn prolog(&self) -> String {
        self.program.iter().chain(&self.support).map(|it| format!("{it}\n")).collect()
    }

    /// A sentence for each clause, and for a set of rules one more for when none holds.
    pub fn sentences(&self) -> Result<Vec<String>, String> {
        sentences::whole(&self.clauses(), self.class_argument, self.tables.as_ref()).ok_or_else(
            || {
                "Only a decision list, or rules for an imported table, can be put into words."
                    .into()
            },
        )
    }

    /// The class that each clause of a decision list gives, as the table has it.
    pub fn classes(&self) -> Vec<Option<String>> {
        let column = self.tables.as_ref().and_then(Schema::target).map(|it| it.1);
        let class =
            |clause| Some(class_name(Parts::of(clause, self.class_argument).class?, column));
        self.clauses().iter().map(class).collect()
    }

    /// Their thresholds are easier to read in words than as numbers.
    pub fn uses_dates(&self) -> bool {
        self.tables.iter().flat_map(Schema::columns).any(|it| it.1.kind == Role::Date)
    }

    pub(crate) fn clauses(&self) -> Vec<Clause> {
        read_clauses(&self.program.join("\n")).unwrap_or_default()
    }

    pub(crate) fn is_target(&self, predicate: &Indicator) -> bool {
        self.targets.contains(&predicate.to_string())
    }
}
