//! Holds our parser and our rough grounder to clingo, on random programs.

use std::collections::BTreeSet;

use fastrand::Rng;
use refute_clingo::NativeClingo;
use refute_events::{File, Sources};
use refute_logic::asp::{Reply, solve_once};

use super::{Program, symbol};
use crate::report::Report;

const PROGRAMS: u64 = 1_500;

/// Each `$` is a term whose variables are bound, and each `?` a relation.
const FACTS: &[&str] = &[
    "p(0..2).",
    "p(a;\"s\\\"t\").",
    "p(f(1,b)).",
    "p((1,)).",
    "q(1,2).",
    "q(2,a).",
    "q(-1,(0,3)).",
    "#const b = 3.",
];
const HEADS: &[&str] = &["r($)", "s($,$)", "r($;$)"];
const CHOICES: &[&str] =
    &["{ r($) }", "1 { s(X,Z) : p(Z) } 2", "r($) | s($,$)", "r(Z) : q(X,Z)", ""];
const CONDITIONS: &[&str] =
    &["p($)", "q(X,_)", "$ ? $", "q(Y,W), W ? $", "Z = $, r(Z)", "p(2*V+1), q(V,_)"];
const DOUBTS: &[&str] = &[
    "not r($)",
    "not not p($)",
    "not $ ? $",
    "#count { Z : q(Z,_) } ? 1",
    "N = #sum { Z : p(Z) }, N ? $",
    "N = #max { Z : r(Z) }, p(N)",
    "1 <= #min { Z : q(X,Z) }",
    "p(Z) : q(X,Z)",
    "#true",
];
const TERMS: &[&str] = &["X", "Y", "X", "Y", "0", "1", "-2", "a", "b", "\"s\"", "()"];
const COMPOUNDS: &[&str] = &[
    "$+$", "$-$", "$*$", "$/$", "$\\$", "$**2", "$&$", "$^$", "|$|", "($)", "($,)", "($,$)",
    "f($,$)", "0..$",
];

fn pick(random: &mut Rng, from: &[&'static str]) -> &'static str {
    from[random.usize(..from.len())]
}

/// A plain one has no choice, `not` or aggregate, and compares only for equality.
fn random_program(random: &mut Rng, is_plain: bool) -> String {
    let mut text = Vec::from_iter(FACTS.iter().filter(|_| random.u8(..4) > 0).copied()).join("\n");
    for _ in 0..random.usize(1..4) {
        let heads = if is_plain || random.bool() { HEADS } else { CHOICES };
        text += &format!("\n{} :- p(X), p(Y)", pick(random, heads));
        for _ in 0..random.usize(..3) {
            let literals = if is_plain || random.bool() { CONDITIONS } else { DOUBTS };
            text += &format!("; {}", pick(random, literals));
        }
        text.push('.');
    }
    while let Some(at) = text.find('?') {
        let relations = &super::syntax::Relation::ALL[..if is_plain { 2 } else { 6 }];
        text.replace_range(at..=at, pick(random, relations));
    }
    let mut compounds_left = 4;
    while let Some(at) = text.find('$') {
        let is_compound = compounds_left > 0 && random.u8(..3) == 0;
        compounds_left -= u8::from(is_compound);
        text.replace_range(at..=at, pick(random, if is_compound { COMPOUNDS } else { TERMS }));
    }
    text
}

/// The atoms of some model, or clingo's complaint.
fn possible(text: &str) -> Result<BTreeSet<String>, String> {
    let mut atoms = BTreeSet::new();
    let mut keep = |shown: &[&str]| {
        atoms.extend(shown.iter().map(|it| it.to_string()));
        Reply::Continue(Vec::new())
    };
    let options = ["--enum-mode=brave"];
    solve_once(&mut NativeClingo::default(), text, &options, &mut keep, &mut || false)
        .map_err(|it| it.0)?;
    Ok(atoms)
}

/// Calls `check` with our reading of the text, unless we find an error in it.
fn read<T>(text: &str, check: impl FnOnce(&Program) -> T) -> Option<T> {
    let sources = Sources { bias: text.into(), ..Sources::default() };
    let mut report = Report::new(&sources);
    let program = Program::read(&mut report);
    (report.errors_in(File::Bias) == 0).then(|| check(&program))
}

#[test]
fn what_we_pass_on_has_the_same_models_and_our_grounder_misses_no_atom() {
    let mut derived = 0;
    for seed in 0..PROGRAMS {
        let is_plain = seed % 2 == 0;
        let text = random_program(&mut Rng::with_seed(seed), is_plain);
        let (respelt, ours) = read(&text, |it| (it.text(), it.possible_atoms())).expect(&text);
        let Ok(theirs) = possible(&text) else { continue };
        assert_eq!(possible(&respelt).as_ref(), Ok(&theirs), "{text}");
        for atom in &theirs {
            assert_eq!(&symbol(atom).expect(atom).to_string(), atom);
        }
        let ours = BTreeSet::from_iter(ours.iter().map(ToString::to_string));
        assert_eq!(theirs.difference(&ours).next(), None, "only clingo derives it from\n{text}");
        if is_plain {
            assert_eq!(ours.difference(&theirs).next(), None, "only we derive it from\n{text}");
        }
        derived += u64::from(theirs.iter().any(|it| it.starts_with(['r', 's'])));
    }
    assert!(derived > PROGRAMS / 4, "{derived}");
}

#[test]
fn after_a_slip_we_refuse_only_what_clingo_refuses() {
    let mut refused = 0;
    for seed in 0..PROGRAMS {
        let random = &mut Rng::with_seed(seed);
        let mut text = random_program(random, false);
        let rules = text.find(":-").unwrap();
        let at = random.usize(rules..text.len());
        text.replace_range(
            at..=at,
            pick(random, &["", ",", "(", ")", ".", ";", ":", " X ", "{", "-"]),
        );
        if read(&text, |_| ()).is_none() {
            refused += 1;
            assert!(possible(&text).is_err(), "{text}");
        }
    }
    assert!(refused > PROGRAMS / 4, "{refused}");
}
