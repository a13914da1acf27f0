//! Numbers as spreadsheets print them: `1,234.5`, `1.234,5`, `1 234,5`, `$12`, `7 %` and `(3)`.

use unicode_normalization::UnicodeNormalization;

use super::sheet::Table;
use crate::names::excerpt;

/// A longer one is a code, and a float would round it.
const MAX_WHOLE_DIGITS: usize = 15;
const UNITS: [char; 7] = ['$', '€', '£', '¥', '₹', '%', ' '];
const GAPS: [char; 3] = [' ', '\'', '’'];

/// The mark before the decimals. The other may stand between thousands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Decimal {
    Point,
    Comma,
}

impl Decimal {
    /// The mark under which more of the table's cells are numbers.
    pub fn of(table: &Table) -> Result<Self, String> {
        let (mut only_point, mut only_comma, mut either) = (0, 0, None);
        for column in &table.columns {
            for (at, text) in
                column.values.iter().enumerate().filter(|it| it.1.contains(['.', ',']))
            {
                match (Self::Point.read(text), Self::Comma.read(text)) {
                    (Some(_), None) => only_point += 1,
                    (None, Some(_)) => only_comma += 1,
                    (Some(_), Some(_)) => either = either.or(Some((column, at, text))),
                    _ => {}
                }
            }
        }
        match either {
            _ if only_comma > only_point => Ok(Self::Comma),
            _ if only_point > 0 || table.separator == b',' => Ok(Self::Point),
            None => Ok(Self::Point),
            Some((.., text)) if table.separator == b';' && text.contains(',') => Ok(Self::Comma),
            Some((.., text)) if table.separator != b';' && text.contains('.') => Ok(Self::Point),
            Some((column, at, text)) => Err(format!(
                "{}: `{}` could have decimals or thousands, and no other cell says which. Save the \
                 numbers with no mark between thousands, or as CSV with commas.",
                table.place_of(column, at),
                excerpt(text)
            )),
        }
    }

    pub fn any_reads(text: &str) -> bool {
        Self::Point.read(text).or(Self::Comma.read(text)).is_some()
    }

    /// The number in each value of a column. A unit that they all end in, as in `12 kg`, is no matter.
    pub fn read_all(self, values: &[String]) -> Vec<Option<f64>> {
        let unit = values
            .first()
            .map_or("", |it| it.rsplit(|it: char| it.is_ascii_digit()).next().unwrap_or_default());
        let is_shared =
            values.len() > 2 && values.iter().all(|it| it.ends_with(unit)) && !unit.ends_with(')');
        let length = if is_shared { unit.len() } else { 0 };
        values.iter().map(|it| self.read(&it[..it.len() - length])).collect()
    }

    pub fn read(self, text: &str) -> Option<f64> {
        // As for digits of full width.
        let text: &str = if text.is_ascii() { text } else { &text.nfkc().collect::<String>() };
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let bare = |text: &'_ str| text.trim_matches(UNITS).to_owned();
        let bracketed = text.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
        let signed = bare(bracketed.unwrap_or(text));
        let negated = signed.strip_prefix(['-', '−']);
        let unsigned = bare(negated.or(signed.strip_prefix('+')).unwrap_or(&signed));
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((&unsigned, "0"));
        let (whole, decimals) = mantissa.split_once(mark).unwrap_or((mantissa, ""));

        let is_digits = |text: &str| text.bytes().all(|it| it.is_ascii_digit());
        let groups = Vec::from_iter(whole.split(|it| it == other || GAPS.contains(&it)));
        let is_grouped = groups.len() == 1
            || (1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|it| it.len() == 3);
        let whole = groups.concat();
        // `007` is a code.
        let is_code = whole.len() > 1 && whole.starts_with('0') || whole.len() > MAX_WHOLE_DIGITS;
        if !is_grouped
            || is_code
            || !is_digits(&whole)
            || !is_digits(decimals)
            || whole.len() + decimals.len() == 0
        {
            return None;
        }
        let size: f64 = format!("0{whole}.{decimals}0e{exponent}").parse().ok()?;
        let is_negative = negated.is_some() || bracketed.is_some();
        size.is_finite().then_some(if is_negative { 0.0 - size } else { size })
    }
}

/// A whole number is an integer however it was typed, so that `2` and `2.0` are one value.
pub fn as_prolog(number: f64) -> String {
    match number.fract() == 0.0 && number.abs() < 1e15 {
        true => (number as i64).to_string(),
        false => refute_logic::Term::Float(number).to_string(),
    }
}
