//! Prolog terms as trees. Lists are flat, so a long list is never a deep term.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigInt;

/// The text of an atom, a functor or a string.
pub type Name = Rc<str>;

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// Numbered from 0 within its clause.
    Var(u32),
    Atom(Name),
    Int(i64),
    /// Only for values outside `i64`.
    Big(Rc<BigInt>),
    Float(f64),
    Str(Name),
    /// Has at least one argument, and is never a list cell.
    Compound(Name, Vec<Term>),
    /// Items and the tail after `|`, which is never itself a list. `[]` has neither.
    List(Vec<Term>, Option<Box<Term>>),
}

/// A predicate's name and arity.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Indicator {
    pub name: Name,
    pub arity: usize,
}

/// `head :- body`, where `body` is a conjunction. A fact has no goals.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    pub head: Term,
    pub body: Vec<Term>,
}

/// No term holds a NaN.
impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Atom(text) | Self::Str(text) | Self::Compound(text, _) => text.hash(state),
            Self::Int(value) => value.hash(state),
            Self::Big(value) => value.hash(state),
            // Adding zero turns -0.0 into 0.0, which it equals.
            Self::Float(value) => (value + 0.0).to_bits().hash(state),
            Self::List(items, _) => items.len().hash(state),
            Self::Var(number) => number.hash(state),
        }
        self.children().for_each(|child| child.hash(state));
    }
}

impl Indicator {
    pub fn new(name: &str, arity: usize) -> Self {
        Self { name: name.into(), arity }
    }
}

impl Clause {
    /// `None` for a directive, and for a head that names no predicate.
    pub fn from_term(term: Term) -> Option<Self> {
        let (head, mut pending) = match term {
            Term::Compound(name, mut args) if &*name == ":-" && args.len() <= 2 => {
                let body = args.pop()?;
                (args.pop()?, vec![body])
            }
            fact => (fact, Vec::new()),
        };
        head.as_goal()?;
        let mut body = Vec::new();
        while let Some(goal) = pending.pop() {
            match goal {
                Term::Compound(name, args) if &*name == "," && args.len() == 2 => {
                    pending.extend(args.into_iter().rev());
                }
                goal => body.push(goal),
            }
        }
        Some(Self { head, body })
    }

    /// One more than the highest variable number.
    pub fn var_count(&self) -> u32 {
        self.body.iter().map(Term::var_count).fold(self.head.var_count(), u32::max)
    }
}

impl Term {
    pub fn atom(name: &str) -> Self {
        Self::Atom(name.into())
    }

    /// `name(args...)`, or the atom when there are no arguments.
    pub fn apply(name: impl Into<Name>, args: Vec<Term>) -> Self {
        if args.is_empty() { Self::Atom(name.into()) } else { Self::Compound(name.into(), args) }
    }

    /// `[items|tail]`, flattened when the tail is a list.
    pub fn list(mut items: Vec<Term>, tail: Option<Term>) -> Self {
        match tail {
            Some(Self::List(more, rest)) => {
                items.extend(more);
                Self::List(items, rest)
            }
            Some(tail) if items.is_empty() => tail,
            tail => Self::List(items, tail.map(Box::new)),
        }
    }

    /// The name and arguments of an atom or a compound.
    pub fn as_goal(&self) -> Option<(&Name, &[Term])> {
        match self {
            Self::Atom(name) => Some((name, &[])),
            Self::Compound(name, args) => Some((name, args)),
            _ => None,
        }
    }

    /// The arguments of a goal with this name.
    pub fn args_of(&self, name: &str) -> Option<&[Term]> {
        self.as_goal().filter(|goal| &**goal.0 == name).map(|goal| goal.1)
    }

    pub fn indicator(&self) -> Option<Indicator> {
        self.as_goal().map(|(name, args)| Indicator { name: name.clone(), arity: args.len() })
    }

    /// The terms directly inside this one.
    pub fn children(&self) -> impl Iterator<Item = &Term> {
        let (items, tail): (&[Term], _) = match self {
            Self::Compound(_, args) => (args, None),
            Self::List(items, tail) => (items, tail.as_deref()),
            _ => (&[], None),
        };
        items.iter().chain(tail)
    }

    /// One more than the highest variable number; 0 for a ground term.
    pub fn var_count(&self) -> u32 {
        match self {
            Self::Var(number) => number + 1,
            _ => self.children().map(Self::var_count).max().unwrap_or(0),
        }
    }

    pub fn is_ground(&self) -> bool {
        self.var_count() == 0
    }
}
