//! Writes the task. Each row gets a name, and each cell is a fact about its row.

use refute_events::tables::Kind;
use refute_events::{Settings, Sources};
use refute_share::Work;
use refute_task::asp_name;
use rustc_hash::FxHashSet;

use super::kinds::{singular, without_key_ending};
use super::numbers::as_prolog;
use super::sheet::{Column, Table};
use super::target::Target;
use crate::names::{Names, atom, excerpt, signature, word};
use crate::paragraphs;

const YES: [&str; 9] = ["yes", "y", "true", "t", "1", "positive", "pos", "ja", "oui"];
const NO: [&str; 9] = ["no", "n", "false", "f", "0", "negative", "neg", "nein", "non"];
const MAX_CONSTANTS: usize = 4;

/// The rows of a table as things.
struct Rows {
    of_type: String,
    names: Vec<String>,
}

/// A predicate of the BK.
struct Relation {
    name: String,
    types: [String; 2],
    kind: Kind,
}

pub fn write(
    tables: &[Table],
    target: &Target,
    is_held_out: &[bool],
    notes: &mut Vec<String>,
) -> Result<Work, String> {
    let mut types = Names::default();
    let mut rows =
        Vec::from_iter(tables.iter().map(|it| Rows::of(it, tables.len() > 1, &mut types)));
    for (at, table) in tables.iter().enumerate() {
        if let Some(key) = sole_reference(table).filter(|it| it.refers_to != Some(at)) {
            let of_type = rows[key.refers_to.unwrap_or(at)].of_type.clone();
            let spelt = spellings(key, &rows);
            let names = (0..table.rows()).map(|row| key.cell(row).and_then(|it| spelt[it].clone()));
            rows[at] = Rows { of_type, names: names.map(Option::unwrap_or_default).collect() };
        }
    }

    let mut names = Names::default();
    let head = names.fresh(
        &target_name(target, target.column(tables)),
        1 + usize::from(target.positive.is_none()),
    );
    let (mut bk, mut relations) = (String::new(), Vec::new());
    for (number, (table, own)) in tables.iter().zip(&rows).enumerate() {
        let is_key = |it: &Column| {
            sole_reference(table)
                .is_some_and(|key| std::ptr::eq(key, it) && key.refers_to != Some(number))
        };
        let columns = table
            .columns
            .iter()
            .enumerate()
            .filter(|it| (number, it.0) != (target.table, target.column));
        let columns = Vec::from_iter(columns.map(|it| it.1).filter(|it| !is_key(it)));
        for column in columns.iter().filter(|it| it.kind == Kind::Ignored && !it.values.is_empty())
        {
            notes.push(format!(
                "The column `{}` of {} is left out.",
                excerpt(&column.heading),
                table.file
            ));
        }
        let used = Vec::from_iter(
            columns.into_iter().filter(|it| !matches!(it.kind, Kind::Ignored | Kind::Identifier)),
        );
        if let [from, to] = used[..]
            && let (Some(first), Some(second)) = (from.refers_to, to.refers_to)
            && table.identifier().is_none()
            && number != target.table
        {
            let name = names.fresh(&word(&table.name), 2);
            let [left, right] = [from, to].map(|it| spellings(it, &rows));
            let pair = |row| left[from.cell(row)?].as_deref().zip(right[to.cell(row)?].as_deref());
            add_facts(&mut bk, &name, &table.name, (0..table.rows()).filter_map(pair));
            let types = [first, second].map(|it| rows[it].of_type.clone());
            relations.push(Relation { name, types, kind: Kind::Reference });
            continue;
        }
        for column in used {
            let heading = word(&column.heading);
            let wish = if column.kind == Kind::Reference {
                without_key_ending(&heading)
            } else {
                &heading
            };
            let is_shared =
                tables.len() > 1 && (names.is_taken(wish) || column.kind == Kind::Reference);
            let name = names
                .fresh(&if is_shared { format!("{}_{wish}", own.of_type) } else { wish.into() }, 2);
            let spelt = spellings(column, &rows);
            let pair = |row: usize| Some((&*own.names[row], spelt[column.cell(row)?].as_deref()?));
            add_facts(&mut bk, &name, &column.heading, (0..table.rows()).filter_map(pair));
            let of_type = match column.refers_to {
                Some(other) => rows[other].of_type.clone(),
                // Columns with one heading hold the same kind of thing, so a rule may compare them.
                None if rows.iter().any(|it| it.of_type == heading) || heading.is_empty() => {
                    format!("{name}_value")
                }
                None => heading,
            };
            relations.push(Relation {
                name,
                types: [own.of_type.clone(), of_type],
                kind: column.kind,
            });
        }
    }
    if relations.is_empty() {
        return Err(
            "Beside the target, no column holds categories or numbers to learn from.".into()
        );
    }

    let own = &rows[target.table];
    let examples =
        |held_out| examples(&head, target, tables, own, |row| is_held_out[row] == held_out);
    let unlabelled =
        (0..is_held_out.len()).filter(|&row| target.column(tables).cell(row).is_none()).count();
    notes.extend(
        (unlabelled > 0)
            .then(|| format!("Rows with no class make no example. There are {unlabelled}.")),
    );
    let sources = Sources {
        bk,
        bias: bias(&head, target.positive.is_none(), &own.of_type, &relations),
        examples: examples(false),
        test: is_held_out.contains(&true).then(|| examples(true)),
    };
    let settings = Settings { noisy: true, ..Settings::default() };
    Ok(Work { title: excerpt(&tables[target.table].name), sources, settings, ..Work::default() })
}

