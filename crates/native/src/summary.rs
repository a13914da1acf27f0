//! The result of a run, and its JSON. `text.rs` puts it into words.

mod text;

use refute_events::guidance::{Advice, Rivals};
use refute_events::{
    Best, Check, Classic, Confusion, Outcome, Progress, Setup, Severity, StageSeconds, Status,
    Undecided, program_text,
};
use refute_import::excerpt;
use refute_model::{Score, Scores};
use refute_task::{Example, Task};
use serde::Serialize;

use crate::guidance::{self, Cure, Other};
use crate::located::Located;
use crate::measure::Measure;
use crate::scores::{self, Both};
use crate::{BAD_INPUT, NO_SOLUTION};

#[derive(Clone, Serialize)]
pub struct Summary {
    status: Status,
    program: String,
    support: String,
    size: u32,
    #[serde(flatten)]
    confusion: Confusion,
    #[serde(flatten)]
    pub measure: Measure,
    accuracy: Option<Both<Option<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scores: Option<Both<Score>>,
    /// The lines about a table's rows, in place of those about examples.
    #[serde(skip)]
    about_rows: Vec<String>,
    #[serde(skip)]
    wrong_rows: Option<Vec<Labelled>>,
    #[serde(skip)]
    pub in_words: Vec<String>,
    /// The file that the model was written to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saved: Option<String>,
    programs_tested: u64,
    /// `None` until the search has ended.
    seconds: Option<f64>,
    pub seconds_to_answer: Option<f64>,
    stages: StageSeconds,
    undecided: Undecided,
    advice: Vec<String>,
    /// If the task has none of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    bias: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    remedies: Vec<Cure>,
    /// These three only with `--all`.
    #[serde(skip_serializing_if = "Option::is_none")]
    others: Option<Vec<Other>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    larger: Option<Vec<Other>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    held_out: Option<Confusion>,
    /// Only in a noisy run.
    #[serde(skip_serializing_if = "Option::is_none")]
    mislabelled: Option<Vec<Labelled>>,
    /// The examples on which the program throws or does not end.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unfinished: Vec<Labelled>,
    #[serde(skip_serializing_if = "Option::is_none")]
    check: Option<SecondOpinion>,
    diagnostics: Vec<Remark>,
    #[serde(skip)]
    classic: Option<Classic>,
    #[serde(skip)]
    is_program_printed: bool,
}

#[derive(Clone, Serialize)]
struct SecondOpinion {
    #[serde(flatten)]
    check: Check,
    /// How many examples were checked, if not all were.
    #[serde(skip_serializing_if = "Option::is_none")]
    sample: Option<u32>,
    #[serde(skip)]
    sentence: String,
}

/// A diagnostic. One about no file in particular has no place.
#[derive(Clone, Serialize)]
struct Remark {
    severity: Severity,
    file: Option<String>,
    line: Option<u32>,
    column: Option<u32>,
    message: String,
}

#[derive(Clone, Serialize)]
struct Labelled {
    example: String,
    line: u32,
}

impl Summary {
    /// For a task with errors.
    pub fn rejection(diagnostics: &[Located]) -> Self {
        let remark = |it: &Located| Remark {
            severity: it.severity,
            file: Some(it.file.clone()),
            line: Some(it.line),
            column: Some(it.column),
            message: it.message.clone(),
        };
        Self {
            status: Status::Error,
            program: String::new(),
            support: String::new(),
            size: 0,
            confusion: Confusion::default(),
            measure: Measure::default(),
            accuracy: None,
            scores: None,
            about_rows: Vec::new(),
            wrong_rows: None,
            in_words: Vec::new(),
            saved: None,
            programs_tested: 0,
            seconds: Some(0.0),
            seconds_to_answer: None,
            stages: StageSeconds::default(),
            undecided: Undecided::default(),
            advice: Vec::new(),
            bias: None,
            remedies: Vec::new(),
            others: None,
            larger: None,
            question: None,
            held_out: None,
            mislabelled: None,
            unfinished: Vec::new(),
            check: None,
            diagnostics: diagnostics.iter().map(remark).collect(),
            classic: None,
            is_program_printed: false,
        }
    }

    /// For trouble before there is a task.
    pub fn refusal(message: &str) -> Self {
        Self { diagnostics: vec![Remark::unplaced(message)], ..Self::rejection(&[]) }
    }

