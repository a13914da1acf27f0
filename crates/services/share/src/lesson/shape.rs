//! A program up to the names of its variables and the order of its clauses and literals.
//!
//! Hypotheses are flat (`name(A,red)`), so splitting their text is enough, and the page needs no
//! Prolog reader for it.

use refute_events::{Rule, infix, nesting};

const NEGATION: &str = "\\+";

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Shape(Vec<Rule>);

impl Shape {
    /// Clauses as the page prints them. One without `:-` is a headless pattern unless it ends
    /// with a full stop.
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let mut depth = nesting();
        let text: String =
            text.chars().filter(|&it| depth(it).is_none() || !it.is_whitespace()).collect();
        let rules: Vec<_> = clauses(&text).map(rule).collect();
        let literals = || rules.iter().flat_map(|rule| &rule.body);
        let is_literal = |it: &String| {
            it.ends_with(')') || !it.contains('(') && rules.iter().all(|it| !it.head.is_empty())
        };
        if rules.is_empty() || !literals().all(is_literal) {
            return Err(format!("`{text}` is not a program"));
        }
        Ok(Self(rules))
    }

    pub(super) fn matches(&self, program: &[Rule]) -> bool {
        is_written_as(program, &self.0)
    }
}

/// Of two programs that Refute printed.
pub fn same_program(one: &[Rule], other: &[Rule]) -> bool {
    is_written_as(one, other) && is_written_as(other, one)
}

/// Against a template, `X1` is an unknown. Elsewhere it is a variable like any other.
fn is_written_as(program: &[Rule], written: &[Rule]) -> bool {
    let all_among = |some: &[Rule], others: &[Rule]| {
        some.iter().all(|rule| others.iter().any(|other| same_rule(rule, other)))
    };
    if written.len() != program.len()
        || !all_among(written, program)
        || !all_among(program, written)
    {
        return false;
    }
    let (wanted, found) = (unknowns(written), unknowns(program));
    let is_as_often = |name: &&str| {
        wanted.iter().filter(|it| *it == name).count()
            == found.iter().filter(|it| *it == name).count()
    };
    found.is_empty() || wanted.iter().chain(&found).all(is_as_often)
}

pub(super) fn calls(program: &[Rule], name: &str) -> bool {
    let mut literals = program.iter().flat_map(|rule| &rule.body);
    literals.any(|literal| words(literal.trim_start_matches(NEGATION)).next() == Some(name))
}

/// A full stop within brackets is a decimal point. Any other ends a clause.
fn clauses(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = nesting();
    text.split_inclusive(move |symbol| depth(symbol) == Some(0) && symbol == '.')
}

fn rule(text: &str) -> Rule {
    let (head, body) = match text.split_once(":-") {
        Some(parts) => parts,
        None => text.strip_suffix('.').map_or(("", text), |fact| (fact, "")),
    };
    let mut depth = nesting();
    let literals =
        body.trim_end_matches('.').split(|symbol| depth(symbol) == Some(0) && symbol == ',');
    Rule { head: head.into(), body: literals.filter(|it| !it.is_empty()).map(prefixed).collect() }
}

/// `\=(A,B)` for `A\=B`. Any other literal stays as it is.
fn prefixed(literal: &str) -> String {
    let is_symbol = |symbol| "<=>\\@:".contains(symbol);
    let (sign, atom) = literal.strip_prefix(NEGATION).map_or(("", literal), |it| (NEGATION, it));
    let (left, rest) = atom.split_at(atom.find(is_symbol).unwrap_or(0));
    let right = rest.trim_start_matches(is_symbol);
    match left.is_empty() || left.contains('(') {
        true => literal.into(),
        false => format!("{sign}{}({left},{right})", &rest[..rest.len() - right.len()]),
    }
}

fn words(literal: &str) -> impl Iterator<Item = &str> {
    let (sign, atom) =
        literal.split_at(if literal.starts_with(NEGATION) { NEGATION.len() } else { 0 });
    let atom = atom.trim_start();
    let parts = infix(atom).map_or([atom, "", ""], |[left, name, right]| [name, left, right]);
    let words = parts.into_iter().flat_map(|part| {
        let mut depth = nesting();
        part.split(move |symbol| depth(symbol).is_some() && "(,) ".contains(symbol))
    });
    [sign].into_iter().chain(words).filter(|word| !word.is_empty())
}

/// For each unknown, the predicate that it is an argument of.
fn unknowns(program: &[Rule]) -> Vec<&str> {
    let is_unknown =
        |word: &&str| word.strip_prefix('X').is_some_and(|it| it.parse::<u32>().is_ok());
    let literals = program.iter().flat_map(|rule| rule.body.iter().chain([&rule.head]));
    let names = literals.flat_map(|literal| {
        let name = words(literal).find(|&word| word != NEGATION);
        words(literal).filter(is_unknown).filter_map(move |_| name)
    });
    names.collect()
}

type Renaming<'a> = Vec<(&'a str, &'a str)>;

fn same_rule(left: &Rule, right: &Rule) -> bool {
    left.body.len() == right.body.len()
        && extend(&Vec::new(), &left.head, &right.head)
            .is_some_and(|renaming| embeds(&renaming, &left.body, &right.body))
}

fn embeds<'a>(renaming: &Renaming<'a>, left: &'a [String], right: &'a [String]) -> bool {
    let Some((first, rest)) = left.split_first() else { return true };
    right
        .iter()
        .filter_map(|other| extend(renaming, first, other))
        .any(|longer| embeds(&longer, rest, right))
}

/// The one-to-one renaming that also makes these two literals equal.
fn extend<'a>(renaming: &Renaming<'a>, left: &'a str, right: &'a str) -> Option<Renaming<'a>> {
    let is_variable = |word: &str| word.starts_with(|c: char| c.is_uppercase() || c == '_');
    let mut renaming = renaming.clone();
    for (from, to) in words(left).zip(words(right)) {
        let fits = if is_variable(from) && is_variable(to) {
            renaming.iter().all(|&(old_from, old_to)| (old_from == from) == (old_to == to))
        } else {
            from == to
        };
        if !fits {
            return None;
        }
        renaming.push((from, to));
    }
    (words(left).count() == words(right).count()).then_some(renaming)
}
