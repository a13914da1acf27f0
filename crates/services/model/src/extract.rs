//! Makes a model of an answer. It takes the definitions that the program calls, and leaves the data.

use std::collections::{BTreeMap, BTreeSet};

use refute_events::{Outcome, program_text};
use refute_import::schema::{ColumnSchema, Role, Schema, TableSchema};
use refute_logic::{Clause, Indicator, Term, read_clauses};
use refute_task::{Background, Task};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Model;
use crate::file::{FORMAT, VERSION};
use crate::scoring::{class_argument, commonest_class, steps_for, target_column};

impl Model {
    /// `None` if there is no program.
    pub fn of(task: &Task, schema: Option<&Schema>, outcome: &Outcome) -> Option<Self> {
        let text = program_text(&outcome.best.as_ref()?.program);
        let program = read_clauses(&text).ok().filter(|it| !it.is_empty())?;
        let column = target_column(task, schema);
        let schema = schema.filter(|_| column.is_some());
        let reach = Reach::of(&program, &task.background, schema);
        let data = reach.data(task);
        let declared = |word: &str, all: &[Indicator]| {
            let is_ours = |it: &&Indicator| {
                reach.clauses.contains_key(it)
                    || program.iter().any(|own| own.head.indicator().as_ref() == Some(it))
            };
            Vec::from_iter(all.iter().filter(is_ours).map(|it| format!(":- {word}({it}).")))
        };
        let mut background = [
            declared("dynamic", &task.background.dynamic),
            declared("table", &task.background.tabled),
        ]
        .concat();
        for (predicate, clauses) in &reach.clauses {
            let is_kept = |it: &&Clause| {
                !(data.contains(predicate) && is_fact(it) || task.background.support.contains(it))
            };
            background.extend(clauses.iter().filter(is_kept).map(Clause::to_string));
        }
        let targets = task.bias.predicates.iter().filter(|it| it.role == refute_task::Role::Target);
        let model = Self {
            format: FORMAT.into(),
            version: VERSION,
            in_words: Vec::new(),
            program: text.lines().map(String::from).collect(),
            support: outcome.support.lines().map(String::from).collect(),
            background,
            needs: data.iter().map(|it| it.to_string()).collect(),
            targets: targets.map(|it| Indicator::new(&it.name, it.arity).to_string()).collect(),
            class_argument: class_argument(task),
            commonest_class: commonest_class(task, column),
            budget: steps_for(outcome),
            tables: schema.map(|it| used_part(it, &reach.columns, !data.is_empty(), task)),
        };
        Some(Self { in_words: model.sentences().unwrap_or_default(), ..model })
    }
}

pub fn is_fact(clause: &Clause) -> bool {
    clause.body.is_empty() && clause.head.is_ground()
}

/// What a program may call.
#[derive(Default)]
struct Reach {
    clauses: BTreeMap<Indicator, Vec<Clause>>,
    /// The predicates that are a table's.
    columns: FxHashSet<String>,
}

impl Reach {
    fn of(program: &[Clause], background: &Background, schema: Option<&Schema>) -> Self {
        // Each predicate, and whether it has a rule.
        let mut defined =
            FxHashMap::from_iter(background.dynamic.iter().map(|it| (it.clone(), false)));
        for clause in background.clauses.loose() {
            let Some(predicate) = clause.head.indicator() else { continue };
            *defined.entry(predicate).or_default() |= !clause.body.is_empty();
        }
        let mut reach = Self::default();
        // With whether it is a goal for certain. Any other term may be called with more arguments.
        let goals = |clauses: &[Clause]| {
            Vec::from_iter(clauses.iter().flat_map(|it| &it.body).map(|it| (it.clone(), true)))
        };
        let mut pending = goals(program);
        while let Some((term, is_goal)) = pending.pop() {
            let (name, arity) = term.as_goal().map_or(("", 0), |it| (&**it.0, it.1.len()));
            if schema.is_some_and(|it| it.meaning(&term).is_some()) {
                reach.columns.insert(name.into());
                continue;
            }
            let fits = |it: &&Indicator| {
                *it.name == *name && (it.arity == arity || !is_goal && it.arity > arity)
            };
            for predicate in defined.keys().filter(fits) {
                let call = Term::apply(name, (0..predicate.arity as u32).map(Term::Var).collect());
                if schema.is_some_and(|it| it.meaning(&call).is_some()) {
                    reach.columns.insert(name.into());
                } else if !reach.clauses.contains_key(predicate) {
                    let clauses = Vec::from_iter(background.clauses.of(predicate));
                    pending.extend(goals(&clauses));
                    reach.clauses.insert(predicate.clone(), clauses);
                }
            }
            let has_only_facts =
                term.indicator().is_some_and(|it| defined.get(&it) == Some(&false));
            if !(is_goal && (has_only_facts || ["=", "\\="].contains(&name))) {
                let is_control = is_goal && refute_logic::dialect::is_control(name, arity);
                pending.extend(term.children().map(|it| (it.clone(), is_control)));
            }
        }
        reach
    }

