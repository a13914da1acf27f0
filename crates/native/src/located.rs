//! Gives each diagnostic the name and the line of the file that it is about.

use std::ops::Range;

use refute_events::enclosed::enclosed;
use refute_events::{Diagnostic, File, Severity, Sources};
use refute_logic::Lines;
use serde::Serialize;

/// A diagnostic. One about a file that came with the task's own has that file's name and line.
#[derive(Serialize)]
pub struct Located {
    pub severity: Severity,
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub length: u32,
    pub message: String,
    /// Where the file's text is.
    #[serde(skip)]
    pub within: (File, Range<usize>),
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
