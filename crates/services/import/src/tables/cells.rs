//! What a cell is, by its text alone.

use unicode_normalization::UnicodeNormalization;

use super::dates;
use super::numbers::is_number;

/// What spreadsheets, databases, R and pandas write for no value.
pub fn is_missing(text: &str) -> bool {
    let is_error = text.starts_with('#')
        && (text.ends_with(['!', '?']) && !text.contains(char::is_lowercase)
            || text.starts_with("###"));
    is_error
        || matches!(text, "" | "?" | "NA" | "N/A" | "n/a" | "#N/A" | "#NV" | "<NA>" | "\\N")
        || matches!(text, "NaN" | "nan" | "NaT" | "NULL")
}

/// What stands for no value among numbers or dates, but may be a category elsewhere.
pub fn is_placeholder(text: &str) -> bool {
    let words = ["null", "none", "nil", "na", "n/a", "n.a.", "nan", "missing", "unknown"];
    text.chars().all(|it| ".-–—".contains(it))
        || words.iter().any(|it| text.eq_ignore_ascii_case(it))
}

/// A number with no word beside it, a date or a time.
pub fn is_quantity(text: &str) -> bool {
    is_number(text) || dates::scale_of(text).is_some()
}

/// The same for words that differ in case, in a last full stop, or in how Unicode writes them. Short
/// ones stay apart, as the genotypes `Aa` and `aa` must.
pub fn likeness(text: &str) -> String {
    let plain: String = if text.is_ascii() { text.into() } else { text.nfkc().collect() };
    match plain.chars().filter(|it| it.is_alphabetic()).nth(2) {
        Some(_) => plain.trim_end_matches('.').to_lowercase(),
        None => plain,
    }
}
