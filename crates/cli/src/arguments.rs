//! The command line.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use refute::unstable::policy::{USUAL_SECONDS_A_FOLD, USUAL_TIMEOUT};
use refute_events::tables::DateOrder;
use refute_events::{Engine, Generator, MAX_BUDGET, Method, Setup};
use refute_model::folds::USUAL_FOLDS;
use refute_share::Work;
use refute_share::marks::USUAL_SECONDS;
use serde::de::{DeserializeOwned, IntoDeserializer, value};

/// Learns the smallest logic program that fits some examples.
#[derive(Parser)]
#[command(name = "refute", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Learn a program. Exits with 0 given a solution, 1 without and 2 for bad input.
    Learn(Learn),
    /// Estimate by cross-validation how well what is learned does on new examples.
    Evaluate(Evaluate),
    /// Apply a saved model to new rows or goals, and print them as CSV with their predictions.
    Predict(Predict),
    /// Print a saved model's rules.
    Show {
        /// From `learn --save`.
        model: PathBuf,
        /// The form to print them in.
        #[arg(long = "as", value_name = "FORM", value_enum, default_value_t = Form::Prolog)]
        form: Form,
    },
    /// Print the bias that would be inferred if the task had none.
    Bias {
        /// A folder, a zip or a link.
        #[arg(value_name = "TASK")]
        dir: PathBuf,
        #[command(flatten)]
        search: Search,
        /// Stop trying wider biases after this many seconds.
        #[arg(long, value_name = "S", default_value_t = USUAL_TIMEOUT, value_parser = seconds)]
        timeout: f64,
    },
    /// Print the bottom clause of a positive example, as Progol builds it.
    Bottom(Bottom),
    /// Write a task's folder from tables, or from Aleph's files.
    Import(Import),
    /// Run hand-ins against an exercise's goals, and print a table of the results.
    Mark(Mark),
    /// Mark one hand-in from standard input. `mark` starts this, and it is no public interface.
    #[command(hide = true)]
    MarkOne,
    /// Report the mistakes in a task, without learning.
    Check {
        /// A folder, a zip or a link.
        #[arg(value_name = "TASK")]
        dir: PathBuf,
        #[command(flatten)]
        search: Search,
        /// Print one JSON object.
        #[arg(long)]
        json: bool,
    },
    /// Print a link that opens the task in the playground.
    Link {
        /// A folder, a zip or a link.
        #[arg(value_name = "TASK")]
        dir: PathBuf,
        #[command(flatten)]
        search: Search,
        /// The address of the playground.
        #[arg(long, value_name = "URL", default_value = "http://localhost:8080/")]
        base: String,
    },
}

#[derive(Args)]
pub struct Learn {
    /// A folder with bk.pl, exs.pl and optionally bias.pl and test.pl; or a zip or a link.
    #[arg(value_name = "TASK")]
    pub dir: PathBuf,
    #[command(flatten)]
    pub search: Search,
    /// Stop after this many seconds, with the best program so far.
    #[arg(long, value_name = "S", default_value_t = USUAL_TIMEOUT, value_parser = seconds)]
    pub timeout: f64,
    /// With noise or for a decision list: do not stop when nothing better has come for long.
    #[arg(long)]
    pub keep_going: bool,
    /// Also list the programs of the same size that fit and behave differently.
    #[arg(long, conflicts_with = "noisy")]
    pub all: bool,
    /// Skip Scryer's second opinion on the answer.
    #[arg(long)]
    pub no_check: bool,
    /// Print one JSON object, also for errors.
    #[arg(long)]
    pub json: bool,
    /// Write the run's events to a file, as JSON Lines.
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,
    /// Write the answer to a file as a model, for `predict`.
    #[arg(long, value_name = "MODEL.json")]
    pub save: Option<PathBuf>,
}

