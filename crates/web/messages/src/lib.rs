//! What the page and its workers say to each other, as JSON. Both ship together, so none of it is
//! a public format.

use std::ops::Range;

use refute_events::map::Moment;
use refute_events::query::Mark;
use refute_events::tables::{Choices, Preview};
use refute_events::{Event, Outcome, Rule, Settings, Sources, Strategy};
pub use refute_share::Bytes;
use refute_share::folder::Imported;
use refute_share::marks::Table;
use refute_share::{Position, Work};
use serde::{Deserialize, Serialize};

/// A task to learn, or to answer questions about.
#[derive(Default, Serialize, Deserialize)]
pub struct Job {
    pub sources: Sources,
    pub settings: Settings,
    pub seconds: f64,
    /// Whether someone will look at the steps and at Scryer's check, or only at the totals.
    pub watched: bool,
    /// For questions about a run of a task with no bias: the one that was inferred.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inferred: Option<String>,
    /// In place of a task: each file's path, and its content unless that is too large to read.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<(String, Option<Bytes>)>,
}

/// The tasks that some files give or, for tables that are yet to be confirmed, their preview.
#[derive(Default, Serialize, Deserialize)]
pub struct Import {
    pub tasks: Vec<Imported>,
    pub notes: Vec<String>,
    pub preview: Option<Preview>,
    /// They are links, or several students' files. Nothing else is then set.
    pub are_hand_ins: bool,
}

/// How many steps and constraints of a run are kept.
pub const DETAIL: u64 = 60_000;

/// The fields of those events that have no type of their own.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Fields {
    version: u32,
    strategy: Strategy,
    noisy: bool,
    positives: u32,
    negatives: u32,
    size: u32,
    step: u64,
    after_step: u64,
}

/// One line of a batch of events. Left to itself, serde reads a tagged enum into a buffer first,
/// which is slow and takes a second reader for every type in it.
pub fn read_event(line: &str) -> serde_json::Result<Event> {
    use serde_json::from_str;
    let name = line.strip_prefix(r#"{"event":""#).and_then(|rest| rest.split('"').next());
    Ok(match name.unwrap_or_default() {
        "step" => Event::Step(from_str(line)?),
        "improved" => Event::Improved(from_str(line)?),
        "progress" => Event::Progress(from_str(line)?),
        "finished" => Event::Finished(from_str(line)?),
        "checked" => Event::Checked(from_str(line)?),
        name => {
            let Fields { version, strategy, noisy, positives, negatives, size, step, after_step } =
                from_str(line)?;
            match name {
                "started" => Event::Started { version, strategy, noisy, positives, negatives },
                "size" => Event::Size { size, step },
                "summarised" => Event::Summarised { after_step },
                _ => return Err(serde::de::Error::custom("it is no event")),
            }
        }
    })
}

/// A question about the open job. Each comment names the type of the answer.
#[derive(Serialize, Deserialize)]
pub enum Request {
    /// `Vec<Diagnostic>`
    Diagnostics,
    /// [`Transcript`]
    Console { program: String, query: String },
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
    /// [`Import`], of the job's files.
    Import { choices: Choices, is_confirmed: bool },
    /// [`Bytes`], of a zip with a folder for each. The worker makes it, which keeps the first download small.
    Export { works: Vec<Work> },
    /// `(usize, String)`: the length of its side, and the path of its dark squares.
    QrCode { url: String },
    /// `Vec<Verdict>`: the goals, on work that has been run if they need it.
    Goals { exercise: Box<Work>, work: Box<Work>, outcome: Option<Outcome> },
    /// `Review`
    Review { exercise: Box<Work>, seconds: u32 },
    /// `Table`, with a row for each hand-in among the job's files. It has only the row's source.
    HandIns { exercise: Box<Work> },
    /// `Row`. With no time to run it, it says only whose it is.
    Mark { exercise: Box<Work>, index: usize, seconds: Option<u32> },
    /// `Work`
    HandIn { index: usize },
    /// `String`
    Spreadsheet { table: Table },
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

/// A [`Mark`] for each example, as one digit, since there may be 100,000.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marks(String);

const MARKS: [Mark; 6] =
    [Mark::Proved, Mark::Failed, Mark::OutOfBudget, Mark::Threw, Mark::Unbound, Mark::NotTried];

impl Marks {
    pub fn new(marks: &[Mark]) -> Self {
        Self(marks.iter().map(|&mark| char::from(digit(mark))).collect())
    }

    pub fn get(&self, example: u32) -> Mark {
        let digit = self.0.as_bytes().get(example as usize);
        digit.map_or(Mark::Failed, |digit| MARKS[usize::from(digit - b'0')])
    }

    pub fn all(&self) -> Vec<Mark> {
        (0..self.0.len() as u32).map(|example| self.get(example)).collect()
    }

    pub fn count(&self, examples: Range<u32>, mark: Mark) -> usize {
        let wanted = digit(mark);
        self.digits(&examples).iter().filter(|&&other| other == wanted).count()
    }

    /// These places of a list of the examples in which those marked `right` come last.
    pub fn wrong_first(&self, examples: Range<u32>, right: Mark, places: Range<usize>) -> Vec<u32> {
        let (marked, right) = (self.digits(&examples).iter().zip(examples), digit(right));
        let wrong = marked.clone().filter(|it| *it.0 != right);
        let all = wrong.chain(marked.filter(|it| *it.0 == right));
        all.skip(places.start).take(places.len()).map(|it| it.1).collect()
    }

    /// Those of the examples that have this mark.
    pub fn with(&self, examples: Range<u32>, mark: Mark) -> Vec<u32> {
        let marked = self.digits(&examples).iter().zip(examples);
        marked.filter(|it| *it.0 == digit(mark)).map(|it| it.1).collect()
    }

    fn digits(&self, examples: &Range<u32>) -> &[u8] {
        self.0.as_bytes().get(examples.start as usize..examples.end as usize).unwrap_or_default()
    }
}

fn digit(mark: Mark) -> u8 {
    b'0' + MARKS.iter().position(|&other| other == mark).expect("every mark is listed") as u8
}