/// A reference that no two rows share, in a table with no identifier: its rows describe those others.
fn sole_reference(table: &Table) -> Option<&Column> {
    let mut references = table.columns.iter().filter(|it| it.kind == Kind::Reference);
    let only =
        references.next().filter(|_| references.next().is_none() && table.identifier().is_none());
    only.filter(|it| it.values.len() == table.rows())
}

impl Rows {
    /// The name of a lone file says nothing of its rows, and should not change the task.
    fn of(table: &Table, is_one_of_several: bool, types: &mut Names) -> Self {
        let wish = if is_one_of_several { singular(&word(&table.name)) } else { "row".into() };
        let of_type = types.fresh(&wish, 0);
        let mut seen = FxHashSet::default();
        let name = |row: usize| {
            let key = table.identifier().and_then(|it| Some(key_name(it, it.cell(row)?, &of_type)));
            let plain = || {
                if is_one_of_several {
                    format!("{of_type}_{}", row + 1)
                } else {
                    format!("r{}", row + 1)
                }
            };
            let mut name = key.unwrap_or_else(plain);
            while !seen.insert(name.clone()) {
                name = format!("{name}_{}", row + 1);
            }
            atom(&name)
        };
        Self { names: (0..table.rows()).map(name).collect(), of_type }
    }
}

/// A number alone would not say which table's row it is.
fn key_name(column: &Column, value: usize, of_type: &str) -> String {
    match column.numbers[value] {
        Some(number) => format!("{of_type}_{}", as_prolog(number)),
        None => column.values[value].clone(),
    }
}

/// Each value as Prolog, unless it makes no fact.
fn spellings(column: &Column, rows: &[Rows]) -> Vec<Option<String>> {
    let spell = |value: usize| match (column.refers_to, column.numbers[value]) {
        (Some(table), _) => Some(atom(&key_name(column, value, &rows[table].of_type))),
        (None, Some(number)) => Some(as_prolog(number)),
        (None, None) => (column.kind != Kind::Number).then(|| atom(&column.values[value])),
    };
    (0..column.values.len()).map(spell).collect()
}

