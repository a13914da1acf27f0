//! The tokens that have a value to work out: numbers and quoted text.

use std::borrow::Cow;
use std::rc::Rc;

use num_bigint::BigInt;

use super::lexer::Lexer;
use crate::Term;

/// Reading a number takes time that grows with the square of its length.
const MAX_DIGITS: usize = 10_000;

impl<'a> Lexer<'a> {
    pub(super) fn number(&mut self) -> Result<Term, String> {
        let start = self.at;
        let rest = &self.text.as_bytes()[start..];
        let length = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        // The usual case: a small whole argument.
        if length < 18 && matches!(rest.get(length), Some(b',' | b')' | b']')) {
            self.at += length;
            let append = |value, digit: &u8| value * 10 + i64::from(digit - b'0');
            return Ok(Term::Int(rest[..length].iter().fold(0, append)));
        }
        if self.eat("0'") {
            return self.character_code();
        }
        for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
            if self.eat_before_digit(prefix, radix) {
                return integer(&self.digits(radix), radix);
            }
        }
        let digits = self.digits(10);
        if self.peek() == Some('\'')
            && let Ok(radix @ 2..=36) = digits.parse()
            && self.eat_before_digit("'", radix)
        {
            return integer(&self.digits(radix), radix);
        }
        let fraction = self.eat_before_digit(".", 10);
        self.take_while(|c| c.is_ascii_digit());
        if fraction && self.eat("Inf") {
            return Ok(Term::Float(f64::INFINITY));
        }
        if fraction && self.eat("NaN") {
            return Ok(Term::Float(f64::NAN));
        }
        let exponent = matches!(self.peek(), Some('e' | 'E'))
            && ["e", "e+", "e-", "E", "E+", "E-"].iter().any(|e| self.eat_before_digit(e, 10));
        self.take_while(|c| c.is_ascii_digit());
        if !self.take_while(|c| c.is_alphanumeric() || c == '_').is_empty() {
            let word = super::excerpt(&self.text[start..self.at]);
            return Err(format!("A name cannot start with a digit. Quote it: `'{word}'`."));
        }
        if !fraction && !exponent {
            return integer(&digits, 10);
        }
        match self.text[start..self.at].replace(['_', ' '], "").parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(Term::Float(value)),
            _ => Err("This number is too large for a float.".into()),
        }
    }

    fn eat_before_digit(&mut self, prefix: &str, radix: u32) -> bool {
        let after = self.rest().strip_prefix(prefix);
        after.is_some_and(|rest| rest.starts_with(|c: char| c.is_digit(radix))) && self.eat(prefix)
    }

    /// A space that is followed by just three digits. Before any other number, SWI-Prolog would
    /// join the two as well, but there a comma is more likely to be missing.
    fn eat_space_in_number(&mut self) -> bool {
        let group =
            self.rest().strip_prefix(' ').map(|it| it.bytes().take_while(u8::is_ascii_digit));
        group.is_some_and(|digits| digits.count() == 3) && self.eat(" ")
    }

    /// Digits, perhaps in groups as in `1_000_000` or `1 000 000`.
    fn digits(&mut self, radix: u32) -> Cow<'a, str> {
        let mut digits = Cow::from(self.take_while(|c| c.is_digit(radix)));
        while self.eat_before_digit("_", radix) || radix == 10 && self.eat_space_in_number() {
            digits += self.take_while(|c| c.is_digit(radix));
        }
        digits
    }

    fn character_code(&mut self) -> Result<Term, String> {
        let character = match self.bump() {
            Some('\\') => self.escape()?,
            Some('\'') => {
                self.eat("'");
                Some('\'')
            }
            other => other,
        };
        let code = character.ok_or("`0'` needs a character after it.")?;
        Ok(Term::Int(u32::from(code).into()))
    }

    /// The text from the opening quote, which is next, to one of `closers`.
    pub(super) fn quoted(&mut self, closers: &[char]) -> Result<Cow<'a, str>, String> {
        self.bump();
        let mut text = Cow::from("");
        let mut fault = None;
        loop {
            text += self.take_while(|c| c != '\\' && c != '\n' && !closers.contains(&c));
            match self.peek() {
                Some('\\') => {
                    self.bump();
                    match self.escape() {
                        Ok(character) => text.to_mut().extend(character),
                        Err(message) => fault = fault.or(Some(message)),
                    }
                }
                None | Some('\n') => {
                    let closer = closers[0];
                    return Err(format!("This quote is not closed on its line. Add `{closer}`."));
                }
                Some(closer) => {
                    self.bump();
                    if self.peek() != Some(closer) {
                        return fault.map_or(Ok(text), Err);
                    }
                    self.bump();
                    text.to_mut().push(if "‘’".contains(closer) { '\'' } else { closer });
                }
            }
        }
    }

    /// What follows a backslash. Some escapes stand for nothing.
    fn escape(&mut self) -> Result<Option<char>, String> {
        if self.peek().is_some_and(|c| c.is_digit(8)) {
            return self.numeric_escape(8);
        }
        Ok(Some(match self.bump() {
            Some('a') => '\x07',
            Some('b') => '\x08',
            Some('e') => '\x1b',
            Some('f') => '\x0c',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('s') => ' ',
            Some('t') => '\t',
            Some('v') => '\x0b',
            Some(c @ ('\\' | '\'' | '"' | '`')) => c,
            Some('x') => return self.numeric_escape(16),
            Some(u @ ('u' | 'U')) => {
                let digits = self.rest().get(..if u == 'u' { 4 } else { 8 }).unwrap_or("");
                let character = character(digits, 16)?;
                self.at += digits.len();
                character
            }
            Some('c') => {
                self.take_while(char::is_whitespace);
                return Ok(None);
            }
            Some('\r') if self.eat("\n") => return Ok(None),
            Some('\n') | None => return Ok(None),
            Some(c) => {
                return Err(format!(
                    "`\\{c}` is no escape sequence. Write `\\\\` for a backslash."
                ));
            }
        }))
    }

    fn numeric_escape(&mut self, radix: u32) -> Result<Option<char>, String> {
        let digits = self.take_while(|c| c.is_digit(radix));
        self.eat("\\");
        character(digits, radix).map(Some)
    }
}

fn character(digits: &str, radix: u32) -> Result<char, String> {
    let character = u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
    character.ok_or_else(|| "This escape names no character. Write `\\\\` for a backslash.".into())
}

fn integer(digits: &str, radix: u32) -> Result<Term, String> {
    if let Ok(small) = i64::from_str_radix(digits, radix) {
        return Ok(Term::Int(small));
    }
    (digits.len() <= MAX_DIGITS)
        .then(|| BigInt::parse_bytes(digits.as_bytes(), radix))
        .flatten()
        .map(|big| Term::Big(Rc::new(big)))
        .ok_or_else(|| format!("This number is longer than the limit of {MAX_DIGITS} digits."))
}

pub(super) fn negate(number: Term) -> Term {
    match number {
        Term::Int(value) => Term::Int(-value),
        Term::Float(value) => Term::Float(-value),
        Term::Big(value) => {
            let value = -&*value;
            i64::try_from(&value).map_or_else(|_| Term::Big(Rc::new(value)), Term::Int)
        }
        other => other,
    }
}
