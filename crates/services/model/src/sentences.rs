//! Rules in words, under the table's own headings: "if Petal length ≤ 2.5 then setosa".

use refute_import::schema::{ColumnSchema, Meaning, Role, Schema};
use refute_import::{INFINITY, Scale};
use refute_logic::{Clause, Term, variable_name};
use refute_words::{CODE_MARK, code};
use rustc_hash::FxHashMap;

use crate::scoring::{class_name, signs};

/// How an import names the predicate for a column's empty cells.
const MISSING: &str = "missing_";

pub struct Reading {
    /// None for a list's default. What has no words stays Prolog, and is marked as code.
    pub conditions: Vec<String>,
    pub class: String,
}

/// A clause taken apart.
pub(crate) struct Parts<'c> {
    /// The head's argument beside the class, if there is just one.
    pub subject: Option<&'c Term>,
    /// Each atom, and whether it is negated.
    pub conditions: Vec<(&'c Term, bool)>,
    pub class: Option<&'c Term>,
}

impl<'c> Parts<'c> {
    pub fn of(Clause { head, body }: &'c Clause, class_argument: Option<usize>) -> Self {
        let mut class = class_argument.and_then(|at| head.children().nth(at));
        let body = match &body[..] {
            [body @ .., cut, last]
                if *cut == Term::atom("!")
                    && let Some([_, own]) = last.args_of("=") =>
            {
                class = Some(own);
                body
            }
            body => body,
        };
        let condition = |goal: &'c Term| match goal.args_of("\\+") {
            Some([atom]) => (atom, true),
            _ => (goal, false),
        };
        let mut others = head.children().enumerate().filter(|it| Some(it.0) != class_argument);
        let subject = others.next().filter(|_| others.next().is_none()).map(|it| it.1);
        Self { subject, conditions: body.iter().map(condition).collect(), class }
    }
}

/// Its two sides, and whether the second is an upper limit.
pub(crate) fn threshold(atom: &Term) -> Option<(&Term, &Term, bool)> {
    let [value, limit] = atom.args_of("leq").or(atom.args_of("geq"))? else { return None };
    Some((value, limit, atom.args_of("leq").is_some()))
}

pub(crate) fn number(term: &Term) -> Option<f64> {
    match *term {
        Term::Int(it) => Some(it as f64),
        Term::Float(it) => Some(it),
        _ => None,
    }
}

/// `None` unless each clause gives a class by itself.
pub fn read(
    program: &[Clause],
    class_argument: Option<usize>,
    schema: Option<&Schema>,
) -> Option<Vec<Reading>> {
    let target = schema.and_then(Schema::target).map(|it| it.1);
    let head = program.first()?.head.indicator();
    let reading = |clause: &Clause| {
        let parts = Parts::of(clause, class_argument);
        let stands_alone = clause.head.indicator() == head
            && parts.conditions.iter().all(|it| it.0.indicator() != head);
        let class = match parts.class {
            Some(class) => class.is_ground().then(|| class_name(class, target))?,
            None => target?.classes.as_ref()?[0].clone(),
        };
        let others = clause.head.children().enumerate().filter(|it| Some(it.0) != class_argument);
        let pattern = { others }
            .any(|it| it.1.is_ground())
            .then(|| format!("it matches {}", code(&clause.head.to_string())));
        let mut speaker =
            Speaker { schema, parts: &parts, values: FxHashMap::default(), mentioned: Vec::new() };
        let conditions = parts.conditions.iter().filter_map(|it| speaker.condition(it.0, it.1));
        stands_alone
            .then(|| Reading { conditions: pattern.into_iter().chain(conditions).collect(), class })
    };
    program.iter().map(reading).collect()
}

