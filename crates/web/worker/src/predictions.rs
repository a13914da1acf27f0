//! Applies a model to dropped files, and keeps the predictions for the page to turn through.

use std::collections::BTreeMap;
use std::ops::Range;

use maud::{Markup, html};
use refute_events::tables::DateOrder;
use refute_import::excerpt;
use refute_model::Model;
use refute_model::predict::{Prediction, Sink, Source, Spreadsheet, Summary};
use refute_share::folder::{all_read, has_ending, unzip};
use refute_words::{count, list, number};

use crate::html;
use crate::scryer::fallback;

/// The download has the rest.
const ROWS_SHOWN: usize = 10_000;
/// Beside the prediction. A row's other cells are in the download.
const COLUMNS_SHOWN: usize = 5;
const CLASSES_COUNTED: usize = 8;
/// Without it, Excel takes UTF-8 for the local code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";

pub struct Predictions {
    /// The model and the order of dates that they were made with.
    pub question: (String, Option<DateOrder>),
    pub csv: Vec<u8>,
    seen: Seen,
    summary: Summary,
    /// Each clause in words, or else as Prolog.
    rules: Vec<String>,
}

#[derive(Default)]
struct Seen {
    headings: Vec<String>,
    places: Vec<usize>,
    rows: Vec<Row>,
    classes: BTreeMap<String, usize>,
}

struct Row {
    cells: Vec<String>,
    class: String,
    rule: Option<usize>,
    evidence: Vec<(String, String)>,
}

/// Writes the download, and keeps what the page shows.
struct Both(Seen, Spreadsheet<Vec<u8>>);

impl Sink for Both {
    fn start(&mut self, headings: &[String], used: &[usize]) -> Result<(), String> {
        // The first column most often says which row it is.
        let mut places =
            Vec::from_iter([0].into_iter().chain(used.iter().copied().filter(|&it| it > 0)));
        places.truncate(COLUMNS_SHOWN);
        places.sort_unstable();
        self.0.headings = places.iter().map(|&at| headings[at].clone()).collect();
        self.0.places = places;
        self.1.start(headings, used)
    }

    fn take(
        &mut self,
        prediction @ Prediction { cells, class, rule, evidence }: &Prediction,
    ) -> Result<(), String> {
        let (seen, class) = (&mut self.0, class.unwrap_or("no prediction").to_owned());
        *seen.classes.entry(class.clone()).or_default() += 1;
        if seen.rows.len() < ROWS_SHOWN {
            let cells = seen.places.iter().map(|&at| cells[at].to_owned()).collect();
            seen.rows.push(Row { cells, class, rule: *rule, evidence: evidence() });
        }
        self.1.take(prediction)
    }
}

/// Gives the model, and the files with those of any zips in their place.
fn with_sources<T>(
    model: &str,
    files: &[refute_mark::InputFile],
    work: impl FnOnce(Model, &[Source]) -> Result<T, String>,
) -> Result<T, String> {
    let files = all_read(files.to_vec()).map_err(|it| it.to_string())?;
    let (zips, mut files): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|it| has_ending(&it.0, "zip"));
    files.extend(unzip(&zips, true).map_err(|it| it.to_string())?);
    let sources = Vec::from_iter(files.iter().map(|(path, bytes)| Source::of(path, bytes)));
    work(Model::read("The model", model.as_bytes())?, &sources)
}

pub fn are_new_rows(model: &str, files: &[refute_mark::InputFile]) -> bool {
    let is_task = files.iter().any(|it| has_ending(&it.0, "pl b md json"));
    !model.is_empty()
        && !is_task
        && with_sources(model, files, |it, files| Ok(it.recognises(files))) == Ok(true)
}

impl Predictions {
    pub fn make(
        question: (String, Option<DateOrder>),
        files: &[refute_mark::InputFile],
    ) -> Result<Self, String> {
        let mut both = Both(Seen::default(), Spreadsheet::new(BYTE_ORDER_MARK.into()));
        let (summary, rules) = with_sources(&question.0, files, |model, files| {
            let rules = model
                .sentences()
                .unwrap_or_else(|_| model.prolog().lines().map(String::from).collect());
            Ok((model.predict(files, question.1, &fallback, &mut both)?, rules))
        })?;
        Ok(Self { question, csv: both.1.finish()?, seen: both.0, summary, rules })
    }

    /// How many rows can be shown, and what there is to say of them all.
    pub fn overview(&self) -> (usize, String) {
        let (Summary { notes, score, noun }, Seen { classes, rows, .. }) =
            (&self.summary, &self.seen);
        let total: usize = classes.values().sum();
        let counts =
            classes.iter().map(|(class, rows)| format!("{} ({})", excerpt(class), number(*rows)));
        let overview = html! {
            p.sentence data-testid="predicted" {
                (count(total, noun))
                @if (1..=CLASSES_COUNTED).contains(&classes.len()) { ": " (list(counts.collect())) }
                ". Click one to see why."
            }
            @if total > rows.len() { p.aside { "The first " (number(rows.len())) " are here, and the download has all." } }
            @for note in notes { p.aside { (html::message(note)) } }
            @if let Some(score) = score {
                details {
                    summary { "They came with their classes: " (score.share_right(noun)) }
                    (html::score("Predictions", score, noun))
                }
            }
        };
        (rows.len(), overview.into())
    }

    pub fn page(&self, range: Range<usize>) -> String {
        let Seen { headings, rows, .. } = &self.seen;
        let page = html! {
            div.predictions style={ "--columns:" (headings.len()) } {
                div.line.headings aria-hidden="true" {
                    @for heading in headings { span { (heading) } }
                    span { "Prediction" } span { "Rule" }
                }
                @for row in rows.get(range).unwrap_or_default() { (self.row(row)) }
            }
        };
        page.into()
    }

    fn row(&self, Row { cells, class, rule, evidence }: &Row) -> Markup {
        html! {
            details data-testid="prediction" {
                summary.line {
                    @for cell in cells { span title=(cell) { (cell) } " " }
                    strong title=(class) { (class) } " "
                    span { (rule.map_or("none".into(), |it| (it + 1).to_string())) }
                }
                div.why {
                    p {
                        @match rule.and_then(|at| Some((at, self.rules.get(at)?))) {
                            Some((at, words)) => {
                                @if at > 0 && words.starts_with("Otherwise") { "No earlier rule holds. " }
                                strong { "Rule " (at + 1) ". " } (words)
                            }
                            None => "No rule holds.",
                        }
                    }
                    dl { @for (name, cell) in evidence {
                        dt { (name) } dd { @if cell.is_empty() { em { "empty" } } @else { (cell) } }
                    } }
                }
            }
        }
    }
}
