//! A task's own say in how it is drawn: comments in the BK such as
//!
//! ```text
//! %draw has_load(Car,Load) -> inside(Load,Car), colour(Load,red).
//! ```
//!
//! They are data. A pattern is matched against facts, and nothing in them is ever run.

use refute_events::{Diagnostic, File, Severity};
use refute_logic::{Clause, Term, read_term};

use crate::sketch::Colour;

const PREFIX: &str = "%draw ";
const SAMPLE: &str = "%draw red(X) -> colour(X,red).";
const MAX_DECLARATIONS: usize = 500;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Box,
    Wagon,
    Engine,
    Circle,
    Triangle,
    Diamond,
    Hexagon,
}

const SHAPES: [(&str, Shape); 7] = [
    ("box", Shape::Box),
    ("wagon", Shape::Wagon),
    ("engine", Shape::Engine),
    ("circle", Shape::Circle),
    ("triangle", Shape::Triangle),
    ("diamond", Shape::Diamond),
    ("hexagon", Shape::Hexagon),
];

/// Middle tones, which show on light and on dark paper.
const COLOURS: [(&str, &str); 12] = [
    ("red", "#d9483b"),
    ("orange", "#e8892b"),
    ("yellow", "#ecc83a"),
    ("gold", "#c9a227"),
    ("green", "#43a35e"),
    ("blue", "#417fd0"),
    ("purple", "#9462c2"),
    ("pink", "#e78bb4"),
    ("brown", "#9a6a3e"),
    ("grey", "#94979c"),
    ("black", "#2b2e33"),
    ("white", "#f6f5f0"),
];

/// What a declaration can say of a thing.
#[derive(Clone, PartialEq)]
pub enum Look {
    Shape(Shape),
    Colour(Colour),
    Width(f64),
    Height(f64),
    Turn(f64),
    Roof,
    Wheels(u8),
    X(f64),
    Y(f64),
    Beside(Term),
    Inside(Term),
    /// A column and a row, from 1 at the bottom left, in a grid of so many.
    Cell([u32; 4]),
}

/// Each as it is written. The first argument is the thing, except in `cell`.
const LOOKS: [(&str, usize, &str); 12] = [
    ("shape", 2, "shape(X,circle)"),
    ("colour", 2, "colour(X,red)"),
    ("width", 2, "width(X,3)"),
    ("height", 2, "height(X,3)"),
    ("turn", 2, "turn(X,90)"),
    ("roof", 1, "roof(X)"),
    ("wheels", 2, "wheels(X,2)"),
    ("x", 2, "x(X,4)"),
    ("y", 2, "y(X,4)"),
    ("beside", 2, "beside(Part,Whole)"),
    ("inside", 2, "inside(Part,Whole)"),
    ("cell", 4, "cell(Column,Row,10,10)"),
];

pub struct Declaration {
    pattern: Term,
    looks: Vec<Term>,
}

fn number(term: &Term, least: f64, most: f64) -> Result<f64, String> {
    let number = match *term {
        Term::Int(number) => Some(number as f64),
        Term::Float(number) => Some(number),
        _ => None,
    };
    number
        .filter(|it| (least..=most).contains(it))
        .ok_or(format!("`{term}` is not a number from {least} to {most}."))
}

fn one_of<T: Copy>(term: &Term, choices: &[(&str, T)]) -> Result<T, String> {
    let found = choices.iter().find(|it| matches!(term, Term::Atom(name) if **name == *it.0));
    let names = || Vec::from_iter(choices.iter().map(|it| it.0)).join(", ");
    found.map(|it| it.1).ok_or_else(|| format!("`{term}` is not one of {}.", names()))
}

fn look(name: &str, args: &[Term]) -> Result<Look, String> {
    let value = args.last().expect("every look has an argument");
    Ok(match name {
        "shape" => Look::Shape(one_of(value, &SHAPES)?),
        "colour" => Look::Colour(Colour(None, one_of(value, &COLOURS)?)),
        "width" => Look::Width(number(value, 0.5, 20.0)?),
        "height" => Look::Height(number(value, 0.5, 20.0)?),
        "turn" => Look::Turn(number(value, -360.0, 360.0)?),
        "roof" => Look::Roof,
        "wheels" => Look::Wheels(number(value, 0.0, 8.0)? as u8),
        "x" => Look::X(number(value, -1e9, 1e9)?),
        "y" => Look::Y(number(value, -1e9, 1e9)?),
        "beside" => Look::Beside(value.clone()),
        "inside" => Look::Inside(value.clone()),
        _ => {
            let [column, row, columns, rows] =
                [0, 1, 2, 3].map(|at| number(&args[at], 1.0, 50.0).map(|it| it as u32));
            Look::Cell([column?, row?, columns?, rows?])
        }
    })
}

