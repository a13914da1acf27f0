//! Predictions for the rows of a table. They are made a batch at a time, beside the whole of any linked
//! tables, unless a rule may look from one row of the table to another.

use refute_events::tables::DateOrder;
use refute_import::new_rows::{NewRows, Record};
use refute_import::schema::{ColumnSchema, Meaning, Role, Schema, TableSchema};
use refute_import::{excerpt, is_number};
use refute_logic::{Clause, Name, Term};
use refute_task::Background;
use rustc_hash::FxHashSet;

use super::{Job, Prediction, Source};
use crate::decide::{Decider, Decision};
use crate::sentences::Parts;

/// Enough that starting a prover for each batch takes little of the time.
const BATCH_ROWS: usize = 4_096;

/// A row, with its name in the facts and its true class if the file has that.
struct Row {
    record: Record,
    name: Term,
    actual: Option<Term>,
}

/// Turns the rows of one file into facts.
struct Loader<'a> {
    table: &'a TableSchema,
    rows: NewRows<'a>,
    /// The predicates of each column: for its cells, and for its empty ones.
    predicates: Vec<[Option<Name>; 2]>,
    keys: FxHashSet<Term>,
}

pub fn predict(
    job: &mut Job,
    schema: &Schema,
    files: &[&Source],
    mut background: Background,
    dates: Option<DateOrder>,
) -> Result<(), String> {
    let (own, target) = schema.target().ok_or("The model has no target.")?;
    let (program, sources) = (job.model.clauses(), assign(schema, files, &mut job.notes)?);
    for (table, source) in
        schema.0.iter().zip(&sources).enumerate().filter(|it| it.0 != own).map(|it| it.1)
    {
        let mut loader = Loader::new(source, table, dates)?;
        while loader.next(&mut background)?.is_some() {}
        job.notes.extend(loader.rows.notes());
    }
    let mut loader = Loader::new(sources[own], &schema.0[own], dates)?;
    let columns = Vec::from_iter(
        loader.table.columns.iter().zip(loader.rows.places()).filter_map(|it| Some((it.0, it.1?))),
    );
    let used = columns.iter().filter(|it| it.0.kind != Role::Target).map(|it| it.1);
    job.sink.start(loader.rows.headings(), &Vec::from_iter(used))?;

    let is_local = |clause: &Clause| {
        let Parts { subject, conditions, .. } = Parts::of(clause, job.model.class_argument);
        conditions.iter().all(|(atom, _)| match schema.meaning(atom) {
            Some(Meaning::Cell(table, _) | Meaning::Missing(table, _)) => {
                table != own || atom.children().next() == subject
            }
            _ => program.iter().all(|it| it.head.indicator() != atom.indicator()),
        })
    };
    let streams = job.model.background.is_empty() && program.iter().all(is_local);
    let batch_rows =
        if streams { BATCH_ROWS.max(background.clauses.count() / 4) } else { usize::MAX };
    let width = loader.rows.headings().len();
    loop {
        let (mut facts, mut batch) = (background.clone(), Vec::new());
        loader.keys.clear();
        while batch.len() < batch_rows
            && let Some(row) = loader.next(&mut facts)?
        {
            batch.push(row);
        }
        if batch.is_empty() {
            break;
        }
        let defined =
            FxHashSet::from_iter(facts.clauses.iter().filter_map(|it| it.head.indicator()));
        facts.dynamic.extend(job.model.cell_predicates().filter(|it| !defined.contains(it)));
        let mut decider = Decider::new(facts, &program, job.model.budget, job.fallback);
        for row in &batch {
            let arguments = [row.name.clone()]
                .into_iter()
                .chain(job.model.class_argument.map(|_| Term::Var(0)));
            let decided = decider.decide(&Term::apply(
                target.predicate.as_deref().unwrap_or_default(),
                arguments.collect(),
            ));
            let class = match &decided {
                Ok(decision) => class_of(decision.as_ref(), target),
                Err(cause) => {
                    job.note_undecided(
                        || format!("{}, line {}", loader.rows.file(), row.record.line),
                        cause,
                    );
                    None
                }
            };
            if let Some(actual) = row.actual.as_ref().map(|it| target.cell(it)) {
                let actual =
                    target.classes.as_ref().map_or(&actual, |it| &it[usize::from(it[0] != actual)]);
                job.score.add(actual, class.as_deref(), 1);
            }
            let decision = decided.ok().flatten();
            job.sink.take(&Prediction {
                cells: (0..width).map(|at| row.record.cell(at)).collect(),
                class: class.as_deref(),
                rule: decision.as_ref().map(|it| it.rule),
                evidence: &|| evidence(row, decision.as_ref(), &columns, schema),
            })?;
        }
    }
    job.notes.extend(loader.rows.notes());
    Ok(())
}

fn class_of(decision: Option<&Decision>, target: &ColumnSchema) -> Option<String> {
    match &target.classes {
        Some(classes) => Some(classes[usize::from(decision.is_none())].clone()),
        None => Some(target.cell(decision?.goal.children().nth(1).filter(|it| it.is_ground())?)),
    }
}

