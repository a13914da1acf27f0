//! The result of `refute learn`, as JSON and as text. The text is a Prolog file: the program, and
//! comments.

use refute_events::guidance::{Advice, Rivals};
use refute_events::{
    Best, Check, Classic, Confusion, Outcome, Progress, Setup, Severity, StageSeconds, Status,
    Undecided, program_text,
};
use refute_import::excerpt;
use refute_model::{Score, Scores};
use refute_task::{Example, Task};
use serde::Serialize;

use crate::diagnostics::Located;
use crate::guidance::{self, Cure, Other};
use crate::measure::Measure;
use crate::scores::{self, Both};
use crate::{BAD_INPUT, NO_SOLUTION, print};

/// With these, a list of examples leaves the program on the screen.
const MAX_EXAMPLES_LISTED: usize = 10;
const LONGEST_EXAMPLE_SHOWN: usize = 100;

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

    fn describe(&self, check: &Check, sample: Option<u32>, task: &Task) -> String {
        let total = task.examples.positive.len() + task.examples.negative.len();
        let verdict = match check {
            Check::Agreed if !self.unfinished.is_empty() => {
                "agrees on which examples it proves. Those named above are still undecided.".into()
            }
            Check::Agreed if sample.is_some() => "agrees on every example that it checked.".into(),
            Check::Agreed => "agrees on every example.".into(),
            Check::Disagreed { examples } => {
                format!("DISAGREES on:{}", listed(&labelled(examples, task)))
            }
            Check::Failed { message } => format!("could not check it. {message}"),
        };
        let sample = sample.map(|it| format!("\nThat was a sample: {it} of the {total} examples."));
        format!("Scryer Prolog {verdict}{}", sample.unwrap_or_default())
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

    /// Prints all that is not yet printed.
    pub fn print(&self, json: bool) {
        match json {
            true => print(&self.json()),
            false if self.is_program_printed => print(&self.notes()),
            false => print(&lines([&self.clauses(), &self.notes()])),
        }
    }

    pub fn print_program(&mut self) {
        print(&self.clauses());
        self.is_program_printed = true;
    }

    fn clauses(&self) -> String {
        let heading = if self.support.is_empty() { "" } else { "% Library clauses that it needs:" };
        lines([&self.measure.annotate(&self.program), heading, self.support.trim_end()])
    }

    /// The verdict and the advice, as comments.
    fn notes(&self) -> String {
        let size = self.size;
        let is_disputed =
            self.check.as_ref().is_some_and(|it| matches!(it.check, Check::Disagreed { .. }));
        let unproved =
            if self.undecided.values || self.undecided.open_calls || self.measure.is_in_bits() {
                "Not proved"
            } else {
                "Stopped before proving it"
            };
        let mut notes = vec![match (
            self.status,
            self.mislabelled.is_some() || self.measure.is_in_bits(),
        ) {
            (Status::Solution, _) if is_disputed => {
                format!(
                    "Size {size}. Nothing is proved, since two Prologs disagree on what it does."
                )
            }
            (Status::Solution, _) if let Some(learner) = self.classic => {
                format!("Size {size}. {} is greedy, so a better program may exist.", learner.name())
            }
            (Status::Timeout, _) if let Some(learner) = self.classic => {
                format!(
                    "{} found no program that fits every example. One may still exist.",
                    learner.name()
                )
            }
            (Status::Optimal, false) => format!("Size {size}, proved smallest."),
            (Status::Solution, false) => format!("Size {size}. {unproved} smallest."),
            (Status::Optimal | Status::Solution, true) => {
                let cost = self.measure.cost();
                let proof = if self.status == Status::Optimal {
                    ", proved".into()
                } else {
                    format!(". {unproved}")
                };
                format!("Size {size}, {cost}{proof} lowest.")
            }
            (Status::NoSolution, _) => "No solution.".into(),
            (Status::Timeout, _) if self.undecided.values || self.undecided.open_calls => {
                "No program was found that fits every example.".into()
            }
            (Status::Timeout, _) => "Stopped without a program that fits every example.".into(),
            (Status::Error, _) => "The search broke down.".into(),
        }];
        if self.measure.is_in_bits() && self.exit_code() == 0 {
            let Confusion { tp, tn, .. } = self.confusion;
            let examples =
                if tp + tn == 1 { "example".into() } else { format!("{} examples", tp + tn) };
            let fit = format!(
                "It fits the {examples}. Other programs may too, so check that it is what you meant."
            );
            notes.splice(..0, [fit].into_iter().chain(self.measure.consequences()));
        }
        if !self.in_words.is_empty() {
            notes.insert(0, format!("In words:{}", guidance::indented(&self.in_words.join("\n"))));
        }
        notes.extend(self.bias.iter().map(|bias| {
            let one_line = |section: &str| section.replace('\n', " ");
            let sections = Vec::from_iter(bias.split("\n\n").map(one_line)).join("\n");
            let bias = guidance::indented(&sections);
            format!(
                "That is within this inferred bias, which `refute bias` prints:{}",
                bias.trim_end()
            )
        }));
        if !self.program.is_empty() {
            if !matches!(self.status, Status::Optimal | Status::Solution) {
                notes.push(format!("Above is the best partial program, of size {size}."));
            }
            notes.extend(self.about_rows.iter().cloned());
            if self.about_rows.is_empty() {
                notes.push(scores::about_examples("Training", self.confusion));
                notes.extend(self.held_out.map(|it| scores::about_examples("Held out", it)));
            }
        }
        let wrong = self.mislabelled.as_ref().map(|it| self.wrong_rows.as_ref().unwrap_or(it));
        if let Some(examples) = wrong.filter(|it| !it.is_empty() && !self.program.is_empty()) {
            notes.push(format!("It gets these training examples wrong:{}", listed(examples)));
        }
        notes.extend(undecided(&self.undecided));
        let seconds = self.seconds.unwrap_or_default();
        notes.push(format!("Programs tested: {}, in {seconds:.2} s.", self.programs_tested));
        notes.extend(self.advice.iter().cloned());
        notes.extend(self.measure.stopped_by_itself.then(|| "--keep-going searches on.".into()));
        if self.undecided.programs > 0 {
            notes.push("--budget STEPS changes the budget.".into());
        }
        notes.extend(self.check.iter().map(|it| it.sentence.clone()));
        notes.extend(self.saved.iter().map(|it| format!("The model is saved in {it}.")));
        comment(&notes.join("\n").replace('\u{a0}', " "))
    }
}

