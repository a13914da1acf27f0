//! Writes terms as text that SWI-Prolog and our reader read back as the same terms.

use std::borrow::Cow;
use std::fmt::{self, Write};

use crate::operators::Operators;
use crate::read::is_symbol;
use crate::{Clause, Indicator, Name, Term};

const COMPARISON: u16 = 700;

thread_local! {
    static STANDARD: Operators = Operators::standard();
}

/// An atom as Prolog text, in quotes where it needs them.
pub fn quote_atom(name: &str) -> Cow<'_, str> {
    let word = name.starts_with(|c: char| c.is_alphabetic() && c.is_lowercase())
        && name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    let symbols = name.chars().all(is_symbol) && !name.contains("/*") && !matches!(name, "" | ".");
    if word || symbols || matches!(name, "!" | ";") {
        name.into()
    } else {
        quote(name, '\'').into()
    }
}

/// Whether every Prolog reads it between two arguments, as it does `\=` and `is`.
pub fn is_comparison(name: &str) -> bool {
    STANDARD.with(|it| it.roles(name).infix.is_some_and(|it| it.priority == COMPARISON))
}

/// `A` to `Z`, then `A1` and so on.
pub fn variable_name(number: u32) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) }
}

fn quote(text: &str, mark: char) -> String {
    let mut out = String::from(mark);
    for c in text.chars() {
        match c {
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            _ if c == mark || c == '\\' => out.extend(['\\', c]),
            _ if c.is_control() => out.push_str(&format!("\\x{:x}\\", u32::from(c))),
            _ => out.push(c),
        }
    }
    out.push(mark);
    out
}

struct Writer<'a> {
    out: String,
    operators: &'a Operators,
    variables: &'a [Name],
}

impl Writer<'_> {
    /// Adds a token, with a space where it would otherwise run into the one before.
    fn token(&mut self, text: &str) {
        if self.out.ends_with(is_symbol) && text.starts_with(is_symbol) {
            self.out.push(' ');
        }
        self.out.push_str(text);
    }

    fn term(&mut self, term: &Term, limit: u16) {
        match term {
            Term::Compound(name, args) => self.compound(name, args, limit),
            Term::List(items, tail) => {
                self.out.push('[');
                self.separated(items);
                if let Some(tail) = tail {
                    self.out.push('|');
                    self.term(tail, 999);
                }
                self.out.push(']');
            }
            leaf => self.leaf(leaf),
        }
    }

    #[inline(never)] // Keeps the frames of the recursion small.
    fn leaf(&mut self, term: &Term) {
        let text = match term {
            Term::Var(number) => match self.variables.get(*number as usize) {
                Some(name) => Cow::from(&**name),
                None => variable_name(*number).into(),
            },
            Term::Atom(name) => quote_atom(name),
            Term::Int(value) => value.to_string().into(),
            Term::Big(value) => value.to_string().into(),
            Term::Float(value) => float(*value).into(),
            Term::Str(text) => quote(text, '"').into(),
            Term::Compound(..) | Term::List(..) => unreachable!("`term` takes these"),
        };
        self.token(&text);
    }

    fn separated(&mut self, terms: &[Term]) {
        for (index, term) in terms.iter().enumerate() {
            if index > 0 {
                self.out.push(',');
            }
            self.term(term, 999);
        }
    }

    fn compound(&mut self, name: &str, args: &[Term], limit: u16) {
        match (args, self.operators.roles(name).infix) {
            ([left, right], Some(op)) => {
                let bracket = op.priority > limit;
                self.out.push_str(if bracket { "(" } else { "" });
                self.operand(left, op.left);
                if name.starts_with(char::is_alphabetic) {
                    write!(self.out, " {name} ").expect("a string takes any text");
                } else {
                    self.token(name);
                }
                self.operand(right, op.right);
                self.out.push_str(if bracket { ")" } else { "" });
            }
            ([inner], _) if name == "{}" => {
                self.out.push('{');
                self.term(inner, 1200);
                self.out.push('}');
            }
            _ => {
                self.token(&quote_atom(name));
                self.out.push('(');
                self.separated(args);
                self.out.push(')');
            }
        }
    }

    fn operand(&mut self, term: &Term, limit: u16) {
        let is_operator = |name| {
            let roles = self.operators.roles(name);
            roles.prefix.or(roles.infix).is_some() || name.starts_with(is_symbol)
        };
        let bracket = matches!(term, Term::Atom(name) if is_operator(name));
        self.out.push_str(if bracket { "(" } else { "" });
        self.term(term, limit);
        self.out.push_str(if bracket { ")" } else { "" });
    }
}

fn float(value: f64) -> String {
    let text = format!("{value:?}");
    match text.as_str() {
        "NaN" => "1.5NaN".into(),
        "inf" | "-inf" => text.replace("inf", "1.0Inf"),
        _ if text.contains('.') => text,
        _ => text.replace('e', ".0e"),
    }
}

fn written(variables: &[Name], write: impl FnOnce(&mut Writer)) -> String {
    STANDARD.with(|operators| {
        let mut writer = Writer { out: String::new(), operators, variables };
        write(&mut writer);
        writer.out
    })
}

impl Term {
    /// As it is written in a list or among arguments.
    pub fn as_argument(&self) -> String {
        let listed = Term::List(vec![self.clone()], None).to_string();
        listed[1..listed.len() - 1].into()
    }

    /// As it is written on one side of a comparison.
    pub fn as_operand(&self) -> String {
        written(&[], |writer| writer.operand(self, COMPARISON - 1))
    }

    /// As `to_string`, with these names for the first variables.
    pub fn with_names(&self, variables: &[Name]) -> String {
        written(variables, |writer| writer.term(self, 1200))
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.with_names(&[]))
    }
}

impl fmt::Display for Indicator {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", quote_atom(&self.name), self.arity)
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&written(&[], |writer| {
            writer.operand(&self.head, 1199);
            for (index, goal) in self.body.iter().enumerate() {
                writer.token(if index == 0 { ":- " } else { "," });
                writer.operand(goal, 999);
            }
            writer.token(".");
        }))
    }
}
