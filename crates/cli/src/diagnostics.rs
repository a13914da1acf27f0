//! Shows diagnostics on standard error, under the lines that they are about.

use std::io::IsTerminal;
use std::ops::Range;
use std::path::Path;

use codespan_reporting::diagnostic::{self, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::termcolor::{ColorChoice, StandardStream};
use codespan_reporting::term::{self, Config};
use refute_events::enclosed::enclosed;
use refute_events::{Diagnostic, File, Severity, Sources};
use refute_logic::Lines;
use serde::Serialize;

/// A longer line, as in generated data, is named but not shown.
const LONGEST_LINE_SHOWN: usize = 300;

/// A diagnostic. One about a file that came with the task's own has that file's name and line.
#[derive(Serialize)]
pub struct Located {
    pub severity: Severity,
    pub file: String,
    pub line: u32,
    pub column: u32,
    length: u32,
    pub message: String,
    /// Where the file's text is.
    #[serde(skip)]
    within: (File, Range<usize>),
}

pub fn locate(diagnostics: Vec<Diagnostic>, sources: &Sources) -> Vec<Located> {
    let mut located = Vec::new();
    for group in diagnostics.chunk_by(|a, b| a.file == b.file) {
        let text = sources.text(group[0].file);
        let ((own_end, files), lines) = (enclosed(text), Lines::new(text));
        for Diagnostic { severity, file, line, column, length, message } in group.iter().cloned() {
            let inner =
                files.iter().rfind(|it| file != File::Bias && lines.line(it.range.start) <= line);
            let end = if file == File::Bias { text.len() } else { own_end };
            let (name, range) =
                inner.map_or((file.name(), 0..end), |it| (it.name, it.range.clone()));
            let line = line + 1 - lines.line(range.start);
            located.push(Located {
                severity,
                file: name.into(),
                line,
                column,
                length,
                message,
                within: (file, range),
            });
        }
    }
    located
}

pub fn show(dir: &Path, sources: &Sources, diagnostics: &[Located]) {
    let colour =
        if std::io::stderr().is_terminal() { ColorChoice::Auto } else { ColorChoice::Never };
    let mut stream = StandardStream::stderr(colour);
    for group in diagnostics.chunk_by(|a, b| a.within == b.within) {
        let Located { file: name, within: (file, range), .. } = &group[0];
        let text = &sources.text(*file)[range.clone()];
        let path = match dir.is_dir() {
            true if range.start == 0 => {
                refute_cli::find(dir, *file).ok().flatten().unwrap_or_default()
            }
            true => dir.join(name),
            false => name.into(),
        };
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
