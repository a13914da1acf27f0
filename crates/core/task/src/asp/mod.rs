//! The bias as an ASP program: read, made safe, and split by whether it speaks of hypotheses.
//!
//! clingo is only ever given tokens that were parsed here, so a directive cannot hide from us in a
//! comment or a string.

#[cfg(test)]
mod against_clingo;
mod evaluate;
mod grounding;
pub(crate) mod parser;
pub(crate) mod syntax;
pub(crate) mod token;
mod vocabulary;

use refute_events::File;
use refute_logic::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::report::{Place, Report};
pub(crate) use parser::symbol;
use syntax::{Signature, Statement};
use token::{Kind, Token};

/// Far more than any bias has, and few enough to hold in a tab.
const MAX_TOKENS: usize = 2_000_000;

/// What the encoding says about the hypothesis being generated.
pub(crate) const ENCODING: [Signature; 10] = [
    ("head_literal", 4),
    ("body_literal", 4),
    ("clause", 1),
    ("clause_var", 2),
    ("body_var", 2),
    ("var_type", 3),
    ("body_size", 2),
    ("negated_literal", 4),
    ("magic_var", 2),
    ("vars", 2),
];

pub(crate) struct Program<'a> {
    source: &'a str,
    /// The user's own, then the definitions that they need.
    pub statements: Vec<Statement<'a>>,
    pub own_count: usize,
    /// For each statement, whether it depends on the hypothesis or on a choice of the solver's.
    varies: Vec<bool>,
    varying: FxHashSet<(String, usize)>,
}

pub(crate) fn place(span: Span) -> Place {
    Place { file: File::Bias, span }
}

impl<'a> Program<'a> {
    /// Leaves out the statements that it reports.
    pub fn read(report: &mut Report<'a>) -> Self {
        let source = report.text(File::Bias);
        let mut tokens: Vec<_> = token::tokens(source).take(MAX_TOKENS + 1).collect();
        if let Some(last) = tokens.get(MAX_TOKENS) {
            report.error(
                place(last.span),
                format!("A bias has at most {MAX_TOKENS} words and signs."),
            );
            tokens.clear();
        }
        let mut statements = Vec::new();
        let mut rest = &tokens[..];
        while !rest.is_empty() && !report.is_full(File::Bias) {
            let closer = if rest[0].is("#script") { "#end" } else { "." };
            let end =
                rest.iter().position(|token| token.is(closer)).map_or(rest.len(), |at| at + 1);
            let mut taken = end;
            if is_wanted(&rest[0], report) {
                let tokens = with_tuples(&rest[..end]);
                match parser::statement(&tokens, source) {
                    Ok(statement) => statements.extend(check_fact(statement, report)),
                    Err(fault) => {
                        report.error(place(fault.span), fault.message);
                        let resume = fault.resume_at.map(|at| tokens[at].span);
                        taken = resume
                            .and_then(|span| rest.iter().position(|it| it.span == span))
                            .unwrap_or(end);
                    }
                }
            }
            rest = &rest[taken..];
        }
        let own_count = statements.len();
        statements.extend(vocabulary::wanted_by(&statements));
        let (varies, varying) = find_varying(&statements);
        Self { source, statements, own_count, varies, varying }
    }

    pub fn fixed_statements(&self) -> impl Iterator<Item = &Statement<'a>> {
        self.statements.iter().zip(&self.varies).filter(|it| !it.1).map(|it| it.0)
    }

    pub fn varying_statements(&self) -> impl Iterator<Item = &Statement<'a>> {
        self.statements.iter().zip(&self.varies).filter(|it| *it.1).map(|it| it.0)
    }

    /// Whether one of the bias's own rules reads it.
    pub fn has_own_use_for(&self, signature: Signature) -> bool {
        self.statements[..self.own_count]
            .iter()
            .any(|it| it.defines_and_reads().1.contains(&signature))
    }

    /// Whether it is written as the Popper paper prints a bias, with `modeh` for `head_pred`.
    pub fn has_first_syntax(&self) -> bool {
        let defines =
            |it| self.statements.iter().any(|own| own.defines_and_reads().0.contains(&it));
        defines(("modeh", 2)) && !defines(("head_pred", 2))
    }

    pub fn is_varying(&self, (name, arity): Signature) -> bool {
        self.varying.contains(&(name.into(), arity))
    }

    /// Valid ASP with every token on the line where the user put it.
    pub fn text(&self) -> String {
        let (mut text, mut end) = (String::new(), 0);
        for token in self.statements.iter().flat_map(|statement| &statement.tokens) {
            let gap = &self.source[end.min(token.span.start)..token.span.start];
            text.extend(gap.matches('\n'));
            if !text.ends_with(['\n', '(']) && !["(", ")", ",", "."].iter().any(|it| token.is(it))
                || token.is("(") && !gap.is_empty()
            {
                text.push(' ');
            }
            text.push_str(&token.text);
            end = token.span.end;
        }
        text + "\n"
    }
}