    /// For a search that does not stop when asked, before it has found anything.
    pub fn abandoned(task: &Task, diagnostics: &[Located]) -> Self {
        let (positive, negative) = (&task.examples.positive, &task.examples.negative);
        Self {
            status: Status::Timeout,
            seconds: None,
            support: task.background.support_text(),
            confusion: Confusion {
                tp: 0,
                fn_: positive.len() as u32,
                tn: negative.len() as u32,
                fp: 0,
            },
            advice: vec![
                "The search was abandoned in the middle of a long step. A lower max_vars or \
                          max_clauses makes its steps shorter."
                    .into(),
            ],
            ..Self::rejection(diagnostics)
        }
    }

    pub fn improve(&mut self, best: &Best, seconds: f64) {
        self.status = if best.solution { Status::Solution } else { Status::Timeout };
        (self.program, self.size, self.confusion) =
            (program_text(&best.program), best.size, best.confusion);
        self.seconds_to_answer = Some(seconds);
    }

    pub fn take_scores(&mut self, found: &Scores, task: &Task) {
        (self.accuracy, self.scores) =
            (Some(scores::accuracy(found)), Some(scores::by_class(found)));
        self.about_rows = if found.is_of_rows { scores::about_rows(found) } else { Vec::new() };
        let row = |(at, class): &(u32, Option<String>)| {
            let Example { atom, line } = &task.examples.positive[*at as usize];
            let class = class.as_deref().map_or("no class".into(), excerpt);
            Labelled { example: format!("{atom} gets {class}"), line: *line }
        };
        self.wrong_rows = found.wrong_rows.as_ref().map(|it| it.iter().map(row).collect());
    }

    /// For trouble that leaves the answer standing.
    pub fn warn(&mut self, message: &str) {
        self.diagnostics.push(Remark { severity: Severity::Warning, ..Remark::unplaced(message) });
        self.advice.push(message.into());
    }

    pub fn advance(&mut self, progress: &Progress) {
        (self.programs_tested, self.stages) = (progress.programs_tested, progress.stages);
    }

    /// Only the first call counts.
    pub fn end_search_at(&mut self, seconds: f64) {
        self.seconds.get_or_insert(seconds);
    }

    pub fn take_in(&mut self, check: &Check, sample: Option<u32>, task: &Task) {
        self.status = self.status.after(check);
        let sentence = self.describe(check, sample, task);
        self.check = Some(SecondOpinion { check: check.clone(), sample, sentence });
    }

    pub fn take_advice(&mut self, advice: &Advice, settings: &Setup) {
        self.advice.extend(guidance::about_advice(advice, settings));
        self.remedies.extend(advice.remedies.iter().map(|it| Cure::of(it, settings)));
    }

    pub fn take_rivals(&mut self, rivals: &Rivals) {
        self.advice.extend(guidance::about_rivals(rivals));
        [self.others, self.larger] = [false, true].map(|it| Some(guidance::others(rivals, it)));
        self.question = rivals.question.as_ref().map(|it| it.goal.clone());
    }

    pub fn exit_code(&self) -> u8 {
        match self.status {
            Status::Optimal | Status::Solution => 0,
            Status::NoSolution | Status::Timeout => NO_SOLUTION,
            Status::Error => BAD_INPUT,
        }
    }

    pub fn of(task: &Task, settings: &Setup, outcome: &Outcome, diagnostics: &[Located]) -> Self {
        let mut summary = Self {
            support: outcome.support.clone(),
            undecided: outcome.undecided.clone(),
            advice: outcome.advice.clone(),
            bias: outcome.bias.clone(),
            classic: settings.strategy.classic(),
            held_out: outcome.held_out,
            mislabelled: settings.noisy.then(|| labelled(&outcome.misclassified, task)),
            unfinished: labelled(&outcome.unfinished, task),
            ..Self::abandoned(task, diagnostics)
        };
        if let Some(best) = &outcome.best {
            summary.improve(best, outcome.progress.seconds);
        }
        summary.advance(&outcome.progress);
        summary.status = outcome.status;
        if outcome.status == Status::Error {
            summary.diagnostics.extend(outcome.advice.iter().map(|it| Remark::unplaced(it)));
        }
        summary
    }

    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("a summary is plain data")
    }
}

impl Remark {
    fn unplaced(message: &str) -> Self {
        Self {
            severity: Severity::Error,
            file: None,
            line: None,
            column: None,
            message: message.into(),
        }
    }
}

fn labelled(numbers: &[u32], task: &Task) -> Vec<Labelled> {
    let (positive, negative) = (&task.examples.positive, &task.examples.negative);
    let describe = |&number: &u32| {
        let (label, example) = match (number as usize).checked_sub(positive.len()) {
            None => ("pos", &positive[number as usize]),
            Some(index) => ("neg", &negative[index]),
        };
        Labelled { example: format!("{label}({})", example.atom), line: example.line }
    };
    numbers.iter().map(describe).collect()
}
