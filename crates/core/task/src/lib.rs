//! Turns the three texts into a checked [`Task`], or says what is wrong with them.

mod asp;
mod background;
mod bias;
mod examples;
pub mod infer;
mod model;
mod objective;
mod report;
mod saturation;
mod slips;
mod spelling;

use std::cell::OnceCell;

pub use asp::token::{asp_name, find_declaration, statements_of};
pub use background::NoScryer;
pub use model::*;
pub use objective::Objective;
use refute_events::{Diagnostic, File, Settings, Sources};
use refute_logic::asp::Clingo;
use refute_logic::{Reader, Term};
pub use saturation::Saturation;

use crate::background::{Knowledge, Packing};
use crate::examples::Labelled;
use crate::report::{Place, Report};

/// Reading takes several times the size of a file, and a tab has little memory.
pub const MAX_FILE_BYTES: usize = if cfg!(target_arch = "wasm32") { 64 << 20 } else { 512 << 20 };
/// Of a decision list. The search keeps a set of the examples for each.
pub const MAX_CLASSES: usize = 1_000;

/// The task, unless some diagnostic is an error. Errors come first, then warnings. A bias with
/// nothing but comments is replaced by the smallest that the examples and the BK suggest.
pub fn load(
    sources: &Sources,
    settings: &Settings,
    clingo: &mut dyn Clingo,
) -> (Option<Task>, Vec<Diagnostic>) {
    let inferred = OnceCell::new();
    let mut report = Report::new(sources);
    let task = read(sources, settings, clingo, &inferred, &mut report);
    (task.filter(|_| !report.has_errors()), report.finish())
}

/// Background knowledge by itself, or its first error.
pub fn load_background(text: &str) -> Result<Background, Diagnostic> {
    let sources = Sources { bk: text.into(), ..Sources::default() };
    let (mut knowledge, mut report) = (Knowledge::default(), Report::new(&sources));
    knowledge.consult(&mut Reader::new(text), File::Bk, &mut report, &mut |it, _, _| Some(it));
    match report.has_errors() {
        true => Err(report.finish().remove(0)),
        false => Ok(knowledge.finish()),
    }
}

fn read<'a>(
    sources: &Sources,
    settings: &Settings,
    clingo: &mut dyn Clingo,
    inferred: &'a OnceCell<String>,
    report: &mut Report<'a>,
) -> Option<Task> {
    for file in File::ALL {
        if report.text(file).len() > MAX_FILE_BYTES {
            let (name, limit) = (file.name(), MAX_FILE_BYTES >> 20);
            report.error(
                Place::top_of(file),
                format!("{name} is larger than the limit of {limit} MB."),
            );
        }
    }
    if report.has_errors() {
        return None;
    }

    let mut reader = Reader::new(&sources.bk);
    let mut knowledge = Knowledge::default();
    let is_blank = asp::token::tokens(&sources.bias).next().is_none();
    // Inferring a bias and deriving variants each go through every fact.
    let reads_all = is_blank
        || [&sources.bk, &sources.examples].iter().any(|it| it.contains("more_context_predicate"));
    knowledge.packing = if reads_all { Packing::Off } else { Packing::On };
    knowledge.consult(&mut reader, File::Bk, report, &mut |clause, _, _| Some(clause));
    knowledge.packing = Packing::Off;
    let mut read_examples = |file, knowledge: &mut Knowledge| {
        let reader = reader.continue_with(report.text(file));
        Labelled::read(reader, file, knowledge, report)
    };
    let training = read_examples(File::Examples, &mut knowledge);
    // What test.pl says besides its examples must not reach the search.
    let held_out = sources.test.as_ref().map(|_| {
        let mut wider = knowledge.clone();
        wider.packing = Packing::Ignored;
        let examples = read_examples(File::Test, &mut wider);
        (examples, wider.background.clauses.loose()[knowledge.places.len()..].to_vec())
    });
    knowledge.add_context_variants(report);
    knowledge.asked = training.goals().filter_map(|it| it.0.indicator()).collect();

    slips::in_arguments(&knowledge, &training, report);
    if is_blank && let Some((text, place)) = infer::first_bias(&knowledge, &training, report) {
        report.use_inferred_bias(inferred.get_or_init(|| text), place);
    }
    let goals = Vec::from_iter(training.goals().map(|it| it.0));
    let bias = match is_blank && inferred.get().is_none() {
        true => bias::Reading::default(),
        false => bias::read(&mut knowledge, &goals, settings, clingo, report),
    };
    let targets = bias.targets.as_deref();
    let examples = training.check(targets, settings.noisy, &knowledge, report);
    bias.check_against(&knowledge, &examples, settings, report);
    let held_out = held_out.map(|(examples, clauses)| HeldOut {
        examples: examples.check(targets, true, &knowledge, report),
        clauses,
    });
    let wants_directions = bias.wants_directions;
    let all = || examples.atoms();
    let has_callers = all().any(|it| it.indicator().is_some_and(|it| knowledge.defines(&it)));
    let has_open_calls = has_callers || !all().all(Term::is_ground);
    let mut bias = Bias { inferred: inferred.get().cloned(), has_open_calls, ..bias.checked? };
    // A caller may need two rules for one example, and neither then covers it alone.
    bias.constrains_whole_programs |= has_callers;
    let mut task = Task { bias, background: knowledge.finish(), examples, held_out };
    if wants_directions {
        infer::Survey::of(&task).add_directions(&mut task.bias);
    }
    Some(task)
}
