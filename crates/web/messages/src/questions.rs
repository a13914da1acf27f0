//! What the page may ask a helper worker, and the answers.

use refute_events::guidance::{Advice, Change, Offers, Rivals};
use refute_events::map::{Map, Moment};
use refute_events::query::{
    ConstraintDetail, Encoded, Figure, Gallery, Illustration, Panel, Tree, Trial, Values, WhyNot,
};
use refute_events::tables::{Choices, DateOrder, Preview};
use refute_events::{Check, Diagnostic, Outcome, Rule};
use refute_share::folder::Imported;
use refute_share::lesson::Verdict;
use refute_share::marks::{Review, Row, Table};
use refute_share::{Bytes, Position, Work};
use serde::{Deserialize, Serialize};

use crate::{Marks, as_json};

/// A question about the open job. Each comment names the type in its [`Reply`].
#[derive(Serialize, Deserialize)]
pub enum Request {
    /// `Vec<Diagnostic>`
    Diagnostics,
    /// [`Transcript`]
    Console { program: String, query: String },
    /// `String`: HTML about two typed clauses.
    Workbench { clauses: [String; 2] },
    /// `Panel`, in a run of FOIL, Progol or Golem.
    Panel { step: u64, is_over: bool },
    /// `String`: HTML of the table in Compare.
    Comparison {
        #[serde(with = "as_json")]
        trials: Vec<Trial>,
        is_noisy: bool,
    },
    /// `Vec<Marks>`
    Marks { programs: Vec<Vec<Rule>> },
    /// `Tree`
    Tree { program: Vec<Rule>, example: u32 },
    /// `Values`
    Values { template: Vec<Rule> },
    /// `Outcome`: that of a stopped run, with what its worker had no time to add.
    Complete { outcome: Outcome },
    /// `(Check, Option<u32>)`: with the size of the sample, if it was one.
    Recheck { outcome: Outcome },
    /// `Gallery`
    Gallery { skipped: u32, each: u32 },
    /// `Vec<Illustration>`, with the program's match on each if there is one.
    Illustrations { program: Option<Vec<Rule>>, examples: Vec<u32> },
    /// `Figure`
    Figure(Subject),
    /// `String`
    Latex { program: Vec<Rule> },
    /// `Encoded`
    Encoded { step: u64, program: Vec<Rule> },
    /// `String`: a file for stock clingo.
    Remaining { step: u64, size: u32 },
    /// `Map`
    Map,
    /// `Option<Vec<Rule>>`
    Program { index: u32 },
    /// `Option<ConstraintDetail>`
    Constraint { number: u64 },
    /// `WhyNot`
    WhyNot { text: String, at: Position },
    /// `Option<Change>`: an edit that brings a typed program into the bias.
    Admit { text: String },
    /// [`OwnMarks`]
    Own { text: String },
    /// `Advice`. There is no outcome while the search goes on.
    Advice { outcome: Option<Outcome> },
    /// `Offers`
    Offers { outcome: Outcome },
    /// `Rivals`
    Rivals { outcome: Outcome },
    /// `Vec<String>`: for each example, what the facts say of its first argument.
    Facts { examples: Vec<u32> },
    /// [`Usage`]
    Usage { outcome: Outcome },
    /// `(usize, String)`: once so many folds are done, how many are left, and HTML of the progress or
    /// the result.
    Folds { done: usize },
    /// For the job's files, by the model with this text.
    Predictions { model: String, dates: Option<DateOrder>, part: Part },
    /// [`Import`], of the job's files. They may be new rows for the model, unless that is empty.
    Import { choices: Choices, is_confirmed: bool, model: String },
    /// [`Bytes`], of a zip with a folder for each. The worker makes it, which keeps the first download small.
    Export {
        #[serde(with = "as_json")]
        works: Vec<Work>,
    },
    /// `(usize, String)`: the length of its side, and the path of its dark squares.
    QrCode { url: String },
    /// `Vec<Verdict>`: the goals, on work that has been run if they need it.
    Goals {
        #[serde(with = "as_json")]
        exercise: Box<Work>,
        #[serde(with = "as_json")]
        work: Box<Work>,
        outcome: Option<Outcome>,
    },
    /// `Review`
    Review {
        #[serde(with = "as_json")]
        exercise: Box<Work>,
        seconds: u32,
    },
    /// `Table`, with a row for each hand-in among the job's files. It has only the row's source.
    HandIns {
        #[serde(with = "as_json")]
        exercise: Box<Work>,
    },
    /// `Row`. With no time to run it, it says only whose it is.
    Mark {
        #[serde(with = "as_json")]
        exercise: Box<Work>,
        index: usize,
        seconds: Option<u32>,
    },
    /// `Work`
    HandIn { index: usize },
    /// `String`
    Spreadsheet {
        #[serde(with = "as_json")]
        table: Table,
    },
}

