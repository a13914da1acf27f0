//! What a mode says, with any terms in it taken apart.

use refute_logic::{Clause, Indicator, Term};

use crate::names::word;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    In,
    Out,
    Constant,
}

/// `+list`, `-item` or `#colour`.
#[derive(Clone, PartialEq, Eq)]
pub struct Marker {
    pub sign: Sign,
    pub of_type: String,
}

/// A term with a variable for each of its markers, in order.
pub struct Pattern {
    pub term: Term,
    pub markers: Vec<Marker>,
}

impl Marker {
    pub fn of(term: &Term) -> Option<Self> {
        let (sign, [of_type @ Term::Atom(_)]) = term.as_goal()? else { return None };
        let signs = [("+", Sign::In), ("-", Sign::Out), ("#", Sign::Constant)];
        let sign = signs.into_iter().find(|it| it.0 == &**sign)?.1;
        Some(Self { sign, of_type: of_type.as_goal()?.0.to_string() })
    }
}

impl Pattern {
    pub fn of(term: &Term) -> Self {
        fn replace(term: &Term, markers: &mut Vec<Marker>) -> Term {
            // Aleph reads a variable in a mode as anything.
            let marker = Marker::of(term).or_else(|| {
                matches!(term, Term::Var(_))
                    .then(|| Marker { sign: Sign::Out, of_type: "any".into() })
            });
            if let Some(marker) = marker {
                markers.push(marker);
                return Term::Var(markers.len() as u32 - 1);
            }
            let mut each = |all: &[Term]| Vec::from_iter(all.iter().map(|it| replace(it, markers)));
            match term {
                Term::Compound(name, args) => Term::Compound(name.clone(), each(args)),
                Term::List(items, tail) => {
                    Term::list(each(items), tail.as_ref().map(|it| replace(it, markers)))
                }
                _ => term.clone(),
            }
        }
        let mut markers = Vec::new();
        Self { term: replace(term, &mut markers), markers }
    }

    /// Whether it is a predicate with a name, and nothing but markers for arguments.
    pub fn is_flat(&self) -> bool {
        let is_named = self.term.as_goal().is_some_and(|it| !word(it.0).is_empty());
        is_named && self.term.children().all(|it| matches!(it, Term::Var(_)))
    }

    /// A name for a predicate that stands for it.
    pub fn wish(&self) -> String {
        fn add_words(term: &Term, words: &mut Vec<String>) {
            words.push(match term {
                Term::Var(_) => String::new(),
                Term::List(items, None) if items.is_empty() => "nil".into(),
                Term::List(..) => "list".into(),
                Term::Compound(name, _) => match &**name {
                    "=" => "match".into(),
                    "\\+" => "not".into(),
                    "\\=" | "\\==" => "differ".into(),
                    "<" => "less".into(),
                    ">" => "greater".into(),
                    "=<" => "at_most".into(),
                    ">=" => "at_least".into(),
                    name => name.into(),
                },
                other => other.to_string(),
            });
            term.children().for_each(|it| add_words(it, words));
        }
        let mut words = Vec::new();
        add_words(&self.term, &mut words);
        let is_bare_sign = words.iter().filter(|it| !it.is_empty()).count() == 1 && !self.is_flat();
        words.extend(self.markers.first().filter(|_| is_bare_sign).map(|it| it.of_type.clone()));
        word(&words.join(" "))
    }

    /// `leq` or `geq`, if it compares an input with a constant. Its definition may be in the BK.
    pub fn threshold(&self, clauses: &[Clause]) -> Option<&'static str> {
        let [Marker { sign: Sign::In, .. }, Marker { sign: Sign::Constant, .. }] =
            &self.markers[..]
        else {
            return None;
        };
        let predicate: Indicator = self.term.indicator()?;
        let own = clauses.iter().filter(|it| it.head.indicator().as_ref() == Some(&predicate));
        let mut defined =
            own.flat_map(|it| it.body.iter().filter_map(|goal| comparison(goal, &it.head)));
        comparison(&self.term, &self.term).or_else(|| defined.next())
    }
}

/// If the goal compares the two arguments of the head.
fn comparison(goal: &Term, head: &Term) -> Option<&'static str> {
    let ((name, [left, right]), (_, [first @ Term::Var(_), second @ Term::Var(_)])) =
        (goal.as_goal()?, head.as_goal()?)
    else {
        return None;
    };
    let is_upper = match &**name {
        "=<" | "<" => true,
        ">=" | ">" => false,
        _ => return None,
    };
    let is_straight = (left, right) == (first, second);
    (is_straight || (right, left) == (first, second)).then_some(if is_upper == is_straight {
        "leq"
    } else {
        "geq"
    })
}
