//! ASP statements as trees: enough of clingo's language to tell what a bias depends on, how large
//! it grounds, and whether a constraint is of a usual kind.

use std::cmp::Ordering;
use std::fmt;

use refute_logic::{Name, Span};

use super::token::{Token, asp_string};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Expr {
    Int(i32),
    Str(Name),
    /// A constant has no arguments, and a tuple no name.
    Fun(Name, Vec<Expr>),
    Var(Name),
    /// Arithmetic, an interval (`..`), a pool (`;`) or an absolute value (`|`).
    Op(&'static str, Vec<Expr>),
}

/// One of `=`, `!=`, `<`, `<=`, `>` and `>=`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Relation(pub &'static str);

#[derive(Clone)]
pub(crate) struct Literal {
    /// How many `not`s precede it.
    pub negations: u8,
    pub kind: LiteralKind,
}

#[derive(Clone)]
pub(crate) enum LiteralKind {
    Atom(Expr),
    Compare(Expr, Relation, Expr),
    Aggregate(Aggregate),
}

/// Also a choice (`function` is empty) and a conditional literal (`:`).
#[derive(Clone)]
pub(crate) struct Aggregate {
    pub function: &'static str,
    pub elements: Vec<Element>,
    /// Each reads `aggregate relation bound`.
    pub guards: Vec<(Relation, Expr)>,
}

#[derive(Clone, Default)]
pub(crate) struct Element {
    pub terms: Vec<Expr>,
    pub literal: Option<Literal>,
    pub condition: Vec<Literal>,
}

#[derive(Clone)]
pub(crate) struct Statement<'a> {
    /// Empty in a constraint; several in a disjunction.
    pub head: Vec<Literal>,
    pub body: Vec<Literal>,
    /// The name and value of a `#const`, which has neither head nor body.
    pub constant: Option<(Name, Expr)>,
    pub tokens: Vec<Token<'a>>,
}

/// A predicate of the bias itself, such as `body_pred/2`.
pub(crate) type Signature<'a> = (&'a str, usize);

impl Expr {
    pub fn args_of(&self, name: &str) -> Option<&[Expr]> {
        match self {
            Self::Fun(found, args) if &**found == name => Some(args),
            _ => None,
        }
    }

    /// The text of a constant or a string.
    pub fn as_name(&self) -> Option<&Name> {
        match self {
            Self::Fun(name, args) if args.is_empty() && !name.is_empty() => Some(name),
            Self::Str(text) => Some(text),
            _ => None,
        }
    }

    pub fn children(&self) -> &[Expr] {
        match self {
            Self::Fun(_, args) | Self::Op(_, args) => args,
            _ => &[],
        }
    }

    /// True when clingo has nothing to work out.
    pub fn is_plain(&self) -> bool {
        !matches!(self, Self::Var(_) | Self::Op(..)) && self.children().iter().all(Self::is_plain)
    }

    pub fn each_variable<'a>(&'a self, visit: &mut impl FnMut(&'a str)) {
        match self {
            Self::Var(name) => visit(name),
            _ => self.children().iter().for_each(|child| child.each_variable(visit)),
        }
    }

    /// Taken as an atom, its predicate; a pool may have several.
    pub fn each_signature<'a>(&'a self, visit: &mut impl FnMut(Signature<'a>)) {
        match self {
            Self::Fun(name, args) => visit((name, args.len())),
            _ => self.children().iter().for_each(|child| child.each_signature(visit)),
        }
    }
}

impl Relation {
    pub const ALL: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];

    pub fn holds(self, order: Ordering) -> bool {
        match order {
            Ordering::Less => matches!(self.0, "!=" | "<" | "<="),
            Ordering::Equal => matches!(self.0, "=" | "<=" | ">="),
            Ordering::Greater => matches!(self.0, "!=" | ">" | ">="),
        }
    }

    /// The same relation with its sides exchanged.
    pub fn mirrored(self) -> Self {
        Self(match self.0 {
            "<" => ">",
            "<=" => ">=",
            ">" => "<",
            ">=" => "<=",
            symmetric => symmetric,
        })
    }
}

impl Literal {
    /// The atom of a literal without `not`.
    pub fn positive_atom(&self) -> Option<&Expr> {
        match &self.kind {
            LiteralKind::Atom(atom) if self.negations == 0 => Some(atom),
            _ => None,
        }
    }

    /// The predicates that it mentions anywhere.
    pub fn signatures(&self) -> Vec<Signature<'_>> {
        let mut found = Vec::new();
        match &self.kind {
            LiteralKind::Atom(atom) => atom.each_signature(&mut |it| found.push(it)),
            LiteralKind::Compare(..) => {}
            LiteralKind::Aggregate(aggregate) => {
                let inner = aggregate.elements.iter().flat_map(Element::literals);
                found.extend(inner.flat_map(Self::signatures));
            }
        }
        found
    }

    pub fn each_variable<'a>(&'a self, visit: &mut impl FnMut(&'a str)) {
        match &self.kind {
            LiteralKind::Atom(atom) => atom.each_variable(visit),
            LiteralKind::Compare(left, _, right) => {
                left.each_variable(visit);
                right.each_variable(visit);
            }
            LiteralKind::Aggregate(aggregate) => {
                aggregate.guards.iter().for_each(|guard| guard.1.each_variable(visit));
                for element in &aggregate.elements {
                    element.terms.iter().for_each(|term| term.each_variable(visit));
                    element.literals().for_each(|literal| literal.each_variable(visit));
                }
            }
        }
    }
}

impl Element {
    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.literal.iter().chain(&self.condition)
    }
}

impl Statement<'_> {
    pub fn span(&self) -> Span {
        Span { start: self.tokens[0].span.start, end: self.tokens[self.tokens.len() - 1].span.end }
    }

    /// The head of a rule that leaves the solver no choice.
    pub fn definite_head(&self) -> Option<&Expr> {
        if let [head] = &self.head[..] { head.positive_atom() } else { None }
    }

    pub fn fact(&self) -> Option<&Expr> {
        self.definite_head().filter(|_| self.body.is_empty())
    }

    /// The predicates that it derives, and those that it reads.
    pub fn defines_and_reads(&self) -> (Vec<Signature<'_>>, Vec<Signature<'_>>) {
        let mut defined = Vec::new();
        let mut read: Vec<_> = self.body.iter().flat_map(Literal::signatures).collect();
        for head in &self.head {
            let LiteralKind::Aggregate(choice) = &head.kind else {
                defined.extend(head.signatures());
                continue;
            };
            for element in &choice.elements {
                defined.extend(element.literal.iter().flat_map(Literal::signatures));
                read.extend(element.condition.iter().flat_map(Literal::signatures));
            }
        }
        (defined, read)
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined =
            |args: &[Expr], by: &str| args.iter().map(Self::to_string).collect::<Vec<_>>().join(by);
        match self {
            Self::Int(value) => write!(out, "{value}"),
            Self::Str(text) => out.write_str(&asp_string(text)),
            Self::Var(name) => out.write_str(name),
            Self::Fun(name, args) => match (&**name, &args[..]) {
                ("", [only]) => write!(out, "({only},)"),
                (name, []) if !name.is_empty() => out.write_str(name),
                _ => write!(out, "{name}({})", joined(args, ",")),
            },
            Self::Op("|", args) => write!(out, "|{}|", args[0]),
            Self::Op(op, args) if args.len() == 1 => write!(out, "{op}({})", args[0]),
            Self::Op(op, args) => write!(out, "({})", joined(args, &format!(" {op} "))),
        }
    }
}
