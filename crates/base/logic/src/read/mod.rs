//! Reads Prolog as SWI-Prolog does. An error costs one sentence, and reading goes on after it.

mod complaints;
mod lexer;
mod literals;
mod names;
mod parser;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use lexer::Kind;
pub(crate) use lexer::is_symbol;
use parser::{Parser, Quotes};

use crate::{Clause, Lines, Name, Span, Term};

/// No term read is deeper than this, so code that walks one may recurse. A list is one level.
pub const MAX_DEPTH: usize = 500;

/// A term that ends with a full stop.
#[derive(Clone, Debug)]
pub struct Sentence {
    pub term: Term,
    /// The name of each variable, by number. Every `_` has a number of its own.
    pub variables: Vec<Name>,
    pub span: Span,
}

#[derive(Clone, Debug, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
pub struct SyntaxError {
    pub span: Span,
    pub line: u32,
    pub column: u32,
    pub message: String,
}

/// The sentences of a text. It obeys the directives that change syntax, and yields them too.
pub struct Reader<'a> {
    text: &'a str,
    parser: Parser<'a>,
    lines: OnceCell<Lines<'a>>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, parser: Parser::new(text), lines: OnceCell::new() }
    }

    /// A reader for another text that knows the operators declared in this one so far.
    pub fn continue_with<'b>(&self, text: &'b str) -> Reader<'b> {
        let mut reader = Reader::new(text);
        reader.parser.operators = self.parser.operators.clone();
        reader.parser.lexer.operator_symbols.clone_from(&self.parser.lexer.operator_symbols);
        reader
    }

    /// Goes on with this part of its text.
    pub fn jump(&mut self, part: Range<usize>) {
        let text = self.text;
        (self.parser.lexer.text, self.parser.lexer.at) = (&text[..part.end], part.start);
        self.parser.advance();
    }

    /// The same for a part that is a whole file. As in SWI-Prolog, a first line that starts with `#`
    /// is skipped.
    pub fn start_file(&mut self, mut part: Range<usize>) {
        let file = &self.text[part.clone()];
        if file.trim_start_matches('\u{feff}').starts_with('#') {
            part.start += file.find('\n').unwrap_or(file.len());
        }
        self.jump(part);
    }

    /// Where the next sentence starts.
    pub fn offset(&self) -> usize {
        self.parser.token.span.start
    }

    fn sentence(&mut self, needs_full_stop: bool) -> Result<Sentence, SyntaxError> {
        let parser = &mut self.parser;
        let start = parser.token.span.start;
        let read = parser.sentence().and_then(|term| match parser.token.kind {
            Kind::FullStop => Ok(term),
            Kind::End if !needs_full_stop => Ok(term),
            _ => Err(parser.expected("a full stop (or `,` between goals)")),
        });
        match read {
            Ok(term) => {
                let span = Span { start, end: parser.advance().span.end };
                let variables = std::mem::take(&mut parser.variables);
                if let Some([directive]) = term.args_of(":-") {
                    self.obey(directive).map_err(|message| self.error(span, message.into()))?;
                }
                Ok(Sentence { term, variables, span })
            }
            Err(fault) => {
                parser.recover(start);
                Err(self.error(fault.span, fault.message))
            }
        }
    }

    fn obey(&mut self, directive: &Term) -> Result<(), &'static str> {
        if let Some([priority, kind, names]) = directive.args_of("op") {
            const USAGE: &str = "Declare an operator as in `:- op(700, xfx, likes).`";
            let (&Term::Int(priority @ 0..=1200), Term::Atom(kind)) = (priority, kind) else {
                return Err(USAGE);
            };
            let names =
                if let Term::List(all, _) = names { all } else { std::slice::from_ref(names) };
            for name in names {
                let Term::Atom(name) = name else { return Err(USAGE) };
                self.parser.lexer.operator_symbols.push_str(name);
                self.parser
                    .operators
                    .declare(priority as u16, kind, name)
                    .then_some(())
                    .ok_or(USAGE)?;
            }
        } else if let Some([Term::Atom(flag), Term::Atom(value)]) =
            directive.args_of("set_prolog_flag")
            && &**flag == "double_quotes"
        {
            self.parser.quotes = match &**value {
                "string" => Quotes::String,
                "codes" => Quotes::Codes,
                "chars" => Quotes::Chars,
                "atom" => Quotes::Atom,
                _ => {
                    return Err("`double_quotes` is one of `string`, `codes`, `chars` and `atom`.");
                }
            };
        } else if let Some([_, Term::List(parts, _)]) = directive.args_of("module") {
            parts.iter().try_for_each(|part| self.obey(part))?;
        } else if let Some([first, second]) = directive.args_of(",") {
            self.obey(first)?;
            self.obey(second)?;
        }
        Ok(())
    }

    fn error(&self, span: Span, message: String) -> SyntaxError {
        let lines = self.lines.get_or_init(|| Lines::new(self.text));
        SyntaxError {
            span,
            line: lines.line(span.start),
            column: lines.column(span.start),
            message,
        }
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Sentence, SyntaxError>;

    fn next(&mut self) -> Option<Self::Item> {
        (self.parser.token.kind != Kind::End).then(|| self.sentence(true))
    }
}

/// The clauses of a program, or its first error. A directive is an error.
pub fn read_clauses(text: &str) -> Result<Vec<Clause>, SyntaxError> {
    let mut reader = Reader::new(text);
    let mut clauses = Vec::new();
    while let Some(Sentence { term, span, .. }) = reader.next().transpose()? {
        let not_a_clause = || reader.error(span, "This is neither a fact nor a rule.".into());
        clauses.push(Clause::from_term(term).ok_or_else(not_a_clause)?);
    }
    Ok(clauses)
}

/// One term, with or without its full stop.
pub fn read_term(text: &str) -> Result<Sentence, SyntaxError> {
    let mut reader = Reader::new(text);
    let sentence = reader.sentence(false)?;
    match reader.parser.token.kind {
        Kind::End => Ok(sentence),
        _ => {
            Err(reader.error(reader.parser.token.span, "Nothing may follow the full stop.".into()))
        }
    }
}

/// The start of a text that may be too long for a message.
fn excerpt(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &text[..end]).into(),
        None => text.into(),
    }
}
