//! Numbers as spreadsheets print them: `1,234.5`, `1.234,5`, `1 234,5`, `$(12)`, `7 %` and `3 kg`.

use refute_logic::Term;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::names::excerpt;

/// It stands for `inf`, which not every Prolog can read.
pub const INFINITY: f64 = 1e300;
/// A longer one is a code, and a float would round it.
const MAX_WHOLE_DIGITS: usize = 15;
const SYMBOLS: [char; 6] = ['$', '€', '£', '¥', '₹', '%'];
const GAPS: [char; 3] = [' ', '\'', '’'];
const MINUS: [char; 3] = ['-', '−', '–'];
/// So many cells settle a file's decimal mark.
const ENOUGH_VOTES: usize = 1_000;

/// The mark before the decimals. The other may stand between thousands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Decimal {
    Point,
    Comma,
}

pub struct Quantity {
    pub number: f64,
    /// Whatever stands beside it. It may be empty.
    pub unit: String,
}

impl Quantity {
    /// Then it may as well be a name, as `2nd` and `3B` are.
    pub fn has_word(&self) -> bool {
        !self.unit.chars().all(|it| SYMBOLS.contains(&it))
    }

    /// `None` if it is in another unit. One that is left out is taken to be the same.
    pub fn in_unit(&self, unit: &str) -> Option<f64> {
        let is_same = self.unit == unit || self.unit.is_empty();
        // Bare numbers may be sums of money, but 7 % may be 7 or 0.07.
        (is_same || unit.is_empty() && !self.has_word() && self.unit != "%").then_some(self.number)
    }
}

/// What the cells of a file say of its decimal mark.
#[derive(Default)]
pub struct Votes {
    point: usize,
    comma: usize,
    /// The first cell that reads both ways, and its line.
    either: Option<(String, u64)>,
}

impl Votes {
    pub fn add(&mut self, text: &str, line: u64) {
        if self.point + self.comma >= ENOUGH_VOTES || !text.contains(['.', ',']) {
            return;
        }
        match (Decimal::Point.read(text), Decimal::Comma.read(text)) {
            // `1. Bundesliga` has no decimals.
            _ if !text
                .as_bytes()
                .windows(2)
                .any(|it| b".,".contains(&it[0]) && it[1].is_ascii_digit()) => {}
            (Some(_), None) => self.point += 1,
            (None, Some(_)) => self.comma += 1,
            (Some(_), Some(_)) => _ = self.either.get_or_insert_with(|| (text.into(), line)),
            (None, None) => {}
        }
    }

    /// The mark under which more cells are numbers.
    pub fn mark(&self, file: &str, separator: u8) -> Result<Decimal, String> {
        match &self.either {
            _ if self.comma > self.point => Ok(Decimal::Comma),
            _ if self.point > 0 || separator == b',' => Ok(Decimal::Point),
            None => Ok(Decimal::Point),
            Some((text, _)) if separator == b';' && text.contains(',') => Ok(Decimal::Comma),
            Some((text, _)) if separator != b';' && text.contains('.') => Ok(Decimal::Point),
            Some((text, line)) => Err(format!(
                "{file}, line {line}: `{}` could have decimals or thousands, and no other cell says \
                 which. Save the numbers with no mark between thousands, or as CSV with commas.",
                excerpt(text)
            )),
        }
    }
}

impl Decimal {
    /// The unit of a column's values, and the number in each that has it. A word is a unit only if
    /// nearly all the numbers have it.
    pub fn read_all(self, values: &[String]) -> (String, Vec<Option<f64>>) {
        let all = Vec::from_iter(values.iter().map(|it| self.read(it)));
        let mut counts = FxHashMap::<&str, usize>::default();
        let with_units = || all.iter().flatten().filter(|it| !it.unit.is_empty());
        with_units().for_each(|it| *counts.entry(&it.unit).or_default() += 1);
        let numbers = all.iter().flatten().count();
        let is_shared = |it: &&Quantity| {
            let count = counts[&*it.unit];
            !it.has_word() || count > 2 && 4 * count >= 3 * numbers
        };
        let commonest = with_units().filter(is_shared).max_by_key(|it| counts[&*it.unit]);
        let unit = commonest.map_or("", |it| &it.unit);
        (unit.into(), all.iter().map(|it| it.as_ref()?.in_unit(unit)).collect())
    }