fn add_facts<'a>(
    bk: &mut String,
    name: &str,
    heading: &str,
    pairs: impl Iterator<Item = (&'a str, &'a str)>,
) {
    let (gap, name) = (if bk.is_empty() { "" } else { "\n" }, atom(name));
    bk.extend([gap, "% ", &excerpt(heading), "\n"]);
    pairs.for_each(|(row, value)| bk.extend([&name, "(", row, ",", value, ").\n"]));
}

fn target_name(target: &Target, column: &Column) -> String {
    let heading = word(&column.heading);
    let Some(class) = target.positive.map(|it| word(&column.values[it])) else { return heading };
    let is_among = |words: [&str; 9]| column.values.len() == 2 && words.contains(&&*class);
    // `t` and `f` may be true and false, but `f` and `m` are not.
    let is_yes_or_no =
        column.values.iter().all(|it| YES.iter().chain(&NO).any(|known| *known == word(it)));
    match () {
        _ if is_yes_or_no && is_among(YES) => heading,
        _ if is_yes_or_no && is_among(NO) => format!("not_{heading}"),
        _ if class.chars().nth(2).is_some() && class.starts_with(char::is_alphabetic) => class,
        _ => format!("{heading}_{class}"),
    }
}

fn examples(
    head: &str,
    target: &Target,
    tables: &[Table],
    rows: &Rows,
    is_wanted: impl Fn(usize) -> bool,
) -> String {
    let (column, head) = (target.column(tables), atom(head));
    let spell =
        |value: usize| column.numbers[value].map_or_else(|| atom(&column.values[value]), as_prolog);
    let spelt = Vec::from_iter((0..column.values.len()).map(spell));
    let mut seen = FxHashSet::default();
    let classes = Vec::from_iter(spelt.iter().filter(|it| seen.insert(*it)));
    let mut lines = [Vec::new(), Vec::new()];
    for (row, name) in rows.names.iter().enumerate().filter(|it| is_wanted(it.0)) {
        let Some(own) = column.cell(row).map(|it| &spelt[it]) else { continue };
        let mut add = |class: &String, argument: &str| {
            let label = if class == own { "pos" } else { "neg" };
            lines[usize::from(class != own)].push(format!("{label}({head}({name}{argument}))."));
        };
        match target.positive {
            Some(class) => add(&spelt[class], ""),
            None => classes.iter().for_each(|class| add(class, &format!(",{class}"))),
        }
    }
    paragraphs(lines)
}

fn bias(head: &str, has_class: bool, row: &str, relations: &[Relation]) -> String {
    let has = |kind| relations.iter().any(|it| it.kind == kind);
    let head_types = &[row, "target_class"][..1 + usize::from(has_class)];
    let mut predicates = vec![format!("head_pred({},{}).", asp_name(head), head_types.len())];
    predicates.extend(relations.iter().map(|it| format!("body_pred({},2).", asp_name(&it.name))));

    let categories = relations.iter().filter(|it| it.kind == Kind::Category).map(|it| &*it.name);
    let constant = |name: &str| format!("magic_value({},1).", asp_name(name));
    let mut values =
        Vec::from_iter(has_class.then_some(head).into_iter().chain(categories).map(constant));
    values.extend((!values.is_empty()).then(|| format!("max_magic({MAX_CONSTANTS}).")));
    values.extend(
        ["leq", "geq"]
            .iter()
            .filter(|_| has(Kind::Number))
            .map(|it| format!("numerical_pred({it},2).")),
    );

    let (vars, body) = if has(Kind::Reference) { (5, 6) } else { (3, 5) };
    let limits =
        vec![format!("max_vars({}).", vars + usize::from(has_class)), format!("max_body({body}).")];
    let mut types = vec![signature("type", head, head_types)];
    types.extend(relations.iter().map(|it| signature("type", &it.name, &it.types)));
    // A rule reaches other rows by their keys, and not by their having the same colour or age.
    let attributes = relations.iter().filter(|it| it.kind != Kind::Reference);
    let directions = attributes.map(|it| signature("direction", &it.name, &["in", "out"]));
    paragraphs([predicates, values, limits, types, directions.collect()])
}