/// False for the directives that clingo must not see.
fn is_wanted(first: &Token, report: &mut Report) -> bool {
    let why = match &*first.text {
        _ if first.kind != Kind::Symbol => return true,
        "#show" | "#defined" | "." => return false,
        "#script" | "#include" => "tasks arrive by link, so a bias runs no code and reads no files",
        "#minimize" | "#minimise" | "#maximize" | "#maximise" | ":~" => {
            "the learner already looks for the smallest program"
        }
        "#program" | "#external" | "#heuristic" | "#project" | "#edge" | "#theory" | "&" => {
            "a bias is made of facts, rules, constraints and `#const`"
        }
        _ => return true,
    };
    report.error(place(first.span), format!("`{}` is not allowed: {why}. Remove it.", first.text));
    false
}

/// Makes tuples of `(t)` and `[a,b]` where nothing else can be meant.
fn with_tuples<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    struct Bracket {
        wants_tuples: bool,
        lacks_comma: bool,
    }
    const WITH_TUPLES: [&str; 5] =
        ["type", "direction", "head_literal", "body_literal", "bad_body"];
    let (mut out, mut open) = (Vec::<Token>::with_capacity(tokens.len()), Vec::<Bracket>::new());
    for token in tokens {
        let respelt = |text: &'static str| Token { text: text.into(), ..token.clone() };
        if token.is("(") || token.is("[") {
            let inside = open.last().is_some_and(|bracket| bracket.wants_tuples);
            open.push(match out.last() {
                Some(name) if name.kind == Kind::Name => {
                    Bracket { wants_tuples: WITH_TUPLES.contains(&&*name.text), lacks_comma: false }
                }
                Some(before) => Bracket {
                    wants_tuples: inside,
                    lacks_comma: inside && (before.is(",") || before.is("(") && open.len() > 1),
                },
                None => Bracket { wants_tuples: false, lacks_comma: false },
            });
            out.push(respelt("("));
        } else if token.is(")") || token.is("]") {
            if open.pop().is_some_and(|it| it.lacks_comma) && !out[out.len() - 1].is("(") {
                out.push(respelt(","));
            }
            out.push(respelt(")"));
        } else {
            if let Some(bracket) = open.last_mut().filter(|_| token.kind == Kind::Symbol) {
                bracket.lacks_comma = false;
            }
            out.push(token.clone());
        }
    }
    out
}

/// Reports the capitals and hyphens that make a name mean something else to clingo.
fn check_fact<'a>(statement: Statement<'a>, report: &mut Report) -> Option<Statement<'a>> {
    if statement.fact().is_none() {
        return Some(statement);
    }
    let (tokens, errors) = (&statement.tokens, report.errors_in(File::Bias));
    let is_word = |token: &Token| token.kind != Kind::Symbol || token.is("-");
    for word in tokens.chunk_by(|a, b| is_word(a) && is_word(b) && a.span.end == b.span.start) {
        let place = place(Span { start: word[0].span.start, end: word[word.len() - 1].span.end });
        let typed = report.typed(place);
        if word.len() > 2 && word[0].kind != Kind::Number && word[1].is("-") {
            let fixed = typed.replace('-', "_");
            let message = format!(
                "`{typed}` reads as a subtraction. Write `{fixed}`, or quote it: `'{typed}'`."
            );
            report.error(place, message);
        } else if word[0].kind == Kind::Variable {
            let message = format!(
                "`{typed}` reads as a variable. Start a name with a lower-case letter, or quote \
                 it: `'{typed}'`."
            );
            report.error(place, message);
        }
    }
    (report.errors_in(File::Bias) == errors).then_some(statement)
}

fn find_varying(statements: &[Statement]) -> (Vec<bool>, FxHashSet<(String, usize)>) {
    let mut readers = FxHashMap::<Signature, Vec<usize>>::default();
    let mut pending = Vec::<Signature>::new();
    let uses: Vec<_> = statements.iter().map(Statement::defines_and_reads).collect();
    for (index, (statement, (defined, read))) in statements.iter().zip(&uses).enumerate() {
        // All the rules of a varying predicate vary, its facts too.
        for &signature in defined.iter().chain(read) {
            readers.entry(signature).or_default().push(index);
        }
        if !statement.head.is_empty() && statement.definite_head().is_none() {
            pending.extend(defined);
        }
    }
    pending.extend(ENCODING.iter().chain(&[("bad_body", 2)]));
    let (mut varies, mut varying) = (vec![false; statements.len()], FxHashSet::default());
    while let Some(signature) = pending.pop() {
        varying.insert((signature.0.to_string(), signature.1));
        for index in readers.remove(&signature).unwrap_or_default() {
            varies[index] = true;
            pending.extend(&uses[index].0);
        }
    }
    (varies, varying)
}