    pub fn read(self, text: &str) -> Option<Quantity> {
        // As for digits of full width, but not for the square of a unit.
        let plain = |it: char| if "²³".contains(it) { vec![it] } else { it.nfkc().collect() };
        let text: &str =
            if text.is_ascii() { text } else { &String::from_iter(text.chars().flat_map(plain)) };
        let Some(first) = text.find(|it: char| it.is_ascii_digit()) else {
            return without_digits(text);
        };
        let start = first - usize::from(text[..first].ends_with(['.', ',']));
        let end = text.rfind(|it: char| it.is_ascii_digit())? + 1;
        let (before, after) = (&text[..start], &text[end..]);
        let size = self.size(&text[start..end])?;

        let is_bracketed = before.contains('(');
        let signs = before.matches(MINUS).count() + usize::from(is_bracketed);
        let after = if is_bracketed { &after.replacen(')', "", 1) } else { after };
        let (is_negative, after) = match after.trim() {
            "." => (signs > 0, ""),
            "-" => (true, ""),
            after => (signs > 0, after),
        };
        let prefix = before.trim_matches(|it| "(+ ".contains(it) || MINUS.contains(&it));
        let is_currency = prefix.ends_with(SYMBOLS) && prefix.chars().count() < 4
            || prefix.len() == 3
                && prefix.bytes().all(|it| it.is_ascii_uppercase())
                && before.contains(' ');
        let is_whole = signs < 2 && (!is_bracketed || text[end..].contains(')'));
        (is_whole && (prefix.is_empty() || is_currency)).then(|| Quantity {
            number: if is_negative { 0.0 - size } else { size },
            unit: [prefix, after].concat(),
        })
    }

    fn size(self, text: &str) -> Option<f64> {
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
        let (whole, decimals) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
        let is_digits = |text: &str| text.bytes().all(|it| it.is_ascii_digit());
        let mut groups = whole.split(|it| it == other || GAPS.contains(&it));
        let (first, is_plain) = (groups.next()?, is_digits(whole));
        // India groups its digits in twos, but for the last three.
        let is_grouped = (1..=3).contains(&first.len())
            && groups.next_back().is_some_and(|it| it.len() == 3)
            && groups.all(|it| {
                it.len() == 3 || it.len() == 2 && self == Self::Point && !whole.contains(GAPS)
            });
        let digits = if is_plain {
            whole
        } else {
            &whole.replace(|it| it == other || GAPS.contains(&it), "")
        };
        // `007` is a code.
        let is_code =
            digits.len() > 1 && digits.starts_with('0') || digits.len() > MAX_WHOLE_DIGITS;
        if !(is_plain || is_grouped) || is_code || !is_digits(digits) || !is_digits(decimals) {
            return None;
        }
        let size: f64 = match is_plain && self == Self::Point {
            true => text.parse().ok()?,
            false => {
                format!("0{digits}.{decimals}e{}", if exponent.is_empty() { "0" } else { exponent })
                    .parse()
                    .ok()?
            }
        };
        size.is_finite().then_some(size)
    }
}

/// An infinity, or the dash that the accounting format has for zero.
fn without_digits(text: &str) -> Option<Quantity> {
    let unsigned = text.trim_start_matches(MINUS);
    let word = unsigned.trim_start_matches('+');
    if matches!(word, "inf" | "Inf" | "INF" | "infinity" | "Infinity" | "∞") {
        let number = if unsigned.len() < text.len() { -INFINITY } else { INFINITY };
        return Some(Quantity { number, unit: String::new() });
    }
    let unit = text.replace(|it| it == ' ' || MINUS.contains(&it), "");
    let is_zero = text.matches(MINUS).count() == 1 && unit.strip_prefix(SYMBOLS) == Some("");
    is_zero.then_some(Quantity { number: 0.0, unit })
}

/// A whole number is an integer however it was typed, so that `2` and `2.0` are one value.
pub fn as_term(number: f64) -> Term {
    match number.fract() == 0.0 && number.abs() < 1e15 {
        true => Term::Int(number as i64),
        false => Term::Float(number),
    }
}

/// Whether a spreadsheet would take it for a number, with either decimal mark.
pub fn is_number(text: &str) -> bool {
    [Decimal::Point, Decimal::Comma]
        .iter()
        .any(|mark| mark.read(text).is_some_and(|it| !it.has_word()))
}