/// Those that are not empty, one after another.
fn lines<const N: usize>(parts: [&str; N]) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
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

fn comment(text: &str) -> String {
    text.lines().map(|line| format!("% {line}")).collect::<Vec<_>>().join("\n")
}

fn undecided(counts: &Undecided) -> Option<String> {
    let threw = counts
        .first_exception
        .as_ref()
        .map_or("threw".into(), |first| format!("threw (first: {first})"));
    let causes = [
        (counts.out_of_budget, "ran out of steps"),
        (counts.threw, &threw),
        (counts.unbound, "met an unbound argument"),
    ];
    let causes: Vec<_> = causes
        .iter()
        .filter(|it| it.0 > 0)
        .map(|(count, cause)| format!("{count} {cause}"))
        .collect();
    (!causes.is_empty()).then(|| format!("Undecided proofs in the search: {}.", causes.join(", ")))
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

fn listed(examples: &[Labelled]) -> String {
    let line =
        |it: &Labelled| format!("\n  line {}: {:.LONGEST_EXAMPLE_SHOWN$}", it.line, it.example);
    let mut text: String = examples.iter().take(MAX_EXAMPLES_LISTED).map(line).collect();
    if examples.len() > MAX_EXAMPLES_LISTED {
        text +=
            &format!("\n  and {} more, which --json lists", examples.len() - MAX_EXAMPLES_LISTED);
    }
    text
}
