//! Tells a slip of the fingers from a name that is merely a sibling of another.

/// A comparison takes the product of the lengths, and nobody types a longer name.
const LONGEST_COMPARED: usize = 60;

/// Whether `typed` is probably `meant`, misspelt. `cell_1` and `cell_2` are not, nor are `mark_x`
/// and `mark_o`.
pub(crate) fn is_misspelling(typed: &str, meant: &str) -> bool {
    if typed == meant || typed.len().abs_diff(meant.len()) > 2 || typed.len() > LONGEST_COMPARED {
        return false;
    }
    let digits = |name: &str| {
        name.split(|c: char| !c.is_numeric())
            .filter(|it| !it.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let plain = |name: &str| name.to_lowercase().replace(['_', '-', ' ', '\u{a0}'], "");
    if digits(typed) != digits(meant) {
        return false;
    }
    if plain(typed) == plain(meant) {
        return true;
    }
    let (typed, meant): (Vec<_>, Vec<_>) = (typed.split('_').collect(), meant.split('_').collect());
    let mut differing = typed.iter().zip(&meant).filter(|(a, b)| a != b);
    match (differing.next(), differing.next()) {
        (Some((a, b)), None) if typed.len() == meant.len() => {
            let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
            let allowed = usize::from(long >= 4) + usize::from(short >= 8);
            strsim::osa_distance(a, b) <= allowed || long == 3 && is_swap(a, b)
        }
        _ => false,
    }
}

fn is_swap(typed: &str, meant: &str) -> bool {
    strsim::osa_distance(typed, meant) == 1 && strsim::levenshtein(typed, meant) == 2
}
