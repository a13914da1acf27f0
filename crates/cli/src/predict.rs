//! `refute predict` and `refute show`, which use a saved model.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use refute::unstable::NATIVE;
use refute_model::Model;
use refute_model::predict::{PROLOG, Source, Spreadsheet};
use refute_native::{aligned, read, read_within, unpacked};
use refute_share::folder::{WORKBOOKS, has_ending};
use refute_share::{attach, decode_text};

use crate::arguments::{Form, Predict};
use crate::print;

fn open(path: &Path) -> Result<Model, String> {
    Model::read(&path.to_string_lossy(), &read(path)?)
}

pub fn show(path: &Path, form: Form) -> Result<ExitCode, String> {
    let model = open(path)?;
    let text = match form {
        Form::Prolog => model.prolog(),
        Form::Sentences => model.sentences()?.join("\n"),
        Form::Sql => model.sql()?,
    };
    print(text.trim_end());
    Ok(ExitCode::SUCCESS)
}

pub fn run(options: &Predict) -> Result<ExitCode, String> {
    let model = open(&options.model)?;
    let (mut whole, mut streamed) = (Vec::new(), Vec::new());
    for path in &options.files {
        let name = path.to_string_lossy().into_owned();
        if has_ending(&name, PROLOG) {
            let (mut text, dir) =
                (decode_text(&read(path)?), path.parent().filter(|it| it.is_dir()));
            let mut load = |name: &str| {
                Ok(read_within(dir.unwrap_or(Path::new(".")), name).as_deref().map(decode_text))
            };
            attach(&mut text, &mut load).map_err(|error| error.to_string())?;
            whole.push((name, text.into_bytes()));
        } else if path.is_file() && !has_ending(&name, "zip") && !has_ending(&name, WORKBOOKS) {
            streamed.push(Source {
                path: name,
                open: Box::new(move || Ok(Box::new(File::open(path)?))),
            });
        } else {
            // A pipe can be read only once.
            whole.extend(unpacked(name, read(path)?)?);
        }
    }
    let files = Vec::from_iter(
        streamed.into_iter().chain(whole.iter().map(|(name, bytes)| Source::of(name, bytes))),
    );
    let mut sheet = Spreadsheet::new(Output(io::stdout().lock()));
    let summary = model.predict(&files, options.dates.order, &NATIVE.fallback, &mut sheet)?;
    sheet.finish()?;
    summary.notes.iter().for_each(|note| eprintln!("note: {note}"));
    if let Some(score) = summary.score {
        let said = format!(
            "{}. {}\n{}",
            score.share_right(summary.noun),
            score.about_guessing(),
            aligned(&score.grid())
        );
        eprintln!("note: By the classes that were given: {}", said.replace('\u{a0}', " "));
    }
    Ok(ExitCode::SUCCESS)
}

/// Ends the command quietly when its reader has gone away, as `head` does.
struct Output<W>(W);

impl<W: Write> Write for Output<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.0.write(bytes) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
            written => written,
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
