//! What marking finds, as plain data for the page and the terminal.

use refute_events::Status;
use serde::{Deserialize, Serialize};

use crate::lesson::{Fault, Verdict};
use crate::{Bytes, Work};

/// How long the search of one hand-in may take, unless the marker says otherwise.
pub const USUAL_SECONDS: u32 = 10;
/// One that cannot stop by itself is ended this much later.
pub const GRACE_SECONDS: u32 = 5;

/// One hand-in.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The file that it came in.
    pub source: String,
    pub student: String,
    pub answer: String,
    pub program: String,
    /// These two are of its search, if the goals need one.
    pub status: Option<Status>,
    pub learned: String,
    /// One for each goal, unless it could not be marked.
    pub verdicts: Vec<Verdict>,
    /// What the marker should know, such as why it could not be marked.
    pub remarks: Vec<String>,
    pub is_readable: bool,
    pub is_marked: bool,
}

impl Row {
    pub fn met(&self) -> usize {
        self.verdicts.iter().filter(|verdict| verdict.met).count()
    }

    /// With why each goal is not met, where no remark says so already.
    pub fn all_remarks(&self) -> Vec<String> {
        let mut remarks = self.remarks.clone();
        for (at, Verdict { why, .. }) in self.verdicts.iter().enumerate() {
            let is_said =
                self.remarks.contains(why) || self.verdicts[..at].iter().any(|it| it.why == *why);
            remarks
                .extend((!why.is_empty() && !is_said).then(|| format!("Goal {}: {why}", at + 1)));
        }
        remarks
    }

    pub fn given_up(mut self, cause: &str) -> Self {
        self.remarks.push(format!("Not marked: {cause}."));
        self
    }
}

/// Every hand-in for one exercise.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// The sentence of each.
    pub goals: Vec<String>,
    /// About the exercise.
    pub warnings: Vec<String>,
    pub rows: Vec<Row>,
}

impl Table {
    /// A name is only what its hand-in claims.
    pub fn note_namesakes(&mut self) {
        let names = Vec::from_iter(self.rows.iter().map(|row| row.student.clone()));
        for row in self.rows.iter_mut().filter(|row| !row.student.is_empty()) {
            if names.iter().filter(|name| name.eq_ignore_ascii_case(&row.student)).count() > 1 {
                row.remarks.push("Another hand-in has this name.".into());
            }
        }
    }
}

/// Each path, and its content unless that is too large to read.
pub type Files = Vec<(String, Option<Bytes>)>;

/// The marks for one exercise as the browser keeps them, with all that it takes to mark again.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    /// As it was when they were marked.
    pub exercise: Work,
    /// The fragment that opens it.
    pub address: String,
    pub files: Files,
    /// It has no rows until every hand-in is marked.
    pub table: Table,
}

const SHEET_VERSION: &str = "1 ";

impl Sheet {
    pub fn encode(&self) -> String {
        SHEET_VERSION.to_owned() + &serde_json::to_string(self).expect("it is plain data")
    }

    pub fn decode(text: &str) -> Option<Self> {
        serde_json::from_str(text.strip_prefix(SHEET_VERSION)?).ok()
    }
}

/// How an exercise fares before anyone is given it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Review {
    /// The goals, on the starting task and on the model answer if there is one.
    pub start: Vec<Verdict>,
    pub model: Option<Vec<Verdict>>,
    /// It is ready if there are none.
    pub faults: Vec<Fault>,
}
