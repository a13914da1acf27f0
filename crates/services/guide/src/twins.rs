//! Finds a positive and a negative that the BK cannot tell apart: some names can be swapped so that
//! one example becomes the other and the facts stay the same.
//!
//! Colours, refined from the facts around each name, propose a swap. It is then checked exactly.

use std::hash::BuildHasher;

use refute_events::{Diagnostic, File, Severity};
use refute_logic::{Clause, Indicator, Name, Term};
use refute_task::{Example, Task};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::trial::literals;

/// Colours reflect the facts this many links from a name. They only propose, so few will do.
const REFINEMENTS: usize = 4;
/// One pair is enough to name, and each exact check goes through the facts.
const MAX_PAIRS_CHECKED: usize = 20;
/// These do the same for any names. Others, such as `@<` and the cut, may not.
const BLIND: &str = ", ; \\+ not = \\= == \\== dif true fail false is < > =< >= =:= =\\=";

type Swap = FxHashMap<String, String>;

/// A ground fact: its predicate, and its arguments as text.
type Row = (Name, Vec<String>);

struct Facts {
    rows: Vec<Row>,
    /// For each value that may be swapped, the rows that have it.
    mentions: FxHashMap<String, Vec<usize>>,
    colours: FxHashMap<String, u64>,
}

/// As a warning on the negative's line.
pub fn twins(task: &Task) -> Option<Diagnostic> {
    let facts = Facts::of(task)?;
    let mut positives: FxHashMap<u64, &Example> = FxHashMap::default();
    for example in &task.examples.positive {
        positives.entry(facts.colour_of(&row(&example.atom)?, "")).or_insert(example);
    }
    let negatives = task.examples.negative.iter();
    let pairs = negatives
        .filter_map(|it| Some((*positives.get(&facts.colour_of(&row(&it.atom)?, ""))?, it)));
    let are_twins = |(one, other): &(&Example, &Example)| {
        row(&one.atom).zip(row(&other.atom)).is_some_and(|it| facts.can_swap(&it.0, &it.1))
    };
    let (positive, negative) = pairs.take(MAX_PAIRS_CHECKED).find(are_twins)?;
    let message = format!(
        "The background knowledge cannot tell the positive `{}` (line {}) from the negative `{}` \
         (line {}): it says the same of both. Add a fact that holds of only one, or correct a label.",
        positive.atom, positive.line, negative.atom, negative.line
    );
    let (severity, file) = (Severity::Warning, File::Examples);
    Some(Diagnostic { severity, file, line: negative.line, column: 1, length: 3, message })
}

fn row(atom: &Term) -> Option<Row> {
    let (name, args) = atom.as_goal()?;
    Some((name.clone(), args.iter().map(Term::to_string).collect()))
}

fn is_blind(goal: &Term, defined: &FxHashSet<Indicator>) -> bool {
    let Some((name, args)) = goal.as_goal() else { return false };
    match &**name {
        "," | ";" | "\\+" | "not" => args.iter().all(|it| is_blind(it, defined)),
        _ => {
            goal.indicator().is_some_and(|it| defined.contains(&it))
                || BLIND.split(' ').any(|it| it == &**name)
        }
    }
}

fn add_leaves(term: &Term, leaves: &mut FxHashSet<String>) {
    match term.children().next() {
        None => _ = leaves.insert(term.to_string()),
        Some(_) => term.children().for_each(|it| add_leaves(it, leaves)),
    }
}

impl Facts {
    /// `None` if some rule might treat two names differently.
    fn of(task: &Task) -> Option<Self> {
        let own = task.background.clauses.len() - task.background.support.len();
        let clauses = &task.background.clauses[..own];
        let defined = clauses.iter().filter_map(|it| it.head.indicator()).collect();
        let is_fact = |it: &&Clause| it.body.is_empty() && it.head.is_ground();
        let (facts, rules): (Vec<&Clause>, Vec<&Clause>) = clauses.iter().partition(is_fact);
        rules.iter().flat_map(|it| &it.body).all(|it| is_blind(it, &defined)).then_some(())?;

        // A name stays in its place if a rule has it, or a list or a structure does.
        let mut fixed = FxHashSet::default();
        let atoms = || facts.iter().map(|it| &it.head).chain(task.examples.atoms());
        let nested = atoms().flat_map(Term::children).flat_map(Term::children);
        let in_rules = rules.iter().flat_map(|it| literals(it)).flat_map(Term::children);
        nested.chain(in_rules).for_each(|it| add_leaves(it, &mut fixed));
        // So does a value such as a colour, which nothing describes, and a number to reckon with.
        let is_name = |it: &&Term| {
            matches!(it, Term::Atom(_))
                || rules.is_empty() && matches!(it, Term::Int(_)) && !facts.is_empty()
        };
        let subjects =
            atoms().filter_map(|it| it.children().next()).filter(is_name).map(Term::to_string);
        let subjects = Vec::from_iter(subjects.filter(|it| !fixed.contains(it)));

        let rows: Vec<Row> = facts.iter().filter_map(|it| row(&it.head)).collect();
        let mut mentions = FxHashMap::from_iter(subjects.into_iter().map(|it| (it, Vec::new())));
        for (at, (_, args)) in rows.iter().enumerate() {
            args.iter()
                .for_each(|arg| mentions.get_mut(arg).into_iter().for_each(|it| it.push(at)));
        }
        let colours = mentions.keys().map(|it| (it.clone(), 0)).collect();
        let mut facts = Self { rows, mentions, colours };
        for _ in 0..REFINEMENTS {
            let refined = |name: &String| {
                let around = Vec::from_iter(facts.around(name).into_iter().map(|it| it.0));
                (name.clone(), FxBuildHasher.hash_one(around))
            };
            facts.colours = facts.mentions.keys().map(refined).collect();
        }
        Some(facts)
    }

    /// As seen from one name in it.
    fn colour_of(&self, (name, args): &Row, from: &str) -> u64 {
        let colour = |arg: &String| match self.colours.get(arg) {
            Some(&colour) => (arg == from, colour),
            None => (false, FxBuildHasher.hash_one(arg)),
        };
        FxBuildHasher.hash_one((name, Vec::from_iter(args.iter().map(colour))))
    }

    /// The rows that have the name, in the order of their colours.
    fn around(&self, name: &str) -> Vec<(u64, &Row)> {
        let rows = self.mentions[name].iter().map(|&at| &self.rows[at]);
        let mut around = Vec::from_iter(rows.map(|row| (self.colour_of(row, name), row)));
        around.sort_unstable();
        around
    }

    fn can_swap(&self, one: &Row, other: &Row) -> bool {
        let mut swap = Swap::default();
        let mut pending = Vec::from_iter(one.1.iter().zip(&other.1));
        while let Some((left, right)) = pending.pop() {
            let is_free = |it: &String| self.mentions.contains_key(it) && !swap.contains_key(it);
            if left == right || !is_free(left) || !is_free(right) {
                continue;
            }
            swap.extend([(left.clone(), right.clone()), (right.clone(), left.clone())]);
            for ((_, one), (_, other)) in self.around(left).into_iter().zip(self.around(right)) {
                pending.extend(one.1.iter().zip(&other.1));
            }
        }
        let swapped = |(name, args): &Row| -> Row {
            (name.clone(), args.iter().map(|it| swap.get(it).unwrap_or(it).clone()).collect())
        };
        let touched = swap.keys().flat_map(|it| &self.mentions[it]).map(|&at| &self.rows[at]);
        let touched = FxHashSet::from_iter(touched);
        swapped(one) == *other && touched.iter().all(|row| touched.contains(&swapped(row)))
    }
}
