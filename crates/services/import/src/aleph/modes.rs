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
        let (sign, [of_type]) = term.as_goal()? else { return None };
        let signs = [("+", Sign::In), ("-", Sign::Out), ("#", Sign::Constant)];
        let sign = signs.into_iter().find(|it| it.0 == &**sign)?.1;
        let of_type = match of_type {
            Term::Atom(name) => name.to_string(),
            Term::Var(_) => "any".into(),
            // Any term may name a type, as `list(int)` does.
            term => term.to_string(),
        };
        Some(Self { sign, of_type })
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
        let tests = Vec::from_iter(own.filter(|it| !only_suggests_a_constant(it)));
        let mut found = tests
            .iter()
            .flat_map(|it| it.body.iter().filter_map(|goal| comparison(goal, &it.head)));
        let threshold = comparison(&self.term, &self.term).or(found.next())?;
        let does_no_more = |clause: &&Clause| {
            let are_variables = clause.head.children().all(|it| matches!(it, Term::Var(_)));
            let is_plain = |goal: &Term| {
                is_guard(goal)
                    || comparison(goal, &clause.head) == Some(threshold)
                    || equates(goal, &clause.head)
            };
            let relates = clause.head.var_count() == 1 || !clause.body.iter().all(is_guard);
            are_variables && relates && clause.body.iter().all(is_plain)
        };
        tests.iter().all(does_no_more).then_some(threshold)
    }

    /// The goals of a predicate that stands for it. A negation gives its constants no values, so they
    /// come first: from their type, or else from the negated goal's other answers.
    pub fn definition(&self, clauses: &[Clause]) -> Vec<Term> {
        let negated =
            self.term.args_of("not").or(self.term.args_of("\\+")).and_then(|it| it.first());
        let is_constant = |var: u32| self.markers[var as usize].sign == Sign::Constant;
        let constants =
            Vec::from_iter((0..self.markers.len() as u32).filter(|&it| is_constant(it)));
        let Some(goal) = negated.filter(|_| !constants.is_empty()) else {
            return vec![self.term.clone()];
        };
        let typed =
            |&var: &u32| Term::apply(&*self.markers[var as usize].of_type, vec![Term::Var(var)]);
        let mut goals = Vec::from_iter(constants.iter().map(typed));
        if !goals
            .iter()
            .all(|goal| clauses.iter().any(|it| it.head.indicator() == goal.indicator()))
        {
            let other = |it: &Term| match it {
                &Term::Var(var) if !is_constant(var) => Term::Var(var + self.markers.len() as u32),
                _ => it.clone(),
            };
            goals = Vec::from_iter(
                goal.as_goal()
                    .map(|it| Term::apply(it.0.clone(), it.1.iter().map(other).collect())),
            );
        }
        goals.push(self.term.clone());
        goals
    }
}

/// It is for when Aleph asks for the constant, perhaps with lists of the values of all the examples.
fn only_suggests_a_constant(Clause { head, body }: &Clause) -> bool {
    let Some((_, [input, constant])) = head.as_goal() else { return false };
    matches!(input, Term::List(..))
        || body.iter().any(|it| it.args_of("var") == Some(std::slice::from_ref(constant)))
}

/// A cut, or a check that an argument is a number.
fn is_guard(goal: &Term) -> bool {
    match goal.as_goal().map(|it| (&**it.0, it.1)) {
        Some(("not" | "\\+", [inner])) => inner.args_of("var").is_some(),
        Some((name, [Term::Var(_)])) => {
            ["nonvar", "ground", "number", "float", "integer"].contains(&name)
        }
        Some((name, [])) => name == "!",
        _ => false,
    }
}

fn equates(goal: &Term, head: &Term) -> bool {
    let sides = ["=", "==", "=:=", "is"].iter().find_map(|it| goal.args_of(it));
    sides.is_some_and(|it| {
        it.len() == 2
            && it[0] != it[1]
            && it.iter().all(|side| head.children().any(|own| own == side))
    })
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
