//! Aleph's tasks: a `.b` file with its `.f` and `.n`, or one file as SWISH has it.

mod bias;
mod modes;
mod source;

use refute_events::{Settings, Sources};
use refute_share::folder::{beside, has_ending, split_path};
use refute_share::{Work, attach, decode_text};

use self::source::{Section, Source};
use crate::names::excerpt;
use crate::{Converted, InputFile, stem};

/// The file that has the modes, if these files are Aleph's.
pub fn main_file(files: &[InputFile]) -> Result<Option<&InputFile>, String> {
    let is_single = |(path, bytes): &&InputFile| {
        !has_ending(path, "csv tsv f n zip") && decode_text(bytes).contains("begin_in_pos")
    };
    let mut found = Vec::from_iter(files.iter().filter(|it| has_ending(&it.0, "b")));
    if found.is_empty() {
        found.extend(files.iter().filter(is_single));
    }
    match (&found[..], files.iter().find(|it| has_ending(&it.0, "f n"))) {
        ([], Some((path, _))) => Err(format!(
            "{0}.b is missing. It has the modes and the background knowledge for {0}.f.",
            stem(path)
        )),
        ([one, other, ..], _) => {
            Err(format!("{} and {} are different tasks. Import one at a time.", one.0, other.0))
        }
        _ => Ok(found.pop()),
    }
}

pub fn convert(
    (path, bytes): &InputFile,
    files: &[InputFile],
    test: &[InputFile],
) -> Result<Converted, String> {
    let ((folder, name), mut text) = (split_path(path), decode_text(bytes));
    attach(&mut text, &mut |name| Ok(beside(files, folder, name).map(decode_text)))
        .map_err(|it| it.to_string())?;
    let mut source = Source::default();
    source.read(name, &text, Section::Background)?;
    let is_own = |it: &&InputFile| {
        split_path(&it.0).0 == folder && stem(&it.0).eq_ignore_ascii_case(stem(path))
    };
    read_examples(&mut source, files.iter().filter(is_own))?;
    if source.positives.is_empty() {
        return Err(format!(
            "{name} came with no positive example. They go in {}.f, or between `:- begin_in_pos.` and `:- end_in_pos.`",
            stem(path)
        ));
    }
    source.add_other_classes();
    let mut held_out = Source::default();
    read_examples(&mut held_out, test.iter())?;

    let translation = bias::translate(&source).map_err(|cause| format!("{name}: {cause}"))?;
    let mut left_out = [source.left_out.clone(), translation.left_out].concat();
    left_out.sort();
    left_out.dedup();
    let mut notes = translation.notes;
    notes.extend(
        (!left_out.is_empty()).then(|| format!("Not carried over: {}.", left_out.join(", "))),
    );
    let comment: String =
        notes.iter().map(|it| format!("% {}\n", it.replace(['`', '\n'], ""))).collect();
    let sources = Sources {
        bk: source.background(&translation.definitions),
        bias: if comment.is_empty() {
            translation.bias
        } else {
            format!("{comment}\n{}", translation.bias)
        },
        examples: source.examples(),
        test: (!test.is_empty()).then(|| held_out.examples()),
    };
    let settings = Settings { noisy: translation.is_noisy, ..Settings::default() };
    Ok(Converted {
        work: Work { title: excerpt(stem(path)), sources, settings, ..Work::default() },
        notes,
    })
}

fn read_examples<'f>(
    source: &mut Source,
    files: impl Iterator<Item = &'f InputFile>,
) -> Result<(), String> {
    for (path, bytes) in files.filter(|it| has_ending(&it.0, "f n")) {
        let section = if has_ending(path, "f") { Section::Positives } else { Section::Negatives };
        source.read(split_path(path).1, &decode_text(bytes), section)?;
    }
    Ok(())
}
