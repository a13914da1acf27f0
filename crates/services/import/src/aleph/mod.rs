//! Aleph's tasks: a `.b` file with its `.f` and `.n`, or one file as SWISH has it.

mod bias;
mod modes;
mod source;

use refute_events::{Settings, Sources};
use refute_share::folder::{beside, has_ending, split_path};
use refute_share::{Work, attach, decode_text};

use self::source::{EXAMPLE_FILES, Section, Source};
use crate::names::excerpt;
use crate::{Converted, InputFile, stem, test_words};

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

/// A file of examples, and their sign.
type Examples<'a> = (&'a InputFile, Section);

pub fn convert<'a>(
    (path, bytes): &InputFile,
    files: &'a [InputFile],
    test: &'a [InputFile],
) -> Result<Converted, String> {
    let ((folder, name), mut text) = (split_path(path), decode_text(bytes));
    attach(&mut text, &mut |name| Ok(beside(files, folder, name).map(decode_text)))
        .map_err(|it| it.to_string())?;
    let mut source = Source::default();
    source.read(name, &text, Section::Background)?;
    let is_own = |it: &&InputFile| {
        split_path(&it.0).0 == folder && stem(&it.0).eq_ignore_ascii_case(stem(path))
    };
    let mut remarks = Vec::new();
    let mut named =
        |source: &Source, settings| named_files(source, settings, (files, folder), &mut remarks);
    let (training, set_aside) =
        (named(&source, ["train_pos", "train_neg"]), named(&source, ["test_pos", "test_neg"]));
    let by_ending = |file: &'a InputFile| {
        let section =
            if has_ending(&file.0, "f") { Section::Positives } else { Section::Negatives };
        has_ending(&file.0, "f n").then_some((file, section))
    };
    let is_replaced = |it: &Examples| training.iter().any(|own| own.1 == it.1);
    let own = files.iter().filter(is_own).filter_map(by_ending).filter(|it| !is_replaced(it));
    let training = Vec::from_iter(own.chain(training.iter().copied()));
    let is_test = |it: &&InputFile| test_words(&it.0) > test_words(path);
    let dropped = Vec::from_iter(files.iter().filter(is_test).filter_map(by_ending));
    let tests = [Vec::from_iter(test.iter().filter_map(by_ending)), set_aside, dropped];
    let tests = tests.into_iter().find(|it| !it.is_empty()).unwrap_or_default();
    let unused = files
        .iter()
        .filter_map(by_ending)
        .filter(|it| training.iter().chain(&tests).all(|own| own.0 != it.0));
    remarks.extend(unused.map(|it| format!("{} is not used.", excerpt(split_path(&it.0.0).1))));
    if !tests.is_empty() && test.is_empty() {
        let names = Vec::from_iter(tests.iter().map(|it| excerpt(split_path(&it.0.0).1)));
        remarks.push(format!("The examples of {} are held out as the test.", names.join(" and ")));
    }
    read_examples(&mut source, &training)?;
    if source.positives.is_empty() {
        return Err(format!(
            "{name} came with no positive example. They go in {}.f, or between `:- begin_in_pos.` and `:- end_in_pos.`",
            stem(path)
        ));
    }
    source.add_other_classes();
    let mut held_out = Source::default();
    read_examples(&mut held_out, &tests)?;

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
        test: (!tests.is_empty()).then(|| held_out.examples()),
    };
    notes.extend(remarks);
    let settings = Settings { noisy: translation.is_noisy, ..Settings::default() };
    Ok(Converted {
        work: Work { title: excerpt(stem(path)), sources, settings, ..Work::default() },
        notes,
    })
}

/// The names that the settings of a `.b` file give to its files of examples.
pub fn example_files(text: &str) -> Vec<String> {
    let mut source = Source::default();
    // The import itself says what is wrong with it.
    if EXAMPLE_FILES.iter().any(|it| text.contains(it)) {
        _ = source.read("", text, Section::Background);
    }
    EXAMPLE_FILES.iter().flat_map(|it| source.files_named(it)).collect()
}

/// Those that two settings name: the positives', and the negatives'.
fn named_files<'a>(
    source: &Source,
    settings: [&str; 2],
    (files, folder): (&'a [InputFile], &str),
    remarks: &mut Vec<String>,
) -> Vec<Examples<'a>> {
    let mut found = Vec::new();
    for (setting, section) in settings.into_iter().zip([Section::Positives, Section::Negatives]) {
        for name in source.files_named(setting) {
            let exact = beside(files, folder, &name)
                .and_then(|bytes| files.iter().find(|it| std::ptr::eq(&it.1[..], bytes)));
            // The path may be one on its author's machine.
            match exact
                .or_else(|| files.iter().find(|it| split_path(&it.0).1 == split_path(&name).1))
            {
                Some(file) => found.push((file, section)),
                None => remarks.push(format!(
                    "`{setting}` names {}, which is not among the files.",
                    excerpt(&name)
                )),
            }
        }
    }
    found
}

fn read_examples(source: &mut Source, files: &[Examples]) -> Result<(), String> {
    let read = |((path, bytes), section): &Examples| {
        source.read(split_path(path).1, &decode_text(bytes), *section)
    };
    files.iter().try_for_each(read)
}
