//! Aleph's tasks: a `.b` file with its `.f` and `.n`, or one file as SWISH, Progol or GILPS has it.

mod bias;
mod files;
mod modes;
mod progol;
mod settings;
mod source;

use refute_events::{Setup, Sources};
use refute_share::folder::split_path;
use refute_share::{Work, decode_text};

use self::files::{Examples, choose_examples, with_what_it_loads};
pub use self::files::{example_files, main_file};
use self::source::{Section, Source};
use crate::names::excerpt;
use crate::{Converted, InputFile, stem};

pub fn convert(
    main: &InputFile,
    files: &[InputFile],
    test: &[InputFile],
) -> Result<Converted, String> {
    let (path, text, mut remarks) = (&main.0, with_what_it_loads(main, files)?, Vec::new());
    let (name, mut source) = (split_path(path).1, Source::default());
    source.read(name, &text, Section::Background)?;
    let [training, tests] = choose_examples(path, &source, (files, test), &mut remarks);
    read_examples(&mut source, &training)?;
    // Only now is it known what the clauses of a target are.
    if let Some(mut again) = source.for_second_reading() {
        again.read(name, &text, Section::Background)?;
        read_examples(&mut again, &training)?;
        source = again;
    }
    let mut held_out = Source::default();
    read_examples(&mut held_out, &tests)?;
    let background = source.background(&[]);
    source.run_rules(&background)?;
    held_out.run_rules(&background)?;
    if source.positives.is_empty() {
        return Err(format!(
            "{name} came with no positive example. They go in {}.f, or between `:- begin_in_pos.` and `:- end_in_pos.`",
            stem(path)
        ));
    }
    source.add_other_classes();

    let translation =
        bias::translate(&source, &background).map_err(|cause| format!("{name}: {cause}"))?;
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
    let settings = Setup { noisy: translation.is_noisy, ..Setup::default() };
    Ok(Converted {
        work: Work { title: excerpt(stem(path)), sources, settings, ..Work::default() },
        notes,
    })
}

fn read_examples(source: &mut Source, files: &[Examples]) -> Result<(), String> {
    let read = |((path, bytes), section): &Examples| {
        source.read(split_path(path).1, &decode_text(bytes), *section)
    };
    files.iter().try_for_each(read)
}
