//! Queries that a person types, over the BK and a program.

use refute_logic::{Name, Sentence, Term, read_clauses, read_term};
use serde::{Deserialize, Serialize};

use crate::Scryer;
use crate::compile::{library_name, typed_name};
use crate::session::{Solutions, list, renumber};

const EVERYDAY: &str = "= \\= == \\== is < > =< >= member append length findall between";
/// A query may have endless answers, or none in any time.
const MAX_ANSWERS: usize = 20;
const MAX_INFERENCES: u64 = 2_000_000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Transcript {
    /// What the query wrote.
    pub output: String,
    /// Each `X = 1, Y = a`, or `true`. A query that fails has none.
    pub answers: Vec<String>,
    /// Why there may be more.
    pub cut_short: Option<String>,
}

impl Scryer {
    /// The error is a sentence about text that cannot be read, or about Scryer breaking down.
    pub fn console(&mut self, program: &str, query: &str) -> Result<Transcript, String> {
        let program = read_clauses(program).map_err(|error| format!("In the program, {error}"))?;
        let mut heads = program.iter().filter_map(|clause| clause.head.indicator());
        if let Some(taken) = heads.find(|head| self.source().defined.contains(head)) {
            return Err(format!("The background knowledge defines `{taken}` already."));
        }
        let query = query.trim_start().trim_start_matches("?-");
        let Sentence { term, variables, .. } = read_term(query).map_err(|error| error.message)?;
        let shown = (0..).zip(&variables).filter(|(_, name)| !name.starts_with('_'));
        let (template, names): (Vec<_>, Vec<_>) =
            shown.map(|(number, name)| (Term::Var(number), name.clone())).unzip();

        // Loading what later queries will want spares them a second boot.
        let own = self.source().defined.iter().map(|it| Term::Atom(it.name.clone()));
        let likely = list(own.chain(EVERYDAY.split(' ').map(Term::atom)).collect());
        let prepared = self.prepare(Some(&program), &[&term, &likely]);
        let goal = Term::apply("aloud", vec![Term::apply(library_name("call"), vec![term])]);
        let solved =
            prepared.and_then(|()| self.solve(&list(template), &goal, MAX_ANSWERS, MAX_INFERENCES));
        let Solutions { instances, ending, output } = solved.map_err(|error| error.0)?;
        Ok(Transcript {
            output: output.iter().map(written).collect(),
            answers: instances.iter().map(|it| bindings(as_typed(it, false), &names)).collect(),
            cut_short: describe(&as_typed(&ending, false)),
        })
    }
}

/// An error names predicates as they were compiled.
fn as_typed(term: &Term, is_in_error: bool) -> Term {
    let is_in_error = is_in_error || matches!(term.args_of("error"), Some([_, _]));
    let parts = || Vec::from_iter(term.children().map(|it| as_typed(it, is_in_error)));
    match term {
        Term::Atom(name) | Term::Compound(name, _) => {
            Term::apply(if is_in_error { typed_name(name) } else { name }, parts())
        }
        Term::List(items, tail) => {
            let mut parts = parts();
            let tail = tail.as_ref().map(|_| Box::new(parts.remove(items.len())));
            Term::List(parts, tail)
        }
        _ => term.clone(),
    }
}

fn bindings(mut values: Term, names: &[Name]) -> String {
    let mut seen = Vec::new();
    renumber(&mut values, &mut seen);
    let name_of = |number: usize| {
        let own = values.children().position(|value| *value == Term::Var(number as u32));
        own.map_or_else(
            || format!("_{}", refute_logic::variable_name(number as u32)).into(),
            |at| names[at].clone(),
        )
    };
    let variables: Vec<Name> = (0..seen.len()).map(name_of).collect();
    let pairs = names
        .iter()
        .zip(values.children())
        .map(|(name, value)| (name, value.with_names(&variables)));
    let bound: Vec<_> = pairs
        .filter(|(name, value)| ***name != **value)
        .map(|(name, value)| format!("{name} = {value}"))
        .collect();
    if bound.is_empty() { "true".into() } else { bound.join(", ") }
}

fn describe(ending: &Term) -> Option<String> {
    let (name, args) = ending.as_goal()?;
    let cause =
        args.first().map(|ball| ball.args_of("error").and_then(<[_]>::first).unwrap_or(ball));
    Some(match (&**name, cause) {
        ("complete", _) => return None,
        ("more", _) => format!("These are the first {MAX_ANSWERS} answers."),
        (_, None) => format!("Stopped after {MAX_INFERENCES} steps. The query may loop."),
        (_, Some(cause)) => match cause.as_goal().map(|(name, args)| (&**name, args)) {
            Some(("instantiation_error", _)) => "An argument needs a value, but is unbound.".into(),
            Some(("existence_error", [_, missing]))
                if let Some([Term::Atom(name), arity]) = missing.args_of("/") =>
            {
                let why = refute_logic::dialect::why_left_out(name);
                format!(
                    "{name}/{arity} is not {}.",
                    why.map_or("defined".into(), |why| format!("available: {why}"))
                )
            }
            _ => format!("The query threw {cause}."),
        },
    })
}

/// The text of a `format(Template, Arguments)` goal.
fn written(goal: &Term) -> String {
    let Some([template, arguments]) = goal.args_of("format") else { return String::new() };
    let plain = |term: &Term| match term {
        Term::Atom(text) | Term::Str(text) => text.to_string(),
        other => other.to_string(),
    };
    let mut arguments = if let Term::List(all, None) = arguments {
        all.iter()
    } else {
        std::slice::from_ref(arguments).iter()
    };
    let (template, mut text) = (plain(template), String::new());
    let mut characters = template.chars();
    while let Some(c) = characters.next() {
        match if c == '~' { characters.find(|c| !c.is_ascii_digit()) } else { None } {
            None => text.push(c),
            Some('n') => text.push('\n'),
            Some('~') => text.push('~'),
            Some('t' | '|' | '+') => {}
            Some('q' | 'p') => text.extend(arguments.next().map(Term::to_string)),
            Some(_) => text.extend(arguments.next().map(plain)),
        }
    }
    text
}
