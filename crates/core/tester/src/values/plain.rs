//! Picks the number that a person would: few digits, and away from the edges of its gap.

use refute_logic::Term;
use refute_prover::Values;

const MAX_EXACT_INTEGER: f64 = (1u64 << 53) as f64;

pub fn term(number: f64) -> Term {
    let is_integer = number.fract() == 0.0 && number.abs() < MAX_EXACT_INTEGER;
    if is_integer { Term::Int(number as i64) } else { Term::Float(number) }
}

/// For a number whose value makes no difference.
pub fn any((least, most): (f64, f64)) -> Term {
    term(1f64.clamp(least, most))
}

/// A value that none of the proofs has needed.
pub fn unused(bounds: (f64, f64), known: &Values) -> Term {
    if bounds != (f64::NEG_INFINITY, f64::INFINITY) {
        return any(bounds);
    }
    let names = (2..).map(|number| format!("other{number}"));
    let mut atoms = ["other".to_string()].into_iter().chain(names).map(|it| Term::atom(&it));
    atoms.find(|it| !known.contains(it)).expect("there is no end to them")
}

/// A number from `from` up to but not including `below`, and within the bounds. Either end may be
/// infinite.
pub fn within((from, below): (f64, f64), (least, most): (f64, f64)) -> f64 {
    let (from, below) = (from.max(least), below.min(most));
    match (from.is_finite(), below.is_finite()) {
        (true, true) => between(from, below, decimals(from).max(decimals(below))),
        (true, false) => between(from, from + from.abs().max(1.0), decimals(from)),
        (false, true) => between(below - below.abs().max(1.0), below, decimals(below)),
        (false, false) => 0.0,
    }
}

/// How many digits it has after the point.
pub fn decimals(number: f64) -> i32 {
    let text = format!("{number:e}");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let fraction = digits.split_once('.').map_or(0, |it| it.1.len() as i32);
    (fraction - exponent.parse().unwrap_or(0)).max(0)
}

/// The roundest number in the middle half of the gap, with no more than so many decimals. Failing
/// that, any such number inside it, or else `from`.
pub fn between(from: f64, below: f64, decimals: i32) -> f64 {
    let (middle, quarter) = (from / 2.0 + below / 2.0, below / 4.0 - from / 4.0);
    let is_inside = |number: f64| from < number && number < below;
    // Going through the digits gives the float that reads back as them.
    let nearest = |units: f64, exponent: i32| {
        let count = (middle / (units * 10f64.powi(exponent))).round() * units;
        format!("{count}e{exponent}").parse().unwrap_or(from)
    };
    let highest = from.abs().max(below.abs()).max(1.0).log10().ceil().min(308.0) as i32;
    let round = (-decimals..=highest).rev().flat_map(|it| [nearest(5.0, it), nearest(1.0, it)]);
    let mut central = round.filter(|&it: &f64| is_inside(it) && (it - middle).abs() <= quarter);
    central.next().or(Some(nearest(1.0, -decimals)).filter(|&it| is_inside(it))).unwrap_or(from)
        + 0.0
}