    /// The predicates whose facts are about the examples' individuals, or about what those are related
    /// to. The others, such as `empty([])`, are definitions.
    fn data(&self, task: &Task) -> BTreeSet<&Indicator> {
        let is_name = |it: &&Term| matches!(it, Term::Atom(_) | Term::Int(_));
        let examples = task.examples.positive.iter().chain(&task.examples.negative);
        let mut individuals =
            FxHashSet::from_iter(examples.flat_map(|it| it.atom.children()).filter(is_name));
        let mut data = BTreeSet::new();
        loop {
            let is_data = |(predicate, clauses): &(&Indicator, &Vec<Clause>)| {
                // The numbers of `zero(0)` and of a recursion's base cases name nothing.
                let counts_numbers = clauses.len() > 1 && clauses.iter().all(is_fact);
                let mut arguments =
                    clauses.iter().filter(|it| is_fact(it)).flat_map(|it| it.head.children());
                !data.contains(predicate)
                    && arguments.any(|it| {
                        individuals.contains(it) && (counts_numbers || matches!(it, Term::Atom(_)))
                    })
            };
            let Some((predicate, clauses)) = self.clauses.iter().find(is_data) else { return data };
            individuals.extend(clauses.iter().flat_map(|it| it.head.children()).filter(is_name));
            data.insert(predicate);
        }
    }
}

/// The tables and columns behind these predicates, with their categories, the keys that join them
/// and the target.
fn used_part(schema: &Schema, used: &FxHashSet<String>, names_rows: bool, task: &Task) -> Schema {
    let is_used = |name: &Option<String>| name.as_ref().is_some_and(|it| used.contains(it));
    let is_wanted = |table: &TableSchema, it: &ColumnSchema| {
        it.kind == Role::Target
            || is_used(&it.predicate)
            || is_used(&it.missing)
            || is_used(&table.relation)
    };
    let tables = Vec::from_iter(
        schema.0.iter().filter(|table| table.columns.iter().any(|it| is_wanted(table, it))),
    );
    let is_joined = |own: &TableSchema| {
        let refers = |table: &TableSchema| {
            table.columns.iter().any(|it| {
                is_wanted(table, it)
                    && it.kind == Role::Reference
                    && it.refers_to.as_ref() == Some(&own.rows)
            })
        };
        names_rows
            || tables.iter().any(|it| refers(it) || it.rows == own.rows && !std::ptr::eq(*it, own))
    };
    let part = |table: &&TableSchema| {
        let columns = table
            .columns
            .iter()
            .filter(|it| is_wanted(table, it) || it.kind == Role::Identifier && is_joined(table));
        let described =
            |it: &ColumnSchema| ColumnSchema { values: categories(it, task), ..it.clone() };
        TableSchema { columns: columns.map(described).collect(), ..(*table).clone() }
    };
    Schema(tables.iter().map(part).collect())
}

fn categories(column: &ColumnSchema, task: &Task) -> Vec<String> {
    let last = |it: &Term| it.children().nth(1).cloned();
    let values = match (column.kind, &column.predicate) {
        (Role::Target, _) if let Some([positive, _]) = &column.classes => {
            return vec![positive.clone()];
        }
        (Role::Target, _) => {
            FxHashSet::from_iter(task.examples.positive.iter().filter_map(|it| last(&it.atom)))
        }
        (Role::Category, Some(name)) => {
            let predicate = Indicator::new(name, 2);
            task.background
                .clauses
                .of(&predicate)
                .filter(is_fact)
                .filter_map(|it| last(&it.head))
                .collect()
        }
        _ => return Vec::new(),
    };
    BTreeSet::from_iter(values.iter().map(|it| column.cell(it))).into_iter().collect()
}