fn matches<'t>(pattern: &Term, term: &'t Term, values: &mut [Option<&'t Term>]) -> bool {
    match (pattern, term) {
        (&Term::Var(var), _) => *values[var as usize].get_or_insert(term) == term,
        (Term::Compound(name, parts), Term::Compound(other, args)) => {
            name == other
                && parts.len() == args.len()
                && parts.iter().zip(args).all(|it| matches(it.0, it.1, values))
        }
        _ => pattern == term,
    }
}

impl Declaration {
    /// What it says, and of which thing, given a fact or a value. `None` if it does not match that,
    /// or a value there is not one that the look can take.
    pub fn looks(&self, term: &Term) -> Option<Vec<(Term, Look)>> {
        let mut values = vec![None; self.pattern.var_count() as usize];
        matches(&self.pattern, term, &mut values).then_some(())?;
        let value = |arg: &Term| match arg {
            &Term::Var(var) => values.get(var as usize).copied().flatten().cloned(),
            _ => Some(arg.clone()),
        };
        let filled = |written: &Term| {
            let (name, args) = written.as_goal()?;
            let args: Vec<Term> = args.iter().map(value).collect::<Option<_>>()?;
            Some((args[0].clone(), look(name, &args).ok()?))
        };
        self.looks.iter().map(filled).collect()
    }

    fn read(text: &str) -> Result<Self, String> {
        let term = read_term(text).map_err(|error| error.message)?.term;
        let Some([pattern @ Term::Compound(..), looks]) = term.args_of("->") else {
            return Err(format!("Write a fact's pattern, `->` and its looks, as in `{SAMPLE}`"));
        };
        let as_clause = Clause::from_term(Term::apply(":-", vec![pattern.clone(), looks.clone()]));
        let looks = as_clause.map_or(Vec::new(), |it| it.body);
        looks.iter().try_for_each(|look| check_look(look, pattern))?;
        Ok(Self { pattern: pattern.clone(), looks })
    }

    fn is_about_cells(&self) -> bool {
        self.looks.iter().any(|it| it.args_of("cell").is_some())
    }
}

fn check_look(written: &Term, pattern: &Term) -> Result<(), String> {
    let (name, args) = written.as_goal().map_or(("", &[][..]), |it| (it.0, it.1));
    let Some(&(_, arity, sample)) = LOOKS.iter().find(|it| it.0 == name) else {
        let names = LOOKS.map(|it| it.0).join(", ");
        let name = written.indicator().map_or(written.to_string(), |it| it.to_string());
        return Err(format!("`{name}` is no look. There are {names}."));
    };
    if args.len() != arity {
        return Err(format!(
            "`{name}` has the wrong number of arguments. Write it as in `{sample}`."
        ));
    }
    if args.iter().any(|arg| arg.var_count() > pattern.var_count()) {
        return Err(format!("`{name}` has a variable that the pattern does not."));
    }
    // The values that facts will supply are checked then.
    let fixed = args.iter().map(|arg| if arg.is_ground() { arg.clone() } else { Term::Int(1) });
    let is_named_by_facts = matches!(name, "shape" | "colour") && !args[1].is_ground();
    if is_named_by_facts { Ok(()) } else { look(name, &Vec::from_iter(fixed)).map(drop) }
}

/// Each one's line, from 1, and what it comes to.
fn written(bk: &str) -> impl Iterator<Item = (usize, &str, Result<Declaration, String>)> {
    let lines = bk.contains(PREFIX).then(|| bk.lines().zip(1..)).into_iter().flatten();
    let read = lines.filter_map(|(line, number)| {
        // Without an arrow, it is a comment that happens to start with the word.
        let text = line.trim_start().strip_prefix(PREFIX).filter(|it| it.contains("->"))?;
        Some((number, line, Declaration::read(text)))
    });
    read.take(MAX_DECLARATIONS)
}

pub fn declarations(bk: &str) -> Vec<Declaration> {
    written(bk).filter_map(|it| it.2.ok()).collect()
}

/// A warning for each declaration that can have no effect. None keeps a task from being learned.
pub fn check_declarations(bk: &str, clauses: &[Clause]) -> Vec<Diagnostic> {
    let fault = |declaration: Declaration| {
        let indicator = declaration.pattern.indicator()?;
        let (name, arity) = (&indicator.name, indicator.arity);
        let is_its_fact = |it: &Clause| {
            it.body.is_empty() && it.head.args_of(name).is_some_and(|args| args.len() == arity)
        };
        let has_effect = declaration.is_about_cells() || clauses.iter().any(is_its_fact);
        (!has_effect).then(|| {
            format!(
                "The background knowledge has no fact of `{indicator}`, and only facts are drawn."
            )
        })
    };
    let warning = |(line, text, read): (usize, &str, Result<Declaration, String>)| {
        Some(Diagnostic {
            severity: Severity::Warning,
            file: File::Bk,
            line: line as u32,
            column: 1,
            length: text.chars().count() as u32,
            message: format!("This `%draw` line has no effect. {}", read.map_or_else(Some, fault)?),
        })
    };
    written(bk).filter_map(warning).collect()
}
