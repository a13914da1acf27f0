//! Cuts a bias into tokens, each spelt as clingo needs it. This is where Prolog habits (quoted
//! names, `\+`, `/* */`) and pasted typography become ASP.

use std::borrow::Cow;

use refute_logic::{Span, Term, read_term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Variable,
    Number,
    String,
    /// Punctuation, an operator or a `#word`.
    Symbol,
    /// Its text is the complaint.
    Bad,
}

#[derive(Clone)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub text: Cow<'a, str>,
    pub span: Span,
}

/// As typed and as clingo spells it, longest first.
const SYMBOLS: &[(&str, &str)] = &[
    ("=\\=", "!="),
    ("=:=", "="),
    ("\\==", "!="),
    (":-", ":-"),
    (":~", ":~"),
    ("..", ".."),
    ("**", "**"),
    ("!=", "!="),
    ("<>", "!="),
    ("\\=", "!="),
    ("==", "="),
    ("<=", "<="),
    ("=<", "<="),
    (">=", ">="),
];

impl Token<'_> {
    pub fn is(&self, symbol: &str) -> bool {
        self.kind == Kind::Symbol && self.text == symbol
    }
}

/// The ASP term that stands for a Prolog name: itself where it can be, a string otherwise.
pub fn asp_name(name: &str) -> String {
    let plain = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if plain && name != "not" { name.into() } else { asp_string(name) }
}

pub(crate) fn asp_string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut at, mut after_bracket, mut in_bounds) = (0, false, false);
    let last_block_end = text.rfind("*%");
    std::iter::from_fn(move || {
        at = skip_layout(text, at, last_block_end);
        let rest = &text[at..];
        let first = rest.chars().next()?;
        let unquoted = symbolic_name(rest).filter(|_| after_bracket);
        let (kind, spelling, length) = match unquoted.or_else(|| fraction(rest, in_bounds)) {
            Some(name) => (Kind::String, asp_string(name).into(), name.len()),
            None => token(rest, first),
        };
        let token = Token { kind, text: spelling, span: Span { start: at, end: at + length } };
        in_bounds = token.text == "bounds" || in_bounds && !token.is(".");
        (at, after_bracket) = (at + length, token.is("("));
        Some(token)
    })
}

/// The statements of a bias, without comments and with one space between tokens.
pub fn statements_of(bias: &str) -> Vec<String> {
    let all: Vec<Token> = tokens(bias).collect();
    let spelt =
        |statement: &[Token]| Vec::from_iter(statement.iter().map(|it| &*it.text)).join(" ");
    all.split_inclusive(|it| it.is(".")).map(spelt).collect()
}

/// The first statement of a bias that starts `name(`.
pub fn find_declaration(bias: &str, name: &str) -> Option<Span> {
    let all: Vec<Token> = tokens(bias).collect();
    let mut statements = all.split_inclusive(|it| it.is("."));
    let found = statements
        .find(|it| matches!(it, [first, next, ..] if first.text == name && next.is("(")))?;
    Some(Span { start: found[0].span.start, end: found.last()?.span.end })
}

fn skip_layout(text: &str, mut at: usize, last_block_end: Option<usize>) -> usize {
    let unseen = |c: char| c.is_whitespace() || "\u{feff}\u{200b}\u{2060}\u{1a}".contains(c);
    loop {
        let rest = text[at..].trim_start_matches(unseen);
        at = text.len() - rest.len();
        let past = |end: &str| rest[2..].find(end).map_or(rest.len(), |found| found + 4);
        // A `%*****` that nothing closes is a Prolog user's rule across the page.
        at += if rest.starts_with("%*") && last_block_end.is_some_and(|end| end >= at + 2) {
            past("*%")
        } else if rest.starts_with("/*") {
            past("*/")
        } else if rest.starts_with('%') {
            rest.find(['\n', '\r']).unwrap_or(rest.len())
        } else {
            return at;
        };
    }
}

/// The `>` of `body_pred(>,2)`, or a `not` in the same place.
fn symbolic_name(rest: &str) -> Option<&str> {
    let length = if rest.starts_with("not") { 3 } else { rest.find(|c| !"<=>\\@#:".contains(c))? };
    (length > 0 && rest[length..].trim_start().starts_with(',')).then(|| &rest[..length])
}