macro_rules! replies {
    ($($name:ident($(#[$how:meta])? $content:ty),)*) => {
        /// An answer. Each type has one variant, so `into` wraps it and `try_into` unwraps it.
        #[derive(Serialize, Deserialize)]
        pub enum Reply {
            $($name($(#[$how])? $content),)*
        }

        $(impl From<$content> for Reply {
            fn from(content: $content) -> Self {
                Self::$name(content)
            }
        }

        impl TryFrom<Box<Reply>> for $content {
            type Error = Box<Reply>;

            fn try_from(reply: Box<Reply>) -> Result<Self, Box<Reply>> {
                match *reply {
                    Reply::$name(content) => Ok(content),
                    _ => Err(reply),
                }
            }
        })*
    };
}

replies! {
    Advice(Advice),
    Bytes(Bytes),
    Change(Option<Change>),
    Check(#[serde(with = "as_json")] (Check, Option<u32>)),
    Constraint(Option<ConstraintDetail>),
    Diagnostics(Vec<Diagnostic>),
    Encoded(Encoded),
    Figure(Figure),
    Gallery(Gallery),
    Illustrations(Vec<Illustration>),
    Import(Import),
    Map(Map),
    Marks(Vec<Marks>),
    Offers(Offers),
    Outcome(#[serde(with = "as_json")] Outcome),
    OwnMarks(OwnMarks),
    Panel(Panel),
    Program(Option<Vec<Rule>>),
    Counted((usize, String)),
    Review(Review),
    Rivals(Rivals),
    Row(#[serde(with = "as_json")] Row),
    Table(#[serde(with = "as_json")] Table),
    Text(String),
    Texts(Vec<String>),
    Transcript(Transcript),
    Tree(Tree),
    Usage(Usage),
    Values(Values),
    Verdicts(#[serde(with = "as_json")] Vec<Verdict>),
    WhyNot(WhyNot),
    Work(#[serde(with = "as_json")] Work),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Part {
    /// `(usize, String)`: how many rows can be shown, and HTML about them all.
    Overview,
    /// `String`: HTML of the rows in this range.
    Rows(usize, usize),
    /// [`Bytes`], of CSV.
    Download,
}

/// How an answer scores, and the forms in which it can be taken away.
#[derive(Serialize, Deserialize)]
pub struct Usage {
    /// As HTML.
    pub scores: String,
    /// If rows have classes: the positive example of each that gets another, and words for that.
    pub wrong_rows: Option<Vec<(u32, String)>>,
    pub sentences: Option<String>,
    pub sql: Option<String>,
    /// The text of its file, or why there is none.
    pub model: Result<String, String>,
}

/// What a figure is of.
#[derive(Clone, Serialize, Deserialize)]
pub enum Subject {
    Program(Vec<Rule>),
    Tree {
        program: Vec<Rule>,
        example: u32,
    },
    Map(Moment),
    /// With the program of the moment's step, and the parts of it that have been blamed.
    Lattice(Moment, Vec<Rule>, Vec<Vec<Rule>>),
}

/// What a program that the user typed does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OwnMarks {
    pub size: u32,
    pub marks: Marks,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Transcript {
    pub output: String,
    pub answers: Vec<String>,
    pub cut_short: Option<String>,
}

/// The tasks that some files give or, for tables that are yet to be confirmed, their preview.
#[derive(Default, Serialize, Deserialize)]
pub struct Import {
    #[serde(with = "as_json")]
    pub tasks: Vec<Imported>,
    pub notes: Vec<String>,
    pub preview: Option<Preview>,
    /// They are links, or several students' files. Nothing else is then set.
    pub are_hand_ins: bool,
    /// The same for rows that the model can predict for.
    pub are_new_rows: bool,
}
