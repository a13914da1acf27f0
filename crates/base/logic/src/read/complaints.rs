//! Says what is wrong when the next token is not the one wanted, and finds where to read on.

use super::excerpt;
use super::lexer::Kind;
use super::parser::{Fault, Parser};
use crate::Span;

impl Parser<'_> {
    #[cold]
    pub(super) fn expected(&self, wanted: &str) -> Box<Fault> {
        let Span { start, end } = self.token.span;
        let text = self.lexer.text;
        let found = excerpt(&text[start..end]);
        let message = match self.token.kind {
            Kind::Bad(ref message) => message.clone(),
            Kind::End => return self.after_previous(format!("The text ends here. Add {wanted}.")),
            Kind::Name(name) if let Some(meant) = mistyped_operator(name) => {
                format!("Prolog has no operator `{name}`. Write `{meant}`.")
            }
            Kind::Name("=") if text[..start].ends_with('!') => {
                "Prolog has no operator `!=`. Write `\\=`.".into()
            }
            Kind::Name(".") => "A full stop needs a space or a new line after it.".into(),
            _ if self.starts_clause() => {
                return self.after_previous(format!("This line seems unfinished. Add {wanted}."));
            }
            Kind::Name(name) if self.operators.roles(name).infix.is_some() => {
                format!("The operator `{found}` cannot follow the one before it. Add brackets.")
            }
            Kind::Punct(b'(') if start > self.previous_end => {
                format!("Expected {wanted}, but found `(`. No space may follow a predicate's name.")
            }
            _ if text[..self.previous_end].ends_with("not") => {
                format!("`not` is no operator in Prolog. Write `\\+ {found}`.")
            }
            _ => format!("Expected {wanted}, but found `{found}`."),
        };
        Box::new(Fault { span: self.token.span, message })
    }

    fn after_previous(&self, message: String) -> Box<Fault> {
        let end = self.previous_end;
        let start = self.lexer.text.floor_char_boundary(end.saturating_sub(1));
        Box::new(Fault { span: Span { start, end }, message })
    }

    /// A name at the very start of a line, after a line that does not run on, starts a clause.
    fn starts_clause(&self) -> bool {
        let text = self.lexer.text;
        matches!(self.token.kind, Kind::Name(_) | Kind::Quoted(_))
            && text[..self.token.span.start].ends_with('\n')
            && !text[..self.previous_end].ends_with([',', ';', '-', '>', '(', '['])
    }

    /// Skips the rest of the faulty sentence that began at `start`.
    pub(super) fn recover(&mut self, start: usize) {
        while self.token.span.start == start || !self.starts_clause() {
            if matches!(self.advance().kind, Kind::FullStop | Kind::End) {
                return;
            }
        }
    }
}

fn mistyped_operator(name: &str) -> Option<&'static str> {
    match name {
        "<=" => Some("=<"),
        "<-" | "-:" => Some(":-"),
        "<>" | "/=" => Some("\\="),
        "=/=" => Some("=\\="),
        "&" | "&&" | "and" => Some(","),
        "or" => Some(";"),
        _ => None,
    }
}
