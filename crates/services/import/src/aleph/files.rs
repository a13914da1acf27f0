//! Which file has the task, and which have its examples.

use refute_events::enclosed::enclosed;
use refute_share::folder::{beside, has_ending, split_path};
use refute_share::{attach, decode_text};

use super::source::{EXAMPLE_FILES, Section, Source};
use crate::names::excerpt;
use crate::{InputFile, stem, test_words};

/// A file of examples, and their sign.
pub type Examples<'a> = (&'a InputFile, Section);

/// The file that has the modes, if these files are Aleph's or Progol's.
pub fn main_file(files: &[InputFile]) -> Result<Option<&InputFile>, String> {
    let is_single = |(path, bytes): &&InputFile| {
        let text = (!has_ending(path, "csv tsv f n zip")).then(|| decode_text(bytes));
        text.is_some_and(|it| {
            (has_modes(&it) || it.contains("begin_in_pos")) && !is_aleph(path, &it)
        })
    };
    let mut found = Vec::from_iter(files.iter().filter(|it| has_ending(&it.0, "b")));
    if found.is_empty() {
        found.extend(files.iter().filter(is_single));
    }
    if found.len() > 1 {
        let mut loaded = Vec::new();
        for file in &found {
            let (text, folder) = (with_what_it_loads(file, files)?, split_path(&file.0).0);
            let parts = enclosed(&text).1.into_iter().filter(|it| it.name != split_path(&file.0).1);
            loaded.extend(parts.filter_map(|it| beside(files, folder, it.name)));
        }
        let tasks = found.iter().filter(|it| !loaded.contains(&&it.1[..]));
        found = Some(Vec::from_iter(tasks.copied())).filter(|it| !it.is_empty()).unwrap_or(found);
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

fn has_modes(text: &str) -> bool {
    let mut directives = text.lines().filter_map(|it| it.trim_start().strip_prefix(":-"));
    directives.any(|it| it.trim_start().starts_with("modeh("))
}

/// Whether it is the learner's own source, which a task may load from its folder.
fn is_aleph(path: &str, text: &str) -> bool {
    let speaks_as_aleph =
        ["module(aleph", "aleph_version", "read_all("].iter().any(|it| text.contains(it));
    stem(path).to_lowercase().starts_with("aleph") && speaks_as_aleph && !has_modes(text)
}

pub fn with_what_it_loads(
    (path, bytes): &InputFile,
    files: &[InputFile],
) -> Result<String, String> {
    let (mut text, folder) = (decode_text(bytes), split_path(path).0);
    let mut load = |name: &str| {
        Ok(beside(files, folder, name).map(decode_text).filter(|it| !is_aleph(name, it)))
    };
    attach(&mut text, &mut load).map_err(|it| it.to_string())?;
    Ok(text)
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

/// Those to learn from, and those to hold out. `path` is the main file's.
pub fn choose_examples<'a>(
    path: &str,
    source: &Source,
    (files, test): (&'a [InputFile], &'a [InputFile]),
    remarks: &mut Vec<String>,
) -> [Vec<Examples<'a>>; 2] {
    let folder = split_path(path).0;
    let is_own = |it: &&InputFile| {
        split_path(&it.0).0 == folder && stem(&it.0).eq_ignore_ascii_case(stem(path))
    };
    let mut named = |settings| named_files(source, settings, (files, folder), remarks);
    let (training, set_aside) =
        (named(["train_pos", "train_neg"]), named(["test_pos", "test_neg"]));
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
    [training, tests]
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