/// The `-0.5` of `bounds(leq,1,(-0.5,9))`. ASP has no fractions, so it travels as a string.
fn fraction(rest: &str, in_bounds: bool) -> Option<&str> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let unsigned = in_bounds.then(|| rest.strip_prefix('-').unwrap_or(rest))?;
    let (whole, after) = unsigned.split_at(digits(unsigned));
    let decimals = digits(after.strip_prefix('.')?);
    (!whole.is_empty() && decimals > 0).then(|| &rest[..rest.len() - after.len() + 1 + decimals])
}

fn token(rest: &str, first: char) -> (Kind, Cow<'_, str>, usize) {
    let in_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | '\u{300}'..='\u{36f}');
    let width = first.len_utf8();
    let word =
        || &rest[..rest[width..].find(|c| !in_word(c)).map_or(rest.len(), |end| end + width)];
    match first {
        '\'' | '‘' | '’' => {
            quoted(rest, &['\'', '‘', '’'][..if first == '\'' { 1 } else { 3 }])
        }
        '"' | '“' | '”' | '„' => {
            quoted(rest, &['"', '“', '”'][..if first == '"' { 1 } else { 3 }])
        }
        '#' => (Kind::Symbol, word().into(), word().len()),
        _ if first.is_alphanumeric() || first == '_' => {
            let (kind, spelling) = classify(word());
            (kind, spelling, word().len())
        }
        _ if rest.starts_with("\\+") => (Kind::Symbol, "not".into(), 2),
        _ if let Some((typed, meant)) = SYMBOLS.iter().find(|it| rest.starts_with(it.0)) => {
            (Kind::Symbol, (*meant).into(), typed.len())
        }
        _ if first.is_ascii_punctuation() => (Kind::Symbol, rest[..1].into(), 1),
        _ => {
            let fallback =
                format!("`{first}` cannot stand here. Quote the name that it is part of.");
            let complaint = read_term(&rest[..width]).map_or_else(|it| it.message, |_| fallback);
            (Kind::Bad, complaint.into(), width)
        }
    }
}

fn classify(word: &str) -> (Kind, Cow<'_, str>) {
    match word.trim_start_matches('_').chars().next() {
        _ if word.parse::<i32>().is_ok() => {
            (Kind::Number, word.parse::<i32>().unwrap_or(0).to_string().into())
        }
        _ if word.bytes().all(|byte| byte.is_ascii_digit()) => {
            (Kind::Bad, format!("A number in the bias is at most {}.", i32::MAX).into())
        }
        Some('0'..='9') => {
            (Kind::Bad, format!("A name cannot start with a digit. Quote it: `'{word}'`.").into())
        }
        None => (Kind::Variable, "_".into()),
        Some(first) if first.is_uppercase() && word.is_ascii() => (Kind::Variable, word.into()),
        Some(first) if first.is_uppercase() => {
            let codes: Vec<_> = word.chars().map(|c| u32::from(c).to_string()).collect();
            (Kind::Variable, format!("U{}", codes.join("_")).into())
        }
        _ if word == "not" => (Kind::Symbol, word.into()),
        _ if word.is_ascii() => (Kind::Name, word.into()),
        _ => (Kind::String, asp_string(word).into()),
    }
}

/// Finds the closing quote, and leaves the escapes to the Prolog reader.
fn quoted<'a>(rest: &'a str, closers: &[char]) -> (Kind, Cow<'a, str>, usize) {
    let mut characters = rest.char_indices().skip(1).peekable();
    let mut length = rest.len();
    while let Some((at, c)) = characters.next() {
        let closes = closers.contains(&c);
        if c == '\\' || closes && characters.peek().is_some_and(|next| next.1 == c) {
            characters.next();
        } else if closes || c == '\n' {
            length = at + c.len_utf8();
            break;
        }
    }
    let (kind, text) = match read_term(&rest[..length]).map(|sentence| sentence.term) {
        Ok(Term::Atom(text) | Term::Str(text)) if text.contains('\0') => {
            (Kind::Bad, "A name in the bias cannot contain the character U+0000.".into())
        }
        Ok(Term::Atom(name)) if asp_name(&name) == *name => (Kind::Name, name.to_string()),
        Ok(Term::Atom(text) | Term::Str(text)) => (Kind::String, asp_string(&text)),
        Ok(_) => (Kind::Bad, "These quotes do not match.".into()),
        Err(error) => (Kind::Bad, error.message),
    };
    (kind, text.into(), length)
}
