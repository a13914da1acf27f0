//! Shows diagnostics on standard error, under the lines that they are about.

use std::io::IsTerminal;
use std::path::Path;

use codespan_reporting::diagnostic::{self, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::termcolor::{ColorChoice, StandardStream};
use codespan_reporting::term::{self, Config};
use refute_events::{Diagnostic, File, Severity, Sources};
use refute_logic::Lines;

/// A longer line, as in generated data, is named but not shown.
const LONGEST_LINE_SHOWN: usize = 300;

pub fn show(dir: &Path, sources: &Sources, diagnostics: &[Diagnostic]) {
    let colour =
        if std::io::stderr().is_terminal() { ColorChoice::Auto } else { ColorChoice::Never };
    let mut stream = StandardStream::stderr(colour);
    for group in diagnostics.chunk_by(|a, b| a.file == b.file) {
        let text = match group[0].file {
            File::Bk => &sources.bk,
            File::Bias => &sources.bias,
            File::Examples => &sources.examples,
            File::Test => sources.test.as_deref().unwrap_or(""),
        };
        let path = refute_cli::find(dir, group[0].file).ok().flatten().unwrap_or_default();
        let (lines, file) = (Lines::new(text), SimpleFile::new(path.display().to_string(), text));
        for found in group {
            let severity = match found.severity {
                Severity::Error => diagnostic::Severity::Error,
                Severity::Warning => diagnostic::Severity::Warning,
            };
            let shown = diagnostic::Diagnostic::new(severity).with_message(&found.message);
            let start = lines.start_of(found.line);
            let line = text[start..].lines().next().unwrap_or("");
            let offset = |column: u32| {
                start + line.char_indices().nth(column as usize - 1).map_or(line.len(), |it| it.0)
            };
            let shown = if line.len() > LONGEST_LINE_SHOWN
                || line.contains(|c: char| c.is_control() && c != '\t')
            {
                shown.with_note(format!("at {}:{}:{}", file.name(), found.line, found.column))
            } else {
                shown.with_label(Label::primary(
                    (),
                    offset(found.column)..offset(found.column + found.length),
                ))
            };
            _ = term::emit(&mut stream, &Config::default(), &file, &shown);
        }
    }
}
