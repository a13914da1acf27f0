//! Looks for a template's values again, keeping those that the search threw out.

use refute_events::query::{Mark, NumberLine, ValueChoice, Values};
use refute_prover::Role;
use refute_space::{Bits, Clause, Unknown, instantiate, unknown_name};
use refute_tester::{Fit, Purpose, Tester, Wish};

use crate::proofs::marks;

/// Of those that prove no negative, and of the others.
const SHOWN_OF_EACH: usize = 6;
const NEGATIVES_NAMED: usize = 3;

pub fn values(tester: &mut Tester, template: &[Clause], noisy: bool) -> Result<Values, String> {
    let unknowns = tester.language.unknowns(template);
    let among = &Bits::full(tester.positives);
    let mut fits = Vec::new();
    for tolerates_errors in [false, true].into_iter().filter(|&it| it || !noisy) {
        let wish = Wish { among, tolerates_errors, wants: &|_, _| true, purpose: Purpose::Show };
        fits.extend(tester.find_values(template, wish).fits);
    }
    let fits = best_for_each_constant(fits, &unknowns);
    let (clean, erring): (Vec<&Fit>, Vec<&Fit>) =
        fits.iter().partition(|it| !noisy && it.negatives.is_empty());
    let shown = clean.iter().take(SHOWN_OF_EACH).chain(erring.iter().take(SHOWN_OF_EACH));
    let choices = shown.map(|fit| choice(tester, template, fit)).collect::<Result<Vec<_>, _>>()?;
    let line = |fit: &Fit, line: &refute_tester::NumberLine| NumberLine {
        unknown: unknown_name(line.unknown),
        is_upper: unknowns[line.unknown].role == Role::UpperLimit,
        value: fit.values[line.unknown].text().into(),
        at: fit.values[line.unknown].text().parse().unwrap_or_default(),
        points: line.points.iter().map(|&(example, number)| (example as u32, number)).collect(),
    };
    let best = clean.iter().chain(&erring).take(1);
    Ok(Values {
        unknowns: (0..unknowns.len()).map(unknown_name).collect(),
        has_more: choices.len() < fits.len(),
        choices,
        lines: best.flat_map(|fit| fit.lines.iter().map(|it| line(fit, it))).collect(),
    })
}

/// The first of those that differ only in their numbers.
fn best_for_each_constant(fits: Vec<Fit>, unknowns: &[Unknown]) -> Vec<Fit> {
    let mut kept: Vec<Fit> = Vec::new();
    for fit in fits {
        let is_alike = |other: &Fit| {
            (0..unknowns.len())
                .all(|at| unknowns[at].role != Role::Constant || other.values[at] == fit.values[at])
        };
        kept.extend((!kept.iter().any(is_alike)).then_some(fit));
    }
    kept
}

/// What is said of the values comes from running the program with them.
fn choice(tester: &mut Tester, template: &[Clause], fit: &Fit) -> Result<ValueChoice, String> {
    let instance = tester.ordered(&instantiate(template, &fit.values));
    let program = tester.language.rules(&instance);
    let marks = marks(tester, &program)?;
    let proved = (0..).zip(&marks).filter(|it| *it.1 == Mark::Proved).map(|it| it.0);
    let (positives, negatives): (Vec<u32>, Vec<u32>) =
        proved.partition(|&it| (it as usize) < tester.positives);
    let is_missed = |mark: &Mark| !matches!(mark, Mark::Proved | Mark::NotTried);
    Ok(ValueChoice {
        values: fit.values.iter().map(|it| it.text().into()).collect(),
        program,
        positives: positives.len() as u32,
        missed: marks[..tester.positives].iter().position(is_missed).map(|it| it as u32),
        negatives: negatives.len() as u32,
        wrongly_proved: negatives.into_iter().take(NEGATIVES_NAMED).collect(),
    })
}
