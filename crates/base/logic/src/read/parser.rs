//! Operator-precedence parsing. Lists, arguments and conjunctions are read in loops; all else
//! recurses, to a depth that is limited.

use rustc_hash::FxHashMap;

use super::lexer::{Kind, Lexer, Token};
use super::literals::negate;
use super::names::Names;
use super::{MAX_DEPTH, excerpt};
use crate::operators::Operators;
use crate::{Name, Span, Term};

/// A clause body with more goals than this is bracketed into groups, to keep it shallow.
const LONGEST_CHAIN: usize = 200;
const ARGUMENT: u16 = 1200;

pub(super) struct Fault {
    pub span: Span,
    pub message: String,
}

type Parse<T> = Result<T, Box<Fault>>;

/// A term and how deep it is.
struct Tree(Term, usize);

/// Whether `,` and `|` are operators here, or separate arguments.
#[derive(Clone, Copy, PartialEq)]
enum Context {
    Term,
    Argument,
    Body,
}

/// The `double_quotes` flag.
#[derive(Clone, Copy)]
pub(super) enum Quotes {
    String,
    Codes,
    Chars,
    Atom,
}

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub token: Token<'a>,
    /// Where the token before `token` ends.
    pub previous_end: usize,
    pub operators: Operators,
    pub quotes: Quotes,
    pub variables: Vec<Name>,
    numbers: FxHashMap<&'a str, u32>,
    names: Names,
    /// Items of the lists and compounds being read, so that each is allocated once.
    items: Vec<Term>,
    nesting: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut lexer = Lexer { text, at: 0, operator_symbols: String::new() };
        Self {
            token: lexer.next(),
            lexer,
            previous_end: 0,
            operators: Operators::for_reading(),
            quotes: Quotes::String,
            variables: Vec::new(),
            numbers: FxHashMap::default(),
            names: Names::new(),
            items: Vec::new(),
            nesting: 0,
        }
    }

    pub fn advance(&mut self) -> Token<'a> {
        self.previous_end = self.token.span.end;
        std::mem::replace(&mut self.token, self.lexer.next())
    }

    /// The same, for a token that is not needed.
    #[inline(always)]
    fn skip(&mut self) {
        self.previous_end = self.token.span.end;
        self.token = self.lexer.next();
    }

    /// A whole term, up to its full stop.
    pub fn sentence(&mut self) -> Parse<Term> {
        self.variables.clear();
        if !self.numbers.is_empty() {
            self.numbers = FxHashMap::default();
        }
        self.items.clear();
        self.nesting = 0;
        Ok(self.expression(1200, Context::Term)?.0)
    }

    fn expression(&mut self, limit: u16, context: Context) -> Parse<Tree> {
        self.nesting += 1;
        if self.nesting > MAX_DEPTH {
            return Err(self.too_deep());
        }
        let (mut tree, priority) = self.operand(limit, context)?;
        if matches!(self.token.kind, Kind::Name(_)) || context != Context::Argument {
            tree = self.operators_after(tree, priority, limit, context)?;
        }
        self.nesting -= 1;
        Ok(tree)
    }

    #[inline(never)] // Keeps the frames of plain nesting small.
    fn operators_after(
        &mut self,
        mut left: Tree,
        mut priority: u16,
        limit: u16,
        context: Context,
    ) -> Parse<Tree> {
        loop {
            let name = match self.token.kind {
                Kind::Name(name) => name,
                Kind::Punct(b'|') if context != Context::Argument => "|",
                Kind::Punct(b',') if context != Context::Argument && limit >= 1000 => {
                    (left, priority) = (self.conjunction(left, context)?, 1000);
                    continue;
                }
                _ => return Ok(left),
            };
            let roles = self.operators.roles(name);
            let fits =
                |op: &crate::operators::Operator| op.priority <= limit && priority <= op.left;
            let (infix, postfix) = (roles.infix.filter(fits), roles.postfix.filter(fits));
            let Some(op) = infix.or(postfix) else { return Ok(left) };
            self.advance();
            if let Some(op) = postfix.filter(|_| infix.is_none() || !self.starts_operand()) {
                (left, priority) = (self.compound(name, [left])?, op.priority);
                continue;
            }
            let body = self.nesting == 1 && name == ":-";
            let right = self.expression(op.right, if body { Context::Body } else { context })?;
            (left, priority) = (self.compound(name, [left, right])?, op.priority);
        }
    }

    #[inline(never)]
    fn conjunction(&mut self, first: Tree, context: Context) -> Parse<Tree> {
        let mut goals = vec![first];
        while self.eat(b',') {
            goals.push(self.expression(999, context)?);
        }
        while context == Context::Body && goals.len() > LONGEST_CHAIN {
            let mut rest = std::mem::take(&mut goals).into_iter();
            while rest.len() > 0 {
                goals.push(self.chain(rest.by_ref().take(LONGEST_CHAIN / 4).collect())?);
            }
        }
        self.chain(goals)
    }

    fn chain(&mut self, mut goals: Vec<Tree>) -> Parse<Tree> {
        let last = goals.pop().expect("a conjunction has a goal");
        goals.into_iter().try_rfold(last, |rest, goal| self.compound(",", [goal, rest]))
    }

    fn operand(&mut self, limit: u16, context: Context) -> Parse<(Tree, u16)> {
        let calls = self.lexer.text.as_bytes().get(self.lexer.at) == Some(&b'(');
        let tree = match &self.token.kind {
            Kind::Name(_) | Kind::Quoted(_) if calls => self.call()?,
            &Kind::Name(name) => return self.after_name(name, limit, context),
            Kind::Punct(b'(') => self.bracketed(b')')?,
            Kind::Punct(b'[') => self.list()?,
            Kind::Punct(b'{') => self.braces()?,
            _ => self.leaf(calls)?,
        };
        Ok((tree, 0))
    }

    #[inline(never)]
    fn leaf(&mut self, calls: bool) -> Parse<Tree> {
        match self.token.kind {
            Kind::Variable(name) if calls => return Err(self.capitalised(name)),
            Kind::Punct(_) | Kind::FullStop | Kind::End | Kind::Bad(_) => {
                return Err(self.expected("a term"));
            }
            _ => {}
        }
        let term = match self.advance().kind {
            Kind::Variable(name) => self.variable(name),
            Kind::Number(number) => number,
            Kind::Quoted(text) => self.text(&text, Quotes::Atom),
            Kind::String(text) => self.text(&text, self.quotes),
            Kind::BackQuoted(text) => self.text(&text, Quotes::Codes),
            _ => unreachable!("`operand` takes the other tokens"),
        };
        Ok(Tree(term, 1))
    }

    /// An atom, a negative number, or a prefix operator and its operand.
    #[inline(never)]
    fn after_name(&mut self, name: &str, limit: u16, context: Context) -> Parse<(Tree, u16)> {
        self.advance();
        if name == "-"
            && self.token.span.start == self.previous_end
            && let Kind::Number(number) = &self.token.kind
        {
            let number = negate(number.clone());
            self.advance();
            return Ok((Tree(number, 1), 0));
        }
        if self.starts_operand()
            && let Some(op) = self.operators.roles(name).prefix
        {
            // SWI-Prolog also reads `X = \+ a`, where the operator binds too loosely.
            let operand = self.expression(op.right.min(limit), context)?;
            return Ok((self.compound(name, [operand])?, op.priority.min(limit)));
        }
        Ok((Tree(Term::Atom(self.intern(name)), 1), 0))
    }

    fn starts_operand(&self) -> bool {
        match self.token.kind {
            Kind::Punct(c) => b"([{".contains(&c),
            Kind::FullStop | Kind::End => false,
            Kind::Name(name) => {
                let roles = self.operators.roles(name);
                let after = self.lexer.rest();
                roles.infix.is_none()
                    || roles.prefix.is_some()
                    || after.starts_with(['(', ')', ',', ']', '.'])
            }
            _ => true,
        }
    }

    fn call(&mut self) -> Parse<Tree> {
        let name = match self.advance().kind {
            Kind::Name(name) => self.intern(name),
            Kind::Quoted(name) => self.intern(&name),
            _ => unreachable!("`operand` saw a name"),
        };
        self.advance();
        if self.eat(b')') {
            return Ok(Tree(Term::Atom(name), 1));
        }
        let (mut args, depth) = self.arguments()?;
        self.close(b')', "`,` or `)`")?;
        if args.len() == 2 && &*name == "[|]" {
            let tail = args.pop();
            return self.nested(Term::list(args, tail), depth);
        }
        self.nested(Term::Compound(name, args), depth)
    }

    fn arguments(&mut self) -> Parse<(Vec<Term>, usize)> {
        let (start, mut deepest) = (self.items.len(), 0);
        loop {
            let depth = match self.constant() {
                Some(constant) => {
                    self.items.push(constant);
                    self.skip();
                    1
                }
                None => {
                    let Tree(item, depth) = self.expression(ARGUMENT, Context::Argument)?;
                    self.items.push(item);
                    depth
                }
            };
            deepest = deepest.max(depth);
            if !self.eat(b',') {
                return Ok((self.items.drain(start..).collect(), deepest));
            }
        }
    }

    /// The token, if it is an atom or an integer and a whole argument, as in nearly every fact.
    #[inline(always)]
    fn constant(&mut self) -> Option<Term> {
        match (&self.token.kind, self.lexer.text.as_bytes().get(self.lexer.at)?) {
            (&Kind::Name(name), b',' | b')') => Some(Term::Atom(self.intern(name))),
            (&Kind::Number(Term::Int(value)), b',' | b')') => Some(Term::Int(value)),
            _ => None,
        }
    }

    #[inline(never)]
    fn list(&mut self) -> Parse<Tree> {
        self.advance();
        if self.eat(b']') {
            return Ok(Tree(Term::List(Vec::new(), None), 1));
        }
        let (items, mut depth) = self.arguments()?;
        let mut tail = None;
        if self.eat(b'|') {
            let rest = self.expression(ARGUMENT, Context::Argument)?;
            (tail, depth) = (Some(rest.0), depth.max(rest.1));
        }
        self.close(b']', if tail.is_some() { "`]`" } else { "`,` or `]`" })?;
        self.nested(Term::list(items, tail), depth)
    }

    #[inline(never)]
    fn braces(&mut self) -> Parse<Tree> {
        if self.lexer.rest().trim_start().starts_with('}') {
            self.advance();
            self.advance();
            return Ok(Tree(Term::Atom(self.intern("{}")), 1));
        }
        let inner = self.bracketed(b'}')?;
        self.compound("{}", [inner])
    }

    #[inline(never)]
    fn bracketed(&mut self, closer: u8) -> Parse<Tree> {
        self.advance();
        let inner = self.expression(1200, Context::Term)?;
        self.close(closer, if closer == b')' { "`)`" } else { "`}`" })?;
        Ok(inner)
    }

    #[inline(always)]
    fn eat(&mut self, punct: u8) -> bool {
        let found = matches!(self.token.kind, Kind::Punct(c) if c == punct);
        if found {
            self.skip();
        }
        found
    }

    fn close(&mut self, closer: u8, wanted: &str) -> Parse<()> {
        if self.eat(closer) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    fn compound<const N: usize>(&mut self, name: &str, args: [Tree; N]) -> Parse<Tree> {
        let depth = args.iter().map(|arg| arg.1).max().unwrap_or(0);
        let term = Term::Compound(self.intern(name), args.map(|arg| arg.0).into());
        self.nested(term, depth)
    }

    fn nested(&self, term: Term, inner_depth: usize) -> Parse<Tree> {
        if inner_depth < MAX_DEPTH { Ok(Tree(term, inner_depth + 1)) } else { Err(self.too_deep()) }
    }

    fn intern(&mut self, text: &str) -> Name {
        self.names.intern(text)
    }

    fn variable(&mut self, name: &'a str) -> Term {
        let fresh = self.variables.len() as u32;
        let number = if name == "_" { fresh } else { *self.numbers.entry(name).or_insert(fresh) };
        if number == fresh {
            let name = self.intern(name);
            self.variables.push(name);
        }
        Term::Var(number)
    }

    fn text(&mut self, text: &str, form: Quotes) -> Term {
        let code = |c| Term::Int(u32::from(c).into());
        let char = |c: char| Term::atom(c.encode_utf8(&mut [0; 4]));
        match form {
            Quotes::String => Term::Str(self.intern(text)),
            Quotes::Atom => Term::Atom(self.intern(text)),
            Quotes::Codes => Term::List(text.chars().map(code).collect(), None),
            Quotes::Chars => Term::List(text.chars().map(char).collect(), None),
        }
    }

    #[cold]
    fn too_deep(&self) -> Box<Fault> {
        let message = format!(
            "This term is nested deeper than the limit of {MAX_DEPTH}. Use a list for long data."
        );
        Box::new(Fault { span: self.token.span, message })
    }

    #[cold]
    fn capitalised(&self, name: &str) -> Box<Fault> {
        let name = excerpt(name);
        let message = format!(
            "`{name}` is a variable, so it cannot take arguments. Start a name with a lower-case \
             letter, or quote it: `'{name}'`. To call a variable, write `call({name},...)`."
        );
        Box::new(Fault { span: self.token.span, message })
    }
}
