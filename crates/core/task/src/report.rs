//! Collects diagnostics, turning byte ranges into the lines and columns that people count.

use std::cell::OnceCell;

use refute_events::{Diagnostic, File, Severity, Sources};
use refute_logic::{Lines, Span};

/// For each file and severity. One more diagnostic says that the rest were left out.
const MAX_DIAGNOSTICS: usize = 100;
/// A message may quote a user's term of any size.
const MAX_MESSAGE_CHARACTERS: usize = 600;

#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub file: File,
    pub span: Span,
}

impl Place {
    /// For what is missing from a file altogether.
    pub fn top_of(file: File) -> Self {
        Self { file, span: Span::default() }
    }
}

pub(crate) struct Report<'a> {
    texts: [&'a str; 4],
    lines: [OnceCell<Lines<'a>>; 4],
    counts: [[usize; 2]; 4],
    diagnostics: Vec<Diagnostic>,
    /// Where to report what is wrong with a bias that the user did not write.
    stand_in: Option<Place>,
}

impl<'a> Report<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Self {
            texts: File::ALL.map(|file| sources.text(file)),
            lines: Default::default(),
            counts: Default::default(),
            diagnostics: Vec::new(),
            stand_in: None,
        }
    }

    /// Takes this for the text of the bias. Its diagnostics go to the place that it was inferred from.
    pub fn use_inferred_bias(&mut self, text: &'a str, inferred_from: Place) {
        (self.texts[File::Bias as usize], self.stand_in) = (text, Some(inferred_from));
    }

    pub fn has_inferred_bias(&self) -> bool {
        self.stand_in.is_some()
    }

    pub fn text(&self, file: File) -> &'a str {
        self.texts[file as usize]
    }

    /// The text at a place, as the user typed it.
    pub fn typed(&self, place: Place) -> &'a str {
        &self.text(place.file)[place.span.start..place.span.end]
    }

    /// The text of a line, which counts from 1.
    pub fn at_line(&self, file: File, line: u32) -> Place {
        let text = self.text(file);
        let start: usize = text.split_inclusive('\n').take(line as usize - 1).map(str::len).sum();
        let end = start + text[start..].lines().next().map_or(0, str::len);
        Place { file, span: Span { start, end } }
    }

    pub fn line(&self, place: Place) -> u32 {
        self.lines(place.file).line(place.span.start)
    }

    /// The first whole word `name` within a place, or else the place itself.
    pub fn narrow(&self, place: Place, name: &str) -> Place {
        let text = self.typed(place);
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        let mut starts = text.match_indices(name).map(|found| found.0);
        let whole = |&at: &usize| {
            !text[..at].ends_with(in_word) && !text[at + name.len()..].starts_with(in_word)
        };
        starts.find(whole).map_or(place, |at| {
            let start = place.span.start + at;
            Place { span: Span { start, end: start + name.len() }, ..place }
        })
    }

    pub fn error(&mut self, place: Place, message: impl Into<String>) {
        self.add(Severity::Error, place, message.into());
    }

    pub fn warn(&mut self, place: Place, message: impl Into<String>) {
        self.add(Severity::Warning, place, message.into());
    }

    pub fn add(&mut self, severity: Severity, place: Place, mut message: String) {
        let count = &mut self.counts[place.file as usize][severity as usize];
        *count += 1;
        match (*count).cmp(&(MAX_DIAGNOSTICS + 1)) {
            std::cmp::Ordering::Less => {}
            std::cmp::Ordering::Equal => {
                message = "More follow from here, and are not shown.".into()
            }
            std::cmp::Ordering::Greater => return,
        }
        if let Some((end, _)) = message.char_indices().nth(MAX_MESSAGE_CHARACTERS) {
            message.replace_range(end.., "...");
        }
        let place = self.stand_in.filter(|_| place.file == File::Bias).unwrap_or(place);
        let first_line = self.typed(place).lines().next().unwrap_or("");
        self.diagnostics.push(Diagnostic {
            severity,
            file: place.file,
            line: self.line(place),
            column: self.lines(place.file).column(place.span.start),
            length: first_line.chars().take(1000).count().max(1) as u32,
            message,
        });
    }

    pub fn errors_in(&self, file: File) -> usize {
        self.counts[file as usize][Severity::Error as usize]
    }

    /// True once reading more of the file would tell the user nothing.
    pub fn is_full(&self, file: File) -> bool {
        !self.has_room(file, Severity::Error)
    }

    pub fn has_room(&self, file: File, severity: Severity) -> bool {
        self.counts[file as usize][severity as usize] <= MAX_DIAGNOSTICS
    }

    pub fn has_errors(&self) -> bool {
        self.counts.iter().any(|counts| counts[Severity::Error as usize] > 0)
    }

    /// Errors first, then by place.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|it| (it.severity as u8, it.file, it.line, it.column));
        self.diagnostics.dedup();
        self.diagnostics
    }

    fn lines(&self, file: File) -> &Lines<'a> {
        self.lines[file as usize].get_or_init(|| Lines::new(self.text(file)))
    }
}
