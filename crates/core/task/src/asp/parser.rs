//! Parses one ASP statement from its tokens.

use refute_logic::{Span, Term, read_term};

use super::syntax::{Aggregate, Element, Expr, Literal, LiteralKind, Relation, Statement};
use super::token::{Kind, Token};

/// The parser and the grounder recurse, and must not run out of stack.
const MAX_NESTING: usize = 100;
const MAX_LITERALS: usize = 200;
const AGGREGATES: [&str; 4] = ["#count", "#sum", "#min", "#max"];
/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 7] =
    [&[".."], &["^"], &["?"], &["&"], &["+", "-"], &["*", "/", "\\"], &["**"]];

pub(crate) struct Fault {
    pub span: Span,
    pub message: String,
    /// The index of the token at which a new statement seems to start.
    pub resume_at: Option<usize>,
}

type Parse<T> = Result<T, Fault>;

struct Parser<'t, 'a> {
    tokens: &'t [Token<'a>],
    source: &'t str,
    at: usize,
    nesting: usize,
    literals: usize,
}

/// `tokens` is not empty, and ends at the first full stop if it has one.
pub(crate) fn statement<'a>(tokens: &[Token<'a>], source: &str) -> Parse<Statement<'a>> {
    let mut parser = Parser { tokens, source, at: 0, nesting: 0, literals: 0 };
    let (mut head, mut body, mut constant) = (Vec::new(), Vec::new(), None);
    if parser.eat("#const") {
        let name = parser.primary()?.as_name().cloned().ok_or_else(|| parser.expected("a name"))?;
        parser.expect("=", "`=`")?;
        constant = Some((name, parser.term()?));
    } else {
        if !parser.sees(":-") {
            head = parser.separated(&[";", "|", ","], |it| it.conditional(true))?;
        }
        if parser.eat(":-") && !parser.sees(".") {
            body = parser.separated(&[",", ";"], |it| it.conditional(false))?;
        }
    }
    parser.expect(".", "a full stop")?;
    Ok(Statement { head, body, constant, tokens: tokens.to_vec() })
}

/// A symbol as clingo prints it.
pub(crate) fn symbol(text: &str) -> Option<Expr> {
    let tokens: Vec<_> = super::token::tokens(text).collect();
    tokens.first()?;
    Parser { tokens: &tokens, source: text, at: 0, nesting: 0, literals: 0 }.term().ok()
}

impl Parser<'_, '_> {
    fn sees(&self, symbol: &str) -> bool {
        self.tokens.get(self.at).is_some_and(|token| token.is(symbol))
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let found = self.sees(symbol);
        self.at += usize::from(found);
        found
    }