#[derive(Args)]
pub struct Evaluate {
    /// A folder, a zip or a link.
    #[arg(value_name = "TASK")]
    pub dir: PathBuf,
    #[command(flatten)]
    pub search: Search,
    /// How many parts to split the examples into.
    #[arg(long, value_name = "N", default_value_t = USUAL_FOLDS as u16, value_parser = value_parser!(u16).range(2..))]
    pub folds: u16,
    /// Another number gives another split.
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Give each fold's search the work of about this many seconds.
    #[arg(long, value_name = "S", default_value_t = USUAL_SECONDS_A_FOLD, value_parser = seconds)]
    pub timeout: f64,
    /// How many folds to learn at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    pub jobs: Option<u16>,
    /// Print one JSON object, also for errors.
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Bottom {
    /// A folder, a zip or a link.
    #[arg(value_name = "TASK")]
    pub dir: PathBuf,
    /// Which positive example, from 1.
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub example: usize,
    /// Print one JSON object, also for errors.
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Predict {
    /// From `learn --save`.
    pub model: PathBuf,
    /// Tables with the columns that the rules use, or Prolog files with facts and goals.
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub dates: Dates,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Form {
    Prolog,
    Sentences,
    Sql,
}

#[derive(Args)]
pub struct Dates {
    /// How to read 01/02/2024, where no other date shows it.
    #[arg(long = "dates", value_name = "ORDER", value_parser = one_of::<DateOrder>(&["day-first", "month-first"]))]
    pub order: Option<DateOrder>,
}

#[derive(Args)]
pub struct Mark {
    /// Your own copy, with its lesson.md: a folder, a zip or a link.
    pub exercise: PathBuf,
    /// Links, text files of links, zips, zips of those, or folders of any of them.
    #[arg(value_name = "HAND_IN", required = true)]
    pub hand_ins: Vec<PathBuf>,
    /// The most that the search of one hand-in may take.
    #[arg(long, value_name = "S", default_value_t = USUAL_SECONDS.into(), value_parser = seconds)]
    pub timeout: f64,
    /// Print CSV, with the written answers and the programs too.
    #[arg(long)]
    pub csv: bool,
}

#[derive(Args)]
pub struct Import {
    /// One or more tables, an Aleph .b file, or an Aleph program in one file.
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// The folder to write.
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// The column to learn [default: the first table's last column of classes]
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true)]
    pub target: Option<String>,
    /// Learn this one class, and not all.
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub positive: Option<String>,
    /// Held-out examples: a table with the same columns, or an Aleph .f file.
    #[arg(long, value_name = "FILE")]
    pub test: Vec<PathBuf>,
    #[command(flatten)]
    pub dates: Dates,
}

#[derive(Args)]
#[command(args_override_self = true)]
pub struct Search {
    /// How to search [default: combo]
    #[arg(long, value_parser = one_of::<Method>(&Method::WORDS))]
    strategy: Option<Method>,
    /// Allow for mislabelled examples: minimise size + false negatives + false positives.
    #[arg(long)]
    noisy: bool,
    /// The most variables in a clause, in place of the bias's.
    #[arg(long, value_name = "N")]
    max_vars: Option<usize>,
    /// The most literals in a body, in place of the bias's.
    #[arg(long, value_name = "N")]
    max_body: Option<usize>,
    /// The most clauses in a generated program, in place of the bias's.
    #[arg(long, value_name = "N")]
    max_clauses: Option<usize>,
    /// The steps that one proof may take [default: 200000, or more for very large examples]
    #[arg(long, value_name = "STEPS", value_parser = steps)]
    budget: Option<usize>,
    /// With `scryer`, every hypothesis is tested in Scryer Prolog [default: auto]
    #[arg(long, value_parser = one_of::<Engine>(&["auto", "scryer"]))]
    engine: Option<Engine>,
    /// With `clingo`, every hypothesis is an answer set. That is slower [default: auto]
    #[arg(long, value_parser = one_of::<Generator>(&["auto", "clingo"]))]
    generator: Option<Generator>,
}

impl Search {
    /// Reads the task. A flag overrides what its link or its zip says.
    pub fn open(&self, task: &Path) -> Result<Work, String> {
        Ok(self.apply(refute_native::read_work(task)?))
    }

    pub fn apply(&self, work: Work) -> Work {
        let own = &work.settings;
        let settings = Setup {
            strategy: self.strategy.unwrap_or(own.strategy),
            noisy: self.noisy || own.noisy,
            engine: self.engine.unwrap_or(own.engine),
            max_vars: self.max_vars.or(own.max_vars),
            max_body: self.max_body.or(own.max_body),
            max_clauses: self.max_clauses.or(own.max_clauses),
            budget: self.budget.or(own.budget),
            generator: self.generator.unwrap_or(own.generator),
        };
        Work { settings, ..work }
    }
}

/// The words are those of links and traces.
fn one_of<T>(words: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: DeserializeOwned + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(words)
        .try_map(|word| T::deserialize(IntoDeserializer::<value::Error>::into_deserializer(word)))
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| *seconds > 0.0).ok_or("give a number of seconds above 0")
}

fn steps(text: &str) -> Result<usize, String> {
    let steps = text.parse().ok().filter(|steps| (1..=MAX_BUDGET).contains(steps));
    steps.ok_or_else(|| format!("give a whole number of steps from 1 to {MAX_BUDGET}"))
}