pub(crate) fn whole(
    program: &[Clause],
    class_argument: Option<usize>,
    schema: Option<&Schema>,
) -> Option<Vec<String>> {
    let (readings, target) =
        (read(program, class_argument, schema)?, schema.and_then(Schema::target).map(|it| it.1));
    let heading = target.map_or(&**program[0].head.as_goal()?.0, |it| &it.heading);
    let sentence = |(at, Reading { conditions, class }): (usize, &Reading)| {
        let (conditions, is_later) =
            (conditions.join(" and ").replace(CODE_MARK, ""), at > 0 && class_argument.is_some());
        match (conditions.is_empty(), is_later) {
            (true, false) => format!("{heading} is always {class}."),
            (true, true) => format!("Otherwise, {heading} is {class}."),
            (false, false) => format!("If {conditions}, then {heading} is {class}."),
            (false, true) => format!("Otherwise, if {conditions}, then {heading} is {class}."),
        }
    };
    let otherwise =
        class_argument.is_none().then(|| format!("Otherwise, {heading} is {}.", signs(target)[1]));
    Some(readings.iter().enumerate().map(sentence).chain(otherwise).collect())
}

/// Puts the conditions of one rule into words, in order.
struct Speaker<'a> {
    schema: Option<&'a Schema>,
    parts: &'a Parts<'a>,
    /// The cell that a variable stands for: its words, and its column.
    values: FxHashMap<&'a Term, (String, Option<&'a ColumnSchema>)>,
    /// The other rows that have come up.
    mentioned: Vec<&'a Term>,
}

impl<'a> Speaker<'a> {
    /// `None` for a literal that only fetches a cell for a later one.
    fn condition(&mut self, atom: &'a Term, is_negated: bool) -> Option<String> {
        let not = if is_negated { "not " } else { "" };
        let as_prolog = || code(&format!("{}{atom}", if is_negated { "\\+ " } else { "" }));
        if let Some((value, limit, is_upper)) =
            threshold(atom).filter(|it| !is_negated && matches!(it.0, Term::Var(_)))
        {
            return Some(self.comparison(value, limit, is_upper));
        }
        let Some((name, arguments)) = atom.as_goal() else { return Some(as_prolog()) };
        let is_of_subject = arguments.first() == self.parts.subject;
        let (heading, column) = match (self.meaning(atom), arguments) {
            (Some(Meaning::Link(table, [from, to])), [one, other]) => {
                let (one, other) = (
                    self.row(one, from.refers_to.as_ref()?),
                    self.row(other, to.refers_to.as_ref()?),
                );
                let verb = if is_negated { "does not link" } else { "links" };
                return Some(format!("{} {verb} {one} to {other}", self.schema?.0[table].name));
            }
            (Some(Meaning::Cell(table, column) | Meaning::Missing(table, column)), [row, ..]) => {
                let table = &self.schema?.0[table];
                let is_plain = table.name.is_empty() && is_of_subject;
                let owner =
                    if is_plain { String::new() } else { self.row(row, &table.rows) + "’s " };
                (owner + &column.heading, Some(column))
            }
            (_, [_]) if is_of_subject && let Some(heading) = name.strip_prefix(MISSING) => {
                (heading.into(), None)
            }
            (_, [_]) if is_of_subject => return Some(format!("{not}{name}")),
            (_, [_, _]) if is_of_subject => (name.to_string(), None),
            _ => return Some(as_prolog()),
        };
        Some(match arguments.get(1) {
            None => format!("{heading} is {not}missing"),
            Some(value) if value.is_ground() => {
                format!("{heading} is {not}{}", class_name(value, column))
            }
            Some(value) if self.users(value).count() == 1 && Some(value) != self.parts.subject => {
                format!("{heading} has {} value", if is_negated { "no" } else { "a" })
            }
            Some(row) if let Some(of_type) = column.and_then(|it| it.refers_to.as_ref()) => {
                format!("{heading} is {not}{}", self.row(row, of_type))
            }
            Some(value) if let Some((other, _)) = self.values.get(value) => {
                format!("{heading} is {not}the same as {other}")
            }
            Some(value) if !is_negated && self.needs_no_name(value, atom) => {
                self.values.insert(value, (heading, column));
                return None;
            }
            Some(_) => as_prolog(),
        })
    }

