//! Cuts Prolog text into tokens. A bad token is a token too, so that reading can go on after it.

use std::borrow::Cow;

use crate::{Span, Term};

#[derive(Debug, PartialEq)]
pub(super) enum Kind<'a> {
    Name(&'a str),
    /// A quoted atom, which is never an operator.
    Quoted(Cow<'a, str>),
    Variable(&'a str),
    Number(Term),
    String(Cow<'a, str>),
    BackQuoted(Cow<'a, str>),
    /// One of `( ) [ ] { } , |`.
    Punct(u8),
    FullStop,
    End,
    Bad(String),
}

pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
}

pub(super) struct Lexer<'a> {
    pub text: &'a str,
    pub at: usize,
    /// The characters of the operators that the user has declared.
    pub operator_symbols: String,
}

/// Which bytes are ASCII letters, digits or `_`.
static IN_WORD: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

pub(crate) fn is_symbol(c: char) -> bool {
    matches!(c, '#' | '$' | '&' | '*' | '+' | '-' | '.' | '/' | ':' | '<'..='@' | '\\' | '^' | '~')
}

/// Includes what text pasted from slides and web pages brings along unseen.
fn is_layout(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{1a}')
}

fn is_word(c: char) -> bool {
    // Combining marks count, since macOS writes `é` as `e` and an accent.
    c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36f}' | '\u{93c}'..='\u{94d}')
}

impl<'a> Lexer<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        self.at += if found { expected.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !keep(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Megabytes of facts are nearly all brackets, commas and plain names, so those come first.
    #[inline]
    pub fn next(&mut self) -> Token<'a> {
        let start = self.at;
        let kind = match self.text.as_bytes().get(start) {
            Some(&punct @ (b'(' | b')' | b',')) => {
                self.at += 1;
                Kind::Punct(punct)
            }
            Some(b'a'..=b'z') => Kind::Name(self.word()),
            Some(b'0'..=b'9') if let Some(value) = self.plain_integer() => {
                Kind::Number(Term::Int(value))
            }
            _ => return self.next_after_layout(),
        };
        Token { kind, span: Span { start, end: self.at } }
    }

    /// A short one that ends an argument.
    #[inline]
    fn plain_integer(&mut self) -> Option<i64> {
        let rest = &self.text.as_bytes()[self.at..];
        let length = rest.iter().take(16).position(|byte| !byte.is_ascii_digit())?;
        matches!(rest[length], b',' | b')').then(|| {
            self.at += length;
            rest[..length].iter().fold(0, |value, digit| 10 * value + i64::from(digit - b'0'))
        })
    }

    fn next_after_layout(&mut self) -> Token<'a> {
        loop {
            self.take_while(is_layout);
            let start = self.at;
            let kind = match self.peek() {
                None => Kind::End,
                Some('%') => {
                    self.take_while(|c| c != '\n' && c != '\r');
                    continue;
                }
                Some('/') if self.eat("/*") => {
                    if let Some(length) = self.rest().find("*/") {
                        self.at += length + 2;
                        continue;
                    }
                    self.at = self.text.len();
                    Kind::Bad("This comment never ends. Close it with `*/`.".into())
                }
                Some(first) => self.token(first).unwrap_or_else(Kind::Bad),
            };
            return Token { kind, span: Span { start, end: self.at } };
        }
    }

    fn token(&mut self, first: char) -> Result<Kind<'a>, String> {
        let start = self.at;
        Ok(match first {
            '(' | ')' | '[' | ']' | '{' | '}' | ',' | '|' => {
                self.at += 1;
                Kind::Punct(first as u8)
            }
            '0'..='9' => Kind::Number(self.number()?),
            '\'' => Kind::Quoted(self.quoted(&['\''])?),
            '‘' | '’' => Kind::Quoted(self.quoted(&['’', '‘', '\''])?),
            '"' => Kind::String(self.quoted(&['"'])?),
            '“' | '”' | '„' => Kind::String(self.quoted(&['”', '“', '"'])?),
            '`' => Kind::BackQuoted(self.quoted(&['`'])?),
            _ if first == '_' || first.is_uppercase() => Kind::Variable(self.word()),
            _ if first.is_alphabetic() => Kind::Name(self.word()),
            _ if is_symbol(first) => match self.take_while(is_symbol) {
                "." if self.peek().is_none_or(|c| is_layout(c) || c == '%') => Kind::FullStop,
                "./*" => {
                    self.at = start + 1;
                    Kind::FullStop
                }
                name => Kind::Name(name),
            },
            _ => {
                self.bump();
                if let Some(complaint) = stray(first).filter(|_| !self.is_operator(first, start)) {
                    return Err(complaint);
                }
                Kind::Name(&self.text[start..self.at])
            }
        })
    }

    /// Whether a typographic character is an operator of the user's, or is being declared one.
    fn is_operator(&self, c: char, at: usize) -> bool {
        let in_declaration = || {
            let line = self.text[..at].rsplit(['\n', ')']).next().unwrap_or("");
            line.contains("op(") && !c.is_control()
        };
        self.operator_symbols.contains(c) || in_declaration()
    }

    fn word(&mut self) -> &'a str {
        let start = self.at;
        let rest = &self.text.as_bytes()[start..];
        self.at += rest.iter().position(|&byte| !IN_WORD[usize::from(byte)]).unwrap_or(rest.len());
        if self.text.as_bytes().get(self.at).is_some_and(|byte| !byte.is_ascii()) {
            self.take_while(is_word);
        }
        &self.text[start..self.at]
    }
}

/// Why a character cannot stand outside quotes, unless it is a symbol that can.
fn stray(c: char) -> Option<String> {
    let meant = match c {
        '‐'..='―' | '−' => "-",
        '←' | '⟵' => ":-",
        '≤' => "=<",
        '≥' => ">=",
        '≠' => "\\=",
        '¬' => "\\+",
        '∧' | '，' => ",",
        '（' => "(",
        '）' => ")",
        '。' => ".",
        '´' | '′' => "'",
        '…' => return Some("`…` is not Prolog. Write out what it stands for.".into()),
        _ if c.is_control() || c == '\u{fffd}' => {
            let code = u32::from(c);
            return Some(format!(
                "The character U+{code:04X} is not text. Save the file as UTF-8."
            ));
        }
        _ => return None,
    };
    Some(format!("`{c}` is a typographic character that Prolog does not read. Type `{meant}`."))
}
