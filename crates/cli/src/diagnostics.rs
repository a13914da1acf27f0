//! Shows diagnostics on standard error, under the lines that they are about.

use std::io::IsTerminal;
use std::path::Path;

use codespan_reporting::diagnostic::{self, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::termcolor::{ColorChoice, StandardStream};
use codespan_reporting::term::{self, Config};
use refute_events::{Severity, Sources};
use refute_logic::Lines;
use refute_native::Located;

/// A longer line, as in generated data, is named but not shown.
const LONGEST_LINE_SHOWN: usize = 300;

pub fn show(dir: &Path, sources: &Sources, diagnostics: &[Located]) {
    let colour =
        if std::io::stderr().is_terminal() { ColorChoice::Auto } else { ColorChoice::Never };
    let mut stream = StandardStream::stderr(colour);
    for group in diagnostics.chunk_by(|a, b| a.within == b.within) {
        let Located { file: name, within: (file, range), .. } = &group[0];
        let text = &sources.text(*file)[range.clone()];
        let path = match dir.is_dir() {
            true if range.start == 0 => {
                refute_native::find(dir, *file).ok().flatten().unwrap_or_default()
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