    fn meaning(&self, atom: &Term) -> Option<Meaning<'a>> {
        self.schema?.meaning(atom)
    }

    fn users(&self, variable: &Term) -> impl Iterator<Item = &'a Term> {
        self.parts
            .conditions
            .iter()
            .map(|it| it.0)
            .filter(move |it| it.children().any(|own| own == variable))
    }

    /// Whether all its other uses have words, in which its column can stand for it.
    fn needs_no_name(&self, variable: &Term, source: &Term) -> bool {
        let has_words = |it: &Term| {
            let is_cell = matches!(self.meaning(it), Some(Meaning::Cell(_, column)) if column.kind != Role::Reference);
            std::ptr::eq(it, source)
                || is_cell
                || threshold(it).is_some() && !self.parts.conditions.contains(&(it, true))
        };
        Some(variable) != self.parts.subject && self.users(variable).all(has_words)
    }

    fn comparison(&self, value: &Term, limit: &Term, is_upper: bool) -> String {
        let named =
            |it: &Term| self.values.get(it).map_or_else(|| it.to_string(), |it| it.0.clone());
        let column = self.values.get(value).and_then(|it| it.1);
        let limit = match (number(limit), column) {
            (Some(limit), Some(ColumnSchema { scale: Some(scale), .. })) => {
                let text = scale.write(limit, is_upper);
                text.strip_suffix(":00").filter(|_| *scale != Scale::Date).unwrap_or(&text).into()
            }
            (Some(limit), _) if limit.abs() == INFINITY => {
                if limit < 0.0 { "−∞" } else { "∞" }.into()
            }
            (Some(_), Some(ColumnSchema { unit, .. })) if unit.ends_with(['$', '£', '¥', '₹']) =>
            {
                format!("{unit}{limit}")
            }
            (Some(_), Some(ColumnSchema { unit, .. })) if !unit.is_empty() => {
                format!("{limit} {unit}")
            }
            _ => named(limit),
        };
        format!("{} {} {limit}", named(value), if is_upper { "≤" } else { "≥" })
    }

    /// "this customer", "some order" and then "that order". Two of a kind have their letters.
    fn row(&mut self, row: &'a Term, of_type: &str) -> String {
        let (noun, &Term::Var(variable)) = (of_type.replace('_', " "), row) else {
            return row.to_string();
        };
        if Some(row) == self.parts.subject {
            return format!("this {noun}");
        }
        let is_new = !self.mentioned.contains(&row);
        self.mentioned.push(row);
        let is_another =
            |it: &(&Term, &str)| it.1 == of_type && it.0 != row && Some(it.0) != self.parts.subject;
        match (
            self.parts
                .conditions
                .iter()
                .flat_map(|it| self.rows_in(it.0))
                .any(|it| is_another(&it)),
            is_new,
        ) {
            (false, true) => format!("some {noun}"),
            (false, false) => format!("that {noun}"),
            (true, true) => format!("some {noun} {}", variable_name(variable)),
            (true, false) => format!("{noun} {}", variable_name(variable)),
        }
    }

    /// Its arguments that are rows, with their types.
    fn rows_in(&self, atom: &'a Term) -> impl Iterator<Item = (&'a Term, &'a str)> {
        let own = |table: usize| self.schema.map(|it| &it.0[table].rows);
        let types = match self.meaning(atom) {
            Some(Meaning::Cell(table, column) | Meaning::Missing(table, column)) => {
                [own(table), column.refers_to.as_ref()]
            }
            Some(Meaning::Link(_, columns)) => columns.map(|it| it.refers_to.as_ref()),
            None => [None, None],
        };
        atom.children().zip(types).filter_map(|(row, of_type)| Some((row, &**of_type?)))
    }
}