    fn eat_any(&mut self, symbols: &[&'static str]) -> Option<&'static str> {
        symbols.iter().copied().find(|symbol| self.eat(symbol))
    }

    fn expect(&mut self, symbol: &str, wanted: &str) -> Parse<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    fn separated<T>(
        &mut self,
        separators: &[&'static str],
        mut item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat_any(separators).is_some() {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A literal, an aggregate, or `literal : condition`.
    fn conditional(&mut self, in_head: bool) -> Parse<Literal> {
        let literal = self.literal(Some(in_head))?;
        if !self.sees(":") {
            return Ok(literal);
        }
        let element =
            Element { terms: vec![], literal: Some(literal), condition: self.condition()? };
        let aggregate = Aggregate { function: ":", elements: vec![element], guards: vec![] };
        Ok(Literal { negations: 0, kind: LiteralKind::Aggregate(aggregate) })
    }

    fn condition(&mut self) -> Parse<Vec<Literal>> {
        if !self.eat(":") || [";", "}", ".", ":-"].iter().any(|end| self.sees(end)) {
            return Ok(Vec::new());
        }
        self.separated(&[","], |it| it.literal(None))
    }

    /// `in_head` is `None` where no aggregate may stand.
    fn literal(&mut self, in_head: Option<bool>) -> Parse<Literal> {
        self.literals += 1;
        if self.literals > MAX_LITERALS {
            return Err(self.fault(format!("A statement has at most {MAX_LITERALS} literals.")));
        }
        let negations = u8::from(self.eat("not")) + u8::from(self.eat("not"));
        let literal = |kind| Ok(Literal { negations, kind });
        if let Some(truth) = self.eat_any(&["#true", "#false"]) {
            let relation = Relation(if truth == "#true" { "=" } else { "!=" });
            return literal(LiteralKind::Compare(Expr::Int(0), relation, Expr::Int(0)));
        }
        if let Some(in_head) = in_head.filter(|_| self.sees_aggregate()) {
            return literal(self.aggregate(None, in_head)?);
        }
        let start = self.at;
        let left = self.term()?;
        let relation = self.eat_any(&Relation::ALL).map(Relation);
        if let Some(in_head) = in_head.filter(|_| self.sees_aggregate()) {
            let guard = (relation.unwrap_or(Relation("<=")).mirrored(), left);
            return literal(self.aggregate(Some(guard), in_head)?);
        }
        match relation {
            Some(relation) => literal(LiteralKind::Compare(left, relation, self.term()?)),
            None if is_atom(&left) => literal(LiteralKind::Atom(left)),
            None => Err(self.not_an_atom(start)),
        }
    }

    fn sees_aggregate(&self) -> bool {
        self.sees("{") || AGGREGATES.iter().any(|function| self.sees(function))
    }

    fn aggregate(&mut self, guard: Option<(Relation, Expr)>, in_head: bool) -> Parse<LiteralKind> {
        let function = self.eat_any(&AGGREGATES).unwrap_or("");
        self.eat("+");
        self.expect("{", "`{`")?;
        let element = |it: &mut Self| {
            let mut element = Element::default();
            if !function.is_empty() && !it.sees(":") {
                element.terms = it.separated(&[","], Self::term)?;
            }
            if function.is_empty() || in_head && it.eat(":") {
                element.literal = Some(it.literal(None)?);
            }
            Ok(Element { condition: it.condition()?, ..element })
        };
        let elements = if self.sees("}") { Vec::new() } else { self.separated(&[";"], element)? };
        self.expect("}", "`}`")?;
        let mut guards = Vec::from_iter(guard);
        let relation = self.eat_any(&Relation::ALL);
        if relation.is_some() || ![",", ";", ".", ":-"].iter().any(|end| self.sees(end)) {
            guards.push((Relation(relation.unwrap_or("<=")), self.term()?));
        }
        Ok(LiteralKind::Aggregate(Aggregate { function, elements, guards }))
    }

    fn term(&mut self) -> Parse<Expr> {
        self.binary(0)
    }

    /// Operators of this level or a tighter one.
    fn binary(&mut self, level: usize) -> Parse<Expr> {
        let outer = self.nesting;
        self.deepen()?;
        let mut left = match self.eat_any(&["-", "~"]) {
            Some(op) => match (op, self.binary(OPERATORS.len())?) {
                ("-", Expr::Int(value)) => Expr::Int(value.wrapping_neg()),
                (_, operand) => Expr::Op(op, vec![operand]),
            },
            None => self.primary()?,
        };
        while let Some((found, op)) =
            (level..OPERATORS.len()).find_map(|at| Some((at, self.eat_any(OPERATORS[at])?)))
        {
            self.deepen()?;
            left = Expr::Op(op, vec![left, self.binary(found + usize::from(op != "**"))?]);
        }
        self.nesting = outer;
        Ok(left)
    }

    fn deepen(&mut self) -> Parse<()> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(
                self.fault(format!("This is nested deeper than the limit of {MAX_NESTING}."))
            );
        }
        Ok(())
    }

    fn primary(&mut self) -> Parse<Expr> {
        let token = self.tokens.get(self.at).ok_or_else(|| self.expected("a term"))?;
        self.at += 1;
        Ok(match (token.kind, &*token.text) {
            (Kind::Number, digits) => Expr::Int(digits.parse().unwrap_or(0)),
            (Kind::Variable, _) if self.sees("(") && self.touches_previous() => {
                return Err(self.not_an_atom(self.at - 1));
            }
            (Kind::Variable, name) => Expr::Var(name.into()),
            (Kind::String, text) => match read_term(text).map(|sentence| sentence.term) {
                Ok(Term::Str(text)) => Expr::Str(text),
                _ => Expr::Str(text.into()),
            },
            (Kind::Name, name) if self.eat("(") => self.arguments(name)?,
            (Kind::Name, name) | (Kind::Symbol, name @ ("#inf" | "#sup")) => {
                Expr::Fun(name.into(), Vec::new())
            }
            (Kind::Symbol, "(") => self.arguments("")?,
            (Kind::Symbol, "|") => {
                let inner = self.term()?;
                self.expect("|", "`|`")?;
                Expr::Op("|", vec![inner])
            }
            _ => {
                self.at -= 1;
                return Err(self.expected("a term"));
            }
        })
    }

    /// What follows `name(`, which may be a pool of several argument lists.
    fn arguments(&mut self, name: &str) -> Parse<Expr> {
        let mut pool = self.separated(&[";"], |it| {
            let mut args = Vec::new();
            // `(,)` is the empty tuple too.
            if name.is_empty() && it.eat(",") {
                return Ok(Expr::Fun(name.into(), args));
            }
            while !(it.sees(")") || it.sees(";")) || !name.is_empty() && !args.is_empty() {
                args.push(it.term()?);
                match it.eat(",") {
                    false if name.is_empty() && args.len() == 1 => return Ok(args.remove(0)),
                    false => break,
                    true => {}
                }
            }
            Ok(Expr::Fun(name.into(), args))
        })?;
        self.expect(")", "`,` or `)`")?;
        Ok(if pool.len() == 1 { pool.remove(0) } else { Expr::Op(";", pool) })
    }

    fn touches_previous(&self) -> bool {
        self.tokens[self.at - 1].span.end == self.tokens[self.at].span.start
    }

    fn fault(&self, message: String) -> Fault {
        let span = self.tokens[self.at.min(self.tokens.len() - 1)].span;
        Fault { span, message, resume_at: None }
    }

    fn not_an_atom(&self, start: usize) -> Fault {
        let Span { start, .. } = self.tokens[start].span;
        let text = &self.source[start..self.tokens[self.at - 1].span.end];
        let name = text.split('(').next().filter(|name| !name.is_empty()).unwrap_or(text);
        let fixed = name.to_lowercase().replace('-', "_");
        let message = match fixed == name {
            true => format!("`{name}` is a value, where a declaration or a condition belongs."),
            false => format!(
                "`{name}` is no name in the bias: a name starts with a lower-case letter and has no hyphen. Write `{fixed}`."
            ),
        };
        Fault { span: Span { start, end: start + name.len() }, message, resume_at: None }
    }

    fn expected(&self, wanted: &str) -> Fault {
        let Some(token) = self.tokens.get(self.at) else {
            return self.fault(format!("The text ends here. Add {wanted}."));
        };
        let previous = self.tokens[self.at.saturating_sub(1)].span;
        if token.kind == Kind::Bad {
            self.fault(token.text.to_string())
        } else if token.is("@") {
            self.fault("A bias cannot call scripts with `@`, as tasks arrive by link.".into())
        } else if self.at > 0
            && (token.kind == Kind::Name || token.is(":-"))
            && self.source[previous.end..token.span.start].contains('\n')
        {
            let message = format!("This line seems unfinished. Add {wanted}.");
            Fault { span: previous, message, resume_at: Some(self.at) }
        } else {
            let found = &self.source[token.span.start..token.span.end];
            self.fault(format!("Expected {wanted}, but found `{found}`."))
        }
    }
}

fn is_atom(expr: &Expr) -> bool {
    match expr {
        Expr::Fun(name, _) => !name.is_empty(),
        Expr::Op(";", args) => args.iter().all(is_atom),
        Expr::Op("-", args) => matches!(&args[..], [only] if is_atom(only)),
        _ => false,
    }
}
