//! Writes the task. Each row gets a name, and each cell is a fact about its row.

use refute_events::tables::Kind;
use refute_events::{Settings, Sources};
use refute_share::Work;
use rustc_hash::FxHashSet;

use super::bias::{Relation, bias};
use super::kinds::{singular, without_key_ending};
use super::numbers::as_prolog;
use super::sheet::{Column, Table};
use super::target::Target;
use crate::names::{Names, atom, excerpt, word};
use crate::paragraphs;

const YES: [&str; 9] = ["yes", "y", "true", "t", "1", "positive", "pos", "ja", "oui"];
const NO: [&str; 9] = ["no", "n", "false", "f", "0", "negative", "neg", "nein", "non"];

/// The rows of a table as things.
struct Rows {
    of_type: String,
    names: Vec<String>,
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
    let (mut bk, mut relations, mut absences) = (String::new(), Vec::new(), Vec::new());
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
            let pair =
                |row| Some([left[from.cell(row)?].as_deref()?, right[to.cell(row)?].as_deref()?]);
            add_facts(&mut bk, &name, &table.name, (0..table.rows()).filter_map(pair));
            let types = [first, second].map(|it| rows[it].of_type.clone()).into();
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
            let pair = |row: usize| Some([&*own.names[row], spelt[column.cell(row)?].as_deref()?]);
            add_facts(&mut bk, &name, &column.heading, (0..table.rows()).filter_map(pair));
            let of_type = match column.refers_to {
                Some(other) => rows[other].of_type.clone(),
                // Columns with one heading hold the same kind of thing, so a rule may compare them.
                None if rows.iter().any(|it| it.of_type == heading) || heading.is_empty() => {
                    format!("{name}_value")
                }
                None => heading,
            };
            let gaps = Vec::from_iter((0..table.rows()).filter(|&row| pair(row).is_none()));
            // Held-out rows must not change the bias.
            if gaps.iter().any(|&row| number != target.table || !is_held_out[row]) {
                absences.push((format!("missing_{name}"), own, gaps));
            }
            relations.push(Relation {
                name,
                types: vec![own.of_type.clone(), of_type],
                kind: column.kind,
            });
        }
    }
    for (wish, own, gaps) in absences {
        let name = names.fresh(&wish, 1);
        add_facts(&mut bk, &name, "Empty cells", gaps.into_iter().map(|row| [&*own.names[row]]));
        relations.push(Relation { name, types: vec![own.of_type.clone()], kind: Kind::Ignored });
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

fn add_facts<'a, const ARITY: usize>(
    bk: &mut String,
    name: &str,
    heading: &str,
    facts: impl Iterator<Item = [&'a str; ARITY]>,
) {
    let (gap, name) = (if bk.is_empty() { "" } else { "\n" }, atom(name));
    bk.extend([gap, "% ", &excerpt(heading), "\n"]);
    for arguments in facts {
        bk.extend([&name, "(", arguments[0]]);
        arguments[1..].iter().for_each(|it| bk.extend([",", it]));
        bk.push_str(").\n");
    }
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
    let mut lines = [Vec::new(), Vec::new()];
    for (row, name) in rows.names.iter().enumerate().filter(|it| is_wanted(it.0)) {
        let Some(own) = column.cell(row).map(|it| &spelt[it]) else { continue };
        match target.positive {
            None => lines[0].push(format!("pos({head}({name},{own})).")),
            Some(class) if spelt[class] == *own => lines[0].push(format!("pos({head}({name})).")),
            Some(_) => lines[1].push(format!("neg({head}({name})).")),
        }
    }
    paragraphs(lines)
}
