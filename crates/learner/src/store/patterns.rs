//! Constraints on two literals, wherever they stand. They come from the BK, not from examples.

use refute_prover::Property;
use rustc_hash::FxHashMap;

use super::Number;
use crate::space::{Clause, Language, Linker, Literal, Vars};

/// Two literals with their variables numbered from 0 as they first occur.
pub type Pair = [Literal; 2];

/// What the patterns make of a clause, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Free,
    /// It has two variables for one value. Only a literal that holds both can justify that.
    AwaitsWideLink,
    /// The same, and that literal can have no other variable, so it must come before any that does.
    AwaitsLink,
    Dead,
}

pub struct Patterns<'a> {
    language: &'a Language<'a>,
    /// `None` where the BK was asked and had nothing to say.
    known: FxHashMap<Pair, Option<(Property, Number)>>,
    count: u32,
    /// By type, the untyped first: what could link two variables, or `None` if they cannot merge.
    linkers: Vec<Option<Linker>>,
}

/// The pair that two literals are an instance of, and the variables that its own stand for.
/// `None` when they are unrelated.
#[inline]
pub fn pair_of(one: Literal, other: Literal) -> Option<(Pair, [u8; 16])> {
    if one.vars() & other.vars() == 0 && one.predicate() != other.predicate() {
        return None;
    }
    let spell = |literals: Pair| {
        let (mut originals, mut count) = ([0; 16], 0);
        let pair = literals.map(|literal| {
            literal.renamed(|var| {
                originals[..count].iter().position(|&it| it == var).unwrap_or_else(|| {
                    originals[count] = var;
                    count += 1;
                    count - 1
                }) as u8
            })
        });
        (pair, originals)
    };
    Some(match one.predicate().cmp(&other.predicate()) {
        std::cmp::Ordering::Less => spell([one, other]),
        std::cmp::Ordering::Greater => spell([other, one]),
        std::cmp::Ordering::Equal => spell([one, other]).min(spell([other, one])),
    })
}

impl<'a> Patterns<'a> {
    pub fn new(language: &'a Language<'a>) -> Self {
        let types = [None].into_iter().chain((0..language.type_names.len() as u16).map(Some));
        let linkers = types.map(|it| language.allows_merging(it).then(|| language.linker(it)));
        Self { language, known: FxHashMap::default(), count: 0, linkers: linkers.collect() }
    }

    /// Grows with each pattern, so that a remembered verdict can be seen to be stale.
    pub fn count(&self) -> u32 {
        self.count
    }

    pub fn get(&self, pair: &Pair) -> Option<Option<(Property, Number)>> {
        self.known.get(pair).copied()
    }

    pub fn add(&mut self, pair: Pair, found: Option<(Property, Number)>) {
        self.count += u32::from(found.is_some());
        self.known.insert(pair, found);
    }

    pub fn verdict(&self, clause: &Clause) -> Verdict {
        self.matches(clause).map(|it| it.0).max().unwrap_or(Verdict::Free)
    }

    pub fn first_against(&self, clause: &Clause) -> Option<Number> {
        self.matches(clause).map(|it| it.1).min()
    }

    /// Each pattern that counts against the clause, with the body positions that it matches.
    pub fn matches(&self, clause: &Clause) -> impl Iterator<Item = (Verdict, Number, [usize; 2])> {
        let last = if self.count == 0 { 0 } else { clause.body.len() };
        let places = (1..last).flat_map(|second| (0..second).map(move |first| [first, second]));
        places.filter_map(|[first, second]| {
            let (pair, originals) = pair_of(clause.body[first], clause.body[second])?;
            let (property, number) = self.get(&pair)??;
            let verdict = self.judge(clause, property, &originals);
            (verdict != Verdict::Free).then_some((verdict, number, [first, second]))
        })
    }

    pub fn judge(&self, clause: &Clause, property: Property, originals: &[u8; 16]) -> Verdict {
        let Property::Same(one, other) = property else { return Verdict::Dead };
        let [one, other] = [one, other].map(|var| usize::from(originals[usize::from(var)]));
        let both: Vars = 1 << one | 1 << other;
        if clause.body.iter().chain([&clause.head]).any(|it| it.vars() & both == both) {
            return Verdict::Free;
        }
        let types = self.language.var_types(clause);
        // Untyped variables could yet take different types, if the bias has any.
        let alike = types[one] == types[other]
            && (types[one].is_some() || self.language.type_names.is_empty());
        match self.linkers[types[one].map_or(0, |it| usize::from(it) + 1)].filter(|_| alike) {
            None => Verdict::Free,
            Some(Linker::None) => Verdict::Dead,
            Some(Linker::Binary) => Verdict::AwaitsLink,
            Some(Linker::Wide) => Verdict::AwaitsWideLink,
        }
    }
}
