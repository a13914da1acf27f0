//! A decision list in words: "if petal_length ≤ 2.5 then setosa".

use refute_events::{Rule, Step, nesting};

use crate::{Record, code};

/// How an imported table names the predicate for a column's empty cells.
const MISSING: &str = "missing_";

pub struct Reading {
    /// None for the default.
    pub conditions: Vec<String>,
    pub class: String,
}

struct Literal<'t> {
    is_negated: bool,
    name: &'t str,
    arguments: Vec<&'t str>,
}

impl<'t> Literal<'t> {
    fn of(text: &'t str) -> Self {
        let (atom, mut depth) = (text.strip_prefix("\\+ ").unwrap_or(text), nesting());
        let is_between = move |symbol| depth(symbol) == Some(1) && matches!(symbol, '(' | ',');
        let mut pieces = atom.strip_suffix(')').unwrap_or(atom).split(is_between);
        let name = pieces.next().unwrap_or_default();
        Self { is_negated: atom.len() < text.len(), name, arguments: pieces.collect() }
    }

    /// Its variable, its sign and its number.
    fn threshold(&self) -> Option<[&'t str; 3]> {
        match (self.name, &self.arguments[..]) {
            ("leq", &[variable, number]) if !is_variable(number) => Some([variable, "≤", number]),
            ("geq", &[variable, number]) if !is_variable(number) => Some([variable, "≥", number]),
            _ => None,
        }
    }
}

fn is_variable(text: &str) -> bool {
    matches!(text.as_bytes(), [b'A'..=b'Z' | b'_', ..])
}

/// Without its quotes, where those hide nothing.
fn plain(atom: &str) -> &str {
    let inner = atom.strip_prefix('\'').and_then(|it| it.strip_suffix('\''));
    inner
        .filter(|it| !it.is_empty() && !it.bytes().any(|it| matches!(it, b'\\' | b'\'')))
        .unwrap_or(atom)
}

/// A condition that is not about the subject alone stays Prolog.
pub fn read(rule: &Rule, class_argument: usize) -> Reading {
    let (head, texts) = (Literal::of(&rule.head), rule.conditions());
    let body = Vec::from_iter(texts.iter().map(|it| Literal::of(it)));
    let subject =
        head.arguments.get(usize::from(class_argument == 0)).filter(|_| head.arguments.len() == 2);
    // The column that a variable is the value of, if only thresholds use it.
    let column = |variable: &str| {
        let mut users =
            body.iter().filter(|it| it.arguments.contains(&variable) && it.threshold().is_none());
        let source = users.next().filter(|_| users.next().is_none() && variable != "_")?;
        (source.arguments.len() == 2
            && source.arguments.first() == subject
            && Some(&variable) != subject)
            .then(|| plain(source.name))
    };
    let condition = |(literal, text): (&Literal, &String)| {
        let (name, not) = (plain(literal.name), if literal.is_negated { "not " } else { "" });
        if let Some([variable, sign, number]) = literal.threshold() {
            return Some(format!("{} {sign} {number}", column(variable).unwrap_or(variable)));
        }
        Some(match literal.arguments[..] {
            _ if literal.arguments.first() != subject => code(text),
            [_] if let Some(column) = name.strip_prefix(MISSING) => {
                format!("{column} is {not}missing")
            }
            [_] => format!("{not}{name}"),
            [_, "_"] => format!("{name} has a value"),
            [_, value] if !is_variable(value) => format!("{name} is {not}{}", plain(value)),
            [_, value] if column(value).is_some() => return None,
            _ => code(text),
        })
    };
    let mut conditions = Vec::from_iter(body.iter().zip(texts).filter_map(condition));
    let others = head.arguments.iter().enumerate().filter(|it| it.0 != class_argument);
    if others.clone().any(|it| !is_variable(it.1)) {
        conditions.insert(0, format!("it matches {}", code(&rule.head)));
    }
    let assigned = rule.body.last().and_then(|it| Some(it.split_once('=')?.1));
    let class = assigned.or(head.arguments.get(class_argument).copied()).unwrap_or_default();
    Reading { conditions, class: plain(class).into() }
}

pub fn arrival(step: &Step) -> &'static str {
    match step.number {
        1 => {
            "The search starts from a list with no rules, which gives every row the class that matters most."
        }
        _ => {
            "A heuristic found this better list. It grows a rule from the conditions that best tell \
              the classes apart, and then tries adding, dropping and swapping rules and conditions."
        }
    }
}

pub fn test(step: &Step, run: &dyn Record) -> String {
    match step.test.missed {
        None => "It gives every row its class.".into(),
        Some(example) => format!(
            "It does not give every row its class: it misses {}.",
            code(run.example(example))
        ),
    }
}
