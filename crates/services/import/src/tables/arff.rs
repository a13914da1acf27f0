//! Weka's ARFF files, which declare their columns above `@data`. Rows may be dense or sparse.

use std::io::BufRead;

use csv::StringRecord;
use refute_events::tables::Kind;

use super::records::{Record, Records};
use crate::names::excerpt;

/// A heading, and its kind unless that is to be guessed.
pub type Attribute = (String, Option<Kind>);

pub fn is_arff(start: &str) -> bool {
    let first = start.lines().map(str::trim).find(|it| !it.is_empty() && !it.starts_with('%'));
    first.is_some_and(|it| ["@relation", "@attribute"].iter().any(|word| after(it, word).is_some()))
}

/// An error goes on from the file's name.
pub fn read<'a>(text: impl BufRead + 'a) -> Result<(Vec<Attribute>, Records<'a>), String> {
    let numbered = text.lines().zip(1..).map(|(text, line)| match text {
        Ok(text) => Ok((text.trim().to_owned(), line)),
        Err(error) => Err(format!(" cannot be read: {error}.")),
    });
    let is_blank = |it: &(String, u64)| it.0.is_empty() || it.0.starts_with('%');
    let mut lines = numbered.filter(move |it| !it.as_ref().is_ok_and(is_blank));
    // With what each cell is where a sparse row leaves it out.
    let (mut attributes, mut zeros) = (Vec::new(), Vec::new());
    loop {
        let (mut text, line) = lines.next().ok_or(" has no `@data` line.")??;
        if after(&text, "@data").is_some() {
            break;
        }
        while has_open_brace(&text) {
            let unclosed = || format!(", line {line} opens a brace that is never closed.");
            text += &lines.next().ok_or_else(unclosed)??.0;
        }
        if let Some(rest) = after(&text, "@attribute") {
            let (attribute, zero) = attribute(rest).map_err(|it| format!(", line {line} {it}"))?;
            attributes.push(attribute);
            zeros.push(zero);
        } else if !text.starts_with('@') {
            return Err(format!(", line {line} comes before `@data`, and is no declaration."));
        }
    }
    let record = move |found: Result<(String, u64), String>| {
        let (text, line) = found?;
        let cells = row(&text, &zeros).map_err(|cause| format!(", line {line} {cause}"))?;
        Ok(Record { line, cells: StringRecord::from(cells) })
    };
    Ok((attributes, Box::new(lines.map(record))))
}

fn after<'t>(text: &'t str, keyword: &str) -> Option<&'t str> {
    let (start, rest) = text.split_at_checked(keyword.len())?;
    let is_whole = !rest.starts_with(|it: char| !it.is_whitespace());
    (start.eq_ignore_ascii_case(keyword) && is_whole).then_some(rest)
}

/// A list of categories may go on over several lines. A heading may have a brace too.
fn has_open_brace(line: &str) -> bool {
    let Some(mut rest) = after(line, "@attribute") else { return false };
    value(&mut rest, ends_a_heading).is_ok() && rest.contains('{') && !rest.contains('}')
}

fn ends_a_heading(symbol: char) -> bool {
    symbol.is_whitespace() || symbol == '{'
}

fn attribute(mut text: &str) -> Result<(Attribute, String), String> {
    let heading = value(&mut text, ends_a_heading)?;
    if let Some(mut values) = text.strip_prefix('{') {
        let first = value(&mut values, |it| it == ',' || it == '}')?;
        return Ok(((heading, Some(Kind::Category)), first));
    }
    let name = text.split(|it: char| !it.is_alphabetic()).next().unwrap_or_default();
    let (kind, zero) = match &*name.to_lowercase() {
        "numeric" | "real" | "integer" => (Some(Kind::Number), "0"),
        "date" => (Some(Kind::Date), "?"),
        "string" => (None, "?"),
        "relational" => return Err("nests a table in a cell. Save that as a second table.".into()),
        _ => {
            return Err(format!("gives `{}` no known type, such as `numeric`.", excerpt(&heading)));
        }
    };
    Ok(((heading, kind), zero.into()))
}

fn row(text: &str, zeros: &[String]) -> Result<Vec<String>, String> {
    let sparse = text.strip_prefix('{');
    let (mut rest, mut cells) = sparse.map_or((text, Vec::new()), |it| (it, zeros.to_vec()));
    let has_commas = text.contains(',');
    let ends = |it: char| match it {
        '}' => sparse.is_some(),
        '\t' | ' ' => !has_commas,
        _ => it == ',' || it == '%' && sparse.is_none(),
    };
    while !rest.is_empty() && !rest.starts_with(['}', '%', '{']) {
        let place = sparse.map(|_| value(&mut rest, char::is_whitespace)).transpose()?;
        let cell = value(&mut rest, ends)?;
        match place {
            None => cells.push(cell),
            Some(place) => {
                let slot = place.parse().ok().and_then(|at: usize| cells.get_mut(at));
                *slot.ok_or_else(|| format!("has no attribute `{}`.", excerpt(&place)))? = cell;
            }
        }
        rest = rest.strip_prefix(',').unwrap_or(rest).trim_start();
    }
    if rest.trim_start_matches(['}', ',', ' ']).starts_with('{') {
        return Err("gives its row a weight. Remove the weights, and use `class_weight`.".into());
    }
    match cells.len() == zeros.len() {
        true => Ok(cells),
        false => {
            Err(format!("has {} values, but there are {} attributes.", cells.len(), zeros.len()))
        }
    }
}

/// Takes one from the front of the text, with the spaces around it.
fn value(text: &mut &str, ends: impl Fn(char) -> bool) -> Result<String, String> {
    let start = text.trim_start();
    let Some(quote) = start.chars().next().filter(|it| "'\"".contains(*it)) else {
        let (value, rest) = start.split_at(start.find(ends).unwrap_or(start.len()));
        *text = rest.trim_start();
        return Ok(value.trim_end().into());
    };
    let (mut symbols, mut value) = (start[1..].chars(), String::new());
    while let Some(symbol) = symbols.next() {
        match symbol {
            '\\' => {
                value.extend(symbols.next().map(|it| if "nrt".contains(it) { ' ' } else { it }))
            }
            _ if symbol == quote => {
                *text = symbols.as_str().trim_start();
                return Ok(value);
            }
            _ => value.push(symbol),
        }
    }
    Err("opens a quote that is never closed.".into())
}