/// The file for each table. The best matches are settled first.
fn assign<'s, 'a>(
    schema: &Schema,
    files: &[&'s Source<'a>],
    notes: &mut Vec<String>,
) -> Result<Vec<&'s Source<'a>>, String> {
    let (mut pairs, mut chosen) = (Vec::new(), vec![None; schema.0.len()]);
    for (at, table) in schema.0.iter().enumerate() {
        for (file, source) in files.iter().enumerate() {
            let (is_named, shared) = source.likeness(table)?;
            let needed = table.columns.iter().filter(|it| it.kind != Role::Target).count();
            let is_candidate = is_named || shared > 0 || schema.0.len() == 1;
            pairs.extend(is_candidate.then_some((
                std::cmp::Reverse((shared >= needed, is_named, shared)),
                at,
                file,
            )));
        }
    }
    pairs.sort();
    for (_, table, file) in pairs {
        if chosen[table].is_none() && !chosen.contains(&Some(file)) {
            chosen[table] = Some(file);
        }
    }
    let unused = (0..files.len()).filter(|it| !chosen.contains(&Some(*it)));
    notes.extend(unused.map(|it| {
        format!(
            "{} is not used. The rules need one file for each of their tables, and no other.",
            files[it].path
        )
    }));
    let file = |(table, file): (&TableSchema, Option<usize>)| {
        let columns = table.columns.iter().filter(|it| it.kind != Role::Target);
        let columns =
            Vec::from_iter(columns.map(|it| format!("`{}`", excerpt(&it.heading)))).join(", ");
        file.map(|it| files[it]).ok_or_else(|| {
            format!(
                "The rules also use the table `{}`. Give it too, with the columns {columns}.",
                excerpt(&table.name)
            )
        })
    };
    schema.0.iter().zip(chosen).map(file).collect()
}

impl<'a> Loader<'a> {
    fn new<'s: 'a>(
        source: &Source<'s>,
        table: &'a TableSchema,
        dates: Option<DateOrder>,
    ) -> Result<Self, String> {
        let predicates = table
            .columns
            .iter()
            .map(|it| [&it.predicate, &it.missing].map(|it| it.as_deref().map(Name::from)));
        let rows = NewRows::open(source, table, dates)?;
        Ok(Self { table, rows, predicates: predicates.collect(), keys: FxHashSet::default() })
    }

    /// Adds the next row's facts.
    fn next(&mut self, facts: &mut Background) -> Result<Option<Row>, String> {
        let Some((record, mut values)) = self.rows.next_row()? else { return Ok(None) };
        let mut add = |name: Name, arguments| {
            facts.clauses.push(Clause { head: Term::apply(name, arguments), body: Vec::new() })
        };
        let place = |kind| self.table.columns.iter().position(|it| it.kind == kind);
        let actual = place(Role::Target).and_then(|at| values[at].take());
        let key = place(Role::Identifier).and_then(|at| values[at].take());
        if let Some(key) = key.as_ref().filter(|it| !self.keys.insert((*it).clone())) {
            let (file, key) = (self.rows.file(), excerpt(&key.to_string()));
            return Err(format!(
                "{file}, line {}: `{key}` names an earlier row too. The rules follow this key, so each row needs its own.",
                record.line
            ));
        }
        let name = key.unwrap_or_else(|| {
            Term::atom(&format!("the {} on line {}", self.table.rows, record.line))
        });
        if let (Some(relation), [Some(from), Some(to)]) = (&self.table.relation, &values[..]) {
            add(Name::from(&**relation), vec![from.clone(), to.clone()]);
        }
        for ((column, [predicate, missing]), value) in
            self.table.columns.iter().zip(&self.predicates).zip(values)
        {
            match (predicate.as_ref().filter(|_| column.kind != Role::Target), missing, value) {
                (Some(predicate), _, Some(value)) => {
                    add(predicate.clone(), vec![name.clone(), value])
                }
                (Some(_), Some(missing), None) => add(missing.clone(), vec![name.clone()]),
                _ => {}
            }
        }
        Ok(Some(Row { record, name, actual }))
    }
}

/// The cells that the deciding rule looked at. If it has no conditions, those that the others did.
fn evidence(
    row: &Row,
    decision: Option<&Decision>,
    columns: &[(&ColumnSchema, usize)],
    schema: &Schema,
) -> Vec<(String, String)> {
    let own = |(column, place): &(&ColumnSchema, usize)| {
        (column.heading.clone(), row.record.cell(*place).to_owned())
    };
    let plain = |it: &Term| ColumnSchema::default().cell(it);
    // A key that is a number has its type before it.
    let key = |it: &Term, of_type: Option<&str>| {
        plain(it)
            .strip_prefix(of_type?)?
            .strip_prefix('_')
            .filter(|it| is_number(it))
            .map(String::from)
    };
    let said = |goal: &Term| {
        let negated = goal.args_of("\\+").and_then(<[Term]>::first);
        let atom = negated.unwrap_or(goal);
        let (subject, value) = (atom.children().next()?, atom.children().nth(1));
        match schema.meaning(atom)? {
            Meaning::Cell(_, column) | Meaning::Missing(_, column)
                if *subject == row.name
                    && let Some(found) = columns.iter().find(|it| std::ptr::eq(it.0, column)) =>
            {
                Some(own(found))
            }
            _ if negated.is_some() => None,
            Meaning::Cell(_, column) | Meaning::Missing(_, column) => {
                let cell = value.map_or_else(String::new, |it| {
                    match (column.scale, crate::sentences::number(it)) {
                        (Some(scale), Some(number)) => scale.write(number, true),
                        _ => {
                            key(it, column.refers_to.as_deref()).unwrap_or_else(|| column.cell(it))
                        }
                    }
                });
                Some((format!("{} of {}", column.heading, plain(subject)), cell))
            }
            Meaning::Link(table, _) => Some((
                schema.0[table].name.clone(),
                format!("{}, {}", plain(subject), plain(value?)),
            )),
        }
    };
    let mut seen = FxHashSet::default();
    let looked_at = Vec::from_iter(
        decision
            .iter()
            .flat_map(|it| &it.body)
            .filter_map(said)
            .filter(|it| seen.insert(it.clone())),
    );
    match looked_at.is_empty() {
        true => columns
            .iter()
            .filter(|it| !matches!(it.0.kind, Role::Target | Role::Identifier))
            .map(own)
            .collect(),
        false => looked_at,
    }
}
